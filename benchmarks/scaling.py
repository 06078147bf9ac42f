"""The cost of a cell as the problem grows, its coefficients vary, or ranks are added."""

from typing import Any

from solvers import Result, fastest, run_ostrovsky


def run(cells: int, changes: dict[str, Any], ranks: int = 1) -> Result:
    """A row of decaying solitons with the same cell size and step, however long it is."""
    steps = max(30, 2_000_000 // cells)
    return fastest(lambda: run_ostrovsky("decay", {
        "Domain/Degree": 8, "Domain/Cells": cells, "Domain/Right": 0.8 * cells,
        "Initial condition/Expression": "12*sech(x - 200*floor(x/200) - 100)^2 - 0.12",
        "Time/Stages": 4, "Time/Step": 0.025, "Time/End": 0.025 * steps, **changes}, ranks), 3)


def nanoseconds(result: Result, cells: int) -> float:
    return 1e9 * result.solve_seconds / (cells * result.sweeps)


def print_table() -> None:
    print("Degree 8 and four stages, set-up included; the best of 3 runs\n")
    print(f"{'cells':>8}  {'case':22}{'ns/cell/sweep':>14}{'ratio':>7}{'kB/cell':>9}")
    empty = run(250, {}).peak_bytes
    varying = {"Equation/alpha": "1 + 0.1*sin(pi*x/100)", "Equation/beta": "-1 + 0.1*cos(pi*x/100)"}
    cases: list[tuple[int, str, dict[str, Any], int]] = [
        (5_000, "constant coefficients", {}, 1),
        (5_000, "varying coefficients", varying, 1),
        (50_000, "one rank", {}, 1),
        (50_000, "two ranks", {}, 2),
        (500_000, "one rank", {}, 1),
    ]
    costs = []
    for cells, name, changes, ranks in cases:
        result = run(cells, changes, ranks)
        costs.append(nanoseconds(result, cells))
        memory = f"{(result.peak_bytes - empty) / cells / 1e3:9.1f}" if ranks == 1 else ""
        print(f"{cells:8}  {name:22}{costs[-1]:14.0f}{costs[-1] / costs[0]:7.2f}{memory}",
              flush=True)
    print(f"Two ranks are {costs[2] / costs[3]:.2f} times as fast as one.")
