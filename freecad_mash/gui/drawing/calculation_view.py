"""A method's marks as a Coin scene, in front of the parts; see `methods.frame.marks`."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from pivy import coin

from ...errors import MashError
from ...jobs.record import Data
from ...methods.frame import Axes
from ...methods.frame.marks import value_span
from ...wording import unit_text
from ..qt import translate
from . import colour_scale, legend
from .nodes import fill, indexed, node, separator

_COLOURS = {
    "ink": (0.08, 0.08, 0.1),
    "white": (1.0, 1.0, 1.0),
    "grey": (0.72, 0.74, 0.77),
    "red": (0.88, 0.2, 0.15),
    "orange": (1.0, 0.6, 0.1),
    "green": (0.1, 0.65, 0.3),
    "blue": (0.1, 0.4, 0.9),
}
#: Surfaces hide each other as they should and lie nearer than the model; lines are nearer still.
_LINE_DEPTHS, _FACE_DEPTHS = (0.0, 0.002), (0.002, 0.05)


def draw(root: Any, result: Any, with_legend: bool) -> tuple[int, int] | None:
    """Adds the drawing under `root`, and returns the legend's size if it has one."""
    try:
        drawing = result.Proxy._record().data["drawing"]
        shapes, span = drawing["shapes"], value_span(drawing["shapes"])
        if not with_legend:  # its colours would be read on another result's scale
            shapes, span = [s for s in shapes if not ("values" in s and "triangles" in s)], None
        root.addChild(_scene(shapes, span, result.OutOfDate))
    except (MashError, LookupError, ValueError, TypeError):
        damaged = translate("Mash", "The stored result is damaged. Solve again.")
        root.addChild(legend.notice(result.Label, damaged))
        return None
    if not (with_legend and (scale := drawing["scale"])):
        return None
    name, unit = result.Proxy._record().data["name"], unit_text(scale["unit"])
    card = legend.picture(
        name, scale["title"], unit, span, result.OutOfDate, (), scale["notes"], scaled=False
    )
    root.addChild(legend.on_screen(card))
    return card.shape[1], card.shape[0]


def has_legend(result: Any) -> bool:
    try:
        return bool(result.Proxy._record().data["drawing"]["scale"])
    except (MashError, LookupError):
        return False


def _scene(shapes: list[Data], span: tuple[float, float] | None, out_of_date: bool) -> Any:
    drawn = coin.SoAnnotation()
    drawn.addChild(node("SoPickStyle", style=coin.SoPickStyle.UNPICKABLE))
    drawn.addChild(node("SoLightModel", model=coin.SoLightModel.BASE_COLOR))
    drawn.addChild(node("SoMaterialBinding", value=coin.SoMaterialBinding.PER_VERTEX_INDEXED))
    size = float(np.ptp(np.vstack([s["points"] for s in shapes]), axis=0).max()) if shapes else 0
    for shape in sorted(shapes, key=lambda shape: shape["kind"] != "surface"):
        points, colours = shape["points"], _colours(shape, span)
        if out_of_date:
            colours[:] = colours.mean(axis=-1, keepdims=True)
        if shape["kind"] == "surface":
            drawn.addChild(_painted(points, colours, _faces(shape["triangles"]), on_top=False))
        elif shape["kind"] == "line":
            lines = _lines(len(points), shape["width"])
            drawn.addChild(_painted(points, colours, lines, on_top=True))
        elif np.ptp(points, axis=0).any():
            head, triangles = _head(points[0], points[1], size)
            drawn.addChild(_painted(points, colours, _lines(2, 3), on_top=True))
            drawn.addChild(_painted(head, colours[[0] * len(head)], _faces(triangles), on_top=True))
    return drawn


def _colours(shape: Data, span: tuple[float, float] | None) -> np.ndarray:
    colours = np.tile(_COLOURS[shape["colour"]], (len(shape["points"]), 1))
    if span and "values" in shape:
        known = np.isfinite(shape["values"])
        share = (shape["values"][known] - span[0]) / (span[1] - span[0])
        colours[known] = colour_scale.colours(256)[(255 * share).round().astype(int)] / 255
    return colours


def _painted(points: np.ndarray, colours: np.ndarray, cells: list[Any], on_top: bool) -> Any:
    coordinates, paint = node("SoCoordinate3"), node("SoBaseColor")
    fill(coordinates.point, points)
    fill(paint.rgb, colours)
    depth = node("SoDepthBuffer", test=True, range=_LINE_DEPTHS if on_top else _FACE_DEPTHS)
    return separator(depth, coordinates, paint, *cells)


def _faces(triangles: np.ndarray) -> list[Any]:
    return [indexed("SoIndexedFaceSet", triangles)]


def _lines(count: int, width: float) -> list[Any]:
    return [
        node("SoDrawStyle", lineWidth=width),
        indexed("SoIndexedLineSet", np.arange(count)[None]),
    ]


def _head(tail: np.ndarray, tip: np.ndarray, size: float) -> tuple[np.ndarray, np.ndarray]:
    """A cone's points and triangles. `size` is the whole drawing's."""
    length, sides = min(0.3 * math.dist(tail, tip), 0.05 * size), np.arange(12)
    rim = Axes(tip, tip - tail).polar(0.3 * length, sides * np.pi / 6, -length)
    return np.vstack([rim, tip]), np.column_stack([sides, np.roll(sides, 1), np.full(12, 12)])
