"""A background current, the water under a wave, and water that changes along the way."""

from pathlib import Path

import numpy as np
import pytest
from harness import ROOT, ostrovsky, relative_distance, run, settings, write_case
from pytest import approx
from sea import arrays, coefficients, pycnocline, speed_and_action, write_cast

AMAZON = ROOT.parent / "shared/data/casts/case_amazon.txt"
KEYS = ["speed", "alpha", "beta", "cubic", "gamma"]
F = 7.2921e-5


# By finite differences, and checked against a simple wave in 200 layers.
@pytest.mark.parametrize("current, expected", [
    ("0", (0.68823, -0.018466, -285.89, -7.678e-4, 3.8632e-9)),
    ("0.2", (0.88823, -0.018466, -285.89, -7.678e-4, 3.8632e-9)),
    ("0.3*(1 - depth/100)", (0.89441, -0.016085, -282.80, -8.317e-4, 3.9539e-9)),
    ("-0.15*(1 + tanh((30 - depth)/15))", (0.50764, -0.021164, -232.04, -5.925e-4, 3.6706e-9)),
])
def test_coefficients_in_a_current(current, expected):
    found = coefficients(write_cast(), "--latitude", 30, "--current", current)
    for key, value in zip(KEYS, expected):
        assert found[key] == approx(value, rel=0.01 if key == "cubic" else 0.003)
    assert ("Richardson" in found["said"]) == current.startswith("0.3")


def linear(depth):
    return 1025 * (1 + 1e-4 / 9.81 * (depth - 50))


@pytest.mark.parametrize("table", ["depth,current\n0,0.5\n100,0\n",
                                   "u [cm/s];z\n0;-100\n25;-50\n50;0\n"])
def test_uniform_shear_has_its_closed_form(table):
    Path("current.csv").write_text(table)
    found = coefficients(write_cast(linear, levels=5), "--latitude", 30, "--current", "current.csv")
    assert [found[key] for key in ("speed", "alpha", "beta", "gamma")] == approx(
        [0.623008, -0.0063494, -120.359, 2.81793 * F**2], rel=3e-4)
    assert "Warning" not in found["said"]


def test_strong_shear_is_solved_until_there_is_a_critical_layer():
    cast = write_cast(linear, levels=5)
    lead = np.sqrt(2) / np.expm1(np.pi / np.sqrt(0.25))  # At a Richardson number of 1/2.
    found = coefficients(cast, "--current", "sqrt(2)*(1 - depth/100)")
    assert found["speed"] - np.sqrt(2) == approx(lead, rel=1e-3)
    assert "critical" in found["said"]
    assert "critical layer" in ostrovsky("coefficients", cast, "--current", "2.5 - depth/40",
                                         code=2).stderr


@pytest.mark.skipif(not AMAZON.exists(), reason="the published casts are not here")
@pytest.mark.parametrize("sign, expected", [(1, (-0.139, -0.0904, -102)),
                                            (-1, (1.334, -0.0939, -70.2))])
def test_the_amazon_shelf(sign, expected):
    np.savetxt("current.txt", np.loadtxt(AMAZON, delimiter=",") * [1, 1, sign])
    found = coefficients(AMAZON, "--current", "current.txt")
    assert found["speed"] == approx(expected[0], abs=0.02)
    assert [found["alpha"], found["beta"]] == approx(expected[1:], rel=0.05)
    assert ("sweeps the wave back" in found["said"]) == (sign > 0)


def soliton(amplitude):
    return {"Ocean/Cast file": write_cast(), "Ocean/Latitude": 0, "Domain/Right": 8000,
            "Initial condition/Type": "soliton", "Initial condition/Amplitude": amplitude,
            "Initial condition/Position": 2000, "Time/End": 5000, "Output/Probes": 4000,
            "Output/Probe interval": 10, "Output/Formats": "netcdf"}


# Of the fully nonlinear (Dubreil-Jacotin-Long) wave.
@pytest.mark.parametrize("amplitude, surface, bed, vertical", [
    (-3.96, 0.0949, -0.0482, 0.0090), (-8.95, 0.2001, -0.1196, 0.0279),
    (-13.63, 0.2859, -0.2013, 0.0462)])
def test_the_water_under_a_soliton(amplitude, surface, bed, vertical):
    results = run(soliton(amplitude))
    mooring, field = arrays(results, "moorings.nc"), arrays(results, "solution.nc")
    trough = mooring["u"][:, 0].argmin()
    current, rise = mooring["current"][trough, 0], mooring["vertical_velocity"][:, 0]
    assert current[[0, -1]] == approx([surface, bed], rel=0.04)
    assert [-rise[:trough].min(), rise[trough:].max()] == approx([vertical] * 2, rel=0.12)
    assert [field["surface_current"].max(), field["bed_current"].min()] == approx(
        current[[0, -1]], rel=2e-3)
    for largest in (results.summary, results.summary["probes"][0]):
        assert [largest["max_surface_current"], -largest["max_bed_current"]] == approx(
            current[[0, -1]], rel=2e-3)
    assert f"{results.summary['max_bed_current']:.3g} m/s at the bed" in results.process.stdout
    assert mooring["density"][0, 0] == approx(pycnocline(mooring["depth"][0]), abs=1e-3)
    assert np.interp(1025, mooring["density"][trough, 0], mooring["depth"][0]) == approx(
        30 - amplitude, abs=0.4)


def test_a_wave_that_pinches_a_layer_is_warned_of():
    case = {**soliton(0), "Initial condition/Type": None, "Initial condition/Amplitude": None,
            "Initial condition/Position": None, "Time/End": 10,
            "Initial condition/Expression": "28*exp(-((x - 4000)/900)^2)"}
    assert any("squeezes a layer" in warning for warning in run(case).summary["warnings"])


def test_moorings_resume_and_are_drawn():
    case = {**soliton(-8), "Time/Step": 20, "Output/Interval": 1000, "Output/Levels": 11,
            "Output/Formats": "netcdf, png"}
    whole = run(case, output="whole")
    run({**case, "Time/End": 3000})
    resumed = run(case, "--resume")
    for name, values in arrays(whole, "moorings.nc").items():
        assert arrays(resumed, "moorings.nc")[name] == approx(values, abs=1e-12)
    assert resumed.summary["probes"] == whole.summary["probes"]
    assert (resumed.path / "moorings.png").stat().st_size > 10000


PULSE = {"Ocean/Latitude": 0, "Ocean/Depth": "100 - x/4e3", "Domain/Right": 110e3,
         "Domain/Boundary": "bounded", "Domain/Cells": 60, "Time/End": 190e3,
         "Boundary data/Left value": "1e-4*exp(-(t/6e3 - 4)^2)", "Boundary data/Right sponge": 20e3,
         "Time/Tolerance": 1e-4, "Output/Probes": "0, 30e3, 80e3", "Output/Formats": "none"}


def test_wave_action_is_kept_through_changing_water():
    casts = [lambda d: pycnocline(d, 30), lambda d: 1025 + 0.6 * (pycnocline(d, 42) - 1025)]
    write_cast(casts[0], name="a.csv")
    write_cast(casts[1], bottom=85, name="b b.csv")
    Path("section.csv").write_text("file,x [km]\nb b.csv,80\na.csv,0\n")
    results = run({**PULSE, "Ocean/Section file": "section.csv",
                   "Ocean/Current": "x/4e5*(1 - tanh((depth - 35)/12))/2"})
    kept = [probe["max"] ** 2 * speed_and_action(
        lambda d: casts[0](d) + x / 80e3 * (casts[1](d) - casts[0](d)), 100 - x / 4e3,
        lambda d: x / 4e5 * (1 - np.tanh((d - 35) / 12)) / 2)[1]
        for probe in results.summary["probes"] for x in [probe["x"]]]
    assert kept == approx([kept[0]] * 3, rel=0.01, abs=0)
    assert results.summary["warnings"] == []


def test_a_spreading_wave_keeps_r_q_u2():
    probes = run({**PULSE, "Ocean/Cast file": write_cast(),
                  "Ocean/Source distance": 15e3}).summary["probes"]
    kept = [(probe["x"] + 15e3) * probe["max"] ** 2
            * speed_and_action(pycnocline, 100 - probe["x"] / 4e3)[1] for probe in probes]
    assert kept == approx([kept[0]] * 3, rel=0.01, abs=0)


@pytest.mark.parametrize("changes, cause", [
    ({"Ocean/Source distance": 0}, "must be positive"),
    ({"Ocean/Current": "sqrt(50 - depth)"}, "not finite"),
    ({"Ocean/Current": "x/3e4*exp(-depth/3)"}, "critical layer"),
    ({"Ocean/Current": 0, "Ocean/Current file": "cast.csv"}, "Remove one"),
    ({"Ocean/Section file": "cast.csv"}, "Remove one"),
    ({"Ocean/Smoothing": -1}, "Smoothing"), ({"Output/Levels": 1}, "Levels")])
def test_bad_water_is_refused(changes, cause):
    case = write_case({**PULSE, "Ocean/Cast file": write_cast()})
    assert cause in ostrovsky("check", case, *settings(changes), code=2).stderr


TIDE = {"Ocean/Cast file": "cast.csv", "Ocean/Latitude": 15, "Domain/Right": 26e3,
        "Domain/Boundary": "bounded", "Domain/Cells": "automatic", "Time/End": 90e3,
        "Time/Tolerance": 1e-3, "Boundary data/Left value": "-6*sin(2*pi*t/30e3)",
        "Boundary data/Right sponge": 4e3, "Output/Probes": "5e3, 20e3",
        "Output/Probe interval": 60, "Output/Formats": "none"}


def test_a_chain_from_a_run_drives_the_next():
    write_cast()
    first = run(TIDE, output="first")
    mooring = arrays(first, "moorings.nc")
    sensors = [4, 8, 10, 12, 14, 17, 22, 30]
    warmth = 15 - 4 * (mooring["density"][:, 0, sensors] - 1025)
    np.savetxt("chain.csv", np.c_[mooring["time"], warmth], "%.4f", ",", comments="",
               header="time," + ",".join(f"T_{d:g}m" for d in mooring["depth"][0, sensors]))
    for record, column in (("chain.csv", None), ("first/moorings.nc", 1)):
        second = run({**TIDE, "Domain/Left": 5e3, "Boundary data/Left value": None,
                      "Boundary data/Left value file": record, "Output/Probes": 20e3,
                      "Boundary data/Left value column": column})
        assert relative_distance(second.probes()[1], first.probes()[2]) < 0.05
        assert "explains 100.0 % of the variance" in second.process.stdout


def test_a_chain_in_other_water_rests_on_its_own_mean_and_noise_is_reported():
    write_cast()
    t, depths = np.arange(0, 60e3, 120), np.arange(10, 70, 4)
    u = -2 * np.sin(2 * np.pi * t / 30e3)
    ostrovsky("coefficients", "cast.csv", "--profile", "mode.csv")
    phi = np.interp(depths, *np.loadtxt("mode.csv", delimiter=",", skiprows=1)[:, [0, 3]].T)
    warmth = 20 * np.exp(-(depths + np.outer(u, phi)) / 60)
    case = {**TIDE, "Boundary data/Left value": None, "Boundary data/Left value file": "chain.csv",
            "Time/End": 59e3, "Output/Probes": 0}
    for noise in (0, 0.5):
        readings = warmth + noise * np.random.default_rng(1).normal(size=warmth.shape)
        np.savetxt("chain.csv", np.c_[t, readings], delimiter=",", comments="",
                   header="time," + ",".join(map(str, depths)))
        if noise:
            assert "explains only" in ostrovsky("check", write_case(case)).stderr
        else:
            time, found = run(case).probes()
            assert relative_distance(found, np.interp(time, t, u)) < 0.05


def test_short_waves_that_the_equation_traps_do_not_grow():
    cast = write_cast(lambda d: 1024 + 3 * np.tanh(d / 300) + 0.5 * np.tanh((d - 250) / 30), 900)
    case = {**TIDE, "Ocean/Cast file": cast, "Ocean/Depth": "500 - 400*tanh((x - 13e3)/6e3)",
            "Boundary data/Left value": "0.3*sin(2*pi*t/30e3)", "Time/End": 450e3,
            "Ocean/Latitude": 0, "Output/Probes": 17e3, "Output/Probe interval": 3000}
    results = run(case)
    assert "holds them down" in results.process.stdout and results.summary["warnings"] == []
    record = results.probes()[1]
    assert relative_distance(record[-10:], record[-110:-100]) < 0.01
    assert "traps waves" in ostrovsky(
        "check", write_case({**case, "Ocean/Damp trapped waves": "false"})).stderr


def test_the_shelf_of_the_iwaves_tutorial():
    cast = write_cast(lambda d: 1023.68 - 1.22 * (np.tanh((156.7 - d) / 53.6)
                                                  + np.tanh((73.1 - d) / 40.2)), 600, levels=601)
    probe, = run({
        "Ocean/Cast file": cast, "Ocean/Latitude": 0, "Ocean/Cubic term": "false",
        "Ocean/Depth": "600 - 225*(1 + tanh((x - 75e3)/35e3))", "Domain/Right": 150e3,
        "Domain/Boundary": "bounded", "Domain/Cells": "automatic", "Time/End": 86400,
        "Time/Tolerance": 1e-4, "Boundary data/Left value": "25*sin(2*pi*t/43200)",
        "Output/Probes": 100e3, "Output/Formats": "none"}).summary["probes"]
    # Pinned from version 1.0, converged. A finite-difference solution tends to it.
    assert probe["min"] == approx(-67.6, rel=0.01)
    assert probe["time_of_min"] == approx(84970, abs=30)
