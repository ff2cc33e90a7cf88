"""A chain on the model: its loop as arrows that turn to face the camera, and a legend."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import FreeCAD
import numpy as np
from pivy import coin

from ...document.base import features
from ...document.chains.design import ChainDrawing
from ...document.instances import all_parts
from ...errors import MashError
from ...jobs.chain import _limits, _range
from ...jobs.record import Data
from ..panels import chain_plots
from ..qt import BAD, GOOD, Qt, QtCore, QtGui, translate
from . import legend
from .legend import _paper, _pixels
from .nodes import fill, indexed, node, separator, set_image

_GREY, _INK, _WHITE = (150, 150, 150), (28, 35, 48), (255, 255, 255)
_PITCH, _HEAD, _SHAFT = 0.15, 0.06, 0.011  # as shares of the drawing's size


@dataclass(frozen=True)
class Arrows:
    """Points (k, 2) along the arrows, on the sheet that turns about `axis` through `start`."""

    start: np.ndarray
    axis: np.ndarray
    points: np.ndarray

    def seen_from(self, eye: np.ndarray) -> np.ndarray:
        across = np.cross(self.axis, eye - self.start)
        return self.start + self.points @ [across / max(np.linalg.norm(across), 1e-9), self.axis]


def shown(doc: Any, favourite: str) -> Any:
    """Of the visible chain results, the one to draw: the last made visible, or else made."""
    visible = [r.object for r in features(doc.Objects, ChainDrawing) if r.object.Visibility]
    return max(reversed(visible), key=lambda obj: obj.Name == favourite, default=None)


def draw(root: Any, result: Any) -> bool:
    """Adds the drawing under `root`; false if the stored result is damaged."""
    try:
        data = result.Proxy._record().data
        drawn, result.ViewObject.Proxy.arrows = _scene(data, result.Document, result.OutOfDate)
        root.addChild(drawn)
        card, result.ViewObject.Proxy.corner = _corner(_card(data, result.OutOfDate))
        root.addChild(card)
    except (MashError, LookupError, ValueError, TypeError):
        damaged = translate("Mash", "The stored result is damaged. Solve again.")
        root.addChild(legend.notice(result.Label, damaged))
        return False
    return True


def occupied(doc: Any) -> tuple[tuple[int, int], Arrows] | None:
    """The width and height in pixels of the chain's legend, and its arrows, if one is drawn."""
    for result in features(doc.Objects, ChainDrawing):
        provider = result.object.ViewObject.Proxy
        if hasattr(provider, "root") and provider.root.getNumChildren() and not provider.damaged:
            height, width, _ = _card(result._record().data, result.object.OutOfDate).shape
            return (width, height), provider.arrows
    return None


def indent_card(doc: Any, share: float) -> None:
    """Moves the legend to the right by a share of the view's width."""
    for result in features(doc.Objects, ChainDrawing):
        if corner := getattr(result.object.ViewObject.Proxy, "corner", None):
            corner.translation = (legend.INSET + share - 0.5, legend.INSET - 0.5, -0.001)


def rows(steps: Sequence[float]) -> list[int]:
    """Arrows go head to tail, and move to the next row where the loop turns back."""
    found, row, heading = [], 0, 0.0
    for step in steps:
        row += step * heading < 0
        heading = step or heading
        found.append(row)
    return found


def _scene(data: Data, doc: Any, stale: bool) -> tuple[Any, Arrows]:
    """Drawn flat, with y along the axis; the sheet turns about that."""
    found, drawing = data["summary"], data["drawing"]
    start, end = np.array(drawing["ends"])
    axis = np.array(drawing.get("axis", end - start))
    axis = axis / np.linalg.norm(axis) if np.linalg.norm(axis) > 1e-9 else np.array([0.0, 0, 1])
    aside = drawing.get("added", 0) + data.get("indirect", 0)
    links = found["links"][: len(found["links"]) - aside] if "axis" in drawing else []
    steps = [link["ratio"] * link["nominal"] for link in links]
    stops, gap = np.cumsum([0, *steps]), float((end - start) @ axis)
    reach, extent = _surroundings(doc, start, axis, min(*stops, gap), max(*stops, gap))
    size = max(np.ptp(stops), extent, 1.5 * reach) or 10.0
    colour = {True: GOOD, False: BAD, None: legend._INK}[found["worst_case_met"]]
    closing = _GREY if stale else QtGui.QColor(colour).getRgb()[:3]

    sheet = node("SoVRMLBillboard", axisOfRotation=(0, 1, 0))
    tags, first = separator(), reach + _PITCH * size
    colours = chain_plots.link_colours(found["links"])
    covered: list[tuple[float, float]] = []
    for i, row in enumerate(rows(steps)):
        x, ends = first + row * _PITCH * size, stops[i : i + 2]
        sheet.addChild(_lines([[(0, y), (x + _HEAD * size / 2, y)] for y in ends], (70, 78, 92), 1))
        sheet.addChild(_arrow(x, ends[0], ends[1], size, _GREY if stale else colours[i]))
        covered += [(x + 0.2 * _PITCH * size, y) for y in np.linspace(ends[0], ends[1], 5)]
        tags.addChild(_tag(str(i + 1), x + 0.45 * _PITCH * size, ends.mean()))
    sheet.addChild(_closing(first - 0.6 * _PITCH * size if links else 0, gap, size, closing))
    sheet.addChild(tags)

    turn = FreeCAD.Rotation(FreeCAD.Vector(0, 1, 0), FreeCAD.Vector(*axis))
    drawn = coin.SoAnnotation()
    for child in (
        node("SoPickStyle", style=coin.SoPickStyle.UNPICKABLE),
        node("SoLightModel", model=coin.SoLightModel.BASE_COLOR),
        node("SoTransform", translation=start.tolist(), rotation=coin.SbRotation(*turn.Q)),
        sheet,
    ):
        drawn.addChild(child)
    return drawn, Arrows(start, axis, np.reshape(covered, (-1, 2)))


def _surroundings(
    doc: Any, start: np.ndarray, axis: np.ndarray, low: float, high: float
) -> tuple[float, float]:
    """How far the parts beside the loop reach from its line, and the size of the largest."""
    reach = extent = 0.0
    for part in all_parts(doc):
        box = part.shape.BoundBox
        spans = (box.XMin, box.XMax), (box.YMin, box.YMax), (box.ZMin, box.ZMax)
        corners = np.array(list(itertools.product(*spans))) - start
        along = corners @ axis
        across = corners - np.outer(along, axis)
        pierced = (across.min(axis=0) < 1e-3).all() and (across.max(axis=0) > -1e-3).all()
        if pierced and along.min() < high + 1e-3 and along.max() > low - 1e-3:
            reach = max(reach, float(np.abs(across).max()))
            extent = max(extent, box.DiagonalLength / 2)
    limit = 2 * (high - low)
    return min(reach, limit), min(extent, max(limit, extent / 4))


def _arrow(x: float, tail: float, tip: float, size: float, colour: Sequence[int]) -> Any:
    """Outlined so that it shows on any background. Its head fits its length."""
    head = min(_HEAD * size, abs(tip - tail))
    neck, thin, wide = tip - np.sign(tip - tail) * head, _SHAFT * size, 0.4 * _HEAD * size
    side = [(thin, tail), (thin, neck), (wide, neck)]
    outline = [(x + dx, y) for dx, y in (*side, (0, tip), *((-dx, y) for dx, y in side[::-1]))]
    edge = _WHITE if sum(colour) < 300 else _INK
    body = indexed("SoIndexedFaceSet", np.array([[0, 1, 5], [0, 5, 6], [2, 3, 4]]))
    return separator(
        _paint(colour), _points(outline), body, _lines([[*outline, outline[0]]], edge, 1)
    )


def _closing(x: float, gap: float, size: float, colour: Sequence[int]) -> Any:
    """As on a drawing: arrows inside the two ends, or outside where there is no room."""
    low, high = sorted((0.0, gap))
    length = 1.5 * _HEAD * size
    tails = [gap / 2] * 2 if high - low > 2 * length else [low - length, high + length]
    ends = _lines(
        [[(-_HEAD * size / 2, y), (x + _HEAD * size / 2, y)] for y in (0, gap)], colour, 2
    )
    pairs = zip(tails, (low, high), strict=True)
    return separator(ends, *(_arrow(x, tail, tip, size, colour) for tail, tip in pairs))


def _paint(colour: Sequence[int]) -> Any:
    return node("SoBaseColor", rgb=tuple(channel / 255 for channel in colour))


def _points(points: Any) -> Any:
    coordinates = node("SoCoordinate3")
    fill(coordinates.point, np.pad(np.reshape(points, (-1, 2)).astype(float), ((0, 0), (0, 1))))
    return coordinates


def _lines(paths: Any, colour: Sequence[int], width: float) -> Any:
    cells = np.arange(len(paths) * len(paths[0])).reshape(len(paths), -1)
    style = node("SoDrawStyle", lineWidth=width)
    return separator(_paint(colour), style, _points(paths), indexed("SoIndexedLineSet", cells))


def _tag(text: str, x: float, y: float) -> Any:
    metrics = QtGui.QFontMetrics(legend._font(True))
    image, painter = _paper(metrics.horizontalAdvance(text) + 6, metrics.height())
    painter.setFont(legend._font(True))
    painter.drawText(image.rect(), int(Qt.AlignCenter), text)
    tag = node("SoImage", vertAlignment=coin.SoImage.HALF, horAlignment=coin.SoImage.CENTER)
    set_image(tag.image, _pixels(image, painter))
    return separator(node("SoTranslation", translation=(float(x), float(y), 0)), tag)


def _card(data: Data, stale: bool) -> np.ndarray:
    found = data["summary"]
    texts = [(data["name"], legend._INK, True)]
    if stale:
        texts.append((translate("Mash", "Out of date: solve again"), BAD, True))
    elif found["verdict"]:
        words = translate("Mash", "{verdict}: limits {limits}")
        verdict = words.format(verdict=found["verdict"].upper(), limits=_limits(found))
        texts.append((verdict, GOOD if found["worst_case_met"] else BAD, True))
    worst = translate("Mash", "Worst case {range}").format(range=_range(found, "worst"))
    texts += [
        (worst, legend._INK, False),
        (chain_plots.shares_title(found["links"]), "#5a6475", False),
    ]
    metrics = QtGui.QFontMetrics(legend._font(True))
    line, pad = metrics.height() + 2, metrics.height() // 2
    names = max(metrics.horizontalAdvance(link["name"]) for link in found["links"])
    width = min(max(names + 8 * line, *(metrics.horizontalAdvance(t[0]) for t in texts)), 20 * line)
    count = len(texts) + min(len(found["links"]), chain_plots.MOST_ROWS)
    image, painter = _paper(width + 2 * pad, count * line + 2 * pad)
    for row, (text, colour, bold) in enumerate(texts):
        painter.setFont(legend._font(bold))
        painter.setPen(QtGui.QColor(colour))
        text = painter.fontMetrics().elidedText(text, Qt.ElideRight, width + 1)
        painter.drawText(pad, pad + row * line + metrics.ascent(), text)
    painter.setPen(QtGui.QColor(legend._INK))
    area = QtCore.QRect(pad, pad + len(texts) * line, width, 0)
    chain_plots.paint_shares(painter, area, found["links"])
    return _pixels(image, painter)


def _corner(pixels: np.ndarray) -> tuple[Any, Any]:
    """At the bottom left, since a colour map's legend has the top. Also the node that places it."""
    card = legend.on_screen(pixels)
    _, corner, image = card.getChild(0).texture.getValue().getChildren()
    corner.translation = (legend.INSET - 0.5, legend.INSET - 0.5, -0.001)
    image.vertAlignment = coin.SoImage.BOTTOM
    return card, corner
