"""convergence.png: the error against the number of cells."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from .results import read_columns, reading


def draw_convergence(directory: Path) -> Figure:
    with reading(directory / "convergence.csv") as path:
        table = read_columns(path)
        degrees, all_cells, all_errors = table["degree"], table["cells"], table["l2_error"]
    figure = Figure(figsize=(5.5, 4.2))
    axes = figure.subplots()
    for degree in np.unique(degrees):
        order = np.argsort(all_cells[degrees == degree])
        cells, errors = all_cells[degrees == degree][order], all_errors[degrees == degree][order]
        line, = axes.loglog(cells, errors, "o-", markersize=4, label=f"degree {degree:.0f}")
        axes.loglog(cells[-3:], 0.6 * errors[-1] * (cells[-1] / cells[-3:]) ** (degree + 1), ":",
                    color=line.get_color())
    axes.plot([], [], "k:", label="order degree + 1")
    meshes = np.unique(all_cells)
    axes.set_xticks(meshes, [f"{count:.0f}" for count in meshes])
    axes.set_xticks([], minor=True)
    axes.margins(x=0.05)
    axes.set(xlabel="cells", ylabel="$L^2$ error", title="Convergence")
    axes.legend()
    return figure
