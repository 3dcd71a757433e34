"""What every result can do: be written in each of the library's formats."""

from __future__ import annotations

import json
import os
import shutil
from ctypes import string_at
from pathlib import Path
from typing import Any

from . import _abi
from ._abi import lib
from ._calls import Context, Error, Handle, choose, encode, int32, require

# A notebook's column is narrower than the library's default picture.
NOTEBOOK_SIDE = 640


def _set_up(writer: Handle, keyword: str, value: Any) -> None:
    if keyword == "size":
        status = lib.fatpart_writer_set_size(writer, *(int32(keyword, side) for side in value))
        require(status, keyword, value, "a width and a height from 16 to 100,000 pixels")
    elif keyword == "padding":
        require(lib.fatpart_writer_set_padding(writer, value), keyword, value, "from 0 to 1,000")
    elif keyword == "color":
        lib.fatpart_writer_set_color(writer, choose(keyword, value, _abi.COLORS))
    elif keyword == "unit":
        lib.fatpart_writer_set_unit(writer, choose(keyword, value, _abi.UNITS))
    elif keyword == "title":
        lib.fatpart_writer_set_title(writer, encode(str(value)))
    else:
        raise TypeError(f"unexpected keyword argument {keyword!r}")


def _replace(path: Path, content: bytes) -> None:
    """Replaces a file whole or not at all. A device or a pipe is written to."""
    if path.exists() and not path.is_file():
        path.write_bytes(content)
        return
    path = path.resolve()
    unfinished = path.with_name(f".fatpart-{os.urandom(6).hex()}")
    try:
        unfinished.write_bytes(content)
        if path.exists():
            shutil.copymode(path, unfinished)
        unfinished.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        unfinished.unlink(missing_ok=True)


class Document:
    def _write(self, ctx: Context, writer: Handle) -> None:
        raise NotImplementedError

    def _picture(self) -> dict[str, Any]:
        """The settings that the input implies."""
        raise NotImplementedError

    def _render(self, format: str, picture: dict[str, Any]) -> bytes:
        ctx = Context()
        pieces: list[bytes] = []

        def keep(_user: int, data: int, size: int) -> int:
            try:
                pieces.append(string_at(data, size))
            except MemoryError:
                return 1
            return 0

        callback = _abi.WRITE_FN(keep)
        number = choose("format", format, _abi.OUTPUT_FORMATS)
        writer = ctx.make("writer", lib.fatpart_writer_create, number, callback, None)
        writer.owner = callback
        for keyword, value in [*self._picture().items(), *picture.items()]:
            if value is not None:
                _set_up(writer, keyword, value)
        self._write(ctx, writer)
        return b"".join(pieces)

    def save(self, path: str | os.PathLike[str], format: str | None = None, **picture: Any) -> None:
        """Writes a file as the command would, whole or not at all.

        Parameters
        ----------
        path
            Its extension gives the format, unless `format` does.
        format
            "svg", "html", "json", "geojson" or "csv".
        **picture
            For SVG and HTML: `size=(width, height)` and `padding` in pixels, `title`,
            `color` ("branch", "depth", "aspect" or "value") and `unit` ("bytes" or "none").
        """
        target = Path(path).expanduser()
        format = format or target.suffix[1:].lower()
        if format not in _abi.OUTPUT_FORMATS:
            formats = ", ".join(_abi.OUTPUT_FORMATS)
            raise Error(f"{target}: the formats are {formats}; plot().figure.savefig() has others")
        _replace(target, self._render(format, picture))

    def to_html(self, **picture: Any) -> str:
        """A page to hover, zoom and search, which needs no network. The keywords are save()'s."""
        return self._render("html", picture).decode()

    def to_json(self) -> str:
        """Every node, with numbers that round-trip."""
        return self._render("json", {}).decode()


class Figure(Document):
    """A result that is one picture."""

    def to_svg(self, **picture: Any) -> str:
        """A picture. The keywords are save()'s."""
        return self._render("svg", picture).decode()

    def _repr_svg_(self) -> str | None:
        return self.to_svg(size=(NOTEBOOK_SIDE, NOTEBOOK_SIDE))

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """A GeoJSON FeatureCollection, for GeoPandas, Shapely, Altair and their kin."""
        return dict(json.loads(self._render("geojson", {})))
