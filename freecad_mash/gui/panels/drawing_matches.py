"""The panel that previews an exchange of tolerances with the drawing, in either direction."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import FreeCADGui

from ...document.drawings.exchange import CHANGED, LEFT, SAME, Exchange, Match
from ...errors import InputError
from .. import macro
from ..qt import Qt, QtGui, later, paragraph, translate
from .task import Task


class MatchesPanel(Task):
    """Changes nothing until OK, and then the ticked dimensions in one undo step."""

    buttons = ("Ok", "Cancel")

    def __init__(self, doc: Any, title: str, tip: str, icon: str, call: Callable[..., Exchange]):
        super().__init__(doc, title, icon)
        self._call = call
        self._found: list[tuple[Match, Any]] | None = None
        self._list, self._findings, self._reason = QtGui.QTreeWidget(), paragraph(), paragraph()
        self._list.setObjectName("Matches")
        self._findings.setObjectName("Findings")
        self._reason.setObjectName("Reason")
        self._list.setHeaderLabels([translate("Mash", "Dimension"), translate("Mash", "Tolerance")])
        self._list.setRootIsDecorated(False)
        self._list.setMinimumHeight(12 * self._list.fontMetrics().height())
        self._list.currentItemChanged.connect(lambda *_: self._explain())
        for widget in (paragraph(tip), self._findings, self._list, self._reason):
            self.rows.addRow(widget)

    def show(self) -> None:
        super().show()
        self._findings.setText(translate("Mash", "Searching…"))
        later(self._search)

    def accept(self) -> bool:
        if self._found is None:
            return False
        with self.reporting():
            offered = [(match, row) for match, row in self._found if match.status == CHANGED]
            names = [match.name for match, row in offered if row.checkState(0) == Qt.Checked]
            if offered and not names:
                raise InputError(translate("Mash", "Nothing is ticked. Tick one, or press Cancel."))
            if names:
                line = f"mash.{self._call.__name__}(doc, {macro.literal(names)})"
                macro.apply(self.doc, self.form.windowTitle(), [line])
            self.close()
            return True
        return False

    def _search(self) -> None:
        if Task.current is not self:
            return
        self._findings.clear()
        with self.reporting():
            QtGui.QApplication.setOverrideCursor(Qt.WaitCursor)
            try:
                found = self._call(self.doc, preview=True)
            finally:
                QtGui.QApplication.restoreOverrideCursor()
            if Task.current is not self:
                return
            matches = sorted(found.matches, key=lambda m: (CHANGED, SAME, LEFT).index(m.status))
            self._found = [(match, self._add_row(match)) for match in matches]
            counts = translate("Mash", "{changed} to change, {same} the same, {left} left alone.")
            self._findings.setText(counts.format(**found.summary()))
            self._list.resizeColumnToContents(0)
            if self._found:
                self._list.setCurrentItem(self._found[0][1])

    def _add_row(self, match: Match) -> Any:
        text = match.reason or match.new
        if match.status == CHANGED and match.old not in ("", match.new):
            text = f"{match.old} → {match.new}"
        row = QtGui.QTreeWidgetItem(self._list, [match.label, text])
        if match.status == CHANGED:
            row.setCheckState(0, Qt.Checked)
        else:
            row.setFlags(Qt.ItemIsEnabled | Qt.ItemIsSelectable)
            for column in (0, 1):
                row.setForeground(column, QtGui.QColor("gray"))
        return row

    def _explain(self) -> None:
        index = self._list.indexOfTopLevelItem(self._list.currentItem())
        if not self._found or index < 0:
            return
        match = self._found[index][0]
        text = translate("Mash", "{tolerance} on {faces}.")
        if match.status == SAME:
            text = translate("Mash", "{tolerance} on {faces} is already the same in both.")
        self._reason.setText(match.reason or text.format(tolerance=match.new, faces=match.faces))
        FreeCADGui.Selection.clearSelection()
        if obj := self.doc.getObject(match.name):
            FreeCADGui.Selection.addSelection(obj)
