"""Writes pictures by the rules of an output directory."""

import io
from pathlib import Path

from matplotlib.figure import Figure


def write(path: Path, contents: bytes) -> Path:
    """Lists the file as the program's own, and replaces no file that is not."""
    listing = path.parent / ".ostrovsky"
    if listing.exists() and path.name not in listing.read_text(errors="replace").splitlines():
        if path.exists():
            raise OSError(f"{path} is in the way, and ostrovsky did not write it there. Move it.")
        with listing.open("a") as names:
            names.write(path.name + "\n")
    path.write_bytes(contents)
    return path


def save_figure(figure: Figure, path: Path) -> Path:
    picture = io.BytesIO()
    figure.savefig(picture, format="png")
    return write(path, picture.getvalue())
