"""The press fit's panel: its fields, the instant estimate, and the choice of an ISO fit."""

from __future__ import annotations

from ast import literal_eval
from typing import Any

from ...document.instances import Instance
from ...document.materials import NAMED, Material, own_material
from ...document.references import Element
from ...document.studies import press_fit_plane as plane
from ...document.studies.press_fit import PressFit, describe_fit, parse_fit
from ...errors import InputError, MashError
from ...jobs.record import Data
from ...preferences import preference
from ...solvers.fits.seat import Seat
from ...wording import number
from ..qt import QT_TRANSLATE_NOOP, QtCore, QtGui, form_layout, paragraph, translate
from . import defaults, press_fit_fields
from .fields import Choice, Either, Field, Quantity, Text
from .panel import Form, ItemPanel
from .picking import Picker
from .press_fit_estimate import Estimate

_PAUSE = 60  # ms after a key, before the estimate follows


def _press_fit() -> list[Field]:
    cases = {
        "middle": translate("Mash", "Middle of the band"),
        "tightest": translate("Mash", "Tightest"),
        "loosest": translate("Mash", "Loosest"),
    }
    iso = [
        Text("Fit", translate("Mash", "Fit"), preference("Fit"), keyword="fit"),
        Choice("At", translate("Mash", "Solve at"), cases, keyword="at"),
    ]
    stated = Quantity(
        "Interference",
        translate("Mash", "On the diameter"),
        "mm",
        "µm",
        default=defaults.interference,
        keyword="interference",
    )
    sources: dict[str, tuple[str, list[Field]]] = {
        "ISO fit": (translate("Mash", "ISO 286 fit"), iso),
        "Interference": (translate("Mash", "A value"), [stated]),
        "Modelled overlap": (translate("Mash", "As modelled"), []),
    }
    label = translate("Mash", "Interference")
    return [
        Picker("a", translate("Mash", "Shaft or bore")),
        Picker("b", translate("Mash", "The face that it meets")),
        Either("Source", label, sources, default=defaults.interference_source),
        Quantity(
            "Friction",
            translate("Mash", "Friction"),
            "",
            default=preference("FitFriction"),
            keyword="friction",
        ),
        press_fit_fields.form_errors(),
        press_fit_fields.finish(),
        press_fit_fields.Folded(
            "Required",
            translate("Mash", "Required to hold"),
            _Needed(
                "RequiredTorque",
                translate("Mash", "Torque"),
                "N*mm",
                "N*m",
                keyword="required_torque",
            ),
            _Needed(
                "RequiredForce",
                translate("Mash", "Axial force"),
                "N",
                "kN",
                keyword="required_force",
            ),
            _Needed(
                "RequiredSlipSafety",
                translate("Mash", "Slip safety"),
                "",
                keyword="required_slip_safety",
            ),
        ),
    ]


class _Needed(Quantity):
    """Left out of the call while it is zero."""

    def arguments(self) -> list[str]:
        return super().arguments() if self.get() else []


class _Chooser:
    """Lists the ISO fits that hold the typed loads. It adds nothing to the call."""

    def __init__(self) -> None:
        bases = {"hole": translate("Mash", "Hole"), "shaft": translate("Mash", "Shaft")}
        self.section = press_fit_fields.Folded(
            "ChooseFit",
            translate("Mash", "Propose ISO fits"),
            Quantity("HeldTorque", translate("Mash", "Torque"), "N*mm", "N*m"),
            Quantity("HeldThrust", translate("Mash", "Thrust"), "N", "kN"),
            Quantity("SlipSafety", translate("Mash", "Safety"), "", suggestion=1.5),
            Choice("Basis", translate("Mash", "Basis"), bases),
        )
        self.list, self._note = QtGui.QTreeWidget(), paragraph()
        self.list.setObjectName("Proposals")
        self._note.setObjectName("ProposalNote")
        self.list.setRootIsDecorated(False)
        self.list.setFixedHeight(7 * self.list.fontMetrics().height())
        header = [translate("Mash", "Fit"), translate("Mash", "Slip"), translate("Mash", "Yield")]
        self.list.setHeaderLabels([*header, translate("Mash", "+K")])
        self.list.header().setMinimumSectionSize(20)
        self.list.header().setSectionResizeMode(QtGui.QHeaderView.ResizeToContents)

    def add_to(self, layout: Any) -> None:
        self.section.add_to(layout)
        self.section.rows.addRow(self.list)
        self.section.rows.addRow(self._note)

    def say(self, text: str) -> None:
        self.list.clear()
        self.list.hide()
        self._note.setText(text)

    def show(self, fit: Data, seat: Seat) -> None:
        if not self.section.widget.isChecked():
            return
        try:
            found = plane.proposals(fit, seat, *(field.get() for field in self.section.children))
        except MashError as error:
            self.say(str(error))
            return
        if not found:
            self.say(
                translate("Mash", "No ISO fit holds that without yielding. Lengthen the seat.")
            )
            return
        self._note.setText(translate("Mash", "Least safeties, and heating. Click a fit to use it."))
        self.list.clear()
        for one in found:
            figures = (one[key] for key in ("slip_safety", "yield_safety", "heating"))
            cells = [one["fit"], *(number(value, 3) if value else "–" for value in figures)]
            self.list.addTopLevelItem(QtGui.QTreeWidgetItem(cells))
        self.list.show()


class PressFitPanel(ItemPanel):
    """Follows every edit with the plane solution of what OK would make."""

    def build(self) -> None:
        super().build()
        self._named = {field.name: field for top in self.fields for field in top.walk()}
        self._estimate, self._chooser = Estimate(), _Chooser()
        self._measured: dict[tuple[tuple[Element, ...], ...], plane.Measured] = {}
        row = self.rows.getWidgetPosition(self._named["Friction"].widget)[0]
        self.rows.removeWidget(self._missing.widget)
        self.rows.insertRow(row + 1, self._missing.widget)  # in sight before OK is pressed
        self.rows.insertRow(row + 2, self._estimate.widget)
        holder = QtGui.QWidget()
        self._chooser.add_to(form_layout(holder))
        self.rows.insertRow(self.rows.rowCount() - 1, holder)
        self._chooser.list.itemClicked.connect(lambda item, _: self._use(item.text(0)))
        self._timer = QtCore.QTimer(self.form)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._refresh)
        self._chooser.section.widget.toggled.connect(self._soon)
        self._watch(self.form)

    def closed(self) -> None:
        self._timer.stop()
        super().closed()

    def _ask_for_materials(self) -> None:
        super()._ask_for_materials()
        self._watch(self._missing.widget)
        self._soon()

    def _watch(self, parent: Any) -> None:
        for box in parent.findChildren(QtGui.QComboBox):
            box.currentIndexChanged.connect(self._soon)
        for line in parent.findChildren(QtGui.QLineEdit):
            line.textChanged.connect(self._soon)

    def _soon(self, *_: object) -> None:
        self._timer.start(_PAUSE)

    def _use(self, name: str) -> None:
        self._named["Source"].set("ISO fit")
        self._named["Fit"].set(name)

    def _refresh(self) -> None:
        focus = QtGui.QApplication.focusWidget()
        with self.reporting():
            try:
                found = self._seat()
                self._estimate.show(*found)
                self._chooser.show(*found)
            except MashError as error:
                self._estimate.say(str(error))
                self._chooser.say("")
        if focus and not focus.hasFocus():  # a field that cannot be read asks for it
            focus.setFocus()

    def _seat(self) -> tuple[Data, Seat]:
        a, b = (field for field in self.fields if isinstance(field, Picker))
        if not (a.elements and b.elements):
            raise InputError("")
        written = (text for field in self.fields[2:] for text in field.arguments())
        given = {key: _value(text) for key, text in (each.split("=", 1) for each in written)}
        fit = describe_fit(a.get(), b.get(), parse_fit(**given))
        sides = plane.shaft_and_bore(fit, a.elements, b.elements)
        picked = tuple(tuple(side) for side in sides)
        if picked not in self._measured:
            self._measured[picked] = plane.measure(fit, *sides)
        materials = (self._material(side[0].instance) for side in sides)
        return fit, plane.seat_of(fit, self._measured[picked], *materials)

    def _material(self, part: Instance) -> Material:
        """As chosen in the panel for a new part, or else as in the study."""
        study = self._study()
        if box := self._missing.widget.findChild(QtGui.QComboBox, f"Material of {part.key}"):
            material = NAMED.get(box.itemData(box.currentIndex())) or own_material(part)
        else:
            material = plane.material_in(study.object.Group if study else [], part)
        if not material:
            raise InputError(translate("Mash", "{part} has no material.").format(part=part.label))
        return material


def _value(source: str) -> Any:
    try:
        return literal_eval(source)
    except ValueError:  # such as nan
        raise InputError(translate("Mash", "Type finite numbers.")) from None


FORM = Form(
    "PressFit",
    PressFit,
    QT_TRANSLATE_NOOP("Mash_PressFit", "Press fit"),
    QT_TRANSLATE_NOOP(
        "Mash_PressFit",
        "Select a shaft's seat and the bore that it sits in. Space hides a part in the way.",
    ),
    "study.press_fit",
    _press_fit,
    PressFitPanel,
)
