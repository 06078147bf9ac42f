"""A cast: the samples kept and dropped, and the column and mode that were made of them."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .style import COLOURS, GREY, literal

LABELS = {"temperature": "temperature (°C)", "salinity": "salinity",
          "density": "density as given (kg/m³)"}
# These are good water, and only not needed.
QUIET = {"in the upcast": "0.8", "above the top": GREY}


def draw_samples(axes: Axes, groups: list[dict[str, Any]], quantity: str) -> None:
    kept = np.array(groups[0][quantity], dtype=float)
    margin = 0.35 * np.ptp(kept) or 0.5
    low, high = kept.min() - margin, kept.max() + margin
    for number, group in enumerate(groups):
        values, depths = (np.array(group[key], dtype=float) for key in (quantity, "depth"))
        is_bad = number > 0 and group["verdict"] not in QUIET
        colour = QUIET.get(group["verdict"], COLOURS[(number - 1) % 6 + 1 if number else 0])
        # A wild value stands at the edge, so that it does not flatten the rest.
        axes.plot(np.clip(values, low, high), depths, "x" if is_bad else ".", color=colour,
                  markersize=5 if is_bad or len(values) < 200 else 2,
                  zorder=4 if is_bad else 2 if number else 3,
                  label=f"{group['count']} {group['verdict']}")
    axes.set(xlabel=LABELS[quantity], xlim=(low - margin / 10, high + margin / 10))


def draw_cast(report: dict[str, Any]) -> Figure:
    groups = report["samples"]
    quantities = [name for name in LABELS if name in groups[0]]
    figure = Figure(figsize=(2.3 * (len(quantities) + 3), 5.5))
    panels = figure.subplots(1, len(quantities) + 3, sharey=True)
    for axes, quantity in zip(panels, quantities):
        draw_samples(axes, groups, quantity)
    curves = [(np.array(report["density"]) - 1000, "density used − 1000 (kg/m³)"),
              (report["n2"], "N² (1/s²)"), (report["phi"], f"mode {report['mode']}, φ")]
    for axes, (values, label) in zip(panels[-3:], curves):
        axes.plot(values, report["depth"])
        axes.set_xlabel(label)
        axes.margins(x=0.05)
        axes.locator_params(axis="x", nbins=4)
    depths = np.concatenate([np.array(group["depth"], dtype=float) for group in groups])
    bottom = min(np.nanmax(depths), 2 * max(groups[0]["depth"]))
    panels[0].set(ylabel="depth (m)", ylim=(1.02 * bottom, -0.02 * bottom))
    figure.legend(*panels[0].get_legend_handles_labels(), loc="lower center",
                  ncols=min(len(groups), 6))
    figure.suptitle(literal(report["name"]), x=0.01, horizontalalignment="left", fontsize=10)
    figure.get_layout_engine().set(rect=(0, 0.07, 1, 0.93))
    return figure
