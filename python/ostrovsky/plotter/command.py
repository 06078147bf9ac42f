"""The command line."""

import argparse
import json
import sys
from pathlib import Path

import matplotlib

from .cast import draw_cast
from .comparison import draw_snapshots, draw_sweep
from .convergence import draw_convergence
from .files import save_figure
from .moorings import draw_moorings
from .movie import save_movie
from .overview import draw_overview
from .results import BadResults, RunDirectory
from .style import in_style
from .track import draw_track


def times(text: str) -> list[float]:
    return [float(item) for item in text.split(",")]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="ostrovsky-plot",
        description="Draws overview.png, moorings.png and track.png for a run, convergence.png "
        "for a convergence study, or sweep.png for a sweep.")
    parser.add_argument("directory", metavar="DIR", type=Path, help="an output directory")
    parser.add_argument("--movie", action="store_true",
                        help="also write movie.mp4, or movie.gif without ffmpeg")
    parser.add_argument("--times", type=times, metavar="0,5,10",
                        help="also draw the snapshots nearest to these times, into snapshots.png")
    parser.add_argument("--speed", type=float, metavar="C",
                        help="in snapshots.png and sweep.png, add the initial wave moved at C")
    # For `ostrovsky coefficients --plot`: DIR is then the picture, and the cast comes on stdin.
    parser.add_argument("--cast", action="store_true", help=argparse.SUPPRESS)
    return parser.parse_args()


def draw_run(run: RunDirectory) -> list[Path]:
    written = [save_figure(draw_overview(run), run.directory / "overview.png")]
    for name, draw_arrays in (("moorings", draw_moorings), ("track", draw_track)):
        if arrays := run.arrays(name):
            written.append(save_figure(draw_arrays(run, arrays), run.directory / f"{name}.png"))
    return written


def draw(arguments: argparse.Namespace) -> list[Path]:
    directory = arguments.directory
    if arguments.cast:
        known = directory.suffix.lower() in (".pdf", ".svg")
        draw_cast(json.load(sys.stdin)).savefig(directory, format=None if known else "png")
        return [directory]
    is_run = (directory / "summary.json").exists()
    if not is_run and (arguments.movie or arguments.times):
        raise BadResults(f"--movie and --times need a run, but {directory} has no summary.json.")
    if not is_run and (directory / "convergence.csv").exists():
        return [save_figure(draw_convergence(directory), directory / "convergence.png")]
    if not is_run and (directory / "sweep.csv").exists():
        return [save_figure(draw_sweep(directory, arguments.speed), directory / "sweep.png")]
    run = RunDirectory(directory)
    written = draw_run(run)
    if arguments.times:
        figure = draw_snapshots(run, arguments.times, arguments.speed)
        written.append(save_figure(figure, directory / "snapshots.png"))
    if arguments.movie:
        written.append(save_movie(run))
    return written


def main() -> int:
    arguments = parse_arguments()
    matplotlib.use("Agg")
    matplotlib.rcdefaults()
    try:
        with in_style():
            written = draw(arguments)
        for path in written:
            print("Wrote", str(path).encode(errors="replace").decode())
    except BadResults as error:
        print(f"Error: {error}", file=sys.stderr)
        return 2
    except OSError as error:
        print(f"Error: {error}", file=sys.stderr)
        return 4
    return 0
