"""The profile over time."""

import tempfile
from pathlib import Path

from matplotlib import animation
from matplotlib.figure import Figure

from .files import write
from .results import RunDirectory
from .style import literal, tag


def save_movie(run: RunDirectory) -> Path:
    frames = run.spread(300)
    figure = Figure(figsize=(8, 3.6))
    axes = figure.subplots()
    line, = axes.plot(run.x_axis(run.x), run.snapshots.u(0))
    for index in frames:
        u = run.snapshots.u(index)
        axes.update_datalim([(line.get_xdata()[0], value) for value in (u.min(), u.max())])
    axes.autoscale_view()
    axes.set(xlabel=run.x_axis.label, ylabel=run.u_axis.label, title=literal(run.summary["case"]))
    figure.draw_without_rendering()
    figure.set_layout_engine("none")  # Else the frame would jitter.

    has_ffmpeg = animation.writers.is_available("ffmpeg")
    writer = (animation.FFMpegWriter if has_ffmpeg else animation.PillowWriter)(fps=20)
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch) / ("movie.mp4" if has_ffmpeg else "movie.gif")
        with writer.saving(figure, str(draft), dpi=100):
            for index in frames:
                line.set_ydata(run.snapshots.u(index))
                tag(axes, run.t_axis.equals(run.times[index]))
                writer.grab_frame()
        return write(run.directory / draft.name, draft.read_bytes())
