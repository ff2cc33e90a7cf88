"""A study: parts with supports, loads and joints, solved for contact and stress."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Self, TypeVar

import numpy as np

from ...errors import InputError
from ...jobs import worker
from ...jobs.record import Data, Record
from ...jobs.studies.fields import COMPONENTS, DEFORMATIONS, FIELDS, View, mode_count, offered
from ...jobs.studies.modes import first_mode
from ...jobs.studies.result import StudyResult
from ...jobs.studies.verdicts import require_strengths
from ..base import HIDDEN, Property, features, require_document, to_name, transaction
from ..quantities import to_positive, to_vector
from ..references import to_instance
from ..solvable import Solvable, StoredResult
from . import items, joint_finder, joints, profiles, view_settings
from .job import part_materials, study_inputs, study_job
from .press_fit import PressFit
from .settings import SETTINGS, checked, to_safety

ItemType = TypeVar("ItemType", bound=items.Item)


class FieldMap(StoredResult):
    """A study's result, drawn on the model as a colour map."""

    _properties = (
        Property("Field", "Enumeration", "What the colours show", choices=tuple(FIELDS)),
        Property("Mode", "Integer", "The mode whose shape is shown, from 1", default=1),
        Property("Deformation", "Enumeration", "The shape that is drawn", choices=DEFORMATIONS),
        Property("DeformationScale", "Float", "For the deformation 'By a factor'", default=1.0),
        Property("Kind", "String", "The analysis and its usual field", flags=HIDDEN),
        *view_settings.PROPERTIES,
    )
    _inherited = tuple(declared.name for declared in _properties)
    _answers: ModelResult | None = None

    @classmethod
    def _create(cls, doc: Any, name: str, values: Data) -> Self:
        """Offers the fields that the result has. Another kind of result starts a fresh view."""
        self = super()._create(doc, name, values)
        obj, data = self.object, self._record().data
        fields, modes = offered(data), mode_count(data)
        kind = f"{data['analysis']}: {fields[0]}"
        alike = obj.Kind == kind
        field = obj.Field if alike and obj.Field in fields else fields[0]
        obj.Field = fields
        obj.Field, obj.Kind = field, kind
        if not alike:
            obj.Deformation = DEFORMATIONS[0]
        if not modes:
            obj.setEditorMode("Mode", ["Hidden"])
        elif not (alike and first_mode(data) <= obj.Mode <= modes):
            obj.Mode = first_mode(data)
        return self

    def onDocumentRestored(self, obj: Any) -> None:
        """An older file's list of fields lacks the components."""
        super().onDocumentRestored(obj)
        field, fields = obj.Field, obj.getEnumerationsOfProperty("Field")
        if "Displacement" in fields and not COMPONENTS.keys() & set(fields):
            obj.Field = [*fields, *COMPONENTS]
            obj.Field = field
            obj.purgeTouched()

    def _result(self) -> ModelResult:
        """Kept, along with what it has built to find points."""
        if self._answers is None or self._answers._record is not self._record():
            self._answers = ModelResult(self._record())
        return self._answers

    def _view(self) -> View:
        obj, data = self.object, self._record().data
        view = View.of(data, obj.Field, obj.Mode, obj.Deformation, obj.DeformationScale)
        return replace(view, **view_settings.read(obj, data, view.field))


class ModelResult(StudyResult):
    """A result that also takes FreeCAD's objects for parts and its quantities in points."""

    def along(
        self, field: str, path: Any, part: Any = None, *, count: int = 101, mode: int | None = None
    ) -> profiles.Profile:
        """A field at `count` even steps along an edge, or along a line through some points."""
        route = profiles.along(path, count)
        return route.profile(self, field, route.part if part is None else part, mode)

    def around(
        self,
        field: str,
        fit: Any = None,
        position: Any = None,
        part: Any = None,
        *,
        count: int = 181,
        mode: int | None = None,
    ) -> profiles.Profile:
        """A field round a press fit from 0 to 360°, in the hub unless `part` is the shaft.

        The `position` runs along the fit from its start, and is its middle by default.
        """
        route = profiles.around(self._data, fit, position, count)
        return route.profile(self, field, route.part if part is None else part, mode)

    def _point(self, point: Any) -> np.ndarray:
        return np.array(to_vector(point, "mm", "The point"))

    def _part_numbers(self, part: Any) -> list[int]:
        if not isinstance(part, str):
            top = part[0] if isinstance(part, tuple | list) and part else part
            if not hasattr(top, "Document"):
                raise InputError(f"The part is {part!r}. Give the object, as for add_part.")
            part = to_instance(top.Document, part, "The part").key
        return super()._part_numbers(part)


class Study(Solvable):
    """Each method that adds an item returns it; `name` sets its label and its name in results."""

    _outcome = ModelResult
    _result_class = FieldMap
    _properties = (
        Property("ElementSize", "Length", "Largest element size; 0 lets Mash choose", "mm"),
        *SETTINGS.values(),
        Property("RequiredSafety", "Float", "Against yield, buckling or collapse; 0 for none"),
        Property("KeepSettings", "Bool", "What a call of solve leaves out stays as it is set here"),
    )

    def add_part(self, part: Any, material: Any = None) -> items.StudyPart:
        """Adds a part, or all parts of a container. Adding one again changes its material."""
        values = items.StudyPart._parse(self._doc, part, material)
        instance = values["References"]["part"][0].instance
        for known in features(self.object.Group, items.StudyPart):
            if not known.object.Problem and known._instance() == instance:
                known.edit(part, material)
                return known
        return self._insert(items.StudyPart, f"{instance.label} part", values)

    def fix(self, ref: Any, *, name: str | None = None) -> items.Fix:
        """Holds faces, edges or vertices still."""
        return self._add(items.Fix, name, ref)

    def displace(
        self, ref: Any, x: Any = None, y: Any = None, z: Any = None, *, name: str | None = None
    ) -> items.Displace:
        """Prescribes the given components of the motion and leaves the others free."""
        return self._add(items.Displace, name, ref, x, y, z)

    def slide(self, ref: Any, *, name: str | None = None) -> items.Slide:
        """Allows no motion normal to the faces: a symmetry plane or a frictionless bore."""
        return self._add(items.Slide, name, ref)

    def force(self, ref: Any, force: Any, *, name: str | None = None) -> items.Force:
        """A total force, spread evenly."""
        return self._add(items.Force, name, ref, force)

    def torque(self, ref: Any, torque: Any, *, name: str | None = None) -> items.Torque:
        """A pure couple; on a cylinder about its own axis, a uniform shear."""
        return self._add(items.Torque, name, ref, torque)

    def pressure(self, ref: Any, pressure: Any, *, name: str | None = None) -> items.Pressure:
        """A number, or a formula in x, y and z as text; a positive pressure pushes."""
        return self._add(items.Pressure, name, ref, pressure)

    def traction(self, ref: Any, traction: Any, *, name: str | None = None) -> items.Traction:
        """Force per area in global axes; each component a number, or a formula in x, y and z."""
        return self._add(items.Traction, name, ref, traction)

    def bearing(self, ref: Any, force: Any, *, name: str | None = None) -> items.Bearing:
        """A pin's total force on a cylinder, as a cosine of pressure over half of it."""
        return self._add(items.Bearing, name, ref, force)

    def remote_force(
        self, ref: Any, force: Any, point: Any, *, name: str | None = None
    ) -> items.RemoteForce:
        """A force that acts at a global `point`, carried to the faces with its moment."""
        return self._add(items.RemoteForce, name, ref, force, point)

    def gravity(
        self, acceleration: Any = (0, 0, -9810), *, name: str | None = None
    ) -> items.Gravity:
        """The weight of all parts under an acceleration in mm/s²."""
        return self._add(items.Gravity, name, acceleration)

    def spin(
        self,
        speed: Any,
        origin: Any = (0, 0, 0),
        axis: Any = (0, 0, 1),
        part: Any = None,
        *,
        name: str | None = None,
    ) -> items.Spin:
        """The centrifugal load on some parts or all; a bare `speed` is in rpm."""
        return self._add(items.Spin, name, speed, origin, axis, part)

    def heat(self, rise: Any, part: Any = None, *, name: str | None = None) -> items.Heat:
        """A rise of temperature in K, or a formula in x, y and z, for some parts or all."""
        return self._add(items.Heat, name, rise, part)

    def step(self, *, name: str | None = None) -> items.Step:
        """What is added after this acts in a later load step; what acts already stays on."""
        return self._add(items.Step, name)

    def refine(self, ref: Any, size: Any, *, name: str | None = None) -> items.Refine:
        """Sets the element size on faces, edges or vertices."""
        return self._add(items.Refine, name, ref, size)

    def bond(self, ref_a: Any, ref_b: Any, *, name: str | None = None) -> joints.Bond:
        """Glues faces together where they overlap."""
        return self._add(joints.Bond, name, ref_a, ref_b)

    def contact(
        self, ref_a: Any, ref_b: Any, friction: Any = 0.0, *, name: str | None = None
    ) -> joints.Contact:
        """Lets faces press on each other and part; the modelled gap or overlap counts."""
        return self._add(joints.Contact, name, ref_a, ref_b, friction)

    def press_fit(
        self,
        shaft_ref: Any,
        bore_ref: Any,
        interference: Any = None,
        friction: Any = 0.12,
        *,
        fit: str | None = None,
        at: str = "middle",
        shaft_form: Any = None,
        bore_form: Any = None,
        shaft_trace: Any = None,
        bore_trace: Any = None,
        trace_unit: str | None = None,
        max_order: int | None = None,
        shaft_taper: Any = 0,
        bore_taper: Any = 0,
        shaft_barrel: Any = 0,
        bore_barrel: Any = 0,
        smoothing_loss: Any = None,
        roughness: Any = None,
        assembly_clearance: Any = 0,
        required_torque: Any = 0,
        required_force: Any = 0,
        required_slip_safety: Any = 0,
        name: str | None = None,
    ) -> PressFit:
        """A shaft in a bore. `interference` (on the diameter) or `fit` replaces the overlap.

        A form is rows of order k, radial amplitude A and phase: A sin(k φ + phase), positive away
        from the axis. A trace, a file or an array, stands in its place. The verdict judges what
        is required at the loosest case of a `fit`. See docs/press-fit.md.
        """
        given = (interference, friction, fit, at, shaft_form, bore_form)
        traces = (shaft_trace, bore_trace, trace_unit, max_order)
        along = (shaft_taper, bore_taper, shaft_barrel, bore_barrel)
        losses = (smoothing_loss, roughness, assembly_clearance)
        required = (required_torque, required_force, required_slip_safety)
        rest = (*given, *traces, *along, *losses, *required)
        return self._add(PressFit, name, shaft_ref, bore_ref, *rest)

    def find_joints(self, gap: Any = 0.1) -> list[joint_finder.Proposal]:
        """Proposes a joint wherever parts touch, overlap or face each other within `gap`.

        Changes nothing, and leaves out faces that are joined already.
        """
        return joint_finder.find_joints(self, gap)

    def add_joints(self, proposals: Any = None, friction: Any = 0.0) -> list[joints.Joint]:
        """Adds these proposals, or all, as one undo step. `friction` is that of the contacts."""
        chosen = self.find_joints() if proposals is None else proposals
        return joint_finder.add_joints(self, chosen, friction)

    def solve(
        self,
        element_size: Any = None,
        *,
        analysis: str | None = None,
        modes: int | None = None,
        plastic: bool | None = None,
        large_displacement: bool | None = None,
        imperfection: Any = None,
        imperfection_mode: int | None = None,
        accuracy: Any = None,
        required_safety: Any = None,
    ) -> StudyResult:
        """Meshes and solves the model as it is now, then stores and annotates the result.

        `plastic` and `large_displacement` are off unless the analysis is a collapse, which
        yields where the materials have a yield strength. An `imperfection` is the amplitude of a
        buckling mode that the parts start with. With an `accuracy` such as 0.02 the mesh is
        refined until the hot-spot stress changes by less than that share.

        A size or a `required_safety` that is given holds for later calls too. The toolbar and
        `mash run` repeat the last call. Other arguments that are left out mean a linear static
        analysis, or ten modes; with the property `KeepSettings` they stay as they were, until
        another analysis is named.
        """
        self._doc.recompute()
        given = {
            "analysis": analysis,
            "modes": modes,
            "plastic": plastic,
            "large_displacement": large_displacement,
            "imperfection": imperfection,
            "imperfection_mode": imperfection_mode,
            "accuracy": accuracy,
        }
        given = self._completed({key: value for key, value in given.items() if value is not None})
        settings = {SETTINGS[key].name: value for key, value in checked(given).items()}
        if element_size is not None:
            settings["ElementSize"] = to_positive(element_size, "mm", "The element size")
        if required_safety is not None:
            settings["RequiredSafety"] = to_safety(required_safety, "The required safety")
        required = self._required(settings)
        inputs, job = study_inputs(self, settings) | required, study_job(self, settings)
        if required:
            require_strengths(job)
        record = Record("study", worker.run(Record("study", job)).data | required)
        with transaction(self._doc, f"Solve {self.object.Label}"):
            result = self._store(record, inputs)  # first, as it can fail
            self._write(settings)
        return result

    def _completed(self, given: Data) -> Data:
        """The settings, with a value for each that a call left out."""
        own = {key: self._read(declared.name) for key, declared in SETTINGS.items()}
        analysis = str(given.get("analysis", "")).lower()
        if self._read("KeepSettings") and analysis in ("", own["analysis"]):
            return own | given
        defaults = {key: declared.default for key, declared in SETTINGS.items()}
        if analysis == "collapse":
            defaults["plastic"] = any(m["yield_strength"] for m in part_materials(self))
            defaults["large_displacement"] = True
        return defaults | given

    def _arguments(self) -> Data:
        values = {key: self._read(declared.name) for key, declared in SETTINGS.items()}
        switches = ("plastic", "large_displacement")
        kept = (
            switches if values["analysis"] == "collapse" and any(map(values.get, switches)) else ()
        )
        return {
            k: value for k, value in values.items() if k in kept or value != SETTINGS[k].default
        }

    def _inputs(self) -> Data:
        return study_inputs(self, {}) | self._required({})

    def _required(self, settings: Data) -> Data:
        """What the verdicts need beyond the solution; empty where nothing is required."""
        stated = settings.get("RequiredSafety", self._read("RequiredSafety"))
        safety = to_safety(stated, f"The required safety of {self.object.Label}")
        return {"required_safety": safety} if safety else {}

    def _add(self, kind: type[ItemType], name: str | None, *arguments: Any) -> ItemType:
        doc, name = self._doc, to_name(name, kind.__name__)
        try:
            values = kind._parse(doc, *arguments)
        except InputError as error:
            raise InputError(f"{self.object.Label}: {error}") from None
        return self._insert(kind, name, values)

    def _insert(self, kind: type[ItemType], label: str, values: Data) -> ItemType:
        with transaction(self._doc, f"Add {label}"):
            item = kind._create(self._doc, label, values)
            self.object.addObject(item.object)
        return item


def make_study(doc: Any, name: str = "Study", *, required_safety: Any = 0) -> Study:
    """Adds an empty study to the document."""
    require_document(doc)
    name = to_name(name, "Study")
    values = {"RequiredSafety": to_safety(required_safety, "The required safety")}
    with transaction(doc, "Add study"):
        return Study._create(doc, name, values)
