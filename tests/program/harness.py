"""Runs the program as a user does, and reads what it wrote."""

import json
import os
import subprocess
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("OSTROVSKY_BUILD", ROOT / "build"))
CASES = ROOT / "parameter_files"
PROGRAM = BUILD / "ostrovsky"

# A short nonlinear run with an exact solution.
SOLITON = {
    "Equation/alpha": 6, "Equation/beta": -1, "Domain/Right": 40, "Domain/Cells": 40,
    "Initial condition/Type": "soliton", "Initial condition/Amplitude": 2, "Time/End": 1,
    "Output/Interval": 0.25, "Output/Formats": "csv",
}
# A source that passes the checks at the start, and is not finite on the right just after t = 0.5.
FAILING = {"Equation/Source": "if(x > 39.9 && t > 0.5, sqrt(-1), 0)"}


def as_prm(parameters):
    lines = []
    for key, value in parameters.items():
        section, _, name = key.rpartition("/")
        if value is not None:
            setting = f"set {name} = {value}"
            lines += [f"subsection {section}", "  " + setting, "end"] if section else [setting]
    return "\n".join(lines) + "\n"


def write_case(parameters, name="case.prm"):
    Path(name).write_text(as_prm(parameters))
    return name


def settings(changes):
    return [f"--set={key}={value}" for key, value in changes.items()]


def command(*arguments, ranks=1, program=PROGRAM):
    launcher = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--quiet", "--bind-to", "none",
                "--mca", "mpi_yield_when_idle", "1", "--mca", "pml", "ob1",
                "--mca", "btl", "self,vader", "--mca", "btl_vader_single_copy_mechanism", "none",
                "-np", str(ranks)]
    return (launcher if ranks > 1 else []) + [str(word) for word in (program, *arguments)]


def ostrovsky(*arguments, code=0, ranks=1, program=PROGRAM, timeout=600, **options):
    done = subprocess.run(command(*arguments, ranks=ranks, program=program), capture_output=True,
                          text=True, timeout=timeout, **options)
    assert done.returncode == code, done.stdout + done.stderr
    return done


def run(case, *arguments, output="out", **options):
    """Of a file, or of a dictionary of parameters."""
    path = write_case(case) if isinstance(case, dict) else case
    return Results(output, ostrovsky(path, "--output", output, *arguments, **options))


def read_table(path):
    return np.atleast_1d(np.genfromtxt(path, delimiter=",", names=True))


def files_under(directory):
    return {str(path.relative_to(directory)): path.is_file() and path.read_bytes()
            for path in Path(directory).rglob("*")}


def relative_distance(values, exact):
    return np.linalg.norm(values - exact) / np.linalg.norm(exact)


class Results:
    def __init__(self, directory, process=None):
        self.path = Path(directory)
        self.process = process
        self.summary = json.loads((self.path / "summary.json").read_text())

    def table(self, name):
        return read_table(self.path / f"{name}.csv")

    def snapshots(self):
        """The times, the points, and u with a row for each time."""
        t, x, u = np.loadtxt(self.path / "solution.csv", delimiter=",", skiprows=1).T
        points = np.count_nonzero(t == t[0])
        return t[::points], x[:points], u.reshape(-1, points)

    def final(self):
        return self.snapshots()[2][-1]

    def probes(self):
        return np.loadtxt(self.path / "probes.csv", delimiter=",", skiprows=1).T
