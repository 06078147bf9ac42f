"""Cells = automatic: the tolerance is met, and shocks go on as the entropy solution."""

import functools
import runpy

import numpy as np
import pytest
from harness import ROOT, SOLITON, ostrovsky, relative_distance, run, settings, write_case
from scipy.optimize import brentq

AUTOMATIC = {"Domain/Cells": "automatic", "Domain/Degree": "", "Time/Stages": "", "Time/Step": "",
             "Solver/Nonlinear tolerance": "", "Output/Formats": "csv", "Output/Interval": 1e9}
ETDRK4 = runpy.run_path(str(ROOT / "benchmarks/etdrk4.py"))["integrate"]
BURGERS = {**AUTOMATIC, "Equation/alpha": 1, "Time/Tolerance": 1e-4, "Output/Points": 50000}


def sech(x):
    return 1 / np.cosh(np.clip(x, -300, 300))


@functools.cache
def reference(name):
    """By Fourier collocation. The solitons of `sparse` stay in the first eighth of its domain."""
    initial, length, end, alpha, beta, gamma, points, steps = {
        "decay": (lambda x: 12 * sech(x - 100)**2 - 0.12, 200, 20, 1, -1, 0.1, 1536, 60000),
        "recurrence": (lambda x: np.cos(np.pi * x), 2, 3.6 / np.pi, 1, -0.022**2, 0, 384, 16000),
        "sparse": (lambda x: 12 * sech(x - 100)**2 + 3 * sech((x - 120) / 2)**2, 256, 15, 1, -1, 0,
                   2048, 40000),
        "bore": (lambda x: -sech(x - 16)**2, 32, 0.4, 6, -1e-4, 0, 16384, 20000)}[name]
    start = initial(length * np.arange(points) / points)
    u = ETDRK4(start, length, alpha, beta, gamma, end, steps)
    return np.r_[u, np.zeros(7 * points * (name == "sparse"))]


@pytest.mark.parametrize("tolerance", [1e-4, 1e-6, 1e-8])
@pytest.mark.parametrize("name", ["solitary", "decay", "recurrence", "sparse", "bore"])
def test_the_tolerance_is_met(name, tolerance):
    points = 100 if name == "solitary" else len(reference(name))
    results = run(ROOT / f"benchmarks/{name}.prm", *settings(
        {**AUTOMATIC, "Time/Tolerance": tolerance, "Output/Points": points}))
    summary = results.summary
    error = (summary["l2_error"] / np.sqrt(2 * summary["final"]["energy"]) if name == "solitary"
             else relative_distance(results.final(), reference(name)))
    assert error < 10 * tolerance and summary["warnings"] == []


def test_a_longer_domain_takes_few_more_cells():
    short, long = (run(ROOT / "benchmarks/sparse.prm", "--overwrite", *settings(
        {**AUTOMATIC, "Domain/Right": length})).summary for length in (2048, 20480))
    assert long["mean_cells"] * long["sweeps"] < 1.3 * short["mean_cells"] * short["sweeps"]


def test_a_new_mesh_keeps_the_mass_and_raises_no_energy():
    results = run(ROOT / "benchmarks/bore.prm", *settings(
        {**AUTOMATIC, "Time/Tolerance": 1e-3, "Solver/Nonlinear tolerance": 1e-14}))
    rows = results.table("diagnostics")
    assert results.summary["meshes"] > 5
    assert np.ptp(rows["mass"]) < 1e-11 and np.diff(rows["energy"]).max() < 1e-12
    mesh = results.table("mesh")
    assert mesh["cells"][mesh["t"] == 0.4].sum() == results.summary["cells"]


def test_the_cap_is_kept_and_warned_of():
    results = run(ROOT / "benchmarks/bore.prm", *settings({**AUTOMATIC, "Domain/Most cells": 24}))
    assert results.summary["cells"] <= 24 and "Most cells" in results.summary["warnings"][0]


def test_verify_measures_the_error():
    summary = run({**SOLITON, "Domain/Cells": "automatic", "Time/Tolerance": 1e-4, "Time/End": 5},
                  "--verify").summary
    assert 1 / 3 < summary["verified_error"] / summary["l2_error"] * np.sqrt(16 / 3) < 3


def test_rough_data_end_with_a_warning():
    results = run(ROOT / "tests/inputs/solver/grind_on_box_data.prm", *settings(AUTOMATIC))
    assert "jump" in " ".join(results.summary["warnings"])


def test_a_tiny_jump_does_not_grind():
    summary = run(ROOT / "tests/inputs/solver/grind_on_tiny_seam_jump.prm", "--verify",
                  *settings(AUTOMATIC)).summary
    assert summary["steps"] < 1e5 and summary["verified_error"] < 1e-3


def test_the_size_of_a_cell_is_unknown_to_the_step():
    case = {**SOLITON, "Domain/Cells": "automatic", "Time/Step": "h/10"}
    assert "Time/Step" in ostrovsky(write_case(case), code=2).stderr


def check_shock(results, exact, least, most):
    _, x, u = results.snapshots()
    rows = results.table("diagnostics")
    assert np.abs(u[-1] - exact(x)).sum() < 1e-3 * np.abs(exact(x)).sum()
    assert max(rows["max"].max() - most, least - rows["min"].min()) < 0.01 * (most - least)
    assert results.summary["warnings"] == []


def test_burgers_from_a_sine():
    def exact(x):
        # In the frame of the mean, the shock stands at π.
        z = (x - 1 + np.pi) % (2 * np.pi) - np.pi
        feet = np.linspace(0, brentq(lambda s: s + 2 * np.sin(s) - np.pi, 0, 2), 100001)
        return 0.5 + np.sign(z) * np.interp(np.abs(z), feet + 2 * np.sin(feet), np.sin(feet))

    check_shock(run({**BURGERS, "Domain/Right": "2*pi", "Time/End": 2,
                     "Initial condition/Expression": "0.5 + sin(x)"}), exact, -0.5, 1.5)


@pytest.mark.parametrize("right, boundary", [(4, "periodic"), (2.5, "bounded")])
def test_burgers_from_a_box(right, boundary):
    check_shock(run({**BURGERS, "Domain/Right": right, "Domain/Boundary": boundary, "Time/End": 1.5,
                     "Initial condition/Expression": "if(1 < x < 2, 1, 0)"}),
                lambda x: np.clip((x - 1) / 1.5, 0, 1) * (x < 2.75), 0, 1)


def test_a_shock_that_enters():
    check_shock(run({**BURGERS, "Domain/Right": 1, "Domain/Boundary": "bounded", "Time/End": 1,
                     "Initial condition/Expression": 0, "Boundary data/Left value": 1}),
                lambda x: 1.0 * (x < 0.5), 0, 1)


def finite_volumes(u, length, end, gamma):
    """Of u_t + u u_x = γ v: limited slopes, Godunov's flux, and Heun's method."""
    h = length / len(u)

    def rate(u):
        ahead = np.roll(u, -1) - u
        behind = np.roll(ahead, 1)
        half = np.maximum(ahead * behind, 0) / np.where(ahead + behind == 0, 1, ahead + behind)
        flux = np.maximum(np.maximum(u + half, 0)**2, np.minimum(np.roll(u - half, -1), 0)**2) / 2
        v = h * (np.cumsum(u) - u / 2)
        return (np.roll(flux, 1) - flux) / h + gamma * (v - v.mean())

    steps = int(end / h * np.abs(u).max() * 3)
    for _ in range(steps):
        first = u + end / steps * rate(u)
        u = (u + first + end / steps * rate(first)) / 2
    return u


def test_a_breaking_wave_under_rotation():
    results = run({**BURGERS, "Equation/gamma": 1, "Domain/Right": "2*pi", "Time/End": 2,
                   "Initial condition/Expression": "sin(x)", "Output/Points": 8000})
    exact = finite_volumes(np.sin(2 * np.pi * np.arange(8000) / 8000), 2 * np.pi, 2, 1)
    assert np.abs(np.diff(exact)).max() > 0.1, "It has broken."
    assert np.abs(results.final() - exact).sum() < 2e-3 * np.abs(exact).sum()
    assert results.summary["warnings"] == []
