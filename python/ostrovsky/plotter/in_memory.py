"""A run that is a Dataset."""

import json
from typing import Any, Mapping, Optional

import numpy as np
import xarray as xr

from .results import Array, BadResults, Run, Snapshots

DIAGNOSTICS = ("t", "mass", "energy", "hamiltonian")
ORDER = ("time", "y", "x", "probe", "level", "track_x", "track_level", "track_map_latitude")


def in_order(data: xr.Dataset, dimension: str) -> xr.Dataset:
    """With the dimensions as the files have them, also one from which a single entry was chosen."""
    if dimension not in data.dims:
        names = ["u", "time"] if dimension == "time" else [str(name) for name in data.variables
                                                           if name != "time"]
        data = data.drop_vars(names).assign({
            name: data[name].variable.set_dims((dimension, *data[name].dims)) for name in names})
    return data.transpose(*ORDER, ..., missing_dims="ignore")


class RunDataset(Run):
    def __init__(self, data: xr.Dataset, moorings: Optional[xr.Dataset]) -> None:
        if "summary" not in data.attrs or any(name not in data for name in ("u", *DIAGNOSTICS)):
            raise BadResults("This Dataset is not the whole result of a run.")
        self.start = data.t.values.min()
        self.data = data = in_order(data, "time")
        self.moorings = None if moorings is None else in_order(moorings, "probe")
        super().__init__(json.loads(data.attrs["summary"]), Snapshots(
            {name: self.seconds(data[name]) for name in ("x", "y", "time", "u", "depth")
             if name in data and (name != "y" or name in data.dims)}))

    def with_prefix(self, prefix: str) -> dict[str, Array]:
        return {str(name).removeprefix(prefix): self.seconds(self.data[name])
                for name in self.data.variables if str(name).startswith(prefix)}

    def table(self, name: str) -> Optional[dict[str, Array]]:
        if name == "diagnostics":
            return {column: self.seconds(self.data[column]) for column in DIAGNOSTICS}
        if name == "mesh":
            return self.with_prefix("mesh_") or None
        if self.moorings is None:
            return None
        return {"t": self.seconds(self.moorings.time)} | {
            " ".join(f"{axis}={float(self.moorings[axis][probe])!r}" for axis in "xy"
                     if axis in self.moorings): u
            for probe, u in enumerate(self.moorings.u.transpose("probe", ...).values)}

    def arrays(self, name: str) -> Optional[Mapping[str, Any]]:
        if name == "track":
            return self.with_prefix("track_") or None
        if self.moorings is None or "level" not in self.moorings.dims:
            return None
        return {str(array): self.seconds(self.moorings[array])
                for array in self.moorings.variables}

    def seconds(self, array: xr.DataArray) -> Array:
        """The values; but dates, which a saved Dataset has when it is opened, from the start on."""
        values = np.atleast_1d(array.values)
        is_date = values.dtype.kind == "M"
        return (values - self.start) / np.timedelta64(1, "s") if is_date else values
