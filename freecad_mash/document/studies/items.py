"""What a study holds: parts, supports, loads and refinements."""

from __future__ import annotations

import json
import math
from dataclasses import asdict, replace
from typing import Any, ClassVar

from ...errors import InputError
from ...jobs.record import Data
from ..assembly import consumer
from ..base import READ_ONLY, Property, transaction
from ..instances import Instance
from ..materials import Material, own_material, stated_material
from ..quantities import to_field, to_number, to_positive, to_vector
from ..references import ELEMENTS, FACES, Element, Referring, to_elements, to_instance
from ..surfaces import describe_surface

OWN_MATERIAL = "the part's own"


class Item(Referring):
    """A member of a study.

    `_parse` turns the arguments of the study's method into property values, changing nothing.
    `_describe` turns the properties into the job's plain data; it checks them again, because
    the property editor can set anything.
    """

    _kind: ClassVar[str]

    @classmethod
    def _parse(cls, doc: Any, *args: Any, **kwargs: Any) -> Data:
        raise NotImplementedError

    def _describe(self) -> Data:
        return {}

    def edit(self, *args: Any, **kwargs: Any) -> None:
        """Replaces the definition; takes the arguments of the study's method that made it."""
        values = self._parse(self._doc, *args, **kwargs)
        with transaction(self._doc, f"Edit {self.object.Label}"):
            self._write(values)


class StudyPart(Item):
    """A part, or a container of parts, with its material."""

    _kind = "part"
    _properties = (
        Property("Material", "String", "Where the values came from", flags=READ_ONLY),
        Property("YoungsModulus", "Pressure", "Young's modulus", "MPa"),
        Property("PoissonRatio", "Float", "Poisson's ratio"),
        Property("Density", "Float", "Density in kg/m³; 0 if unknown", "kg/m^3"),
        Property("Expansion", "Float", "Thermal expansion in µm/m/K", "um/m/K"),
        Property("ExpansionKnown", "Bool", "Whether the expansion was given"),
        Property("YieldStrength", "Pressure", "Yield strength; 0 if unknown", "MPa"),
        Property("Hardening", "Pressure", "Slope of stress against plastic strain", "MPa"),
    )

    @classmethod
    def _parse(cls, doc: Any, part: Any, material: Any = None) -> Data:  # type: ignore[override]
        instance = to_instance(doc, part, "The part")
        doc.recompute()
        leaves = solids_of(instance)
        if material is None:
            name, (material, *_) = OWN_MATERIAL, map(_own, leaves)
        elif stated := stated_material(material):
            name, material = stated
        else:
            raise InputError(
                f"The material of {instance.label} is {material!r}. Give a name such as "
                '"steel" or a mash.Material.'
            )
        return {
            "References": {"part": [Element(instance, "")]},
            "Material": name,
            "YoungsModulus": material.youngs_modulus,
            "PoissonRatio": material.poisson_ratio,
            "Density": material.density or 0.0,
            "Expansion": 1e6 * (material.expansion or 0.0),
            "ExpansionKnown": material.expansion is not None,
            "YieldStrength": material.yield_strength or 0.0,
            "Hardening": material.hardening,
        }

    def _instance(self) -> Instance:
        return self._elements("part")[0].instance

    def _material(self, leaf: Instance) -> Data:
        """The part's own material as it is now, where FreeCAD has one; else the stored values."""
        name = self._read("Material")
        material = (
            _own(leaf) if name == OWN_MATERIAL and hasattr(leaf.source, "ShapeMaterial") else None
        )
        expands = self._read("ExpansionKnown") or self._read("Expansion")
        material = material or Material(
            self._read("YoungsModulus"),
            self._read("PoissonRatio"),
            self._read("Density") or None,
            1e-6 * self._read("Expansion") if expands else None,
            self._read("YieldStrength") or None,
            self._read("Hardening"),
        )
        return asdict(material) | {"name": name}


def solids_of(instance: Instance) -> list[Instance]:
    """The parts that an object stands for; in a container, the operands of others do not count."""
    leaves = [leaf for leaf in instance.leaves() if leaf == instance or not consumer(leaf)]
    if not leaves or leaves[0].shape.isNull() or not leaves[0].shape.Solids:
        raise InputError(
            f"{instance.label} has no solid. Choose a solid part, or close the shape with "
            "Part > Convert to solid."
        )
    return leaves


def _own(part: Instance) -> Material:
    if material := own_material(part):
        return material
    raise InputError(
        f"{part.label} has no material of its own with elastic constants. Name one, as in "
        f'add_part(part, "steel"), or assign one to the part in FreeCAD 1.0.'
    )


class OnGeometry(Item):
    """An item with one slot, `ref`."""

    _families: ClassVar[tuple[str, ...]] = ELEMENTS

    @classmethod
    def _parse(cls, doc: Any, ref: Any) -> Data:  # type: ignore[override]
        return cls._place(doc, ref)

    @classmethod
    def _place(cls, doc: Any, ref: Any) -> Data:
        return {"References": {"ref": to_elements(doc, ref, cls.__name__, cls._families)}}


class Fix(OnGeometry):
    _kind = "fix"


class Slide(OnGeometry):
    _kind = "slide"
    _families = FACES


class Displace(OnGeometry):
    _kind = "displace"
    _properties = tuple(
        declared
        for axis in "XYZ"
        for declared in (
            Property(f"Hold{axis}", "Bool", f"Whether the motion along {axis} is prescribed"),
            Property(axis, "Distance", f"The motion along global {axis}", "mm"),
        )
    )

    @classmethod
    def _parse(  # type: ignore[override]
        cls, doc: Any, ref: Any, x: Any = None, y: Any = None, z: Any = None
    ) -> Data:
        values = cls._place(doc, ref)
        for axis, value in zip("XYZ", cls._checked([x, y, z]), strict=True):
            values |= {f"Hold{axis}": value is not None, axis: value or 0.0}
        return values

    @staticmethod
    def _checked(motion: list[Any]) -> list[float | None]:
        if all(value is None for value in motion):
            raise InputError("The displacement holds no direction. Give at least one of x, y, z.")
        return [
            None if value is None else to_number(value, "mm", f"The displacement along {axis}")
            for axis, value in zip("xyz", motion, strict=True)
        ]

    def _describe(self) -> Data:
        motion = [self._read(axis) if self._read(f"Hold{axis}") else None for axis in "XYZ"]
        return {"value": self._checked(motion)}


class Valued(OnGeometry):
    """An item with one number or vector, in its first property."""

    @classmethod
    def _checked(cls, value: Any) -> Any:
        declared = cls._properties[0]
        read = to_vector if declared.type == "Vector" else to_number
        return read(value, declared.unit, f"The {declared.name.lower()}")

    @classmethod
    def _parse(cls, doc: Any, ref: Any, value: Any) -> Data:  # type: ignore[override]
        return {cls._properties[0].name: cls._checked(value)} | cls._place(doc, ref)

    def _describe(self) -> Data:
        return {"value": self._checked(self._read(self._properties[0].name))}


class Force(Valued):
    _kind = "force"
    _properties = (Property("Force", "Vector", "Total force in N, in global axes", "N"),)


class Torque(Valued):
    _kind = "torque"
    _families = ("Face", "Edge")
    _properties = (Property("Torque", "Vector", "Total couple in N·mm, in global axes", "N*mm"),)


class Bearing(Force):
    _kind = "bearing"
    _families = FACES

    @classmethod
    def _parse(cls, doc: Any, ref: Any, value: Any) -> Data:  # type: ignore[override]
        values = super()._parse(doc, ref, value)
        cls._axis(values["References"]["ref"])
        return values

    @staticmethod
    def _axis(faces: list[Element]) -> list[float]:
        surfaces = [describe_surface(face.shape, free_form=False) for face in faces]
        for face, surface in zip(faces, surfaces, strict=True):
            if (
                surface["kind"] != "cylinder"
                or math.dist(surface["axis"], surfaces[0]["axis"]) > 1e-6
            ):
                raise InputError(
                    f"A bearing load acts on parallel cylinders, which {face.label} is not among. "
                    "Use a force there."
                )
        return surfaces[0]["axis"]

    def _describe(self) -> Data:
        return super()._describe() | {"axis": self._axis(self._elements("ref"))}


class RemoteForce(Valued):
    _kind = "remote_force"
    _families = ("Face", "Edge")
    _properties = (*Force._properties, Property("Point", "Vector", "Where it acts, global", "mm"))

    @classmethod
    def _parse(cls, doc: Any, ref: Any, value: Any, point: Any) -> Data:  # type: ignore[override]
        return super()._parse(doc, ref, value) | {"Point": to_vector(point, "mm", "The point")}

    def _describe(self) -> Data:
        return super()._describe() | {"point": to_vector(self._read("Point"), "mm", "The point")}


class Varying(Item):
    """An item whose first property may give way to a formula."""

    _FORMULA = Property("Formula", "String", "In global x, y, z in mm; replaces the value if given")

    @classmethod
    def _field(cls, value: Any) -> Data:
        declared = cls._properties[0]
        field = to_field(value, declared.unit, f"The {declared.name.lower()}")
        is_formula = isinstance(field, str)
        return {declared.name: 0.0 if is_formula else field, "Formula": field if is_formula else ""}

    def _describe(self) -> Data:
        name = self._properties[0].name
        values = self._field(self._read("Formula").strip() or self._read(name))
        return {"value": values["Formula"] or values[name]}


class Pressure(Varying, OnGeometry):
    _kind = "pressure"
    _families = FACES
    _properties = (
        Property("Pressure", "Pressure", "Positive pushes on the face", "MPa"),
        Varying._FORMULA,
    )

    @classmethod
    def _parse(cls, doc: Any, ref: Any, value: Any) -> Data:  # type: ignore[override]
        return cls._field(value) | cls._place(doc, ref)


class Traction(OnGeometry):
    """Each component has a number, and a formula that replaces it."""

    _kind = "traction"
    _families = FACES
    _properties = (
        Property("Traction", "Vector", "Force per area in MPa, in global axes", "MPa"),
        *(replace(Varying._FORMULA, name=f"Formula{axis}") for axis in "XYZ"),
    )

    @classmethod
    def _parse(cls, doc: Any, ref: Any, value: Any) -> Data:  # type: ignore[override]
        fields = to_vector(value, "MPa", "The traction", to_field)
        values: Data = {"Traction": [0.0 if isinstance(f, str) else f for f in fields]}
        for axis, field in zip("XYZ", fields, strict=True):
            values[f"Formula{axis}"] = field if isinstance(field, str) else ""
        return values | cls._place(doc, ref)

    def _components(self) -> list[float | str]:
        numbers = zip("XYZ", self._read("Traction"), strict=True)
        return [self._read(f"Formula{axis}").strip() or number for axis, number in numbers]

    def _describe(self) -> Data:
        return {"value": to_vector(self._components(), "MPa", "The traction", to_field)}


class Gravity(Valued):
    _kind = "gravity"
    _properties = (Property("Acceleration", "Vector", "In mm/s², in global axes", "mm/s^2"),)

    @classmethod
    def _parse(cls, doc: Any, acceleration: Any) -> Data:  # type: ignore[override]
        return {"Acceleration": cls._checked(acceleration)}


class Spin(Item):
    """Acts on the slot `parts`, or on all parts. An edit that names none keeps them."""

    _kind = "spin"
    _properties = (
        Property("Speed", "Float", "In revolutions a minute", "rpm"),
        Property("Origin", "Vector", "A global point on the axis", "mm"),
        Property("Axis", "Vector", "The global direction of the axis"),
    )

    @classmethod
    def _parse(  # type: ignore[override]
        cls, doc: Any, speed: Any, origin: Any = (0, 0, 0), axis: Any = (0, 0, 1), part: Any = None
    ) -> Data:
        direction = to_vector(axis, "", "The axis of the spin")
        if not (length := math.hypot(*direction)):
            raise InputError("The axis of the spin has no direction. Give one such as (0, 0, 1).")
        return {
            "Speed": to_number(speed, "rpm", "The speed"),
            "Origin": to_vector(origin, "mm", "The origin of the spin"),
            "Axis": [component / length for component in direction],
        } | ({} if part is None else _some_parts(doc, part, "The spinning part"))

    def _parts(self) -> list[Element]:
        """Those that were named; none means all."""
        named = "parts" in json.loads(self._read("References"))["slots"]
        return self._elements("parts") if named else []

    def _describe(self) -> Data:
        speed, origin, axis = self._parse(
            None, *map(self._read, ("Speed", "Origin", "Axis"))
        ).values()
        return {"value": speed, "origin": origin, "axis": axis}


class Heat(Varying):
    """The slot `parts` is empty for all parts."""

    _kind = "heat"
    _properties = (Property("Rise", "Float", "Of the temperature, in K", "K"), Varying._FORMULA)

    @classmethod
    def _parse(cls, doc: Any, rise: Any, part: Any = None) -> Data:  # type: ignore[override]
        return cls._field(rise) | _some_parts(doc, part, "The heated part")


def _some_parts(doc: Any, part: Any, what: str) -> Data:
    several = [] if part is None else part if isinstance(part, list) else [part]
    return {"References": {"parts": [Element(to_instance(doc, p, what), "") for p in several]}}


class Omission(Item):
    """What an import could not carry over, as its `Problem` says. It blocks the solve."""

    def execute(self, obj: Any) -> None:
        """Only deleting it ends the problem."""


class Step(Item):
    """Parts the study's items into load steps, by their order in the tree."""

    _kind = "step"

    @classmethod
    def _parse(cls, doc: Any) -> Data:  # type: ignore[override]
        return {}


class Refine(Valued):
    _kind = "refine"
    _properties = (Property("Size", "Length", "Element size here", "mm"),)

    @classmethod
    def _checked(cls, value: Any) -> float:
        return to_positive(value, "mm", "The element size of a refinement")
