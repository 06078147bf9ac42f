"""What users made with version 1.0 keeps working. Expected values are pinned from its output."""

import json
import re
import shutil

import numpy as np
import pytest
import test_tutorial
import xarray
from harness import BUILD, ROOT, relative_distance, run, settings

STORED = ROOT / "tests/stored"
RELEASE = STORED / "version_1.0"
PINNED = json.loads((RELEASE / "results.json").read_text())


def program(step):
    return BUILD / "tests/version_1.0" / f"{step}-1.0"


def test_its_programs_run():
    test_tutorial.check_step_1(program("step-1"))
    test_tutorial.check_step_2(program("step-2"))
    test_tutorial.check_step_2_with_a_file(program("step-2"),
                                           RELEASE / "tutorial/step-2/saturating.prm")
    test_tutorial.check_step_3(program("step-3"))


@pytest.mark.parametrize("path", sorted((RELEASE / "parameter_files").glob("*/*.prm")),
                         ids=lambda path: path.stem)
def test_its_parameter_files_give_its_results(path):
    pinned = PINNED[path.stem]
    results = run(path, *settings({"Output/Formats": "csv", "Output/Points": 200}))
    assert set(results.summary) >= set(PINNED["summary fields"])
    # Automatic steps may fall otherwise, so the two need agree only as well as they are accurate.
    tolerance = 30 * pinned["tolerance"] if pinned["tolerance"] else 1e-9
    # Where an iteration is stopped early, what each step leaves depends on the processor.
    if early := re.search(r"Nonlinear tolerance *= *(\S+)", path.read_text()):
        tolerance = max(tolerance, results.summary["steps"] * float(early[1]))
    outside_sponges = results.final()[:len(pinned["u"])]
    assert relative_distance(outside_sponges, np.array(pinned["u"])) < tolerance


def test_its_ocean_run_resumes():
    shutil.copytree(STORED / "format_1_ocean", "out")
    stored = xarray.load_dataset("out/solution.nc")
    stored_probes = (STORED / "format_1_ocean/probes.csv").read_text()
    resumed = run(RELEASE / "ocean.prm", "--resume", "--set", "Time/End=60e3")
    assert "Resuming at t = 40000" in resumed.process.stdout
    data = xarray.load_dataset("out/solution.nc")
    assert data.isel(time=slice(5)).equals(stored) and len(data.time) == 7
    assert (resumed.path / "probes.csv").read_text().startswith(stored_probes)
    assert relative_distance(data.u[-1].data, np.array(PINNED["ocean at 60e3"])) < 3e-5
    assert resumed.summary["probes"][0]["time_of_max"] > 0
    assert resumed.summary["probes"][1]["min"] <= resumed.probes()[2].min() < -0.4
