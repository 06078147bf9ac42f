"""The figures of Dwivedi and Rupp, and those of a separate SciPy implementation of their scheme."""

from pathlib import Path

import numpy as np
from harness import CASES, ostrovsky, read_table

MIDPOINT = {
    "paper": [[8.022e-1, 1.355e-1, 3.013e-2, 6.907e-3, 1.670e-3],
              [6.661e-2, 1.671e-2, 1.765e-3, 2.152e-4, 2.680e-5],
              [3.427e-2, 1.406e-3, 8.572e-5, 5.340e-6, 3.658e-7]],
    "independent": [[9.456e-1, 1.478e-1, 3.175e-2, 6.867e-3, 1.623e-3],
                    [7.615e-2, 1.791e-2, 1.745e-3, 2.098e-4, 2.606e-5],
                    [4.008e-2, 1.410e-3, 8.359e-5, 5.191e-6, 3.571e-7]],
}
BACKWARD_EULER = {
    "paper": [[7.375e-1, 1.293e-1, 2.920e-2, 6.788e-3],
              [5.471e-2, 1.784e-2, 2.270e-3, 2.895e-4],
              [1.083e-1, 1.740e-2, 1.237e-3, 7.787e-5]],
    "independent": [[8.657e-1, 1.406e-1, 3.055e-2, 6.698e-3],
                    [5.624e-2, 1.795e-2, 2.212e-3, 2.841e-4],
                    [1.060e-1, 1.738e-2, 1.237e-3, 7.786e-5]],
}


def check_table(name, cells, expected):
    ostrovsky("converge", CASES / "paper" / name, "--cells", cells, "--degrees", "1,2,3",
              "--output", "out")
    table = read_table("out/convergence.csv")
    assert table.dtype.names == ("degree", "cells", "l2_error", "rate")
    errors = table["l2_error"]
    shows_time_error = (table["degree"] == 3) & (table["cells"] == 32)
    off = {origin: np.abs(errors / np.ravel(values) - 1) for origin, values in expected.items()}
    assert np.all(off["independent"] < np.where(shows_time_error, 0.1, 0.02))
    assert np.all((off["paper"] < np.where(shows_time_error, 0.1, 0.05))[table["cells"] >= 16])
    rates = table["rate"].reshape(3, -1)
    assert np.all(np.isnan(rates[:, 0]))
    assert np.allclose(rates[:, 1:], -np.diff(np.log2(errors.reshape(3, -1))))
    assert Path("out/convergence.png").read_bytes().startswith(b"\x89PNG")


def test_table_1_with_the_midpoint_rule():
    check_table("manufactured.prm", "2,4,8,16,32", MIDPOINT)


def test_table_1_with_backward_euler():
    check_table("manufactured_backward_euler.prm", "2,4,8,16", BACKWARD_EULER)


def test_the_four_peakon_runs():
    ostrovsky("sweep", CASES / "paper/peakon.prm", CASES / "paper/peakon_dispersion.csv",
              "--output", "out", "--set", "Output/Formats=none")
    distances = np.loadtxt("out/sweep.csv", delimiter=",", skiprows=1, usecols=6)
    assert np.allclose(distances, [7.565e-5, 2.545e-4, 8.096e-4, 2.895e-3], rtol=0.03, atol=0)
