"""What a mesh that follows the waves achieves, and what it saves."""

from against_fourier import by_tolerance
from problems import PROBLEMS
from solvers import error, fastest, run_ostrovsky

TIDE = "../parameter_files/ocean/internal_tide"
TOLERANCES = (1e-4, 1e-6, 1e-8)


def print_table() -> None:
    print("The error at the end over Tolerance, with Cells = automatic\n")
    print(f"{'problem':12}" + "".join(f"{tolerance:8.0e}" for tolerance in TOLERANCES))
    for problem in PROBLEMS:
        print(f"{problem.name:12}" + "".join(
            f"{error(problem, by_tolerance(problem, tolerance)) / tolerance:8.1f}"
            for tolerance in TOLERANCES), flush=True)
    short, long = (fastest(lambda: run_ostrovsky("sparse", {"Domain/Right": length}), 9)
                   for length in (2048, 20480))
    print(f"On ten times the length, sparse takes {long.solve_seconds / short.solve_seconds:.2f} "
          "times as long.")
    automatic = fastest(lambda: run_ostrovsky(TIDE, {}), 3)
    fixed = fastest(lambda: run_ostrovsky(TIDE, {"Domain/Cells": 600, "Time/Tolerance": 1e-4}), 3)
    print(f"The tide takes {automatic.solve_seconds:.2f} s on {automatic.summary['mean_cells']:.0f}"
          f" automatic cells, and {fixed.solve_seconds:.2f} s on 600 fixed ones.")
