"""Time to a given error, against the two Fourier baselines."""

import functools
import re
import statistics
from pathlib import Path
from typing import Any, Iterator

from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from problems import PROBLEMS, Problem, resample
from solvers import (FFTW, HERE, NUMPY, Result, distance, error, fastest, fewest_steps, reference,
                     run_fourier, run_ostrovsky)

FAST_SIZES = sorted(factor * 2**power for factor in (8, 9, 10, 12, 14, 15)
                    for power in range(3, 12))
TARGETS = (1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9)
# What the parameter files set by hand. An empty value restores the default.
TUNED = ["Domain/Cells", "Domain/Degree", "Time/Stages", "Time/Step", "Solver/Nonlinear tolerance"]


@functools.cache
def tuned_fourier(problem: Problem, target: float) -> tuple[int, int]:
    """The points and steps that reach the error soonest, of the first three grids that reach it."""
    exact = reference(problem)
    found: list[tuple[float, int, int]] = []
    for points in FAST_SIZES:
        if distance(resample(resample(exact, points), problem.samples), exact) > target:
            continue
        run = functools.partial(run_fourier, FFTW, problem, points)
        most = int(problem.fine_steps * (1e-10 / target)**0.25 * 4)
        if steps := fewest_steps(lambda steps: error(problem, run(steps)) <= target, 128, most):
            found.append((fastest(lambda: run(steps or 0), 3).solve_seconds, points, steps))
        if len(found) == 3:
            break
    return min(found)[1:]


def by_tolerance(problem: Problem, tolerance: float) -> Result:
    return run_ostrovsky(problem.name, {**dict.fromkeys(TUNED, ""), "Domain/Cells": "automatic",
                                        "Time/Tolerance": tolerance})


def print_table() -> None:
    print("Time to a relative error of 1e-6, on one core; the best of 5 runs\n")
    print(f"{'problem':12}{'solver':11}{'error':>8}{'solve':>12}{'process':>10}   settings")
    against: dict[str, list[float]] = {"NumPy": [], "FFTW": []}
    for problem in PROBLEMS:
        points, steps = tuned_fourier(problem, 1e-6)
        tolerance = next(tolerance for tolerance in (3e-6, 1e-6, 5e-7, 3e-7, 1e-7, 3e-8)
                         if error(problem, by_tolerance(problem, tolerance)) <= 1e-6)
        results = {
            "ostrovsky": fastest(lambda: by_tolerance(problem, tolerance)),
            "FFTW": fastest(lambda: run_fourier(FFTW, problem, points, steps)),
            "NumPy": fastest(lambda: run_fourier(NUMPY, problem, points, steps), 2),
        }
        if problem.is_tuned:
            results["by hand"] = fastest(lambda: run_ostrovsky(problem.name, {}))
        for solver, result in results.items():
            grid = (f"{points} points" if solver in against
                    else f"{result.summary['mean_cells']:.0f} cells")
            print(f"{problem.name:12}{solver:11}{error(problem, result):8.1e}"
                  f"{1e3 * result.solve_seconds:9.1f} ms{result.process_seconds:8.2f} s"
                  f"   {grid}, {result.steps} steps"
                  + f", Tolerance = {tolerance}" * (solver == "ostrovsky"), flush=True)
        for solver, ratios in against.items():
            ratios.append(results[solver].solve_seconds / results["ostrovsky"].solve_seconds)
    for solver, ratios in against.items():
        print(f"Speed over {solver}'s: {', '.join(f'{ratio:.2f}' for ratio in ratios)}; "
              f"geometric mean {statistics.geometric_mean(ratios):.2f}")


def scaled_settings(problem: Problem, target: float) -> dict[str, Any]:
    """The file's settings, moved along the orders of the method to another error."""
    text = (HERE / f"{problem.name}.prm").read_text()
    value = dict(re.findall(r"set (\w[\w ]*?) *= (.*)", text))
    gain = 1e-6 / target
    return {"Domain/Cells": round(int(value["Cells"]) * gain**(1 / int(value["Degree"]))),
            "Time/Step": f"({value['Step']})/{gain**(1 / (2 * int(value['Stages']) - 1))}",
            "Solver/Nonlinear tolerance": float(value["Nonlinear tolerance"]) / gain}


def tuned_method(problem: Problem) -> Iterator[Result]:
    """Refined until the last target is met, which can be later than the orders say."""
    for exponent in range(3, 13):
        settings = scaled_settings(problem, 10.0**-exponent)
        result = fastest(lambda: run_ostrovsky(problem.name, settings), 3)
        yield result
        if error(problem, result) <= TARGETS[-1]:
            return


def paper_method(problem: Problem) -> Iterator[Result]:
    """Refined until a run takes seconds."""
    cells, steps = problem.fine_points // 2, problem.fine_steps // 100
    while True:
        result = run_ostrovsky(problem.name, {
            "Domain/Degree": 2, "Domain/Cells": cells, "Stabilization/Type": "constant",
            "Stabilization/tau_f": 8 if problem.name == "decay" else 2, "Time/Method": "theta",
            "Time/Stages": "", "Time/Step": problem.end / steps,
            "Solver/Nonlinear tolerance": 1e-11})
        yield result
        if result.solve_seconds > 3:
            return
        cells, steps = int(1.6 * cells), int(2.2 * steps)


def draw_curves(path: Path) -> None:
    figure = Figure(figsize=(10, 4), layout=ConstrainedLayoutEngine(rect=(0, 0.08, 1, 0.92)))
    for axes, problem in zip(figure.subplots(1, 3, sharey=True), PROBLEMS[:3]):
        grids = [tuned_fourier(problem, target) for target in TARGETS]
        curves = {
            "ostrovsky": list(tuned_method(problem)),
            "ETDRK4, NumPy": [run_fourier(NUMPY, problem, *grid) for grid in grids],
            "ETDRK4, FFTW": [
                fastest(lambda: run_fourier(FFTW, problem, *grid), 3) for grid in grids],
            "the paper's θ = ½, k = 2": list(paper_method(problem)),
        }
        for (label, results), marker in zip(curves.items(), "os^d"):
            axes.loglog([result.solve_seconds for result in results],
                        [error(problem, result) for result in results], marker + "-", label=label,
                        markersize=4)
        axes.set(title=problem.name, xlabel="solve time (s)", ylim=(2e-10, 5e-3))
        axes.grid(color="0.9")
    figure.axes[0].set_ylabel("relative error at the end")
    figure.legend(handles=axes.lines, loc="lower center", ncols=4, frameon=False)
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=110)
    print("Wrote", path)
