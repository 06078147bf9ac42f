"""The module as a guest: bad arguments, Ctrl-C, threads, memory, and the end of the interpreter."""

import os
import signal
import subprocess
import sys
import textwrap
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import ostrovsky
import pandas as pd
import pytest
import xarray as xr
from harness import CASES, FAILING, SOLITON
from pytest import approx

START = "Initial condition/Expression"
FILE = "Initial condition/File"
WAVE = {"Equation/Advection speed": 1, "Domain/Right": 2 * np.pi, "Time/End": 1, START: np.sin}
CAST = {"depth": np.arange(0, 100.0, 2), "density": 1025 + np.tanh(np.arange(-10, 40) / 5)}
X = np.linspace(0, 2 * np.pi, 50)
ENDLESS = SOLITON | {"Time/End": 3e4, "Output/Interval": None}

BAD_CHANGES = [
    ({"Time/Ent": 1}, "Did you mean 'End'"), ({"Tyme/End": 1}, "Unknown subsection"),
    ({3: 1}, "A key must be text"), ([("Time/End", 1)], "Expected a mapping"),
    ({"Time/End": np.nan}, "Time/End: NaN"), ({"Time/End": np.inf}, "Time/End: inf"),
    ({"Time/End": 10**400}, "Time/End: inf"), ({"Time/End": 1j}, "Time/End: .*complex"),
    ({"Time/End": None}, "Time/End is required"), ({"Time/End": [1, 2]}, "one value"),
    ({"Time/End": object()}, "Time/End: .*object"), ({"Time/End": np.sin}, "cannot be a function"),
    ({"Time/End": "1\0"}, "null character"), ({"Time/End": "\ud800"}, "Time/End"),
    ({"Domain/Right": np.timedelta64(1, "h")}, "timedelta"),
    ({"Output/Probes": xr.DataArray([1], attrs={"units": "km"})}, "in 'km'"),
    ({"Domain/Cells": 2.5}, "whole number"),
    ({"Domain/Cells": -1}, "Domain/Cells"), ({"Output/Probes": [1, np.nan]}, "Probes: NaN"),
    ({"Output/Points": 1e8, "Output/Interval": 1e-5}, "memory"),
    ({START: np.sin(X)}, "Initial condition/File"), ({START: lambda x: x[:-1]}, "wrong length"),
    ({START: lambda x: np.zeros(3)}, "wrong length"), ({START: lambda x: None}, "not None"),
    ({START: lambda x: np.c_[x, x]}, "wrong length"), ({START: lambda x: "u"}, "real numbers"),
    ({START: lambda x: np.exp(1j * x)}, "complex"), ({START: lambda a, b: a}, r"must take \(x\)"),
    ({START: lambda x: np.sqrt(x - 3)}, "not finite at x = 0"),
    ({START: lambda x: np.ma.masked_less(x, 3)}, "not finite at x = 0"),
    ({START: lambda x: x - x.mean()}, "other points"),
    ({START: lambda x: np.random.rand(len(x))}, "chance"),
    ({"Equation/Source": lambda t, s: s}, r"must take \(x, t\)"),
    ({FILE: {"x": X, "u": X[1:]}}, "'x' has 50, 'u' has 49"), ({FILE: X}, "no table"),
    ({FILE: {"x": X, "u": np.c_[X, X]}}, "shape"), ({FILE: {}}, "empty"),
    ({FILE: {"x": X, "u": 1j * X}}, "complex"), ({FILE: [[1, 2], [3]]}, "no table"),
    ({FILE: pd.DataFrame({"x": X, "u": np.nan})}, FILE), ({FILE: xr.Dataset()}, "no variable"),
    ({FILE: "missing.csv"}, "missing.csv"), ({FILE: np.sin}, "cannot be a function"),
]


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("changes, cause", BAD_CHANGES)
def test_a_bad_value_is_refused_by_its_cause(changes, cause):
    with pytest.raises(ValueError, match=cause) as caught:
        ostrovsky.run(WAVE, changes)
    assert caught.type is ostrovsky.InputError


@pytest.mark.parametrize("call, cause", [
    (lambda: ostrovsky.run(3), "not int"), (lambda: ostrovsky.run("none.prm"), "none.prm"),
    (lambda: ostrovsky.run(WAVE, output=3), "output"),
    (lambda: ostrovsky.run(WAVE, watch=3), "watch"),
    (lambda: ostrovsky.Simulation(WAVE).run(until=2), "Time/End"),
    (lambda: ostrovsky.Simulation(WAVE).sample([1, np.nan]), "outside the domain"),
    (lambda: ostrovsky.Simulation(WAVE).sample("x"), "real numbers"),
    (lambda: ostrovsky.coefficients({"depth": CAST["depth"]}), "(?i)density|temperature"),
    (lambda: ostrovsky.coefficients(CAST, latitude=100), "(?i)latitude"),
    (lambda: ostrovsky.coefficients(CAST, mode=1.5), "whole number"),
    (lambda: ostrovsky.coefficients(CAST, current=lambda z: np.nan * z), "not finite"),
    (lambda: ostrovsky.plot(xr.Dataset()), "result of a run"), (lambda: ostrovsky.plot(3), "int"),
    (lambda: ostrovsky.plot(ostrovsky.run(WAVE), "moorings"), "ocean run"),
])
def test_a_bad_argument_is_refused_by_its_cause(call, cause):
    with pytest.raises(ostrovsky.InputError, match=cause):
        call()


@pytest.mark.parametrize("kind", [KeyError, ValueError, KeyboardInterrupt])
@pytest.mark.parametrize("key", [START, "Equation/Source", "Output/Exact solution"])
def test_an_exception_comes_back_as_itself(key, kind):
    mine = kind("mine")

    def function(x, t=1):
        if np.any((t > 0.5) & (x > 3)):
            raise mine
        return 0 * x

    with pytest.raises(kind) as caught:
        ostrovsky.run(WAVE, {key: function})
    assert caught.value is mine


def test_a_failed_run_keeps_its_results():
    simulation = ostrovsky.Simulation(SOLITON, FAILING)
    with pytest.raises(ostrovsky.ComputationError, match="not finite") as caught:
        simulation.run()
    assert caught.value.results.attrs["status"] == "failed"
    assert caught.value.results.time[-1] == approx(0.5)
    with pytest.raises(ostrovsky.ComputationError, match="cannot go on"):
        simulation.step()


def test_a_function_cannot_step_its_own_simulation():
    made = []
    made.append(ostrovsky.Simulation(WAVE, {"Equation/Source": lambda x: 0 * x + sum(
        simulation.sample(1) for simulation in made)}))
    with pytest.raises(RuntimeError, match="middle of a step"):
        made[0].run()


def test_nothing_is_printed_and_no_handler_stays(capfd):
    def handlers():
        return [line for line in Path("/proc/self/status").read_text().splitlines()
                if line.startswith(("SigCgt", "SigIgn"))]

    before = handlers()
    with pytest.warns(ostrovsky.OstrovskyWarning, match="under-resolved"):
        ostrovsky.run(SOLITON, {"Domain/Cells": 8}, output="out")
    assert capfd.readouterr() == ("", "") and handlers() == before
    ostrovsky.run(SOLITON, progress=True)
    assert capfd.readouterr().err.endswith("] 100 %\n")


@pytest.mark.parametrize("cells, goes_on", [(40, True), (100_000, False)])
@pytest.mark.filterwarnings("ignore")
def test_ctrl_c_stops_a_run_that_would_not_end(cells, goes_on):
    simulation = ostrovsky.Simulation(ENDLESS, {
        "Domain/Cells": cells, "Domain/Right": cells, "Output/Points": 10})
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    # That the timer's thread runs at all shows that the GIL is free.
    threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        simulation.run()
    signal.signal(signal.SIGINT, previous)
    assert not simulation.finished
    if goes_on:
        steps = simulation.steps
        simulation.step()
        assert simulation.steps == steps + 1


def test_threads_give_the_numbers_of_single_runs():
    cases = [(CASES / "ocean/track.prm", {"Time/End": 3e4}), (WAVE, {}),
             (WAVE, {"Equation/Source": lambda x, t: np.cos(x) * t}), (SOLITON, {}),
             (CASES / "classic/two_solitons.prm", {})] * 2
    alone = [ostrovsky.run(*case).u for case in cases[:5]] * 2
    with ThreadPoolExecutor(5) as pool:
        assert all(ds.u.equals(u) for ds, u in zip(pool.map(ostrovsky.run, *zip(*cases)), alone))


def test_memory_does_not_grow():
    def resident_after(runs):
        for _ in range(runs):
            ostrovsky.run(WAVE, {"Equation/Damping": lambda x: 0.1 + 0 * x})
        return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE")

    first = resident_after(50)
    assert resident_after(200) - first < 2e6  # One result has a hundred times a run's share.


def test_the_interpreter_ends_cleanly_beside_a_running_thread():
    code = textwrap.dedent(f"""
        import threading, time, ostrovsky
        kept = ostrovsky.Simulation({SOLITON}, {{"Equation/Source": lambda x: 0 * x}})
        for changes in ({{}}, {{"Equation/Source": lambda x: 0 * x}}):
            threading.Thread(target=ostrovsky.run, args=({ENDLESS}, changes), daemon=True).start()
        time.sleep(0.7)""")
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, timeout=60,
                          env=os.environ | {"PYTHONPATH": str(Path(ostrovsky.__file__).parents[1])})
    assert (done.returncode, done.stderr) == (0, b"")
