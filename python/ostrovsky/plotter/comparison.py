"""Profiles side by side: one run at several times, or the cases of a sweep at their ends."""

import csv
from pathlib import Path
from typing import Optional

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .maps import draw_maps
from .results import BadResults, Run, RunDirectory, reading
from .style import literal, tag


def draw_moved_initial_wave(axes: Axes, run: Run, distance: float) -> None:
    period = run.length if run.summary["periodic"] else None
    moved = np.interp(run.x - distance, run.x, run.profile(0), period=period)
    axes.plot(run.x_axis(run.x), moved, "k--", linewidth=0.8, label="the initial wave, moved")


def draw_snapshots(run: Run, times: list[float], speed: Optional[float]) -> Figure:
    chosen = sorted({run.nearest(time) for time in times})
    if run.y is not None:
        figure = Figure(figsize=(10, 0.7 + 3 * ((len(chosen) + 1) // 2)))
        draw_maps(figure, run, chosen)
        figure.suptitle(literal(run.summary["case"]))
        return figure
    figure = Figure(figsize=(7, 0.7 + 1.4 * len(chosen)))
    rows = figure.subplots(len(chosen), 1, sharex=True, sharey=True, squeeze=False)[:, 0]
    for axes, index in zip(rows, chosen):
        axes.plot(run.x_axis(run.x), run.snapshots.u(index), label="computed")
        if speed is not None:
            draw_moved_initial_wave(axes, run, speed * run.times[index])
        axes.set_ylabel(run.u_axis.label)
        tag(axes, run.t_axis.equals(run.times[index]))
    rows[0].legend()
    rows[-1].set_xlabel(run.x_axis.label)
    figure.suptitle(literal(run.summary["case"]))
    return figure


def finished_cases(directory: Path) -> list[tuple[str, Run]]:
    with reading(directory / "sweep.csv") as path, path.open(encoding="utf-8", newline="") as text:
        header, *rows = csv.reader(text)
        inputs = header.index("status")
        return [(", ".join(f"{name.split('/')[-1]} = " + value.removeprefix("'")
                           for name, value in zip(header[:inputs], row) if value),
                 RunDirectory(directory / row[header.index("directory")]))
                for row in rows if row[inputs] == "finished"]


def draw_sweep(directory: Path, speed: Optional[float]) -> Figure:
    cases = finished_cases(directory)
    if not cases:
        raise BadResults(f"No case in {directory} has finished.")
    figure = Figure(figsize=(7, 4.2))
    axes = figure.subplots()
    first = cases[0][1]
    for label, run in cases:
        axes.plot(first.x_axis(run.x), run.profile(len(run.times) - 1), label=literal(label))
    if speed is not None:
        draw_moved_initial_wave(axes, first, speed * first.times[-1])
    axes.set(xlabel=first.x_axis.label, ylabel=first.u_axis.label,
             title=literal(first.summary["case"]) + ", at the end of each case"
             + ("" if first.y is None else ", on its line of the largest waves"))
    if len(cases) <= 12:
        axes.legend()
    return figure
