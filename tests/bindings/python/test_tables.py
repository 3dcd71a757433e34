"""The tables that people have, and the trees that they should give."""

import datetime
import decimal
import json

import numpy as np
import pandas as pd
import pytest

import fatpart

PATH = ["region", "country"]


def by_path(m, values=None):
    paths = {}
    for node, value in enumerate(m.weights if values is None else values):
        names = []
        while node >= 0:
            names.insert(0, m.labels[node])
            node = m.parents[node]
        paths["/".join(names)] = value
    return paths


@pytest.mark.parametrize("method", ["round", "best"])
def test_a_frame_gives_the_commands_bytes(world, command, method):
    flags = "--group region --label country --value people --color-by income --container circle"
    expected = command("map", "--method", method, *flags.split(), input=world.to_csv(index=False))
    m = fatpart.treemap(
        world, path=PATH, values="people", color="income", container="circle", method=method
    )
    assert m.to_json() == expected


def test_ragged_and_repeated_paths_give_the_commands_bytes(command):
    random = np.random.default_rng(2)
    frame = pd.DataFrame({level: random.choice(list("pqrs"), 80) for level in "abc"})
    frame["v"] = random.integers(1, 50, 80)
    frame.loc[frame.b == "p", "c"] = None
    flags = "--method round --group a,b,c --value v".split()
    expected = command("map", *flags, input=frame.to_csv(index=False))
    assert fatpart.treemap(frame, path=list("abc"), values="v").to_json() == expected


def test_ids_and_totals_give_the_commands_bytes(command):
    frame = pd.DataFrame(
        {"id": list("abrsc"), "parent": ["r", "r", None, None, "s"], "value": [5, 4, 9, 2, 2]}
    )
    expected = command("map", "--method", "round", input=frame.to_csv(index=False))
    assert fatpart.treemap(frame, ids="id", parents="parent", values="value").to_json() == expected


@pytest.mark.parametrize(
    "convert",
    [
        lambda frame: frame.to_dict("list"),
        lambda frame: frame.to_dict("records"),
        lambda frame: frame.to_records(index=False),
        lambda frame: frame.convert_dtypes(),
        lambda frame: frame.set_index(PATH),
        lambda frame: frame.set_axis([7] * len(frame)),
        lambda frame: frame.astype({"region": pd.CategoricalDtype(["x", *frame.region.unique()])}),
    ],
)
def test_every_form_of_a_table_gives_one_map(world, convert):
    columns = {"path": PATH, "values": "people", "color": "region", "method": "best"}
    expected = fatpart.treemap(world, **columns).to_json()
    assert fatpart.treemap(convert(world), **columns).to_json() == expected


def test_rows_keep_their_places_in_the_arrays(world):
    m = fatpart.treemap(world, path=PATH, values=world.people * 2)
    assert m.labels[:40] == list(world.country)
    assert np.array_equal(m.weights[:40], world.people * 2)
    assert [m.labels[parent] for parent in m.parents[:40]] == list(world.region)


def test_a_series_is_arranged_by_its_index(world):
    m = fatpart.treemap(world.groupby(PATH).people.sum())
    assert by_path(m)[f"all/{world.region[3]}/land 3"] == world.people[3]
    counts = pd.Series(list("aab")).value_counts()
    assert by_path(fatpart.treemap(counts)) == {"all/a": 2, "all/b": 1, "all": 3}


def test_plain_numbers_are_siblings():
    assert list(fatpart.treemap([3, 2, 1]).parents) == [3, 3, 3, -1]
    assert fatpart.treemap(values=[3, 2], labels=["a", "a"]).labels == ["a", "a", "all"]


@pytest.mark.parametrize("gap", [None, np.nan, pd.NA, ""])
@pytest.mark.parametrize("table", [dict, pd.DataFrame])
def test_a_path_ends_at_its_last_level(gap, table):
    data = table({"a": ["x", "y"], "b": ["p", gap], "v": [1, 2]})
    m = fatpart.treemap(data, path=["a", "b"], values="v")
    assert by_path(m) == {"all/x/p": 1, "all/y": 2, "all/x": 1, "all": 3}


def test_a_gap_inside_a_path_is_a_group_without_a_name():
    with pytest.warns(fatpart.Note, match="2 rows have nothing at level 1") as notes:
        m = fatpart.treemap(path=[["x", None, None], ["p", "q", None]])
    assert notes[0].filename == __file__
    assert by_path(m) == {"all/x/p": 1, "all//q": 1, "all/": 2, "all/x": 1, "all": 3}


@pytest.mark.parametrize(
    "column, labels",
    [
        (pd.Series([2019, 2020, None]), ["2019", "2020"]),
        (pd.Series([1, 2, None], dtype="Int64"), ["1", "2"]),
        (pd.to_datetime(["2020-01-31", "2020-02-01", None]), ["2020-01-31", "2020-02-01"]),
        (np.array(["2020-01-31", "2020-02-01", "NaT"], "M8[ns]"), ["2020-01-31", "2020-02-01"]),
        (pd.cut(pd.Series([1, 7, 99]), [0, 5, 10]), ["(0, 5]", "(5, 10]"]),
        ([True, datetime.date(1999, 1, 2), None], ["True", "1999-01-02"]),
        ([0.5, b"caf\xc3\xa9", None], ["0.5", "café"]),
        (["a\0b", "\udc80 🌲", None], ["a\ufffdb", "? 🌲"]),
    ],
)
def test_labels_read_as_people_would_write_them(column, labels):
    assert fatpart.treemap(path=[["a", "a", "b"], column]).labels[:3] == [*labels, "b"]


def test_repeated_rows_add_up_and_blend_their_colors():
    rows = {"k": list("aabb"), "v": [1, 3, 2, 2], "n": [10, 20, 7, None], "c": list("xyzz")}
    m = fatpart.treemap(rows, path="k", values="v", color="n")
    assert by_path(m) == {"all/a": 4, "all/b": 4, "all": 8}
    assert list(m.color_values[:2]) == [17.5, 7]
    assert list(fatpart.treemap(rows, path="k", color="c").color_values) == [None, "z", None]


@pytest.mark.parametrize("column", [pd.Categorical([1, 2]), pd.Series([True, False]), ["1", "2"]])
def test_categories_may_look_like_numbers(column):
    assert list(fatpart.treemap([1, 2], color=column).color_values[:2]) == list(map(str, column))


def test_zero_and_missing_values_have_no_cell():
    values = pd.Series([decimal.Decimal("1.5"), 0, None, pd.NA])
    with pytest.warns(fatpart.Note, match="left out 2 rows without a value"):
        m = fatpart.treemap(values=values)
    assert [len(polygon) for polygon in m.polygons] == [4, 0, 0, 0, 4]
    assert not np.isnan(m.aspects).any()


def test_negative_values_are_refused_or_dropped():
    with pytest.raises(fatpart.Error, match='"b"'):
        fatpart.treemap([6, -2], labels=["a", "b"])
    with pytest.warns(fatpart.Note, match="1 row with a negative value"):
        assert list(fatpart.treemap([6, -2], drop_negative=True).weights) == [6, 0, 6]


def test_parents_may_be_names_as_in_plotly():
    m = fatpart.treemap(names=["Eve", "Cain", "Enos"], parents=["", "Eve", "Cain"])
    assert by_path(m) == {"Eve": 1, "Eve/Cain": 1, "Eve/Cain/Enos": 1}

    class Constant:
        value = "world"

    assert fatpart.treemap(path=[Constant(), ["a", "b"]]).labels == ["a", "b", "world"]


def test_whole_ids_match_parents_that_a_gap_made_floats():
    frame = pd.DataFrame({"id": [10, 20, 30], "up": [None, 10, 10]})
    assert list(fatpart.treemap(frame, ids="id", parents="up").parents) == [-1, 0, 0]


def test_the_only_root_needs_no_row():
    m = fatpart.treemap(ids=["a", "b"], parents=["top", "top"])
    assert m.labels == ["a", "b", "top"]


def test_the_values_of_groups_are_totals_if_the_sums_show_it():
    def total(values, **keywords):
        return fatpart.treemap(parents=[-1, 0, 0, 2, 2], values=values, **keywords).weights[0]

    assert total([9, 5, 4, 3, 1]) == total([9, 5, None, 3, 1]) == total([0, 5, 0, 3, 1]) == 9
    assert total([9, 5, 4, 3, 1], branchvalues="remainder") == 22
    assert total([12, 5, 4, 3, 1], branchvalues="total") == 12
    assert total([12, 5, 4, 3, 1], branchvalues="count") == 3
    assert total([1, 5, 1, 3, 1]) == 11
    with pytest.warns(fatpart.Note, match="branchvalues"):
        assert total([12, 5, 0, 3, 1]) == 21
    with pytest.raises(fatpart.Error, match="node 0 has the total 7, but its children have 9"):
        total([7, 5, 4, 3, 1], branchvalues="total")


def test_a_nested_dict_is_read_as_its_file_is(sample):
    nested = json.loads(sample.read_text())
    assert fatpart.treemap(nested).to_json() == fatpart.treemap(sample).to_json()
    odd = {"k": "r", "sub": [{"k": "a", "n": np.int64(3)}, {"k": "b", "n": np.float32(1)}]}
    m = fatpart.treemap(odd, labels="k", values="n", children="sub")
    assert by_path(m) == {"r": 4, "r/a": 3, "r/b": 1}
    assert fatpart.treemap({"children": odd["sub"]}, labels="k", values="n").labels[1] == "a"


@pytest.mark.parametrize(
    "keywords, message",
    [
        ({}, "nothing to lay out"),
        ({"data": []}, "no rows"),
        ({"data": 7}, "no table"),
        ({"data": pd.DataFrame({"a": [1]})}, "give path=.*'a'"),
        ({"data": pd.DataFrame({"a": [1]}), "path": ["b"]}, "'b' names no column.*'a'"),
        ({"data": pd.DataFrame({"a": []}), "path": ["a"]}, "no rows"),
        ({"data": pd.DataFrame([[1, 2]], columns=["a", "a"]), "path": ["a"]}, "one column"),
        ({"values": [1, 2], "parents": [-1]}, "differ in length"),
        ({"values": [1, "x"]}, "row 1 of values is 'x'"),
        ({"values": [1, np.inf], "labels": ["a", "b"]}, '"b"'),
        ({"values": [0, 0]}, "weight"),
        ({"values": [1, 2], "color": [1, np.inf]}, "inf"),
        ({"path": [[["a"], ["b"]]]}, "cannot be a label"),
        ({"path": [["a"]], "parents": [-1]}, "not both"),
        ({"parents": [-1, 2**32]}, "row 1"),
        ({"parents": [-1, 0.5]}, "row 1"),
        ({"parents": [-1, 7]}, "row 1 is 7"),
        ({"parents": [-1, 2, 1], "values": [1, 1, 1]}, "cycle"),
        ({"ids": list("rkk"), "parents": ["", "r", "r"]}, 'rows 1 and 2 both have the id "k"'),
        ({"ids": list("rk"), "parents": ["", "q"]}, 'the parent "q" of row 1'),
    ],
)
def test_a_bad_table_is_refused_by_name(keywords, message):
    with pytest.raises(fatpart.Error, match=message):
        fatpart.treemap(**keywords)
