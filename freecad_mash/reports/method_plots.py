"""Draws a method's plots, for the report and the panel; see `methods.frame.plots`."""

from __future__ import annotations

from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from ..jobs.record import Data
from ..wording import unit_text
from . import figures
from .blocks import Image

#: Okabe and Ito's colours, which colour-blind readers can tell apart.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1c2128")
_MOST_TEXTS = 80


def plot_image(plot: Data, width: float = figures.WIDTH, vector: bool = True) -> Image:
    """`width` is in inches. The legend goes beside a wide plot, and under a narrow one."""
    narrow, named = width < 6, sum(bool(curve["label"]) for curve in plot["curves"])
    height = (4.0 if plot["polar"] or plot["true_shape"] else 3.2) * (0.8 if narrow else 1)
    height = max(height, 0.8 + 0.2 * len(plot["y"]["names"])) + 0.19 * named * narrow
    with figures.drawing(height, width=width) as figure:
        axes = figure.add_subplot(polar=plot["polar"])
        if field := plot["contours"]:
            filled = axes.contourf(field["x"], field["y"], field["values"].T, 16, cmap="viridis")
            figure.colorbar(filled, label=_title(field["scale"]))
        _curves(axes, plot)
        _scales(axes, plot)
        if named:
            _legend(figure, axes, narrow)
        return figures.svg(figure) if vector else figures.png(figure)


def _curves(axes: Any, plot: Data) -> None:
    colours, colour = cycle(_COLOURS), _COLOURS[0]
    bars = [curve for curve in plot["curves"] if curve["style"] == "bars"]
    for curve in plot["curves"]:
        style, x, y = curve["style"], curve["x"], curve["y"]
        if curve["label"] and style != "faint":  # an unlabelled curve continues the one before
            colour = next(colours)
        if plot["polar"] and plot["x"]["unit"] == "deg":
            x = np.radians(x)
        look: Data = {"color": colour, "label": figures.label(curve["label"], 44) or None}
        if style in ("level", "upright"):
            for index, value in enumerate(y if style == "level" else x):
                line = axes.axhline if style == "level" else axes.axvline
                line(value, ls=":", lw=1.4, **look | ({"label": None} if index else {}))
        elif style == "bars":
            index = next(i for i, other in enumerate(bars) if other is curve)
            _bars(axes, x, y, index, len(bars), bool(plot["y"]["names"]), look)
        elif style == "filled":
            axes.fill(x, y, alpha=0.3, lw=0, **look)
        else:
            axes.plot(x, y, **look | _LINES[style])
        for text, *place in zip(curve["texts"][:_MOST_TEXTS], x, y, strict=False):
            axes.annotate(
                figures.label(text, 20), place, (4, 4), textcoords="offset points", size=8
            )


_LINES: Data = {
    "line": {"lw": 1.6},
    "dashed": {"lw": 1.3, "ls": "--"},
    "points": {"ls": "", "marker": "o", "ms": 4.5, "zorder": 3},
    "steps": {"lw": 1.6, "drawstyle": "steps-post"},
    "faint": {"lw": 0.8, "color": "#a8b0ba", "zorder": 1},
}


def _bars(axes: Any, x: Any, y: Any, index: int, count: int, lying: bool, look: Data) -> None:
    places, sizes = (y, x) if lying else (x, y)
    steps = np.diff(np.unique(places))
    width = 0.8 * (steps.min() if len(steps) else 1) / count
    shifted = places + (index - (count - 1) / 2) * width
    (axes.barh if lying else axes.bar)(shifted, sizes, width, alpha=0.85, **look)


def _scales(axes: Any, plot: Data) -> None:
    axes.grid(color="#e3e7ec", lw=0.6)
    axes.set_axisbelow(True)
    for key, axis in (("x", axes.xaxis), ("y", axes.yaxis)):
        declared = plot[key]
        if declared["log"]:
            getattr(axes, f"set_{key}scale")("log")
            axis.set_major_formatter("{x:g}")  # the default needs the maths parser, which is off
            axis.set_minor_formatter("")
        if declared["names"]:
            names = [figures.label(name, 16) for name in declared["names"]]
            slant = {"rotation": 40, "ha": "right"} if key == "x" and len(names) > 4 else {}
            axis.set_ticks(range(len(names)), names, **slant)
        elif not (declared["log"] or plot["polar"]) and _counts(plot, key):
            axis.set_major_locator(MaxNLocator("auto", integer=True))
        if declared["inverted"]:
            axis.set_inverted(True)
        if declared["hidden"]:
            axis.set_ticks([])
            if not plot["polar"]:
                axes.spines["bottom" if key == "x" else "left"].set_visible(False)
        if not plot["polar"]:
            axis.set_label_text(_title(declared))
    if plot["polar"]:
        axes.set_xlabel(_title(plot["y"]))
    if plot["true_shape"]:
        axes.set_aspect("equal", "box" if plot["contours"] else "datalim")


def _counts(plot: Data, key: str) -> bool:
    """Whether all along an axis are whole numbers."""
    values = np.concatenate([[], *(curve[key] for curve in plot["curves"])])
    return not plot["contours"] and bool((values == values.round()).all())


def _legend(figure: Any, axes: Any, below: bool) -> None:
    if not below:
        beside = 1.15 if axes.name == "polar" else 1.02
        axes.legend(loc="upper left", bbox_to_anchor=(beside, 1), frameon=False)
        return
    legend = figure.legend(loc="lower left", frameon=False, labelspacing=0.3)
    share = (0.1 + 0.19 * len(legend.get_texts())) / figure.get_figheight()
    figure.get_layout_engine().set(rect=(0, share, 1, 1 - share))


def _title(axis: Data) -> str:
    return axis["label"] + f", {unit_text(axis['unit'])}" * bool(axis["unit"])
