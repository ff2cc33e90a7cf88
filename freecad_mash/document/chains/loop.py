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
from .faces import TOUCHING, FlatFace, coplanar_leaders, facing_pairs, flat_faces, parallel_faces
from .tolerance import Tolerance, occurrences

_NEAR_MISS = 2.0  # mm up to which a gap or overlap is named as the likely break in a chain

_Toleranced = dict[Tolerance, list[Element]]


@dataclass(frozen=True)
class Loop:
    """The links between the closing faces, in order, and what is doubtful about them."""

    links: list[Link]
    parts: list[Instance]
    warnings: list[str]
    bodies: set[tuple[str, int]]  # the solids of those parts that it passes through
    sizes: list[Dimension]  # where each link lies


@dataclass(frozen=True)
class Dimension:
    """A tolerance on one instance; `end` lies further along the axis."""

    start: FlatFace
    end: FlatFace
    link: Link


def find_loop(doc: Any, start: FlatFace, end: FlatFace, axis: Any, general: str = "") -> Loop:
    """The links whose signed sum is how far `end` lies beyond `start` along `axis`.

    The ISO 2768 class `general` closes a chain that lacks only tolerances.
    """
    toleranced, problems = linear_tolerances(doc)
    owners = [(first.instance, second.instance) for first, second in toleranced.values()]
    failures: list[tuple[OpenChain, _Search]] = []
    for found in assemblies(doc, [start.instance, end.instance], owners):
        parts = [p for p in found if p in (start.instance, end.instance) or not _is_blank(p)]
        assembly = _Search(parts, toleranced, (start, end), axis)
        try:
            loop = assembly.loop()
        except OpenChain as error:
            if problems:
                raise InputError(" ".join(problems.values())) from None
            failures.append((error, assembly))
        else:
            require_none_on(loop.parts, problems)
            return replace(loop, warnings=[*loop.warnings, *problems.values()])
    failure, assembly = next((pair for pair in failures if pair[0].missing), failures[-1])
    if general and failure.missing:
        loop = assembly.loop_with(failure.missing, general)
        return replace(loop, warnings=[*loop.warnings, *_on_operands(toleranced)])
    hints = [] if failure.missing else assembly.near_miss()
    raise InputError(" ".join([str(failure), *hints, *_on_operands(toleranced)]))


def all_tolerances(doc: Any) -> list[Tolerance]:
    documents = dict.fromkeys([doc, *doc.getDependentDocuments()])  # linked files bring their own
    return features((obj for d in documents for obj in d.Objects), Tolerance)


def linear_tolerances(doc: Any) -> tuple[_Toleranced, dict[Tolerance, str]]:
    """The faces of each usable tolerance on a distance, and what is wrong with the others."""
    usable, problems = {}, {}
    for tolerance in all_tolerances(doc):
        try:
            if len(faces := tolerance._faces()) == 2:
                a, b = parallel_faces(faces[0], faces[1], tolerance.object.Label)
                tolerance._link(tolerance.object.Label, abs(a.distance_to(b)))
                usable[tolerance] = faces
        except InputError as error:
            problems[tolerance] = str(error)
    return usable, problems


def require_none_on(parts: Sequence[Instance], problems: dict[Tolerance, str]) -> None:
    """A broken tolerance on a part of the loop may belong in it."""
    objects = {obj for part in parts for obj in (*part.steps, part.source)}
    for tolerance, problem in problems.items():
        if objects.intersection(tolerance.object.Parts):
            raise InputError(problem)


def _is_blank(part: Instance) -> bool:
    """A blank is built over its finished part, and touches what that touches."""
    maker = getattr(part.source, "Calculation", None)
    return getattr(maker, "Method", "") == "process-dimension-graph"


def _on_operands(toleranced: _Toleranced) -> Iterator[str]:
    for tolerance, faces in toleranced.items():
        if user := consumer(faces[0].instance):
            yield (
                f"{tolerance.object.Label} is on {faces[0].instance.label}, which only serves to "
                f"build {user.Label}; put it on {user.Label}."
            )


class Assembly:
    """The flat faces of some parts across one axis, joined by tolerances and contacts."""

    def __init__(
        self,
        parts: Sequence[Instance],
        toleranced: _Toleranced,
        closings: Sequence[tuple[FlatFace, FlatFace]],
        axis: Any,
    ) -> None:
        self.axis = axis
        faces = [face for part in parts for face in flat_faces(part) if face.is_across(axis)]
        self.by_name = {(face.instance.key, face.name): face for face in faces}
        dimensions = list(self._dimensions(parts, toleranced))
        self.surfaces = _surfaces(faces, dimensions, axis)
        self.sizes = [
            Edge(self.surfaces[d.start], self.surfaces[d.end], d.link) for d in dimensions
        ]
        # Faces that touch do not bear on each other if their gap is toleranced or asked for.
        self.gaps = {frozenset((edge.start, edge.end)) for edge in self.sizes}
        self.gaps |= {frozenset(map(self.surface, closing)) for closing in closings}
        self.contacts = list(dict.fromkeys(pair for pair, _ in self._facing(TOUCHING)))

    def surface(self, face: FlatFace) -> Surface:
        return self.surfaces[self._face(face)]

    def _face(self, face: Element | FlatFace) -> FlatFace:
        return self.by_name[face.instance.key, face.name]

    def _dimensions(
        self, parts: Sequence[Instance], toleranced: _Toleranced
    ) -> Iterator[Dimension]:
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
                yield Dimension(a, b, link) if forward else Dimension(b, a, link)

    def _facing(self, reach: float) -> Iterator[tuple[tuple[Surface, Surface], float]]:
        for a, b in facing_pairs(self.surfaces, self.axis, reach):
            pair = self.surfaces[a], self.surfaces[b]
            if frozenset(pair) not in self.gaps:
                yield pair, a.distance_to(b)


class _Search(Assembly):
    """The way through an assembly between two closing faces."""

    def __init__(
        self,
        parts: Sequence[Instance],
        toleranced: _Toleranced,
        closing: tuple[FlatFace, FlatFace],
        axis: Any,
    ) -> None:
        super().__init__(parts, toleranced, [closing], axis)
        self.start, self.end = map(self.surface, closing)
        self.edges = [*self.sizes, *(Edge(a, b) for a, b in self.contacts)]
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
        faces = {surface: face for face, surface in self.surfaces.items() if surface.part in names}
        edges = (step.edge for step in path)
        sizes = [Dimension(faces[e.start], faces[e.end], e.link) for e in edges if e.link]
        return Loop(links, list(parts), warnings, {face.body for face in faces.values()}, sizes)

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
    faces: Sequence[FlatFace], dimensions: Sequence[Dimension], axis: Any
) -> dict[FlatFace, Surface]:
    """The surface of each face.

    Faces of one body that lie in one plane and look the same way are one surface, unless the
    tolerances tell them apart: from each other, or each from the same third surface.
    """
    leaders = coplanar_leaders(faces, axis)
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


def _body_names(faces: Sequence[FlatFace]) -> dict[tuple[str, int], str]:
    """Labels, made unique: the graph knows a part by its name."""
    names: dict[tuple[str, int], str] = {}
    for body, face in {face.body: face for face in faces}.items():
        name = face.instance.label
        if face.instance.local_shape.countElement("Solid") > 1:
            name += f" (solid {face.plane.solid + 1})"
        names[body] = f"{name} ({face.instance.key})" if name in names.values() else name
    return names
