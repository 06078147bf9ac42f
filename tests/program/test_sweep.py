import csv
from pathlib import Path

from harness import BUILD, FAILING, SOLITON, files_under, ostrovsky, write_case
from pytest import approx


def sweep(table, *arguments, code=0):
    Path("cases.csv").write_text(table)
    done = ostrovsky("sweep", write_case(SOLITON), "cases.csv", "--output", "out", *arguments,
                     code=code)
    return list(csv.DictReader(open("out/sweep.csv", newline=""))), done.stdout


def test_failed_cases_stop_no_other_and_resume_runs_only_them():
    failing = FAILING["Equation/Source"]
    table = ('Initial condition/Amplitude,Equation/Source\n'
             f'"max(1, 2)",\n-3,\n2,"{failing}"\n0.5,0\n')
    rows, _ = sweep(table, code=3)
    assert list(rows[0])[:4] == ["Initial condition/Amplitude", "Equation/Source", "status", "time"]
    assert [row["status"] for row in rows] == ["finished", "failed", "failed", "finished"]
    assert rows[0]["Initial condition/Amplitude"] == "max(1, 2)"
    assert float(rows[2]["time"]) == 0.5
    assert "cases.csv:3" in rows[1]["error"]
    assert [float(rows[i]["final_mass"]) for i in (0, 3)] == approx([4, 2], rel=1e-6)

    finished = files_under("out/case_0001")
    rows, printed = sweep(table.replace("-3", "1").replace(failing, ""), "--resume")
    assert all(row["status"] == "finished" for row in rows)
    assert printed.count("skipped") == 2 and files_under("out/case_0001") == finished


def test_a_spreadsheet_table_and_a_second_sweep():
    rows, _ = sweep("My cases\ninitial condition/amplitude;Time/End\n0,5;0,25\n;\n2;0,5\n")
    assert [float(row["time"]) for row in rows] == [0.25, 0.5]
    ostrovsky("out", program=BUILD / "ostrovsky-plot")
    first = files_under("out")
    assert "sweep.png" in first
    sweep("Time/End\n0.1\n")
    assert files_under("out/earlier/1") == first
    assert not Path("out/case_0002").exists()


def test_no_cell_becomes_a_formula():
    rows, _ = sweep("Equation/Advection speed\n-0.5\n=1+1\n-1+2\n@A1\n", code=3)
    assert [row["Equation/Advection speed"] for row in rows] == ["-0.5", "'=1+1", "'-1+2", "'@A1"]
