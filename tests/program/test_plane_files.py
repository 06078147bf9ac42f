"""The files and commands of a run in two dimensions."""

from pathlib import Path

import meshio
import numpy as np
import pytest
import xarray as xr
from harness import BUILD, CASES, ostrovsky, read_table, run, settings
from pytest import approx

# A linear wave of the frequency 1 + 1/2.
WAVE = {"Equation/Advection speed": 1, "Equation/delta": 0.5, "Domain/Right": "2*pi",
        "Domain/Cells": 6, "Transverse/Width": "2*pi", "Transverse/Start": 1,
        "Transverse/Points": 6, "Initial condition/Expression": "sin(x + y)", "Time/End": 1,
        "Output/Interval": 0.5, "Output/Points": 10, "Output/Formats": "netcdf"}
STRAIT = [CASES / "plane/strait.prm", *settings({
    "Output/Formats": "netcdf", "Output/Interval": "period/2", "Transverse/Points": 32,
    "Domain/Right": 45e3})]


def u_of(results):
    return xr.load_dataset(results.path / "solution.nc").u


def test_every_format_holds_the_wave():
    results = run(WAVE | {"Output/Formats": "netcdf, csv, vtu, png", "Output/Probes": "1, 2; 3, 7",
                          "Output/Probe interval": 0.1})
    u = u_of(results)
    assert u.dims == ("time", "y", "x") and u.y[0] == 1
    assert np.abs(u - np.sin(u.x + u.y - 1.5 * u.time)).max() < 1e-5
    table = results.table("solution")
    assert table.dtype.names == ("t", "x", "y", "u")
    assert table["u"] == approx(np.sin(table["x"] + table["y"] - 1.5 * table["t"]), abs=1e-5)
    mesh = meshio.read("out/solution_000002.vtu")
    assert mesh.point_data["u"] == approx(np.sin(mesh.points.sum(axis=1) - 1.5), abs=1e-5)
    assert np.ptp(mesh.points[mesh.cells_dict["quad"]], axis=1)[:, :2] == approx(
        np.tile([2 * np.pi / 10, 2 * np.pi / 6], (9 * 5, 1)), abs=1e-5)
    t, first, second = results.probes()
    assert np.r_[first, second] == approx(np.sin(np.r_[3 - 1.5 * t, 10 - 1.5 * t]), abs=1e-5)
    assert Path("out/probes.csv").read_text().startswith("t,x=1 y=2,x=3 y=7\n")
    assert results.summary["probes"][1]["y"] == 7 and not results.summary["warnings"]
    Path("out/solution.nc").unlink()
    ostrovsky("out", "--movie", "--times=0,1", program=BUILD / "ostrovsky-plot")
    assert list(Path("out").glob("movie.*")) and Path("out/snapshots.png").exists()


def test_a_resumed_run_is_the_unbroken_one():
    whole = run(*STRAIT, "--set=Time/End=period", "--set=Time/Step=period/30", output="whole")
    moorings = xr.load_dataset("whole/moorings.nc")
    assert list(moorings.y) == [0, 25e3] and moorings.u.values == approx(whole.probes()[1:].T)
    run(*STRAIT, "--set=Time/End=period/2", "--set=Time/Step=period/30")
    resumed = run(*STRAIT, "--set=Time/End=period", "--set=Time/Step=period/30", "--resume")
    assert np.abs(u_of(resumed) - u_of(whole)).max() < 1e-3
    changed = ostrovsky(*STRAIT, "--output=out", "--resume", "--set=Transverse/Points=8", code=2)
    assert "Transverse/Points" in changed.stderr
    fixed = WAVE | {"Equation/alpha": 0.1, "Time/Step": 0.1, "Transverse/Points": 12}
    run(fixed | {"Time/End": 0.5}, output="half")
    assert u_of(run(fixed, "--resume", output="half")).equals(u_of(run(fixed, output="all")))


@pytest.mark.parametrize("case", [
    [*STRAIT, "--set=Time/End=2.5*period"],
    [WAVE | {"Equation/alpha": 0.1, "Equation/gamma": -1, "Transverse/Points": 16}]])
def test_ranks_give_the_same_waves(case):
    alone = u_of(run(*case, output="alone"))
    assert np.abs(u_of(run(*case, ranks=2)) - alone).max() < 1e-8


def test_sweep_and_converge():
    run(WAVE)
    Path("cases.csv").write_text("Equation/delta\n0\n2\n")
    ostrovsky("sweep", "case.prm", "cases.csv", "--output=swept")
    u = xr.load_dataset("swept/case_0002/solution.nc").u
    assert np.abs(u - np.sin(u.x + u.y - 3 * u.time)).max() < 1e-5
    ostrovsky("swept", program=BUILD / "ostrovsky-plot")
    ostrovsky("converge", "case.prm", "--cells=16,32", "--degrees=2", "--output=rates")
    assert read_table("rates/convergence.csv")["rate"][-1] == approx(3, abs=0.2)
