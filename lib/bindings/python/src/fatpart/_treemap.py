"""Treemaps."""

from __future__ import annotations

import math
import os
from collections.abc import Sequence
from ctypes import byref, c_int32, c_size_t
from dataclasses import replace
from functools import cached_property
from typing import IO, TYPE_CHECKING, Any, Literal, NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi, _files
from ._abi import lib
from ._calls import Context, Error, Floats, Handle, choose, decode, int32, methods, require
from ._cells import Cells, frozen
from ._document import NOTEBOOK_SIDE
from ._source import Source, Tree

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

Method = Literal["round", "best", "greedy", "angular", "random", "rect", "slack"]

_CIRCLE_CORNERS = 64


def _polygon(ctx: Context, container: Any) -> Handle | None:
    if container is None:
        return None
    if isinstance(container, int | np.integer) or (
        isinstance(container, str) and container == "circle"
    ):
        corners = _CIRCLE_CORNERS if isinstance(container, str) else int32("container", container)
        return ctx.make("polygon", lib.fatpart_polygon_regular, corners)
    shapes = '"circle", a number of corners, (width, height), rows of x and y, a shape or a file'
    if isinstance(container, str) and not os.path.exists(container):
        raise Error(f"container={container!r}: it must be {shapes}")
    outline = getattr(container, "__geo_interface__", container)
    if isinstance(outline, dict) or _files.is_file(outline):
        return _files.Reader(ctx, outline, {}).read("polygon", lib.fatpart_read_polygon)
    try:
        xy = np.ascontiguousarray(outline, np.float64)
    except (TypeError, ValueError):
        xy = np.empty(0)
    if xy.shape == (2,) and np.all(xy > 0):
        xy = xy * np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
    if xy.shape[1:] != (2,):
        raise Error(f"container={container!r}: it must be {shapes}")
    return ctx.make("polygon", lib.fatpart_polygon_create, len(xy), xy.ctypes)


class Engine(NamedTuple):
    """The settings that an update inherits."""

    threads: int = 0
    effort: float | None = None
    seed: int | None = None
    epsilon: float | None = None

    def options(self, ctx: Context, aspect_limit: float | None = None) -> Handle:
        return ctx.options(
            effort=self.effort, seed=self.seed, epsilon=self.epsilon, aspect_limit=aspect_limit
        )


class Treemap(Cells):
    """A convex cell for each node of a tree, inside its parent's. treemap() makes one.

    Every array and list has an entry for each node. The input's rows come first, in their order;
    then the groups that they only imply, and last a root, if they have several. It never changes,
    and can be pickled.
    """

    def __init__(self, handle: Handle, tree: Tree, source: Source, engine: Engine) -> None:
        own_copy = Handle(None, lib.fatpart_partition_tree(handle), handle)
        super().__init__(tree._replace(handle=own_copy))
        self._handle = handle
        self._source = source
        self._engine = engine

    def _followed_by(
        self, ctx: Context, tree: Tree, source: Source, limit: float | None
    ) -> Treemap:
        ids = np.empty(lib.fatpart_tree_count(tree.handle), np.int32).ctypes
        ctx.call(lib.fatpart_tree_match, tree.handle, self._tree.handle, ids)
        arguments = tree.handle, self._handle, ids, self._engine.options(ctx, limit)
        handle = ctx.make("partition", lib.fatpart_partition_update, *arguments)
        return Treemap(handle, tree, source, self._engine)

    def update(
        self, data: Any = None, *, aspect_limit: float | None = None, **keywords: Any
    ) -> Treemap:
        """Lays out newer data so that cells keep their places, and returns the new treemap.

        Nodes are recognised by their paths of labels, and may come and go. The container and the
        method stay.

        Parameters
        ----------
        data, **keywords
            As for treemap(). What is not given is as it was for this one, so `m.update(frame)`
            reads the same columns, and `m.update(values="area")` the same frame.
        aspect_limit
            The aspect past which a subtree is laid out afresh; infinity for never. By default it
            follows what a fresh layout gives.
        """
        ctx = Context(self._engine.threads)
        source = self._source.changed(**keywords, **({} if data is None else {"data": data}))
        return self._followed_by(ctx, source.tree(ctx), source, aspect_limit)

    @property
    def method(self) -> str:
        """The name of the method that made the cells."""
        return decode(lib.fatpart_cut_name(lib.fatpart_partition_method(self._handle)))

    @cached_property
    def _export(self) -> tuple[NDArray[np.int64], Floats, Floats]:
        count = c_size_t()
        lib.fatpart_partition_export(self._handle, None, None, None, 0, byref(count))
        arrays = np.empty(len(self) + 1, np.int64), np.empty(len(self)), np.empty((count.value, 2))
        addresses = (array.ctypes for array in arrays)
        lib.fatpart_partition_export(self._handle, *addresses, count, byref(count))
        return frozen(arrays[0]), frozen(arrays[1]), frozen(arrays[2])

    @property
    def offsets(self) -> NDArray[np.int64]:
        """Node i has the rows of `vertices` from `offsets[i]` up to `offsets[i + 1]`."""
        return self._export[0]

    @property
    def aspects(self) -> Floats:
        """Each cell's diameter squared over its area: 2 for a square, and 0 without weight."""
        return self._export[1]

    @property
    def vertices(self) -> Floats:
        """The rows of all `polygons`, in one array."""
        return self._export[2]

    @cached_property
    def polygons(self) -> list[Floats]:
        """Each node's cell as rows of x, y: counter-clockwise, open, and empty without weight."""
        offsets, vertices = self.offsets.tolist(), self.vertices
        return [vertices[start:end] for start, end in zip(offsets, offsets[1:], strict=False)]

    @overload
    def locate(self, x: float, y: float) -> int: ...  # type: ignore[misc]
    @overload
    def locate(self, x: ArrayLike, y: ArrayLike) -> NDArray[np.intp]: ...
    def locate(self, x: ArrayLike, y: ArrayLike) -> int | NDArray[np.intp]:
        """The deepest node whose cell holds each point, or -1 for one outside the container."""
        points = np.broadcast(np.asarray(x, float), np.asarray(y, float))
        nodes, node = [], c_int32()
        for point in points:
            lib.fatpart_partition_locate(self._handle, _abi.FRAME_CONTAINER, *point, byref(node))
            nodes.append(node.value)
        return np.array(nodes, np.intp).reshape(points.shape) if points.shape else nodes[0]

    def label_circle(self, node: int) -> tuple[float, float, float]:
        """The x, y and radius of the largest circle in a node's cell."""
        circle = np.empty(3)
        node = range(len(self))[node]
        lib.fatpart_partition_label_circle(self._handle, node, _abi.FRAME_CONTAINER, circle.ctypes)
        return circle[0], circle[1], circle[2]

    def label_box(self, node: int, ratio: float = 1) -> tuple[float, float, float, float]:
        """The centre x, centre y, width and height of the largest upright box in a node's cell
        whose width is `ratio` times its height."""
        box = np.empty(4)
        where = self._handle, range(len(self))[node], _abi.FRAME_CONTAINER
        status = lib.fatpart_partition_label_box(*where, ratio, box.ctypes)
        require(status, "ratio", ratio, "positive and finite")
        return box[0], box[1], box[2], box[3]

    def to_frame(self) -> DataFrame:
        """A row for each node, with the columns of the command's CSV, and `polygon` for `wkt`."""
        return self._frame(aspect=self.aspects, polygon=self.polygons)

    def plot(
        self,
        ax: Axes | None = None,
        *,
        labels: bool = True,
        legend: bool = True,
        cmap: Any = None,
        norm: Any = None,
        vmin: float | None = None,
        vmax: float | None = None,
        **collection: Any,
    ) -> Axes:
        """Draws with Matplotlib, on `ax` or in a new figure, and returns the axes.

        Parameters
        ----------
        labels
            Whether to name the main groups, and the leaves that have room.
        legend
            Whether to explain `color` with a colour bar or a legend.
        cmap, norm, vmin, vmax
            As in Matplotlib. By default numbers diverge if they straddle 0, and the scale leaves
            outliers out.
        **collection
            For the PolyCollection of the leaves, such as `edgecolor` or `alpha`.
        """
        from matplotlib.colors import Normalize

        from ._drawing import draw_cells

        if norm is None and (vmin is not None or vmax is not None):
            norm = Normalize(vmin, vmax)
        return draw_cells(self, ax, labels, legend, cmap, norm, collection)

    def _write(self, ctx: Context, writer: Handle) -> None:
        ctx.call(lib.fatpart_write_partition, writer, self._handle)

    def _repr_svg_(self) -> str:
        width, height = np.ptp(self.vertices, axis=0)
        shape = math.sqrt(min(max(width / height, 1 / 4), 4))
        return self.to_svg(size=(round(NOTEBOOK_SIDE * shape), round(NOTEBOOK_SIDE / shape)))

    def __repr__(self) -> str:
        aspects = self.aspects[self.aspects > 0]
        return (
            f"<fatpart.Treemap of {len(self):,} nodes by {self.method!r}: "
            f"mean aspect {aspects.mean():.3g}, max {aspects.max():.3g}>"
        )

    def __reduce__(self) -> tuple[Any, ...]:
        tree = self._tree.unit, self._tree.file_name
        source = replace(self._source, data=None)
        return _restore, (self._render("json", {}), tree, source, self._engine)


def lay_out(
    ctx: Context, tree: Tree, source: Source, engine: Engine, method: str, container: Any
) -> Treemap:
    number = choose("method", method, methods(lib.fatpart_cut_name))
    arguments = tree.handle, _polygon(ctx, container), number, engine.options(ctx)
    handle = ctx.make("partition", lib.fatpart_partition_create, *arguments)
    return Treemap(handle, tree, source, engine)


def _restore(saved: Any, tree: tuple[int, str], source: Source, engine: Engine) -> Treemap:
    handle = _files.Reader(Context(), saved, {}).read("partition", lib.fatpart_read_partition)
    return Treemap(handle, Tree(handle, *tree), source, engine)


def load(file: str | os.PathLike[str] | IO[Any] | bytes) -> Treemap:
    """Opens a treemap that save() or the command wrote as JSON, to draw it or to update it."""
    return _restore(file, (_abi.UNIT_NONE, ""), Source(), Engine())


def treemap(
    data: Any = None,
    *,
    path: Any = None,
    values: Any = None,
    color: Any = None,
    parents: Any = None,
    ids: Any = None,
    labels: Any = None,
    names: Any = None,
    branchvalues: Literal["total", "remainder", "own", "count"] | None = None,
    drop_negative: bool = False,
    depth: int | None = None,
    top: int | None = None,
    exclude: str | Sequence[str] = (),
    method: Method = "round",
    container: Any = None,
    effort: float | None = None,
    seed: int | None = None,
    epsilon: float | None = None,
    threads: int = 0,
    **reading: Any,
) -> Treemap:
    """Gives each node of a tree a convex cell, with an area in proportion to its weight.

    Each of `path`'s entries, `values`, `color`, `parents`, `ids` and `labels` is the name of a
    column of `data`, or an array with an entry for each row.

    Parameters
    ----------
    data
        A table: a frame of pandas or Polars, a dict of columns or a list of records. Or a Series,
        whose index is the path; a nested dict; or any file that the command reads, as a path, a
        file object or bytes.
    path
        The levels of groups, outermost first. Rows with one path add up. A row ends at its last
        level that is not missing.
    values
        The weights. Without them each row weighs 1.
    color
        Numbers or categories to colour by. For a file, "extension" is that of each leaf's label.
    parents, ids
        In place of `path`: each row's parent, as one of `ids`. Without `ids` it is one of `labels`
        or, if it is a number, the position of a row. A root's is missing, "" or -1.
    labels, names
        The text of each row's cell. `names` is Plotly Express's word for it.
    branchvalues
        Whether the value of a node with children is a "total" that includes theirs, or a
        "remainder" (or "own") on top of them. By default it is a total if all such values are their
        children's sums. With "count", each leaf weighs 1.
    drop_negative
        Leaves negative values out, with a warning, instead of refusing them.
    depth, top
        Keep only so many levels, and so many of each node's children; the others are joined.
    exclude
        Globs for the labels, or the ends of paths, of nodes to leave out.
    method
        "round" gives cells like foam; "best" straight cuts, much faster.
    container
        "circle", a number of corners, `(width, height)`, the corners of a convex polygon, a Shapely
        polygon or a file. By default it is the unit square.
    effort, seed, epsilon
        A factor on the work of "round"; the seed of "random"; the slack of "slack".
    threads
        0 uses every core. The result is the same for any number.
    **reading
        For a file, as the command's flags: `format`, `encoding`, `separator`, `path_separator`,
        `decimal`, `children`, `tree`, `max_nodes`, `max_label` and `max_points`.

    Raises
    ------
    Error
        For bad input. What was only left out or guessed gives a `Note` warning.

    Examples
    --------
    >>> table = {"region": ["N", "N", "S"], "town": ["Aby", "Ely", "Rye"], "people": [1, 2, 5]}
    >>> m = treemap(table, path=["region", "town"], values="people")
    >>> m.labels
    ['Aby', 'Ely', 'Rye', 'N', 'S', 'all']
    """
    source = Source(data).changed(
        path=path,
        values=values,
        color=color,
        parents=parents,
        ids=ids,
        labels=labels,
        names=names,
        branchvalues=branchvalues,
        drop_negative=drop_negative,
        depth=depth,
        top=top,
        exclude=exclude,
        **reading,
    )
    engine = Engine(threads, effort, seed, epsilon)
    ctx = Context(threads)
    return lay_out(ctx, source.tree(ctx), source, engine, method, container)
