"""Initial conditions, coefficients and records from tables."""

import datetime
from pathlib import Path

import fourier
import numpy as np
import xarray
from harness import relative_distance, run
from pytest import approx

INFLOW = {
    "Equation/Advection speed": 1, "Domain/Right": 100, "Domain/Boundary": "bounded",
    "Domain/Cells": 20, "Boundary data/Left value file": "record.csv",
    "Boundary data/Right sponge": 20, "Time/End": 60, "Output/Formats": "csv, netcdf",
}


def hump(x):
    return 3 * np.exp(-((x - 20) / 2.5)**2)


def test_a_hump_from_a_file_agrees_with_a_fourier_solution():
    x = np.linspace(0, 50, 701)[:-1]
    x += 0.02 * np.sin(np.arange(700.0)**2)
    np.savetxt("hump.csv", np.c_[x, hump(x)], delimiter=",", header="x,u", comments="")
    results = run({
        "Equation/alpha": 1, "Equation/beta": -1, "Equation/gamma": 0.2, "Domain/Right": 50,
        "Initial condition/Type": "file", "Initial condition/File": "hump.csv", "Time/End": 3,
        "Time/Tolerance": 1e-8, "Output/Points": 256, "Output/Formats": "csv"})
    initial = hump(np.arange(256) * 50 / 256)
    exact = fourier.solve(initial - initial.mean(), 50, 3, 1, -1, 0.2)
    assert relative_distance(results.final(), exact) < 1e-6
    assert f"{initial.mean():.6g}" in results.summary["warnings"][0]


def test_a_coefficient_file_stands_outside_the_derivative():
    # u_t + (1 + x) u_x = 0 carries u unchanged along log(1 + x) − t.
    Path("c.csv").write_text("x,speed\n" + "".join(f"{x},{1 + x}\n" for x in range(11)))
    results = run({
        "Equation/Coefficient file": "c.csv", "Domain/Right": 10, "Domain/Boundary": "bounded",
        "Initial condition/Expression": "exp(-(x - 2)^2/0.1)", "Time/End": 0.5,
        "Output/Exact solution": "exp(-((1 + x)*exp(-t) - 3)^2/0.1)", "Output/Formats": "none"})
    assert results.summary["l2_error"] < 1e-5


def test_a_record_with_dates_drives_the_inflow():
    start = datetime.datetime(2026, 2, 28, 23, 59, 30)
    Path("record.csv").write_text("time,u\n" + "".join(
        f"{(start + datetime.timedelta(seconds=t)).isoformat()}Z,{np.sin(t / 10)**4}\n"
        for t in range(62)))
    results = run(INFLOW)
    _, x, u = results.snapshots()
    assert u[-1] == approx(np.sin(np.maximum(60 - x, 0) / 10)**4, abs=1e-4)
    assert xarray.open_dataset("out/solution.nc").time[-1] == np.datetime64("2026-03-01T00:00:30")


def test_a_long_gap_in_a_record_is_warned_of():
    times = [t for t in range(62) if not 20 < t < 45]
    Path("record.csv").write_text("".join(f"{t},{np.sin(t / 30)**4}\n" for t in times))
    assert any("gap" in warning for warning in run(INFLOW).summary["warnings"])


def test_the_time_axis_is_a_cf_date_or_claims_nothing():
    Path("record.csv").write_text("time,u\n2026/3/1 01:00+01:30,0\n2026/3/1 01:05+01:30,0\n")
    run(INFLOW)
    time = xarray.load_dataset("out/solution.nc", decode_times=False).time
    assert (time.units, time.axis) == ("seconds since 2026-02-28 23:30:00", "T")
    Path("record.csv").write_text("0,0\n60,0\n")
    run(INFLOW)
    assert xarray.load_dataset("out/solution.nc").time.attrs == {"long_name": "time", "units": "1"}
