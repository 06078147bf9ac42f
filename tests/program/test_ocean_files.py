"""Casts, depth profiles and records as instruments and archives write them.

The files in tests/inputs/ocean are made up, and sample one column. Its coefficients come from
TEOS-10 and finite differences.
"""

import bz2
import datetime
import gzip
import resource
import subprocess
from pathlib import Path

import gsw
import netCDF4
import numpy as np
import pytest
from cast_layouts import RIGHT, coefficients_of, column, is_right, warnings_in
from harness import ROOT, ostrovsky, read_table, run, settings
from pytest import approx

FILES = ROOT / "tests/inputs/ocean"
DEPTH = np.linspace(1, 100, 100)
PRESSURE, TEMPERATURE, SALINITY = column(DEPTH)


def write(header, *columns, name="cast.csv"):
    np.savetxt(name, np.column_stack(columns), delimiter=",", header=header, comments="")
    return name


def refusal(*arguments):
    return ostrovsky("coefficients", *arguments, code=2).stderr


@pytest.mark.parametrize("case", [
    "control.csv", "air_in_cell.cnv", "latitude_letter_first.cnv", "te90_falls_back_to_sigma_t.csv",
    "density_in_g_per_cm3.txt --columns skip,density,z --latitude -30", "quality_flag_4_ct1.csv",
    "conductivity_only.cnv", "odv_bot_depth.txt", "fields_touch.cnv", "bottles.btl", "xctd.edf",
    "date_and_time_words.txt --latitude -30", "underlined_header.int", "channel_table.ctd",
    "semicolon_comments.tob --latitude -30", "two_header_blocks.txt --latitude -30",
    "two_stations.tab --station A-1", "depth_is_the_bottom_hy1.csv --station 1",
    "depth_is_the_bottom_hy1.csv --station 1 --columns pressure=CTDPRS,temperature=7"])
def test_a_cast_is_read_right_and_silently(case):
    name, *options = case.split()
    found, said = coefficients_of(FILES / name, *options)
    assert is_right(found) and not warnings_in(said), said


def test_casts_that_hold_only_part_of_the_column():
    found, _ = coefficients_of(FILES / "mostly_empty_rows.cnv")
    assert is_right(found, {"speed": 0.6488, "alpha": -0.02439, "beta": -247.0})
    found, said = coefficients_of(FILES / "one_column_per_depth.wtr")
    assert is_right(found, {"speed": 0.4841, "alpha": -0.01926, "beta": -180.4})
    assert "fresh" in warnings_in(said)[0]


@pytest.mark.parametrize("name, other, depth", [("two_stations.tab", "B-1", 110),
                                                ("depth_is_the_bottom_hy1.csv", "3", 19)])
def test_stations_are_not_mixed(name, other, depth):
    found, said = coefficients_of(FILES / name)
    assert is_right(found) and f"'{other}'" in warnings_in(said)[0]
    assert coefficients_of(FILES / name, "--station", other)[0]["depth"] == approx(depth, 0.01)
    assert f"'{other}'" in refusal(FILES / name, "--station", "Z")


def test_stations_without_names_are_not_mixed():
    write("depth,temp,sal", np.r_[DEPTH, 2 * DEPTH], np.r_[TEMPERATURE, TEMPERATURE - 3],
          np.r_[SALINITY, SALINITY])
    found, said = coefficients_of("cast.csv", "--latitude", -30)
    assert is_right(found) and "number 2" in warnings_in(said)[0]
    assert coefficients_of("cast.csv", "--station", 2)[0]["depth"] == 200


@pytest.mark.parametrize("kind", ["classic", "nc4"])
def test_argo(kind):
    subprocess.run(["ncgen", "-k", kind, "-o", "argo.nc", FILES / "argo_profile.cdl"], check=True)
    with netCDF4.Dataset("argo.nc", "a") as data:
        data["PSAL"][0, 22], data["PSAL_QC"][0, 22] = 35.3, "4"
    found, said = coefficients_of("argo.nc")
    assert is_right(found) and "1 flagged" in said


@pytest.mark.parametrize("layout", ["counted", "indexed", "rectangle"])
def test_cf_profiles(layout):
    with netCDF4.Dataset("casts.nc", "w") as data:
        for name, size in [("profile", 2), ("obs", 200), ("z", 100)]:
            data.createDimension(name, size)
        data.createVariable("lat", "f4", "profile")[:] = 10, -30
        data.createVariable("name", str, "profile")[:] = np.array(["N", "S"], dtype=object)
        data["name"].cf_role = "profile_id"
        values = np.array([[DEPTH, DEPTH], [TEMPERATURE + 276, TEMPERATURE + 273.15],
                           [SALINITY, SALINITY]])
        if layout == "counted":
            data.createVariable("n", "i4", "profile")[:] = 100, 100
            data["n"].sample_dimension = "obs"
        elif layout == "indexed":
            data.createVariable("n", "i4", "obs")[:] = np.arange(200) % 2
            data["n"].instance_dimension = "profile"
            values = values.transpose(0, 2, 1)
        for name, meaning, unit, part in zip(
                "abc", ["depth", "sea_water_temperature", "sea_water_salinity"], ["m", "K", "1e-3"],
                values):
            variable = data.createVariable(name, "i4", ("profile", "z") if layout == "rectangle"
                                           else "obs")
            variable.setncatts({"standard_name": meaning, "units": unit, "scale_factor": 1e-5})
            variable[:] = part.reshape(variable.shape)
    found, said = coefficients_of("casts.nc", "--station", "S")
    assert is_right(found) and not warnings_in(said)


@pytest.mark.parametrize("packer", [gzip, bz2])
def test_packed_files(packer):
    packed = packer.compress((FILES / "control.csv").read_bytes())
    Path("cast").write_bytes(packed)
    assert is_right(coefficients_of("cast")[0])
    Path("cast").write_bytes(packed[:-20])
    assert "cut short" in refusal("cast")
    Path("cast").write_bytes(packer.compress(b"0" * 2**24) * 1000)
    assert "256 MiB" in refusal("cast")


def test_a_million_scans():
    depth = np.repeat(np.linspace(0.5, 100, 1000), 1000)
    rows = [f"%11.3f{t:11.4f}{s:11.4f}" + "     1.2345" * 9 + "\n"
            for _, t, s in zip(*column(depth[::1000]))]
    with open("raw.txt", "w") as file:
        file.write("depth temp sal " + " ".join("abefghijk") + "\n")
        file.writelines(rows[i // 1000] % d for i, d in enumerate(depth))
    assert is_right(coefficients_of("raw.txt", "--latitude", -30)[0])
    assert resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss < 2**20


def test_an_xbt_takes_a_salinity():
    given, said = coefficients_of(write("depth,temperature", DEPTH, TEMPERATURE), "--salinity", 35)
    whole, _ = coefficients_of(write("d,t,s", DEPTH, TEMPERATURE, 0 * DEPTH + 35))
    assert given == whole and not warnings_in(said)


def test_a_missed_salinity_is_never_silent():
    _, said = coefficients_of(write("depth,temperature,xyz", DEPTH, TEMPERATURE, SALINITY))
    assert "salinity=3" in warnings_in(said)[0]
    assert "--salinity" in refusal(write("depth,temp,sal", DEPTH, TEMPERATURE, 0 * DEPTH - 999))


def test_a_refusal_lists_the_columns():
    said = refusal(write("alpha,beta", DEPTH, 0 * DEPTH + 17.25))
    assert "column 2 'beta': 17.25" in said and "--columns" in said
    assert "'cubits'" in refusal(write("depth [cubits],temp,sal", DEPTH, TEMPERATURE, SALINITY))
    assert is_right(coefficients_of("cast.csv", "--columns=depth [m]=1", "--latitude=30")[0])


def test_the_top_can_be_cut_off():
    write("depth,temp,sal", DEPTH, TEMPERATURE, SALINITY - 12 * (DEPTH < 3))
    assert "--top" in warnings_in(coefficients_of("cast.csv")[1])[0]
    found, said = coefficients_of("cast.csv", "--top", 3, "--latitude", 30)
    assert is_right(found) and "2 above the top" in said and not warnings_in(said)


@pytest.mark.parametrize("title, factor", [("Depth..ft.", 1 / 0.3048), ("DepthFeet", 1 / 0.3048),
                                           ("depth_cm", 100)])
def test_a_unit_in_the_name(title, factor):
    write(title + ",temp,sal", factor * DEPTH, TEMPERATURE, SALINITY)
    assert is_right(coefficients_of("cast.csv", "--latitude", 30)[0])


def test_thousands_beside_decimal_points():
    conductivity = 1000 * gsw.C_from_SP(SALINITY, TEMPERATURE, PRESSURE)
    Path("cast.txt").write_text("depth\ttemp\tcond [uS/cm]\n" + "".join(
        f"{d}\t{t:.4f}\t{c:,.0f}\n" for d, t, c in zip(DEPTH, TEMPERATURE, conductivity)))
    assert is_right(coefficients_of("cast.txt", "--latitude", 30)[0])


@pytest.mark.parametrize("said, header, columns", [
    ("exactly 0", "d,t,s", [DEPTH, TEMPERATURE, SALINITY * (DEPTH > 3)]),
    ("disagrees", "d,t,sal00,sal11", [DEPTH, TEMPERATURE, SALINITY - (DEPTH > 40) / 2, SALINITY]),
    ("several casts", "d,t,s", [np.repeat(DEPTH, 2), np.c_[TEMPERATURE, TEMPERATURE - 2].ravel(),
                                np.repeat(SALINITY, 2)]),
    ("scans in air", "d,t,s", [np.r_[[1.8] * 20, DEPTH + 1.8], np.r_[[20] * 20, TEMPERATURE],
                               np.r_[[0.01] * 20, SALINITY]])])
def test_doubts_are_voiced(said, header, columns):
    assert said in " ".join(warnings_in(coefficients_of(write(header, *columns))[1]))


def test_real_layers_are_not_cleaned_away():
    river = np.interp(DEPTH, [0, 4, 9, 100], [0.5, 2, 33, 35])
    for salinity in [river, np.where(DEPTH < 20, 20, 35), np.where(DEPTH < 5, 0, 35)]:
        assert "Left out" not in coefficients_of(write("d,t,s", DEPTH, TEMPERATURE, salinity))[1]


def test_sigma_in_deep_water_is_warned_of_with_its_error():
    depth = np.linspace(0, 6000, 301)
    theta = 1 + 20 * np.exp(-depth / 500) + 3 * np.exp(-depth / 2500)
    right, _ = coefficients_of(write("depth,theta,sal", depth, theta, 0 * depth + 34.8))
    sigma = gsw.sigma0(34.965, gsw.CT_from_pt(34.965, theta))
    found, said = coefficients_of(write("depth,sigma0", depth, sigma))
    stated = float(warnings_in(said)[0].split("c by ")[1].split()[0])
    assert stated == approx(100 * (right["speed"] / found["speed"] - 1), abs=1.5) and stated > 3


def test_the_times_of_a_chain():
    write("time," + ",".join(f"T_{d:g}m" for d in DEPTH),
          np.array([[0, *TEMPERATURE - 4], [1, *TEMPERATURE + 4]]), name="chain.csv")
    assert "--time" in warnings_in(coefficients_of("chain.csv", "--salinity", 35)[1])[0]
    for time, shift in [(2, 4), ("mean", 0)]:
        right, _ = coefficients_of(write("d,t", DEPTH, TEMPERATURE + shift))
        assert coefficients_of("chain.csv", "--time", time)[0] == approx(right)


def test_profile_and_plot():
    write("depth,density", DEPTH - 1, 1025 + 0.01 * DEPTH)
    coefficients_of("cast.csv", "--profile", "profile.csv", "--plot", "cast.png")
    profile = read_table("profile.csv")
    assert profile.dtype.names == ("depth", "density", "n2", "phi")
    assert profile["n2"] == approx(9.81 * 0.01 / 1025.5, rel=1e-3)
    assert profile["phi"] == approx(np.sin(np.pi * profile["depth"] / 99), abs=1e-5)
    assert Path("cast.png").read_bytes().startswith(b"\x89PNG")
    assert "overwrite" in refusal("cast.csv", "--profile", "./cast.csv")


def transect(changes, **options):
    return run(FILES / "transect.prm", "--overwrite", *settings({"Output/Formats": "netcdf",
                                                                 **changes}), **options)


def test_a_run_takes_the_options_of_a_cast():
    results = transect({"Ocean/Cast file": FILES / "two_stations.tab", "Ocean/Station": "A-1",
                        "Ocean/Cast top": 2})
    assert results.summary["warnings"] == []
    assert netCDF4.Dataset("out/solution.nc")["speed"][0] == approx(RIGHT["speed"], rel=0.01)


@pytest.mark.parametrize("source", [
    "track_lon_lat_z.xyz", "heights_reach_the_shore.csv",
    "lat,lon,depth\n0,179.91017,100\n0,-179.91017,60\n",
    "x [nautical miles],depth [fathoms]\n0,54.6807\n10.7992,32.8084\n",
    "distance_km,depth_ft\n0,328.084\n20,196.85\n"])
def test_bathymetry(source):
    Path("bed.csv").write_text(source if "\n" in source else (FILES / source).read_text())
    transect({"Ocean/Bathymetry file": "bed.csv"})
    data = netCDF4.Dataset("out/solution.nc")
    assert np.array(data["depth"]) == approx(100 - np.array(data["x"]) / 500, rel=1e-3)


@pytest.mark.parametrize("key, text, cause", [
    ("Ocean/Bathymetry file", "x [leagues],depth\n0,90\n3e4,60\n", "'leagues'"),
    ("Ocean/Bathymetry file", "x,height\n0,-90\n1e4,-5\n15e3,2\n2e4,-60\n", "land"),
    ("Boundary data/Left value file", "time,T [degC]\n0,0\n4e4,1\n", "'degC'"),
    ("Boundary data/Left value file", "time,a,b\n0,0,0\n4e4,1,1\n", "Left value column"),
    ("Equation/Coefficient file", "x,damping [m]\n0,0\n2e4,1\n", "'m'")])
def test_bad_tables(key, text, cause):
    Path("table.csv").write_text(text)
    assert cause in ostrovsky("check", FILES / "transect.prm", f"--set={key}=table.csv",
                              code=2).stderr


def dated(header, row, start=datetime.datetime(2030, 3, 14, 20)):
    times = np.arange(25) * 1800.0
    return header + "\n" + "".join(
        row.format(start + datetime.timedelta(seconds=t), -2 * np.sin(2 * np.pi * t / 44712)) + "\n"
        for t in times)


def inflow(text, changes={}):
    Path("record.csv").write_text(text)
    results = transect({"Boundary data/Left value file": "record.csv", "Output/Probes": 0,
                        "Boundary data/Right sponge": 3e3, "Time/End": 2e4, **changes})
    t, u = results.probes()
    assert u == approx(-2 * np.sin(2 * np.pi * t / 44712), abs=0.02)
    return results.summary["warnings"]


@pytest.mark.parametrize("name", ["datenum", "year_day", "us_dates", "isotherm_depth"])
def test_records(name):
    assert inflow((FILES / f"{name}.csv").read_text()) == []


@pytest.mark.parametrize("header, row", [
    ("date,time,u", "{0:%d.%m.%Y},{0:%H:%M},{1}"), ("Date Time u", "{0:%m/%d/%y %I:%M %p} {1}"),
    ("", "{0:%d-%b-%Y %H:%M:%S}\t{1}"), ("", "{0:%Y %m %d %H %M %S} {1}"),
    ("year,month,day,hour,minute,eta", "{0:%Y,%m,%d,%H,%M},{1}")])
def test_dates(header, row):
    assert inflow(dated(header, row)) == []
    assert netCDF4.Dataset("out/solution.nc")["time"].units.endswith("2030-03-14 20:00:00")


def test_ambiguous_dates():
    start = datetime.datetime(2030, 3, 4, 20)
    assert "ambiguous" in inflow(dated("time,u", "{0:%m/%d/%Y %H:%M},{1}", start))[0]
    assert inflow(dated("time (mm/dd/yyyy),u", "{0:%m/%d/%Y %H:%M},{1}", start)) == []


@pytest.mark.parametrize("choice", ["B", 3])
def test_a_column_of_a_wide_record(choice):
    assert inflow(dated("time,A,B", "{0},7,{1}"), {"Boundary data/Left value column": choice}) == []
