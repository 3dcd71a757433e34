"""Boxes with slack."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ._abi import lib
from ._calls import Context, Floats, Handle, int32
from ._cells import Cells, frozen
from ._source import Source, Tree

if TYPE_CHECKING:
    from pandas import DataFrame


class Boxes(Cells):
    """An upright box for each node of a tree, in the unit cube. boxes() makes them.

    Attributes
    ----------
    low, size
        A row for each node: its box's lowest corner, and its sides.
    """

    def __init__(self, handle: Handle, tree: Tree, dim: int) -> None:
        super().__init__(tree._replace(handle=Handle(None, lib.fatpart_boxes_tree(handle), handle)))
        self._handle = handle
        low, size = np.empty((2, len(self), dim))
        lib.fatpart_boxes_export(handle, low.ctypes, size.ctypes)
        self.low: Floats = frozen(low)
        self.size: Floats = frozen(size)

    def to_frame(self) -> DataFrame:
        """A row for each node, with the columns of the command's CSV."""
        arrays = {"low": self.low.T, "size": self.size.T}
        return self._frame(
            **{f"{name}{i}": axis for name in arrays for i, axis in enumerate(arrays[name], 1)}
        )

    def _write(self, ctx: Context, writer: Handle) -> None:
        ctx.call(lib.fatpart_write_boxes, writer, self._handle)

    def _repr_svg_(self) -> str | None:
        return super()._repr_svg_() if self.low.shape[1] == 2 else None

    def __repr__(self) -> str:
        return f"<fatpart.Boxes of {len(self):,} nodes in {self.low.shape[1]} dimensions>"


def boxes(data: Any = None, *, dim: int = 2, epsilon: float = 0.1, **keywords: Any) -> Boxes:
    """Nests fat boxes in the unit cube. To plot them in the plane, use treemap(method="slack").

    Parameters
    ----------
    dim
        From 2 to 64.
    epsilon
        Above 0 and at most 1/3. Each box has at least 1 - epsilon of its share of its parent's
        volume, and its longest side is at most 1 / epsilon times its shortest.
    data, **keywords
        The tree, as for treemap().
    """
    ctx = Context()
    tree = Source(data).changed(**keywords).tree(ctx)
    handle = ctx.make("boxes", lib.fatpart_boxes_create, tree.handle, int32("dim", dim), epsilon)
    return Boxes(handle, tree, dim)
