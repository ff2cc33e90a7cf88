"""The whole dimension graph of some parts along one axis, with labels that users can type."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import FreeCAD

from ...errors import InputError
from ...solvers.chains.graph import DimensionGraph, Edge, Surface, links_along
from ...solvers.chains.stackup import Link
from ..instances import Instance
from ..references import Element
from ..surfaces import describe_surface
from .faces import FlatFace, coplanar_leaders, parallel_faces
from .loop import Assembly, Loop, all_tolerances, find_loop, linear_tolerances, require_none_on
from .tolerance import Tolerance, occurrences


@dataclass(frozen=True)
class Closing:
    """How far `end` lies beyond `start` along `axis`; `general` is as for `find_loop`."""

    name: str
    start: FlatFace
    end: FlatFace
    axis: Any
    general: str = ""


class Survey:
    """The graph of `parts` and of the parts in each closing dimension's loop.

    The closing dimensions give the axis, or else `direction`, or else most of the tolerances.
    """

    def __init__(
        self, doc: Any, parts: Sequence[Instance], closings: Sequence[Closing], direction: Any
    ) -> None:
        loops = [find_loop(doc, c.start, c.end, c.axis, c.general) for c in closings]
        self.doubts = list(dict.fromkeys(doubt for loop in loops for doubt in loop.warnings))
        everything = {*parts, *(part for loop in loops for part in loop.parts)}
        self.parts = sorted(everything, key=lambda part: (part.top.ID, part.key))
        toleranced, problems = linear_tolerances(doc)
        require_none_on(self.parts, problems)
        for part in parts:
            part.require_up_to_date()
        diameters = list(self._diameters(doc, problems))
        if closings:
            direction = _shared_direction(closings)
        elif direction is None:
            direction = self._usual_direction(toleranced, diameters)
        #: It turns with the oldest part, so that neither picking nor moving reverses it.
        self.axis = direction * _sense(self.parts[0], direction)
        self.diameters = [d for d in diameters if _is_parallel(axis_of(d[1]), self.axis)]
        pairs = [(closing.start, closing.end) for closing in closings]
        self._assembly = Assembly(self.parts, toleranced, pairs, self.axis)
        bodies = {body for loop in loops for body in loop.bodies}
        #: The faces of each surface.
        self.faces: dict[Surface, list[FlatFace]] = defaultdict(list)
        for face, surface in self._assembly.surfaces.items():
            if face.body in bodies or face.instance in parts:
                self.faces[surface].append(face)
        self.edges = [*self._sizes(closings, loops), *self._contacts()]
        self.labels = self._labels()

    def ends(self, start: FlatFace, end: FlatFace, axis: Any) -> tuple[Surface, Surface]:
        """The surfaces of a size along `axis`, in the order that holds along the survey's."""
        a, b = self._assembly.surface(start), self._assembly.surface(end)
        return (a, b) if axis.dot(self.axis) > 0 else (b, a)

    def links_between(self, start: Surface, end: Surface) -> list[Link]:
        return links_along(DimensionGraph(self.edges).path(start, end))

    def _sizes(self, closings: Sequence[Closing], loops: Sequence[Loop]) -> list[Edge]:
        """With the general tolerances that the loops have needed."""
        sizes = [e for e in self._assembly.sizes if e.start in self.faces and e.end in self.faces]
        for closing, loop in zip(closings, loops, strict=True):
            for size in loop.sizes:
                start, end = self.ends(size.start, size.end, closing.axis)
                if not any({edge.start, edge.end} == {start, end} for edge in sizes):
                    sizes.append(Edge(start, end, size.link))
        return sizes

    def _contacts(self) -> list[Edge]:
        """Without those that other contacts imply, which would make harmless loops."""
        kept: list[Edge] = []
        for a, b in self._assembly.contacts:
            inside = a in self.faces and b in self.faces
            if inside and b not in DimensionGraph(kept).joined_surfaces(a):
                kept.append(Edge(a, b))
        return kept

    def _labels(self) -> dict[Surface, str]:
        """The part's name and the plane's place along the part's own axis, as in Axle.2.

        Every flat face across the axis is counted, so that new tolerances, chamfers and changed
        sizes leave the numbers alone. Surfaces in one plane get letters.
        """
        surfaces = {face: surface for surface, faces in self.faces.items() for face in faces}
        leaders = coplanar_leaders(list(surfaces), self.axis)

        def order(face: FlatFace) -> tuple[Any, ...]:
            own = self.axis * _sense(face.instance, self.axis)
            return face.body, round(leaders[face].centre.dot(own), 5), face.normal.dot(own) > 0

        labels = {}
        for _, faces in groupby(sorted(surfaces, key=order), lambda face: face.body):
            for number, (_, level) in enumerate(groupby(faces, order), 1):
                found = list(dict.fromkeys(surfaces[face] for face in level))
                for index, surface in enumerate(found):
                    letter = "" if len(found) == 1 else chr(97 + index % 26) * (1 + index // 26)
                    labels[surface] = f"{surface.part}.{number}{letter}"
        return labels

    def _diameters(self, doc: Any, broken: Any) -> Iterator[tuple[Tolerance, Element]]:
        for tolerance in all_tolerances(doc):
            if tolerance not in broken and len(faces := tolerance._faces()) == 1:
                yield from ((tolerance, face) for (face,) in occurrences(faces, self.parts))

    def _usual_direction(
        self, toleranced: dict[Tolerance, list[Element]], diameters: Sequence[tuple[Any, Element]]
    ) -> Any:
        found = [
            parallel_faces(first, second, tolerance.object.Label)[0].normal
            for tolerance, faces in toleranced.items()
            for first, second in occurrences(faces, self.parts)
        ] or [axis_of(face) for _, face in diameters]
        if not found:
            raise InputError(
                "The picked parts have no tolerances. Put some on their faces, and pick again."
            )
        usual = max(found, key=lambda one: sum(_is_parallel(one, other) for other in found))
        if not all(_is_parallel(usual, other) for other in found):
            self.doubts.append(
                "The tolerances run along several axes, and the commonest is used. Pick a flat "
                "face too, to choose another."
            )
        return usual


def axis_of(face: Element) -> Any:
    """A flat face's normal, or a round one's axis; None if it has neither."""
    axis = describe_surface(face.shape, free_form=False).get("axis")
    return FreeCAD.Vector(*axis) if axis else None


def _is_parallel(a: Any, b: Any) -> bool:
    return a is not None and a.cross(b).Length < 1e-5


def _shared_direction(closings: Sequence[Closing]) -> Any:
    first, *others = closings
    for other in others:
        if not other.start.is_across(first.axis):
            raise InputError(
                f"{first.name} and {other.name} run along different axes. Give each axis its own "
                "calculation."
            )
    return first.axis


def _sense(part: Instance, axis: Any) -> int:
    """Whether `axis` runs with (1) or against (-1) the nearest of the part's own axes."""
    local = part.placement.Rotation.inverted().multVec(axis)
    return 1 if max(local, key=lambda component: round(abs(component), 6)) > 0 else -1
