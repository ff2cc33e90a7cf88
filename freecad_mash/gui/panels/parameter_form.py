"""The panel of a parametric chain: what is measured, and the tolerances on parameters."""

from __future__ import annotations

from typing import Any

from ...document.base import features
from ...document.chains.parameter_chain import ParameterChain
from ...document.chains.parameters import Parameter, parameters_of
from ...document.references import ELEMENTS
from ...errors import InputError
from ...wording import number
from .. import macro
from ..qt import QT_TRANSLATE_NOOP, Qt, QtGui, paragraph, translate
from .fields import Choice, Field, Text, Together, in_locale, with_point
from .panel import Form, GroupPanel
from .picking import Picker

_OWNERS = ("Spreadsheet::Sheet", "Part::Feature", "App::Part", "App::Link", "App::VarSet")


def _typed(text: str) -> str | None:
    return with_point(text).strip() or None


class _Limit(Text):
    """Plain text, since it is a length or an angle."""

    def __init__(self, name: str, label: str) -> None:
        super().__init__(name, label)
        self.widget.setPlaceholderText(translate("Mash", "mm or °"))

    def load(self, feature: Any) -> None:
        if feature._read(f"Has{self.name}"):
            self.set(in_locale(feature._read(self.name)))

    def source(self) -> str:
        return macro.literal(_typed(self.get()))


class _Parameters:
    """Choosers for an object and one of its parameters, over the table of tolerances."""

    def __init__(self, doc: Any, chain: Any) -> None:
        self._doc = doc
        self._rows: list[tuple[Any, str, Any]] = []  # object, path and existing tolerance
        self._offered: dict[str, Parameter] = {}
        self._removed: list[Any] = []
        owners = [o for o in doc.Objects if _may_own(o)]
        owners.sort(key=lambda obj: not obj.isDerivedFrom("Spreadsheet::Sheet"))
        self._owner = Choice(
            "Owner", translate("Mash", "Object"), {o.Name: o.Label for o in owners}
        )
        self._parameter = Choice("Parameter", translate("Mash", "Parameter"), {})
        self._table = QtGui.QTableWidget(0, 3)
        self.anchor = self._table
        self._table.setObjectName("Parameters")
        self._table.setHorizontalHeaderLabels(
            [translate("Mash", "Parameter"), translate("Mash", "Upper"), translate("Mash", "Lower")]
        )
        self._table.setToolTip(translate("Mash", "In mm or degrees. Upper takes a class too: h9"))
        self._table.setWordWrap(False)
        self._table.setTextElideMode(Qt.ElideMiddle)
        self._table.verticalHeader().hide()
        self._table.horizontalHeader().setDefaultSectionSize(4 * self._table.fontMetrics().height())
        self._table.horizontalHeader().setSectionResizeMode(0, QtGui.QHeaderView.Stretch)
        self._owner.on_change(self._offer)
        self._offer()
        for tolerance in chain._tolerances() if chain else ():
            obj = tolerance.object
            self._append(obj.Label, _cells(obj), (obj.Target, obj.Parameter, obj))

    def add_to(self, layout: Any) -> None:
        layout.addRow(paragraph(translate("Mash", "Tolerances on parameters")))
        self._owner.add_to(layout)
        self._parameter.add_to(layout)
        buttons = QtGui.QHBoxLayout()
        for name, text, call in (
            ("Add", translate("Mash", "Add"), self._add),
            ("Remove", translate("Mash", "Remove"), self._remove),
        ):
            button = QtGui.QPushButton(text)
            button.setObjectName(name)
            button.clicked.connect(lambda _=False, call=call: call())
            buttons.addWidget(button)
        layout.addRow(buttons)
        layout.addRow(self._table)

    def lines(self) -> list[str]:
        """Macro lines on `chain`, for the rows that are new or changed."""
        if not self._rows:
            raise InputError(
                translate("Mash", "No parameter has a tolerance. Choose one and add it.")
            )
        self._table.setCurrentItem(None)  # ends an edit in progress
        lines = [f"doc.removeObject({obj.Name!r})" for obj in self._removed]
        for row, (owner, path, existing) in enumerate(self._rows):
            upper, lower = cells = [
                self._table.item(row, column).text().strip() for column in (1, 2)
            ]
            if existing and cells == _cells(existing):
                continue
            given = (
                {"iso": upper}
                if upper[:1].isalpha()
                else {"upper": _typed(upper), "lower": _typed(lower)}
            )
            if existing:
                given |= {name.lower(): getattr(existing, name) for name in ("Law", "Cpk", "Shift")}
            keywords = ", ".join(f"{key}={macro.literal(value)}" for key, value in given.items())
            source = macro.document_object(owner) if owner else "None"
            lines.append(f"chain.vary({source}, {path!r}, {keywords})")
        return lines

    def _offer(self) -> None:
        owner = self._doc.getObject(self._owner.get() or "")
        self._offered = {found.path: found for found in parameters_of(owner)} if owner else {}
        self._parameter.widget.clear()
        for path, found in self._offered.items():
            text = f"{path.removeprefix('Constraints.')} = {number(found.value, 7)} {found.unit}"
            self._parameter.widget.addItem(text.strip(), path)

    def _add(self) -> None:
        if found := self._offered.get(self._parameter.get()):
            keys = [row[:2] for row in self._rows]
            if (key := (found.object, found.path)) not in keys:
                self._append(found.label, [in_locale(0.05), in_locale(-0.05)], (*key, None))
            self._table.setCurrentCell([*keys, key].index(key), 1)

    def _append(self, name: str, cells: list[str], row: tuple[Any, str, Any]) -> None:
        self._table.insertRow(len(self._rows))
        for column, text in enumerate([name, *cells]):
            self._table.setItem(len(self._rows), column, QtGui.QTableWidgetItem(text))
        self._table.item(len(self._rows), 0).setFlags(Qt.ItemIsEnabled | Qt.ItemIsSelectable)
        self._rows.append(row)

    def _remove(self) -> None:
        if self._rows:
            row = self._table.currentRow() % len(self._rows)  # the last, where none is marked
            self._removed += filter(None, self._rows.pop(row)[2:])
            self._table.removeRow(row)


def _may_own(obj: Any) -> bool:
    return not features([obj]) and (
        obj.TypeId in _OWNERS or any(map(obj.isDerivedFrom, _OWNERS[1:4]))
    )


def _cells(obj: Any) -> list[str]:
    return [obj.IsoClass, ""] if obj.IsoClass else [in_locale(obj.Upper), in_locale(obj.Lower)]


class _Panel(GroupPanel):
    def build(self) -> None:
        self._parameters = _Parameters(self.doc, self.feature)
        for field in self.fields:
            field.add_to(self.rows)
        self._parameters.add_to(self.rows)
        self.label.add_to(self.rows)

    def _culprit(self, error: Exception) -> Any:
        found = super()._culprit(error)
        return self._parameters.anchor if found is None and isinstance(error, InputError) else found

    def creating(self) -> list[str]:
        return [f"chain = {super().creating()[0]}", *self._parameters.lines()]

    def editing(self, handle: str) -> list[str]:
        return [f"chain = {handle}", *super().editing("chain"), *self._parameters.lines()]


def _fields() -> list[Field]:
    measures = {
        "distance": translate("Mash", "Distance"),
        "angle": translate("Mash", "Angle"),
        "clearance": translate("Mash", "Least clearance"),
    } | {a: translate("Mash", "Distance along {axis}").format(axis=a.upper()) for a in "xyz"}
    return [
        Together(
            Picker("closing", translate("Mash", "From a face, edge or vertex"), ELEMENTS, index=0),
            Picker("closing", translate("Mash", "To"), ELEMENTS, index=1),
            keyword="closing",
        ),
        Choice("Measure", translate("Mash", "Measure"), measures, keyword="measure"),
        Together(
            _Limit("Minimum", translate("Mash", "At least")),
            _Limit("Maximum", translate("Mash", "At most")),
            keyword="limits",
        ),
    ]


FORM = Form(
    "ParameterChain",
    ParameterChain,
    QT_TRANSLATE_NOOP("Mash_ParameterChain", "Parametric chain"),
    QT_TRANSLATE_NOOP(
        "Mash_ParameterChain",
        "Select two faces, edges or vertices, then tolerance the constraints, properties or cells "
        "that drive their distance or angle.",
    ),
    "mash.make_parameter_chain",
    _fields,
    _Panel,
)
