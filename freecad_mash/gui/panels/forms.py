"""One declaration for each kind of object that users make. `commands` puts them on the toolbar."""

from __future__ import annotations

from typing import Any

from ...document.references import ELEMENTS
from ...document.studies import items, joints
from ...preferences import preference
from ..qt import QT_TRANSLATE_NOOP, translate
from ..selection import PARTS
from . import (
    chain_forms,
    defaults,
    parameter_form,
    patch_forms,
    press_fit_form,
    production_form,
    spin_form,
    study_form,
)
from .fields import Either, Field, Quantity, Text, Together, Vector
from .material_fields import MaterialField
from .panel import Form, PartPanel
from .picking import Picker


def _faces() -> Field:
    return Picker("ref", translate("Mash", "Faces"))


def _geometry() -> Field:
    return Picker("ref", translate("Mash", "Faces, edges or vertices"), ELEMENTS)


def _sides() -> list[Field]:
    return [
        Picker("a", translate("Mash", "One side")),
        Picker("b", translate("Mash", "Other side")),
    ]


def _friction(default: float) -> Field:
    return Quantity(
        "Friction", translate("Mash", "Friction"), "", default=default, keyword="friction"
    )


def _varying(name: str, label: str, unit: str, default: float, example: str) -> Field:
    """One value, or a formula in its place."""
    formula = Text("Formula", f"{label}, {unit}")
    formula.widget.setPlaceholderText(example)
    formula.widget.setToolTip(translate("Mash", "x, y and z are global coordinates in mm."))
    cases: dict[str, tuple[str, list[Field]]] = {
        "uniform": (translate("Mash", "Uniform"), [Quantity(name, label, unit, default=default)]),
        "formula": (translate("Mash", "Formula in x, y, z (mm)"), [formula]),
    }
    return Either(
        "Spread",
        translate("Mash", "Spread"),
        cases,
        lambda feature: "formula" if feature._read("Formula").strip() else "uniform",
    )


class _Formulas(Together):
    """A traction's components, each a formula or a number in MPa."""

    def __init__(self) -> None:
        label = translate("Mash", "Global {axis}, MPa")
        super().__init__(*(Text(f"Formula{a}", label.format(axis=a), "0") for a in "XYZ"))
        for child in self.children:
            child.widget.setToolTip(translate("Mash", "x, y and z are global coordinates in mm."))

    def load(self, feature: Any) -> None:
        for child, component in zip(self.children, feature._components(), strict=True):
            child.set(component if isinstance(component, str) else f"{component:.12g}")


def _traction() -> list[Field]:
    cases: dict[str, tuple[str, list[Field]]] = {
        "uniform": (translate("Mash", "Uniform"), [Vector("Traction", "MPa", default=(1, 0, 0))]),
        "formula": (translate("Mash", "Formula in x, y, z (mm)"), [_Formulas()]),
    }

    def case_of(feature: items.Traction) -> str:
        return "formula" if str in map(type, feature._components()) else "uniform"

    return [_faces(), Either("Spread", translate("Mash", "Spread"), cases, case_of)]


def _displace() -> list[Field]:
    label = translate("Mash", "Global {axis}")
    motions = [
        Quantity(axis, label.format(axis=axis), "mm", switch=f"Hold{axis}", keyword=axis.lower())
        for axis in "XYZ"
    ]
    return [_geometry(), *motions]


FORMS = (
    study_form.FORM,
    Form(
        "Part",
        items.StudyPart,
        QT_TRANSLATE_NOOP("Mash_Part", "Part and material"),
        QT_TRANSLATE_NOOP("Mash_Part", "Select solids, or containers of them, to give a material."),
        "study.add_part",
        lambda: [Picker("part", translate("Mash", "Parts"), PARTS), MaterialField()],
        PartPanel,
    ),
    Form(
        "Fix",
        items.Fix,
        QT_TRANSLATE_NOOP("Mash_Fix", "Fix"),
        QT_TRANSLATE_NOOP("Mash_Fix", "Select faces, edges or vertices to hold still."),
        "study.fix",
        lambda: [_geometry()],
    ),
    Form(
        "Displace",
        items.Displace,
        QT_TRANSLATE_NOOP("Mash_Displace", "Displace"),
        QT_TRANSLATE_NOOP(
            "Mash_Displace",
            "Select faces, edges or vertices to move or hold along some axes; the rest stay free.",
        ),
        "study.displace",
        _displace,
    ),
    Form(
        "Slide",
        items.Slide,
        QT_TRANSLATE_NOOP("Mash_Slide", "Slide"),
        QT_TRANSLATE_NOOP(
            "Mash_Slide",
            "Select faces that may only slide along themselves: a symmetry plane or a seat.",
        ),
        "study.slide",
        lambda: [_faces()],
    ),
    Form(
        "Force",
        items.Force,
        QT_TRANSLATE_NOOP("Mash_Force", "Force"),
        QT_TRANSLATE_NOOP(
            "Mash_Force", "Select faces, edges or vertices to spread a total force over."
        ),
        "study.force",
        lambda: [_geometry(), Vector("Force", "N", default=defaults.force)],
    ),
    Form(
        "Torque",
        items.Torque,
        QT_TRANSLATE_NOOP("Mash_Torque", "Torque"),
        QT_TRANSLATE_NOOP("Mash_Torque", "Select faces or edges to spread a total torque over."),
        "study.torque",
        lambda: [
            Picker("ref", translate("Mash", "Faces or edges"), items.Torque._families),
            Vector("Torque", "N*mm", "N*m", defaults.torque),
        ],
    ),
    Form(
        "Pressure",
        items.Pressure,
        QT_TRANSLATE_NOOP("Mash_Pressure", "Pressure"),
        QT_TRANSLATE_NOOP("Mash_Pressure", "Select faces to press on; a negative pressure pulls."),
        "study.pressure",
        lambda: [
            _faces(),
            _varying("Pressure", translate("Mash", "Pressure"), "MPa", 1, "2 * (1 - z / 100)"),
        ],
    ),
    Form(
        "Traction",
        items.Traction,
        QT_TRANSLATE_NOOP("Mash_Traction", "Traction"),
        QT_TRANSLATE_NOOP(
            "Mash_Traction", "Select faces to load with a force per area, such as friction."
        ),
        "study.traction",
        _traction,
    ),
    Form(
        "Bearing",
        items.Bearing,
        QT_TRANSLATE_NOOP("Mash_Bearing", "Bearing load"),
        QT_TRANSLATE_NOOP(
            "Mash_Bearing",
            "Select a bore or a journal. A force across its axis bears on one half, like a pin.",
        ),
        "study.bearing",
        lambda: [_faces(), Vector("Force", "N", default=defaults.bearing_force)],
    ),
    Form(
        "RemoteForce",
        items.RemoteForce,
        QT_TRANSLATE_NOOP("Mash_RemoteForce", "Remote force"),
        QT_TRANSLATE_NOOP(
            "Mash_RemoteForce",
            "Select faces or edges that carry a force which acts at a global point, as on a lever.",
        ),
        "study.remote_force",
        lambda: [
            Picker("ref", translate("Mash", "Faces or edges"), items.RemoteForce._families),
            Vector("Force", "N", "", defaults.force, translate("Mash", "Force {axis}")),
            Vector("Point", "mm", "", defaults.middle, translate("Mash", "Point {axis}")),
        ],
    ),
    Form(
        "Gravity",
        items.Gravity,
        QT_TRANSLATE_NOOP("Mash_Gravity", "Gravity"),
        QT_TRANSLATE_NOOP(
            "Mash_Gravity", "Loads all parts of a study with their weight; select nothing."
        ),
        "study.gravity",
        lambda: [Vector("Acceleration", "mm/s^2", "m/s^2", (0, 0, -9810))],
    ),
    spin_form.FORM,
    Form(
        "Heat",
        items.Heat,
        QT_TRANSLATE_NOOP("Mash_Heat", "Heat"),
        QT_TRANSLATE_NOOP(
            "Mash_Heat", "Select parts to warm, or nothing for all; a negative rise cools."
        ),
        "study.heat",
        lambda: [
            _varying("Rise", translate("Mash", "Temperature rise"), "K", 50, "20 + 0.5 * x"),
            Picker("parts", translate("Mash", "Parts; none means all"), PARTS, optional=True),
        ],
    ),
    Form(
        "Step",
        items.Step,
        QT_TRANSLATE_NOOP("Mash_Step", "Load step"),
        QT_TRANSLATE_NOOP(
            "Mash_Step",
            "What you add after this acts in a later step, and what acts already stays on. "
            "With friction, the order matters.",
        ),
        "study.step",
        list,
    ),
    Form(
        "Refine",
        items.Refine,
        QT_TRANSLATE_NOOP("Mash_Refine", "Refine"),
        QT_TRANSLATE_NOOP("Mash_Refine", "Select faces, edges or vertices to mesh more finely."),
        "study.refine",
        lambda: [
            _geometry(),
            Quantity(
                "Size", translate("Mash", "Element size"), "mm", default=defaults.element_size
            ),
        ],
    ),
    press_fit_form.FORM,
    production_form.FORM,
    *patch_forms.FORMS,
    Form(
        "Contact",
        joints.Contact,
        QT_TRANSLATE_NOOP("Mash_Contact", "Contact"),
        QT_TRANSLATE_NOOP(
            "Mash_Contact", "Select faces of two parts that press on each other and may part."
        ),
        "study.contact",
        lambda: [*_sides(), _friction(preference("ContactFriction"))],
    ),
    Form(
        "Bond",
        joints.Bond,
        QT_TRANSLATE_NOOP("Mash_Bond", "Bond"),
        QT_TRANSLATE_NOOP("Mash_Bond", "Select touching faces of two parts to glue together."),
        "study.bond",
        _sides,
    ),
    *chain_forms.FORMS,
    parameter_form.FORM,
)


def form_of(feature: object) -> Form | None:
    return next((form for form in FORMS if type(feature) is form.feature), None)
