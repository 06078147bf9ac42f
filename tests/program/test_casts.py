"""Casts that are made here, from temperature and salinity."""

import json
from pathlib import Path

import gsw
import numpy as np
import pytest
from harness import ostrovsky
from pytest import approx
from scipy.linalg import eigh_tridiagonal

DEPTH = np.linspace(0, 100, 101)
DENSITY = 1025 + np.tanh((DEPTH - 30) / 8)


def coefficients(header, *columns, options=()):
    np.savetxt("cast.csv", np.column_stack(columns), delimiter=",", header=header, comments="")
    done = ostrovsky("coefficients", "cast.csv", "--json", *options)
    return json.loads(done.stdout), done.stderr


def speed_and_depth_by_gsw(salinity, temperature, pressure, latitude):
    """From gsw's N², by finite differences."""
    absolute = gsw.SR_from_SP(salinity)
    conservative = gsw.CT_from_t(absolute, temperature, pressure)
    n2, _ = gsw.Nsquared(absolute, conservative, pressure, latitude)
    density = gsw.rho_t_exact(absolute, temperature, pressure)
    dz = 1e4 * np.diff(pressure) / (gsw.grav(latitude, pressure) * density)[1:]
    weight = (n2[1:] * dz[1:] + n2[:-1] * dz[:-1]) / 2
    lowest = eigh_tridiagonal((1 / dz[1:] + 1 / dz[:-1]) / weight,
                              -1 / dz[1:-1] / np.sqrt(weight[1:] * weight[:-1]),
                              eigvals_only=True)[0]
    return lowest**-0.5, dz.sum()


@pytest.mark.parametrize("bottom, warm, cold, fresh, salty", [
    (100, 25, 12, 35, 35.5), (4000, 20, 2, 34.5, 34.8), (300, 0, 1, 30, 34), (40, 20, 8, 0, 0)])
def test_the_equation_of_state_agrees_with_gsw(bottom, warm, cold, fresh, salty):
    pressure = np.linspace(0, bottom, 401)
    shape = np.exp(-4 * pressure / bottom)
    temperature, salinity = cold + (warm - cold) * shape, salty + (fresh - salty) * shape
    if salty == 0:
        found, notes = coefficients("pressure,temperature", pressure, temperature)
        assert "fresh" in notes
    else:
        found, _ = coefficients("pressure,temperature,salinity", pressure, temperature, salinity,
                                options=("--latitude", -45))
    speed, depth = speed_and_depth_by_gsw(salinity, temperature, pressure, 45)
    assert found["speed"] == approx(speed, rel=0.004)
    assert found["depth"] == approx(depth, rel=0.004)


def test_rotation_follows_the_latitude():
    found, _ = coefficients("depth,density", DEPTH, DENSITY, options=("--latitude", -30))
    assert list(found) == ["depth", "speed", "alpha", "beta", "gamma", "cubic", "rossby_radius"]
    assert found["rossby_radius"] == approx(found["speed"] / 7.2921e-5)
    assert found["gamma"] == approx(7.2921e-5**2 / (2 * found["speed"]), rel=1e-9, abs=0)
    text = ostrovsky("coefficients", "cast.csv").stdout
    assert "depression" in text and f"{-found['alpha'] / found['cubic']:.3g} m" in text


def test_awkward_casts_give_the_clean_result():
    clean, _ = coefficients("depth,density", DEPTH, DENSITY)
    assert clean["gamma"] == 0 and clean["rossby_radius"] is None
    flagged, swapped = DENSITY.copy(), DENSITY.copy()
    flagged[[70, 80]] = -999, np.nan
    swapped[[30, 31]] = DENSITY[[31, 30]]
    for said, header, *columns in [
        ("column 1", "", -DEPTH[::-1], DENSITY[::-1]),
        ("sigma", "Sigma-t,z [m]", DENSITY - 1000, -DEPTH),
        ("2 ", "depth,density", DEPTH, flagged),
        ("inversion", "depth,density", DEPTH, swapped),
        ("repeat", "depth,density", np.repeat(DEPTH, 2), np.repeat(DENSITY, 2)),
        ("upcast", "depth,density", np.r_[DEPTH, DEPTH[-2::-1]],
         np.r_[DENSITY, DENSITY[-2::-1] + 1]),
        ("surface", "depth,density", DEPTH[3:], DENSITY[3:]),
    ]:
        found, notes = coefficients(header, *columns)
        assert found == approx(clean, rel=2e-3, abs=0), said
        assert said in notes


def test_ambiguous_columns_must_be_named():
    Path("cast.txt").write_text("".join(f"{z} {25 - z / 20}\n" for z in range(60)))
    assert "columns" in ostrovsky("coefficients", "cast.txt", code=2).stderr
    ostrovsky("coefficients", "cast.txt", "--columns", "depth, temperature")
