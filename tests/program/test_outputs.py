import json
import os
import pty
import subprocess
import xml.etree.ElementTree as xml
from pathlib import Path

import meshio
import numpy as np
import xarray
from harness import (BUILD, CASES, FAILING, ROOT, SOLITON, command, files_under, ostrovsky, run,
                     settings, write_case)
from pytest import approx

PLOTTER = BUILD / "ostrovsky-plot"


def soliton(x, t):
    return 2 / np.cosh(x - 20 - 4 * t)**2


def test_all_formats_hold_the_same_solution():
    results = run({**SOLITON, "Output/Formats": "csv, netcdf, vtu", "Output/Interval": 0.3,
                   "Output/Probes": "21.5, 40"})
    t, x, u = results.snapshots()
    assert list(t) == [0, 0.3, 2 * 0.3, 3 * 0.3, 1]
    assert x == approx(np.arange(360) / 9)
    assert u == approx(soliton(x, t[:, None]), abs=1e-4)
    times, first, _ = results.probes()
    assert first == approx(soliton(21.5, times), abs=1e-4)

    data = xarray.open_dataset("out/solution.nc")
    assert data.u.dims == ("time", "x")
    assert np.array_equal(data.u, u) and np.array_equal(data.time, t) and np.array_equal(data.x, x)
    assert np.all(data.alpha == 6) and data.Conventions.startswith("CF")
    assert data.parameters == Path("out/parameters.prm").read_text()

    pieces = list(xml.parse("out/solution.pvd").iter("DataSet"))
    assert [float(piece.get("timestep")) for piece in pieces] == list(t)
    for piece, time, expected in zip(pieces, t, u):
        mesh = meshio.read(results.path / piece.get("file"))
        at = mesh.points[:, 0]
        index = np.rint(at * 9).astype(int) % 360
        means = np.bincount(index, mesh.point_data["u"].ravel()) / np.bincount(index)
        assert means == approx(expected, abs=1e-6)
        slope = -2 * soliton(at, time) * np.tanh(at - 20 - 4 * time)
        assert mesh.point_data["q"].ravel() == approx(slope, abs=2e-3)
        assert "v" in mesh.point_data


def test_summary_and_diagnostics():
    results = run(SOLITON)
    summary, rows = results.summary, results.table("diagnostics")
    assert rows.dtype.names == ("t", "dt", "mass", "energy", "hamiltonian", "min", "max",
                                "resolution", "l2_error")
    assert len(rows) == summary["steps"] + 1
    assert np.diff(rows["t"]) == approx(rows["dt"][1:])
    assert list(rows["t"][np.isfinite(rows["l2_error"])]) == [0, 0.25, 0.5, 0.75, 1]
    assert rows["l2_error"][-1] == summary["l2_error"]
    for integrals in (summary["initial"], summary["final"]):
        assert integrals == approx({"mass": 4, "energy": 8 / 3, "hamiltonian": 32 / 5}, rel=1e-5)
    assert (summary["cells"], summary["degree"], summary["time"]) == (40, 8, 1)
    assert 0 < summary["solve_seconds"] < summary["total_seconds"]
    assert summary["version"] in ostrovsky("--version").stdout
    assert Path("out/log.txt").read_text() == results.process.stdout


def test_an_ocean_run_has_units_and_can_be_repeated_from_elsewhere():
    changes = {"Time/End": 600, "Initial condition/Amplitude": -28, "Ocean/Cubic term": "false",
               "Ocean/Depth": 90, "Output/Formats": "netcdf"}
    results = run(os.path.relpath(CASES / "ocean/turning_point.prm"), *settings(changes))
    assert any("depth" in warning for warning in results.summary["warnings"])
    data = xarray.open_dataset("out/solution.nc")
    assert [data[name].units for name in ("u", "x", "time", "depth", "beta")] == [
        "m", "m", "s", "m", "m3 s-1"]
    ostrovsky("parameters.prm", "--output", "../again", cwd="out")
    assert xarray.open_dataset("again/solution.nc").equals(data)


def test_a_failed_run_keeps_what_it_has():
    results = run({**SOLITON, **FAILING, "Output/Interval": 0.3}, code=3)
    assert results.summary["status"] == "failed"
    t, _, u = results.snapshots()
    assert 0.3 < t[-1] == results.summary["time"] == results.table("diagnostics")["t"][-1] < 1
    assert np.all(np.isfinite(u))


def test_check_writes_nothing():
    write_case(SOLITON)
    assert "40 cells of degree 8" in ostrovsky("check", "case.prm").stdout
    assert list(files_under(".")) == ["case.prm"]


def test_the_listed_parameters_are_a_usable_file_and_the_manual_is_current():
    Path("all.prm").write_text(ostrovsky("parameters").stdout)
    assert run("all.prm", *settings(SOLITON)).summary["warnings"] == []
    assert ostrovsky("parameters", "--markdown").stdout == (ROOT / "doc/parameters.md").read_text()


def test_progress_is_one_line_on_a_terminal_and_plain_lines_elsewhere():
    case = write_case({**SOLITON, "Time/Step": 2e-5, "Domain/Cells": 100})
    printed = subprocess.run(command(case), capture_output=True, check=True).stdout
    assert b" left\n" in printed and b"\r" not in printed and b"\x1b" not in printed
    assert ostrovsky(case, "--quiet", "--set", "Time/End=0.01").stdout == ""
    screen, terminal = pty.openpty()
    subprocess.run(command(case), stdout=terminal, check=True)
    shown = os.read(screen, 65536)
    assert b" left" in shown and b" left\r\n" not in shown


def test_odd_names_stay_text_and_get_their_pictures():
    name = '$\\frac{ <a&"b"> `touch x`; é$'
    results = run(write_case({**SOLITON, "Output/Formats": "png, vtu"}, name + ".prm"),
                  output="./-" + name)
    assert results.summary["case"] == name
    assert (results.path / "overview.png").read_bytes().startswith(b"\x89PNG")
    assert len(list(xml.parse(results.path / "solution.pvd").iter("DataSet"))) == 5
    assert not Path("x").exists()


def test_without_matplotlib_the_run_succeeds_and_the_pictures_come_later():
    results = run({**SOLITON, "Output/Formats": "csv, png"},
                  env={**os.environ, "OSTROVSKY_PYTHON": "/bin/false"})
    assert "ostrovsky-plot out" in results.process.stderr
    assert not Path("out/overview.png").exists()
    ostrovsky("out", "--movie", "--times", "0,1", "--speed", 4, program=PLOTTER)
    pictures = [path.name for path in results.path.iterdir()
                if path.stem in ("overview", "snapshots", "movie")]
    assert len(pictures) == 3
    run(SOLITON)
    assert all(Path("out/earlier/1", picture).exists() for picture in pictures)


def test_the_plotter_names_what_is_wrong():
    assert "summary.json" in ostrovsky(".", program=PLOTTER, code=2).stderr
    Path("summary.json").write_text(json.dumps({"format_version": 2}))
    assert "newer" in ostrovsky(".", program=PLOTTER, code=2).stderr


def test_memory_does_not_grow_with_the_snapshots():
    def peak_kilobytes(interval):
        case = write_case({**SOLITON, "Output/Formats": "netcdf", "Output/Points": 20000,
                           "Output/Interval": interval})
        process = subprocess.Popen(command(case, "--overwrite", "--quiet"),
                                   env={**os.environ, "ASAN_OPTIONS": "quarantine_size_mb=0"})
        _, status, usage = os.wait4(process.pid, 0)
        assert status == 0
        return usage.ru_maxrss

    few = peak_kilobytes(0.1)
    assert peak_kilobytes(0.002) < few + 10_000  # The snapshots hold 80 MB.
    Path("output/case/solution.nc").unlink()
