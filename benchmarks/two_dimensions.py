"""Two dimensions: the time to a given error against ETDRK4 on FFTW, and large problems."""

import functools
import itertools
import subprocess
from typing import Any, Callable, NamedTuple

import numpy as np

import ostrovsky
from etdrk4 import Array
from solvers import FFTW, HERE, distance, fewest_steps, run_ostrovsky

TARGET = 1e-6
# Errors are measured on so many lines and points.
SAMPLES = (128, 1024)
LINES = (24, 28, 30, 32, 36, 40, 42, 48, 56, 60, 64)
POINTS = (128, 144, 160, 180, 192, 224, 256, 288, 320, 336, 360, 384, 400, 448, 480, 512)


class Problem(NamedTuple):
    name: str
    path: str
    length: float
    width: float
    gamma: float
    delta: float
    end: float
    initial: Callable[[Array, Array], Array]
    cells: int  # With the steps and the nonlinear tolerance, as they were tuned by hand.
    steps: int
    nonlinear_tolerance: float

    def grid(self, lines: int, points: int) -> tuple[Array, Array]:
        return (self.length * np.arange(points) / points,
                self.width * np.arange(lines)[:, None] / lines)


def zaitsev(x: Array, y: Array) -> Array:
    along, across = np.cosh(x - 22), np.cos(2 * y) / 2
    return 2 * (1 - along * across) / (along - across) ** 2


PROBLEMS = [
    Problem("zaitsev", "../parameter_files/plane/zaitsev.prm", 50, np.pi, 0, -1, 1, zaitsev,
            40, 52, 3e-8),
    Problem("bent", "bent.prm", 40, 40, 0.1, 1, 4,
            lambda x, y: 2 / np.cosh(x - 10 - 1.5 * np.cos(np.pi * y / 20)) ** 2 - 0.1,
            20, 128, 2e-8),
]


def resampled(values: Array) -> Array:
    """By the Fourier series."""
    for axis, count in enumerate(SAMPLES):
        spectrum = np.moveaxis(np.fft.rfft(values, axis=axis), axis, 0)
        spectrum[-1] /= 2 if count > values.shape[axis] else 1
        values = np.moveaxis(np.fft.irfft(spectrum, count, axis=0), 0, axis) * (
            count / values.shape[axis])
    return values


def run_fourier(problem: Problem, lines: int, points: int, steps: int) -> tuple[Array, float]:
    initial = problem.initial(*problem.grid(lines, points))
    # Sampling leaves each line a slightly different mean, which the equation forbids.
    initial -= initial.mean(axis=1, keepdims=True) - (0 if problem.gamma else initial.mean())
    numbers = [problem.length, 6, -1, problem.gamma, problem.end, steps, problem.width,
               problem.delta, lines]
    answer = np.frombuffer(subprocess.run(FFTW + list(map(repr, numbers)), input=initial.tobytes(),
                                          stdout=subprocess.PIPE, check=True).stdout)
    with np.errstate(all="ignore"):
        return resampled(answer[:-1].reshape(lines, points)), answer[-1]


@functools.cache
def reference(problem: Problem) -> Array:
    if problem.name == "zaitsev":
        x, y = problem.grid(*SAMPLES)
        return zaitsev(x - 5, y)
    return run_fourier(problem, 64, 320, 12_000)[0]


def tuned_fourier(problem: Problem) -> tuple[float, int, int, int]:
    """The best of the six smallest grids that reach the error."""
    exact = reference(problem)
    power = np.abs(np.fft.fft2(exact)) ** 2
    across, along = (np.abs(np.fft.fftfreq(count, 1 / count)) for count in SAMPLES)
    found = []
    for lines, points in sorted(itertools.product(LINES, POINTS), key=np.prod):
        beyond = (across[:, None] > lines / 2) | (along > points / 2)
        if power[beyond].sum() > (0.7 * TARGET) ** 2 * power.sum():
            continue
        run = functools.partial(run_fourier, problem, lines, points)
        if distance(run(2048)[0], exact) > TARGET:
            continue
        steps = fewest_steps(lambda steps: distance(run(steps)[0], exact) <= TARGET, 1024, 2048)
        found.append((min(run(steps or 0)[1] for _ in range(3)), lines, points, steps or 0))
        if len(found) == 6:
            break
    return min(found)


def run_ours(problem: Problem, changes: dict[str, Any]) -> tuple[float, dict[str, Any]]:
    results = ostrovsky.run(HERE / problem.path, changes | {
        "Output/Points": SAMPLES[1], "Output/Interval": problem.end, "Output/Exact solution": None})
    return distance(resampled(results.u.values[-1]), reference(problem)), results.attrs


def print_speed() -> None:
    print(f"Time to a relative error of {TARGET}, on one core; the best of 9 runs\n")
    for problem in PROBLEMS:
        _, lines, points, steps = tuned_fourier(problem)
        automatic = ({"Transverse/Points": lines, "Time/Tolerance": tolerance,
                      "Domain/Cells": "automatic", "Domain/Degree": None, "Time/Step": None,
                      "Solver/Nonlinear tolerance": None}
                     for tolerance in (3e-6, 1e-6, 5e-7, 3e-7, 1e-7))
        settings: dict[str, dict[str, Any]] = {
            "automatic": next(one for one in automatic if run_ours(problem, one)[0] <= TARGET),
            "by hand": {"Transverse/Points": lines, "Domain/Cells": problem.cells,
                        "Domain/Degree": 11, "Time/Step": problem.end / problem.steps,
                        "Solver/Nonlinear tolerance": problem.nonlinear_tolerance}}
        # They take turns, so that a slow spell of the machine does not fall on one alone.
        rounds = [(run_fourier(problem, lines, points, steps)[1],
                   {name: run_ours(problem, changes) for name, changes in settings.items()})
                  for _ in range(9)]
        theirs = min(seconds for seconds, _ in rounds)
        print(f"{problem.name}: FFTW {1e3 * theirs:.0f} ms on {lines} lines, with {points} points "
              f"and {steps} steps")
        for name, changes in settings.items():
            error, summary = min((ours[name] for _, ours in rounds),
                                 key=lambda run: run[1]["solve_seconds"])
            print(f"  {name:10}{1e3 * summary['solve_seconds']:5.0f} ms, "
                  f"{summary['solve_seconds'] / theirs:.2f} times as long; error {error:.1e}, "
                  f"{summary['mean_cells']:.0f} cells, {summary['steps']} steps, Tolerance "
                  f"{changes.get('Time/Tolerance')}", flush=True)


def print_scaling() -> None:
    """Rows of bent solitons, with the same cells and lines however large the domain."""
    print("Degree 11 and four stages, after the first step; the best of 3 runs\n")
    costs = {}
    for cells, lines, ranks in ((200, 256, 1), (625, 80, 1), (2000, 256, 1), (2000, 256, 2)):
        def run(steps: int) -> Any:
            return min((run_ostrovsky("bent", {
                "Domain/Cells": cells, "Domain/Right": 0.8 * cells, "Transverse/Points": lines,
                "Transverse/Width": 2.5 * lines, "Time/Step": 0.04, "Time/End": 0.04 * steps,
                "Initial condition/Expression": "2*sech(mod(x, 20) - 10 - cos(pi*y/20))^2 - 0.2",
                "Output/Points": 2}, ranks) for _ in range(3)), key=lambda run: run.solve_seconds)

        first, whole = run(1), run(8)
        cost = costs[cells, ranks] = 1e9 * (whole.solve_seconds - first.solve_seconds) / (
            (whole.iterations - first.iterations) * cells * lines)
        memory = f", {whole.peak_bytes / 1e9:.2f} GB" if ranks == 1 else ""
        print(f"{cells} cells by {lines} lines on {ranks}: {cost:.0f} ns for a cell, a line and an "
              f"iteration{memory}", flush=True)
    print(f"The large mesh costs {costs[2000, 1] / min(costs[200, 1], costs[625, 1]):.2f} times the"
          f" cheaper small one. Two ranks are {costs[2000, 1] / costs[2000, 2]:.2f} times as fast.")
