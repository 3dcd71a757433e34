"""The library, and the part of fatpart.h and fatpart_io.h that the package uses."""

import sys
from ctypes import CDLL, CFUNCTYPE, c_char_p, c_double, c_int32, c_size_t, c_uint64, c_void_p
from pathlib import Path

ERROR_ARGUMENT = 1
ERROR_INPUT = 2
ERROR_NOT_ULTRAMETRIC = 8
FRAME_CONTAINER = -1
MATRIX_SQUARE = 1
MATRIX_CONDENSED = 2
COLUMN_ID = 1
COLUMN_PARENT = 2
COLUMN_LABEL = 3
COLUMN_VALUE = 4
COLUMN_GROUP = 5
COLUMN_CHILDREN = 6
COLUMN_COLOR = 7
COLUMN_TIME = 8
SEPARATOR_COLUMN = 1
SEPARATOR_PATH = 2
SEPARATOR_DECIMAL = 3
VALUES_AUTO = 0
VALUES_OWN = 1
VALUES_TOTAL = 2
VALUES_COUNT = 3
LIMIT_NODES = 1
LIMIT_LABEL = 2
LIMIT_POINTS = 3
UNIT_NONE = 0
UNIT_BYTES = 1


def _numbered(names: str) -> dict[str, int]:
    return {name: number for number, name in enumerate(names.split(), 1)}


INPUT_FORMATS = _numbered(
    "du paths csv json ncdu folded newick nexus linkage matrix listing outline"
)
OUTPUT_FORMATS = _numbered("json svg html geojson csv")
ENCODINGS = _numbered("utf-8 utf-16le utf-16be windows-1252")
COLORS = _numbered("branch depth aspect value")
UNITS = {"none": UNIT_NONE, "bytes": UNIT_BYTES}

PROGRESS_FN = CFUNCTYPE(c_int32, c_void_p, c_double)
WRITE_FN = CFUNCTYPE(c_int32, c_void_p, c_void_p, c_size_t)

_TYPES = {"i": c_int32, "u": c_uint64, "z": c_size_t, "d": c_double, "s": c_char_p, "p": c_void_p}

# A letter of _TYPES for each parameter, and after ">" for the result.
PROTOTYPES = {
    "boxes_create": "ppidp>i",
    "boxes_export": "ppp>i",
    "boxes_free": "p>",
    "boxes_tree": "p>p",
    "context_create": "p>i",
    "context_error": "p>s",
    "context_free": "p>",
    "context_set_metric": "pi>i",
    "context_set_progress": "ppp>i",
    "context_set_repair": "pi>i",
    "context_set_threads": "pi>i",
    "context_set_tolerance": "pd>i",
    "cut_name": "i>s",
    "embed_name": "i>s",
    "embedding_create": "ppiipp>i",
    "embedding_distortion": "p>d",
    "embedding_export": "pp>i",
    "embedding_free": "p>",
    "embedding_input_distortion": "p>d",
    "embedding_lower_bound": "p>d",
    "embedding_ultrametric": "p>p",
    "options_create": "pp>i",
    "options_free": "p>",
    "options_set_aspect_limit": "pd>i",
    "options_set_effort": "pd>i",
    "options_set_epsilon": "pd>i",
    "options_set_seed": "pu>i",
    "partition_create": "pppipp>i",
    "partition_export": "ppppzp>i",
    "partition_free": "p>",
    "partition_label_box": "piidp>i",
    "partition_label_circle": "piip>i",
    "partition_locate": "piddp>i",
    "partition_method": "p>i",
    "partition_tree": "p>p",
    "partition_update": "pppppp>i",
    "polygon_create": "pzpp>i",
    "polygon_free": "p>",
    "polygon_regular": "pip>i",
    "read_partition": "ppp>i",
    "read_polygon": "ppp>i",
    "read_steps": "ppp>i",
    "read_tree": "ppp>i",
    "read_ultrametric": "ppp>i",
    "reader_free": "p>",
    "reader_from_memory": "ppzsp>i",
    "reader_notes": "p>s",
    "reader_set_column": "pis>i",
    "reader_set_drop_negative": "pi>i",
    "reader_set_encoding": "pi>i",
    "reader_set_format": "pi>i",
    "reader_set_limit": "pii>i",
    "reader_set_separator": "pii>i",
    "reader_set_tree": "pi>i",
    "reader_set_values": "pi>i",
    "reader_unit": "p>i",
    "status_text": "i>s",
    "steps_count": "p>z",
    "steps_free": "p>",
    "steps_time": "pz>s",
    "steps_tree": "pz>p",
    "tree_color_name": "p>s",
    "tree_count": "p>i",
    "tree_exclude": "ppzpp>i",
    "tree_export": "pppp>i",
    "tree_export_colors": "ppp>i",
    "tree_export_labels": "pp>i",
    "tree_free": "p>",
    "tree_from_labelled_parents": "pipppp>i",
    "tree_label": "pi>s",
    "tree_match": "pppp>i",
    "tree_prune": "ppiip>i",
    "tree_with_colors": "ppsppp>i",
    "ultrametric_count": "p>i",
    "ultrametric_export": "ppp>i",
    "ultrametric_free": "p>",
    "ultrametric_from_linkage": "pippp>i",
    "ultrametric_from_matrix": "pipipp>i",
    "ultrametric_label": "pi>s",
    "ultrametric_largest_change": "p>d",
    "version": ">s",
    "write_boxes": "ppp>i",
    "write_embedding": "ppp>i",
    "write_partition": "ppp>i",
    "write_steps": "ppzpp>i",
    "writer_create": "pippp>i",
    "writer_free": "p>",
    "writer_set_color": "pi>i",
    "writer_set_padding": "pd>i",
    "writer_set_size": "pii>i",
    "writer_set_title": "ps>i",
    "writer_set_unit": "pi>i",
}

_FILE = {"win32": "libfatpart.dll", "darwin": "libfatpart.dylib"}.get(sys.platform, "libfatpart.so")
lib = CDLL(str(Path(__file__).with_name(_FILE)))

for _name, _prototype in PROTOTYPES.items():
    _parameters, _result = _prototype.split(">")
    _function = getattr(lib, f"fatpart_{_name}")
    _function.argtypes = [_TYPES[letter] for letter in _parameters]
    _function.restype = _TYPES.get(_result)
