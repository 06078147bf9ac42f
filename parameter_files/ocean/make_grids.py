"""Writes the two grids of track.prm. They are made up, and show no real sea."""

from pathlib import Path

import netCDF4
import numpy as np
from numpy.typing import NDArray

HERE = Path(__file__).parent
AXES = {"depth": "m", "lat": "degrees_north", "lon": "degrees_east"}


def height(lon: NDArray, lat: NDArray) -> NDArray:
    """A shelf edge that runs north to south with a bend, a bank on the shelf, and a coast."""
    inshore = lon + 30 + 0.04 * np.sin(9 * (lat - 20))
    return (-260 + 170 * np.tanh((inshore - 0.2) / 0.09) + 30 * (inshore - 0.2)
            + 160 * np.exp(-((inshore - 0.85) / 0.13) ** 2)
            + 9 * np.exp(-((lon + 29.58) ** 2 + (lat - 20.1) ** 2) / 0.05**2))


def grid(name: str, **axes: NDArray) -> netCDF4.Dataset:
    data = netCDF4.Dataset(HERE / name, "w", format="NETCDF3_CLASSIC")
    data.title = "Made up for the example of ostrovsky. It shows no real sea."
    for axis, values in axes.items():
        data.createDimension(axis, len(values))
        data.createVariable(axis, "f8", (axis,))[:] = values
        data[axis].units = AXES[axis]
    return data


def add(data: netCDF4.Dataset, name: str, values: NDArray, **attributes: str) -> None:
    data.createVariable(name, "f4", tuple(data.dimensions), fill_value=1e20)[:] = values
    data[name].setncatts(attributes)


lon, lat = np.linspace(-30.2, -29.1, 67), np.linspace(19.6, 20.6, 61)
with grid("made_up_relief.nc", lat=lat, lon=lon) as relief:
    add(relief, "elevation", height(lon, lat[:, None]), units="m")

lon, lat = np.linspace(-30.2, -29.1, 12), np.linspace(19.6, 20.6, 11)
depth = np.r_[0:100:5, 100:200:20, 200:501:50].astype(float)
with grid("made_up_water.nc", depth=depth, lat=lat, lon=lon) as water:
    down = depth[:, None, None]
    dry = down > -height(lon, lat[:, None])
    thermocline = 45 - 18 * (lon + 30) + 0 * lat[:, None]
    warmth = 11 + 7 * np.exp(-down / 250) + 4 * (1 - np.tanh((down - thermocline) / 16))
    add(water, "thetao", np.ma.array(warmth, mask=dry), units="degC",
        standard_name="sea_water_potential_temperature")
    add(water, "so", np.ma.array(35.2 + 0.03 * (warmth - 11), mask=dry), units="1e-3")
