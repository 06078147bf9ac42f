"""What automatic steps achieve, and what they cost over the best fixed step."""

from typing import Any

from problems import PROBLEMS, Problem
from solvers import Result, distance, fastest, fewest_steps, run_ostrovsky


def run(problem: Problem, changes: dict[str, Any]) -> Result:
    """On a mesh that is fine enough to leave only the time error."""
    return run_ostrovsky(problem.name, {
        "Domain/Cells": problem.fine_points // 5, "Domain/Degree": 11, "Time/Stages": 4,
        "Solver/Nonlinear tolerance": "automatic", **changes})


def print_table() -> None:
    print("Automatic steps, against the fewest equal steps for the same error\n")
    print(f"{'problem':12}{'tolerance':>10}{'error/tol.':>12}{'steps':>7}{'fixed':>7}"
          f"{'time':>7}{'over tuned':>12}")
    for problem in (problem for problem in PROBLEMS if problem.is_tuned):
        exact = run(problem, {"Time/Step": problem.end / 8000}).values
        for tolerance in (1e-4, 1e-6, 1e-8):
            automatic = fastest(
                lambda: run(problem, {"Time/Step": "automatic", "Time/Tolerance": tolerance}), 3)
            reached = distance(automatic.values, exact)
            steps = fewest_steps(
                lambda steps: distance(run(problem, {"Time/Step": problem.end / steps}).values,
                                       exact) <= reached, automatic.steps, 8000) or 8000
            fixed = fastest(lambda: run(problem, {"Time/Step": problem.end / steps}), 3)
            # With a given step the iteration goes to round-off, unless the user loosens it.
            tuned = fastest(lambda: run(problem, {
                "Time/Step": problem.end / steps,
                "Solver/Nonlinear tolerance": 0.3 * tolerance / steps}), 3)
            seconds = automatic.solve_seconds
            print(f"{problem.name:12}{tolerance:10.0e}{reached / tolerance:12.2f}"
                  f"{automatic.steps:7}{steps:7}{seconds / fixed.solve_seconds:7.2f}"
                  f"{seconds / tuned.solve_seconds:12.2f}", flush=True)
