"""Runs ostrovsky and the baselines, each as a process of its own."""

import functools
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable

import numpy as np

from etdrk4 import Array
from problems import PROBLEMS, Problem, resample

HERE = Path(__file__).resolve().parent
BUILD = HERE.parent / "build"
FFTW = [str(BUILD / "benchmarks/etdrk4")]
NUMPY = [sys.executable, str(HERE / "etdrk4.py")]


@dataclass
class Result:
    values: Array
    solve_seconds: float
    process_seconds: float
    iterations: int = 0
    steps: int = 0
    peak_bytes: int = 0
    summary: dict[str, Any] = field(default_factory=dict)


def run_fourier(command: list[str], problem: Problem, points: int, steps: int) -> Result:
    numbers = [problem.length, problem.alpha, problem.beta, problem.gamma, problem.end, steps]
    initial = resample(problem.initial_values(), points).tobytes()
    start = time.perf_counter()
    answer = np.frombuffer(subprocess.run(command + list(map(repr, numbers)), input=initial,
                                          stdout=subprocess.PIPE, check=True).stdout)
    seconds = time.perf_counter() - start
    with np.errstate(all="ignore"):
        return Result(resample(answer[:-1], problem.samples), answer[-1], seconds, steps=steps)


def run_ostrovsky(name: str, changes: dict[str, Any], ranks: int = 1) -> Result:
    """`name` is that of a file in this directory, or a path from it, without the ending."""
    samples = next((problem.samples for problem in PROBLEMS if problem.name == name), 4096)
    changes = {"Output/Formats": "csv", "Output/Points": samples, "Output/Interval": 1e9, **changes}
    launcher = ["mpirun", "--allow-run-as-root", "-np", str(ranks)] if ranks > 1 else []
    with tempfile.TemporaryDirectory() as directory:
        command = [*launcher, str(BUILD / "ostrovsky"), str(HERE / f"{name}.prm"), "--quiet",
                   "--output", directory, *(f"--set={key}={to}" for key, to in changes.items())]
        start = time.perf_counter()
        with tempfile.TemporaryFile() as messages:
            _, status, usage = os.wait4(subprocess.Popen(command, stderr=messages).pid, 0)
            seconds = time.perf_counter() - start
            if status != 0:
                messages.seek(0)
                sys.exit(messages.read().decode())
        summary = json.loads(Path(directory, "summary.json").read_text())
        rows = np.loadtxt(Path(directory, "solution.csv"), delimiter=",", skiprows=1)
    return Result(rows[-samples:, -1], summary["solve_seconds"], seconds, summary["sweeps"],
                  summary["steps"], 1024 * usage.ru_maxrss, summary)


def fastest(run: Callable[[], Result], repeats: int = 5) -> Result:
    return min((run() for _ in range(repeats)), key=lambda result: result.solve_seconds)


@functools.cache
def reference(problem: Problem) -> Array:
    return run_fourier(FFTW, problem, problem.fine_points, problem.fine_steps).values


def distance(values: Array, exact: Array) -> float:
    """Relative; infinite for a run that blew up."""
    with np.errstate(all="ignore"):
        return float(np.nan_to_num(np.linalg.norm(values - exact) / np.linalg.norm(exact),
                                   nan=np.inf))


def error(problem: Problem, result: Result) -> float:
    return distance(result.values, reference(problem))


def fewest_steps(is_enough: Callable[[int], bool], start: int, most: int) -> int | None:
    """To within 3 %."""
    low, high = start // 2, start
    while not is_enough(high):
        low, high = high, 2 * high
        if high > most:
            return None
    while high > 1.03 * low + 1:
        middle = (low + high) // 2
        low, high = (low, middle) if is_enough(middle) else (middle, high)
    return high
