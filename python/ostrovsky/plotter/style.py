"""What all pictures share."""

from typing import Any

import matplotlib
from matplotlib.axes import Axes

# Okabe and Ito's colours, which stay distinct for colour-blind readers.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]
GREY = "0.55"


def in_style() -> Any:
    """A context, so that a caller's own settings stay."""
    return matplotlib.rc_context({
        "axes.formatter.limits": (-3, 5),
        "axes.formatter.use_mathtext": True,
        "axes.prop_cycle": matplotlib.cycler(color=COLOURS),
        "axes.titlelocation": "left",
        "axes.titlesize": 10,
        "axes.xmargin": 0,
        "figure.constrained_layout.use": True,
        "font.size": 9.5,
        "legend.fontsize": 8.5,
        "legend.edgecolor": "none",
        "lines.linewidth": 1.1,
        "savefig.dpi": 150,
    })


def literal(text: str) -> str:
    """A user's text, in which a dollar sign must not start a formula."""
    return text.replace("$", r"\$")


def tag(axes: Axes, text: str) -> None:
    axes.set_title(text, loc="right", fontsize=9, pad=3)
