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

    def grid(self, lines: int, points: int) -> tuple[Array, Array]:
        return (self.length * np.arange(points) / points,
                self.width * np.arange(lines)[:, None] / lines)


def zaitsev(x: Array, y: Array) -> Array:
    along, across = np.cosh(x - 22), np.cos(2 * y) / 2
    return 2 * (1 - along * across) / (along - across) ** 2


PROBLEMS = [
    Problem("zaitsev", "../parameter_files/plane/zaitsev.prm", 50, np.pi, 0, -1, 1, zaitsev),
    Problem("bent", "bent.prm", 40, 40, 0.1, 1, 4,
            lambda x, y: 2 / np.cosh(x - 10 - 1.5 * np.cos(np.pi * y / 20)) ** 2 - 0.1),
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


def run_ours(problem: Problem, lines: int, tolerance: float) -> tuple[float, dict[str, Any]]:
    results = ostrovsky.run(HERE / problem.path, {
        "Transverse/Points": lines, "Time/Tolerance": tolerance, "Output/Points": SAMPLES[1],
        "Output/Interval": problem.end, "Output/Exact solution": None})
    return distance(resampled(results.u.values[-1]), reference(problem)), results.attrs


def print_speed() -> None:
    print(f"Time to a relative error of {TARGET}, on one core; the best of 7 runs\n")
    for problem in PROBLEMS:
        _, *grid = tuned_fourier(problem)
        lines, tolerance = next(
            (lines, tolerance) for tolerance in (3e-6, 2e-6, 1e-6, 5e-7, 3e-7, 1e-7)
            for lines in (32, 48, 64) if run_ours(problem, lines, tolerance)[0] <= TARGET)
        ours = theirs = np.inf
        for _ in range(7):
            error, summary = run_ours(problem, lines, tolerance)
            ours = min(ours, summary["solve_seconds"])
            theirs = min(theirs, run_fourier(problem, *grid)[1])
        print(f"{problem.name}: ostrovsky {1e3 * ours:.0f} ms (error {error:.1e}; Tolerance = "
              f"{tolerance}, {lines} lines, {summary['mean_cells']:.0f} cells, {summary['steps']} "
              f"steps), FFTW {1e3 * theirs:.0f} ms ({grid[0]} lines, {grid[1]} points, {grid[2]} "
              f"steps). We take {ours / theirs:.2f} times as long.", flush=True)


def print_scaling() -> None:
    """Rows of bent solitons, with the same cells and lines however large the domain."""
    print("Degree 8 and four stages, after the first step; the best of 3 runs\n")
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
