"""A caller's values as the assignments of a parameter file."""

import datetime
import functools
import math
import numbers
import os
import re
from typing import Any, Callable, Iterator, Mapping, NamedTuple, Optional, Union

import numpy as np
import pandas as pd
import xarray as xr

from ._errors import InputError, refusal
from ._functions import bind
from ._tables import as_file, is_table

FilePath = Union[str, "os.PathLike[str]"]
Changes = Mapping[str, Any]

LISTS = ("probes", "track", "formats", "columns", "at")


class Value(NamedTuple):
    key: bytes
    text: bytes = b""
    contents: Optional[bytes] = None
    bind: Optional[Callable[[list[str]], Any]] = None


def encoded(key: str, text: Any) -> bytes:
    try:
        result = os.fsencode(text)
    except (TypeError, UnicodeError):
        raise refusal(key, f"Expected text or a path, not {ascii(text)[:60]}.") from None
    if b"\0" in result:
        raise refusal(key, "The text has a null character.")
    return result


def require_plain_units(key: str, value: Any) -> None:
    unit = value.attrs.get("units", "1") if isinstance(value, xr.DataArray) else "1"
    if not re.fullmatch(r"1?|m|s|m/s|m s-1|met(er|re)s?|seconds?|deg.*|psu", str(unit), re.I):
        raise refusal(key, f"The value is in '{unit}'. Give it in metres and seconds.")


def as_number(key: str, value: Any) -> float:
    require_plain_units(key, value)
    if isinstance(value, (np.ndarray, xr.DataArray)) and value.ndim == 0:
        value = np.asarray(value)[()]
    if isinstance(value, (datetime.timedelta, np.timedelta64)) and re.search(
            "end|step|interval|until", key, re.I):
        value = pd.Timedelta(value) / pd.Timedelta(seconds=1)
    if not isinstance(value, numbers.Real) or isinstance(value, np.timedelta64):
        raise refusal(key, f"Expected a number, not {type(value).__name__} {repr(value)[:40]}.")
    try:
        number = float(value)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise refusal(key, f"{number} is not finite.".replace("nan", "NaN"))
    return number


def as_word(key: str, value: Any) -> str:
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    return repr(as_number(key, value)).removesuffix(".0")


def is_sequence(value: Any) -> bool:
    return isinstance(value, (list, tuple, range, set, pd.Series, pd.Index)) or (
        isinstance(value, (np.ndarray, xr.DataArray)) and value.ndim > 0)


def as_text(key: str, value: Any) -> str:
    name = key.rpartition("/")[2].strip().lower()
    if isinstance(value, Mapping) and name.endswith(("constants", "columns")):
        return ", ".join(f"{item}={as_word(key, given)}" for item, given in value.items())
    if name == "track" and isinstance(value, (Mapping, pd.DataFrame)):
        places = [value[title] for start in ("lon", "lat") for title in value
                  if str(title).lower().startswith(start)]
        if len(places) != 2 or not np.shape(places[0]) == np.shape(places[1]) != ():
            raise refusal(key, "Expected the columns longitude and latitude, of one length.")
        value = list(zip(*places))
    if is_sequence(value) and name.split(" ")[-1] in LISTS:
        require_plain_units(key, value)
        if all(is_sequence(item) and len(item) == 2 for item in value):
            return "; ".join(", ".join(as_word(key, part) for part in item) for item in value)
        return ", ".join(as_word(key, item) for item in value)
    if is_sequence(value) or isinstance(value, (Mapping, pd.DataFrame)):
        raise refusal(key, f"It takes one value, not a {type(value).__name__}. Samples go to a "
                      "parameter that takes a file, with their places: such as 'Initial "
                      "condition/File': {'x': x, 'u': u}.")
    return as_word(key, value)


def as_value(key: str, value: Any, takes_file: bool) -> Value:
    name = encoded(ascii(key), key)
    if value is None:
        return Value(name)
    if takes_file and is_table(value) and getattr(value, "ndim", 1) > 0:
        return Value(name, contents=as_file(key, value))
    if callable(value):
        return Value(name, bind=functools.partial(bind, key, value))
    return Value(name, encoded(key, as_text(key, value)))


def flat_items(changes: Any, section: str = "") -> Iterator[tuple[str, Any]]:
    """{"Time": {"End": 1}} means {"Time/End": 1}."""
    if not isinstance(changes, Mapping):
        raise InputError("Expected a mapping such as {'Time/End': 10}, not "
                         f"{type(changes).__name__} {repr(changes)[:40]}.")
    for key, value in changes.items():
        if not isinstance(key, str):
            raise InputError(f"A key must be text such as 'Time/End', not {repr(key)[:40]}.")
        if isinstance(value, Mapping) and not section and "/" not in key and (
                key.strip().lower() != "constants"):
            yield from flat_items(value, key + "/")
        else:
            yield section + key, value


class Case:
    def __init__(self, case: Union[FilePath, Changes], changes: Optional[Changes]) -> None:
        self.file: Optional[bytes] = None
        items: list[tuple[str, Any]] = []
        if isinstance(case, (str, os.PathLike)):
            self.file = encoded("case", case)
        elif isinstance(case, Mapping):
            items = [("Domain/Cells", "automatic"), *flat_items(case)]
        else:
            raise InputError("A case is the path of a parameter file or a mapping, not "
                             f"{type(case).__name__} {repr(case)[:40]}.")
        items += flat_items({} if changes is None else changes)
        given = {key.lower(): value for key, value in items}
        if given.get("initial condition/file") is not None:
            items.insert(0, ("Initial condition/Type", "file"))
        self.directory: Optional[FilePath] = given.get("output/directory")
        self.values = [as_value(key, value, key.strip().lower().endswith("file"))
                       for key, value in items]
