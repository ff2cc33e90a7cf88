"""The dimension graph of the picks as a method sees it; see `methods.frame.linked_chains`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import FreeCAD
import numpy as np

from ...errors import InputError
from ...methods.frame.linked_chains import GraphClosing, GraphSize
from ...methods.frame.systems import MM, System
from ...solvers.chains.graph import Surface
from ...solvers.chains.stackup import Limits, Link
from ..base import features
from ..chains.chain import Chain, is_size_across
from ..chains.faces import FlatFace, parallel_faces, same_surface
from ..chains.link import ChainLink
from ..chains.survey import Closing, Survey, axis_of
from ..chains.tolerance import Tolerance
from ..references import Element
from ..solvable import Solvable
from ..studies.items import solids_of
from ..surfaces import describe_surface
from .linked_chains import PickedTolerance
from .picks import PickedEdge, PickedFace

_CLOSING = "Closing"


class PickedSurface:
    def __init__(self, part: str, faces: Sequence[FlatFace], axis: Any, system: System) -> None:
        self.part = part
        self.faces = [PickedFace(Element(face.instance, face.name), system) for face in faces]
        self.x = system.of(faces[0].centre.dot(axis), "mm")
        self.outward = 1 if faces[0].normal.dot(axis) > 0 else -1

    @cached_property
    def loops(self) -> list[list[list[PickedEdge]]]:
        return [_loops(face) for face in self.faces]


class PickedGraph:
    def __init__(self, elements: Sequence[Element], sources: Sequence[Any], system: System) -> None:
        self._system = system
        chains = features(sources, Chain)
        if others := [s for s in features(sources, Solvable) if s not in chains]:
            raise InputError(
                f"{others[0].object.Label} is no chain between flat faces. Pick one that is."
            )
        flat = _flat_surfaces(elements)
        closings = list(map(_closing_of, chains))
        if len(flat) == 2:
            a, b = parallel_faces(flat[0], flat[1], "The closing dimension")
            closings.append(Closing(_CLOSING, a, b, a.normal * (-1 if is_size_across(a, b) else 1)))
        toleranced = [face for t in features(sources, Tolerance) for face in t._faces()]
        pointers = [*flat, *elements, *toleranced]
        owners = [e for e in pointers if len(flat) < 2 or e not in flat]
        parts = [part for element in owners for part in solids_of(element.instance)]
        direction = next((d for d in map(_direction, pointers) if d is not None), None)
        doc = sources[0].Document if sources else elements[0].instance.top.Document
        survey = self._survey = Survey(doc, parts, closings, direction)
        self.axis, self.doubts = np.array(survey.axis), list(survey.doubts)
        self.diameters = [PickedTolerance(t, [face], system) for t, face in survey.diameters]
        self.sizes = [
            self._size(survey.labels[e.start], survey.labels[e.end], e.link) for e in survey.edges
        ]
        if not (self.diameters or any(edge.link for edge in survey.edges)):
            raise InputError(
                "The picked parts have no tolerances along this axis. Put some on their faces, or "
                "pick a face that is square to those they have."
            )
        self.closings = [
            self._closing(closing, chains[index] if index < len(chains) else None)
            for index, closing in enumerate(closings)
        ]
        used = {surface for edge in survey.edges for surface in (edge.start, edge.end)}
        self.surfaces = {
            label: PickedSurface(surface.part, survey.faces[surface], survey.axis, system)
            for surface, label in survey.labels.items()
            if surface in used
        }
        links = [edge.link for edge in survey.edges if edge.link]
        self._doubt_scatter(links)
        if any(link.stretch != 1 for link in links):
            self.doubts.append("Thermal growth counts only in picked requirements.")

    def _size(self, start: str, end: str, link: Link | None, ratio: float = 1.0) -> GraphSize:
        if link is None:
            return GraphSize("", start, end, 0.0, 0.0, 0.0)
        scale = self._system.of(ratio, "mm")
        lower, upper = sorted((scale * link.lower, scale * link.upper))
        return GraphSize(link.name, start, end, scale * link.nominal, upper, lower)

    def _closing(self, closing: Closing, chain: Chain | None) -> GraphClosing:
        """What a chain adds to its loop goes on from the loop's end, through free labels."""
        ends = self._survey.ends(closing.start, closing.end, closing.axis)
        start, end = (self._survey.labels[surface] for surface in ends)
        added = [link._link() for link in features(chain.object.Group, ChainLink)] if chain else []
        self._doubt_scatter(added)
        for number, link in enumerate([*added, *self._growth(ends, added)], 1):
            before, end = end, f"{closing.name}+{number}"
            self.sizes.append(self._size(before, end, link, link.ratio))
        limits: Limits = chain._limits() if chain else (None, None)
        low, high = (None if x is None else self._system.of(x, "mm") for x in limits)
        return GraphClosing(closing.name, start, end, low, high)

    def _growth(self, ends: tuple[Surface, Surface], added: Sequence[Link]) -> Iterator[Link]:
        """Parts are machined cold, so the links stay as drawn and their growth is one more."""
        links = [*self._survey.links_between(*ends), *added]
        if growth := sum(k.ratio * k.middle * (1 - 1 / k.stretch) for k in links):
            wider = max(sum(k.spread * (1 - 1 / k.stretch) for k in links), 0.0)
            yield Link("Thermal growth", growth, wider / 2, -wider / 2)

    def _doubt_scatter(self, links: Sequence[Link]) -> None:
        if odd := [k.name for k in links if k.law != "normal" or k.cpk or k.shift]:
            self.doubts.append(
                f"The laws, Cpk and shifts of {', '.join(odd)} are not used: RSS and rejects "
                "take every link as normal and centred."
            )


def _closing_of(chain: Chain) -> Closing:
    start, end, axis = chain._closing()
    return Closing(chain.object.Label, start, end, axis, chain._general())


def _flat_surfaces(elements: Sequence[Element]) -> list[Element]:
    """One face for each picked plane of a part."""
    found: list[Element] = []
    for face in elements:
        if not face.name.startswith("Face"):
            continue
        known = any(
            f.instance == face.instance and same_surface(f.shape, face.shape) for f in found
        )
        if not known and describe_surface(face.shape, free_form=False)["kind"] == "plane":
            found.append(face)
    if len(found) > 2:
        raise InputError(
            f"{len(found)} flat faces are picked. Pick two for a closing dimension, or one for "
            "the axis."
        )
    return found


def _direction(element: Element) -> Any:
    if element.name.startswith("Face"):
        return axis_of(element)
    if element.name.startswith("Edge"):
        edge = PickedEdge(element, MM)
        return None if edge.kind == "curve" else FreeCAD.Vector(*edge.axis)
    return None


def _loops(face: PickedFace) -> list[list[PickedEdge]]:
    outer = face.shape.OuterWire
    wires = [outer, *(wire for wire in face.shape.Wires if not wire.isSame(outer))]
    return [
        [next(own for own in face.edges if own.shape.isSame(edge)) for edge in wire.OrderedEdges]
        for wire in wires
    ]
