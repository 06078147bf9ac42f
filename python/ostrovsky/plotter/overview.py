"""overview.png: a run at a glance."""

from typing import Callable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure, SubFigure

from .maps import draw_maps, draw_spectrum_across
from .results import BadResults, Run
from .style import COLOURS, GREY, literal, tag


def draw_profiles(area: SubFigure, run: Run) -> None:
    chosen = run.spread(4)
    rows = area.subplots(len(chosen), 1, sharex=True, sharey=True, squeeze=False)[:, 0]
    for axes, index in zip(rows, chosen):
        axes.axhline(0, color=GREY, linewidth=0.5)
        axes.plot(run.x_axis(run.x), run.snapshots.u(index))
        axes.set_ylabel(run.u_axis.label)
        tag(axes, run.t_axis.equals(run.times[index]))
    rows[0].set_title("Snapshots", pad=3)
    rows[-1].set_xlabel(run.x_axis.label)


def draw_space_time(area: SubFigure, run: Run) -> None:
    axes = area.subplots()
    chosen = run.spread(600)
    rows = [run.thinned(run.snapshots.u(index), 1200) for index in chosen]
    x, u = rows[0][0], np.array([values for _, values in rows])
    limit = float(np.nanmax(np.abs(u))) or 1.0
    image = axes.pcolormesh(run.x_axis(x), run.t_axis(run.times[chosen]), u, shading="nearest",
                            cmap="RdBu_r", vmin=-limit, vmax=limit)
    if len(chosen) > 1:
        axes.set_ylim(run.t_axis(run.times[[0, -1]]))
    axes.set(xlabel=run.x_axis.label, ylabel=run.t_axis.label)
    axes.set_title("The wave in space and time", pad=3)
    area.colorbar(image, label=run.u_axis.label, aspect=35, pad=0.02)


def draw_integrals(axes: Axes, run: Run) -> None:
    rows = run.table("diagnostics")
    if rows is None:
        raise BadResults("The run has no diagnostics.csv.")
    time = run.t_axis(rows["t"])
    axes.set_xlabel(run.t_axis.label)
    if "energy" not in run.summary["invariants"] or rows["energy"][0] == 0:
        axes.plot(time, rows["energy"])
        over, unit = ("dx", " (m³)") if run.y is None else (r"dx\,dy", " (m⁴)")
        axes.set(ylabel=rf"$\frac{{1}}{{2}}\int u^2\,{over}$" + unit * run.summary["si_units"],
                 title="Energy")
        return
    for name in run.summary["invariants"]:
        # The mass is often zero; this is the most that it could be at this energy.
        area = run.length * run.summary.get("width", 1)
        scale = np.sqrt(2 * rows["energy"][0] * area) if name == "mass" else rows[name][0]
        drift = np.abs(rows[name] - rows[name][0]) / (abs(scale) or 1)
        axes.semilogy(time[1:], np.maximum(drift[1:], 1e-17),
                      label="Hamiltonian" if name == "hamiltonian" else name)
    axes.set(ylabel="relative change", title="Drift of the invariants")
    axes.legend()


def draw_spectrum(axes: Axes, run: Run) -> None:
    count = len(run.x)
    window = np.ones(count) if run.summary["periodic"] or count < 4 else np.hanning(count)
    wavenumbers = 2 * np.pi * np.fft.rfftfreq(count, run.spacing / run.x_axis.size)[1:]
    for index, colour in ((0, GREY), (len(run.times) - 1, COLOURS[0])):
        sizes = 2 * np.abs(np.fft.rfft(window * run.snapshots.u(index)))[1:] / window.sum()
        if np.any(sizes > 0):
            axes.loglog(wavenumbers, np.maximum(sizes, 1e-13 * sizes.max()), color=colour,
                        label=run.t_axis.equals(run.times[index]))
    si = run.summary["si_units"]
    axes.set(xlabel=f"wavenumber (rad/{run.x_axis.unit})" if si else "wavenumber",
             ylabel="amplitude (m)" if si else "amplitude", title="Spectrum")
    if axes.lines:
        axes.legend(loc="lower left")


def draw_depth(axes: Axes, run: Run) -> None:
    depth = run.snapshots.depth
    assert depth is not None
    floor = 1.1 * float(depth.max())
    axes.fill_between(run.x_axis(run.x), depth, floor, color="0.75", linewidth=0)
    axes.set(xlabel=run.x_axis.label, ylabel="depth (m)", ylim=(floor, 0), title="Bottom")


def draw_cells(axes: Axes, run: Run) -> None:
    rows = run.table("mesh") or {}
    times, starts = np.unique(rows["t"], return_index=True)
    edges = np.linspace(rows["left"].min(), rows["right"].max(), 401)
    sizes = np.full((len(times), len(edges) - 1), np.inf)
    # A pixel shows the smallest cell that it touches, so that a shock is not lost.
    for row, left, right, size in zip(
            np.searchsorted(starts, np.arange(len(rows["t"])), "right") - 1,
            np.searchsorted(edges, rows["left"], "right") - 1,
            np.searchsorted(edges, rows["right"]), (rows["right"] - rows["left"]) / rows["cells"]):
        sizes[row, left:right] = np.minimum(sizes[row, left:right], size)
    image = axes.pcolormesh(run.x_axis((edges[1:] + edges[:-1]) / 2), run.t_axis(times), sizes,
                            shading="nearest", cmap="cividis",
                            norm=LogNorm(0.9 * sizes.min(), max(sizes.max(), 10 * sizes.min())))
    if len(times) > 1:
        axes.set_ylim(run.t_axis(times[[0, -1]]))
    axes.set(xlabel=run.x_axis.label, ylabel=run.t_axis.label,
             title="Cell size (m)" if run.summary["si_units"] else "Cell size")
    axes.figure.colorbar(image, ax=axes, pad=0.02)


def draw_probes(axes: Axes, run: Run) -> None:
    records = dict(run.table("probes") or {})
    time = run.t_axis(records.pop("t"))
    extremes = {tuple(probe[axis] for axis in "xy" if axis in probe): probe
                for probe in run.summary.get("probes", [])}
    for name, record in records.items():
        place = tuple(float(part[2:]) for part in name.split())
        line, = axes.plot(time, record, linewidth=0.9, label=run.place(*place))
        if probe := extremes.get(place):  # They may lie between the rows.
            axes.plot(run.t_axis(np.array([probe["time_of_min"], probe["time_of_max"]])),
                      [probe["min"], probe["max"]], "o", markersize=3, color=line.get_color(),
                      clip_on=False)
    axes.set(xlabel=run.t_axis.label, ylabel=run.u_axis.label,
             title="Probes, with their extremes" if extremes else "Probes")
    if len(records) <= len(COLOURS):
        axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncol=len(records), borderaxespad=0,
                    frameon=False)


def draw_overview(run: Run) -> Figure:
    small: list[Callable[[Axes, Run], None]] = [
        draw_integrals, draw_spectrum if run.y is None else draw_spectrum_across]
    if run.snapshots.depth is not None and np.ptp(run.snapshots.depth) > 0:
        small.append(draw_depth)
    if run.table("mesh"):
        small.append(draw_cells)
    has_probes = run.table("probes") is not None
    heights = [4.8 if run.y is None else 6.2, 2.4] + ([2.2] if has_probes else [])
    figure = Figure(figsize=(10, sum(heights) + 0.3))
    bands = figure.subfigures(len(heights), 1, height_ratios=heights)
    if run.y is None:
        left, right = bands[0].subfigures(1, 2)
        draw_profiles(left, run)
        draw_space_time(right, run)
    else:
        draw_maps(bands[0], run, run.spread(4) if run.snapshots.u(0).any() else run.spread(5)[-4:])
    for axes, draw in zip(bands[1].subplots(1, len(small)), small):
        draw(axes, run)
    if has_probes:
        draw_probes(bands[2].subplots(), run)
    status = "" if run.summary["status"] == "finished" else f" ({run.summary['status']})"
    figure.suptitle(literal(run.summary["case"]) + status)
    return figure
