"""Picking faces and parts into a panel's lists."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import FreeCADGui

from ...document.references import FACES, Element
from ...errors import InputError
from .. import selection
from ..macro import literal
from ..qt import Qt, QtGui, later, translate
from .fields import Field

_MOST_ROWS = 4


class Picker(Field):
    """A list of picked elements. `name` is the object's reference slot.

    With `index` it shows that one member of the slot, and a new pick replaces the last.
    """

    def __init__(
        self,
        name: str,
        label: str,
        families: Sequence[str] = FACES,
        index: int | None = None,
        optional: bool = False,
    ) -> None:
        super().__init__(name, label)
        self.families, self.index, self._optional = families, index, optional
        self.elements: list[Element] = []
        self.changed: Callable[[], object] = lambda: None
        self.button = QtGui.QRadioButton(label)
        self.button.setToolTip(translate("Mash", "What you click on the model goes into this list"))
        self.widget = QtGui.QListWidget()
        self.widget.setHorizontalScrollBarPolicy(Qt.ScrollBarAlwaysOff)
        self.widget.setTextElideMode(Qt.ElideLeft)
        self.widget.pressed.connect(lambda _: self.button.setChecked(True))
        self._remove = QtGui.QToolButton()
        self._remove.setText("✕")
        self._remove.setToolTip(translate("Mash", "Removes the marked entry, or else the last"))
        self._remove.clicked.connect(lambda: self._remove_marked())
        self.set([])

    def add_to(self, layout: Any) -> None:
        self.widget.setObjectName(self.name)
        row = QtGui.QHBoxLayout()
        row.addWidget(self.widget)
        row.addWidget(self._remove, 0, Qt.AlignTop)
        layout.addRow(self.button)
        layout.addRow(row)

    def get(self) -> list[Element]:
        if not self.elements and not self._optional:
            self.button.setChecked(True)
            message = translate("Mash", "Nothing is picked for “{list}”. Click it on the model.")
            raise InputError(message.format(list=self.label))
        for element in self.elements:
            if not _exists(element):
                raise InputError(translate("Mash", "A picked part was deleted. Remove its entry."))
        return self.elements

    def set(self, value: Sequence[Element]) -> None:
        self.elements = [element for element in dict.fromkeys(value) if _exists(element)]
        self.widget.clear()
        self.widget.addItems([element.label for element in self.elements])
        rows = min(max(len(self.elements), 1), _MOST_ROWS)
        self.widget.setFixedHeight(rows * (self.widget.fontMetrics().height() + 2) + 8)
        self._remove.setEnabled(bool(self.elements))
        self.changed()

    def check(self, element: Element) -> None:
        """Raises an error for a pick of the right family that is of no use here."""

    def add(self, element: Element) -> None:
        self.set([*self.elements, element] if self.index is None else [element])

    def load(self, feature: Any) -> None:
        elements = feature._elements(self.name)
        self.set(elements if self.index is None else elements[self.index : self.index + 1])

    def source(self) -> str:
        elements = self.get()
        return literal(elements[0] if len(elements) == 1 else elements or None)

    def _remove_marked(self) -> None:
        kept = list(self.elements)
        del kept[self.widget.currentRow()]  # -1 where none is marked
        self.button.setChecked(True)
        self.set(kept)


class Picking:
    """Sends clicks on the model to the active picker, and keeps all picks highlighted."""

    def __init__(self, doc: Any, pickers: list[Picker], complain: Callable[..., None]) -> None:
        self._doc, self._pickers, self._complain = doc, pickers, complain
        self._listening = False
        self.changed: Callable[[], object] = lambda: None

    @property
    def elements(self) -> list[Element]:
        return [e for picker in self._pickers for e in picker.elements if _exists(e)]

    def seed(self) -> None:
        """Shares out the selection. Of two lists, the first gets what is on the first part."""
        if not self._pickers:
            return
        read = (self._read(self._pickers[0], pick) for pick in selection.picks(self._doc))
        found = list(dict.fromkeys(filter(None, read)))
        first = found
        if len(self._pickers) > 1:
            first = [element for element in found if element.instance == found[0].instance]
            if self._pickers[0].index is not None or len(first) == len(found) == 2:
                first = found[:1]
            self._pickers[1].set([element for element in found if element not in first])
        self._pickers[0].set(first)

    def start(self) -> None:
        if not self._pickers:
            return
        for picker in self._pickers:
            picker.changed = self._picked
        self._pickers[0].button.setChecked(True)
        self._advance()
        FreeCADGui.Selection.addObserver(self, 0)
        self._listening = True
        self._highlight()

    def stop(self) -> None:
        if self._listening:
            self._listening = False
            FreeCADGui.Selection.removeObserver(self)
            FreeCADGui.Selection.clearSelection()

    def addSelection(self, doc: str, top: str, sub: str, _point: object) -> None:
        if not self._listening or doc != self._doc.Name:
            return
        active = next(picker for picker in self._pickers if picker.button.isChecked())
        element = self._read(active, (self._doc.getObject(top), sub))
        if element and element not in self.elements:
            self._complain("")
            active.add(element)
            self._advance()
        elif element:
            later(self._highlight)  # the click has cleared the others

    def removeSelection(self, doc: str, top: str, sub: str) -> None:
        """Ctrl and a click on what is highlighted takes it off its list."""
        if not self._listening or doc != self._doc.Name:
            return
        pointed_at = FreeCADGui.Selection.getPreselection().ObjectName
        if not (pointed_at or QtGui.QApplication.keyboardModifiers() & Qt.ControlModifier):
            later(self._highlight)  # not the user's doing
            return
        for picker in self._pickers:
            with suppress(InputError):
                pick = self._doc.getObject(top), sub
                gone = pick[0] and selection.to_element(self._doc, pick, picker.families, "")
                if gone in picker.elements:
                    picker.button.setChecked(True)
                    picker.set([element for element in picker.elements if element != gone])

    def clearSelection(self, _doc: str) -> None:
        if self._listening:
            later(self._highlight_unless_selected)

    def _highlight_unless_selected(self) -> None:
        """A part that is selected in the tree stays so, for Space to hide it."""
        if self._listening and not selection.picks(self._doc):
            self._highlight()

    def _read(self, picker: Picker, pick: selection.Pick) -> Element | None:
        try:
            element = selection.to_element(self._doc, pick, picker.families, picker.label)
            if element:
                picker.check(element)
            return element
        except InputError as error:
            self._complain(str(error), picker.widget)
            return None

    def _advance(self) -> None:
        if empty := [picker for picker in self._pickers if not picker.elements]:
            empty[0].button.setChecked(True)

    def _picked(self) -> None:
        self.changed()
        later(self._highlight)

    def _highlight(self) -> None:
        if self._listening:
            self._listening = False
            try:
                selection.highlight(self._doc, self.elements)
            finally:
                self._listening = True


def _exists(element: Element) -> bool:
    try:
        return bool(element.instance.top.Name and all(s and s.Name for s in element.instance.steps))
    except (ReferenceError, RuntimeError):
        return False
