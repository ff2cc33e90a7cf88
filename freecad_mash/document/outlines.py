"""A light copy of the parts' surfaces, kept with a result so that its report can show them.

An outline is a list of parts, each with its `name`, global `points` (n, 3), `triangles` (m, 3)
that run anticlockwise from outside, and the number of each triangle's face in `faces` (m,).
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
import Part

from ..jobs.record import Data
from .instances import Instance
from .shapes import per_shape

_SAG = 3e-3  # of a part's size
_MOST_FACES, _MOST_TRIANGLES = 1500, 150_000  # of one part, and of all


def outline(instances: Iterable[Instance]) -> list[Data]:
    """A part that is too intricate to keep is its bounding box, and is named so."""
    parts, room = [], _MOST_TRIANGLES
    for instance in dict.fromkeys(instances):
        shape, name = instance.local_shape, instance.label
        if shape.isNull() or not shape.Faces:
            continue
        points, triangles, faces = _facets(shape) if room > 0 else _NOTHING
        if not 0 < len(triangles) <= room:
            box, name = shape.BoundBox, f"{name} (as a box)"
            sizes = np.maximum([box.XLength, box.YLength, box.ZLength], 1e-3)
            block = Part.makeBox(*sizes, box.Center - type(box.Center)(*sizes / 2))
            points, triangles, faces = _facets(block)
        room -= len(triangles)
        matrix = np.reshape(instance.placement.toMatrix().A, (4, 4))
        placed = (points @ matrix[:3, :3].T + matrix[:3, 3]).astype(np.float32)
        parts.append({"name": name, "points": placed, "triangles": triangles, "faces": faces})
    return parts


_NOTHING = np.zeros((0, 3)), np.zeros((0, 3), np.int32), np.zeros(0, np.int32)


@per_shape
def _facets(shape: Any) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    if len(shape.Faces) > _MOST_FACES:
        return _NOTHING
    copy = shape.copy()  # facets would change the original's bounding box and its BREP
    sag = _SAG * copy.BoundBox.DiagonalLength
    points: list[tuple[float, ...]] = []
    triangles, faces = [_NOTHING[1]], [_NOTHING[2]]
    try:
        copy.tessellate(sag)  # as a whole first, so that the faces meet
        for number, face in enumerate(copy.Faces, 1):
            corners, cells = face.tessellate(sag)
            triangles.append(np.array(cells, np.int32).reshape(-1, 3) + len(points))
            faces.append(np.full(len(cells), number, np.int32))
            points += map(tuple, corners)
    except (Part.OCCError, RuntimeError):
        return _NOTHING
    return np.reshape(points, (-1, 3)), np.concatenate(triangles), np.concatenate(faces)
