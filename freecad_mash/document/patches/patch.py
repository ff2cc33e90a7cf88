"""Concentrated contacts between picked faces: Hertz, half-space and rolling."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, ClassVar, Self

import FreeCAD
import numpy as np

from ...errors import InputError
from ...jobs import worker
from ...jobs.patches.result import PatchResult
from ...jobs.record import Data, Record
from ..base import Properties, Property, to_name, transaction
from ..outlines import outline
from ..quantities import to_number, to_positive
from ..references import Element, Referring, to_elements
from ..shapes import signature
from ..solvable import Solvable, StoredResult
from . import materials as patch_materials
from .geometry import Touch, describe_faces, find_touch


class PatchMap(StoredResult):
    """A contact patch, drawn on the model."""


class Patch(Solvable, Referring):
    """Two sides, a normal force and two materials.

    `_settings` checks property values, whether they come from a call or the property editor.
    """

    _outcome = PatchResult
    _result_class = PatchMap
    _method: ClassVar[str]
    _own: ClassVar[tuple[str, ...]] = ("Force",)
    _properties: ClassVar[Properties] = (
        Property("Force", "Force", "The normal force", "N"),
        *patch_materials.PROPERTIES,
    )

    def solve(self) -> PatchResult:
        """Solves the contact on the model as it is now, then stores and draws the patch."""
        self._doc.recompute()
        inputs, sides = self._inputs(), self._sides()
        with _naming(self.object.Label):
            touch = find_touch(*map(_faces, sides))
            job = inputs | self._placed(touch, inputs) | self._details(sides)
        names = {"name": self.object.Label, "parts": [side[0].instance.label for side in sides]}
        data = worker.run(Record("patch", job | names)).data
        parts = outline(side[0].instance for side in sides)
        return self._store(Record("patch", data | {"outline": parts}), inputs)

    @classmethod
    def _add(cls, name: Any, refs: tuple[Any, Any], material: Any, values: Data) -> Self:
        doc, name = _document_of(refs[0]), to_name(name, cls.__name__)
        values = cls._parse(doc, name, refs, material, values)
        with transaction(doc, f"Add {name}"):
            return cls._create(doc, name, values)

    def _change(self, refs: tuple[Any, Any], material: Any, values: Data) -> None:
        values = self._parse(self._doc, self.object.Label, refs, material, values)
        with transaction(self._doc, f"Edit {self.object.Label}"):
            self._write(values)

    @classmethod
    def _parse(cls, doc: Any, name: str, refs: tuple[Any, Any], material: Any, own: Data) -> Data:
        with _naming(name):
            sides = [to_elements(doc, ref, "The contact") for ref in refs]
            parts = [side[0].instance for side in sides]
            if parts[0] == parts[1] or any(len({e.instance for e in side}) > 1 for side in sides):
                raise InputError("A contact lies between two parts. Pick one for each side.")
            materials = patch_materials.parse_materials(material, parts)
            cls._placed(find_touch(*map(_faces, sides)), cls._settings(own))
        return own | materials | {"References": dict(zip("ab", sides, strict=True))}

    @classmethod
    def _settings(cls, values: Data) -> Data:
        return {"method": cls._method, "force": to_positive(values["Force"], "N", "The force")}

    @classmethod
    def _placed(cls, touch: Touch, settings: Data) -> Data:
        """The job's geometry. `curvatures` are the gap's principal ones; `bends` is its tensor."""
        if touch.form == "flat" and cls._method != "half_space":
            raise InputError(
                "Both faces are flat, so they conform. Use a half-space contact or a study."
            )
        radii = [np.sort(np.linalg.eigvalsh(bend))[::-1] for bend in touch.bends]
        return {
            "form": touch.form,
            "points": touch.points,
            "axes": touch.axes,
            "curvatures": touch.curvatures,
            "bends": np.diag(touch.curvatures),
            "length": touch.length,
            "radii": [[float(1 / k) if abs(k) > touch.noise else None for k in r] for r in radii],
        }

    def _details(self, sides: list[list[Element]]) -> Data:
        """What the job needs and is too large for `_inputs`."""
        small, large = sorted(side[0].instance.shape.BoundBox.DiagonalLength for side in sides)
        size = min(large, 3 * small)  # sets how large the patch is drawn
        return {"faces": [describe_faces(_faces(side)) for side in sides], "size": size}

    def _sides(self) -> list[list[Element]]:
        return [self._elements(slot) for slot in "ab"]

    def _inputs(self) -> Data:
        sides = self._sides()
        with _naming(self.object.Label):
            both = zip(patch_materials.SIDES, sides, strict=True)
            materials = [patch_materials.read_material(self, s, e[0].instance) for s, e in both]
            settings = self._settings({name: self._read(name) for name in self._own})
        shapes = [[signature(side[0].instance.shape), [e.name for e in side]] for side in sides]
        return settings | {"materials": materials, "shapes": shapes}


class Hertz(Patch):
    """An ellipse or a strip, from the curvatures at the point of contact."""

    _method = "hertz"

    def edit(self, ref_a: Any, ref_b: Any, force: Any, material: Any = None) -> None:
        """Replaces the definition; takes the arguments of `mash.hertz`."""
        self._change((ref_a, ref_b), material, {"Force": to_number(force, "N", "The force")})


def hertz(
    ref_a: Any, ref_b: Any, force: Any, material: Any = None, *, name: str | None = None
) -> Hertz:
    """Adds a Hertz contact between two faces, pressed together by a normal `force`.

    `material` is what `add_part` takes, for both parts, or a pair of those.
    """
    return Hertz._add(name, (ref_a, ref_b), material, {"Force": to_number(force, "N", "The force")})


def _faces(side: list[Element]) -> list[Any]:
    return [element.shape for element in side]


def _document_of(ref: Any) -> Any:
    while isinstance(ref, list | tuple) and ref:
        ref = ref[0]
    try:
        if isinstance(ref, FreeCAD.DocumentObject) and ref.Document:
            return ref.Document
    except (ReferenceError, RuntimeError):
        pass
    raise InputError('The contact needs two faces. Give refs such as (object, "Face3").')


@contextmanager
def _naming(label: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{label}: {error}") from None
