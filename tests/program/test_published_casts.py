"""Real casts, against a separate SciPy implementation. doc/validation.md credits their makers."""

import json

import netCDF4
import pytest
from harness import ROOT, ostrovsky, relative_distance, run
from pytest import approx
from scipy.signal import find_peaks

CASTS = ROOT.parent / "shared/data/casts"
PINEDA = CASTS / "case_pineda_cast1.txt"
pytestmark = pytest.mark.skipif(not CASTS.is_dir(), reason="the published casts are not here")


@pytest.mark.parametrize("name, options, tolerance, expected", [
    (PINEDA.name, "", 0.01, (57, 0.50597, -0.025408, -72.493, -7.679e-4)),
    (PINEDA.name, "--depth 45", 0.01, (45, 0.45891, -0.019073, -44.073, -1.104e-3)),
    (PINEDA.name, "--depth 35", 0.01, (35, 0.39898, -0.011176, -24.217, -1.507e-3)),
    (PINEDA.name, "--mode 2", 0.01, (57, 0.21600, -0.013957, -8.8254, -9.251e-4)),
    ("CTD_with_sigma_e00.cnv", "", 0.01, (198.4, 0.7066, -0.013938, -1139.9, -1.111e-4)),
    ("case_amazon.txt", "", 0.03, (80, 0.5952, -0.0937, -82.9)),
    ("castaway_data.csv", "", 0.25, (41.8, 0.021)),
])
def test_coefficients(name, options, tolerance, expected):
    found = json.loads(ostrovsky("coefficients", CASTS / name, "--json", *options.split()).stdout)
    for key, value in zip(["depth", "speed", "alpha", "beta", "cubic"], expected):
        assert found[key] == approx(value, rel={"depth": 0.01, "cubic": 0.05}.get(key, tolerance))


@pytest.mark.parametrize("name, tolerances, expected", [
    ("press-pass-prDM.cnv", (0.1, 0.1), (0.454, -0.0464, -4.64)),
    ("CTD-spiked-unfiltered.cnv.bz2", (0.1, 0.1), (1.528, -0.00522, -7.16e4)),
    ("FSI.txt.gz", (0.02, 0.04), (2.343, -0.003494, -6.062e5)),
    ("C3_00005.edf", (0.02, 0.04), (0.4217, -0.01564, -51.13)),
    ("bottletest.btl", (0.02, 0.04), (0.1541, -0.01454, -6.888)),
    ("Hotin.cnv", (0.3, 0.3), (0.035,)),
    ("../grids/argo_D4902337_219.nc", (0.02, 0.04), (1.2656, -6.732e-3, -47704)),
])
def test_instruments_and_archives(name, tolerances, expected):
    found = json.loads(ostrovsky("coefficients", CASTS / name, "--json").stdout)
    for key, value in zip(["speed", "alpha", "beta"], expected):
        assert found[key] == approx(value, rel=tolerances[key == "alpha"])


def test_a_dead_conductivity_cell_is_named():
    said = ostrovsky("coefficients", CASTS / "missing_whitespace.cnv", code=2).stderr
    assert "impossible as salinity" in said


def test_a_ragged_array():
    path = CASTS / "../grids/pmel_ragged_profiles.nc"
    assert "30 stations" in ostrovsky("coefficients", path).stderr
    with netCDF4.Dataset(path) as data:
        bottom = data["depth"][data["rowSize"][:2].sum() - 1]
    done = ostrovsky("coefficients", path, "--station", "aq1201c032", "--json")
    assert json.loads(done.stdout)["depth"] == bottom


@pytest.mark.parametrize("cubic, speed", [("true", 0.600), ("false", 0.625)])
def test_the_speed_of_a_soliton(cubic, speed):
    t, x, u = run({
        "Ocean/Cast file": PINEDA, "Ocean/Latitude": 0, "Ocean/Cubic term": cubic,
        "Domain/Right": 4000, "Initial condition/Type": "soliton",
        "Initial condition/Amplitude": -14.1, "Initial condition/Position": 500, "Time/End": 5000,
        "Output/Interval": 5000, "Output/Formats": "csv"}).snapshots()
    assert (x[u[-1].argmin()] - 500) / t[-1] == approx(speed, rel=0.01)
    assert u[-1].min() == approx(-14.1, rel=0.01)


def test_a_mooring_record_over_a_slope_has_converged():
    records = [run({
        "Ocean/Cast file": PINEDA, "Ocean/Latitude": 20,
        "Ocean/Depth": "43.5 - 13.5*tanh(x/3e3 - 4)",
        "Domain/Right": 22e3, "Domain/Boundary": "bounded", "Domain/Cells": cells,
        "Boundary data/Left value": "-6*sin(2*pi*t/44714)", "Boundary data/Right sponge": 2e3,
        "Time/End": 100e3, "Time/Step": 50, "Output/Probes": 18e3,
        "Output/Formats": "none"}).probes() for cells in (300, 600)]
    (_, coarse), (_, fine) = records
    assert len(find_peaks(-fine, prominence=0.5)[0]) > 5
    assert relative_distance(coarse, fine) < 0.01
