"""A run that does not warn is right to 1 % of the wave, or to 30 times Tolerance if that is more.

OSTROVSKY_SEED and OSTROVSKY_CASES choose other and more cases; `pytest -s` prints each.
"""

import csv
import os
import re
import shutil

import numpy as np
import pytest
from harness import Results, ostrovsky, run, write_case
from known_answers import POINTS, draw

SEED = int(os.environ.get("OSTROVSKY_SEED", 1))
COUNT = int(os.environ.get("OSTROVSKY_CASES", 100))


def figure_in(warnings):
    """The largest error that they give."""
    return max(float(figure) for warning in warnings
               for figure in re.findall(r"about (\d\.\de[-+]\d+)", warning))


def advice_in(warnings):
    text = " ".join(warnings)
    changes = {"Domain/Cells": r"(\d+) cells should do",
               "Time/Step": r"Time/Step = (automatic|[\d.e+-]*\d)",
               "Time/Tolerance": r"Time/Tolerance = ([\d.e+-]*\d)(?: should do|\.)"}
    return {key: found[1] for key, pattern in changes.items()
            if (found := re.search(pattern, text))}


def run_all(rows):
    titles = sorted({key for row in rows for key in row})
    with open("cases.csv", "w", newline="") as file:
        table = csv.DictWriter(file, titles)
        table.writeheader()
        table.writerows(rows)
    shutil.rmtree("out", ignore_errors=True)
    common = {"Output/Formats": "csv", "Output/Points": POINTS, "Output/Interval": 1e9}
    ostrovsky("sweep", write_case(common), "cases.csv", "--output", "out", timeout=3600)
    return [Results(f"out/case_{number + 1:04}") for number in range(len(rows))]


class Judge:
    def __init__(self, case):
        self.case, self.exact = case, None

    def error(self, results):
        _, x, u = results.snapshots()
        if self.exact is None:
            self.exact = self.case.answer(x)
        free = x < self.case.free_until
        wave = self.exact[free] - self.exact[free].mean()
        return np.linalg.norm((u[-1] - self.exact)[free]) / np.linalg.norm(wave)


def check(cases, variants):
    """Each case in each variant of the settings. Returns the warned ones, to be cured."""
    judges = [Judge(case) for case in cases]
    runs = [(judge, {**judge.case.parameters, **variant(judge.case)})
            for judge in judges for variant in variants]
    broken, misjudged, silent_if_right, warned = [], [], [], []
    for (judge, row), results in zip(runs, run_all([row for _, row in runs])):
        error, warnings = judge.error(results), results.summary["warnings"]
        print(f"{error:8.1e} {results.summary['solve_seconds']:5.1f} s", warnings, row)
        if not warnings and error > max(0.01, 30 * row.get("Time/Tolerance", 1e-6)):
            broken.append((error, row))
        if error < 1e-4:
            silent_if_right.append(not warnings)
        if warnings and error > 0.01:
            warned.append((judge, row, advice_in(warnings)))
            if not 0.1 < figure_in(warnings) / error < 10:
                misjudged.append((error, warnings, row))
    assert broken == []
    assert misjudged == []
    assert len(silent_if_right) > len(runs) / 10 and np.mean(silent_if_right) >= 0.9
    assert len(warned) > len(runs) / 20, "The cases are too easy to test the warnings."
    return warned


def check_cures(warned):
    """Of those that can be followed in seconds."""
    assert all(advice for _, _, advice in warned)
    quick = [(judge, {**row, **advice}) for judge, row, advice in warned
             if int(advice.get("Domain/Cells", 0)) <= 1500 and row["Time/End"] / 3e4 < float(
                 advice.get("Time/Step", "1e9").replace("automatic", "1e9"))]
    quick = quick[:COUNT // 8]
    assert len(quick) >= 3
    for (judge, row), results in zip(quick, run_all([row for _, row in quick])):
        print(f"cured to {judge.error(results):8.1e}", results.summary["warnings"], row)
        assert judge.error(results) < 0.01 and results.summary["warnings"] == [], row


def test_automatic_steps():
    check_cures(check(draw(SEED, COUNT), [lambda _: {}, lambda _: {"Time/Tolerance": 1e-4}]))


def test_an_automatic_mesh():
    runs = [(Judge(case), {**case.parameters, "Domain/Cells": "automatic",
                           "Time/Tolerance": 1e-4 if number % 2 else 1e-6})
            for number, case in enumerate(draw(SEED, COUNT))]
    broken, right_and_silent = [], []
    for (judge, row), results in zip(runs, run_all([row for _, row in runs])):
        error, summary = judge.error(results), results.summary
        print(f"{error:8.1e} {summary['solve_seconds']:5.1f} s", summary["warnings"], row)
        right_and_silent.append(error <= 0.01 and not summary["warnings"])
        if error > 0.01 and not summary["warnings"]:
            broken.append((error, row))
    assert broken == []
    assert np.mean(right_and_silent) >= 0.95


@pytest.mark.parametrize("method", ["gauss", "radau", "theta"])
def test_fixed_steps(method):
    random = np.random.default_rng(SEED)

    def fixed_step(case):
        steps = random.choice([1000, 4000] if method == "theta" else [30, 100, 500])
        return {"Time/Method": method, "Time/Step": case.parameters["Time/End"] / steps}

    check(draw(SEED + len(method) + ord(method[0]), COUNT // 4), [fixed_step])


def check_promise(case, exact):
    """The error of the run is below the promise, or fairly warned of."""
    results = run({**case, "Output/Formats": "csv", "Output/Interval": 1e9}, "--overwrite")
    _, x, u = results.snapshots()
    error = np.linalg.norm(u[-1] - exact(x)) / np.linalg.norm(exact(x) - exact(x).mean())
    warnings = results.summary["warnings"]
    if error > max(0.01, 30 * case.get("Time/Tolerance", 0)):
        assert warnings and 0.1 < figure_in(warnings) / error < 10


@pytest.mark.parametrize("k", [10, 30])
@pytest.mark.parametrize("changes", [
    {"Time/Method": "radau"}, {"Time/Method": "radau", "Time/Tolerance": 1e-4},
    {"Time/Tolerance": 3e-4}, {"Time/Method": "radau", "Time/Step": 0.1}, {"Time/Step": 0.1},
    {"Time/Method": "radau", "Time/Step": 0.5, "Time/Stages": 6},
    {"Time/Method": "theta", "Time/Theta": 1, "Time/Step": 2e-3}])
def test_a_ripple_that_outruns_the_steps(k, changes):
    check_promise({"Equation/beta": -1, "Domain/Right": "2*pi", "Domain/Cells": 40, "Time/End": 1,
                   "Initial condition/Expression": f"sin(x) + 0.03*sin({k}*x)", **changes},
                  lambda x: np.sin(x + 1) + 0.03 * np.sin(k * x + k**3))


@pytest.mark.parametrize("changes", [{"Domain/Cells": 6, "Domain/Degree": 3}, {"Time/Step": 0.5},
                                     {"Time/Tolerance": 1e-4}, {}])
@pytest.mark.parametrize("source, mean", [("10", 200), ("100*cos(t)", 100 * np.sin(20))])
def test_a_changing_mean_hides_no_wave(source, mean, changes):
    check_promise({"Equation/Advection speed": 3, "Domain/Right": "2*pi", "Time/End": 20,
                   "Initial condition/Expression": "1e-3*sin(4*x)", "Equation/Source": source,
                   **changes}, lambda x: mean + 1e-3 * np.sin(4 * (x - 60)))


@pytest.mark.parametrize("degree, cells", [(1, 250), (2, 32), (3, 12)])
@pytest.mark.parametrize("beta, end", [(-1e-3, 1700), (0, 1700), (-1, 1000)])
def test_slow_losses_under_rotation(degree, cells, beta, end):
    check_promise({"Equation/beta": beta, "Equation/gamma": 5, "Domain/Right": "4*pi",
                   "Domain/Degree": degree, "Domain/Cells": cells, "Time/End": end,
                   "Initial condition/Expression": "sin(x)", "Time/Tolerance": 1e-5},
                  lambda x: np.sin(x - (beta + 5) * end))
