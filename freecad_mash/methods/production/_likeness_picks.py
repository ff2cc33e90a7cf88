"""What the picks mean to the search for similar parts, and outlines as the text of a table."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...solvers.silhouettes import thinned
from ..frame import Face, InputError, Part, Picked
from ..frame.picks import MOST_PARTS, document_parts, surveys

FACETED, CHORDED = 2e-3, 1e-4  # the noise of a silhouette's moments, and of a face's
VIEWS = ("view_1", "view_2", "view_3")
BRIDGED = "a view falls into pieces, so their convex hull is used"


class Search(NamedTuple):
    sample: Part | Face
    others: dict[str, Part | Face]  # by a name that no other has
    direction: np.ndarray | None
    left_out: int


def search_of(picked: Picked) -> Search:
    """With solids, a face or an edge gives the direction. The first pick of the rest is the
    sample; if it is alone, the document gives the others."""
    shapes: list[Any] = [*(picked.parts or picked.faces)]
    if not shapes:
        raise InputError("Pick a solid, in the tree, or a flat face as the sample.")
    if not picked.parts and (bent := [face for face in picked.faces if face.kind != "plane"]):
        raise InputError(
            f"{bent[0].label} is not flat. Pick a flat face, or its solid in the tree."
        )
    sample, *others = shapes
    if not others:
        own = sample if picked.parts else sample.part
        others = [part for part in document_parts(picked) if part != own]
    named: dict[str, Part | Face] = {}
    for other in others[:MOST_PARTS]:
        label = name = " ".join("".join(filter(str.isprintable, other.label)).split()) or "Part"
        copies = 1
        while name in named:
            name = f"{label} ({(copies := copies + 1)})"
        named[name] = other
    return Search(sample, named, _direction(picked), len(others) - len(named))


def _direction(picked: Picked) -> np.ndarray | None:
    faces = picked.faces if picked.parts else []
    if len(faces) + len(picked.edges) > 1:
        raise InputError("Pick only one edge or face for the direction of view.")
    if any(face.kind in ("spline", "sphere") for face in faces) or any(
        edge.kind == "curve" for edge in picked.edges
    ):
        raise InputError("That gives no direction. Pick a line, circle, flat face or cylinder.")
    return next(iter([f.axes.rows[2] for f in faces] + [e.axis for e in picked.edges]), None)


def is_face(shape: Part | Face) -> bool:
    return not hasattr(shape, "silhouettes")


def _face_outline(face: Any) -> np.ndarray:
    """As seen from outside."""
    return face.axes.local(face.outline[:-1])[:, :2]


def as_text(outline: np.ndarray) -> str:
    """Such as "0 0; 60 0; 0 40", to six figures of the greatest coordinate."""
    decimals = 5 - math.floor(math.log10(abs(outline).max()))
    return "; ".join(f"{x:.7g} {y:.7g}" for x, y in outline.round(decimals) + 0.0)


def row_of(name: str, outlines: Sequence[Any], fullness: float, bridged: bool) -> dict[str, Any]:
    views = {key: as_text(np.array(each)) for key, each in zip(VIEWS, outlines, strict=False)}
    return views | {"name": name, "fullness": fullness, "note": BRIDGED if bridged else None}


def _row(name: str, shape: Any, direction: np.ndarray | None, stage: str) -> dict[str, Any]:
    if is_face(shape):
        return {"name": name, "view_1": as_text(thinned(_face_outline(shape)))}
    try:
        found = shape.silhouettes(direction, stage)
    except InputError as error:
        return {"name": name, "note": str(error)}
    return row_of(name, found.outlines, found.fullness, found.bridged)


@surveys(unless="folder")
def take(picked: Picked) -> dict[str, Any]:
    sample, others, direction, _ = search_of(picked)
    taken: dict[str, Any] = {"noise": FACETED, "folder_direction": direction}
    if picked.parts:
        row = _row(sample.label, sample, direction, "Outlining the sample")
        if "view_1" not in row:
            raise InputError(f"{sample.label} cannot be the sample: {row['note']}")
        taken["sample"] = [row]
    else:
        taken["x_a"], taken["y_a"] = _face_outline(sample).T
        if len(picked.faces) > 1:
            taken["noise"] = CHORDED
        if len(picked.faces) == 2:
            taken["x_b"], taken["y_b"] = _face_outline(picked.faces[1]).T
            return taken
    rows = [
        _row(name, other, direction, f"Outlining part {number} of {len(others)}")
        for number, (name, other) in enumerate(others.items(), 1)
    ]
    return taken | {"candidates": rows or None}


def check(given: Any, found: Any, picked: Picked) -> Iterator[str]:
    if (left_out := search_of(picked).left_out) and not given.folder:
        yield (
            f"Only the first {MOST_PARTS} parts are ranked, and {left_out} are not. Pick the "
            "sample, and then the parts or the container to search."
        )


def place_of(shape: Any, direction: np.ndarray | None) -> np.ndarray:
    return shape.point if is_face(shape) else shape.silhouettes(direction).centre
