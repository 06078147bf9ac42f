"""Bad input gives exit code 2, a short message with the cause, and no change on disk."""

from pathlib import Path

import pytest
from harness import CASES, SOLITON, as_prm, files_under, ostrovsky, run, write_case

EXPRESSION = {"Initial condition/Type": None, "Initial condition/Amplitude": None}
BOUNDED = {"Domain/Boundary": "bounded"}
OCEAN = {"Equation/alpha": None, "Equation/beta": None, "Ocean/Latitude": 20,
         "Ocean/Cast file": CASES / "ocean/shelf_cast.csv"}
FILES = {"short.csv": b"0,0\n1,1\n2,0\n", "words.csv": b"x,u\n0,0\n20,one\n30,1\n40,0\n",
         "binary.csv": bytes(range(256)), "empty.csv": b"", "cases.csv": b"Equation/gama\n1\n"}

BAD_PARAMETERS = [
    ({"Domain/Cels": 4}, "Did you mean"),
    ({"Domian/Cells": 4}, "Did you mean"),
    ({"Time/Cells": 4}, "Domain"),
    ({"Time/End": None}, "Time/End is required"),
    ({"Time/End": -1}, "Time/End"),
    ({"Time/Method": "gaus"}, "Did you mean 'gauss'"),
    ({"Time/Stages": 7}, "Stages"),
    ({"Time/Method": "theta", "Time/Theta": 0.3}, "Theta"),
    ({"Time/Step": 0}, "Step"),
    ({"Time/Step": 1e-300}, "Step"),
    ({"Domain/Right": -1}, "Right"),
    ({"Domain/Cells": 2.5}, "whole number"),
    ({"Domain/Cells": 1e8}, "Cells"),
    ({"Domain/Degree": 16}, "Degree"),
    ({"Domain/Cell size": "x - 20"}, "Cell size"),
    ({"Equation/alpha": "0,5"}, "comma"),
    ({"Equation/alpha": "2*(x"}, "alpha"),
    ({"Equation/alpha": "t"}, "'t'"),
    ({"Equation/alpha": "1+" * 6000 + "1"}, "limit"),
    ({"Equation/beta": "x - 10"}, "x = 10"),
    ({"Equation/Viscosity": -1}, "Viscosity"),
    ({"Equation/Source": "log(x - 5)"}, "not finite"),
    ({"Format version": 2}, "newer"),
    ({"Constants": "a=b, b=1"}, "'b'"),
    ({"Initial condition/Speed": 1}, "Speed"),
    ({"Initial condition/Amplitude": -2}, "Amplitude"),
    ({**EXPRESSION, "Initial condition/Expression": "1/(x - 20)"}, "x = 20"),
    ({"Equation/gamma": 1, "Initial condition/Mean": "refuse"}, "mean"),
    ({"Stabilization/Type": "conservative"}, "conservative"),
    ({"Output/Interval": 1e-9}, "snapshots"),
    ({"Output/Points": 1e9}, "Points"),
    ({"Output/Formats": "hdf5"}, "netcdf"),
    ({"Output/Probes": 50}, "outside"),
    ({"Output/Probes": 5, "Output/Probe interval": 0}, "positive"),
    ({"Output/Probes": 5, "Output/Probe interval": 1e-12}, "limit"),
    ({"Equation/Damping": "1 < x > 2"}, "one way"),
    ({"Boundary data/Right sponge": 50}, "sponge"),
    ({**BOUNDED, "Boundary data/Left value": "sin(t)", "Boundary data/Left sponge": 5}, "absorb"),
    ({**BOUNDED, "Boundary data/Left value file": "short.csv", "Time/End": 5}, "short.csv"),
    ({**OCEAN, "Ocean/Depth": 500}, "Depth"),
    ({**OCEAN, "Ocean/Latitude": None}, "Latitude"),
    ({**OCEAN, "Equation/alpha": 1}, "from the cast"),
    *(({**EXPRESSION, "Initial condition/Type": "file", "Initial condition/File": name}, cause)
      for name, cause in [("short.csv", "cover"), ("words.csv", "words.csv:3"),
                          ("binary.csv", "binary.csv"), ("empty.csv", "empty.csv"),
                          ("missing.csv", "missing.csv")]),
]
BAD_TEXT = [
    ("subsection Time\nset Stages = 2\nset stages = 3\nend\n", "case.prm:2"),
    ("subsection Time\n", "'end'"),
    ("subsection Solver\nsubsection Time\nend\n", "'Solver' has no 'end'"),
    ("End = 3\n", "case.prm:1"),
    ("include case.prm\n", "itself"),
]
BAD_COMMANDS = [
    ("", "Usage"),
    ("chek case.prm", "Did you mean 'check'"),
    ("case.prm --resum", "Did you mean '--resume'"),
    ("case.prm --set Cells", "Section/Name=value"),
    ("case.prm --cells 2", "--cells"),
    ("converge case.prm --cells 4,x", "--cells"),
    ("sweep case.prm cases.csv", "Did you mean"),
]


def check_refused(arguments, cause):
    for name, contents in FILES.items():
        Path(name).write_bytes(contents)
    before = files_under(".")
    message = ostrovsky(*arguments, code=2).stderr
    assert cause in message
    assert len(message.splitlines()) <= 6 and len(message) < 600
    assert files_under(".") == before
    return message


@pytest.mark.parametrize("changes, cause", BAD_PARAMETERS)
def test_parameter(changes, cause):
    assert "case.prm" in check_refused([write_case({**SOLITON, **changes})], cause)


@pytest.mark.parametrize("text, cause", BAD_TEXT)
def test_syntax(text, cause):
    Path("case.prm").write_text(text + as_prm(SOLITON))
    check_refused(["case.prm"], cause)


@pytest.mark.parametrize("line, cause", BAD_COMMANDS)
def test_command_line(line, cause):
    write_case(SOLITON)
    check_refused(line.split(), cause)


def test_earlier_results_stay_in_place():
    run(SOLITON)
    check_refused(["case.prm", "--output", "out", "--overwrite", "--set", "Time/End=0"], "End")


def test_a_parameter_without_effect_is_warned_of():
    warnings = run({**SOLITON, "Time/Theta": 0.6}).summary["warnings"]
    assert warnings == ["Time/Theta has no effect in this case."]
