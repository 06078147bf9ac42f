"""Each kind of input file, as editors and spreadsheets save it."""

import re
from pathlib import Path

import numpy as np
import pytest
from harness import as_prm, run

CASE = {
    "Ocean/Cast file": "cast.csv", "Ocean/Latitude": -20, "Domain/Right": 2000,
    "Domain/Boundary": "bounded", "Domain/Cells": 16, "Boundary data/Left value file": "record.csv",
    "Initial condition/Type": "file", "Initial condition/File": "wave.csv", "Time/End": 300,
    "Time/Method": "radau", "Equation/Viscosity": "1e-3", "Output/Formats": "csv",
}
TABLES = {
    "cast.csv": (["depth", "temperature", "salinity"], ["m", "°C", "psu"],
                 [(z + 0.5, 12.5 - 3 * np.tanh(z / 8 - 2), 35.25) for z in range(0, 60, 2)]),
    "wave.csv": (["x", "u"], ["m", "m"],
                 [(x, -np.exp(-((x - 1000) / 200)**2)) for x in np.linspace(0, 2000, 33)]),
    "record.csv": (["time", "u"], ["s", "m"],
                   [(t, -0.1 * np.sin(t / 400)**4) for t in np.linspace(0, 312.5, 26)]),
}

TEXT_FORMS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16, big-endian and unmarked": lambda text: text.encode("utf-16-be"),
    "Latin-1": lambda text: ("# Größe\n" + text.replace(" ", "\xa0")).encode("latin-1"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR, and none at the end": lambda text: text.strip().replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace(", ", "\t").replace(" ", "\t").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "Unicode minus": lambda text: text.replace("-", "\u2212").encode(),
    "Fortran exponents": lambda text: re.sub(r"(\d)e", r"\1d", text).encode(),
    "capitals": lambda text: re.sub(r"\w+\.CSV", lambda m: m[0].lower(), text.upper()).encode(),
}
TABLE_FORMS = {
    "semicolons and decimal commas": dict(delimiter=";", mark=","),
    "quoted decimal commas": dict(delimiter=",", mark=",", quote='"'),
    "blanks": dict(delimiter="   "),
    "a title and comments": dict(above="Cruise 12, station 4\n# 3 sensors\n\n"),
    "units": dict(units=True),
    "empty rows": dict(between="\n,,\n\n"),
    "reversed": dict(order=-1),
}


def table_text(name, delimiter=", ", mark=".", quote="", above="", units=False, between="\n",
               order=1):
    names, unit_names, rows = TABLES[name]
    header = [f"{title} [{unit}]" for title, unit in zip(names, unit_names)] if units else names
    cells = [header] + [[f"{value:.8e}".replace(".", mark) for value in row]
                        for row in rows[::order]]
    return above + between.join(delimiter.join(quote + cell + quote for cell in row)
                                for row in cells) + "\n"


def solution(encode=str.encode, **layout):
    Path("case.prm").write_bytes(encode(as_prm(CASE)))
    for name in TABLES:
        Path(name).write_bytes(encode(table_text(name, **layout)))
    return (run("case.prm", "--overwrite").path / "solution.csv").read_text()


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("clean"))
        return solution()


@pytest.mark.parametrize("form", TEXT_FORMS)
def test_text_form(form, clean):
    assert (solution(TEXT_FORMS[form]) == clean) is True


@pytest.mark.parametrize("form", TABLE_FORMS)
def test_table_form(form, clean):
    assert (solution(**TABLE_FORMS[form]) == clean) is True
