"""Made-up casts and grids, and an independent solver for their modes."""

import json
from pathlib import Path

import netCDF4
import numpy as np
from harness import ostrovsky
from scipy.linalg import eigh_tridiagonal
from scipy.optimize import brentq


def pycnocline(depth, centre=30):
    return 1025 + 1.5 * np.tanh((depth - centre) / 10)


def write_cast(density=pycnocline, bottom=100, name="cast.csv", levels=401):
    depths = np.linspace(0, bottom, levels)
    np.savetxt(name, np.c_[depths, density(depths)], delimiter=",", header="depth,density",
               comments="")
    return name


def coefficients(*arguments):
    done = ostrovsky("coefficients", *arguments, "--json")
    return {**json.loads(done.stdout), "said": done.stderr}


def speed_and_action(density, bottom, current=lambda depth: 0 * depth, cells=2000):
    """c and Q by finite differences."""
    h = bottom / cells
    middle = h * (np.arange(cells) + 0.5)
    n2 = 9.81 / density(middle).mean() * np.diff(density(middle)) / h

    def lowest(c):
        w = (c - current(middle)) ** 2 / h**2
        return eigh_tridiagonal(w[1:] + w[:-1] - n2, -w[1:-1], select="i", select_range=(0, 0))

    c = brentq(lambda c: lowest(c)[0][0], current(middle).max() + 1e-3, 9)
    phi = np.r_[0, lowest(c)[1][:, 0], 0]
    slope = np.diff(phi / np.abs(phi).max()) / h
    return c, c * c * ((c - current(middle)) * slope**2).sum() * h


def write_grid(name, axes, fields, format="NETCDF4"):
    """Axes are name: (values, attributes), and fields name: (dimensions, values, attributes)."""
    with netCDF4.Dataset(name, "w", format=format) as data:
        for axis, (values, attributes) in axes.items():
            data.createDimension(axis, len(values))
            data.createVariable(axis, "f8", (axis,))[:] = values
            data[axis].setncatts(attributes)
        for field, (dimensions, values, attributes) in fields.items():
            variable = data.createVariable(field, "f4", dimensions, fill_value=1e20)
            variable.setncatts(attributes)
            variable[:] = np.ma.masked_invalid(np.broadcast_to(values, variable.shape))
    return name


def arrays(results, name):
    with netCDF4.Dataset(Path(results.path, name)) as data:
        data.set_auto_mask(False)
        return {key: variable[:] for key, variable in data.variables.items()}
