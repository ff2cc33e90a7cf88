"""What all of Mash's task panels share. FreeCAD shows one at a time."""

from __future__ import annotations

import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, ClassVar

import FreeCAD
import FreeCADGui

from ...errors import MashError
from ...status import explain
from .. import icons
from ..qt import Qt, QtGui, buttons, form_layout, later, trim
from . import blame
from .fields import Field

_WIDTH = 62  # characters
_CAPTION = 25  # characters; a longer caption does not push the other rows' fields aside

#: FreeCAD's style sheets pad these until rows and tabs are cut off.
_TRIMMED = """
QListWidget, QTreeWidget { margin: 0; min-height: 0 }
QTabBar::tab { padding-left: 6px; padding-right: 6px; min-width: 0 }
"""


class Task:
    """A panel on one document: rows of widgets. An error shows under its field, else on top."""

    current: ClassVar[Task | None] = None
    buttons: ClassVar[tuple[str, ...]] = ("Close",)

    #: A panel that holds no input makes way for the next command.
    gives_way = False

    def __init__(self, doc: Any, title: str, icon: str) -> None:
        self.doc = doc
        self.form = QtGui.QWidget()
        self.form.setObjectName("MashPanel")
        self.form.setWindowTitle(title)
        self.form.setWindowIcon(icons.icon(icon))
        trim(self.form, _TRIMMED)
        body = QtGui.QWidget()
        self.rows = form_layout(body)
        self._error = blame.error_label("Error")
        self._note: tuple[Any, Any] | None = None  # a form, and the label in one of its rows
        column = QtGui.QVBoxLayout(self.form)
        column.addWidget(self._error)
        column.addWidget(body)
        self.complain("")

    @staticmethod
    def can_open() -> bool:
        return Task.current.gives_way if Task.current else not FreeCADGui.Control.activeDialog()

    def open(self) -> None:
        """FreeCAD calls this when it shows the panel."""

    def show(self) -> None:
        if Task.current:
            Task.current.close()
        Task.current = self
        FreeCAD.addDocumentObserver(self)
        FreeCADGui.Control.showDialog(self)
        self._widen()
        self._align()

    def _align(self) -> None:
        """Fields start in one column, also where they are in nested forms."""
        forms = self.form.findChildren(QtGui.QFormLayout)
        named = self.form.findChildren(QtGui.QLabel) + self.form.findChildren(QtGui.QCheckBox)
        places = ((w, f.getWidgetPosition(w)) for f in forms for w in named if f.indexOf(w) >= 0)
        captions = [w for w, (_, role) in places if role == QtGui.QFormLayout.LabelRole]
        most = _CAPTION * self.form.fontMetrics().averageCharWidth()
        widths = (each.sizeHint().width() for each in captions)
        width = max((each for each in widths if each <= most), default=0)
        for each in captions:
            each.setMinimumWidth(max(width, each.sizeHint().width()))

    def _widen(self) -> None:
        """FreeCAD starts with a task view of some 260 pixels, and cuts off what is wider."""
        dock, window = _around(self.form, QtGui.QDockWidget), FreeCADGui.getMainWindow()
        wanted = min(_WIDTH * self.form.fontMetrics().averageCharWidth(), window.width() // 3)
        if dock is not None and dock.width() < wanted:
            window.resizeDocks([dock], [wanted], Qt.Horizontal)

    def close(self) -> None:
        if Task.current is self:
            Task.current = None
            FreeCAD.removeDocumentObserver(self)
            self.closed()
            FreeCADGui.Control.closeDialog()

    def closed(self) -> None:
        """Lets go of whatever the panel has taken hold of."""

    def complain(self, message: str, widget: Any = None) -> None:
        """Replaces the error that is shown. `widget` is the input that it concerns."""
        if self._note:
            (rows, note), self._note = self._note, None
            with suppress(RuntimeError):  # it has gone with its row
                rows.removeRow(note)
        if message and widget is not None:
            note = blame.error_label("FieldError")
            note.setText(message)
            rows = blame.put_under(widget, note)
            self._note = None if rows is None else (rows, note)
        placed = self._note is not None and widget.isVisibleTo(self.form)  # not folded away
        self._error.setText(message)
        self._error.setVisible(bool(message) and not placed)
        if message:
            self.reveal(self._note[1] if self._note and placed else self._error)

    def reveal(self, widget: Any) -> None:
        """Scrolls to a widget, once the layout has made room for it."""

        def scroll() -> None:
            with suppress(RuntimeError):  # it is gone by now
                if area := _around(widget, QtGui.QScrollArea):
                    area.ensureWidgetVisible(widget, 0, 2 * widget.fontMetrics().height())

        later(scroll, 50)

    def _inputs_shown(self) -> list[Field]:
        """The fields that the panel holds, singly or in a list."""
        held = (v if isinstance(v, list | tuple) else [v] for v in vars(self).values())
        return [each for group in held for each in group if isinstance(each, Field)]

    def _culprit(self, error: Exception) -> Any:
        return blame.culprit(error, self._inputs_shown(), self.form.windowTitle())

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """An error ends the block and is shown in the panel."""
        try:
            yield
        except Exception as error:
            if not isinstance(error, MashError):
                FreeCAD.Console.PrintLog(traceback.format_exc())
            if Task.current is self:
                self.complain(explain(error)[1], self._culprit(error))

    def getStandardButtons(self) -> int:
        return buttons(*self.buttons)

    def isAllowedAlterDocument(self) -> bool:
        return self.gives_way

    def isAllowedAlterView(self) -> bool:
        return True

    isAllowedAlterSelection = isAllowedAlterView

    def reject(self) -> bool:
        self.close()
        return True

    accept = reject

    def slotDeletedDocument(self, doc: Any) -> None:
        if doc is self.doc:
            self.close()


def _around(widget: Any, kind: type) -> Any:
    """FreeCAD's dock or scroll area that holds a widget.

    Walking up the parents would wrap boxes that FreeCAD deletes unseen, and PySide would later hand
    out such a dead wrapper for a new widget at the same address.
    """
    holders = FreeCADGui.getMainWindow().findChildren(kind)
    return next((each for each in holders if each.isAncestorOf(widget)), None)
