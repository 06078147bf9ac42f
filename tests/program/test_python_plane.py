"""Two dimensions, against exact solutions, a Fourier solution, and one dimension."""

import re
import warnings

import fourier
import numpy as np
import ostrovsky
import pytest
import xarray as xr
from harness import CASES, ROOT, relative_distance
from pytest import approx

START = "Initial condition/Expression"
KP = {"Equation/alpha": 6, "Equation/beta": -1, "Equation/delta": 1, "Domain/Right": 40,
      "Transverse/Width": 20, "Transverse/Points": 32, "Time/End": 1}
INFLOW = {"Equation/Advection speed": 1, "Equation/delta": 0.5, "Domain/Right": 40,
          "Domain/Boundary": "bounded", "Boundary data/Right sponge": 12, "Transverse/Points": 4,
          "Time/End": 150, "Time/Tolerance": 1e-5}


@pytest.fixture(autouse=True)
def warnings_are_errors():
    warnings.simplefilter("error", ostrovsky.OstrovskyWarning)


def oblique_inflow(r):
    across = np.sqrt(r / 2)
    return INFLOW | {"Transverse/Width": 2 * np.pi / across, "Boundary data/Left value":
                     f"sin(t - {across}*y)*tanh(t/15)^4"}


@pytest.mark.parametrize("sides, lines", [("periodic", 6), ("walls", 5), ("periodic", 1)])
@pytest.mark.parametrize("path, changes", [
    (ROOT / "benchmarks/decay.prm", {"Time/End": 1}),
    (CASES / "classic/two_solitons.prm", {"Domain/Cells": "automatic"}),
    (CASES / "paper/manufactured.prm", {}),
    (CASES / "ocean/internal_tide.prm", {"Time/End": 3e4, "Output/Probes": None,
                                         "Output/Probe interval": None}),
    ({"Equation/alpha": 1, "Equation/beta": -0.1, "Equation/Drag": 0.1, "Equation/Viscosity": 0.01,
      "Equation/Cubic coefficient": 1, "Domain/Right": 10, "Domain/Cells": 30, "Time/End": 1,
      "Time/Step": 0.1, "Solver/Nonlinear method": "newton", START: "sin(pi*x/5)"}, {})])
def test_data_without_y_give_one_dimension(path, changes, sides, lines):
    line = ostrovsky.run(path, changes)
    plane = ostrovsky.run(path, changes | {
        "Transverse/Width": 3 * float(line.x[-1]), "Transverse/Points": lines,
        "Transverse/Boundary": sides} | ({} if "depth" in line else {"Equation/delta": 0.7}))
    assert np.abs(plane.u[-1] - line.u[-1]).max() < 1e-10 * np.abs(line.u).max()
    assert plane.attrs["final_energy"] == approx(3 * float(line.x[-1]) * line.attrs["final_energy"])


def test_an_oblique_line_soliton_keeps_its_shape():
    def soliton(x, y, t=0):
        return 0.5 / np.cosh(((x + y - 2 * t + 25) % 50 - 25) / 2) ** 2

    ds = ostrovsky.run(KP, {"Domain/Right": 50, "Transverse/Width": 50, "Transverse/Points": 100,
                            START: soliton, "Time/Tolerance": 5e-7})
    assert relative_distance(ds.u[-1], soliton(ds.x, ds.y, 1).T) < 1e-6


@pytest.mark.parametrize("gamma, delta", [(0.1, 1), (0.5, -1), (-(np.pi / 5)**2, 1), (0, 0)])
@pytest.mark.parametrize("sides", ["periodic", "walls"])
def test_any_signs_agree_with_a_fourier_solution(gamma, delta, sides):
    def start(x, y):
        return (0.3 * np.sin(np.pi * x / 5) * (1 + np.cos(np.pi * y / 10))
                + 0.1 * np.cos(np.pi * x / 10) * np.cos(np.pi * y / 5)
                + 0.1 * np.sin(np.pi * (x + y) / 10) * (sides == "periodic"))

    x, y = np.arange(96) * 20 / 96, np.arange(48)[:, None] * 20 / 48
    simulation = ostrovsky.Simulation(KP, {
        "Domain/Right": 20, "Equation/gamma": gamma, "Equation/delta": delta, START: start,
        "Transverse/Boundary": sides, "Transverse/Points": 45 if sides == "walls" else 35})
    ds = simulation.run()
    exact = fourier.solve_plane(start(x, y), 20, 20, 1, 6, -1, gamma, delta, steps=400)
    assert relative_distance(simulation.sample(x, y), exact) < 3e-5
    assert ds.hamiltonian.values == approx(float(ds.hamiltonian[0]), rel=1e-5)


def manufactured(degree, cells):
    """Every term, with coefficients that vary, between walls and with data at both ends."""
    def shape(y):
        return 1 + np.cos(y) / 2

    def u(x, y, t):
        return np.cos(x - t) * shape(y)

    def v(x, y, t):
        return np.sin(x - t) * shape(y)

    def source(x, y, t):
        wave, slope = u(x, y, t), -v(x, y, t)
        return (-slope + (1 + x / 5 + (1 + x / 9) * wave + 0.3 * wave**2) * slope
                - (1 + x / 7) / 10 * slope + 0.2 * wave + 0.01 * wave
                - (0.3 + x / 8) * v(x, y, t) - (0.5 + x / 6) * np.sin(x - t) * np.cos(y) / 2)

    return ostrovsky.run({
        "Equation/Advection speed": "1 + x/5", "Equation/alpha": "1 + x/9",
        "Equation/Cubic coefficient": 0.3, "Equation/beta": "-(1 + x/7)/10",
        "Equation/Damping": 0.2, "Equation/Viscosity": 0.01, "Equation/gamma": "0.3 + x/8",
        "Equation/delta": "0.5 + x/6", "Equation/Source": source, START: lambda x, y: u(x, y, 0),
        "Domain/Right": 3, "Domain/Boundary": "bounded", "Domain/Cells": cells,
        "Domain/Degree": degree, "Transverse/Width": np.pi, "Transverse/Points": 8,
        "Transverse/Boundary": "walls", "Time/End": 0.5, "Time/Step": 0.025, "Time/Method": "radau",
        "Boundary data/Left value": lambda y, t: u(0, y, t), "Output/Exact solution": u,
        "Boundary data/Right value": lambda y, t: u(3, y, t),
        "Boundary data/Slope": lambda y, t: -v(3, y, t),
        "Boundary data/Antiderivative": lambda y, t: v(3, y, t)}).attrs["l2_error"]


@pytest.mark.parametrize("degree", [2, 3, 4])
def test_the_order_in_x_is_one_more_than_the_degree(degree):
    warnings.filterwarnings("ignore", ".* too slow to travel")  # The source keeps it up.
    assert np.log2(manufactured(degree, 16) / manufactured(degree, 32)) > degree + 0.8


@pytest.mark.parametrize("delta", [1, -1])
def test_mass_is_kept_and_energy_never_grows_however_coarse_the_mesh(delta):
    with pytest.warns(ostrovsky.OstrovskyWarning, match="under-resolved"):
        ds = ostrovsky.run(KP, {"Equation/delta": delta, "Domain/Cells": 12, "Domain/Degree": 3,
                                "Transverse/Points": 6, "Time/Step": 0.02,
                                START: "2*sech(x - 20 - 2*sin(pi*y/10))^2"})
    assert ds.mass.values == approx(float(ds.mass[0]), rel=1e-12)
    assert np.diff(ds.energy).max() < 0


def test_a_small_oblique_wave_enters_with_its_wavelength_and_height():
    ds = ostrovsky.run(oblique_inflow(0.3))
    free = ds.u[-1].sel(x=slice(0, 28))
    along = (1 + np.sqrt(1 - 0.3)) / 2
    assert np.abs(free - np.sin(150 - np.sqrt(0.15) * free.y - along * free.x)).max() < 1e-3


def test_the_warning_of_slow_forcing_weighs_the_modes():
    with pytest.warns(ostrovsky.OstrovskyWarning, match="100 % .* too slow"):
        ostrovsky.Simulation(oblique_inflow(2))
    with pytest.warns(ostrovsky.OstrovskyWarning, match="hardly travels"):
        ostrovsky.Simulation(oblique_inflow(0.85))
    ostrovsky.Simulation(oblique_inflow(2), {
        "Boundary data/Left value": "sin(t)*(1 + 0.1*cos(y))"})


def test_the_mean_of_each_line_is_mended_with_a_warning():
    case = KP | {START: "(1 + 0.1*cos(pi*y/10))*sech(x - 20)^2", "Time/End": 0.1}
    with pytest.warns(ostrovsky.OstrovskyWarning, match="varies with y, by 0.003535"):
        ds = ostrovsky.run(case)
    assert ds.u.mean("x").values == approx(2 / 40, abs=1e-6)
    with pytest.raises(ostrovsky.InputError, match="varies with y"):
        ostrovsky.run(case, {"Initial condition/Mean": "refuse"})


@pytest.mark.parametrize("path, changes, counts", [
    (CASES / "plane/zaitsev.prm", {"Time/End": 3, "Output/Exact solution": None}, (6, 10, 12, 16)),
    (KP, {"Equation/delta": 0.02, "Time/End": 4, START:
          "2*(1 + 0.1*cos(pi*y/10))*sech(x - 10)^2 - 0.01*cos(pi*y/10)"}, (4, 8, 12, 24)),
    (KP, {"Equation/alpha": 0, START: "sin(pi*x/10)*cos(1.5*pi*y)"}, (4, 15, 16, 32))])
def test_too_few_lines_are_warned_of_with_a_number_that_does(path, changes, counts):
    warnings.simplefilter("ignore", ostrovsky.OstrovskyWarning)

    def solved(lines):
        simulation = ostrovsky.Simulation(path, changes | {"Transverse/Points": lines,
                                                           "Time/Tolerance": 1e-4})
        ds = simulation.run()
        y = np.linspace(0, ds.attrs["width"], 37)[:, None]
        return simulation.sample(ds.x[::8], y), " ".join(simulation.warnings)

    exact, _ = solved(64)
    warned = []
    for lines in counts:
        values, message = solved(lines)
        warned.append(bool(message))
        if message:
            values, message = solved(int(re.search(r"Transverse/Points = (\d+)", message)[1]))
        assert not message and relative_distance(values, exact) < 1e-2
    assert warned[0] and not warned[-1]


@pytest.mark.parametrize("changes, advice", [
    ({START: "sin(pi*x/20)*exp(-((y - 7.3)/0.01)^2)"}, "near y = 7.3"),
    ({START: "0.1*sin(pi*x/20) + 30*(x - 31.3)*exp(-((x - 31.3)/0.5)^2 - ((y - 3.44)/0.06)^2)"},
     "near y = 3.4"),
    ({START: lambda x, y: np.sin(np.pi * x / 20) + 30 * (x - 31.3) * np.exp(
        -((x - 31.3) / 0.5)**2 - ((y - 3.44) / 0.06)**2)}, "near y = 3.4"),
    ({"Equation/Source": "cos(pi*y/10)"}, "has no effect"),
    ({START: "sin(pi*(x + 2*y)/20)", "Equation/delta": None}, "delta is not set"),
    ({START: "sin(pi*x/20)*y"}, "must be periodic in y"),
    ({START: "sin(pi*x/20)*(5 < y < 9)"}, "Smooth it"),
    ({"Equation/Source": "sin(pi*x/20)*cos(3.2*pi*y)"}, "Source is under-resolved in y")])
def test_data_that_the_lines_cannot_hold_are_warned_of(changes, advice):
    with pytest.warns(ostrovsky.OstrovskyWarning, match=advice):
        ostrovsky.Simulation(KP, changes)


def test_a_weak_wave_may_fill_the_spectrum():
    ds = ostrovsky.run(KP, {"Transverse/Points": 7, START: "1e-6*sin(pi*x/20)*cos(pi*y/5)"})
    assert not ds.attrs["warnings"]


def test_verify_measures_the_error_of_too_few_lines():
    warnings.simplefilter("ignore", ostrovsky.OstrovskyWarning)
    ds = ostrovsky.run(CASES / "plane/zaitsev.prm", {
        "Transverse/Points": 12, "Time/Tolerance": 1e-4, "Output/Probes": [(26, 0.3)]}, verify=True)
    error = ds.attrs["l2_error"] / np.sqrt(2 * ds.attrs["final_energy"])
    assert 0.7 * error < ds.attrs["verified_error"] < 3 * error
    assert 1e-4 < ds.probe_verified_error[0] < 1e-2


@pytest.mark.parametrize("sides", ["periodic", "walls"])
def test_a_run_starts_from_another_on_other_lines(sides):
    case = KP | {"Transverse/Boundary": sides, "Time/End": 0.3, "Time/Tolerance": 1e-5}
    start = {START: "2*sech(x - 15 - cos(pi*y/10)/2)^2"}
    whole = ostrovsky.Simulation(case, start | {"Time/End": 0.6})
    whole.run()
    first = ostrovsky.run(case, start)
    for given, lines in ((first, 32), (xr.DataArray(first.u[-1].T.drop_vars("time")), 40)):
        ds = ostrovsky.run(case, {"Initial condition/File": given, "Transverse/Points": lines})
        assert relative_distance(ds.u[-1], whole.sample(ds.x, ds.y.values[:, None])) < 1e-4
    assert len(ostrovsky.plot(ds).axes) > 6


def test_the_ocean_sets_delta():
    case = {"Ocean/Cast file": CASES / "ocean/shelf_cast.csv", "Ocean/Latitude": 0, "Time/End": 1,
            "Domain/Right": 1e4, "Transverse/Width": 1e4, "Transverse/Points": 2}
    still = ostrovsky.run(case)
    assert still.delta.values == approx(still.speed.values / 2)
    assert ostrovsky.run(case, {"Ocean/Current": 0.2}).delta.values == approx(still.delta.values)


@pytest.mark.parametrize("changes, cause", [
    ({"Transverse/Width": -1}, "Width must be positive"), ({"Transverse/Points": 0}, "Points"),
    ({"Transverse/Points": 4096, "Domain/Cells": 1e6}, "memory"),
    ({"Output/Probes": "1, 2, 3"}, "pairs"), ({"Output/Probes": "1, 21"}, "y = 21"),
    ({"Constants": "y=1"}, "coordinate"), ({"Equation/alpha": "y"}, "Unknown name 'y'"),
    ({"Equation/gamma": "-1 - x/10"}, "changes sign"), ({"Equation/beta": 0}, "shocks"),
    ({"Stabilization/Type": "conservative", "Domain/Cells": 9}, "conservative"),
    ({START: "1/y"}, "y = 0"), ({"Transverse/Width": None, START: "y"}, "Unknown name 'y'"),
    ({"Initial condition/File": {"x": [0, 40], "y": [0, 1], "u": [0, 0]}}, "column y"),
    ({"Domain/Boundary": "bounded", "Boundary data/Left value": "y",
      "Boundary data/Left sponge": 5}, "sponge")])
def test_what_cannot_be_run_is_refused(changes, cause):
    with pytest.raises(ostrovsky.InputError, match=cause):
        ostrovsky.run(KP, changes)
