"""The silhouettes of shapes, and the solids of a document that a method may compare."""

from __future__ import annotations

from collections import OrderedDict
from typing import Any

import numpy as np
import Part

from ...errors import InputError, SolveError
from ...jobs.worker import report
from ...solvers.silhouettes import Silhouettes, silhouettes
from ..assembly import consumer
from ..instances import Instance, all_parts

MOST_FACES = 3000

#: Every shape is faceted at one size, so that a scaled copy gets the same facets.
_ROOT_AREA, _SAG = 200.0, 0.02
_REMEMBERED = 1000
_memory: OrderedDict[tuple[Any, ...], tuple[Any, Silhouettes]] = OrderedDict()


def finished_parts(doc: Any) -> list[Instance]:
    """Shown or hidden, but not those that only serve to build another."""
    return [part for part in all_parts(doc) if not consumer(part)]


def silhouettes_of(shape: Any, direction: np.ndarray | None) -> Silhouettes:
    """Of its solids, in mm. The `InputError` says in a few words why there are none."""
    solids = Part.makeCompound(shape.Solids).copy()  # the view's own facets stay as they are
    if not solids.Faces:
        raise InputError("it has no solid")
    if len(solids.Faces) > MOST_FACES:
        raise InputError(f"it has over {MOST_FACES} faces")
    try:
        scale = _ROOT_AREA / solids.Area**0.5
        solids.scale(scale)
        points, triangles = solids.tessellate(_SAG)
        if not triangles:
            raise SolveError("it cannot be faceted")
        return silhouettes(np.array(points) / scale, np.array(triangles), direction)
    except (SolveError, Part.OCCError, RuntimeError, ArithmeticError) as error:
        raise InputError(str(error)) from None


def part_silhouettes(part: Instance, direction: np.ndarray | None, stage: str) -> Silhouettes:
    """Kept while the shape stays the same, and shared by its links; a move costs nothing."""
    part.require_up_to_date()
    shape, matrix = part.local_shape, np.reshape(part.placement.toMatrix().A, (4, 4))
    local = None if direction is None else (direction @ matrix[:3, :3]).round(12)
    contents = [child.hashCode() for child in shape.childShapes(False, False)[:1]]
    key = (*contents, *(() if local is None else local))
    if key not in _memory or not _memory[key][0].isPartner(shape):
        report(stage)
        _memory[key] = shape, silhouettes_of(shape, local)
        if len(_memory) > _REMEMBERED:
            _memory.popitem(last=False)
    _memory.move_to_end(key)
    found = _memory[key][1]
    return found._replace(centre=matrix[:3, :3] @ found.centre + matrix[:3, 3])
