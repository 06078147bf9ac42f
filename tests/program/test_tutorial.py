from pathlib import Path

import numpy as np
from harness import BUILD, ROOT, Results, ostrovsky, run, settings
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


def test_step_2_has_a_parameter_of_its_own():
    def step_2(*arguments, code=0):
        return ostrovsky(*arguments, program=program("step-2"), code=code)

    def crest(directory):
        return Results(directory).table("diagnostics")["max"][-1]

    key = "Saturating flux/Top speed"
    case = [ROOT / "doc/tutorial/step-2/saturating.prm", "--output", "out",
            *settings({"Output/Formats": "none", "Equation/Source": 0, "Time/End": 0.3})]
    assert "set Top speed = 1" in step_2("parameters").stdout
    assert "| `Top speed` | `1` | The limit of" in step_2("parameters", "--markdown").stdout
    for value, cause in [(-1, key), ("fast", "pattern")]:
        assert cause in step_2(*case, f"--set={key}={value}", code=2).stderr
    assert "Top speed" in step_2(*case, "--set=Saturating flux/Top sped=1", code=2).stderr

    step_2(*case, f"--set={key}=1/4")
    slow = crest("out")
    assert "  set Top speed = 0.25\n" in Path("out/parameters.prm").read_text()
    assert key in step_2(*case, "--resume", code=2).stderr
    Path("cases.csv").write_text(f"{key}\n3\n0.25\n")
    step_2("sweep", *case, "cases.csv")
    assert crest("out/case_0001") != crest("out/case_0002") == slow
