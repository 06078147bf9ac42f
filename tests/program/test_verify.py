"""--verify, converge without an exact solution, probes between the steps, and restarts."""

from pathlib import Path

import numpy as np
import pytest
from harness import CASES, SOLITON, ostrovsky, read_table, relative_distance, run, write_case
from pytest import approx

SOLITON_NORM = np.sqrt(16 / 3 - 16 / 40)  # Without its mean.


def soliton(x, t):
    return 2 / np.cosh((x - 4 * t) % 40 - 20)**2


@pytest.mark.parametrize("changes", [
    {}, {"Domain/Cells": 12, "Time/End": 5}, {"Domain/Cells": 60, "Domain/Degree": 2},
    {"Time/Tolerance": 1e-3}, {"Time/Method": "theta", "Time/Theta": 1, "Time/Step": 1e-3},
    {"Time/Step": 0.25}, {"Time/Step": 0.02, "Domain/Cells": 80}])
def test_the_verified_error_is_the_true_one(changes):
    results = run({**SOLITON, "Output/Probes": 22.1, **changes}, "--verify")
    summary = results.summary
    true_error = summary["l2_error"] / SOLITON_NORM
    assert 1 / 3 < summary["verified_error"] / true_error < 3
    assert any("finer run differs" in text for text in summary["warnings"]) == (true_error > 0.01)
    times, record = results.probes()
    at_probe = np.abs(record - soliton(22.1, times)).max() / 2
    assert 1 / 3 < summary["probes"][0]["verified_error"] / at_probe < 3
    assert "Verified" in results.process.stdout


def test_the_papers_solitary_wave_is_verified_to_be_five_percent_wrong():
    summary = run(CASES / "paper/solitary_wave.prm", "--verify",
                  "--set=Output/Formats=none").summary
    assert summary["verified_error"] == approx(0.219 / 4.401, rel=0.02)


def test_converge_needs_no_exact_solution():
    def errors(case):
        ostrovsky("converge", write_case(case), "--cells", "40,80", "--degrees", 3,
                  "--output", "out")
        return read_table("out/convergence.csv")["l2_error"]

    unknown = {"Initial condition/Type": None, "Initial condition/Amplitude": None,
               "Initial condition/Expression": "2*sech(x - 20)^2"}
    assert errors({**SOLITON, **unknown}) == approx(errors(SOLITON), rel=0.02)


@pytest.mark.parametrize("tolerance", [1e-4, 1e-6, 1e-8])
@pytest.mark.parametrize("method", ["gauss", "radau"])
def test_probes_are_right_between_the_steps(tolerance, method):
    case = {**SOLITON, "Domain/Cells": 120, "Time/End": 4, "Time/Tolerance": tolerance,
            "Time/Method": method, "Output/Interval": 4, "Output/Probes": "25.123, 31"}
    plain = run(case, output="plain")
    results = run({**case, "Output/Probe interval": 0.003})
    assert np.array_equal(results.final(), plain.final())
    times, *records = results.probes()
    assert np.array_equal(times, 0.003 * np.arange(1334))
    for record, x, *found in zip(records, [25.123, 31], results.summary["probes"],
                                 plain.summary["probes"]):
        assert np.abs(record - soliton(x, times)).max() < 30 * tolerance
        for probe in found:
            assert probe["x"] == x and probe["max"] == approx(2, abs=30 * tolerance)
            assert probe["time_of_max"] == approx((x - 20) / 4, abs=1e-3)
            assert probe["min"] == approx(0, abs=30 * tolerance)


def test_probe_rows_and_extremes_survive_a_resume():
    case = {**SOLITON, "Time/Step": 0.05, "Output/Probes": 21, "Output/Probe interval": 0.07}
    run({**case, "Time/End": 0.5})
    resumed, whole = run(case, "--resume"), run(case, output="whole")
    assert resumed.probes() == approx(whole.probes(), abs=1e-9)
    assert resumed.summary["probes"][0] == approx(whole.summary["probes"][0], abs=1e-6)


@pytest.mark.parametrize("name", ["solution.nc", "solution.csv"])
@pytest.mark.parametrize("boundary", ["periodic", "bounded"])
def test_a_run_starts_from_the_end_of_another(name, boundary):
    case = {**SOLITON, "Domain/Cells": 80, "Domain/Boundary": boundary,
            "Output/Formats": "csv, netcdf"}
    run(case, output="first")
    start = {"Initial condition/Type": "file", "Initial condition/Amplitude": None,
             "Initial condition/File": f"first/{name}"}
    second = run({**case, **start, "Domain/Cells": 70})
    _, x, u = second.snapshots()
    assert relative_distance(u[-1], soliton(x, 2)) < 3e-5 and second.summary["warnings"] == []

    run({**case, "Output/Points": 30}, output="first")
    assert "too few points" in " ".join(run({**case, **start}).summary["warnings"])
    Path("first/solution.nc").write_bytes(Path("first/solution.nc").read_bytes()[:200])
    start["Initial condition/File"] = "first/solution.nc"
    assert "solution.nc" in run({**case, **start}, code=2).process.stderr
