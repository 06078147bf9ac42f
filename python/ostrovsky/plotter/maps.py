"""The waves of a run in two dimensions, seen from above."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .results import Run
from .style import COLOURS, GREY, tag

MOST_COLUMNS = 1500


def colour_limit(run: Run, chosen: list[int]) -> float:
    return max(float(np.nanmax(np.abs(run.snapshots.u(index)))) for index in chosen) or 1.0


def draw_map(axes: Axes, run: Run, index: int, limit: float) -> Any:
    assert run.y is not None
    x, u = run.thinned(run.snapshots.u(index), MOST_COLUMNS)
    margin = (run.y[1] - run.y[0] if len(run.y) > 1 else run.summary["width"]) / 2
    image = axes.imshow(u, origin="lower", aspect="auto", cmap="RdBu_r", vmin=-limit, vmax=limit,
                        interpolation="spline16",
                        extent=run.x_axis(np.array([x[0], x[-1], run.y[0] - margin,
                                                    run.y[-1] + margin])))
    for number, probe in enumerate(run.summary.get("probes", [])):
        axes.plot(*run.x_axis(np.array([probe["x"], probe["y"]])), "v", markeredgecolor="w",
                  color=COLOURS[number % len(COLOURS)], clip_on=False, scalex=False, scaley=False)
    axes.set(xlabel=run.x_axis.label, ylabel=run.y_axis.label)
    tag(axes, run.t_axis.equals(run.times[index]))
    return image


def draw_maps(area: Any, run: Run, chosen: list[int]) -> None:
    """In two columns, on a figure or a part of one."""
    columns = min(len(chosen), 2)
    grid = area.subplots(-(-len(chosen) // columns), columns, sharex=True, sharey=True,
                         squeeze=False)
    limit = colour_limit(run, chosen)
    for axes, index in zip(grid.flat, chosen):
        image = draw_map(axes, run, index, limit)
        axes.label_outer()
    for axes in grid.flat[len(chosen):]:
        axes.set_visible(False)
    area.colorbar(image, ax=grid, label=run.u_axis.label, aspect=35, pad=0.015)


def draw_spectrum_across(axes: Axes, run: Run) -> None:
    """It must have fallen well before its end, or the lines are too few."""
    for index, colour in ((0, GREY), (len(run.times) - 1, COLOURS[0])):
        u = run.snapshots.u(index)
        whole = np.concatenate([u, u[::-1]]) if run.summary["walls"] else u
        modes = np.abs(np.fft.rfft(whole, axis=0))[:len(u)] / len(whole)
        sizes = np.sqrt(np.mean(modes**2, axis=1))
        if np.any(sizes > 0):
            axes.semilogy(np.maximum(sizes, 1e-13 * sizes.max()), ".", markersize=4, color=colour,
                          label=run.t_axis.equals(run.times[index]))
    axes.margins(x=0.03)
    axes.set(xlabel="harmonic", ylabel="rms (m)" if run.summary["si_units"] else "rms",
             title="Spectrum in $y$")
    if axes.lines:
        axes.legend(loc="lower left")
