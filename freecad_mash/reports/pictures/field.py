"""A finished picture: the rendered surface, its legend, the axis triad and a marked spot."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...wording import number
from .. import figures
from ..blocks import Image
from .raster import Frame, render
from .surface import Surface

_PALETTE = colormaps["viridis"](np.arange(256), bytes=True)[:, :3]

# The layout, in pixels.
_WIDTH = round(figures.WIDTH * figures.DPI)
_LEFT, _RIGHT, _BORDER = 135, 190, 20  # room for the triad and the legend
_LEAST_HEIGHT, _LEGEND_HEIGHT, _ARM = 330, 420, 42
_LABEL = (170, 40)


@dataclass(frozen=True)
class Legend:
    """Colours from `low` to `high`; `exceeded` says that higher values share the last colour.

    With `classes`, the values 0, 1, 2 ... have a named colour each.
    """

    title: str
    unit: str
    low: float
    high: float
    exceeded: bool = False
    classes: tuple[str, ...] = ()

    def colours(self, values: np.ndarray) -> np.ndarray:
        values = values.round() if self.classes else values
        steps = (values - self.low) * (len(_PALETTE) / (self.high - self.low))
        return _PALETTE.take(steps.clip(0, len(_PALETTE) - 1).astype(np.uint8), axis=0)

    def ticks(self) -> list[float]:
        """Both ends, and round values that keep clear of them."""
        gap = 0.08 * (self.high - self.low)
        steps = MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(self.low, self.high)
        return [self.low, *(t for t in steps if self.low + gap < t < self.high - gap), self.high]


@dataclass(frozen=True)
class Marker:
    point: np.ndarray
    text: str


def field_image(
    surface: Surface, view: np.ndarray, legend: Legend, marker: Marker | None, height: int
) -> Image:
    """The picture is as high as the surface needs, up to `height` pixels."""
    room = _WIDTH - _LEFT - _RIGHT
    frame = Frame.around(surface, view, room, height)
    height = max(frame.height + 2 * _BORDER, _LEAST_HEIGHT)
    left, top = _LEFT + (room - frame.width) // 2, (height - frame.height) // 2
    with figures.drawing(height / figures.DPI, layout=None) as figure:
        pixels = render(surface, frame, legend.colours)
        figure.figimage(pixels, left, height - top - frame.height, zorder=-1)
        overlay = figure.add_axes((0, 0, 1, 1), xlim=(0, _WIDTH), ylim=(height, 0))
        overlay.set_axis_off()
        _legend(figure, overlay, legend, height)
        _triad(overlay, view, np.array([_ARM + 22, height - _ARM - 22]))
        if marker:
            place = frame.pixels(marker.point)[:2] + np.array([left, top])
            covered = np.zeros((height, _WIDTH), bool)
            covered[top : top + frame.height, left : left + frame.width] = pixels[..., 2] < 255
            _mark(overlay, marker.text, place, _label_place(place, covered))
        return figures.png(figure)


def _legend(figure: Figure, overlay: Axes, legend: Legend, height: int) -> None:
    length = min(height - 120, 50 * len(legend.classes) or _LEGEND_HEIGHT)
    left, bottom = _WIDTH - _RIGHT + 35, (height - length) / 2 - 35
    box = (left / _WIDTH, bottom / height, 26 / _WIDTH, length / height)
    if count := len(legend.classes):
        colours = ListedColormap(legend.colours(np.arange(count)) / 255)
        scale = ScalarMappable(Normalize(-0.5, count - 0.5), colours)
        ticks, labels = [float(index) for index in range(count)], list(legend.classes)
    else:
        scale = ScalarMappable(Normalize(legend.low, legend.high), "viridis")
        ticks, labels = legend.ticks(), [number(tick, 3) for tick in legend.ticks()]
    extend = "max" if legend.exceeded else "neither"
    figure.colorbar(scale, cax=figure.add_axes(box), extend=extend).set_ticks(ticks, labels=labels)
    title = f"{figures.label(legend.title, 12)}\n{legend.unit}".strip()
    overlay.text(left, height - bottom - length - 16, title, va="bottom", linespacing=1.1)


def _triad(overlay: Axes, view: np.ndarray, origin: np.ndarray) -> None:
    for axis in np.argsort(view[2]):
        colour = (figures.RED, figures.GREEN, figures.BLUE)[axis]
        arm = view[:2, axis] * (1, -1)
        overlay.plot(*np.transpose([origin, origin + _ARM * arm]), color=colour, linewidth=1.3)
        x, y = origin + _ARM * arm + 12 * arm / max(float(np.linalg.norm(arm)), 1e-9)
        overlay.text(x, y, "XYZ"[axis], color=colour, ha="center", va="center", size=8)


def _label_place(place: np.ndarray, covered: np.ndarray) -> np.ndarray:
    """A place near `place` where a label hides little of the `covered` pixels of the figure."""
    turns = np.radians(np.arange(15, 360, 30))
    ring = np.column_stack([1.5 * np.cos(turns), -np.sin(turns)])
    half = np.array(_LABEL) // 2
    room = (half + np.array([_LEFT - 20, 4]), (_WIDTH - _RIGHT + 20, len(covered) - 4) - half)
    places = np.vstack([place + reach * ring for reach in (80, 130, 190, 260)]).clip(*room)

    def cost(centre: np.ndarray) -> float:
        (left, top), (right, bottom) = (centre - half).astype(int), (centre + half).astype(int)
        on_the_spot = (np.abs(centre - place) < half + 20).all()
        distance = np.linalg.norm(centre - place) / 450
        return covered[top:bottom, left:right].mean() + distance + 10 * on_the_spot

    return min(places, key=cost)


def _mark(overlay: Axes, text: str, place: np.ndarray, label: np.ndarray) -> None:
    for colour, width in (("white", 3.0), (figures.RED, 1.4)):
        overlay.plot(*place, "o", ms=9, mfc="none", mec=colour, mew=width)
    overlay.annotate(
        text,
        tuple(place),
        tuple(label),
        ha="center",
        va="center",
        bbox={"boxstyle": "round,pad=0.25", "fc": "white", "ec": figures.RED, "lw": 0.8},
        arrowprops={"arrowstyle": "-", "color": figures.RED, "shrinkA": 0, "shrinkB": 5},
    )
