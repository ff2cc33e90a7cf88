"""The tolerances of round faces, and the chain that closes on the clearance between two."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from ...errors import InputError
from ...solvers.chains.link_input import deviations
from ...solvers.chains.stackup import Link
from ..references import Element
from .loop import all_tolerances, require_none_on
from .rounds import RoundFace, round_face
from .tolerance import occurrences


@dataclass(frozen=True)
class Diameter:
    """One size on one instance, and the faces that have it."""

    faces: Sequence[Element]
    link: Link


def toleranced(doc: Any, face: RoundFace) -> Diameter | None:
    """The tolerance on a face or on another piece of it, also from another instance."""
    pieces, instance = face.pieces(), face.element.instance
    found, problems = [], {}
    for tolerance in all_tolerances(doc):
        try:
            if len(faces := tolerance._faces()) == 1:
                found += [
                    (tolerance, f != faces[0])
                    for (f,) in occurrences(faces, [instance])
                    if f in pieces
                ]
        except InputError as error:
            problems[tolerance] = str(error)
    require_none_on([instance], problems)
    if len(found) > 1:
        names = " and ".join(tolerance.object.Label for tolerance, _ in found)
        raise InputError(f"{names} are on the same diameter of {instance.label}. Delete one.")
    if not found:
        return None
    tolerance, elsewhere = found[0]
    name = tolerance.object.Label + f" ({instance.label})" * elsewhere
    return Diameter(pieces, replace(tolerance._link(name, face.diameter), part=_part(face)))


def clearance(doc: Any, faces: Sequence[RoundFace], scale: float, general: str) -> list[Diameter]:
    """The bore's diameter less the inner one's, times `scale`."""
    found = []
    for face in sorted(faces, key=lambda face: not face.bore):
        face.element.instance.require_up_to_date()
        size = toleranced(doc, face) or _general(face, general)
        found.append(Diameter(size.faces, replace(size.link, ratio=scale if face.bore else -scale)))
    return found


def of_fit(doc: Any, side: Sequence[Element], what: str) -> Diameter | None:
    """The tolerance of one side of a fit, which has one interference all along."""
    sizes = [toleranced(doc, round_face(element, what)) for element in side]
    named = {size.link.name: size for size in sizes if size}
    if len(named) > 1:
        raise InputError(
            f"{what} spans the tolerances {' and '.join(named)}. Make a press fit for each."
        )
    return next(iter(named.values()), None)


def _general(face: RoundFace, general: str) -> Diameter:
    name = f"{face.element.label} diameter"
    if not general:
        raise InputError(f"The chain is open: {face.element.label} has no tolerance. Add one.")
    fields = deviations(face.diameter, f"2768-{general}")
    return Diameter(face.pieces(), Link(name, face.diameter, part=_part(face), **fields))


def _part(face: RoundFace) -> str:
    instance = face.element.instance
    own = instance.local_shape.getElement(face.element.name)
    solids = enumerate(instance.local_shape.Solids)
    return f"{instance.key} {next((i for i, s in solids if any(map(own.isSame, s.Faces))), 0)}"
