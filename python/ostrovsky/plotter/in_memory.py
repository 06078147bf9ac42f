"""A run that is a Dataset."""

import json
from typing import Any, Mapping, Optional

import numpy as np
import xarray as xr

from .results import Array, BadResults, Run, Snapshots

DIAGNOSTICS = ("t", "mass", "energy", "hamiltonian")


class RunDataset(Run):
    def __init__(self, data: xr.Dataset, moorings: Optional[xr.Dataset]) -> None:
        if "summary" not in data.attrs or any(name not in data for name in ("u", *DIAGNOSTICS)):
            raise BadResults("This Dataset is not the whole result of a run.")
        if "time" not in data.dims:
            data = data.assign(u=data.u.expand_dims("time"))
        self.data, self.moorings = data, moorings
        super().__init__(json.loads(data.attrs["summary"]), Snapshots(
            {name: seconds(data[name]) for name in ("x", "y", "time", "u", "depth")
             if name in data and (name != "y" or name in data.dims)}))

    def with_prefix(self, prefix: str) -> dict[str, Array]:
        return {str(name).removeprefix(prefix): seconds(self.data[name])
                for name in self.data.variables if str(name).startswith(prefix)}

    def table(self, name: str) -> Optional[dict[str, Array]]:
        if name == "diagnostics":
            return {column: seconds(self.data[column]) for column in DIAGNOSTICS}
        if name == "mesh":
            return self.with_prefix("mesh_") or None
        if self.moorings is None or "probe" not in self.moorings.dims:
            return None
        return {"t": seconds(self.moorings.time)} | {
            " ".join(f"{axis}={float(self.moorings[axis][probe])!r}" for axis in "xy"
                     if axis in self.moorings): u
            for probe, u in enumerate(self.moorings.u.transpose("probe", ...).values)}

    def arrays(self, name: str) -> Optional[Mapping[str, Any]]:
        if name == "track":
            return self.with_prefix("track_") or None
        if self.moorings is None or not {"level", "probe"} <= set(self.moorings.dims):
            return None
        return {str(array): seconds(self.moorings[array]) for array in self.moorings.variables}


def seconds(array: xr.DataArray) -> Array:
    """The values; but dates, which a saved Dataset has when it is opened, from the first on."""
    values = array.values
    return (values - values[0]) / np.timedelta64(1, "s") if values.dtype.kind == "M" else values
