import csv
import os
import signal
import subprocess
from pathlib import Path

import meshio
import numpy as np
import pytest
from harness import (FAILING, SOLITON, Results, command, files_under, ostrovsky, relative_distance,
                     run, write_case)
from test_resume import TIDE

PERIODIC = {**SOLITON, "Equation/gamma": 0.3, "Domain/Cells": 41, "Output/Probes": 20,
            "Output/Formats": "csv, vtu, netcdf"}
BOUNDED = {**TIDE, "Time/End": 40, "Domain/Cell size": "1 + x/40", "Output/Interval": 10}


def assert_agree(serial, parallel):
    assert sorted(files_under(parallel.path)) == sorted(files_under(serial.path))
    assert relative_distance(parallel.snapshots()[2], serial.snapshots()[2]) < 1e-8
    assert np.allclose(parallel.probes(), serial.probes(), rtol=0, atol=1e-8)
    assert parallel.summary["final"] == pytest.approx(serial.summary["final"], abs=1e-8)
    assert parallel.summary["warnings"] == serial.summary["warnings"]
    one, other = (meshio.read(run.path / "solution_000004.vtu") for run in (serial, parallel))
    for name in "uqv":
        assert np.allclose(one.point_data[name], other.point_data[name], atol=1e-6)


@pytest.mark.parametrize("case", [PERIODIC, BOUNDED], ids=["periodic", "bounded"])
def test_one_two_and_three_ranks_agree(case):
    serial = run(case)
    for ranks in (2, 3):
        parallel = run(case, output=f"on{ranks}", ranks=ranks)
        assert parallel.process.stdout.count("Equation") == 1
        assert " left\n" in (parallel.path / "log.txt").read_text()  # Plain progress lines.
        assert_agree(serial, parallel)


@pytest.mark.parametrize("case", [PERIODIC, {**BOUNDED, "Domain/Cell size": None}],
                         ids=["periodic", "bounded"])
def test_ranks_agree_on_an_automatic_mesh(case):
    case = {**case, "Domain/Cells": "automatic"}
    serial = run(case)
    for ranks in (2, 3):
        parallel = run(case, output=f"on{ranks}", ranks=ranks)
        assert relative_distance(parallel.final(), serial.final()) < 1e-6
        assert parallel.summary["meshes"] > 1


@pytest.mark.parametrize("solver, method", [("direct", "newton"), ("iterative", "automatic")])
def test_the_trilinos_solvers_agree(solver, method):
    case = {**PERIODIC, "Time/Step": 0.025}
    assert_agree(run(case), run({**case, "Solver/Trace solver": solver,
                                 "Solver/Nonlinear method": method}, output="on2", ranks=2))


def test_a_run_resumes_on_another_number_of_ranks():
    case = {**BOUNDED, "Output/Checkpoint interval": 0}
    run(case, output="parts", ranks=3)
    Path("parts/checkpoint/latest.bin").unlink()  # Back by a step.
    assert_agree(run(case), run(case, "--resume", output="parts", ranks=2))

    case = {**PERIODIC, "Time/Step": 0.025}
    run({**case, "Time/End": 0.5}, output="later", ranks=2)
    assert_agree(run(case, "--overwrite"), run(case, "--resume", output="later"))


@pytest.mark.parametrize("changes, code", [
    ({"Equation/Source": "sqrt(30 - x)"}, 2),
    (FAILING, 3),
    ({"Output/Directory": "case.prm/out"}, 4)])
def test_an_error_on_one_rank_ends_all_with_one_message(changes, code):
    done = ostrovsky(write_case({**SOLITON, **changes}), ranks=2, code=code)
    assert done.stderr.count("Error:") == 1


def test_a_sweep_is_shared_among_the_ranks():
    Path("cases.csv").write_text("Initial condition/Amplitude\n1\n2\n3\n")
    ostrovsky("sweep", write_case(SOLITON), "cases.csv", ranks=2)
    rows = list(csv.DictReader(open("output/case/sweep.csv")))
    assert [float(row["final_mass"]) for row in rows] == pytest.approx(np.sqrt([8, 16, 24]), 1e-6)


@pytest.mark.parametrize("stop", [signal.SIGUSR1, signal.SIGTERM])
def test_a_signal_to_the_launcher_saves_a_checkpoint(stop):
    case = {**SOLITON, "Time/End": 2e3, "Time/Step": 0.01, "Output/Interval": 1e3}
    with subprocess.Popen(command(write_case(case), "--output", "out", ranks=2),
                          stdout=subprocess.PIPE) as launcher:
        while b" left" not in launcher.stdout.readline():
            assert launcher.poll() is None
        launcher.send_signal(stop)
        launcher.communicate()
    time = Results("out").summary["time"]
    assert time > 0
    assert f"Resuming at t = {time:g}" in run({**case, "Time/End": time + 1},
                                              "--resume").process.stdout


def test_the_launcher_of_another_mpi_is_refused():
    hydra = {**os.environ, "PMI_RANK": "0", "PMI_SIZE": "2"}
    assert "another MPI" in ostrovsky(write_case(SOLITON), env=hydra, code=2).stderr
    assert list(files_under(".")) == ["case.prm"]


def test_check_and_help_start_no_mpi():
    broken = {**os.environ, "OMPI_COMM_WORLD_RANK": "0", "OMPI_COMM_WORLD_SIZE": "2",
              "OMPI_MCA_pml": "missing"}
    assert "Usage" in ostrovsky("--help", env=broken).stdout
    assert "on 2 ranks" in ostrovsky("check", write_case(SOLITON), env=broken).stdout
    assert ostrovsky("check", "case.prm", ranks=2).stdout.count("can be run") == 1
