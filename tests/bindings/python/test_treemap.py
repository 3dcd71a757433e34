"""Files, settings, and what a treemap offers."""

import io
import json
import pickle
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from shapely.geometry import Point, Polygon, shape

import fatpart

PATH = ["region", "country"]


def centres(m):
    return {m.labels[i]: Polygon(m.polygons[i]).centroid for i in np.flatnonzero(m.is_leaf)}


@pytest.mark.parametrize("format", ["json", "svg", "html", "geojson", "csv"])
def test_a_file_is_saved_as_the_command_saves_it(sample, command, tmp_path, format):
    fatpart.treemap(sample).save(tmp_path / f"map.{format}")
    expected = command("map", sample, "--method", "round", "--container", "1x1", "--to", format)
    assert (tmp_path / f"map.{format}").read_text() == expected


@pytest.mark.parametrize(
    "keywords, flags",
    [
        ({"method": "angular", "container": (16, 9)}, "--method angular --container 16x9"),
        ({"method": "random", "seed": 2**63}, f"--method random --seed {2**63}"),
        ({"method": "slack", "epsilon": 0.2}, "--method slack --epsilon 0.2"),
        (
            {"effort": 0.3, "container": 6, "threads": 1},
            "--method round --effort 0.3 --container ngon:6",
        ),
        ({"depth": 2, "top": 2, "exclude": "a*"}, "--method round --depth 2 --top 2 --exclude a*"),
        ({"branchvalues": "count", "format": "json"}, "--method round --values count"),
    ],
)
def test_keywords_are_the_commands_flags(sample, command, keywords, flags):
    assert fatpart.treemap(sample, **keywords).to_json() == command("map", sample, *flags.split())


def test_pictures_take_the_commands_settings(command, tmp_path):
    table = tmp_path / "files.csv"
    table.write_text("name;bytes\na;2048,5\nb;99\n")
    m = fatpart.treemap(str(table), separator=";", decimal=",", encoding="utf-8", method="best")
    assert m.to_svg() == command("map", table, "--to", "svg")
    flags = (
        "--to svg --size 400x300 --container 1x1 --color depth --padding 0 --unit none --title T"
    )
    svg = m.to_svg(size=(400, 300), color="depth", padding=0, unit="none", title="T")
    assert svg == command("map", table, *flags.split())


def test_the_arrays_hold_the_commands_bits(sample, command):
    nodes = json.loads(command("map", sample, "--method", "round"))["nodes"]
    frame = fatpart.treemap(sample).to_frame()
    for key in "parent", "label", "weight", "own", "aspect":
        assert list(frame[key]) == [node[key] for node in nodes]
    assert [polygon.tolist() for polygon in frame.polygon] == [node["polygon"] for node in nodes]
    table = pd.read_csv(io.StringIO(command("map", sample, "--to", "csv")))
    assert list(frame.depth) == list(table.depth) and list(frame.leaf) == list(table.leaf)


def test_bytes_and_file_objects_are_read():
    for source in (
        b"a/x\t3\na/y\t1\n",
        io.BytesIO(b"3\ta/x\n1\ta/y\n"),
        io.StringIO("a;x 3\na;y 1\n"),
    ):
        assert sorted(fatpart.treemap(source).weights) == [1, 3, 4]


def test_the_librarys_errors_and_notes_come_through(tmp_path):
    with pytest.raises(fatpart.Error, match="data:3: .*--drop-negative is drop_negative") as caught:
        fatpart.treemap(b"name,value\na,1\nb,-2\n")
    assert caught.value.status == pickle.loads(pickle.dumps(caught.value)).status == 2
    with pytest.warns(fatpart.Note, match="negative"):
        fatpart.treemap(b"name,value\na,1\nb,-2\n", drop_negative=True)
    with pytest.raises(fatpart.Error, match="max_nodes="):
        fatpart.treemap(b"name,value\na,1\nb,2\n", max_nodes=1)
    with pytest.raises(FileNotFoundError):
        fatpart.treemap(tmp_path / "none.json")
    with pytest.raises(TypeError, match="colour"):
        fatpart.treemap([1], colour="x")


@pytest.mark.parametrize(
    "keywords, message",
    [
        ({"method": "squarify"}, "'best'.*'round'"),
        ({"container": "square"}, '"circle"'),
        ({"container": (1, -1)}, "width"),
        ({"container": [(0, 0), (4, 0), (4, 4), (2, 1), (0, 4)]}, r"\(2, ?1\)"),
        ({"effort": 0}, "effort=0"),
        ({"seed": -1}, "seed=-1"),
        ({"top": 2**32 + 1}, "top="),
        ({"threads": -1}, "thread"),
    ],
)
def test_a_bad_setting_is_refused_by_name(keywords, message):
    with pytest.raises(fatpart.Error, match=message):
        fatpart.treemap([1, 2], **keywords)


def test_a_container_may_be_clockwise_or_a_shape():
    corners = [(0, 0), (0, 3), (5, 0)]
    for container in corners, np.array(corners[::-1]), Polygon(corners):
        m = fatpart.treemap([1, 2], container=container)
        assert [Polygon(cell).area for cell in m.polygons] == pytest.approx([2.5, 5, 7.5])


def test_label_places_lie_in_their_cells_and_are_found_there(sample):
    m = fatpart.treemap(sample)
    leaves = np.flatnonzero(m.is_leaf)
    x, y, radius = np.transpose([m.label_circle(leaf) for leaf in leaves])
    assert np.array_equal(m.locate(x, y), leaves)
    assert (m.locate(x[0], y[0]), m.locate(2, 2), m.locate(np.nan, 0)) == (leaves[0], -1, -1)
    cell = Polygon(m.polygons[leaves[0]])
    assert cell.exterior.distance(Point(x[0], y[0])) == pytest.approx(radius[0])
    x, y, width, height = m.label_box(leaves[0], 3)
    assert width == pytest.approx(3 * height)
    assert cell.buffer(1e-9).contains(Point(x + width / 2, y + height / 2))
    with pytest.raises(IndexError):
        m.label_circle(len(m))


def test_an_update_is_the_commands_and_keeps_cells_in_place(world, command, tmp_path):
    before = fatpart.treemap(world, path=PATH, values="people")
    before.save(tmp_path / "before.json")
    newer = world.assign(people=world.people * np.linspace(0.98, 1.02, 40))[::-1]
    after = before.update(newer)
    flags = "--group region --label country --value people --previous".split()
    expected = command("map", *flags, tmp_path / "before.json", input=newer.to_csv(index=False))
    assert after.to_json() == expected
    moves = [centres(before)[label].distance(centre) for label, centre in centres(after).items()]
    assert 0 < np.mean(moves) < 0.01
    loaded = fatpart.load(tmp_path / "before.json")
    assert loaded.update(newer, path=PATH, values="people").to_json() == expected
    assert pickle.loads(pickle.dumps(before)).update(newer).to_json() == expected


def test_an_update_keeps_what_is_not_given():
    m = fatpart.treemap(parents=[-1, 0, 0], values=[0, 3, 1], container="circle", method="best")
    newer = m.update(values=[0, 3, 2])
    assert (newer.method, list(newer.weights), m.weights[0]) == ("best", [5, 3, 2], 4)
    assert np.array_equal(newer.polygons[0], m.polygons[0])


def test_long_and_wide_steps_are_the_commands(command):
    wide = pd.DataFrame({"name": list("abc"), 1999: [1, 2, 0], 2000: [2, 2, 1], 2001: [3, 1, 1]})
    flags = "map --method round --label name --value 1999..2001".split()
    expected = command(*flags, input=wide.to_csv(index=False))
    text = wide.to_csv(index=False).encode()
    assert fatpart.steps(text, labels="name", values="1999..2001").to_json() == expected
    assert fatpart.steps(wide, path="name", values="1999..2001").to_json() == expected
    assert fatpart.steps(wide, path="name", values=[1999, 2000, 2001]).to_json() == expected
    long = wide[["name", 2001, 1999, 2000]].melt("name", var_name="year")
    steps = fatpart.steps(long, path="name", values="value", time="year")
    assert steps.to_json() == expected
    assert steps.times == ["1999", "2000", "2001"]
    assert steps["2000"] is steps[1] and len(steps[1:]) == 2
    assert [each.weights[-1] for each in steps] == [3, 5, 5]
    assert "srcdoc=" in steps._repr_html_()


def test_steps_follow_the_order_of_a_categorical():
    months = pd.Categorical(["May", "Jan", "Jun"], ["Jan", "May", "Jun"])
    with pytest.warns(fatpart.Note, match='left out the step "Jun"'):
        assert fatpart.steps([1, 2, 0], time=months).times == ["Jan", "May"]
    assert fatpart.steps([1, 2], time=["May", "Jan"]).times == ["May", "Jan"]
    with pytest.raises(fatpart.Error, match="time="):
        fatpart.steps(b"name,value\na,1\n")


def test_boxes_are_the_commands(sample, command):
    boxes = fatpart.boxes(sample, dim=3, epsilon=0.05)
    expected = command("boxes", sample, "--dim", 3, "--epsilon", 0.05)
    assert boxes.to_json() == expected
    assert boxes.size.tolist() == [node["size"] for node in json.loads(expected)["nodes"]]
    assert np.array_equal(boxes.to_frame()[["low1", "low2", "low3"]], boxes.low)
    assert boxes._repr_svg_() is None and "3 dimensions" in repr(boxes)


def test_a_treemap_shows_itself_and_is_geojson():
    m = fatpart.treemap([3, 1], labels=["<b>", "R&D"], container=(2, 1))
    assert "R&D" in "".join(ElementTree.fromstring(m._repr_svg_()).itertext())
    assert repr(m).startswith("<fatpart.Treemap of 3 nodes by 'round'")
    areas = [shape(each["geometry"]).area for each in m.__geo_interface__["features"]]
    assert areas == pytest.approx([1.5, 0.5, 2])


def test_a_failed_save_leaves_the_old_file(tmp_path):
    target = tmp_path / "boxes.svg"
    target.write_text("old")
    with pytest.raises(fatpart.Error, match="dimensions"):
        fatpart.boxes([1, 2], dim=3).save(target)
    with pytest.raises(fatpart.Error, match="savefig"):
        fatpart.treemap([1]).save(tmp_path / "map.png")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
