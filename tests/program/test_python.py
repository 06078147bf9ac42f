"""The module gives what the program gives, from input as Python has it."""

import json
import math
import re
import warnings
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import ostrovsky
import pandas as pd
import pytest
import xarray as xr
from harness import CASES, ROOT, SOLITON, files_under, run
from harness import ostrovsky as program
from pytest import approx
from scipy.interpolate import CubicSpline

pytestmark = pytest.mark.filterwarnings("error::ostrovsky.OstrovskyWarning")

KDV = {"Equation/alpha": 6, "Equation/beta": -1, "Domain/Right": 40, "Time/End": 1}
START = "Initial condition/Expression"
CAST = CASES / "ocean/shelf_cast.csv"
TIDE = {"Ocean/Cast file": CAST, "Ocean/Latitude": 20, "Ocean/Depth": "100 - x/500",
        "Domain/Right": 10e3, "Domain/Boundary": "bounded", "Domain/Cells": 30,
        "Boundary data/Right sponge": 2e3, "Boundary data/Left value": "sin(t/2000)^3",
        "Time/End": 2e4, "Output/Interval": 1e4, "Output/Probes": [2e3, 5e3],
        "Output/Probe interval": 100}


def soliton(x, t=0):
    return 2 / np.cosh(x - 15 - 4 * t) ** 2


def final(case, changes):
    return ostrovsky.run(case, changes).u.values[-1]


@pytest.mark.parametrize("path", sorted(CASES.glob("*/*.prm")), ids=lambda path: path.stem)
def test_a_shipped_file_gives_the_numbers_and_warnings_of_the_program(path):
    written = run(path, "--set=Output/Formats=netcdf")
    before = files_under(".")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        ds = ostrovsky.run(path)
    assert files_under(".") == before
    assert [str(item.message) for item in caught if item.category is ostrovsky.OstrovskyWarning
            ] == ds.attrs["warnings"] == written.summary["warnings"]
    for name, mine in (("solution", ds), ("moorings", "current" in ds and ostrovsky.moorings(ds))):
        for variable in xr.open_dataset(f"out/{name}.nc").variables.items() if mine else ():
            assert mine[variable[0]].variable.equals(variable[1])
            assert mine[variable[0]].units == variable[1].attrs["units"]
    table = written.table("diagnostics")
    for name in table.dtype.names:
        np.testing.assert_array_equal(ds[name], table[name])
    summary = json.loads(ds.attrs["summary"])
    assert all(summary[name] == value for name, value in written.summary.items()
               if "seconds" not in name)
    assert ds.attrs["final_energy"] == written.summary["final"]["energy"]


@pytest.mark.parametrize("start", [
    soliton, lambda x: 2 / math.cosh(x - 15) ** 2, lambda s: soliton(s) if s < 39 else 0,
    lambda x: np.sum([soliton(x) / 2, soliton(x) / 2]), np.vectorize(lambda x: soliton(x)),
    CubicSpline(np.linspace(0, 40, 8001), soliton(np.linspace(0, 40, 8001)))])
def test_a_function_may_take_arrays_or_numbers(start):
    ds = ostrovsky.run(KDV, {START: start, "Output/Exact solution": lambda t, x: soliton(x, t)})
    assert ds.u[-1].values == approx(soliton(ds.x.values, 1), abs=5e-5)
    assert 0 < ds.attrs["l2_error"] < 5e-5
    assert ds.attrs["cells"] != 128


def test_functions_get_whole_arrays():
    sizes = []

    def counted(function):
        return lambda x, t=0: sizes.append(len(x)) or function(x, t)

    ds = ostrovsky.run({"Equation/Advection speed": counted(lambda x, t: 1 + 0 * x), "Time/End": 1,
                        "Domain/Right": 2 * np.pi, "Domain/Cells": 16, START: np.sin,
                        "Equation/Source": counted(lambda x, t: 2 * t + np.cos(x))})
    assert ds.u[-1].values == approx(1 + np.sin(ds.x.values), abs=1e-6)
    assert len(sizes) < 1000 and sum(sizes) > 100 * len(sizes)


def test_a_function_with_a_jump_is_not_smoothed():
    case = {"Domain/Right": 1, "Time/End": 1, "Domain/Cells": 10, "Equation/Damping": 1,
            "Stabilization/Type": "constant", "Stabilization/tau_pu": 0,
            "Stabilization/tau_f": 1e-9}
    for key, function, text in [
            ("Equation/Source", lambda t: 1.0 * (t > 1 / 3), "t > 1/3"),
            ("Equation/Damping", lambda x: np.abs(x - 0.3), "abs(x - 0.3)")]:
        both = [final(case, {START: 1, key: given}) for given in (function, text)]
        assert both[0] == approx(both[1], abs=1e-8)


def test_a_staircase_takes_few_calls():
    calls = []
    stairs = ostrovsky.Simulation({"Domain/Right": 1, "Time/End": 1, "Domain/Cells": 100, START:
                                   lambda x: calls.append(1) or np.floor(100 * x)})
    assert stairs.sample([0.005, 0.735]) == approx([0, 73], abs=1e-9)
    assert len(calls) < 5000


@pytest.mark.parametrize("source", [
    lambda T, X: T * np.cos(X), lambda x, time=0: time * np.cos(x),
    np.vectorize(lambda x, t: t * math.cos(x) if t > 0 else 0)])
def test_arguments_go_by_their_names(source):
    ds = ostrovsky.run({"Domain/Right": 2 * np.pi, "Time/End": 1, "Equation/Source": source})
    assert ds.u[-1].values == approx(np.cos(ds.x.values) / 2, abs=1e-5)


def test_a_record_is_read_however_it_was_sliced_or_packed():
    first = ostrovsky.run(TIDE, {"Output/Interval": 100}, output="first")
    record = first.probe_u.sel(probe=5e3).reset_coords(drop=True)
    dates = np.datetime64("2024-01-01") + record.probe_time.values.astype("m8[s]")
    counted = xr.DataArray(record.values, {"row": 7 * np.arange(len(dates)),
                                           "time": ("row", dates)}, "row")
    packed = (1e4 * record).round().astype("int16").assign_attrs(scale_factor=1e-4)
    xr.open_dataset("first/moorings.nc").transpose().to_netcdf("transposed.nc")
    moorings = ostrovsky.moorings(first)
    for given, column, factor in [
            (first, 2, 1), (first.transpose(), 2, 1), (moorings.assign(u=2 * moorings.u), 2, 2),
            (first.sel(probe=5e3), None, 1), (counted, None, 1), (packed, None, 1),
            (first.sel(x=5e3, method="nearest"), None, 1), ("transposed.nc", 2, 1),
            ((record.probe_time, (100 * record).assign_attrs(units="cm")), None, 1)]:
        ds = ostrovsky.run(TIDE, {
            "Boundary data/Left value": None, "Boundary data/Left value file": given,
            "Boundary data/Left value column": column, "Output/Probes": [0]})
        assert ds.probe_u.values[:, 0] == approx(factor * record.values, abs=0.03)


def test_a_table_may_have_any_form():
    x = np.linspace(0, 40, 801)
    u = soliton(x)
    frame = pd.DataFrame({"x": x, "u": u})
    tables = [{"x": list(x), "u": u}, frame, frame[::-1], frame.set_index("x"), (x, u), np.c_[x, u],
              pd.Series(u, x), xr.DataArray(u, {"x": x}), frame.set_index("x").to_xarray()]
    for table in tables:
        ds = ostrovsky.run(KDV, {"Initial condition/File": table, "Domain/Cells": 40})
        assert ds.u[-1].values == approx(soliton(ds.x.values, 1), abs=1e-4)
    first = ostrovsky.run(KDV, {START: soliton})
    for earlier in (first, first.u.T, first.isel(time=-1), first.u[-1, ::-1], first.u[::-1]):
        ds = ostrovsky.run(KDV, {"Initial condition/File": earlier, "Domain/Cells": 40})
        assert ds.u[-1].values == approx(soliton(ds.x.values, 2), abs=1e-4)


def test_ocean_input_from_memory_keeps_its_units_and_dates():
    expected = final(TIDE, {})
    seconds = np.arange(0, 20001, 50)
    dates = pd.Timestamp("2024-03-01 01:00", tz="CET") + pd.to_timedelta(seconds, "s")
    km = np.linspace(0, 10, 21)
    for changes in [
            {"Ocean/Cast file": pd.read_csv(CAST, comment="#")},
            {"Ocean/Depth": None, "Ocean/Bathymetry file": xr.DataArray(
                100 - 2 * km, {"x": ("x", km, {"units": "km"})}, "x", "depth")},
            {"Boundary data/Left value": None,
             "Boundary data/Left value file": pd.Series(np.sin(seconds / 2000) ** 3, dates)}]:
        ds = ostrovsky.run(TIDE, changes)
        assert ds.u[-1].values == approx(expected, abs=1e-4)
    assert xr.decode_cf(ds).time[0] == np.datetime64("2024-03-01T00:00")
    sheared = final(TIDE, {"Ocean/Current": "0.1*exp(-depth/30)*(1 + x/1e4)"})
    assert final(TIDE, {"Ocean/Current": lambda x, depth: 0.1 * np.exp(-depth / 30) * (1 + x / 1e4)
                        }) == approx(sheared, abs=1e-6)


def test_grids_may_be_datasets():
    path, short = CASES / "ocean/track.prm", {"Time/End": 2e4}
    grids = {"Ocean/Bathymetry file": xr.open_dataset(CASES / "ocean/made_up_relief.nc"),
             "Ocean/Cast file": xr.open_dataset(CASES / "ocean/made_up_water.nc"),
             "Ocean/Track": [(-30, 20), (-29.45, 20.15)]}
    assert final(path, short | grids) == approx(final(path, short), abs=1e-3)


def test_coefficients_are_those_of_the_program():
    printed = json.loads(program("coefficients", CAST, "--latitude=20", "--depth=80", "--json",
                                 "--current=0.001*depth").stdout)
    depth, temperature, salinity = pd.read_csv(CAST, comment="#").values.T
    columns = {"depth": depth, "temperature": temperature, "salinity": salinity}
    for cast in (CAST, columns, pd.DataFrame(columns).set_index("depth").to_xarray()):
        found = ostrovsky.coefficients(cast, latitude=20, depth=80, current=lambda z: 0.001 * z)
        assert found == approx(printed, rel=1e-9)
    assert found.profile.phi.max() == approx(1, abs=1e-3)
    assert len(ostrovsky.plot(found).axes) == 5


def test_a_simulation_is_stepped_sampled_and_watched():
    simulation = ostrovsky.Simulation(KDV, {START: soliton})
    simulation.step()
    assert simulation.steps == 1 and simulation.diagnostics["t"] == simulation.time > 0
    assert simulation.run(until=0.37).attrs["status"] == "running"
    x = np.linspace(10, 20, 12).reshape(3, 4)
    assert simulation.time == 0.37 and simulation.sample(x) == approx(soliton(x, 0.37), abs=5e-5)
    simulation.run(watch=lambda now: now.sample(17.5) > 1.5)
    assert 0.48 < simulation.time < 0.65
    times = []
    ds = simulation.run(watch=lambda now: times.append(now.time))
    assert simulation.finished and ds.attrs["status"] == "finished"
    assert times == list(ds.t.values[-len(times):])


def test_output_writes_the_files_of_the_program():
    ds = ostrovsky.run(TIDE, output="mine", verify=True)
    run(TIDE | {"Output/Probes": "2000, 5000"}, "--verify")
    assert files_under("mine").keys() == files_under("out").keys()
    assert Path("mine/probes.csv").read_bytes() == Path("out/probes.csv").read_bytes()
    in_memory = ostrovsky.run(TIDE, verify=True)
    assert 0 < in_memory.attrs["verified_error"] == ds.attrs["verified_error"] < 1e-3
    assert in_memory.probe_verified_error.equals(ds.probe_verified_error)
    ostrovsky.run(TIDE, {"Output/Formats": "none"}, output="mine")
    assert Path("mine/earlier/1/moorings.png").exists()


def test_a_stopped_run_leaves_a_checkpoint_for_the_program():
    ds = ostrovsky.run(SOLITON, output="out", watch=lambda now: now.time > 0.4)
    assert ds.attrs["status"] == "interrupted"
    resumed = run(SOLITON, "--resume")
    assert "Resuming" in resumed.process.stdout and resumed.summary["l2_error"] < 1e-4


def test_results_are_saved_and_drawn_without_touching_the_style():
    style = dict(plt.rcParams)
    ostrovsky.run(CASES / "ocean/track.prm", {"Time/End": 4e4}).to_netcdf("saved.nc")
    ds = xr.open_dataset("saved.nc")
    for kind, words in [("overview", "Probes"), ("moorings", "current"), ("track", "Track")]:
        figure = ostrovsky.plot(ds, kind)
        assert figure is plt.gcf()
        assert any(words in axes.get_title("left") for axes in figure.axes)
        figure.savefig("picture.png", dpi=30)
    for sliced in (ds.transpose(), ds.sel(probe=2e4), ds.isel(time=-1)):
        assert ostrovsky.plot(sliced).axes and ostrovsky.plot(sliced, "moorings").axes
    drawn = ostrovsky.plot(ds, times=[4e4]).axes[0].lines[0].get_ydata()
    assert np.array_equal(drawn, ds.u[-1])
    assert {name for name, value in plt.rcParams.items() if value != style[name]} <= {"backend"}


def test_the_tutorial_and_the_readme_run():
    def run_blocks(path):
        names = {}
        exec("\n".join(re.findall(r"```python\n(.*?)```", path.read_text(), re.S)), names)
        return names

    names = run_blocks(ROOT / "doc/tutorial/python/README.md")
    assert names["fit"].x[0] == approx(3.2, rel=0.02)
    assert (names["study"].diff("amplitude") > 0).all()
    assert Path("moorings.png").exists()
    assert run_blocks(ROOT / "README.md")["ds"].u[-1].max() == approx(2, rel=1e-3)
