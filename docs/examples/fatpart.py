"""Treemaps and embeddings from libfatpart, through ctypes and NumPy. Copy it into your project."""

from collections.abc import Iterator
from contextlib import contextmanager
from ctypes import CDLL, byref, c_char_p, c_double, c_size_t, c_void_p
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

CUT_BEST = 3
EMBED_REFINED = 3

lib = CDLL("libfatpart.so.1")
lib.fatpart_context_error.restype = c_char_p
lib.fatpart_embedding_distortion.restype = c_double
lib.fatpart_embedding_lower_bound.restype = c_double


class Embedding(NamedTuple):
    points: NDArray[np.float64]
    distortion: float
    lower_bound: float


@contextmanager
def handle(kind: str, maker: str, *args: object) -> Iterator[c_void_p]:
    """Calls fatpart_<kind>_<maker>, whose first argument is the context, and frees the result."""
    made = c_void_p()
    if lib[f"fatpart_{kind}_{maker}"](*args, byref(made)) != 0:
        raise ValueError(lib.fatpart_context_error(args[0]).decode() if args else "out of memory")
    try:
        yield made
    finally:
        lib[f"fatpart_{kind}_free"](made)


def treemap(parents: ArrayLike, weights: ArrayLike) -> list[NDArray[np.float64]]:
    """Returns each node's cell in the unit square, as rows of x, y. The root's parent is -1."""
    ids, own = np.ascontiguousarray(parents, np.int32), np.ascontiguousarray(weights, np.float64)
    if ids.ndim != 1 or ids.shape != own.shape:
        raise ValueError("give one parent and one weight for each node")
    with (
        handle("context", "create") as ctx,
        handle("tree", "from_parents", ctx, len(ids), ids.ctypes, own.ctypes) as tree,
        handle("partition", "create", ctx, tree, None, CUT_BEST, None) as cells,
    ):
        count = c_size_t()
        lib.fatpart_partition_export(cells, None, None, None, count, byref(count))
        offsets, xy = np.empty(len(ids) + 1, np.int64), np.empty((count.value, 2))
        lib.fatpart_partition_export(cells, offsets.ctypes, None, xy.ctypes, count, byref(count))
    return np.split(xy, offsets[1:-1])


def embed(linkage: ArrayLike, dim: int = 2) -> Embedding:
    """Returns a point for each observation of a SciPy linkage, near its cophenetic distances."""
    rows = np.ascontiguousarray(linkage, np.float64)
    if rows.shape[1:] != (4,):
        raise ValueError("a linkage has four columns")
    leaves = len(rows) + 1
    with (
        handle("context", "create") as ctx,
        handle("ultrametric", "from_linkage", ctx, leaves, rows.ctypes, None) as metric,
        handle("embedding", "create", ctx, metric, dim, EMBED_REFINED, None) as made,
    ):
        points = np.empty((lib.fatpart_ultrametric_count(metric), dim))
        lib.fatpart_embedding_export(made, points.ctypes)
        distortion = lib.fatpart_embedding_distortion(made)
        return Embedding(points[:leaves], distortion, lib.fatpart_embedding_lower_bound(made))
