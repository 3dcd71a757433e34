import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.colors import LogNorm
from matplotlib.path import Path

import fatpart

PATH = ["region", "country"]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def captions(ax):
    ax.figure.canvas.draw()
    renderer = ax.figure.canvas.get_renderer()
    placed = ax.artists[0].placed(renderer)
    return {" ".join(text.get_text().split()): text.get_window_extent(renderer) for text in placed}


def test_each_leaf_is_painted_in_its_branchs_hue(world):
    m = fatpart.treemap(world, path=PATH, values="people")
    ax = m.plot(labels=False)
    ax.figure.canvas.draw()
    pixels = np.asarray(ax.figure.canvas.buffer_rgba())[::-1]
    places = ax.transData.transform([m.label_circle(leaf)[:2] for leaf in range(40)]).astype(int)
    colors = [tuple(pixels[y, x]) for x, y in places]
    assert len(set(colors)) == len(set(zip(world.region, colors, strict=True))) == 4


def test_captions_lie_in_their_cells_and_follow_the_size(world):
    m = fatpart.treemap(world, path=PATH, values="people", container="circle")
    ax = m.plot()
    large = captions(ax)
    assert set(world.region) < set(large)
    for label, box in large.items():
        cell = Path(ax.transData.transform(m.polygons[m.labels.index(label)]))
        assert cell.contains_points(box.corners()).all()
    ax.figure.set_size_inches(2, 2)
    assert 0 < len(captions(ax)) < len(large)


def test_labels_stay_text():
    ax = fatpart.treemap([1, 1], labels=[r"$\x$", "b"], color=[r"$\y$", "_z"]).plot()
    assert r"$\x$" in captions(ax)
    assert len(ax.get_legend().get_texts()) == 2


def test_numbers_get_a_scale_that_an_outlier_does_not_flatten():
    def scale(numbers, **keywords):
        fills = fatpart.treemap([1] * len(numbers), color=numbers).plot(**keywords).collections[0]
        return fills.norm.vmin, fills.norm.vmax, fills.colorbar.extend

    assert scale([*range(1, 21), 1e9])[1] < 50
    assert scale([-1, 0, 3, None]) == (-3, 3, "neither")
    assert scale([1, 10, 100], vmax=50) == (1, 50, "max")
    assert scale([1, 10, 100], norm=LogNorm(), cmap="magma") == (1, 100, "neither")


def test_categories_get_a_legend_on_the_given_axes():
    ax = pyplot.subplots(1, 2)[1][1]
    assert fatpart.treemap([1, 2, 3], color=["b", "a", None]).plot(ax, edgecolor="black") is ax
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["a", "b", "missing"]


def test_an_embedding_is_a_scatter_with_names():
    e = fatpart.embed(b"((ash:1,elm:1):2,fir:3);")
    ax = e.plot(c=[0, 0, 1])
    assert np.array_equal(ax.collections[0].get_offsets(), e.points)
    assert set(captions(ax)) == {"ash", "elm", "fir"}
