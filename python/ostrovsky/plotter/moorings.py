"""moorings.png: at each probe, what a current profiler and a thermistor chain would show."""

from typing import Any, Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .results import Array, Run
from .style import literal, tag

MOST_PROBES = 8
MOST_TIMES = 3000


def chosen_rows(u: Array) -> Any:
    """Of each block of rows that of the largest wave, so that solitons stay in the picture."""
    block = -(-len(u) // MOST_TIMES)
    sizes = np.pad(np.abs(u), (0, -len(u) % block)).reshape(-1, block)
    return block * np.arange(len(sizes)) + sizes.argmax(axis=1)


def draw_mooring(axes: Axes, run: Run, moorings: Mapping[str, Any], probe: int) -> None:
    rows = chosen_rows(np.asarray(moorings["u"][:, probe]))
    time = run.t_axis(np.asarray(moorings["time"][:])[rows])
    depth = np.asarray(moorings["depth"][probe])
    current, density = (np.asarray(moorings[name][:, probe])[rows].T
                        for name in ("current", "density"))
    limit = float(np.abs(np.nan_to_num(current)).max()) or 1.0
    axes.set_facecolor("0.6")  # Where the wave is too large for the formulas.
    image = axes.pcolormesh(time, depth, current, shading="nearest", cmap="RdBu_r",
                            vmin=-limit, vmax=limit)
    axes.figure.colorbar(image, ax=axes, label="current along $x$ (m/s)", pad=0.01, aspect=14)
    if len(time) > 1 and np.isfinite(density).all(axis=0).any():
        # The surfaces that rest at equal distances, except in mixed water.
        rest = np.nanmedian(density, axis=1)
        levels = np.interp(np.linspace(0, depth[-1], 11)[1:-1], depth, rest)
        apart = np.diff(levels, prepend=rest[0]) > 2e-3 * np.ptp(rest)
        axes.contour(time, depth, density, levels[apart], colors="0.15", linewidths=0.45)
        axes.set_xlim(time[0], time[-1])
    axes.set(ylim=(depth[-1], 0), ylabel="depth (m)")
    tag(axes, run.place(*(float(moorings[axis][probe]) for axis in "xy" if axis in moorings)))


def draw_moorings(run: Run, moorings: Mapping[str, Any]) -> Figure:
    count = len(moorings["x"])
    probes = np.unique(np.linspace(0, count - 1, MOST_PROBES).round().astype(int))
    figure = Figure(figsize=(10, 0.7 + 2.4 * len(probes)))
    rows = figure.subplots(len(probes), 1, sharex=True, squeeze=False)[:, 0]
    for axes, probe in zip(rows, probes):
        draw_mooring(axes, run, moorings, int(probe))
    some = f" ({len(probes)} of {count} moorings)" if len(probes) < count else ""
    rows[0].set_title(literal(run.summary["case"])
                      + ": the current, under lines of equal density" + some, pad=3)
    rows[-1].set_xlabel(run.t_axis.label)
    return figure
