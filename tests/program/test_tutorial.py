import numpy as np
from harness import BUILD, ROOT, ostrovsky, run
from pytest import approx


def program(step):
    return BUILD / "doc/tutorial" / step / step


def printed_by(path):
    lines = ostrovsky(program=path).stdout.splitlines()
    return {name: float(value) for name, value in (line.split(": ") for line in lines)}


def check_step_1(path):
    printed = printed_by(path)
    assert printed["u(25)"] == approx(-3.67586085, abs=2e-5)
    assert 0 < printed["L2 error"] < 2e-5


def check_step_2(path):
    table = np.loadtxt(ostrovsky(program=path).stdout.splitlines(), skiprows=1)
    assert len(table) == 6
    assert np.all(table[:, 3] > table[:, 0] + 0.9)


def check_step_2_with_a_file(path, case):
    results = run(case, "--set", "Output/Formats=none", program=path)
    assert results.summary["l2_error"] < 1e-5
    assert results.table("crest")["crest"] == approx(np.ones(21), abs=1e-3)
    assert "saturating" in ostrovsky(case, code=2).stderr.lower()


def check_step_3(path):
    printed = printed_by(path)
    assert printed["distance from the exact solution"] < 1e-6
    assert printed["distance from the library's"] < 1e-10


def test_step_1_moves_the_solitary_wave():
    check_step_1(program("step-1"))


def test_step_2_converges_with_its_own_flux():
    check_step_2(program("step-2"))


def test_step_2_gives_parameter_files_its_names():
    check_step_2_with_a_file(program("step-2"), ROOT / "doc/tutorial/step-2/saturating.prm")


def test_step_3_rebuilds_the_solver_from_its_parts():
    check_step_3(program("step-3"))
