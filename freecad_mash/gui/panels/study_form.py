"""The study's form: the analysis, and those of its settings that apply."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from ...document.base import features
from ...document.quantities import to_positive
from ...document.studies.job import part_materials
from ...document.studies.joints import Contact
from ...document.studies.press_fit import PressFit
from ...document.studies.settings import SETTINGS, checked, to_safety
from ...document.studies.study import Study
from ...errors import InputError
from ...jobs.record import Data
from .. import macro
from ..qt import QT_TRANSLATE_NOOP, QtGui, form_layout, paragraph, translate
from .fields import Choice, Field, Quantity, Switch
from .panel import Form, Panel


def _analyses() -> dict[str, tuple[str, str]]:
    """Each one's name, and what it finds."""
    return {
        "static": (
            translate("Mash", "Static"),
            translate("Mash", "Stress, displacement and contact under the loads."),
        ),
        "modal": (
            translate("Mash", "Natural frequencies"),
            translate("Mash", "The lowest frequencies and their shapes. Needs densities."),
        ),
        "buckling": (
            translate("Mash", "Buckling"),
            translate("Mash", "The multiples of the loads at which perfect, elastic parts buckle."),
        ),
        "collapse": (
            translate("Mash", "Collapse"),
            translate("Mash", "Raises all loads together until the parts carry no more."),
        ),
    }


def _fields() -> list[Field]:
    names = {key: name for key, (name, _) in _analyses().items()}
    return [
        Choice("Analysis", translate("Mash", "Analysis"), names),
        Quantity("Modes", translate("Mash", "Number of modes"), "", default=10),
        Switch("Plastic", translate("Mash", "Plasticity")),
        Switch("LargeDisplacement", translate("Mash", "Large displacements")),
        Quantity(
            "Imperfection",
            translate("Mash", "Imperfection"),
            "mm",
            switch="HasImperfection",
            suggestion=0.1,
        ),
        Quantity("ImperfectionMode", translate("Mash", "From buckling mode"), "", default=1),
        Quantity("ElementSize", translate("Mash", "Element size"), "mm", switch="HasElementSize"),
        Quantity(
            "Accuracy",
            translate("Mash", "Refine to an accuracy of"),
            "",
            switch="HasAccuracy",
            suggestion=0.02,
        ),
        Quantity(
            "RequiredSafety",
            translate("Mash", "Required safety"),
            "",
            switch="HasRequiredSafety",
            suggestion=1.5,
        ),
    ]


class _StudyPanel(Panel):
    """A study's fields are properties. One that is not shown goes back to its default."""

    def build(self) -> None:
        self._named: dict[str, Any] = {field.name: field for field in self.fields}
        self._purpose = paragraph()
        self._holders = {}
        column = QtGui.QVBoxLayout()  # a form would keep the spacing of its hidden rows
        for field in (*self.fields, self.label):
            holder = self._holders[field.name] = QtGui.QWidget()
            field.add_to(form_layout(holder))
            column.addWidget(holder)
        column.insertWidget(1, self._purpose)
        self.rows.addRow(column)

    def show(self) -> None:
        super().show()
        self._named["Analysis"].on_change(self._suit_analysis)
        for name in ("Plastic", "LargeDisplacement", "Imperfection"):
            self._named[name].on_edit(self._show_what_applies)
        self._show_what_applies()

    def creating(self) -> list[str]:
        name = macro.literal(self.label.get() or "Study")
        return [f"study = {self.declared.call}(doc, {name})", *self.editing("study")]

    def editing(self, handle: str) -> list[str]:
        values = {SETTINGS[key].name: value for key, value in self._settings().items()}
        size = self._named["ElementSize"].get()
        values["ElementSize"] = 0 if size is None else to_positive(size, "mm", "The element size")
        safety = self._named["RequiredSafety"].get() or 0
        values["RequiredSafety"] = to_safety(safety, "The required safety")
        before = dict.fromkeys(values, 0) | {p.name: p.default for p in SETTINGS.values()}
        if self.feature:
            before = {name: self.feature._read(name) for name in values}
        changed = {name: value for name, value in values.items() if value != before[name]}
        return [f"{handle}.object.{name} = {macro.literal(v)}" for name, v in changed.items()]

    def _applying(self) -> dict[str, bool]:
        analysis = self._named["Analysis"].get()
        has_modes = analysis in ("modal", "buckling")
        large = not has_modes and self._named["LargeDisplacement"].get()
        return {
            "RequiredSafety": analysis != "modal",
            "Modes": has_modes,
            "Plastic": not has_modes,
            "LargeDisplacement": not has_modes,
            "Imperfection": large,
            "ImperfectionMode": large and self._named["Imperfection"].given,
            "Accuracy": analysis == "static" and not (large or self._named["Plastic"].get()),
        }

    def _show_what_applies(self) -> None:
        self._purpose.setText(_analyses()[self._named["Analysis"].get()][1])
        for name, applies in self._applying().items():
            self._holders[name].setVisible(applies)

    def _suit_analysis(self) -> None:
        """The switches start as `solve` would set them."""
        collapse = self._named["Analysis"].get() == "collapse"
        self._named["LargeDisplacement"].set(collapse)
        self._named["Plastic"].set(collapse and self._may_yield())
        self._show_what_applies()

    def _may_yield(self) -> bool:
        with suppress(InputError):  # it has no parts yet
            if self.feature:
                return any(material["yield_strength"] for material in part_materials(self.feature))
        return True

    def _settings(self) -> Data:
        applying, given = self._applying(), {}
        for key, declared in SETTINGS.items():
            value = self._named[declared.name].get() if applying.get(declared.name, True) else None
            given[key] = declared.default if value is None else value
        settings = checked(given)
        members = self.feature.object.Group if self.feature else []
        contacts = features(members, Contact) + features(members, PressFit)
        if contacts and (given["analysis"] in ("buckling", "collapse") or given["imperfection"]):
            message = translate(
                "Mash",
                "Buckling, collapse and imperfections are not solved with contact ({joint}). "
                "Bond the parts, or choose a static analysis.",
            )
            raise InputError(message.format(joint=contacts[0].object.Label))
        return settings


FORM = Form(
    "Study",
    Study,
    QT_TRANSLATE_NOOP("Mash_Study", "Study"),
    QT_TRANSLATE_NOOP(
        "Mash_Study",
        "A study holds parts, supports, loads and joints. Add one for each load case or analysis.",
    ),
    "mash.make_study",
    _fields,
    _StudyPanel,
)
