"""The look of every plot, and its way out as SVG."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
from matplotlib.figure import Figure

INK, FAINT = "#1f2933", "#7b8794"
BLUE, ORANGE, GREEN, PURPLE = "#0072b2", "#d55e00", "#009e73", "#9a5fb4"
"""Told apart also by the colour-blind."""


@contextmanager
def styled(name: str) -> Iterator[None]:
    """Draw and save within this. `name` gives each plot its own ids, the same on every run."""
    style: Any = {
        "svg.fonttype": "none",
        "svg.hashsalt": name,
        "font.size": 10,
        "text.color": INK,
        "axes.edgecolor": FAINT,
        "axes.labelcolor": INK,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.titlelocation": "left",
        "axes.titlesize": 10.5,
        "axes.titleweight": "bold",
        "axes.grid": True,
        "axes.axisbelow": True,
        "grid.color": "#e9edf1",
        "xtick.color": FAINT,
        "ytick.color": FAINT,
        "xtick.labelcolor": INK,
        "ytick.labelcolor": INK,
        "legend.frameon": False,
        "lines.markersize": 4.5,
        "figure.constrained_layout.use": True,
    }
    with matplotlib.rc_context(style):
        yield


def as_svg(figure: Figure) -> str:
    """Return the `<svg>` element, which serves as a file and inside a page."""
    file = io.StringIO()
    figure.savefig(file, format="svg", metadata=dict.fromkeys(["Creator", "Date", "Format", "Type"]))
    svg = file.getvalue()
    # Groups are numbered from 1 in every plot, and ids must not repeat in a page.
    svg = re.sub(r'<g id="\w+"', "<g", svg[svg.index("<svg") :])
    return re.sub(r"'DejaVu Sans'[^;\"]*", "Helvetica, Arial, sans-serif", svg)
