import json
import random
import shutil
import signal
import subprocess
import time
import zlib
from pathlib import Path

import pytest
import xarray
from harness import ROOT, SOLITON, Results, command, files_under, relative_distance, run, write_case

# Automatic steps, a sponge with a memory, varying coefficients, and every kind of file.
TIDE = {
    "Equation/alpha": "1 + x/100", "Equation/beta": -0.02, "Equation/gamma": 0.05,
    "Equation/Advection speed": 1, "Domain/Right": 40, "Domain/Boundary": "bounded",
    "Domain/Cells": 80, "Boundary data/Left value": "0.1*sin(t)^3",
    "Boundary data/Right sponge": 10,
    "Time/End": 100, "Output/Interval": 2, "Output/Points": 50, "Output/Probes": 20,
    "Output/Formats": "csv, netcdf, vtu", "Output/Checkpoint interval": 0.03,
}


def numbers_in(directory):
    files = {name: contents for name, contents in files_under(directory).items()
             if not name.startswith((".", "checkpoint", "earlier", "log"))}
    files["summary.json"] = {key: value for key, value in json.loads(files["summary.json"]).items()
                             if not key.endswith("_seconds")}
    return files


def assert_same(first, second):
    expected, found = numbers_in(first), numbers_in(second)
    assert sorted(found) == sorted(expected)
    assert [name for name in expected if found[name] != expected[name]] == []


def start(case, *arguments):
    """Returns once the program has been loaded."""
    process = subprocess.Popen(command(write_case(case), "--output", "out", *arguments),
                               stdout=subprocess.PIPE)
    process.stdout.readline()
    return process


@pytest.mark.parametrize("case", [TIDE, {**TIDE, "Domain/Cells": "automatic"}],
                         ids=["fixed", "automatic"])
def test_twenty_kills_change_no_bit(case):
    seconds = run(case, output="whole").summary["total_seconds"]
    moments = random.Random(5)
    kills = 0
    while kills < 20:
        with start(case, "--resume") as process:
            time.sleep(moments.uniform(0, seconds / 5))
            process.kill()
        if process.returncode == 0 or Path("out/solution_000050.vtu").exists():
            run(case, "--resume")
            assert_same("whole", "out")
            shutil.rmtree("out")
        kills += process.returncode == -signal.SIGKILL
    run(case, "--resume")
    assert_same("whole", "out")


@pytest.mark.parametrize("stop, code", [(signal.SIGINT, 130), (signal.SIGTERM, 143),
                                        (signal.SIGUSR1, 138)])
def test_a_signal_saves_a_checkpoint(stop, code):
    case = {**TIDE, "Output/Checkpoint interval": 300}
    with start(case) as process:
        while b" left" not in process.stdout.readline():
            assert process.poll() is None
        process.send_signal(stop)
        assert process.wait() == code
    summary = Results("out").summary
    assert summary["status"] == "interrupted" and 0 < summary["time"] < 100
    assert f"Resuming at t = {summary['time']:g}" in run(case, "--resume").process.stdout
    run(case, output="whole")
    assert_same("whole", "out")


def test_a_later_end_and_other_steps():
    run(SOLITON)
    run({**SOLITON, "Time/End": 2, "Time/Step": 0.01}, "--resume")
    results = run({**SOLITON, "Time/End": 3, "Equation/alpha": "2*3"}, "--resume")
    assert list(results.snapshots()[0]) == [i / 4 for i in range(13)]
    assert len(results.table("diagnostics")) == results.summary["steps"] + 1
    assert results.summary["l2_error"] < 1e-4


def test_changed_physics_or_mesh_is_refused_by_name():
    Path("c.csv").write_text("x,damping\n0,0\n40,0.1\n")
    case = {**SOLITON, "Constants": "a=6", "Equation/alpha": "a",
            "Equation/Coefficient file": "c.csv"}
    run(case)
    before = files_under("out")
    for key, value, named in [("Constants", "a=5", "Equation/alpha"), ("Domain/Cells", 41, "Cells"),
                              ("Output/Probes", 3, "Probes"), ("Time/End", 0.5, "Time/End")]:
        assert named in run({**case, key: value}, "--resume", code=2).process.stderr
    Path("c.csv").write_text("x,damping\n0,0\n40,0.2\n")
    assert "Coefficient file" in run(case, "--resume", code=2).process.stderr
    assert files_under("out") == before


def test_a_damaged_checkpoint_falls_back_to_the_one_before():
    def damage(name):
        contents = bytearray(Path("out/checkpoint", name).read_bytes())
        contents[len(contents) // 2] ^= 1
        Path("out/checkpoint", name).write_bytes(contents)

    assert "afresh" in run(SOLITON, "--resume").process.stdout
    shutil.copytree("out", "whole")
    damage("latest.bin")
    assert "damaged" in run(SOLITON, "--resume").process.stderr
    assert_same("whole", "out")
    damage("latest.bin")
    damage("previous.bin")
    assert "damaged" in run(SOLITON, "--resume", code=2).process.stderr
    assert_same("whole", "out")


def test_a_checkpoint_of_a_newer_format_is_refused():
    run(SOLITON)
    latest = Path("out/checkpoint/latest.bin")
    body = latest.read_bytes()[:-8].replace(b"checkpoint 1\n", b"checkpoint 2\n")
    latest.write_bytes(body + b"%08x" % zlib.crc32(body))
    assert "newer" in run(SOLITON, "--resume", code=2).process.stderr


def test_a_run_stored_in_format_1_resumes():
    """The stored run must never be made anew: it stands for those that users have."""
    shutil.copytree(ROOT / "tests/stored/format_1", "out")
    shutil.copy("out/parameters.prm", "stored.prm")
    resumed = run("stored.prm", "--resume", "--set", "Time/End=12")
    assert "Resuming at t = 8" in resumed.process.stdout
    whole = run("stored.prm", "--set", "Time/End=12", output="whole")
    assert relative_distance(resumed.snapshots()[2], whole.snapshots()[2]) < 1e-5


@pytest.mark.parametrize("conversion", ["-k nc4 -d 5", "-k cdf5", "-k classic"])
def test_a_converted_netcdf_file_is_left_alone_and_the_advice_works(conversion):
    def convert(options):
        subprocess.run(["nccopy", *options.split(), "out/solution.nc", "new.nc"], check=True)
        shutil.move("new.nc", "out/solution.nc")

    case = {**SOLITON, "Output/Formats": "netcdf", "Time/Step": 0.025}
    run(case)
    convert(conversion)
    before = files_under("out")
    message = run({**case, "Time/End": 2}, "--resume", code=2).process.stderr
    assert "solution.nc" in message and files_under("out") == before
    convert(message.split("nccopy")[1])
    assert "Resuming at t = 1." in run({**case, "Time/End": 2}, "--resume").process.stdout
    run({**case, "Time/End": 2}, output="whole")
    assert xarray.load_dataset("out/solution.nc").equals(xarray.load_dataset("whole/solution.nc"))


def test_a_table_that_was_saved_anew_is_left_alone():
    run(SOLITON)
    table = Path("out/solution.csv")
    table.write_bytes(b"my notes\n" + table.read_bytes())
    before = files_under("out")
    assert "solution.csv" in run(SOLITON, "--resume", code=2).process.stderr
    assert files_under("out") == before
