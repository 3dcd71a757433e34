"""Calls into the library: their errors, notes, handles and interruption."""

from __future__ import annotations

import inspect
import re
import threading
import warnings
from collections.abc import Callable, Mapping, Sequence
from ctypes import byref, c_void_p
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from . import _abi
from ._abi import lib

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]

# The library's messages name the command's flags.
_KEYWORDS = {
    "--children": "children=",
    "--color-by": "color=",
    "--decimal": "decimal=",
    "--drop-negative": "drop_negative=True",
    "--encoding": "encoding=",
    "--from": "format=",
    "--group": "path=",
    "--id": "ids=",
    "--label": "labels=",
    "--max-label": "max_label=",
    "--max-nodes": "max_nodes=",
    "--max-points": "max_points=",
    "--metric": "metric=True",
    "--parent": "parents=",
    "--path-separator": "path_separator=",
    "--repair": "repair=True",
    "--separator": "separator=",
    "--time": "time= of fatpart.steps()",
    "--tolerance": "tolerance=",
    "--tree": "tree=",
    "--value": "values=",
    "--values": "branchvalues=",
}

_OPTION_RULES = {
    "aspect_limit": "at least 1",
    "effort": "above 0 and at most 1000",
    "epsilon": "above 0 and at most 1/3",
    "seed": "a whole number, not negative",
}

# Kinds of handle that take too little time to be worth cancelling.
_MADE_AT_ONCE = ("options", "polygon", "reader", "writer")


class Error(ValueError):
    """Bad input, or a failure in the library. `status` is a FATPART_ERROR_ code of fatpart.h."""

    def __init__(self, message: str, status: int = _abi.ERROR_ARGUMENT) -> None:
        super().__init__(message)
        self.status = status


class Note(UserWarning):
    """Something in the input was left out, or was read in one of several possible ways."""


def _with_keywords(message: str) -> str:
    flags = dict.fromkeys(re.findall(r"--[a-z-]+", message))
    hints = [f"{flag} is {_KEYWORDS[flag]}" for flag in flags if flag in _KEYWORDS]
    return f"{message} (in Python, {', '.join(hints)})" if hints else message


def note(message: str) -> None:
    """Warns, at the line that called into the package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(_with_keywords(message), Note, stacklevel=level)


def counted(count: int, one: str, many: str) -> str:
    return f"{count:,} {one if count == 1 else many}"


def choose(keyword: str, name: object, choices: Mapping[str, int]) -> int:
    if not isinstance(name, str) or name not in choices:
        raise Error(f"{keyword}={name!r} is none of {', '.join(map(repr, choices))}")
    return choices[name]


def methods(name_of: Callable[[int], bytes | None]) -> dict[str, int]:
    """The library's own list of methods."""
    found: dict[str, int] = {}
    while name := name_of(len(found) + 1):
        found[name.decode()] = len(found) + 1
    return found


def int32(keyword: str, value: object) -> int:
    """ctypes would drop the high bits in silence."""
    if not isinstance(value, int | np.integer) or not -(2**31) <= value < 2**31:
        raise Error(f"{keyword}={value!r} is not a whole number of 32 bits")
    return int(value)


def require(status: int, keyword: str, value: object, rule: str) -> None:
    """Checks a call that takes no context, and so leaves no message."""
    if status != 0:
        raise Error(f"{keyword}={value!r}: it must be {rule}", status)


def encode(text: str) -> bytes:
    return text.replace("\0", "\ufffd").encode(errors="replace")


def decode(text: bytes | None) -> str:
    return (text or b"").decode(errors="replace")


class Texts:
    """An array of C strings: all of `texts`, or those that `picks` index, with NULL for -1."""

    def __init__(self, texts: Sequence[str], picks: Ints | None = None) -> None:
        joined = "\0".join(["", *texts, ""]).encode(errors="replace")
        if joined.count(0) != len(texts) + 1:
            joined = b"\0".join([b"", *map(encode, texts), b""])
        self._bytes = np.frombuffer(joined, np.uint8)
        starts = np.flatnonzero(self._bytes == 0).astype(np.uintp)
        starts += np.uintp(self._bytes.ctypes.data + 1)
        starts[-1] = 0
        self._starts = starts[:-1] if picks is None else starts[picks]
        self._as_parameter_ = c_void_p(self._starts.ctypes.data)


class Handle:
    """A handle that is freed with this object, or that `owner` holds."""

    def __init__(self, kind: str | None, address: int | None = None, owner: object = None) -> None:
        self._as_parameter_ = c_void_p(address)
        self._free = kind and getattr(lib, f"fatpart_{kind}_free")
        self.owner = owner

    def __del__(self) -> None:
        if self._free:
            self._free(self._as_parameter_)

    def __reduce__(self) -> NoReturn:
        raise TypeError("only a Treemap can be pickled or copied; use the arrays, or save()")


class Context(Handle):
    """The context of one call into the package."""

    def __init__(self, threads: int = 0) -> None:
        super().__init__("context")
        if lib.fatpart_context_create(byref(self._as_parameter_)) != 0:
            raise MemoryError
        self.check(lib.fatpart_context_set_threads(self, int32("threads", threads)))

    def check(self, status: int) -> None:
        if status == 0:
            return
        message = decode(lib.fatpart_context_error(self) or lib.fatpart_status_text(status))
        if status == _abi.ERROR_NOT_ULTRAMETRIC and "--metric" not in message:
            message += " (metric=True embeds the distances as they are; repair=True mends them)"
        raise Error(_with_keywords(message), status)

    def call(self, function: Callable[..., int], *arguments: object) -> None:
        """Calls `function(ctx, *arguments)`, which Ctrl-C cancels.

        Python raises a signal's exception in the main thread, and ctypes would swallow it inside a
        callback. So the main thread only waits, and another makes the call.
        """
        if threading.current_thread() is not threading.main_thread():
            return self.check(function(self, *arguments))
        errors: list[Exception] = []
        stop, done = threading.Event(), threading.Event()
        progress = _abi.PROGRESS_FN(lambda _user, _fraction: stop.is_set())

        def work() -> None:
            lib.fatpart_context_set_progress(self, progress, None)
            try:
                self.check(function(self, *arguments))
            except Exception as error:
                errors.append(error)
            lib.fatpart_context_set_progress(self, None, None)
            done.set()

        try:
            threading.Thread(target=work, name="fatpart").start()
            while not done.wait(0.1):  # on Windows, a wait without a limit ignores Ctrl-C
                pass
        except BaseException:
            stop.set()  # the thread holds the arguments until it has seen this
            raise
        if errors:
            raise errors.pop()

    def make(self, kind: str, function: Callable[..., int], *arguments: object) -> Handle:
        """Calls `function(ctx, *arguments, &handle)`."""
        made = Handle(kind)
        if kind in _MADE_AT_ONCE:
            self.check(function(self, *arguments, byref(made._as_parameter_)))
        else:
            self.call(lambda *given: function(*given, byref(made._as_parameter_)), *arguments)
        return made

    def options(self, **settings: Any) -> Handle:
        """Makes options from the keywords that are not None."""
        made = self.make("options", lib.fatpart_options_create)
        for keyword, value in settings.items():
            if value is not None:
                wraps = keyword == "seed" and not 0 <= value < 2**64
                status = wraps or getattr(lib, f"fatpart_options_set_{keyword}")(made, value)
                require(int(status), keyword, value, _OPTION_RULES[keyword])
        return made
