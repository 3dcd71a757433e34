import json

import numpy as np
import pandas as pd
import pytest
from scipy.cluster.hierarchy import cophenet, linkage
from scipy.spatial.distance import pdist, squareform

import fatpart


def distances(count):
    return pdist(np.random.default_rng(count).normal(size=(count, 5)))


def distortion(embedding, given):
    stretch = pdist(embedding.points) / given
    return stretch.max() / stretch.min()


@pytest.mark.parametrize("count", [2, 4, 5, 30])
def test_the_distortion_is_what_scipy_measures(count):
    merges = linkage(distances(count), "average")
    given = cophenet(merges)
    for data in merges, merges.tolist(), given, squareform(given):
        e = fatpart.embed(data, effort=0.1)
        assert e.points.shape == (count, 2)
        assert e.lower_bound <= e.distortion == pytest.approx(distortion(e, given))
        assert np.all(pdist(e.points) >= given * (1 - 1e-9))


def test_other_distances_need_metric_or_repair():
    given = distances(20)
    with pytest.raises(fatpart.Error, match="metric=True.*repair=True"):
        fatpart.embed(given)
    e = fatpart.embed(given, dim=3, metric=True)
    assert e.distortion == e.input_distortion == pytest.approx(distortion(e, given))
    with pytest.warns(fatpart.Note, match="input_distortion"):
        e = fatpart.embed(given, repair=True)
    assert e.input_distortion == pytest.approx(distortion(e, given))
    assert f"distortion {e.input_distortion:.3g} (" in repr(e)


def test_a_frame_gives_its_labels_and_the_commands_bytes(command):
    names = [f"taxon {i}" for i in range(9)]
    frame = pd.DataFrame(squareform(distances(9)), names, names)
    e = fatpart.embed(frame, metric=True, seed=3)
    assert e.to_json() == command("embed", "--metric", "--seed", 3, input=frame.to_csv())
    assert list(e.to_frame().label) == e.labels == names
    with pytest.raises(fatpart.Error, match="different orders"):
        fatpart.embed(frame[names[::-1]], metric=True)


def test_a_file_gives_the_commands_points_and_picture(command, tmp_path):
    tree = tmp_path / "trees.nwk"
    tree.write_text("((ash:1,elm:1):2,(fir:2,yew:2):1);")
    e = fatpart.embed(tree)
    leaves = [node for node in json.loads(command("embed", tree))["nodes"] if "point" in node]
    assert e.points.tolist() == [leaf["point"] for leaf in leaves]
    assert e.labels == ["ash", "elm", "fir", "yew"]
    assert e.to_svg() == command("embed", tree, "--to", "svg")
    assert len(e.__geo_interface__["features"]) == 4


@pytest.mark.parametrize(
    "data, keywords, message",
    [
        (np.full((10, 4), 0.5), {}, "pdist"),
        (np.ones(5), {}, "no linkage or distance matrix"),
        ([[0, 1], [1]], {}, "no array of numbers"),
        ([[0, 1, 2.0, 2], [2, 3, 1.8, 3]], {}, "row 2"),
        ([1.0], {"labels": ["a"]}, "1 labels for 2 points"),
        ([1.0], {"dim": 1}, "dim"),
        ([1.0], {"metric": "euclidean"}, "True or False"),
    ],
)
def test_bad_input_is_refused_by_name(data, keywords, message):
    with pytest.raises(fatpart.Error, match=message):
        fatpart.embed(data, **keywords)
