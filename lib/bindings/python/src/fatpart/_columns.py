"""Columns of any table, as numbers or labels. pandas is used only if the caller has loaded it."""

from __future__ import annotations

import datetime
import sys
from collections.abc import Mapping
from typing import Any, NamedTuple, cast

import numpy as np

from . import _abi
from ._calls import Error, Floats, Ints


class Labels(NamedTuple):
    """Row i has the value `values[codes[i]]`, which reads as `texts[codes[i]]`; -1 is missing."""

    codes: Ints
    texts: list[str]
    values: list[Any]

    def take(self, rows: Any) -> Labels:
        return self._replace(codes=self.codes[rows])


def is_pandas(value: object, *kinds: str) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, tuple(getattr(pandas, kind) for kind in kinds))


def is_array(value: object) -> bool:
    return hasattr(value, "__len__") and not isinstance(value, str | bytes | Mapping)


def column_names(table: Any) -> list[Any] | None:
    """Those of a frame, an Arrow table, a structured array, a dict of columns or a list of rows."""
    if isinstance(table, Mapping):
        return list(table)
    if isinstance(table, list | tuple) and all(isinstance(row, Mapping) for row in table):
        return list(dict.fromkeys(key for row in table for key in row))
    if isinstance(table, np.ndarray):
        return list(table.dtype.names) if table.dtype.names else None
    names = getattr(table, "column_names", getattr(table, "columns", None))
    return None if names is None else list(names)


def column(table: Any, keyword: str, given: Any) -> Any:
    """The column or level of the index that `given` names, or else `given` itself."""
    if is_array(given) and not isinstance(given, tuple):
        return given
    names = column_names(table) or []
    levels = table.index.names if is_pandas(table, "DataFrame") else []
    if given in names:
        return (
            [row.get(given) for row in table] if isinstance(table, list | tuple) else table[given]
        )
    if given in levels:
        return table.index.get_level_values(given)
    if is_array(given):
        return given
    known = f"the columns are {', '.join(map(repr, names))}" if names else "there is no table"
    raise Error(f"{keyword}={given!r} names no column; {known}")


def text_of(value: Any) -> str:
    """A missing value reads as "". A gap turns whole numbers into floats, which is undone."""
    if value is None or (type(value).__name__ in ("NAType", "NaTType")) or value != value:
        return ""
    if (
        isinstance(value, float | np.floating)
        and float(value).is_integer()
        and abs(float(value)) < 2**53
    ):
        return str(int(value))
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return str(value.date())
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)


def _to_list(values: Any) -> list[Any]:
    if isinstance(values, np.ndarray) and values.dtype.kind == "M":
        values = values.astype("datetime64[us]")  # finer ones would become integers
    for method in ("tolist", "to_list", "to_pylist"):
        if hasattr(values, method):
            return cast(list[Any], getattr(values, method)())
    return list(values)


def _require_flat(values: Any, keyword: str) -> None:
    if getattr(values, "ndim", 1) != 1:
        raise Error(f"{keyword} must be one column, but its shape is {values.shape}")


def as_labels(values: Any, keyword: str) -> Labels:
    _require_flat(values, keyword)
    try:
        if is_pandas(values, "Series", "Index", "Categorical"):
            plain = np.asarray(values) if values.dtype == object else values  # or pandas 1 warns
            codes, uniques = sys.modules["pandas"].factorize(plain)
            distinct = _to_list(uniques)
        else:
            seen: dict[object, int] = {}
            codes = [seen.setdefault(value, len(seen)) for value in _to_list(values)]
            distinct = list(seen)
    except TypeError as error:
        raise Error(f"{keyword} has a value that cannot be a label: {error}") from None
    texts = distinct if set(map(type, distinct)) == {str} else list(map(text_of, distinct))
    codes = np.asarray(codes, np.intp)
    if not all(texts):
        codes = np.where(np.array([*map(bool, texts), False])[codes], codes, -1)
    return Labels(codes, texts, distinct)


def as_texts(values: Any, keyword: str) -> list[str]:
    _require_flat(values, keyword)
    return [text_of(value) for value in _to_list(values)]


def is_numeric(values: Any) -> bool:
    """Whether a column holds quantities: truth values, categoricals and text do not."""
    dtype = getattr(values, "dtype", None)
    kind = getattr(dtype, "kind", "O")
    if kind != "O" or str(dtype).lower().startswith("categor"):
        return kind in "iuf"
    present = [value for value in _to_list(values) if text_of(value)]
    return all(hasattr(v, "__float__") and not isinstance(v, bool | np.bool_) for v in present)


def as_numbers(values: Any, keyword: str) -> Floats:
    """A missing value becomes NaN, and a duration its seconds."""
    _require_flat(values, keyword)
    kind = getattr(getattr(values, "dtype", None), "kind", "O")
    if kind in "iufb" and isinstance(values.dtype, np.dtype):
        floats, is_masked = values.astype(np.float64), isinstance(values, np.ma.MaskedArray)
        return np.asarray(floats.filled(np.nan) if is_masked else floats)
    if kind == "m":
        return np.asarray(np.asarray(values) / np.timedelta64(1, "s"), np.float64)
    listed = _to_list(values)
    numbers = np.empty(len(listed))
    for row, value in enumerate(listed):
        try:
            numbers[row] = float(value)
        except (TypeError, ValueError, OverflowError):
            if text_of(value):
                message = f"row {row} of {keyword} is {value!r}, which is no number"
                raise Error(message, _abi.ERROR_INPUT) from None
            numbers[row] = np.nan
    return numbers
