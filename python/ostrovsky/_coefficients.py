"""The coefficients of the equation for a cast."""

import json
import warnings
from typing import Any, Optional, Union

import xarray as xr

from . import _core
from ._errors import OstrovskyWarning, refusal
from ._values import as_number, as_value


class Coefficients(dict[str, Any]):
    """depth, speed, alpha, beta, gamma, cubic and rossby_radius, in SI units."""

    __module__ = "ostrovsky"
    notes: str
    """How the cast was understood."""
    _cast: dict[str, Any]

    @property
    def profile(self) -> xr.Dataset:
        """The density, N² and the mode φ against depth."""
        units = {"density": "kg m-3", "n2": "s-2", "phi": "1"}
        return xr.Dataset({name: ("depth", self._cast[name], {"units": unit})
                           for name, unit in units.items()},
                          {"depth": ("depth", self._cast["depth"], {"units": "m"})})


def coefficients(cast: Any, *, latitude: Optional[float] = None, depth: Optional[float] = None,
                 mode: int = 1, current: Any = None, at: Optional[tuple[float, float]] = None,
                 columns: Any = None, station: Union[str, int, None] = None,
                 time: Union[str, int, None] = None, salinity: Optional[float] = None,
                 salinity_file: Any = None, top: Optional[float] = None) -> Coefficients:
    """Solves for a vertical mode, as `ostrovsky coefficients` does with the same options.

    cast: a path, a mapping of columns, a DataFrame or a Dataset; with `at`, a grid.
    latitude: in degrees. Without it, and without one in the cast, there is no rotation.
    depth: of the water; by default that of the cast.
    current: in m/s: a number, a function or expression of depth, or a table.
    at: the longitude and latitude in a grid.
    columns, station, time, salinity, salinity_file, top: say what the cast leaves open.
    """
    if cast is None or callable(cast):
        raise refusal("cast", f"Expected a path or a table, not {type(cast).__name__}.")
    files = {"cast": cast, "current": current, "salinity_file": salinity_file}
    words = {"at": at, "columns": columns, "station": station, "time": time}
    for key, value in (words | {"salinity_file": salinity_file}).items():
        if callable(value):
            raise refusal(key, "It cannot be a function.")
    numbers = {"latitude": latitude, "depth": depth, "mode": mode, "salinity": salinity, "top": top}
    report = _core.coefficients(
        [as_value(key, value, key in files) for key, value in (files | words).items()],
        {key: as_number(key, value) for key, value in numbers.items() if value is not None})
    for message in report["warnings"]:
        warnings.warn(message, OstrovskyWarning, stacklevel=2)
    result = Coefficients(json.loads(report["values"]))
    result.notes, result._cast = report["notes"], json.loads(report["cast"])
    return result
