"""Tolerances and chains as a method sees them; see `methods.frame.linked_chains`."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from ...errors import InputError
from ...methods.frame.linked_chains import ChainLink
from ...methods.frame.systems import System
from ...solvers.chains.stackup import Link
from ..annotations import labels
from ..assembly import is_shown
from ..base import features
from ..chains.loop import all_tolerances
from ..chains.selection import is_measurable
from ..chains.tolerance import Tolerance, occurrences
from ..instances import all_parts
from ..references import Element
from ..shapes import signature
from .picks import PickedFace


class PickedTolerance:
    def __init__(self, tolerance: Tolerance, faces: list[Element], system: System) -> None:
        tolerance._refresh()
        if problem := tolerance.object.Problem:
            raise InputError(problem)
        self.label = tolerance.object.Label
        sizes = (system.of(tolerance._read(name), "mm") for name in ("Nominal", "Upper", "Lower"))
        self.nominal, self.upper, self.lower = sizes
        self.faces = [PickedFace(face, system) for face in faces]
        self.point = np.mean([face.point for face in self.faces], axis=0)
        if faces == tolerance._faces() and (own := labels(tolerance.object.Group)):
            self.point = system.of(np.array(own[0].BasePosition), "mm")


def tolerances_on(face: Element, system: System) -> list[PickedTolerance]:
    """Those within the face's part, also when they were made on another instance of it."""
    found = []
    for tolerance in features(face.instance.top.Document.Objects, Tolerance):
        with suppress(InputError):  # a broken tolerance is on no faces
            own = tolerance._faces()
            for faces in [own] if face in own else occurrences(own, [face.instance]):
                if face in faces:
                    found.append(PickedTolerance(tolerance, faces, system))
    return found


def tolerance_signature(doc: Any) -> list[Any]:
    """Changes whenever a tolerance does."""
    own = (t.object for t in features(doc.Objects, Tolerance) if hasattr(t, "object"))
    return [[t.Name, t.Nominal.Value, t.Upper.Value, t.Lower.Value, t.Problem] for t in own]


def assembly_signature(doc: Any) -> list[Any]:
    """Changes whenever a toleranced part does, picked or not: a loop may pass through it."""
    faces: list[Element] = []
    for tolerance in all_tolerances(doc):
        with suppress(InputError, AttributeError):  # broken, or not yet restored
            faces += tolerance._faces()
    sources = {face.instance.source for face in faces}
    parts = [part for part in all_parts(doc) if part.source in sources] if faces else []
    return [[face.name for face in faces], *([is_shown(p), signature(p.shape)] for p in parts)]


class PickedChain:
    def __init__(
        self, label: str, data: dict[str, Any], inputs: dict[str, Any], system: System
    ) -> None:
        """`data` is the chain's stored result, and `inputs` what that was solved for."""
        summary = data["summary"]
        if summary["unit"] != "mm":
            raise InputError(f"{label} closes on an angle. Pick a chain of lengths.")
        self.label = label
        self.point = system.of(np.array(data["point"] or (0, 0, 0), float), "mm")
        limits = summary["limit_min"], summary["limit_max"]
        self.limits = tuple(None if x is None else system.of(x, "mm") for x in limits)
        solved = zip(inputs["links"], summary["links"], strict=True)
        links = [replace(Link(**link), ratio=row["ratio"]) for link, row in solved]
        self.links = [
            ChainLink(
                name=link.name,
                ratio=link.ratio,
                law=link.law,
                part=link.part,
                stretch=link.stretch,
                measurable=is_measurable(link),
                **{k: system.of(getattr(link, k), "mm") for k in ("nominal", "upper", "lower")},
            )
            for link in links
        ]
        self.picked_links: list[ChainLink] = []
        offset = summary["nominal"] - sum(link.ratio * link.nominal for link in links)
        self.offset = system.of(round(offset, 9), "mm")
        self.linear = summary.get("linear", True) and all(link.unit == "mm" for link in links)
