"""Tolerances and chains as a method sees them; see `methods.frame.linked_chains`."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import numpy as np

from ...errors import InputError
from ...methods.frame.linked_chains import ChainLink
from ...methods.frame.systems import System
from ..annotations import labels
from ..base import features
from ..chains.tolerance import Tolerance, occurrences
from ..references import Element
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


class PickedChain:
    def __init__(self, label: str, data: dict[str, Any], system: System) -> None:
        """`data` is the chain's stored result."""
        if data["summary"]["unit"] != "mm":
            raise InputError(f"{label} closes on an angle. Pick a chain of lengths.")
        self.label = label
        self.point = system.of(np.array(data["point"] or (0, 0, 0), float), "mm")
        self.links = [
            ChainLink(
                name=link["name"],
                ratio=link["ratio"],
                law=link["law"],
                **{key: system.of(link[key], "mm") for key in ("nominal", "upper", "lower")},
            )
            for link in data["summary"]["links"]
        ]
