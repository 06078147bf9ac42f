"""Reads an output directory."""

import abc
import contextlib
import csv
import itertools
import json
import math
import mmap
from pathlib import Path
from typing import Any, Iterator, Mapping, Optional

import netCDF4
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


class BadResults(Exception):
    """The directory does not hold what a picture needs."""


@contextlib.contextmanager
def reading(path: Path) -> Iterator[Path]:
    try:
        yield path
    except OSError as error:
        raise BadResults(f"Cannot read {path}: {error.strerror}.") from error
    except (ValueError, LookupError, TypeError, csv.Error) as error:
        raise BadResults(f"{path} is not as ostrovsky writes it.") from error


def read_columns(path: Path) -> dict[str, Array]:
    """Empty cells become NaN, and a row that a kill cut short is left out."""
    with reading(path), path.open() as lines:
        names = lines.readline().strip().split(",")
        rows = [[float(cell or "nan") for cell in line.strip().split(",")]
                for line in lines if line.endswith("\n")]
        if not rows:
            raise BadResults(f"{path} has no rows yet.")
        return dict(zip(names, np.array(rows).T))


def open_netcdf(path: Path) -> netCDF4.Dataset:
    # From memory, because the library cannot take every file name.
    with reading(path), path.open("rb") as file:
        data = netCDF4.Dataset("results",
                               memory=mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
    data.set_auto_mask(False)
    return data


class Snapshots:
    """Of the variables of solution.nc."""

    def __init__(self, data: Mapping[str, Any]) -> None:
        self.data = data
        self.x: Array = data["x"][:]
        self.y: Optional[Array] = data["y"][:] if "y" in data else None
        self.times: Array = data["time"][:]
        self.depth: Optional[Array] = data["depth"][:] if "depth" in data else None

    def u(self, index: int) -> Array:
        return np.asarray(self.data["u"][index])


class CsvSnapshots:
    """Keeps where each snapshot starts, not the samples."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.depth: Optional[Array] = None
        self.starts: list[int] = []
        times = []
        points = 0
        with path.open("rb") as lines:
            header = lines.readline()
            position = len(header)
            for time, group in itertools.groupby(lines, lambda line: line[:line.find(b",")]):
                rows = list(group)
                points = points or len(rows)
                if len(rows) == points and rows[-1].endswith(b"\n"):
                    self.starts.append(position)
                    times.append(float(time))
                position += sum(map(len, rows))
        self.points = points
        self.times: Array = np.array(times)
        self.x = np.unique(self.column(0, 1))
        self.y = np.unique(self.column(0, 2)) if header.startswith(b"t,x,y,") else None

    def column(self, index: int, column: int) -> Array:
        with self.path.open("rb") as lines:
            lines.seek(self.starts[index])
            return np.array([float(line.split(b",")[column])
                             for line in itertools.islice(lines, self.points)])

    def u(self, index: int) -> Array:
        u = self.column(index, -1)
        return u if self.y is None else u.reshape(len(self.y), -1)


def open_snapshots(directory: Path) -> Snapshots | CsvSnapshots:
    for name in ("solution.nc", ".overview.nc", "solution.csv"):
        if (directory / name).exists():
            with reading(directory / name) as path:
                return (CsvSnapshots(path) if name.endswith("csv")
                        else Snapshots(open_netcdf(path).variables))
    raise BadResults(f"{directory} has no snapshots. Run with netcdf or csv in Output/Formats.")


class Axis:
    """A quantity's label and the unit that it is drawn in."""

    def __init__(self, symbol: str, unit: str = "", size: float = 1) -> None:
        self.symbol, self.unit, self.size = symbol, unit, size
        self.label = f"${symbol}$ ({unit})" if unit else f"${symbol}$"

    def __call__(self, values: Array) -> Array:
        return values / self.size

    def equals(self, value: float) -> str:
        return f"${self.symbol}$ = {value / self.size:.4g} {self.unit}".strip()


class Run(abc.ABC):
    def __init__(self, summary: dict[str, Any], snapshots: Snapshots | CsvSnapshots) -> None:
        self.summary, self.snapshots = summary, snapshots
        self.x, self.y, self.times = snapshots.x, snapshots.y, snapshots.times
        if len(self.times) == 0:
            raise BadResults("The run has no snapshot yet.")
        self.spacing = float(self.x[1] - self.x[0]) if len(self.x) > 1 else 1.0
        self.length = self.spacing * (len(self.x) - (0 if self.summary["periodic"] else 1))
        self.x_axis, self.t_axis, self.u_axis = Axis("x"), Axis("t"), Axis("u")
        if self.summary["si_units"]:
            self.x_axis = Axis("x", "km", 1e3) if self.length >= 2e3 else Axis("x", "m")
            self.t_axis = Axis("t", "h", 3600) if self.times[-1] >= 3600 else Axis("t", "s")
            self.u_axis = Axis("u", "m")
        self.y_axis = Axis("y", self.x_axis.unit, self.x_axis.size)

    @abc.abstractmethod
    def table(self, name: str) -> Optional[dict[str, Array]]:
        """The columns of diagnostics, probes or mesh."""

    @abc.abstractmethod
    def arrays(self, name: str) -> Optional[Mapping[str, Any]]:
        """The variables of moorings or track."""

    def profile(self, index: int) -> Array:
        """u along x; in two dimensions, on the line where it varies most."""
        u = self.snapshots.u(index)
        return u if self.y is None else u[np.ptp(u, axis=1).argmax()]

    def place(self, x: float, y: Optional[float] = None) -> str:
        return self.x_axis.equals(x) + ("" if y is None else ", " + self.y_axis.equals(y))

    def nearest(self, time: float) -> int:
        return int(np.argmin(np.abs(self.times - time)))

    def spread(self, count: int) -> list[int]:
        """At most `count` snapshots, evenly in time, with the first and the last."""
        if len(self.times) <= count:
            return list(range(len(self.times)))
        return sorted({self.nearest(time) for time in np.linspace(0, self.times[-1], count)})

    def thinned(self, values: Array, count: int) -> tuple[Array, Array]:
        """Of each block of samples the largest, so that narrow waves stay in the picture."""
        block = math.ceil(len(self.x) / count)
        padded = np.pad(values, [(0, 0)] * (values.ndim - 1) + [(0, -len(self.x) % block)])
        blocks = padded.reshape(*values.shape[:-1], -1, block)
        largest = np.abs(blocks).argmax(axis=-1)[..., None]
        return self.x[::block], np.take_along_axis(blocks, largest, axis=-1)[..., 0]


class RunDirectory(Run):
    def __init__(self, directory: Path) -> None:
        self.directory = directory
        self.tables: dict[str, dict[str, Array]] = {}
        with reading(directory / "summary.json") as path:
            summary = json.loads(path.read_text(encoding="utf-8"))
            if summary["format_version"] != 1:
                raise BadResults(f"{path} needs a newer ostrovsky-plot.")
        super().__init__(summary, open_snapshots(directory))

    def table(self, name: str) -> Optional[dict[str, Array]]:
        path = self.directory / f"{name}.csv"
        if name not in self.tables and path.exists():
            self.tables[name] = read_columns(path)
        return self.tables.get(name)

    def arrays(self, name: str) -> Optional[Mapping[str, Any]]:
        path = self.directory / f"{name}.nc"
        return open_netcdf(path).variables if path.exists() else None
