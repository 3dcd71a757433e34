"""What a treemap and boxes share: the tree that was laid out."""

from __future__ import annotations

from ctypes import c_char_p
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _abi
from ._abi import lib
from ._calls import Floats, Handle, decode
from ._document import Figure
from ._rows import ADDED_ROOT
from ._source import Tree

Array = TypeVar("Array", bound=NDArray[Any])


def frozen(array: Array) -> Array:
    """A result never changes, so the arrays that it hands out cannot either."""
    array.flags.writeable = False
    return array


def root_title(parents: NDArray[np.int32], label_of: Any, handle: Handle, file_name: str) -> str:
    """As in the command, a file lends its name to a root that has none of its own."""
    label = decode(label_of(handle, int(np.argmin(parents))))
    return file_name if label in ("", ADDED_ROOT) else ""


class Cells(Figure):
    def __init__(self, tree: Tree) -> None:
        self._tree = tree

    def __len__(self) -> int:
        return int(lib.fatpart_tree_count(self._tree.handle))

    @cached_property
    def _arrays(self) -> tuple[NDArray[np.int32], Floats, Floats]:
        parents, own, totals = (
            np.empty(len(self), np.int32),
            np.empty(len(self)),
            np.empty(len(self)),
        )
        lib.fatpart_tree_export(self._tree.handle, parents.ctypes, own.ctypes, totals.ctypes)
        return frozen(parents), frozen(own), frozen(totals)

    @property
    def parents(self) -> NDArray[np.int32]:
        """Each node's parent, which is -1 at the root."""
        return self._arrays[0]

    @property
    def weights(self) -> Floats:
        """Each node's weight, with that of all nodes under it."""
        return self._arrays[2]

    @cached_property
    def labels(self) -> list[str]:
        """Each node's label, or ""."""
        labels = (c_char_p * len(self))()
        lib.fatpart_tree_export_labels(self._tree.handle, labels)
        return [decode(label) for label in labels[:]]

    @cached_property
    def depths(self) -> NDArray[np.intp]:
        """Each node's number of levels below the root."""
        above = np.append(self.parents, -1)
        depths = (above >= 0).astype(np.intp)
        while np.any(above >= 0):
            depths, above = depths + depths[above], above[above]
        return frozen(depths[:-1])

    @cached_property
    def is_leaf(self) -> NDArray[np.bool_]:
        """Whether each node is without children."""
        leaves = np.ones(len(self) + 1, bool)
        leaves[self.parents] = False
        return frozen(leaves[:-1])

    @cached_property
    def color_values(self) -> NDArray[Any] | None:
        """Each node's number (or NaN) or category (or None) from `color`; None without it.

        A group has the weighted mean of its leaves, or the category that they all share.
        """
        if self._color_name is None:
            return None
        numbers, categories = np.empty(len(self)), (c_char_p * len(self))()
        lib.fatpart_tree_export_colors(self._tree.handle, numbers.ctypes, categories)
        texts = [text and decode(text) for text in categories[:]]
        return frozen(np.array(texts, object) if any(texts) else numbers)

    @property
    def _color_name(self) -> str | None:
        name = lib.fatpart_tree_color_name(self._tree.handle)
        return None if name is None else decode(name)

    def _picture(self) -> dict[str, Any]:
        handle, unit, file_name = self._tree
        title = root_title(self.parents, lib.fatpart_tree_label, handle, file_name)
        return {"title": title, "unit": "bytes" if unit == _abi.UNIT_BYTES else "none"}

    def _frame(self, **more: object) -> Any:
        import pandas

        columns = {
            "parent": self.parents,
            "label": self.labels,
            "depth": self.depths,
            "leaf": self.is_leaf,
            "weight": self.weights,
            "own": self._arrays[1],
            **({} if self.color_values is None else {"color_value": self.color_values}),
        }
        return pandas.DataFrame(columns | more).rename_axis("id")
