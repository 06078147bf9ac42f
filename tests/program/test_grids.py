"""Tracks through grids of the sea bed, of temperature and salinity, and of currents."""

import os
import subprocess

import netCDF4
import numpy as np
import pytest
from harness import ROOT, command, ostrovsky, run, write_case
from pytest import approx
from sea import arrays, coefficients, write_cast, write_grid

GRIDS = ROOT.parent / "shared/data/grids"
published = pytest.mark.skipif(not GRIDS.is_dir(), reason="the published grids are not here")
EAST, NORTH = {"units": "degrees_east"}, {"units": "degrees_north"}
DEGREE = 111319.49  # On the equator.


def transect(track, relief, **more):
    return {"Ocean/Cast file": write_cast(lambda d: 1024 + np.sqrt(d) / 20, 6000, levels=61),
            "Ocean/Track": track, "Ocean/Bathymetry file": relief, "Ocean/Smoothing": 0,
            "Time/End": 1, "Output/Points": 5, "Output/Formats": "netcdf", **more}


def refusal(case):
    return ostrovsky("check", write_case(case), code=2).stderr


@published
@pytest.mark.parametrize("name, track, length, depths", [
    ("etopo1_oman.nc", "57.2, 25.12; 56.48, 25.52", 84964, [1294.0, 508.8, 189.8, 102.3, 87.4]),
    ("ferret_etopo60.cdf", "-8, 46; -5.5, 48", 292523, [4765.8, 4647.6, 2950.4, 808.6, 179.1])])
def test_published_tracks(name, track, length, depths):
    found = arrays(run(transect(track, GRIDS / name)), "solution.nc")
    assert found["x"][-1] == approx(length, abs=1)
    assert found["depth"] == approx(depths, abs=0.06)


# By TEOS-10 and an independent solver.
@published
@pytest.mark.parametrize("name, options, expected", [
    ("hycom_oman.nc", "--at 57.2,25.12", (1000, 1.6603, -5.503e-3, -72788)),
    ("hycom_oman.nc", "--at 57.2,25.12 --depth 200", (200, 0.5402, -5.041e-3, -999.6)),
    ("hycom_oman.nc", "--at 56.64,25.44", (100, 0.3587, -4.720e-3, -170.8)),
    ("woa09_t_florida.nc", "--at -79.5,29.5 --salinity 35", (800, 1.8408, -4.688e-3, -56541)),
    ("iris_atlantic_kelvin.nc", "--at -29.5,-4.8338", (4478, 2.5837, -4.653e-3, -1.749e6))])
def test_published_columns(name, options, expected):
    found = coefficients(GRIDS / name, *options.split())
    for key, value, tolerance in zip(["depth", "speed", "alpha", "beta"], expected,
                                     [1e-3, 0.02, 0.04, 0.02]):
        assert found[key] == approx(value, rel=tolerance)
    assert "Warning" not in found["said"]


@published
def test_a_tide_off_oman_is_right_to_one_per_cent():
    summary = run({
        "Ocean/Track": "57.2, 25.12; 56.48, 25.52", "Ocean/Cast file": GRIDS / "hycom_oman.nc",
        "Ocean/Bathymetry file": GRIDS / "etopo1_oman.nc", "Domain/Cells": "automatic",
        "Boundary data/Left value": "sin(2*pi*t/44712)", "Boundary data/Right sponge": 8e3,
        "Time/End": 6 * 44712, "Time/Tolerance": 1e-4, "Output/Probes": "40e3, 65e3",
        "Output/Formats": "none"}, "--verify").summary
    assert max(part["verified_error"] for part in [summary, *summary["probes"]]) < 0.01
    assert summary["warnings"] == []


def slope(lon):
    """Across the date line."""
    return 500 - 100 * (lon % 360 - 180)


@pytest.mark.parametrize("lon, lat, name, order, factor, attributes", [
    (np.arange(-180, 180.1, 0.5), np.arange(-3, 3.), "elevation", "yx", -1, {"units": "m"}),
    (np.arange(0.25, 360, 0.5), np.arange(3, -3., -1), "Band1", "xy", -1, {}),
    (np.r_[177:180:0.5, -180:-176:0.5], np.arange(-3, 3.), "z", "yx", -1e-3, {"units": "km"}),
    (np.arange(184, 176., -1), np.arange(-3, 3.), "deptho", "yx", 1,
     {"standard_name": "sea_floor_depth_below_geoid"})])
def test_the_forms_of_a_relief_across_the_date_line(lon, lat, name, order, factor, attributes):
    values = factor * (slope(lon) + 20 * lat[:, None])
    fields = {name: (tuple(order), values if order == "yx" else values.T, attributes),
              "elevation_min": (("y", "x"), -9999, {})}
    grid = write_grid("relief.nc", {"x": (lon, EAST), "y": (lat, NORTH)}, fields)
    found = arrays(run(transect("179, 0; 179W 0N", grid)), "solution.nc")
    assert found["x"][-1] == approx(2 * DEGREE, abs=1)
    assert found["longitude"] == approx(np.linspace(179, 181, 5))
    assert found["depth"] == approx(slope(found["longitude"]), abs=1e-3)


def relief(heights, **options):
    lon, lat = np.linspace(0, 1, 241), np.linspace(-0.1, 0.1, 9)
    return write_grid("relief.nc", {"lon": (lon, {}), "lat": (lat, {})},
                      {"z": (("lat", "lon"), heights(lon), {})}, **options)


def test_smoothing_damps_ripples_as_a_gaussian_does_and_says_so():
    grid = relief(lambda lon: -300 + 100 * lon - 10 * np.sin(2 * np.pi * lon / 0.05))
    results = run(transect("0, 0; 1, 0", grid, **{"Ocean/Smoothing": 3000, "Output/Points": 801}))
    found = arrays(results, "solution.nc")
    lon = found["longitude"]
    kept = np.exp(-(2 * np.pi * 3000 / 2.3548 / (0.05 * DEGREE)) ** 2 / 2) * np.sinc(1 / 12) ** 2
    expected = 300 - 100 * lon + 10 * kept * np.sin(40 * np.pi * lon)
    assert found["depth"] == approx(expected, abs=0.02)
    assert f"at most {10 * (1 - kept):.2g}"[:-1] in results.process.stdout
    assert "Smoothed the bottom over 5560 m" in ostrovsky(
        "check", write_case(transect("0, 0; 1, 0", grid, **{"Ocean/Smoothing": None}))).stdout


@pytest.mark.parametrize("track, cause", [
    ("0, 0; 1, 0", "meets land at 0.75"), ("0, 0; 0, 0.5", "is outside"),
    ("0, 0.5; 0.1, 0", "longitude comes first"), ("0.1, 0", "two places"),
    ("0.1, 0; 0.1, 0", "twice"), ("0, 0, 0.5, 0", "semicolon"), ("0, 95; 0, 0", "not on the Earth"),
    (None, "Ocean/Track")])
def test_bad_tracks_are_refused(track, cause):
    more = {} if track else {"Domain/Right": 1e4, "Ocean/Latitude": 0}
    assert cause in refusal(transect(track, relief(lambda lon: 400 * lon - 300), **more))


def test_a_grid_that_is_cut_short_or_curvilinear_is_refused():
    grid = relief(lambda lon: 0 * lon - 300, format="NETCDF3_CLASSIC")
    os.truncate(grid, os.path.getsize(grid) // 2)
    assert "cut short" in refusal(transect("0, 0; 1, 0", grid))
    plane = (("j", "i"), np.arange(16).reshape(4, 4))
    write_grid(grid, {"i": (range(4), {}), "j": (range(4), {})},
               {"lon": (*plane, EAST), "lat": (*plane, NORTH), "h": (*plane, {})})
    assert "curvilinear" in refusal(transect("0, 0; 1, 0", grid))


DEPTHS = np.r_[0:100:5, 100:401:20.]


def warmth(depth, lon=0.0):
    return 15 - (5 - 2 * lon) * np.tanh((depth - 50) / 30) - depth / 100


def water(name, **fields):
    axes = {"time": ([0, 1], {}), "depth": (DEPTHS, {"units": "m"}),
            "lat": (np.linspace(-0.2, 0.2, 5), NORTH), "lon": (np.linspace(0, 1, 11), EAST)}
    return write_grid(name, axes, {key: (tuple(axes), *field) for key, field in fields.items()})


def speed_of_cast(lon, bottom, title="temperature"):
    np.savetxt("one.csv", np.c_[DEPTHS, warmth(DEPTHS, lon), 35 + 0 * DEPTHS], delimiter=",",
               header=f"depth,{title},salinity", comments="")
    return coefficients("one.csv", "--latitude", 0, "--depth", bottom)["speed"]


def test_a_grid_gives_the_casts_that_it_was_made_from():
    lon, down = np.linspace(0, 1, 11), DEPTHS[:, None, None]
    # The grid's own bed is above the true one, except at the first nodes.
    heat = np.where(down < 401 - 400 * lon, warmth(down), np.nan)
    water("t.nc", thetao=(np.array([heat + 5, heat]) + 273.15,
                          {"units": "K", "standard_name": "sea_water_temperature"}))
    water("s.nc", s_mn=(20, {}), s_an=(35, {"units": "1e-3"}))
    assert coefficients("t.nc", "--at", "0,0", "--time", 2, "--salinity-file", "s.nc")[
        "speed"] == approx(speed_of_cast(0, 400), rel=1e-5)
    case = {"Ocean/Track": "0, 0; 0.3, 0", "Ocean/Cast file": "t.nc", "Ocean/Depth": 400,
            "Ocean/Salinity file": "s.nc", "Ocean/Time index": 2, "Time/End": 1}
    results = run(case)
    assert arrays(results, "solution.nc")["speed"] == approx(speed_of_cast(0, 400), rel=1e-3)
    assert "below the grid's last wet level" in results.process.stdout
    assert (results.path / "track.png").stat().st_size > 10000
    assert "Fetch deeper levels" in run({**case, "Ocean/Depth": 2000}).summary["warnings"][0]
    assert "no salinity" in refusal({**case, "Ocean/Salinity file": None})
    assert "times 1 to 2" in refusal({**case, "Ocean/Time index": 3})
    assert "--at" in ostrovsky("coefficients", "t.nc", code=2).stderr


def test_stratification_and_current_follow_the_track():
    grid = water("all.nc", so=(35, {}), uo=(30, {"units": "cm/s"}), vo=(-0.1, {"units": "m s-1"}),
                 thetao=(warmth(DEPTHS[:, None, None], np.linspace(0, 1, 11)), {}))
    case = {"Ocean/Track": "0.9, -0.1; 0.1, 0.1", "Ocean/Cast file": grid, "Time/End": 1,
            "Output/Points": 3, "Output/Formats": "netcdf"}
    still = arrays(run(case), "solution.nc")
    assert still["speed"] == approx(
        [speed_of_cast(lon, 400, "potential temperature") for lon in (0.9, 0.5, 0.1)], rel=1e-3)
    assert still["gamma"][1] == approx(0, abs=1e-20) and still["gamma"][0] > 1e-14
    heading = np.array([-0.8 * DEGREE, 0.2 * 110574.3])
    moving = arrays(run({**case, "Ocean/Current file": grid}), "solution.nc")
    along = heading @ [0.3, -0.1] / np.hypot(*heading)
    assert moving["speed"] - still["speed"] == approx(along, rel=1e-3)
    assert moving["bed_current"] == approx(along, rel=1e-3)


def test_only_the_needed_part_of_a_large_grid_is_read():
    with netCDF4.Dataset("large.nc", "w", format="NETCDF3_64BIT_OFFSET") as data:
        data.set_fill_off()  # So the file is mostly a hole.
        for name, count, end in (("lat", 21600, 90), ("lon", 43200, 180)):
            data.createDimension(name, count)
            data.createVariable(name, "f8", (name,))[:] = np.linspace(-end, end, count, False)
        data.createVariable("elevation", "i2", ("lat", "lon"))[10700:11000, 21500:22000] = -700
    case = write_case(transect("0, 0; 2, 1", "large.nc", **{"Output/Formats": "netcdf, png"}))
    child = subprocess.Popen(command(case, "--output", "out", "--quiet"))
    _, status, usage = os.wait4(child.pid, 0)
    assert status == 0 and usage.ru_maxrss < 500e3
    with netCDF4.Dataset("out/solution.nc") as data:
        assert data["depth"][:].data == approx(700)
