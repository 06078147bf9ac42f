"""One known water column, written in random layouts."""

import json
import random

import gsw
import numpy as np
from harness import ostrovsky

# At 30° S, by TEOS-10 and finite differences.
RIGHT = {"speed": 0.6507, "alpha": -0.02454, "beta": -247.0, "gamma": 4.09e-9}

LEVELS = [
    (["Depth", "depth", "DEPTH", "DepSM", "Depth water", "dpth01", "z", "Tiefe"], "m", 1),
    (["Depth", "depth"], "ft", 1 / 0.3048), (["Depth"], "fathoms", 1 / 1.8288), (["z"], "m", -1),
    (["depSF"], "", 1 / 0.3048), (["Depth"], "cm", 100),
    (["Pressure", "PRES", "CTDPRS", "prSM", "prM", "PrDM", "Sea pressure", "P"], "dbar", 1),
    (["Pressure"], "kPa", 10), (["Press"], "bar", 0.1), (["prE"], "", 1 / 0.689476)]
TEMPERATURES = [
    (["Temperature", "Temp", "TEMP", "CTDTMP", "tv290C", "t190C", "TE90", "T", "WaterTemp",
      "sea_water_temperature", "Temperatur"], ["°C", "degC", "deg C", "ITS-90", "Celsius"], 1, 0),
    (["t090F"], [""], 1.8, 32), (["Temperature"], ["°F", "degF"], 1.8, 32),
    (["Temp"], ["K"], 1, 273.15)]
SALINITIES = ["Salinity", "Sal", "PSAL", "CTDSAL", "sal00", "sal11", "Sal.", "S", "SALIN"]
CONDUCTIVITIES = [("Conductivity", "mS/cm", 1), ("Cond", "S/m", 0.1), ("c0S/m", "", 0.1),
                  ("COND", "µS/cm", 1000), ("c0mS/cm", "", 1), ("CNDC", "mmho/cm", 1)]
DECOYS = [("Bottom depth", "m", 104, 0), ("Pressure Temperature", "degC", 24, 0.3),
          ("ptempC", "", 24, 0.3), ("Air temperature", "degC", 19, 0.2), ("Oxygen", "ml/l", 5, 1),
          ("Depth NMEA", "m", 104, 0.5), ("Sound velocity", "m/s", 1500, 9),
          ("Altimeter", "m", 50, 20), ("Battery", "V", 12, 0.1), ("Temp std", "degC", 0.01, 0.001),
          ("Turbidity", "NTU", 34, 1), ("DEPTH", "m", 104, 0)]
LATITUDES = ["Latitude: -30", "LATITUDE = -30.0000", "Lat 30 00.00 S", "Latitude : S30 00.000",
             "Start latitude,-30.0", "Position: 30°00.0'S 010°00.0'E", "lat=30.0S lon=10.0E",
             "Latitude [deg]: -30,0", "Latitude: 30:00:00 S", "GPS Lat: 3000.000S"]
REMARKS = ["Cruise 12, leg 3", "Serial number: 4711", "Depth: 104 m", "Calibrated 2029-11-02",
           "Sensors: pressure, temperature, conductivity", "1 2", "Default latitude: 45", "",
           "Interval\t0.25\ts", "-----"]


def column(depth):
    """Pressure, temperature and salinity."""
    shape = np.tanh((depth - 25) / 10)
    return gsw.p_from_z(-depth, -30), 17 - 5 * shape, 34.5 + 0.5 * shape


def coefficients_of(*arguments):
    done = ostrovsky("coefficients", "--json", *arguments)
    return json.loads(done.stdout), done.stderr


def warnings_in(text):
    return [line for line in text.splitlines() if line.startswith("Warning")]


def is_right(found, right=RIGHT):
    return all(abs(found[key] / value - 1) < 0.01 for key, value in right.items())


def scans(pick):
    """Depth, temperature, salinity and whether a flag marks it, with the faults of a real cast."""
    depth = np.linspace(1, 100, pick.choice([50, 100, 400]))
    rows = [[d, t, s, False] for d, _, t, s in zip(depth, *column(depth))]
    for fault in pick.sample(["flag", "fill", "spike", "drop-out", None, None], 2):
        for row in pick.sample(rows[4:-4], 2 if fault else 0):
            row[1:] = {"flag": [row[1], row[2] - 0.3, True], "fill": [np.nan, row[2], False],
                       "spike": [row[1], row[2] + pick.choice([-4, 3]), False],
                       "drop-out": [0, 0, False]}[fault]
    course = pick.choice(["down", "down", "up", "soak", "soak and return"])
    if "soak" in course:
        soak = np.r_[np.linspace(0.5, 8, 8), [8.0] * 20, np.linspace(7, 1.5, 6)]
        rows = [[0.05, 25, 0.01, False]] * 3 + [
            [d, t + 1.5 * np.exp(-i / 9), s - 2 * np.exp(-i / 9), False]
            for i, (d, _, t, s) in enumerate(zip(soak, *column(soak)))] + rows
    if "return" in course:
        rows += [[d, t - 0.4, s, False] for d, t, s, _ in rows[-2:36:-2]] + [[0, 22, 0, False]]
    return np.array(rows[::-1] if course == "up" else rows, dtype=float).T


def columns_of(pick):
    """Each is a group of (name, unit, values): a column, and perhaps its flag."""
    depth, temperature, salinity, flagged = scans(pick)
    pressure = gsw.p_from_z(-depth, -30)
    level = pick.randrange(len(LEVELS))
    names, unit, factor = LEVELS[level]
    groups = [[(pick.choice(names), unit, factor * (pressure if level > 5 else depth))]]
    names, units, factor, offset = pick.choice(TEMPERATURES[:1] * 3 + TEMPERATURES)
    groups.append([(pick.choice(names), pick.choice(units), factor * temperature + offset)])
    if pick.random() < 0.3:
        name, unit, factor = pick.choice(CONDUCTIVITIES)
        salinity = factor * gsw.C_from_SP(salinity, temperature, pressure)
    else:
        name, unit = pick.choice(SALINITIES), pick.choice(["PSU", "psu", "PSS-78", "ppt", ""])
    groups.append([(name, unit, salinity)])
    if flagged.any():
        title, good, bad = pick.choice([(name + "_FLAG_W", 2, 4), (name + "_QC", 1, 4),
                                        ("QF", 0, 8), ("flag", 0, 1), (name + " flag", 2, 3)])
        groups[-1].append((title, "", np.where(flagged, bad, good)))
    for name, unit, mean, noise in pick.sample(DECOYS, pick.randrange(4)):
        groups.append([(name, unit, np.array([pick.gauss(mean, noise) for _ in depth]))])
    if pick.random() < 0.3:
        groups.append([("Scan", "", np.arange(len(depth)))])
    pick.shuffle(groups)
    return [item for group in groups for item in group]


def draw(seed):
    """The bytes of a file."""
    pick = random.Random(seed)
    columns = columns_of(pick)
    delimiter = pick.choice([",", ", ", ";", "\t", "  ", "|"])
    fill = pick.choice(["NaN", "-999", "-9.990e-29", "-99.99"] + [""] * (delimiter != "  "))
    mark = pick.choice(".,") if delimiter in ";\t" else "."
    style = pick.choice(["{} [{}]", "{} ({})", "{}({})", "row"])
    lines = [[name if style == "row" or not unit else style.format(name, unit)
              for name, unit, _ in columns]]
    if style == "row":
        lines.append([unit or "-" for _, unit, _ in columns])
    lines += [[fill if np.isnan(value) else f"{value:.8g}".replace(".", mark) for value in row]
              for row in zip(*(values for *_, values in columns))]
    if pick.random() < 0.25:
        for i, line in enumerate(lines):
            time = "UTC" if style == "row" and i == 1 else f"2030-01-01 06:{i // 60:02}:{i % 60:02}"
            line.insert(0, time if i else "Time")
    width = 26 * (delimiter == "  ")
    comment = pick.choice(["", "# ", "% ", "* ", "// "])
    preamble = pick.sample(REMARKS, pick.randrange(5)) + [pick.choice(LATITUDES)]
    pick.shuffle(preamble)
    text = [comment + line for line in preamble] + [
        delimiter.join(cell.rjust(width) for cell in line) for line in lines]
    text += pick.choice([[], [""], ["END_DATA"]])
    return pick.choice(["\n", "\r\n"]).join(text).encode(
        pick.choice(["utf-8", "utf-8-sig", "latin-1", "utf-16"]))
