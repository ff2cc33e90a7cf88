"""What all of Mash's task panels share. FreeCAD shows one at a time."""

from __future__ import annotations

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, ClassVar

import FreeCAD
import FreeCADGui

from ...errors import MashError
from ...status import explain
from .. import icons
from ..qt import BAD, Qt, QtGui, buttons, form_layout, paragraph

_WIDTH = 62  # characters


class Task:
    """A panel on one document: rows of widgets above a place for errors."""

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
        body = QtGui.QWidget()
        self.rows = form_layout(body)
        self._error = paragraph()
        self._error.setObjectName("Error")
        self._error.setTextInteractionFlags(Qt.TextSelectableByMouse)
        self._error.setStyleSheet(f"border: 2px solid {BAD}; border-radius: 3px; padding: 4px")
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

    def _widen(self) -> None:
        """FreeCAD starts with a task view of some 260 pixels, and cuts off what is wider."""
        dock, window = self.form, FreeCADGui.getMainWindow()
        while dock is not None and not isinstance(dock, QtGui.QDockWidget):
            dock = dock.parentWidget()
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

    def complain(self, message: str) -> None:
        self._error.setText(message)
        self._error.setVisible(bool(message))

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """An error ends the block and is shown in the panel."""
        try:
            yield
        except Exception as error:
            if not isinstance(error, MashError):
                FreeCAD.Console.PrintLog(traceback.format_exc())
            if Task.current is self:
                self.complain(explain(error)[1])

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
