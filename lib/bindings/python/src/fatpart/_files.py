"""Files and nested data, which the library's reader reads."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from . import _abi
from ._abi import lib
from ._calls import Context, Error, Handle, choose, decode, encode, int32, note, require

_CHARACTERS = {
    "separator": _abi.SEPARATOR_COLUMN,
    "path_separator": _abi.SEPARATOR_PATH,
    "decimal": _abi.SEPARATOR_DECIMAL,
}
_LIMITS = {
    "max_nodes": _abi.LIMIT_NODES,
    "max_label": _abi.LIMIT_LABEL,
    "max_points": _abi.LIMIT_POINTS,
}
SETTINGS = ("format", "encoding", "children", "tree", *_CHARACTERS, *_LIMITS)


def is_file(source: object) -> bool:
    if isinstance(source, str | os.PathLike | bytes | bytearray):
        return True
    return callable(getattr(source, "read", None))  # a frame may have a column of that name


def check_settings(settings: Mapping[str, object], source: object) -> None:
    for keyword in settings:
        if keyword not in SETTINGS:
            hint = "; it is one of save()" if keyword in ("title", "size", "padding") else ""
            raise TypeError(f"unexpected keyword argument {keyword!r}{hint}")
        if not is_file(source) and not isinstance(source, Mapping | list):
            raise Error(f"{keyword}= says how to read a file, and this is none")


def _plain(value: Any) -> object:
    """What JSON takes in place of NumPy's values, decimals, dates and the like."""
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    return float(value) if hasattr(value, "__float__") else str(value)


class Reader:
    """A path, a file object, the bytes of a file, or anything else as the JSON that it is."""

    def __init__(self, ctx: Context, source: Any, settings: Mapping[str, Any]) -> None:
        self.ctx = ctx
        self.file_name = ""
        content: str | bytes
        if isinstance(source, str | os.PathLike):
            content, name = Path(source).expanduser().read_bytes(), os.fspath(source)
            self.file_name = Path(source).name
        elif is_file(source):
            content = bytes(source) if isinstance(source, bytes | bytearray) else source.read()
            name = str(getattr(source, "name", "data"))
        else:
            content, name = json.dumps(source, default=_plain, indent=0), "data"
            settings = {"format": "json", **settings}
        data = content.encode(errors="replace") if isinstance(content, str) else content
        self.handle = ctx.make(
            "reader", lib.fatpart_reader_from_memory, data, len(data), encode(name)
        )
        self.handle.owner = data
        for keyword, value in settings.items():
            if value is not None:
                self._set(keyword, value)

    def _set(self, keyword: str, value: Any) -> None:
        reader = self.handle
        if keyword == "format":
            lib.fatpart_reader_set_format(reader, choose(keyword, value, _abi.INPUT_FORMATS))
        elif keyword == "encoding":
            lib.fatpart_reader_set_encoding(reader, choose(keyword, value, _abi.ENCODINGS))
        elif keyword == "children":
            self.pick(keyword, _abi.COLUMN_CHILDREN, value)
        elif keyword == "tree":
            status = lib.fatpart_reader_set_tree(reader, int32(keyword, value))
            require(status, keyword, value, "a number from 1")
        elif keyword in _LIMITS:
            status = lib.fatpart_reader_set_limit(reader, _LIMITS[keyword], int32(keyword, value))
            require(status, keyword, value, "above 0")
        else:
            character = ord(value) if isinstance(value, str) and len(value) == 1 else -1
            status = lib.fatpart_reader_set_separator(reader, _CHARACTERS[keyword], character)
            rule = '"." or ","' if keyword == "decimal" else "one ASCII character"
            require(status, keyword, value, rule)

    def pick(self, keyword: str, role: int, name: object) -> None:
        if name is not None:
            if not isinstance(name, str | int):
                raise Error(f"for a file or nested data, {keyword}= must name a column or a key")
            status = lib.fatpart_reader_set_column(self.handle, role, encode(str(name)))
            require(status, keyword, name, "a name of 1 to 255 bytes, in a path of at most 32")

    def read(self, kind: str, function: Callable[..., int]) -> Handle:
        made = self.ctx.make(kind, function, self.handle)
        for line in decode(lib.fatpart_reader_notes(self.handle)).split("\n")[:-1]:
            note(line)
        return made
