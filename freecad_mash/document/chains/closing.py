"""A chain's closing dimension on the model, with the rigid links that give it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from ...solvers.chains.stackup import Link
from ..references import Element
from .diameters import Diameter, clearance
from .faces import FlatFace
from .loop import Dimension, find_loop
from .rounds import RoundFace


@dataclass(frozen=True)
class Closed:
    """`ends` are the closing faces, each with the ratio of its motion or of its diameter."""

    ends: list[tuple[Element, float]]
    links: list[Link]
    words: str
    point: list[float]
    axis: Any = None  # along which a flat chain runs
    sizes: list[Dimension] = field(default_factory=list)  # where a flat chain's links lie
    diameters: list[Diameter] = field(default_factory=list)  # where a round one's do
    warnings: list[str] = field(default_factory=list)


def between_planes(doc: Any, a: FlatFace, b: FlatFace, reverse: bool, general: str) -> Closed:
    axis = a.normal * (-1 if reverse else 1)
    loop = find_loop(doc, a, b, axis, general)
    ends = [(Element(face.instance, face.name), ratio) for face, ratio in ((a, -1.0), (b, 1.0))]
    words = _in_words(a, b, reverse)
    return Closed(ends, loop.links, words, a.midway_to(b), axis, loop.sizes, [], loop.warnings)


def between_rounds(
    doc: Any, inner: RoundFace, outer: RoundFace, across: str, reverse: bool, general: str
) -> Closed:
    scale = (1.0 if across == "diameter" else 0.5) * (-1 if reverse else 1)
    sizes = clearance(doc, (inner, outer), scale, general)
    words = (
        f"the {'interference' if reverse else 'clearance'} on the {across} between "
        f"{inner.element.label} and {outer.element.label}"
    )
    point = [(x + y) / 2 for x, y in zip(*gap_ends(inner, outer), strict=True)]
    ends = [(inner.element, -scale), (outer.element, scale)]
    return Closed(ends, [size.link for size in sizes], words, point, diameters=sizes)


def gap_ends(inner: RoundFace, outer: RoundFace) -> list[list[float]]:
    """Two points across the clearance, level with the middle of the shorter face."""
    short = min(inner, outer, key=lambda face: face.element.shape.Area / face.diameter)
    return [list(short.origin + short.outward * (face.diameter / 2)) for face in (inner, outer)]


def _in_words(a: FlatFace, b: FlatFace, reverse: bool) -> str:
    if a.opposes(b):
        return f"the {'size across' if reverse else 'gap between'} {a.label} and {b.label}"
    low, high = (b, a) if reverse else (a, b)
    return f"the height of {high.label} over {low.label}"
