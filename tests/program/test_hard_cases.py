"""Cases that invite a silent wrong answer. The files are in tests/inputs/solver."""

import numpy as np
import pytest
from harness import ROOT, relative_distance, run, settings
from known_answers import etdrk4
from pytest import approx
from test_promise import advice_in, figure_in


def hard(name, changes={}, **options):
    return run(ROOT / f"tests/inputs/solver/{name}.prm", "--overwrite",
               *settings({"Output/Formats": "csv", "Output/Interval": 1e9, **changes}), **options)


def silent(name, changes={}):
    results = hard(name, changes)
    assert results.summary["warnings"] == []
    return results


def check_warned_and_cured(name, error_of):
    results = hard(name)
    warnings = results.summary["warnings"]
    assert 0.1 < figure_in(warnings) / error_of(results) < 10
    assert error_of(silent(name, advice_in(warnings))) < 0.01


@pytest.mark.parametrize("name", ["background_hides_coarse_mesh", "soliton_drift_unwarned"])
def test_a_soliton_that_falls_behind(name):
    check_warned_and_cured(name, lambda results: results.summary["l2_error"] / np.sqrt(16 / 3))


def test_a_narrow_damping():
    check_warned_and_cured("narrow_damping_missed",
                           lambda results: abs(results.final().max() * np.e - 1))


def test_a_step_and_a_well():
    coarse = hard("step_and_well_advice_too_low")
    _, coarse_x, coarse_u = coarse.snapshots()
    fine = hard("step_and_well_advice_too_low", advice_in(coarse.summary["warnings"]))
    assert not any("under-resolved" in warning for warning in fine.summary["warnings"])
    # The flux at the left adds to the initial energy.
    assert fine.summary["final"]["energy"] == approx(178.833 + 2 * 10, abs=0.01)
    _, x, u = fine.snapshots()
    assert x[u[-1].argmin()] == approx(155.8, abs=0.1)
    error = np.linalg.norm(np.interp(x, coarse_x, coarse_u[-1]) - u[-1]) / np.linalg.norm(
        u[-1] - u[-1].mean())
    assert 0.1 < figure_in(coarse.summary["warnings"]) / error < 10


@pytest.mark.parametrize("name", ["absurd_error_estimate", "short_source_pulse_skipped"])
def test_a_short_pulse_brings_its_mass(name):
    assert silent(name).summary["final"]["mass"] == approx(0.4, rel=1e-6)


@pytest.mark.parametrize("changes", [
    {}, {"Time/Method": "radau"}, {"Time/Step": 0.25}, {"Time/Method": "radau", "Time/Step": 0.1},
    {"Output/Interval": 0.1}, {"Equation/Source": "1 - floor(t/0.3) + max(0, floor(t/0.3) - 1)"}])
def test_a_switched_source(changes):
    assert silent("switched_source_misses_tolerance", changes).summary["l2_error"] < 1e-11


def test_a_corner_leaves_the_other_fixed_steps_in_place():
    results = silent("switched_source_misses_tolerance", {"Time/Step": 0.25})
    times = results.table("diagnostics")["t"]
    assert times == approx([0, 0.25, 0.3, 0.5, 0.75, 1])


@pytest.mark.parametrize("source, mass", [
    ("sqrt(max(t - 0.3, 0))", 0.7**1.5 / 1.5), ("if(t > 0, 1/sqrt(t), 0)", 2),
    ("1e7*sech((t - 0.377)/1e-7)^2", 2), ("if(mod(t, 0.01) < 1e-5, 1, 0)", 1e-3)])
def test_onsets_and_spikes_in_time(source, mass):
    results = silent("switched_source_misses_tolerance", {"Equation/Source": source})
    assert results.summary["final"]["mass"] == approx(mass, rel=3e-5)


def test_a_spike_with_round_off_as_large_as_the_tolerance():
    # 1e10 times the round-off of the cosine is noise of 1e-6, so the run may call it rough.
    results = hard("switched_source_misses_tolerance",
                   {"Equation/Source": "1e5*exp(-1e10*(1 - cos(t - 0.6)))"})
    assert results.summary["final"]["mass"] == approx(np.sqrt(2 * np.pi), rel=3e-5)
    assert all("rough" in warning for warning in results.summary["warnings"])


def test_an_outflow_end_takes_no_value():
    assert silent("outflow_without_dispersion").summary["l2_error"] < 3e-5
    warnings = hard("outflow_without_dispersion", {"Boundary data/Right value": "sin(t)"})
    assert "no effect" in warnings.summary["warnings"][0] and warnings.summary["l2_error"] < 3e-5


def test_a_bore():
    assert silent("bore_cannot_have_sponge").table("diagnostics")["max"][-1] == approx(1.981, 1e-3)


@pytest.mark.parametrize("changes", [{}, {"Time/Step": 0.007},
                                     {"Equation/Source": "sin(x)/(1 - t)"}])
def test_a_blow_up_ends_the_run(changes):
    results = hard("runs_through_blow_up", changes, code=3)
    assert "t = 1," in results.summary["error"] and results.snapshots()[0][-1] == approx(1, 1e-4)


def test_steps_that_collapse_end_the_run():
    results = run({"Equation/alpha": 1, "Equation/beta": -1, "Equation/Damping": -3,
                   "Domain/Right": "2*pi", "Domain/Cells": 8, "Time/End": 100,
                   "Initial condition/Expression": "sin(x)", "Output/Formats": "none"}, code=3)
    assert "blowing up" in results.summary["error"] and results.summary["steps"] < 2e5


def test_box_data_finish_with_a_fair_figure():
    results = hard("grind_on_box_data")
    _, x, u = results.snapshots()
    n = np.arange(1, 4000, 2)[:, None]
    exact = 0.5 - 2 / np.pi * (np.sin(n * x + n**3 * np.pi / 3) / n).sum(axis=0)
    error = relative_distance(u[-1] - 0.5, exact - 0.5)
    assert results.summary["steps"] < 1e5 and error < 0.3
    assert 1 / 3 < figure_in(results.summary["warnings"]) / error < 3
    assert "jump" in results.summary["warnings"][0]
    smooth = {"Initial condition/Expression": "(1 - tanh(3*sin(x)))/2"}
    assert silent("grind_on_box_data", smooth).summary["steps"] < 1e5


def test_a_tiny_jump_at_the_seam_finishes():
    results = hard("grind_on_tiny_seam_jump", {"Output/Points": 4096})
    x = -4 + np.arange(256) / 32
    initial = 1 / np.cosh(4 * (x + 2))**2 + 0.3 / np.cosh(2 * (x - 1))**2
    assert relative_distance(results.final(), etdrk4(initial, 8, 4, 40000, 1, -1, 0, 0)) < 2e-3
    assert results.summary["steps"] < 1e5 and "x = 4" in results.summary["warnings"][0]
