"""The sweep panel's rows of a property and its values."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import FreeCADGui

from ...document.batch.settings import targets_of
from ...errors import InputError
from ..qt import Qt, QtGui, caption, translate
from .fields import in_locale, with_point


class Values:
    """There is always an empty row at the end."""

    def __init__(self, doc: Any) -> None:
        self.widget = QtGui.QWidget()
        self._grid = QtGui.QGridLayout(self.widget)
        self._grid.setContentsMargins(0, 0, 0, 0)
        for column, text in enumerate((translate("Mash", "Property"), translate("Mash", "Values"))):
            self._grid.addWidget(caption(text), 0, column)
            self._grid.setColumnStretch(column, 1)
        self._targets = list(_targets(doc))
        self._rows: list[tuple[Any, Any]] = []
        self._add_row()

    def get(self) -> dict[str, str]:
        found = {}
        for box, line in self._rows:
            target, values = box.currentText().strip(), line.text().strip()
            if target in found:
                raise InputError(translate("Mash", "{name} has two rows.").format(name=target))
            if target:
                found[target] = _with_commas(values)
            elif values:
                raise InputError(translate("Mash", "Choose a property for each row of values."))
        return found

    def concerns(self, error: Exception) -> bool:
        """Whether the rows cannot be read, or the error names one of their properties."""
        try:
            return any(target in str(error) for target in self.get())
        except InputError:
            return True

    def _add_row(self) -> None:
        box, line, row = QtGui.QComboBox(), QtGui.QLineEdit(), len(self._rows) + 1
        box.setObjectName(f"Property{row}")
        box.setEditable(True)
        box.setMinimumContentsLength(12)
        box.setSizeAdjustPolicy(QtGui.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        box.addItems(["", *self._targets])
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 24)
        box.completer().setFilterMode(Qt.MatchContains)
        box.completer().setCompletionMode(QtGui.QCompleter.PopupCompletion)
        box.editTextChanged.connect(lambda _: self._grow())
        line.setObjectName(f"Values{row}")
        line.setPlaceholderText(f"10; {in_locale(12.5)}; 2 cm")
        line.setToolTip(translate("Mash", "Semicolons, or commas and spaces, between the values"))
        self._grid.addWidget(box, row, 0)
        self._grid.addWidget(line, row, 1)
        self._rows.append((box, line))

    def _grow(self) -> None:
        if self._rows[-1][0].currentText():
            self._add_row()


def _with_commas(typed: str) -> str:
    return with_point(typed).replace(";", ",")


def _targets(doc: Any) -> Iterator[str]:
    """Those of the selected objects come first."""
    selected = FreeCADGui.Selection.getSelection(doc.Name)
    for obj in (*selected, *(obj for obj in doc.Objects if obj not in selected)):
        own = doc.getObject(obj.Label) in (None, obj) and len(doc.getObjectsByLabel(obj.Label)) == 1
        yield from (f"{obj.Label if own else obj.Name}.{path}" for path in targets_of(obj))
