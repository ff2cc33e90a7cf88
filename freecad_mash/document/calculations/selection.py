"""What the user picked for a calculation: geometry, and other Mash objects."""

from __future__ import annotations

import json
import zlib
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import FreeCAD
import numpy as np

from ...errors import InputError
from ...jobs.chain import ChainResult
from ...jobs.studies.result import StudyResult
from ...methods.frame import Picked
from ...methods.frame.picks import MOST_PARTS
from ...methods.frame.systems import System
from ..base import Feature, features
from ..chains.chain import Chain
from ..chains.link import ChainLink
from ..chains.tolerance import Tolerance
from ..references import ELEMENTS, Element, names_element, to_elements, to_instance
from ..shapes import signature
from ..solvable import Solvable
from ..studies.items import solids_of
from .linked_chains import PickedChain, PickedTolerance, assembly_signature, tolerance_signature
from .linked_graph import PickedGraph
from .linked_studies import PickedStudy
from .picks import PickedEdge, PickedFace, PickedPart, material_of
from .survey import finished_parts

_WHAT = "A pick"


@dataclass(frozen=True)
class Selection:
    elements: list[Element] = field(default_factory=list)
    sources: list[Any] = field(default_factory=list)  # tolerances, chains, their links, studies

    def __bool__(self) -> bool:
        return bool(self.elements or self.sources)

    @classmethod
    def of(cls, doc: Any, picks: Any) -> Selection:
        """Reads a ref, a part, a tolerance, chain or study, or a list of those."""
        elements: list[Element] = []
        sources = []
        doc.recompute()
        for pick in _flatten(picks):
            if own := _sources(doc, pick):
                sources += own
            elif isinstance(pick, tuple) and names_element(pick[1]):
                elements += to_elements(doc, pick, _WHAT, ELEMENTS)
            else:
                elements.append(Element(to_instance(doc, pick, _WHAT), ""))
                solids_of(elements[-1].instance)
        return cls(list(dict.fromkeys(elements)), list(dict.fromkeys(sources)))

    @property
    def objects(self) -> list[Any]:
        return [element.instance.steps[-1] for element in self.elements] + self.sources

    def signature(self, surveying: bool) -> list[Any]:
        """Changes whenever anything does that a method can see, or if `surveying` any solid."""
        if not self:
            return []
        shapes = [
            [element.name, signature(leaf.shape), material_of(leaf)]
            for element in self.elements
            for leaf in ([element.instance] if element.name else solids_of(element.instance))
        ]
        solved: list[Any] = [
            zlib.crc32(_current(source).object.Inputs.encode())
            for source in features(self.sources, Solvable)
        ]
        placed = [
            signature(face.instance.shape)
            for tolerance in features(self.sources, Tolerance)
            for face in tolerance._faces()
        ]
        solved += [link.object.Label for link in features(self.sources, ChainLink)]
        doc = self.objects[0].Document
        seen = [shapes, solved, placed, tolerance_signature(doc)]
        if surveying:
            parts = finished_parts(doc)
            each = (
                [p.label, p.source.isValid(), signature(p.shape)] for p in parts[: MOST_PARTS + 1]
            )
            seen.append([len(parts), *each])
        faces = sum(element.name.startswith("Face") for element in self.elements)
        may_close = faces > 1 or bool(features(self.sources, Chain))
        return [*seen, assembly_signature(doc)] if may_close else seen

    def picked(self, system: System) -> Picked:
        found: dict[str, list[Any]] = {name: [] for name in vars(Picked())}
        for element in self.elements:
            element.instance.require_up_to_date()
            if element.name.startswith("Face"):
                found["faces"].append(PickedFace(element, system))
            elif element.name.startswith("Edge"):
                found["edges"].append(PickedEdge(element, system))
            elif element.name:
                found["points"].append(system.of(np.array(element.shape.Point), "mm"))
            else:
                leaves = solids_of(element.instance)
                found["parts"] += [PickedPart(Element(leaf, ""), system) for leaf in leaves]
        found["parts"] = list(dict.fromkeys(found["parts"]))
        links = [link.object for link in features(self.sources, ChainLink)]
        for source in features(source for source in self.sources if source not in links):
            label = source.object.Label
            if isinstance(source, Tolerance):
                found["tolerances"].append(PickedTolerance(source, source._faces(), system))
            elif issubclass(source._outcome, ChainResult):
                stored = _current(source)
                inputs = json.loads(stored.object.Inputs)
                chain = PickedChain(label, stored._record().data, inputs, system)
                names = [link.Label for link in links if link in source.object.Group]
                chain.picked_links += [link for link in chain.links if link.name in names]
                found["chains"].append(chain)
            elif _current(source):
                found["studies"].append(PickedStudy(label, source.result, system))
        return _Surveyed(**found, origin=(self, system) if self else None)


@dataclass(frozen=True)
class _Surveyed(Picked):
    """Picks that answer `linked_chains.graph_of` and `picks.document_parts`."""

    origin: Any = None

    @cached_property
    def graph(self) -> PickedGraph:
        selection, system = self.origin
        return PickedGraph(selection.elements, selection.sources, system)

    @cached_property
    def document_parts(self) -> list[PickedPart]:
        selection, system = self.origin
        parts = finished_parts(selection.objects[0].Document)
        return [PickedPart(Element(part, ""), system) for part in parts]


def _flatten(picks: Any) -> list[Any]:
    if not isinstance(picks, list | tuple):
        return [] if picks is None else [picks]
    if len(picks) == 2 and isinstance(picks[0], FreeCAD.DocumentObject):
        names = picks[1] if isinstance(picks[1], list | tuple) else [picks[1]]
        if names and all(isinstance(name, str) for name in names):
            return [(picks[0], name) for name in names]
    return [pick for member in picks for pick in _flatten(member)]


def _sources(doc: Any, pick: Any) -> list[Any]:
    """The tolerance, chain or study that the pick is or belongs to; then the pick, if a link."""
    obj = pick.object if isinstance(pick, Feature) else pick
    if isinstance(pick, tuple):
        obj = pick[0].getSubObject(pick[1], retType=1) if pick[1] else pick[0]
    if not (isinstance(obj, FreeCAD.DocumentObject) and obj.Document is doc):
        return []
    if not (features([obj]) or hasattr(obj, "MashLabel")):
        return []
    for owner in features([obj, *(o for o in obj.InList if obj in getattr(o, "Group", ()))]):
        outcome = getattr(owner, "_outcome", object)
        if isinstance(owner, Tolerance) or issubclass(outcome, ChainResult | StudyResult):
            return [owner.object, *(link.object for link in features([obj], ChainLink))]
    raise InputError(f"{obj.Label} cannot be picked. Pick geometry, a tolerance, chain or study.")


def _current(source: Solvable) -> Any:
    if not (stored := source._stored()) or source._inputs_changed():
        raise InputError(f"{source.object.Label} has no current result. Solve it first.")
    return stored
