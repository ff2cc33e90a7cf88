"""A calculation's drawing in front of its parts; see `methods.frame.marks`."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.colors import Normalize, to_rgb

from ...jobs.record import Data
from ...methods.frame.marks import value_span
from ...wording import number, unit_text
from .. import figures
from ..blocks import Picture
from . import model
from .camera import outside_view, view_of_points
from .field import Legend
from .raster import render
from .surface import Surface, smoothed

_COLOURS = {
    "ink": figures.INK,
    "white": "#fbfbfb",
    "grey": "#a8adb4",
    "red": figures.RED,
    "orange": "#e08600",
    "green": figures.GREEN,
    "blue": "#1a66e6",
}
_SCALE_ROOM = 95  # pixels


def drawing_picture(drawing: Data, outline: Sequence[Data]) -> Picture | None:
    """None if there are neither marks nor parts."""
    shapes = [s for s in drawing["shapes"] if np.isfinite(s["points"]).all() and len(s["points"])]
    if not (shapes or outline):
        return None
    parts = model.outline_surface(outline) if outline else None
    callouts = [
        model.Callout(np.array(label["point"]), "\n".join(label["lines"]))
        for label in drawing["labels"]
    ]
    clouds = [each["points"] for each in (*shapes, *outline)]
    points = np.vstack([*clouds, *(callout.point for callout in callouts)]).astype(float)
    frame = model.frame_for(points, outside_view(parts, None) if parts else view_of_points(points))
    span, scale = value_span(shapes), drawing["scale"]
    room = _SCALE_ROOM if span and scale else 0
    with model.sheet(frame, callouts, model.part_key(outline), room) as sheet:
        if parts:
            sheet.show(model.tinted(parts, frame))
        _surfaces(sheet, [s for s in shapes if s["kind"] == "surface"], span)
        for shape in shapes:
            places, colours = sheet.at(shape["points"]), _colours(shape, span)
            if shape["kind"] == "arrow":
                sheet.arrow(places[0], places[1], tuple(colours[0]), 9)
            elif shape["kind"] == "line" and not np.ptp(colours, axis=0).any():
                if shape["colour"] == "white":  # as the paper is
                    sheet.axes.plot(*places.T, color=figures.MUTED, lw=0.55 * shape["width"] + 0.7)
                sheet.axes.plot(*places.T, color=tuple(colours[0]), lw=0.55 * shape["width"])
            elif shape["kind"] == "line":
                pieces = list(np.stack([places[:-1], places[1:]], axis=1))
                look: Data = {"colors": colours[1:], "lw": 0.7 * shape["width"], "zorder": 2}
                sheet.axes.add_collection(LineCollection(pieces, capstyle="round", **look))
        if span and scale:
            _scale(sheet, Legend(scale["title"], unit_text(scale["unit"]), *span))
        image = figures.svg(sheet.figure)
    words = ["The calculation as it is drawn on the model" if shapes else "The picked parts"]
    words += [note.rstrip(".") for note in (scale["notes"] if scale else ())]
    return Picture(image, ". ".join(words) + ".")


def _colours(shape: Data, span: tuple[float, float] | None) -> np.ndarray:
    colours = np.tile(to_rgb(_COLOURS[shape["colour"]]), (len(shape["points"]), 1))
    if span and "values" in shape:
        known = np.isfinite(shape["values"])
        colours[known] = colormaps["viridis"](Normalize(*span)(shape["values"][known]))[:, :3]
    return colours


def _surfaces(sheet: model.Sheet, shapes: list[Data], span: tuple[float, float] | None) -> None:
    """All in one rendering, so that they hide each other. Plain colours count down from -1."""
    corners, faces = [], []
    for index, shape in enumerate(shapes):
        cells, values = shape["triangles"], np.full(len(shape["points"]), np.nan)
        if span and "values" in shape:
            values = (shape["values"] - span[0]) / (span[1] - span[0])
        faces.append(np.full(len(cells), index))
        corners.append(smoothed(shape["points"], cells, faces[-1], values))
        plain = ~np.isfinite(values[cells]).all(axis=1)
        corners[-1][plain, :, 6] = -1 - list(_COLOURS).index(shape["colour"])
    if not sum(map(len, faces)):
        return
    plains = (255 * np.array([to_rgb(colour) for colour in _COLOURS.values()])).astype(np.uint8)

    def paint(values: np.ndarray) -> np.ndarray:
        own = plains[(-1 - values).round().astype(int).clip(0, len(plains) - 1)]
        return np.where(values[:, None] < -0.5, own, Legend("", "", 0, 1).colours(values))

    surface = Surface(np.concatenate(corners), np.concatenate(faces), closed=False)
    sheet.show(render(surface, sheet.frame, paint))


def _scale(sheet: model.Sheet, legend: Legend) -> None:
    height = sheet.axes.get_ylim()[0]
    place = sheet.figure.add_axes((0.3, 1 - (sheet.floor + 55) / height, 0.4, 20 / height))
    colours = ScalarMappable(Normalize(legend.low, legend.high), "viridis")
    bar = sheet.figure.colorbar(colours, cax=place, orientation="horizontal")
    ticks = [legend.low, (legend.low + legend.high) / 2, legend.high]
    bar.set_ticks(ticks, labels=[number(tick, 3) for tick in ticks])
    place.set_title(figures.label(", ".join(filter(None, (legend.title, legend.unit))), 80), size=9)
