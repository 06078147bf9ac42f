"""The cost of a cell as the problem grows, its coefficients vary, or ranks are added."""

from typing import NamedTuple

from solvers import Result, run_ostrovsky

ROUNDS = 4
VARYING = {"Equation/alpha": "1 + 0.1*sin(pi*x/100)", "Equation/beta": "-1 + 0.1*cos(pi*x/100)"}


class Case(NamedTuple):
    cells: int
    varying: bool = False
    ranks: int = 1


def run(case: Case, steps: int) -> Result:
    """A row of decaying solitons with the same cell size and step, however long it is."""
    return run_ostrovsky("decay", {
        "Domain/Degree": 8, "Domain/Cells": case.cells, "Domain/Right": 0.8 * case.cells,
        "Initial condition/Expression": "12*sech(x - 200*floor(x/200) - 100)^2 - 0.12",
        "Time/Stages": 4, "Time/Step": 0.025, "Time/End": 0.025 * steps,
        **(VARYING if case.varying else {})}, case.ranks)


def measure(cases: list[Case]) -> dict[Case, float]:
    """Prints a row for each case, and returns its nanoseconds for a cell and an iteration."""
    # The cases take turns, so that a slow spell of the machine does not fall on one alone.
    runs: dict[Case, list[tuple[Result, Result]]] = {case: [] for case in cases}
    for _ in range(ROUNDS):
        for case in cases:
            runs[case].append((run(case, 1), run(case, max(30, 2_000_000 // case.cells))))

    print(f"{'cells':>8}{'coefficients':>14}{'ranks':>7}{'ns/cell/iter.':>15}{'1st step (s)':>14}"
          f"{'kB/cell':>9}")
    costs = {}
    for case, pairs in runs.items():
        first, whole = (min(results, key=lambda result: result.solve_seconds)
                        for results in zip(*pairs))
        seconds = whole.solve_seconds - first.solve_seconds
        costs[case] = 1e9 * seconds / (whole.iterations - first.iterations) / case.cells
        memory = f"{whole.peak_bytes / case.cells / 1e3:9.1f}" if case.cells == 500_000 else ""
        print(f"{case.cells:8}{'varying' if case.varying else 'constant':>14}{case.ranks:7}"
              f"{costs[case]:15.0f}{first.solve_seconds:14.2f}{memory}")
    return costs


def print_table() -> None:
    print(f"Degree 8 and four stages, after the first step; the best of {ROUNDS} runs\n")
    varying = [Case(cells, varying=True) for cells in (500, 1_000, 5_000)]
    on_two = Case(50_000, ranks=2)
    cost = measure([*map(Case, (500, 1_000, 5_000, 50_000, 500_000)), *varying, on_two])
    growth = cost[Case(500_000)] / cost[Case(5_000)]
    print(f"A cell of 500,000 costs {growth:.2f} times one of 5,000.")
    for case in varying:
        print(f"On {case.cells} cells, varying coefficients cost "
              f"{cost[case] / cost[Case(case.cells)]:.2f} times constant ones.")
    print(f"Two ranks are {cost[Case(50_000)] / cost[on_two]:.2f} times as fast as one.")
