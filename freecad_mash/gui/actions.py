"""Solving, and writing results to files."""

from __future__ import annotations

import re
import time
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui

from ..document.solvable import Solvable
from ..document.studies.study import Study
from . import macro, selection
from .drawing import reopening
from .panels.results import ResultsPanel
from .qt import Qt, QtCore, QtGui, translate

_FORMATS = ["VTK XML (*.vtu)", "VTK (*.vtk)", "XDMF (*.xdmf)", "Gmsh (*.msh)", "Nastran (*.bdf)"]
_FORMATS += ["CalculiX (*.inp)"]


def solved(doc: Any, kind: type[Any] = Solvable) -> list[Any]:
    """All that can be solved and has a current result."""
    stored = ((solvable, solvable._stored()) for solvable in selection.solvables(doc, kind))
    return [solvable for solvable, result in stored if result and not result.object.OutOfDate]


def solve(doc: Any) -> None:
    doc.recompute()
    everything, current = selection.solvables(doc), solved(doc)
    pending = [solvable for solvable in everything if solvable not in current]
    ResultsPanel(doc, selection.selected_solvables(doc) or pending or everything).solve()


class _Painter:
    """Keeps the window drawn while a model is built."""

    _due = 0.0

    def slotRecomputedDocument(self, _doc: Any) -> None:
        if time.monotonic() > self._due:
            QtGui.QApplication.processEvents(QtCore.QEventLoop.ExcludeUserInputEvents)
            self._due = time.monotonic() + 0.3


def open_example(name: str) -> None:
    status, painter = FreeCADGui.getMainWindow().statusBar(), _Painter()
    status.showMessage(translate("Mash", "Building the example…"))
    QtGui.QApplication.setOverrideCursor(Qt.WaitCursor)
    FreeCAD.addDocumentObserver(painter)
    try:
        FreeCADGui.doCommand("from freecad_mash.document.examples import open_example")
        FreeCADGui.doCommand(f"doc = open_example({name!r})")
    finally:
        FreeCAD.removeDocumentObserver(painter)
        QtGui.QApplication.restoreOverrideCursor()
    reopening.aim_camera(FreeCAD.ActiveDocument)
    status.showMessage(translate("Mash", "The example is ready. Press Solve."), 15_000)


def report(doc: Any) -> None:
    """On what is selected, or else on the whole document."""
    doc.recompute()
    title, filters = translate("Mash", "Write a report"), [translate("Mash", "Web page (*.html)")]
    selected, current = selection.selected_solvables(doc), solved(doc)
    if stale := [solvable for solvable in selected if solvable not in current]:
        ResultsPanel(doc, stale).show()
        return
    label = selected[0].object.Label if len(selected) == 1 else doc.Label
    if path := _ask_for_path(doc, label, title, filters):
        results = ", ".join(f"{macro.handle(solvable.object)}.result" for solvable in selected)
        arguments = [f"[{results}]" if selected else "doc", *map(macro.literal, (path, label))]
        line = f"mash.write_report({', '.join(arguments)})"
        ResultsPanel(doc, selected or current).write(line, path)


def export(doc: Any) -> None:
    doc.recompute()
    title = translate("Mash", "Export the mesh and its fields")
    study = _choose(doc, Study, title)
    if study and (path := _ask_for_path(doc, study.object.Label, title, _FORMATS)):
        line = f"{macro.handle(study.object)}.result.export({macro.literal(path)})"
        ResultsPanel(doc, [study]).write(line, path)


def _choose(doc: Any, kind: type[Any], title: str) -> Any:
    """The selected or only one that is solved; else the user is asked."""
    current = solved(doc, kind)
    selected = selection.selected_solvables(doc, kind)
    if stale := [solvable for solvable in selected if solvable not in current]:
        ResultsPanel(doc, stale).show()
        return None
    choices = {solvable.object.Label: solvable for solvable in selected or current}
    if len(choices) < 2:
        return next(iter(choices.values()), None)
    label, chosen = QtGui.QInputDialog.getItem(
        FreeCADGui.getMainWindow(), title, translate("Mash", "Result of"), list(choices), 0, False
    )
    return choices[label] if chosen else None


def _ask_for_path(doc: Any, name: str, title: str, filters: list[str]) -> str:
    folder = Path(doc.FileName).parent if doc.FileName else Path.home()
    dialog = QtGui.QFileDialog(FreeCADGui.getMainWindow(), title, str(folder))
    dialog.setAcceptMode(QtGui.QFileDialog.AcceptSave)
    dialog.setNameFilters(filters)

    def follow(chosen: str) -> None:
        dialog.setDefaultSuffix(chosen.rpartition(".")[2].rstrip(")"))

    dialog.filterSelected.connect(follow)
    follow(filters[0])
    dialog.selectFile(re.sub(r"[^\w -]", "_", name))
    try:
        return dialog.selectedFiles()[0] if dialog.exec_() else ""
    finally:
        dialog.deleteLater()
