"""The parts in section, with a chain's loop, a contact's place or a fit marked on them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...jobs.chain import link_text
from ...jobs.record import Data
from .. import figures
from ..blocks import Image, Picture
from . import model
from .camera import own_axes
from .surface import unit

DECREASING = "#b35c00"
_ROW, _MOST_ROWS = 36, 18  # pixels for one link, and links that a page has room for


def marked_section(
    outline: Sequence[Data], view: np.ndarray, point: np.ndarray, callouts: list[model.Callout]
) -> Image:
    """Cut square to the `view` through `point`."""
    surface = model.outline_surface(outline)
    frame = model.frame_for(surface.points, view, 440)
    with model.sheet(frame, callouts, model.part_key(outline)) as sheet:
        sheet.show(model.in_section(surface, frame, point))
        return figures.svg(sheet.figure)


def shows_loop(data: Data) -> bool:
    """Whether `chain_picture` has an arrow for every link."""
    return (
        "axis" in data["drawing"] and _in_loop(data) == len(data["summary"]["links"]) <= _MOST_ROWS
    )


def _in_loop(data: Data) -> int:
    return len(data["summary"]["links"]) - data["drawing"].get("added", 0) - data.get("indirect", 0)


def chain_picture(data: Data, closing: str) -> Picture:
    """`closing` is the closing dimension in words."""
    drawing, links, outline = data["drawing"], data["summary"]["links"], data["outline"]
    start, end = np.array(drawing["ends"], float)
    axis = np.array(drawing.get("axis", end - start))
    axis = unit(axis) if np.linalg.norm(axis) > 1e-9 else np.array([1.0, 0, 0])
    surface = model.outline_surface(outline)
    view, point = model.best_section(surface, own_axes(surface), start, axis)
    count = _in_loop(data)
    if "axis" not in drawing or not 0 < count <= _MOST_ROWS:
        callouts = [model.Callout((start + end) / 2, f"{_line(data['name'])}\n{closing}")]
        places = data.get("link_places", ())
        callouts += [
            model.Callout(np.array(at), f"{_line(k['name'])}\n{link_text(k)}", _colour(k))
            for k, at in zip(links, places, strict=False)
        ]
        image = marked_section(outline, view, point, callouts)
        marked = " and the links" * bool(places)
        return Picture(image, f"The parts in section, with the closing dimension{marked}.")

    if view[0] @ (1.0, 0.9, 0.8) < 0:  # the axes read from left to right
        view = view * np.array([[-1], [1], [-1]])
    steps = [link["ratio"] * link["nominal"] for link in links[:count]]
    stops = start + np.outer(np.cumsum([0, *steps]), axis)
    rows = [
        (*stops[i : i + 2], k["name"], link_text(k), _colour(k))
        for i, k in enumerate(links[:count])
    ]
    rows.append((start, end, data["name"], closing, figures.INK))
    frame = model.frame_for(np.vstack([surface.points.reshape(-1, 3), stops]), view, 460)
    with model.sheet(frame, [], model.part_key(outline), _ROW * len(rows)) as sheet:
        sheet.show(model.in_section(surface, frame, point))
        for row, (tail, tip, name, size, colour) in enumerate(rows):
            y, (first, second) = sheet.floor + _ROW * (row + 0.3), sheet.at(np.array([tail, tip]))
            sheet.axes.hlines(y, 292, model.WIDTH - 292, "#e3e7ec", lw=0.5, zorder=0)
            sheet.axes.vlines([first[0], second[0]], first[1], y + 7, figures.MUTED, lw=0.45)
            sheet.arrow(np.array([first[0], y]), np.array([second[0], y]), colour, 9)
            look: Data = {"color": colour, "va": "center", "size": 8}
            look["weight"] = "bold" if row == count else "normal"
            sheet.axes.text(285, y, figures.label(name, 24, 1), ha="right", **look)
            sheet.axes.text(model.WIDTH - 285, y, figures.label(size, 26, 1), **look)
        image = figures.svg(sheet.figure)
    aside = " Links that no pair of faces gives are left out." * (count < len(links))
    return Picture(
        image,
        "The loop on the parts, in section and to scale; sizes in mm. Blue links increase the "
        f"closing dimension, drawn black; orange links decrease it.{aside}",
    )


def _line(name: str) -> str:
    return " ".join(name.split())


def _colour(link: Data) -> str:
    return figures.BLUE if link["ratio"] > 0 else DECREASING
