"""Nothing in an output directory is lost."""

import fcntl
import resource
import subprocess
from pathlib import Path

import xarray
from harness import SOLITON, Results, command, files_under, ostrovsky, run, write_case

ALL_FORMATS = {**SOLITON, "Output/Formats": "csv, netcdf, vtu"}


def test_earlier_results_move_aside_and_other_files_stay():
    run(ALL_FORMATS)
    first = files_under("out")
    Path("out/notes.txt").write_text("mine")
    Path("out/checkpoint/mine.bin").write_text("mine")
    assert "out/earlier/1" in run(SOLITON).process.stdout
    assert files_under("out/earlier/1") == first
    assert not Path("out/solution.nc").exists()
    run(SOLITON)
    run({**SOLITON, "Output/Formats": "none"}, "--overwrite")
    assert sorted(path.name for path in Path("out/earlier").iterdir()) == ["1", "2"]
    assert not Path("out/solution.csv").exists()
    assert Path("out/notes.txt").read_text() == "mine"
    assert Path("out/checkpoint/mine.bin").read_text() == "mine"


def test_a_file_of_the_user_is_not_replaced():
    run({**SOLITON, "Output/Formats": "none"})
    Path("out/solution.csv").write_text("mine")
    before = files_under("out")
    assert "solution.csv" in run(SOLITON, "--overwrite", code=4).process.stderr
    assert files_under("out") == before


def test_the_default_directory_is_named_after_the_case():
    ostrovsky(write_case(SOLITON, "my case.prm"))
    assert Results("output/my case").summary["status"] == "finished"


def test_two_runs_cannot_share_a_directory():
    case = write_case({**SOLITON, "Time/End": 1e5, "Output/Formats": "none"})
    with subprocess.Popen(command(case), stdout=subprocess.PIPE) as first:
        try:
            first.stdout.readline()
            assert "Another run" in ostrovsky(case, code=4).stderr
        finally:
            first.terminate()
    assert not Path("output/case/earlier").exists()


def test_a_directory_that_cannot_be_made():
    message = ostrovsky(write_case(SOLITON), "--output", "case.prm/out", code=4).stderr
    assert "case.prm/out" in message


def test_results_that_cannot_fit_are_refused_at_once():
    case = write_case({**SOLITON, "Output/Points": 1e7, "Output/Interval": 1e-6 * 1.01})
    assert "disk" in ostrovsky(case, code=4).stderr
    assert not Path("output").exists()


def test_a_run_that_fills_the_disk_leaves_whole_files_and_resumes():
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    for name, read in [("csv", lambda path: Results(path).snapshots()[2]),
                       ("netcdf", lambda path: xarray.load_dataset(f"{path}/solution.nc").u.data)]:
        case = {**SOLITON, "Output/Formats": name, "Output/Interval": 0.02}
        run(case, output=f"whole_{name}")
        whole = read(f"whole_{name}")
        stopped = run(case, output=name, code=4, preexec_fn=limit_file_size)
        assert stopped.summary["status"] == "failed"
        part = read(name)
        assert 1 < len(part) < len(whole) and (part == whole[:len(part)]).all()
        run(case, "--resume", output=name)
        assert (read(name) == whole).all()


def test_the_lock_is_on_a_file_that_is_open_for_writing():
    run(SOLITON)
    with open("out/.ostrovsky", "r+") as held:  # As another machine would see it over NFS.
        fcntl.flock(held, fcntl.LOCK_EX)
        assert "Another run" in run(SOLITON, code=4).process.stderr
