"""Every panel on a small screen, in light and dark themes."""

import os
from contextlib import contextmanager
from pathlib import Path

import FreeCAD
import models
import user
from PySide import QtGui

import freecad_mash as mash


def _shot(name, widget):
    if folder := os.environ.get("MASH_SCREENSHOTS"):
        widget.grab().save(f"{folder}/{name}.png")


@contextmanager
def _theme(*names):
    """The first of the style sheets that this FreeCAD has."""
    folder = Path(FreeCAD.getResourceDir(), "Gui", "Stylesheets")
    sheet = next(folder / name for name in names if (folder / name).exists())
    app = QtGui.QApplication.instance()
    before = app.styleSheet()
    app.setStyleSheet(sheet.read_text(encoding="utf-8"))
    try:
        yield
    finally:
        app.setStyleSheet(before)


def _faults():
    panel = area = user.window.findChild(QtGui.QWidget, "MashPanel")
    while not isinstance(area, QtGui.QScrollArea):
        area = area.parentWidget()
    if panel.mapTo(area.viewport(), panel.rect().topRight()).x() > area.viewport().width():
        yield "too wide"
    for kind in (QtGui.QLabel, QtGui.QCheckBox, QtGui.QRadioButton, QtGui.QPushButton):
        for each in panel.findChildren(kind):
            if not (each.isVisible() and each.text()):
                continue
            if kind is QtGui.QLabel and each.wordWrap():
                clipped = each.heightForWidth(each.width()) > each.height() + 2
            else:
                clipped = each.sizeHint().width() > each.width() + 2
            if clipped:
                yield each.text()


def _tour(theme):
    from freecad_mash.gui.panels.forms import FORMS
    from freecad_mash.gui.panels.task import Task

    doc, seat, bore = models.joint()
    ends = [models.face(doc.Shaft, (0, 0, z)) for z in (0, 20)]
    study = mash.make_study(doc)
    for part in (doc.Shaft, doc.Hub):
        study.add_part(part, "steel")
    study.press_fit(seat, bore, fit="H7/s6")
    mash.tolerance(*ends, upper=0.1, lower=0)
    chain = mash.make_chain(doc, "Size", ends, limits=(19.9, 20.05))
    others = ["FindJoints", "DesignChain", "Calculation", "Pairing", "Kits", "Sweep", "Solve"]
    faults = []
    for command in [form.name for form in FORMS] + others:
        picks = {"Solve": [chain.object], "Tolerance": ends, "Chain": ends}
        user.run(command, *picks.get(command, [seat, bore]))
        user.wait(0.1)  # for the layout that follows a first estimate
        if command == "Force":
            user.enter(ForceY="much")
            user.press("Ok")
        user.wait(0.1)
        faults += [(command, fault) for fault in _faults()]
        dock = user.window.findChild(QtGui.QWidget, "MashPanel")
        while not isinstance(dock, QtGui.QDockWidget):
            dock = dock.parentWidget()
        _shot(f"{theme}-{command}", dock)
        Task.current.close()
        user.wait(0)
    assert not faults, faults


def panels_fit_a_small_screen_in_a_dark_theme():
    with _theme("Dark-blue.qss", "FreeCAD Dark.qss"):
        _tour("dark")


def panels_fit_a_small_screen_in_a_light_theme():
    with _theme("Light-blue.qss", "FreeCAD Light.qss"):
        _tour("light")
