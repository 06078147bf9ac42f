"""The results of a run as one Dataset, and the parts of it that are files of their own."""

import json
from typing import Any, Mapping

import xarray as xr

from ._errors import InputError

# Names that the moorings share with the snapshots.
OF_PROBES = {name: f"probe_{name}"
             for name in ("time", "x", "y", "u", "depth", "longitude", "latitude")}
OF_MOORINGS = ("current", "vertical_velocity", "density")
COORDINATES = ("time", "x", "y", "t", "longitude", "latitude", "probe", "probe_time", "probe_x",
               "probe_y", "probe_depth", "probe_longitude", "probe_latitude")


def attributes_of(summary: Mapping[str, Any]) -> dict[str, Any]:
    """Flat, as in sweep.csv, so that the Dataset can be saved."""
    flat = {}
    for name, value in summary.items():
        if isinstance(value, dict):
            flat.update({f"{name}_{inner}": number for inner, number in value.items()})
        elif value is not None and name != "probes":
            flat[name] = int(value) if isinstance(value, bool) else value
    return flat


def as_dataset(results: Mapping[str, Any]) -> xr.Dataset:
    summary = json.loads(results["summary"])
    variables = dict(results["solution"])
    for name, (_, *rest) in results["diagnostics"].items():
        variables[name] = (["t"], *rest)
    for name, (dimensions, *rest) in results["probes"].items():
        variables[OF_PROBES.get(name, name)] = ([OF_PROBES.get(d, d) for d in dimensions], *rest)
    if probes := summary["probes"]:
        if "y" not in variables:
            variables["probe"] = variables["probe_x"]
        for name in sorted(probes[0].keys() - {"x", "y"}):
            variables[f"probe_{name}"] = (
                ["probe"], [float("nan") if probe[name] is None else probe[name]
                            for probe in probes],
                {"long_name": name.replace("_", " "),
                 "units": "1" if not summary["si_units"] or name == "verified_error" else
                 "s" if name.startswith("time") else "m" if len(name) == 3 else "m s-1"})
    for name, (_, *rest) in results["mesh"].items():
        variables[f"mesh_{name}"] = (["mesh_row"], *rest)
    for name, (dimensions, *rest) in results["track"].items():
        variables[f"track_{name}"] = ([f"track_{dimension}" for dimension in dimensions], *rest)
    coordinates = {name: variables.pop(name) for name in COORDINATES if name in variables}
    return xr.Dataset(variables, coordinates, attributes_of(summary) | {
        name: results[name] for name in ("notes", "parameters", "summary")})


def moorings(results: xr.Dataset) -> xr.Dataset:
    """The probes of a run, with the names of moorings.nc: u(time, probe) and x(probe), and for an
    ocean run depth(probe, level), current, vertical_velocity and density."""
    if not isinstance(results, xr.Dataset) or "probe_u" not in results:
        raise InputError("These are not the results of a run with Output/Probes.")
    names = [name for name in ("probe_u", *OF_MOORINGS) if name in results]
    chosen = results[names].drop_vars(["probe", *OF_PROBES], errors="ignore")
    return chosen.rename({long: short for short, long in OF_PROBES.items() if long in chosen})
