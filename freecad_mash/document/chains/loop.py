"""Finding a chain on the model: the dimension graph of an assembly along one axis."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ...errors import InputError
from ...solvers.chains.graph import DimensionGraph, Edge, OpenChain, Surface, links_along
from ...solvers.chains.link_input import deviations
from ...solvers.chains.stackup import Link
from ...wording import number
from ..assembly import assemblies, consumer, is_shown
from ..base import features
from ..instances import Instance
from ..references import Element
from .faces import TOUCHING, FlatFace, facing_pairs, flat_faces, parallel_faces
from .tolerance import Tolerance, occurrences

_NEAR_MISS = 2.0  # mm up to which a gap or overlap is named as the likely break in a chain

_Toleranced = dict[Tolerance, list[Element]]


@dataclass(frozen=True)
class Loop:
    """The links between the closing faces, in order, and what is doubtful about them."""

    links: list[Link]
    parts: list[Instance]
    warnings: list[str]


@dataclass(frozen=True)
class _Dimension:
    """A tolerance on one instance; `end` lies further along the axis."""

    start: FlatFace
    end: FlatFace
    link: Link


def find_loop(doc: Any, start: FlatFace, end: FlatFace, axis: Any, general: str = "") -> Loop:
    """The links whose signed sum is how far `end` lies beyond `start` along `axis`.

    The ISO 2768 class `general` closes a chain that lacks only tolerances.
    """
    toleranced, problems = _linear_tolerances(doc)
    owners = [(first.instance, second.instance) for first, second in toleranced.values()]
    failures: list[tuple[OpenChain, _Assembly]] = []
    for parts in assemblies(doc, [start.instance, end.instance], owners):
        assembly = _Assembly(parts, toleranced, (start, end), axis)
        try:
            loop = assembly.loop()
        except OpenChain as error:
            if problems:
                raise InputError(" ".join(problems.values())) from None
            failures.append((error, assembly))
        else:
            _require_none_on(loop.parts, problems)
            return replace(loop, warnings=[*loop.warnings, *problems.values()])
    failure, assembly = next((pair for pair in failures if pair[0].missing), failures[-1])
    if general and failure.missing:
        loop = assembly.loop_with(failure.missing, general)
        return replace(loop, warnings=[*loop.warnings, *_on_operands(toleranced)])
    hints = [] if failure.missing else assembly.near_miss()
    raise InputError(" ".join([str(failure), *hints, *_on_operands(toleranced)]))


def _linear_tolerances(doc: Any) -> tuple[_Toleranced, dict[Tolerance, str]]:
    """The faces of each usable tolerance on a distance, and what is wrong with the others."""
    usable, problems = {}, {}
    documents = dict.fromkeys([doc, *doc.getDependentDocuments()])  # linked files bring their own
    for tolerance in features((obj for d in documents for obj in d.Objects), Tolerance):
        try:
            if len(faces := tolerance._faces()) == 2:
                a, b = parallel_faces(faces[0], faces[1], tolerance.object.Label)
                tolerance._link(tolerance.object.Label, abs(a.distance_to(b)))
                usable[tolerance] = faces
        except InputError as error:
            problems[tolerance] = str(error)
    return usable, problems


def _require_none_on(parts: Sequence[Instance], problems: dict[Tolerance, str]) -> None:
    """A broken tolerance on a part of the loop may belong in it."""
    objects = {obj for part in parts for obj in (*part.steps, part.source)}
    for tolerance, problem in problems.items():
        if objects.intersection(tolerance.object.Parts):
            raise InputError(problem)


def _on_operands(toleranced: _Toleranced) -> Iterator[str]:
    for tolerance, faces in toleranced.items():
        if user := consumer(faces[0].instance):
            yield (
                f"{tolerance.object.Label} is on {faces[0].instance.label}, which only serves to "
                f"build {user.Label}; put it on {user.Label}."
            )


class _Assembly:
    """The flat faces of some parts across one axis, joined by tolerances and contacts."""

    def __init__(
        self,
        parts: Sequence[Instance],
        toleranced: _Toleranced,
        closing: tuple[FlatFace, FlatFace],
        axis: Any,
    ) -> None:
        self.axis = axis
        faces = [face for part in parts for face in flat_faces(part) if face.is_across(axis)]
        self.by_name = {(face.instance.key, face.name): face for face in faces}
        dimensions = list(self._dimensions(parts, toleranced))
        self.surfaces = _surfaces(faces, dimensions, axis)
        self.start, self.end = (self.surfaces[self._face(face)] for face in closing)
        sizes = [Edge(self.surfaces[d.start], self.surfaces[d.end], d.link) for d in dimensions]
        # Faces that touch do not bear on each other if their gap is toleranced or asked for.
        self.gaps = {frozenset((edge.start, edge.end)) for edge in sizes}
        self.gaps.add(frozenset((self.start, self.end)))
        self.contacts = list(dict.fromkeys(pair for pair, _ in self._facing(TOUCHING)))
        self.edges = [*sizes, *(Edge(a, b) for a, b in self.contacts)]
        self.graph = DimensionGraph(self.edges)

    def loop_with(self, missing: Sequence[tuple[Surface, Surface]], general: str) -> Loop:
        """The loop, with a general tolerance straight across each pair of surfaces."""
        places = {surface: face.centre.dot(self.axis) for face, surface in self.surfaces.items()}
        parts = {surface: _part(face) for face, surface in self.surfaces.items()}
        for pair in missing:
            a, b = sorted(pair, key=places.__getitem__)
            name, size = f"{a.part} {a.name} to {b.name}", round(places[b] - places[a], 9)
            try:
                fields = deviations(size, f"2768-{general}")
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
            self.edges.append(Edge(a, b, Link(name, size, part=parts[a], **fields)))
        self.graph = DimensionGraph(self.edges)
        return self.loop()

    def loop(self) -> Loop:
        path = self.graph.path(self.start, self.end)
        if not (links := links_along(path)):
            raise InputError(
                f"Contacts alone hold {self.start} level with {self.end}, so nothing varies "
                "between them. Pick the faces of the gap that is left to vary."
            )
        names = {self.start.part, *(step.end.part for step in path)}
        parts = dict.fromkeys(f.instance for f, s in self.surfaces.items() if s.part in names)
        warnings = list(self._bridges(names))
        for part in parts:
            part.require_up_to_date()
            if user := consumer(part):
                warnings.append(f"{part.label}, the tool of {user.Label}, is taken as a part too.")
            elif not is_shown(part):
                warnings.append(f"{part.label} is hidden, but is part of the chain.")
        return Loop(links, list(parts), warnings)

    def near_miss(self) -> list[str]:
        """Names the faces that come closest to joining the two halves of an open chain."""
        near, far = (set(self.graph.joined_parts(s.part)) for s in (self.start, self.end))
        misses = [
            (distance, a, b)
            for (a, b), distance in self._facing(_NEAR_MISS)
            if {a.part, b.part} & near and {a.part, b.part} & far
        ]
        if not misses:
            return []
        distance, a, b = min(misses, key=lambda miss: abs(miss[0]))
        relation = "are {} mm apart" if distance > 0 else "overlap by {} mm"
        return [f"{a} and {b} {relation.format(number(abs(distance)))}."]

    def _face(self, face: Element | FlatFace) -> FlatFace:
        return self.by_name[face.instance.key, face.name]

    def _dimensions(
        self, parts: Sequence[Instance], toleranced: _Toleranced
    ) -> Iterator[_Dimension]:
        for tolerance, faces in toleranced.items():
            found = [
                pair
                for pair in occurrences(faces, parts)
                if all((face.instance.key, face.name) in self.by_name for face in pair)
            ]
            for first, second in found:
                a, b = self._face(first), self._face(second)
                name = tolerance.object.Label
                if len(found) > 1:
                    name += f" ({a.instance.label})"
                distance = a.distance_to(b)
                # A size of zero grows in the direction in which its first face looks.
                forward = (distance > -TOUCHING) == (a.normal.dot(self.axis) > 0)
                link = tolerance._link(name, abs(distance))
                link = replace(link, part=_part(a) if a.body == b.body else "")
                yield _Dimension(a, b, link) if forward else _Dimension(b, a, link)

    def _facing(self, reach: float) -> Iterator[tuple[tuple[Surface, Surface], float]]:
        for a, b in facing_pairs(self.surfaces, self.axis, reach):
            pair = self.surfaces[a], self.surfaces[b]
            if frozenset(pair) not in self.gaps:
                yield pair, a.distance_to(b)

    def _bridges(self, in_chain: set[str]) -> Iterator[str]:
        """Parts outside the chain that touch it at two places, and so may hold it apart."""
        places = {surface: face.centre.dot(self.axis) for face, surface in self.surfaces.items()}
        touches = defaultdict(list)
        for pair in self.contacts:
            for own, other in (pair, pair[::-1]):
                if own.part not in in_chain and other.part in in_chain:
                    touches[own.part].append(places[own])
        for part, found in touches.items():
            if max(found) - min(found) > 2 * TOUCHING:
                yield (
                    f"{part} touches the chain at two places but is not in it. If it bears at "
                    "both, it changes the result."
                )


def _part(face: FlatFace) -> str:
    return "{} {}".format(*face.body)


def _surfaces(
    faces: Sequence[FlatFace], dimensions: Sequence[_Dimension], axis: Any
) -> dict[FlatFace, Surface]:
    """The surface of each face.

    Faces of one body that lie in one plane and look the same way are one surface, unless the
    tolerances tell them apart: from each other, or each from the same third surface.
    """
    leaders = _coplanar_leaders(faces, axis)
    ends = defaultdict(set)
    for size in dimensions:
        for own, other in ((size.start, size.end), (size.end, size.start)):
            ends[leaders[own], leaders[other]].add(own)
    apart = {leader for (leader, _), own in ends.items() if len(own) > 1}
    names = _body_names(faces)
    return {
        face: Surface(names[face.body], (face if leader in apart else leader).name)
        for face, leader in leaders.items()
    }


def _coplanar_leaders(faces: Sequence[FlatFace], axis: Any) -> dict[FlatFace, FlatFace]:
    """For each face, the first of its body's faces in its plane that look its way."""
    sides: dict[tuple[Any, bool], list[FlatFace]] = defaultdict(list)
    leaders = {}
    for face in faces:
        known = sides[face.body, face.normal.dot(axis) > 0]
        leaders[face] = next((f for f in known if abs(f.distance_to(face)) <= TOUCHING), face)
        if leaders[face] is face:
            known.append(face)
    return leaders


def _body_names(faces: Sequence[FlatFace]) -> dict[tuple[str, int], str]:
    """Labels, made unique: the graph knows a part by its name."""
    names: dict[tuple[str, int], str] = {}
    for body, face in {face.body: face for face in faces}.items():
        name = face.instance.label
        if face.instance.local_shape.countElement("Solid") > 1:
            name += f" (solid {face.plane.solid + 1})"
        names[body] = f"{name} ({face.instance.key})" if name in names.values() else name
    return names
