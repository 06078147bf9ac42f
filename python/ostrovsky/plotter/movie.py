"""The profile or the map over time."""

import tempfile
from pathlib import Path
from typing import Any, Callable

from matplotlib import animation
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .files import write
from .maps import MOST_COLUMNS, colour_limit, draw_map
from .results import Array, RunDirectory
from .style import literal, tag


def start_profile(axes: Axes, run: RunDirectory, frames: list[int]) -> Callable[[Array], Any]:
    line, = axes.plot(run.x_axis(run.x), run.snapshots.u(0))
    for index in frames:
        u = run.snapshots.u(index)
        axes.update_datalim([(line.get_xdata()[0], value) for value in (u.min(), u.max())])
    axes.autoscale_view()
    axes.set(xlabel=run.x_axis.label, ylabel=run.u_axis.label)
    return line.set_ydata


def start_map(axes: Axes, run: RunDirectory, frames: list[int]) -> Callable[[Array], Any]:
    image = draw_map(axes, run, 0, colour_limit(run, frames))
    axes.figure.colorbar(image, ax=axes, label=run.u_axis.label, pad=0.015)
    return lambda u: image.set_data(run.thinned(u, MOST_COLUMNS)[1])


def save_movie(run: RunDirectory) -> Path:
    frames = run.spread(300)
    figure = Figure(figsize=(8, 3.6 if run.y is None else 5))
    axes = figure.subplots()
    show = (start_profile if run.y is None else start_map)(axes, run, frames)
    axes.set_title(literal(run.summary["case"]))
    figure.draw_without_rendering()
    figure.set_layout_engine("none")  # Else the frame would jitter.

    has_ffmpeg = animation.writers.is_available("ffmpeg")
    writer = (animation.FFMpegWriter if has_ffmpeg else animation.PillowWriter)(fps=20)
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch) / ("movie.mp4" if has_ffmpeg else "movie.gif")
        with writer.saving(figure, str(draft), dpi=100):
            for index in frames:
                show(run.snapshots.u(index))
                tag(axes, run.t_axis.equals(run.times[index]))
                writer.grab_frame()
        return write(run.directory / draft.name, draft.read_bytes())
