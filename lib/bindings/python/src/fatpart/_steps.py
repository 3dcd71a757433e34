"""Treemaps through time."""

from __future__ import annotations

import html
from collections.abc import Iterator, Sequence
from ctypes import c_void_p
from typing import Any, overload

from . import _abi
from ._abi import lib
from ._calls import Context, Error, Handle, Texts
from ._document import NOTEBOOK_SIDE, Document
from ._source import Source
from ._treemap import Engine, Method, Treemap, lay_out


class Steps(Document, Sequence[Treemap]):
    """A treemap for each of `times`, each an update of the one before. steps() makes them.

    It is saved as HTML, with a slider, or as JSON.
    """

    def __init__(self, times: list[str], maps: list[Treemap]) -> None:
        self._times = times
        self._maps = maps

    @property
    def times(self) -> list[str]:
        """The name of each step, from the earliest."""
        return list(self._times)

    def __len__(self) -> int:
        return len(self._maps)

    def __iter__(self) -> Iterator[Treemap]:
        return iter(self._maps)

    @overload
    def __getitem__(self, index: int | str) -> Treemap: ...
    @overload
    def __getitem__(self, index: slice) -> Steps: ...
    def __getitem__(self, index: int | str | slice) -> Treemap | Steps:
        """A step by its position or by its name, or a run of steps."""
        if isinstance(index, slice):
            return Steps(self._times[index], self._maps[index])
        if isinstance(index, str):
            return dict(zip(self._times, self._maps, strict=True))[index]
        return self._maps[index]

    def _picture(self) -> dict[str, Any]:
        return self._maps[0]._picture() if self._maps else {}

    def _write(self, ctx: Context, writer: Handle) -> None:
        handles = (c_void_p * len(self))(*(each._handle._as_parameter_ for each in self._maps))
        writer.owner = writer.owner, self._maps
        ctx.call(lib.fatpart_write_steps, writer, len(self), Texts(self._times), handles)

    def _repr_html_(self) -> str:
        page = html.escape(self.to_html())
        return (
            f'<iframe sandbox="allow-scripts allow-downloads" width="100%" '
            f'height="{NOTEBOOK_SIDE}" style="border: 0" srcdoc="{page}"></iframe>'
        )

    def __repr__(self) -> str:
        span = f", from {self._times[0]} to {self._times[-1]}" if self._times else ""
        return f"<fatpart.Steps: {len(self):,} treemaps{span}>"


def steps(
    data: Any = None,
    *,
    time: Any = None,
    values: Any = None,
    method: Method = "round",
    container: Any = None,
    aspect_limit: float | None = None,
    effort: float | None = None,
    seed: int | None = None,
    epsilon: float | None = None,
    threads: int = 0,
    **keywords: Any,
) -> Steps:
    """Lays a table out once for each step in time, so that cells keep their places.

    Parameters
    ----------
    time
        For a long table: the column that says which step a row belongs to. Numbers and dates are
        sorted, a categorical has its own order, and other text stays in the order of the table.
    values
        For a wide table: a range of columns such as "1962..2020" or, but for a file, a list.
    aspect_limit
        As for Treemap.update().
    data, method, container, effort, seed, epsilon, threads, **keywords
        As for treemap().
    """
    ctx = Context(threads)
    source = Source(data).changed(time=time, values=values, **keywords)
    one_step = source.changed(data=None, time=None, values=None if time is None else values)
    times: list[str] = []
    maps: list[Treemap] = []
    for name, tree in source.steps(ctx):
        times.append(name)
        if maps:
            maps.append(maps[-1]._followed_by(ctx, tree, one_step, aspect_limit))
        else:
            engine = Engine(threads, effort, seed, epsilon)
            maps.append(lay_out(ctx, tree, one_step, engine, method, container))
    if not maps:
        raise Error("no step has any weight", _abi.ERROR_INPUT)
    return Steps(times, maps)
