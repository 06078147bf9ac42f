"""What the Python module adds to the cost of a run, and what threads gain."""

import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

import ostrovsky
from solvers import HERE

RUNS = 200


def small_run(amplitude: float) -> float:
    case = {"Equation/alpha": 6, "Equation/beta": -1, "Domain/Right": 40, "Time/End": 2,
            "Initial condition/Expression": lambda x: amplitude / np.cosh(x - 20) ** 2}
    return float(ostrovsky.run(case).attrs["solve_seconds"])


def long_run(_: Any) -> None:
    ostrovsky.run(HERE / "decay.prm", {"Time/End": 400, "Time/Step": 0.025})


def print_table() -> None:
    start = time.perf_counter()
    solving = sum(map(small_run, np.linspace(1, 2, RUNS)))
    whole = time.perf_counter() - start
    print(f"{RUNS} small runs take {whole:.2f} s, of which {solving:.2f} s are solve_seconds: "
          f"{1e3 * (whole - solving) / RUNS:.1f} ms more for each.")
    seconds = {1: np.inf, 2: np.inf}
    for threads in (1, 2) * 3:
        start = time.perf_counter()
        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(long_run, range(2)))
        seconds[threads] = min(seconds[threads], time.perf_counter() - start)
    print(f"Two threads finish two cases {seconds[1] / seconds[2]:.2f} times as fast as one.")
