"""From the rows of a table to the nodes of a tree, numbered as the command numbers a file's."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from . import _abi
from ._abi import lib
from ._calls import Context, Error, Floats, Handle, Ints, Texts, counted, encode, note
from ._columns import Labels

ADDED_ROOT = "all"

# As in the command: a total may be this far from its children's sum and still be recognised, and
# one that is declared may be this short.
_SAME_SUM = 1e-6
_ROUNDED_SUM = 0.02


@dataclass
class Nodes:
    parents: Ints
    labels: Ints  # into `texts`, or -1
    texts: list[str]
    of_row: Ints  # the node that each row adds to

    def name(self, node: int) -> str:
        return f'"{self.texts[self.labels[node]]}"' if self.labels[node] >= 0 else f"node {node}"

    def add_root(self, label: str) -> None:
        self.parents = np.append(np.where(self.parents == -1, len(self.parents), self.parents), -1)
        self.labels = np.append(self.labels, len(self.texts))
        self.texts = [*self.texts, label]

    def sums(self, owners: Ints, amounts: Any) -> Floats:
        return np.bincount(owners, amounts, len(self.parents)).astype(np.float64, copy=False)


def _first_rows(codes: Ints, count: int) -> Ints:
    """The first index at which each code stands, or len(codes) if there is none."""
    first = np.full(count, len(codes))
    first[codes[::-1]] = np.arange(len(codes))[::-1]
    return first


def _first_twins(parents: Ints, codes: Ints, kinds: int) -> Ints:
    """For each row, the first one with its parent and its code, which is from -1 to below `kinds`.

    Most labels stand under one parent only, and their rows need no sort.
    """
    twins = _first_rows(codes, kinds + 1)[codes]
    rest = np.flatnonzero(parents[twins] != parents)
    keys = parents[rest].astype(np.int64) * (kinds + 1) + codes[rest]
    distinct, inverse = np.unique(keys, return_inverse=True)
    twins[rest] = rest[_first_rows(inverse, len(distinct))[inverse]]
    return twins


def _from_path(levels: list[Labels]) -> Nodes:
    """A row ends at its last level that is not missing. Rows with one path share a node."""
    depths = np.ones(len(levels[0].codes), np.intp)
    for depth, level in enumerate(levels, 1):
        depths[level.codes >= 0] = depth
    of_row = np.full(len(depths), -1)
    parents, labels, first_rows = [], [], []
    texts: list[str] = []
    count = 0
    for depth, level in enumerate(levels, 1):
        rows = np.flatnonzero(depths >= depth)
        codes, above = level.codes[rows], of_row[rows]
        if blanks := int(np.count_nonzero(codes < 0)):
            rows_have = counted(blanks, "row has", "rows have")
            note(f"{rows_have} nothing at level {depth} of path; that makes a cell without a name")
        twins = _first_twins(above, codes, len(level.texts))
        first = np.flatnonzero(twins == np.arange(len(rows)))
        parents.append(above[first])
        labels.append(np.where(codes < 0, -1, codes + len(texts))[first])
        first_rows.append(rows[first])
        texts += level.texts
        of_row[rows[first]] = np.arange(count, count + len(first))
        of_row[rows] = of_row[rows[twins]]
        count += len(first)

    ends = _first_rows(of_row, count)
    listed = of_row[ends[of_row] == np.arange(len(of_row))]
    implied = np.flatnonzero(ends == len(of_row))
    implied = implied[np.argsort(np.concatenate(first_rows)[implied], kind="stable")]
    order = np.concatenate([listed, implied])
    ids = np.full(count + 1, -1)
    ids[order] = np.arange(count)
    in_order = np.concatenate(parents)[order]
    return Nodes(ids[in_order], np.concatenate(labels)[order], texts, ids[of_row])


def _from_ids(ids: Labels, parents: Labels, labels: Labels) -> Nodes:
    """Ids are compared as text, so that a column with gaps may hold 7.0 for the id 7."""
    rows = np.arange(len(ids.codes))
    row_of: dict[str, int] = {}
    for row, code in enumerate(ids.codes.tolist()):
        if code >= 0 and row_of.setdefault(text := ids.texts[code], row) != row:
            message = f'rows {row_of[text]} and {row} both have the id "{text}"'
            raise Error(f"{message}; give ids= that differ", _abi.ERROR_INPUT)
    unknown = -2
    found = [row_of.get(text, -1 if text in ("-1", "0") else unknown) for text in parents.texts]
    nodes = Nodes(np.array([*found, -1])[parents.codes], labels.codes, labels.texts, rows)
    orphans = np.flatnonzero(nodes.parents == unknown)
    if len(orphans) > 0:
        code = parents.codes[orphans[0]]
        if np.any(parents.codes[nodes.parents < 0] != code):
            message = f'the parent "{parents.texts[code]}" of row {orphans[0]} is no id'
            raise Error(message, _abi.ERROR_INPUT)
        nodes.parents[orphans] = -1
        nodes.add_root(parents.texts[code])
    return nodes


def _sums_below(nodes: Nodes, values: Floats, has_value: Any) -> Floats:
    """For each node that has a value, the sum of the nearest values under it."""
    above = np.append(nodes.parents, -1)
    stops = np.append(has_value, True)
    for _ in range(len(above).bit_length()):
        above = np.where(stops[above], above, above[above])
    counts = has_value & (above[:-1] >= 0)
    return nodes.sums(above[:-1][counts], values[counts])


def _own_weights(nodes: Nodes, values: Floats, is_group: Any, meaning: int) -> Floats:
    """Takes totals for what they are, if the caller says so or all the sums show it."""
    groups = is_group & (values > 0)
    if meaning == _abi.VALUES_OWN or not groups.any() or not np.isfinite(values).all():
        return values
    below = _sums_below(nodes, values, values != 0)
    rest = values - below
    is_sum = np.abs(rest) <= _SAME_SUM * values
    if meaning == _abi.VALUES_AUTO and not is_sum[groups].all():
        if (is_sum | (rest > 0))[groups].all():
            name = nodes.name(int(np.argmax(groups & ~is_sum)))
            note(
                f"the value of {name} comes on top of its children's, as a blank part of it; give "
                'branchvalues="total" if it includes them, or else "remainder"'
            )
        return values
    for node in np.flatnonzero(groups & (-rest > _ROUNDED_SUM * below))[:1]:
        message = f"{nodes.name(node)} has the total {values[node]:g}"
        raise Error(f"{message}, but its children have {below[node]:g}", _abi.ERROR_INPUT)
    return np.where(groups, np.where(is_sum, 0, np.maximum(rest, 0)), values)


@dataclass(frozen=True)
class Rows:
    """Columns of one length. There is a path, or parents with ids, or parents by position."""

    count: int
    path: list[Labels]
    ids: Labels | None
    parents: Labels | Ints | None
    labels: Labels | None
    values: Floats | None
    colors: Labels | Floats | None
    color_name: str

    def take(self, rows: Ints) -> Rows:
        columns = {name: getattr(self, name) for name in "ids parents labels values colors".split()}
        taken = {name: each.take(rows) for name, each in columns.items() if each is not None}
        return replace(self, count=len(rows), path=[each.take(rows) for each in self.path], **taken)

    def _nodes(self) -> Nodes:
        if self.path:
            return _from_path(self.path)
        labels = self.labels or self.ids or Labels(np.full(self.count, -1), [], [])
        if isinstance(self.parents, Labels):
            return _from_ids(self.ids or labels, self.parents, labels)
        parents = np.full(self.count, -1) if self.parents is None else self.parents
        for row in np.flatnonzero((parents < -1) | (parents >= self.count))[:1]:
            message = f"the parent of row {row} is {parents[row]}, which is neither -1 nor a row"
            raise Error(f"{message}; if it is an id, give ids=", _abi.ERROR_INPUT)
        return Nodes(parents, labels.codes, labels.texts, np.arange(self.count))

    def _weights(self, nodes: Nodes, meaning: int, drop_negative: bool) -> Floats:
        is_group = np.zeros(len(nodes.parents) + 1, bool)
        is_group[nodes.parents] = True
        is_group = is_group[:-1]
        if meaning == _abi.VALUES_COUNT or (self.values is None and not self.path):
            return (~is_group).astype(np.float64)
        if self.values is None:
            return nodes.sums(nodes.of_row, None)
        missing = np.isnan(self.values)
        if count := int(np.count_nonzero(missing & ~is_group[nodes.of_row])):
            note(f"left out {counted(count, 'row', 'rows')} without a value")
        if drop_negative and (count := int(np.count_nonzero(self.values < 0))):
            note(f"left out {counted(count, 'row', 'rows')} with a negative value")
            missing |= self.values < 0
        values = nodes.sums(nodes.of_row, np.where(missing, 0, self.values))
        return _own_weights(nodes, values, is_group, meaning)

    def _colors(self, nodes: Nodes, colors: Labels | Floats) -> tuple[object, object]:
        """Rows that share a node give it their weighted mean, or the category that all have."""
        first = _first_rows(nodes.of_row, len(nodes.parents))
        if isinstance(colors, Labels):
            codes = np.append(colors.codes, -1)[first]
            codes[nodes.of_row[codes[nodes.of_row] != colors.codes]] = -1
            return None, Texts(colors.texts, codes)
        numbers = np.append(colors, np.nan)[first]
        shares = np.ones(self.count) if self.values is None else self.values
        rows = np.flatnonzero((shares > 0) & ~np.isnan(colors))
        owners, shares = nodes.of_row[rows], shares[rows]
        numbers[owners] = 0
        with np.errstate(invalid="ignore"):  # the library names a node that is not finite
            numbers += nodes.sums(
                owners, shares / nodes.sums(owners, shares)[owners] * colors[rows]
            )
        return numbers.ctypes, None

    def tree(self, ctx: Context, meaning: int, drop_negative: bool) -> Handle:
        if self.count == 0:
            raise Error("the table has no rows", _abi.ERROR_INPUT)
        nodes = self._nodes()
        if np.count_nonzero(nodes.parents == -1) > 1:
            nodes.add_root(ADDED_ROOT)
        tree = ctx.make(
            "tree",
            lib.fatpart_tree_from_labelled_parents,
            len(nodes.parents),
            nodes.parents.astype(np.int32).ctypes,
            self._weights(nodes, meaning, drop_negative).ctypes,
            Texts(nodes.texts, nodes.labels),
        )
        if self.colors is None:
            return tree
        colors = self._colors(nodes, self.colors)
        return ctx.make(
            "tree", lib.fatpart_tree_with_colors, tree, encode(self.color_name), *colors
        )
