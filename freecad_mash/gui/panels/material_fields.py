"""Fields for materials: one part's in full, and a name for each part that a study lacks."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from ...document.base import features
from ...document.instances import Instance
from ...document.materials import NAMED, Material, own_material
from ...document.references import Element
from ...document.studies.items import OWN_MATERIAL, StudyPart, solids_of
from ...errors import InputError
from ..macro import literal
from ..qt import QtGui, form_layout, paragraph, translate
from . import defaults
from .fields import Choice, Quantity

_CUSTOM = "custom"


def _own(parts: Iterable[Instance]) -> Material | None:
    """The first part's own material, if every part has one."""
    with suppress(InputError):
        found = [own_material(leaf) for part in parts for leaf in solids_of(part)]
        return found[0] if found and all(found) else None
    return None


def _names(own: bool) -> dict[str, str]:
    first = {OWN_MATERIAL: translate("Mash", "The part's own")} if own else {}
    return first | {name: translate("Mash", name.capitalize()) for name in NAMED}


def _argument(name: str) -> str:
    return literal(None if name == OWN_MATERIAL else name)


class _Expansion(Quantity):
    """Typed in µm/m/K; a material has it in 1/K."""

    def get(self) -> float | None:
        value = super().get()
        return value and 1e-6 * value

    def set(self, value: float | None) -> None:
        super().set(value and 1e6 * value)


class MaterialField(Choice):
    """A material's name and its values; typing a value makes it a custom one."""

    def __init__(self) -> None:
        options = _names(own=True) | {_CUSTOM: translate("Mash", "Custom")}
        super().__init__("Material", translate("Mash", "Material"), options)
        self._own: Material | None = None
        self._values = {
            "youngs_modulus": Quantity(
                "YoungsModulus", translate("Mash", "Young's modulus"), "MPa", "GPa"
            ),
            "poisson_ratio": Quantity("PoissonRatio", translate("Mash", "Poisson's ratio"), ""),
            "yield_strength": Quantity(
                "YieldStrength", translate("Mash", "Yield strength"), "MPa", switch="HasYield"
            ),
            "hardening": Quantity(
                "Hardening", translate("Mash", "Hardening"), "MPa", switch="HasHardening"
            ),
            "density": Quantity(
                "Density", translate("Mash", "Density"), "kg/m^3", switch="HasDensity"
            ),
            "expansion": _Expansion(
                "Expansion", translate("Mash", "Expansion"), "um/m/K", switch="ExpansionKnown"
            ),
        }
        self._values["hardening"].widget.setToolTip(
            translate("Mash", "The slope of stress against plastic strain")
        )
        self.children = list(self._values.values())
        self.on_change(self._show_named)
        for field in self._values.values():
            field.on_edit(lambda: self.set(_CUSTOM))

    def add_to(self, layout: Any) -> None:
        super().add_to(layout)
        for field in self.children:
            field.add_to(layout)

    def start(self, picked: list[Element]) -> None:
        self._own = _own(element.instance for element in picked)
        self.set(OWN_MATERIAL if self._own else defaults.material())
        self._show_named()

    def load(self, feature: Any) -> None:
        values = feature._material(solids_of(feature._instance())[0])
        name, material = values.pop("name"), Material(**values)
        changed_since = name in NAMED and not _alike(NAMED[name], material)
        self.set(_CUSTOM if changed_since else name)
        self._show(material)

    def source(self) -> str:
        if self.get() != _CUSTOM:
            return _argument(self.get())
        values = {key: field.get() for key, field in self._values.items()}
        given = (f"{key}={literal(value)}" for key, value in values.items() if value is not None)
        return f"mash.Material({', '.join(given)})"

    def _show_named(self) -> None:
        if material := self._own if self.get() == OWN_MATERIAL else NAMED.get(self.get()):
            self._show(material)

    def _show(self, material: Material) -> None:
        for key, field in self._values.items():
            field.set(getattr(material, key))
        self._values["hardening"].set(material.hardening or None)


def _alike(a: Material, b: Material) -> bool:
    return all(literal(getattr(a, key)) == literal(getattr(b, key)) for key in vars(a))


class MissingParts:
    """Asks for the material of each picked part that is not in the study yet."""

    def __init__(self) -> None:
        self.widget = QtGui.QWidget()
        self._layout = form_layout(self.widget)
        self._layout.addRow(paragraph(translate("Mash", "Materials of the new parts:")))
        self._choices: dict[Instance, Choice] = {}

    def update(self, study: Any, picked: Iterable[Element]) -> None:
        known = _parts_of(study)
        chosen = {part: choice.get() for part, choice in self._choices.items()}
        while self._layout.rowCount() > 1:
            self._layout.removeRow(1)
        self._choices = {}
        for part in dict.fromkeys(e.instance for e in picked if e.instance not in known):
            own = bool(_own([part]))
            choice = Choice(f"Material of {part.key}", part.label, _names(own))
            choice.set(chosen.get(part, OWN_MATERIAL if own else defaults.material()))
            choice.add_to(self._layout)
            self._choices[part] = choice
        self.widget.setVisible(bool(self._choices))

    def lines(self) -> list[str]:
        return [
            f"study.add_part({literal(Element(part, ''))}, {_argument(choice.get())})"
            for part, choice in self._choices.items()
        ]


def _parts_of(study: Any) -> set[Instance]:
    parts: set[Instance] = set()
    for item in features(study.object.Group if study else [], StudyPart):
        with suppress(InputError):  # a broken item holds no part
            parts.update(solids_of(item._instance()))
    return parts
