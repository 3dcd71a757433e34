"""What the caller said about a weighted tree, and the trees that come of it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, NamedTuple

import numpy as np

from . import _abi, _files
from ._abi import lib
from ._calls import Context, Error, Handle, Ints, Texts, choose, decode, int32, note
from ._columns import (
    Labels,
    as_labels,
    as_numbers,
    column,
    column_names,
    is_array,
    is_numeric,
    is_pandas,
    text_of,
)
from ._rows import Rows

_MEANINGS = {
    "total": _abi.VALUES_TOTAL,
    "remainder": _abi.VALUES_OWN,
    "own": _abi.VALUES_OWN,
    "count": _abi.VALUES_COUNT,
}
_ROLES = {
    "ids": _abi.COLUMN_ID,
    "parents": _abi.COLUMN_PARENT,
    "labels": _abi.COLUMN_LABEL,
    "values": _abi.COLUMN_VALUE,
    "color": _abi.COLUMN_COLOR,
    "time": _abi.COLUMN_TIME,
}


class Tree(NamedTuple):
    """A tree, and what its pictures take from its file."""

    handle: Handle
    unit: int = _abi.UNIT_NONE
    file_name: str = ""


def _is_constant(level: object) -> bool:
    """Plotly Express's way to name a root: path=[px.Constant("world"), ...]."""
    return type(level).__name__ == "Constant" and hasattr(level, "value")


def _is_records(data: object) -> bool:
    return isinstance(data, list) and len(data) > 0 and isinstance(data[0], Mapping)


def _positions(parents: Any) -> Ints:
    numbers = np.nan_to_num(as_numbers(parents, "parents"), nan=-1)
    for row in np.flatnonzero((numbers != np.floor(numbers)) | (np.abs(numbers) >= 2**31))[:1]:
        message = f"the parent of row {row} is {numbers[row]:g}, which is neither -1 nor a row"
        raise Error(f"{message}; if it is an id, give ids=", _abi.ERROR_INPUT)
    return numbers.astype(np.intp)


def _in_order(times: Any, labels: Labels) -> list[int]:
    """The codes of the times: in a categorical's order, or else sorted if they can be."""
    codes = np.unique(labels.codes[labels.codes >= 0]).tolist()
    categories = getattr(getattr(times, "dtype", None), "categories", None)
    keys = labels.values if categories is None else categories.get_indexer(labels.values)
    if categories is None and any(isinstance(key, str) for key in keys):
        try:
            keys = [float(text or 0) for text in labels.texts]
        except ValueError:
            return list(codes)  # names such as "May" stay in the order of the table
    return sorted(codes, key=keys.__getitem__)


@dataclass(frozen=True, eq=False)
class Source:
    """The arguments of treemap() that say what the tree is."""

    data: Any = None
    path: Any = None
    ids: Any = None
    parents: Any = None
    labels: Any = None
    values: Any = None
    color: Any = None
    time: Any = None
    branchvalues: str | None = None
    drop_negative: bool = False
    depth: int | None = None
    top: int | None = None
    exclude: str | Sequence[str] = ()
    reading: Mapping[str, Any] = field(default_factory=dict)

    def changed(self, **keywords: Any) -> Source:
        """The same source, but for the keywords given. A keyword of files goes into `reading`."""
        if (names := keywords.pop("names", None)) is not None:
            keywords["labels"] = names
        own = {each.name: keywords.pop(each.name) for each in fields(self) if each.name in keywords}
        result = replace(self, **{**own, "reading": {**self.reading, **keywords}})
        _files.check_settings(keywords, result.data)
        return result

    def tree(self, ctx: Context) -> Tree:
        if self.time is not None:
            raise TypeError("time= is an argument of fatpart.steps()")
        if self._is_for_reader():
            reader = self._reader(ctx)
            return self._finish(ctx, reader.read("tree", lib.fatpart_read_tree), reader)
        return self._of_rows(ctx, self._unpacked()._rows())

    def steps(self, ctx: Context) -> Iterator[tuple[str, Tree]]:
        if self._is_for_reader():
            reader = self._reader(ctx)
            steps = reader.read("steps", lib.fatpart_read_steps)
            if lib.fatpart_steps_time(steps, 0) is None:
                raise Error('give time=, or a range of columns such as values="1990..2020"')
            for step in range(lib.fatpart_steps_count(steps)):
                tree = Handle(None, lib.fatpart_steps_tree(steps, step), steps)
                yield decode(lib.fatpart_steps_time(steps, step)), self._finish(ctx, tree, reader)
            return
        table = self._unpacked()
        for time, rows in table._wide_steps() if self.time is None else table._long_steps():
            if rows.values is not None and not np.any(rows.values > 0):
                note(f'left out the step "{time}", which has no weight')
            else:
                yield time, self._of_rows(ctx, rows)

    def _meaning(self) -> int:
        if self.branchvalues is None:
            return _abi.VALUES_AUTO
        return choose("branchvalues", self.branchvalues, _MEANINGS)

    def _levels(self) -> list[Any]:
        if self.path is None:
            return []
        if self.parents is not None or self.ids is not None:
            raise Error("give path=, or parents= with ids=, but not both")
        if is_pandas(self.path, "DataFrame"):
            return [level for _, level in self.path.items()]
        is_list = is_array(self.path) and not is_pandas(self.path, "Series")
        return list(self.path) if is_list else [self.path]

    def _is_for_reader(self) -> bool:
        """Columns and records are a table if the caller says how their rows are arranged."""
        if isinstance(self.data, Mapping):
            is_table = all(is_array(each) and not _is_records(each) for each in self.data.values())
        elif _is_records(self.data):
            is_table = True
        else:
            return _files.is_file(self.data)
        return not is_table or all(
            given is None for given in (self.path, self.parents, self.labels)
        )

    def _reader(self, ctx: Context) -> _files.Reader:
        reader = _files.Reader(ctx, self.data, self.reading)
        for level in self._levels():
            reader.pick("path", _abi.COLUMN_GROUP, level)
        for keyword, role in _ROLES.items():
            reader.pick(keyword, role, getattr(self, keyword))
        lib.fatpart_reader_set_values(reader.handle, self._meaning())
        lib.fatpart_reader_set_drop_negative(reader.handle, bool(self.drop_negative))
        return reader

    def _unpacked(self) -> Source:
        """Data that is one column is the values, and the index of a Series is their path."""
        data = self.data
        if data is None or column_names(data):
            return self
        if not is_array(data):
            raise Error(f"the data is a {type(data).__name__}, and no table, file or nested dict")
        if self.values is not None:
            raise Error("the data is one column, and so the values; do not give values= too")
        if not is_pandas(data, "Series"):
            return replace(self, data=None, values=data)
        path = self.path
        if path is None and self.parents is None and self.labels is None:
            levels = enumerate(data.index.names)
            taken = [self.time] if isinstance(self.time, str) else []
            path = [data.index.get_level_values(i) for i, name in levels if name not in taken]
        return replace(self, data=data.to_frame(), values=data, path=path)

    def _rows(self) -> Rows:
        levels = self._levels()
        given = {key: getattr(self, key) for key in _ROLES if getattr(self, key) is not None}
        given |= {f"path[{i}]": level for i, level in enumerate(levels) if not _is_constant(level)}
        columns = {key: column(self.data, key, value) for key, value in given.items()}
        if self.data is not None and not levels and not {"parents", "labels"} & set(columns):
            names = ", ".join(map(repr, column_names(self.data) or []))
            raise Error(f"give path=, parents= or labels=, from the columns {names}")
        if not columns:
            raise Error("there is nothing to lay out: give data, or values= and parents=")
        if len(lengths := {len(each): key for key, each in columns.items()}) > 1:
            found = ", ".join(f"{key} has {length}" for length, key in lengths.items())
            raise Error(f"the columns differ in length: {found}")
        (count,) = lengths

        def labels(key: str) -> Labels | None:
            return as_labels(columns[key], key) if key in columns else None

        path = [
            labels(f"path[{i}]") or as_labels([level.value], "path").take(np.zeros(count, np.intp))
            for i, level in enumerate(levels)
        ]
        own_labels = labels("labels")
        by_position = "parents" in columns and self.ids is None and is_numeric(columns["parents"])
        by_number = "color" in columns and is_numeric(columns["color"])
        color_name = getattr(self.color, "name", None) if is_array(self.color) else self.color
        return Rows(
            count=count,
            path=[*path, own_labels] if path and own_labels else path,
            ids=labels("ids"),
            parents=_positions(columns["parents"]) if by_position else labels("parents"),
            labels=own_labels,
            values=as_numbers(columns["values"], "values") if "values" in columns else None,
            colors=as_numbers(columns["color"], "color") if by_number else labels("color"),
            color_name=text_of(color_name),
        )

    def _long_steps(self) -> Iterator[tuple[str, Rows]]:
        rows = self._rows()
        times = column(self.data, "time", self.time)
        labels = as_labels(times, "time")
        for row in np.flatnonzero(labels.codes < 0)[:1]:
            raise Error(f"row {row} has no time", _abi.ERROR_INPUT)
        for code in _in_order(times, labels):
            yield labels.texts[code], rows.take(np.flatnonzero(labels.codes == code))

    def _wide_steps(self) -> Iterator[tuple[str, Rows]]:
        chosen = self.values
        names = column_names(self.data) or []
        if isinstance(chosen, str):
            texts = [text_of(name) for name in names]
            first, _, last = chosen.partition("..")
            is_range = first in texts and last in texts
            chosen = names[texts.index(first) : texts.index(last) + 1] if is_range else None
        if not is_array(chosen):
            raise Error('give time=, or values= as a list of columns or a range like "1990..2020"')
        rows = replace(self, values=None)._rows()
        for name in chosen:
            values = as_numbers(column(self.data, "values", name), f"the column {name!r}")
            yield text_of(name), replace(rows, values=values)

    def _of_rows(self, ctx: Context, rows: Rows) -> Tree:
        return self._finish(ctx, rows.tree(ctx, self._meaning(), self.drop_negative), None)

    def _finish(self, ctx: Context, tree: Handle, reader: _files.Reader | None) -> Tree:
        globs = [self.exclude] if isinstance(self.exclude, str) else list(self.exclude or ())
        if globs:
            tree = ctx.make("tree", lib.fatpart_tree_exclude, tree, len(globs), Texts(globs))
        if self.depth is not None or self.top is not None:
            limits = int32("depth", self.depth or 0), int32("top", self.top or 0)
            tree = ctx.make("tree", lib.fatpart_tree_prune, tree, *limits)
        if reader is None:
            return Tree(tree)
        return Tree(tree, lib.fatpart_reader_unit(reader.handle), reader.file_name)
