"""A test for each shipped parameter file, named after it, of what its header promises."""

import json

import fourier
import numpy as np
import xarray as xr
from harness import CASES, ROOT, ostrovsky, relative_distance, run, settings
from pytest import approx
from scipy.signal import find_peaks, hilbert

# Converged Fourier solutions, by position.
DECAY = {50: -1.403509, 95: -2.414989, 102.5: 6.236797, 150: -0.425861}
RECURRENCE = {0.25: -0.600020, 0.65: 2.200268, 1: -0.500084, 1.5: -0.681212}


def shipped(path, changes={}, warnings=0):
    results = run(CASES / f"{path}.prm", *settings({"Output/Formats": "csv", **changes}))
    assert results.summary["status"] == "finished"
    assert len(results.summary["warnings"]) == warnings
    return results


def check_values(path, expected, tolerance):
    _, x, u = shipped(path, {"Output/Points": 400}).snapshots()
    assert np.interp(list(expected), x, u[-1]) == approx(list(expected.values()), abs=tolerance)
    return x, u


def test_manufactured():
    assert shipped("paper/manufactured").summary["l2_error"] == approx(2.098e-4, rel=0.02)


def test_manufactured_backward_euler():
    summary = shipped("paper/manufactured_backward_euler").summary
    assert summary["l2_error"] == approx(2.841e-4, rel=0.02)


def test_solitary_wave():
    summary = shipped("paper/solitary_wave", warnings=2).summary
    assert summary["l2_error"] == approx(0.219, rel=0.005)
    assert summary["final"]["energy"] / summary["initial"]["energy"] - 1 == approx(-2.46e-3, 0.005)


def test_peakon():
    assert shipped("paper/peakon").summary["l2_error"] == approx(7.565e-5, rel=0.03)


def test_zabusky_kruskal():
    _, u = check_values("classic/zabusky_kruskal", RECURRENCE, 2e-5)
    assert len(find_peaks(u[-1], prominence=0.05)[0]) == 8


def test_two_solitons():
    assert shipped("classic/two_solitons").summary["l2_error"] < 1e-5


def test_radiative_decay():
    check_values("classic/radiative_decay", DECAY, 5e-5)


def test_solitary():
    assert shipped(ROOT / "benchmarks/solitary").summary["l2_error"] < 1e-6 * 4.40134918


def test_decay():
    check_values(ROOT / "benchmarks/decay", DECAY, 1e-5)


def test_recurrence():
    x, u = check_values(ROOT / "benchmarks/recurrence", RECURRENCE, 3e-6)
    exact = fourier.solve(np.cos(np.pi * x), 2, 3.6 / np.pi, 1, -0.022**2, 0)
    assert relative_distance(u[-1], exact) < 1e-6


def final_values(name, points, places):
    _, x, u = shipped(ROOT / "benchmarks" / name, {"Output/Points": points,
                                                   "Output/Interval": 1e9}).snapshots()
    return np.interp(places, x, u[-1])


def test_sparse():
    assert final_values("sparse", 2048, [161, 135]) == approx([11.8841, 1.0800], abs=1e-4)


def test_bore():
    assert final_values("bore", 32, [14]) == approx([-0.93865], abs=1e-5)


def test_internal_tide():
    results = shipped("ocean/internal_tide", {"Output/Points": 200})
    t, _, on_shelf = results.probes()
    train = -on_shelf[t > 33 * 3600]
    troughs = train[find_peaks(train, prominence=3)[0]]
    assert len(troughs) > 10
    assert troughs[0] > troughs[4] > troughs[9] > 5
    assert troughs[0] == approx(15.6, rel=0.02)  # Pinned from our own output.


def test_track():
    results = shipped("ocean/track", {"Output/Points": 200})
    t, offshore, on_shelf = results.probes()
    assert -np.diff(on_shelf).min() > -5 * np.diff(offshore).min() > 0
    first, second = (probe["max_bed_current"] for probe in results.summary["probes"])
    assert second > 3 * first > 0


def test_turning_point():
    _, before, after = shipped("ocean/turning_point", {"Output/Points": 200}).probes()
    assert before.min() == approx(-6, rel=0.03) and before.max() < 0.05
    assert after.max() > -1.5 * after.min() > 3
    assert after.argmax() > np.argmax(after < -1)


def test_wave_packet():
    results = shipped("ocean/wave_packet", {"Output/Points": 1200}, warnings=1)
    t, x, u = results.snapshots()
    mode = json.loads(ostrovsky("coefficients", CASES / "ocean/deep_cast.csv", "--latitude", 60,
                                "--json").stdout)
    exact = fourier.solve(u[0], len(x) * x[1], t[-1], mode["alpha"], mode["beta"], mode["gamma"],
                          mode["speed"], mode["cubic"])
    assert relative_distance(u[-1], exact) < 3e-3
    envelope = np.abs(hilbert(u[-1]))
    assert envelope.max() > 4 * np.median(envelope)
    assert u[-1].max() > 0.3 * -u[-1].min()


def in_a_plane(path, changes={}):
    results = shipped(path, {"Output/Formats": "netcdf", **changes})
    return results, xr.open_dataset(results.path / "solution.nc").u


def test_zaitsev():
    summary = in_a_plane("plane/zaitsev", {"Time/Tolerance": 3e-7})[0].summary
    assert summary["l2_error"] < 1e-6 * np.sqrt(2 * summary["final"]["energy"])


def test_bent():
    results, _ = in_a_plane(ROOT / "benchmarks/bent", {"Output/Probes": "25, 0; 22.5, 10; 10, 20"})
    assert results.probes()[1:, -1] == approx([0.182284, 0.730729, -0.520338], abs=3e-6)


def test_lumps():
    _, u = in_a_plane("plane/lumps", {"Output/Interval": 0.5})
    bend = np.log((u - u.mean("y")).std(["x", "y"]))
    assert bend.sel(time=2) - bend.sel(time=1) == approx(4 * 2 / 3 * np.sqrt(1 / 3), rel=0.03)
    assert len(find_peaks(u[-1].max("x"), height=8)[0]) == 2


def test_mach_stem():
    results, _ = in_a_plane("plane/mach_stem")
    heights = results.table("diagnostics")["max"]
    assert heights[0] < 1 and heights[-1] == approx(2 / (1 + np.sqrt(1 - 1 / 1.1**2)), rel=0.05)


def test_strait():
    results, u = in_a_plane("plane/strait")
    on_axis, off_axis = results.summary["probes"]
    assert on_axis["min"] < 2 * off_axis["min"] < -1  # At the mouth it is 24 times as much.
    assert on_axis["time_of_min"] < off_axis["time_of_min"] - 3600
    assert np.abs(u[-1, 0]).max() < 0.02 * np.abs(u[-1]).max()
    assert u[-1, 1:].values == approx(u[-1, :0:-1].values, abs=1e-9)
