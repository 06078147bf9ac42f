"""Pictures as figures that the caller can change. matplotlib is loaded on first use."""

import os
import threading
from pathlib import Path
from typing import TYPE_CHECKING, Any, Optional, Sequence, Union

import xarray as xr

from ._coefficients import Coefficients
from ._errors import InputError, refusal
from ._results import moorings
from ._values import FilePath, as_number, is_sequence

if TYPE_CHECKING:
    from matplotlib.figure import Figure

KINDS = ("overview", "moorings", "track", "snapshots")

# The style is global while a picture is made.
drawing = threading.RLock()


def draw_directory(directory: bytes) -> Optional[bytes]:
    """The pictures of a run that writes files. Returns why there are none."""
    try:
        from .plotter.command import draw_run
        from .plotter.results import BadResults, RunDirectory
        from .plotter.style import in_style
    except ImportError as error:
        return os.fsencode(f"No picture was drawn. {error}.")
    try:
        with drawing, in_style():
            draw_run(RunDirectory(Path(os.fsdecode(directory))))
    except (BadResults, OSError) as error:
        return os.fsencode(f"No picture was drawn. {error}")
    return None


def draw(results: Any, kind: str, times: Optional[list[float]]) -> "Figure":
    from .plotter import cast, comparison, overview, track
    from .plotter.in_memory import RunDataset
    from .plotter.moorings import draw_moorings
    from .plotter.results import Run, RunDirectory

    if isinstance(results, Coefficients):
        return cast.draw_cast(results._cast)
    run: Run
    if isinstance(results, xr.Dataset):
        run = RunDataset(results, moorings(results) if "probe_u" in results else None)
    elif isinstance(results, (str, os.PathLike)):
        run = RunDirectory(Path(results))
    else:
        raise InputError("plot takes what run or coefficients returns, or an output directory, "
                         f"not {type(results).__name__}.")
    if times is not None or kind == "snapshots":
        return comparison.draw_snapshots(run, times or list(run.times[run.spread(4)]), None)
    if kind == "overview":
        return overview.draw_overview(run)
    if arrays := run.arrays(kind):
        return (draw_moorings if kind == "moorings" else track.draw_track)(run, arrays)
    raise InputError("Only an ocean run with Output/Probes has moorings." if kind == "moorings"
                     else "Only a run with Ocean/Track or a Section file has a track.")


def plot(results: Union[xr.Dataset, Coefficients, FilePath], kind: str = "overview", *,
         times: Optional[Sequence[float]] = None) -> "Figure":
    """Draws a picture of the program's as a new pyplot figure, and returns it.

    results: what `run` or `coefficients` returned, or an output directory.
    kind: overview, snapshots, or for an ocean run moorings or track.
    times: draws the snapshots that are nearest to these.
    """
    import matplotlib.pyplot as plt

    from .plotter.results import BadResults
    from .plotter.style import in_style

    if not isinstance(kind, str) or kind not in KINDS:
        raise refusal("kind", f"{repr(kind)[:40]} is not one of: {', '.join(KINDS)}.")
    if times is not None and not is_sequence(times):
        raise refusal("times", f"Expected a list of times, not {repr(times)[:40]}.")
    try:
        with drawing, in_style():
            figure = draw(results, kind,
                          None if times is None else [as_number("times", time) for time in times])
    except BadResults as error:
        raise InputError(str(error)) from None
    return plt.figure(FigureClass=lambda *_, **__: figure)
