"""The cost of a cell as the problem grows, its coefficients vary, or ranks are added."""

from typing import Any

from solvers import Result, fastest, run_ostrovsky


def run(cells: int, steps: int, changes: dict[str, Any], ranks: int) -> Result:
    """A row of decaying solitons with the same cell size and step, however long it is."""
    return fastest(lambda: run_ostrovsky("decay", {
        "Domain/Degree": 8, "Domain/Cells": cells, "Domain/Right": 0.8 * cells,
        "Initial condition/Expression": "12*sech(x - 200*floor(x/200) - 100)^2 - 0.12",
        "Time/Stages": 4, "Time/Step": 0.025, "Time/End": 0.025 * steps, **changes}, ranks), 2)


def measure(cells: int, name: str, changes: dict[str, Any], ranks: int = 1) -> float:
    """Prints a row, and returns the nanoseconds for a cell and a sweep."""
    set_up = run(cells, 1, changes, ranks)
    whole = run(cells, max(30, 2_000_000 // cells), changes, ranks)
    seconds = whole.solve_seconds - set_up.solve_seconds
    cost = 1e9 * seconds / (whole.sweeps - set_up.sweeps) / cells
    memory = f"{whole.peak_bytes / cells / 1e3:9.1f}" if cells == 500_000 else ""
    print(f"{cells:8}  {name:22}{cost:14.0f}{set_up.solve_seconds:14.2f}{memory}", flush=True)
    return cost


def print_table() -> None:
    print("Degree 8 and four stages, after the first step; the best of 2 runs\n")
    print(f"{'cells':>8}  {'case':22}{'ns/cell/sweep':>14}{'1st step (s)':>14}{'kB/cell':>9}")
    varying = {"Equation/alpha": "1 + 0.1*sin(pi*x/100)", "Equation/beta": "-1 + 0.1*cos(pi*x/100)"}
    constant = {cells: measure(cells, "constant coefficients", {})
                for cells in (500, 1_000, 5_000, 50_000, 500_000)}
    over_constant = {cells: measure(cells, "varying coefficients", varying) / constant[cells]
                     for cells in (500, 1_000, 5_000)}
    on_two = measure(50_000, "two ranks", {}, 2)
    print(f"A cell of 500,000 costs {constant[500_000] / constant[5_000]:.2f} times one of 5,000.")
    for cells, ratio in over_constant.items():
        print(f"On {cells} cells, varying coefficients cost {ratio:.2f} times constant ones.")
    print(f"Two ranks are {constant[50_000] / on_two:.2f} times as fast as one.")
