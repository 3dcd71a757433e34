"""Treemaps of round, convex cells with exact areas, and embeddings with a certificate.

>>> import fatpart
>>> m = fatpart.treemap(parents=[-1, 0, 0], values=[0, 3, 1], labels=["all", "a", "b"])
>>> m.weights
array([4., 3., 1.])
"""

from ._abi import lib as _lib
from ._boxes import Boxes, boxes
from ._calls import Error, Note
from ._embedding import Embedding, embed
from ._steps import Steps, steps
from ._treemap import Treemap, load, treemap

__all__ = [
    "Boxes",
    "Embedding",
    "Error",
    "Note",
    "Steps",
    "Treemap",
    "boxes",
    "embed",
    "load",
    "steps",
    "treemap",
]
__version__: str = _lib.fatpart_version().decode()

# Tracebacks, help() and pickles then use the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
