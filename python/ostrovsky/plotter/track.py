"""track.png: where the transect lies, and the water along it."""

from typing import Any, Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .results import Array, Run
from .style import COLOURS, literal

LAND = "#d9c9a3"


def probe_places(run: Run) -> Array:
    return np.array([probe["x"] for probe in run.summary.get("probes", [])])


def draw_map(axes: Axes, run: Run, track: dict[str, Array]) -> None:
    east, north = track["longitude"], track["latitude"]
    if "elevation" in track:
        height = track["elevation"]
        grid = track["map_longitude"], track["map_latitude"]
        image = axes.pcolormesh(*grid, np.where(height < 0, -height, np.nan), shading="nearest",
                                cmap="Blues", vmin=0)
        axes.figure.colorbar(image, ax=axes, label="depth (m)", pad=0.02, shrink=0.8)
        if (height > 0).any():
            axes.contourf(*grid, height, [0, 1e4], colors=LAND)
    else:
        axes.margins(0.25)
    axes.plot(east, north, color=COLOURS[1], linewidth=1.8)
    axes.plot(east[0], north[0], "o", color=COLOURS[1], label="start")
    if len(probes := probe_places(run)):
        axes.plot(np.interp(probes, track["x"], east), np.interp(probes, track["x"], north),
                  "kv", markersize=5, label="probes")
    axes.set_aspect(1 / max(np.cos(np.radians(north.mean())), 0.05),
                    adjustable="box" if "elevation" in track else "datalim")
    axes.locator_params(nbins=5)
    axes.xaxis.set_major_formatter(lambda degrees, _: f"{(degrees + 180) % 360 - 180:.6g}")
    axes.set(xlabel="longitude (°E)", ylabel="latitude (°N)", title="Track")
    axes.legend()


def draw_section(axes: Axes, run: Run, track: dict[str, Array], quantity: str) -> None:
    depth, density = track["depth"], track["density"] - 1000
    x = np.broadcast_to(run.x_axis(track["x"])[:, None], depth.shape)
    if quantity == "density":
        image = axes.contourf(x, depth, density, 40, cmap="viridis_r")
        label, title = "density − 1000 (kg/m³)", "Stratification"
    else:
        limit = float(np.abs(track["current"]).max()) or 1.0
        image = axes.contourf(x, depth, track["current"], np.linspace(-limit, limit, 41),
                              cmap="RdBu_r")
        label, title = "current along $x$ (m/s)", "Background current"
    axes.figure.colorbar(image, ax=axes, label=label, pad=0.02)
    axes.contour(x, depth, density, 10, colors="0.15", linewidths=0.4)
    floor = 1.05 * depth.max()
    axes.fill_between(x[:, 0], depth[:, -1], floor, color="0.75", linewidth=0)
    for probe in run.x_axis(probe_places(run)):
        axes.plot(probe, 0, "kv", markersize=6, clip_on=False, zorder=5)
    axes.set(xlabel=run.x_axis.label, ylabel="depth (m)", ylim=(floor, 0), title=title)


def draw_track(run: Run, variables: Mapping[str, Any]) -> Figure:
    track = {name: np.asarray(values[:]) for name, values in variables.items()}
    quantities = [name for name in ("density", "current") if name in track]
    figure = Figure(figsize=(11, 1.4 + 2.8 * len(quantities)))
    area = figure
    if "longitude" in track:
        left, area = figure.subfigures(1, 2, width_ratios=[2, 3])
        draw_map(left.subplots(), run, track)
    for axes, name in zip(area.subplots(len(quantities), 1, squeeze=False)[:, 0], quantities):
        draw_section(axes, run, track, name)
    figure.suptitle(literal(run.summary["case"]))
    return figure
