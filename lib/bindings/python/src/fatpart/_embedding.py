"""Embeddings of distances."""

from __future__ import annotations

import math
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from . import _abi, _files
from ._abi import lib
from ._calls import Context, Error, Floats, Handle, Texts, choose, decode, int32, methods, note
from ._cells import frozen, root_title
from ._columns import as_texts, is_pandas
from ._document import Figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

_LINKAGE_COLUMNS = 4


class Embedding(Figure):
    """A point for each leaf, with a certificate of their quality. embed() makes one.

    Attributes
    ----------
    points
        A row for each leaf, in the input's order and units, scaled so that no distance shrinks.
    distortion
        The largest over the smallest ratio of embedded to true distance, exactly.
    input_distortion
        The same against the distances as given, where `repair` or `tolerance` changed them.
    lower_bound
        No embedding in this dimension has less distortion.
    """

    def __init__(self, handle: Handle, dim: int, file_name: str) -> None:
        self._handle = handle
        self._file_name = file_name
        self._tree = Handle(None, lib.fatpart_embedding_ultrametric(handle), handle)
        rows = np.empty((lib.fatpart_ultrametric_count(self._tree), dim))
        lib.fatpart_embedding_export(handle, rows.ctypes)
        self._leaves = np.flatnonzero(~np.isnan(rows[:, 0]))
        self.points: Floats = frozen(rows[self._leaves])
        self.distortion: float = lib.fatpart_embedding_distortion(handle)
        self.input_distortion: float = lib.fatpart_embedding_input_distortion(handle)
        self.lower_bound: float = lib.fatpart_embedding_lower_bound(handle)

    def __len__(self) -> int:
        return len(self.points)

    @cached_property
    def labels(self) -> list[str]:
        """Each point's label, or ""."""
        label_of = lib.fatpart_ultrametric_label
        return [decode(label_of(self._tree, leaf)) for leaf in self._leaves.tolist()]

    def to_frame(self) -> DataFrame:
        """A row for each point, with the columns label, x1, x2 and so on."""
        import pandas

        axes = {f"x{i}": axis for i, axis in enumerate(self.points.T, 1)}
        return pandas.DataFrame({"label": self.labels, **axes})

    def plot(self, ax: Axes | None = None, *, labels: bool = True, **scatter: Any) -> Axes:
        """Draws the first two coordinates with Matplotlib, on `ax` or in a new figure.

        With `labels`, the points that have room are named. The other keywords, such as `c`, are
        those of Axes.scatter(). Returns the axes.
        """
        from ._drawing import draw_points

        return draw_points(self.points, self.labels if labels else [], ax, scatter)

    def _picture(self) -> dict[str, Any]:
        parents = np.empty(lib.fatpart_ultrametric_count(self._tree), np.int32)
        lib.fatpart_ultrametric_export(self._tree, parents.ctypes, None)
        label_of = lib.fatpart_ultrametric_label
        return {"title": root_title(parents, label_of, self._tree, self._file_name)}

    def _write(self, ctx: Context, writer: Handle) -> None:
        ctx.call(lib.fatpart_write_embedding, writer, self._handle)

    def __repr__(self) -> str:
        figures = f"{self.input_distortion:.3g}"
        if figures != f"{self.distortion:.3g}":
            figures += f" ({self.distortion:.3g} of the changed distances)"
        return (
            f"<fatpart.Embedding of {len(self):,} points in {self.points.shape[1]} dimensions: "
            f"distortion {figures}, lower bound {self.lower_bound:.3g}>"
        )


def _from_array(ctx: Context, data: Any, labels: Any) -> Handle:
    try:
        array = np.ascontiguousarray(data, np.float64)
    except (TypeError, ValueError) as error:
        raise Error(f"the distances are no array of numbers: {error}", _abi.ERROR_INPUT) from None
    if array.size == 0 or np.isscalar(data):
        raise Error("there are no distances", _abi.ERROR_INPUT)
    rows = len(array)
    make = lib.fatpart_ultrametric_from_matrix
    if array.ndim == 1 and math.isqrt(1 + 8 * rows) ** 2 == 1 + 8 * rows:
        leaves, layout = (1 + math.isqrt(1 + 8 * rows)) // 2, [_abi.MATRIX_CONDENSED]
    elif array.shape == (rows, rows) and (rows != _LINKAGE_COLUMNS or array[-1, -1] != rows + 1):
        leaves, layout = rows, [_abi.MATRIX_SQUARE]
        if is_pandas(data, "DataFrame"):
            names = as_texts(data.index, "the index"), as_texts(data.columns, "the columns")
            if names[0] != names[1] and sorted(names[0]) == sorted(names[1]):
                raise Error("the rows and the columns are in different orders", _abi.ERROR_INPUT)
            if labels is None:
                labels = names[is_pandas(data.index, "RangeIndex")]
    elif array.shape == (rows, _LINKAGE_COLUMNS) and np.all(array[:, :2] % 1 == 0):
        make, leaves, layout = lib.fatpart_ultrametric_from_linkage, rows + 1, []
    else:
        raise Error(
            f"an array of shape {array.shape} with these numbers is no linkage or distance matrix; "
            "for observations, give scipy.spatial.distance.pdist() of them and metric=True",
            _abi.ERROR_INPUT,
        )
    if labels is not None and len(labels) != leaves:
        raise Error(f"there are {len(labels)} labels for {leaves} points")
    texts = None if labels is None else Texts(as_texts(labels, "labels"))
    return ctx.make("ultrametric", make, leaves, array.ctypes, *layout, texts)


def embed(
    data: Any,
    dim: int = 2,
    *,
    metric: bool = False,
    labels: Any = None,
    method: Literal["refined", "fast", "paper"] = "refined",
    repair: bool = False,
    tolerance: float | None = None,
    effort: float | None = None,
    seed: int | None = None,
    threads: int = 0,
    **reading: Any,
) -> Embedding:
    """Places points so that their distances are near the given ones, and says how near.

    Parameters
    ----------
    data
        A SciPy linkage; distances, square or condensed as from pdist(); a square frame, whose index
        has the labels; or any file that `fatpart embed` reads, as a path, a file object or bytes.
    dim
        From 2 to 64.
    metric
        Embeds any distances as they are. Without it they must be those of a dendrogram or a dated
        tree, which is to say ultrametric.
    labels
        For an array: a name for each point.
    method
        "refined" is the best, and "fast" takes near-linear time.
    repair
        Changes the distances until they are ultrametric, and embeds those.
    tolerance
        How far the input may be from an ultrametric, as a share of its height: 1e-4 by default.
    effort, seed
        A factor on the work of "refined", and its seed.
    threads, **reading
        As for treemap().

    Examples
    --------
    >>> e = embed([[0, 1, 2.0, 2], [2, 3, 6.0, 3]], labels=["ash", "elm", "fir"])
    >>> e.points.shape, round(e.distortion, 2)
    ((3, 2), 1.0)
    """
    if isinstance(metric, str):
        raise Error(f"metric={metric!r}: it must be True or False, and the data be distances")
    _files.check_settings(reading, data)
    number = choose("method", method, methods(lib.fatpart_embed_name))
    ctx = Context(threads)
    lib.fatpart_context_set_metric(ctx, bool(metric))
    lib.fatpart_context_set_repair(ctx, bool(repair))
    if tolerance is not None:
        ctx.check(lib.fatpart_context_set_tolerance(ctx, tolerance))
    if not _files.is_file(data):
        distances, file_name = _from_array(ctx, data, labels), ""
    elif labels is None:
        reader = _files.Reader(ctx, data, reading)
        distances = reader.read("ultrametric", lib.fatpart_read_ultrametric)
        file_name = reader.file_name
    else:
        raise Error("labels= is for an array; a file has its own")
    if repair and (change := lib.fatpart_ultrametric_largest_change(distances)) > 0:
        note(f"changed distances by up to {change:.3g}; input_distortion is against the given ones")
    arguments = distances, int32("dim", dim), number, ctx.options(effort=effort, seed=seed)
    return Embedding(
        ctx.make("embedding", lib.fatpart_embedding_create, *arguments), dim, file_name
    )
