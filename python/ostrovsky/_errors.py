"""The errors and the warning."""

from typing import Optional

import xarray as xr


class Error(Exception):
    """The base of this module's errors. The message names the cause and, if known, the remedy."""

    __module__ = "ostrovsky"


class InputError(Error, ValueError):
    """The case cannot be run. `parameter` is the key at fault, if there is a single one."""

    __module__ = "ostrovsky"
    parameter: Optional[str] = None


class ComputationError(Error, RuntimeError):
    """A step failed. `results` holds the run up to the last good one."""

    __module__ = "ostrovsky"
    results: Optional[xr.Dataset] = None


class OutputError(Error, OSError):
    """A file could not be written."""

    __module__ = "ostrovsky"


class OstrovskyWarning(UserWarning):
    """The answer may be wrong, or the case was changed to make it solvable."""

    __module__ = "ostrovsky"


def refusal(key: str, reason: str) -> InputError:
    error = InputError(f"{key}: {reason}")
    error.parameter = key
    return error
