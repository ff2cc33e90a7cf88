"""FreeCAD switched to Russian."""

from contextlib import contextmanager
from dataclasses import replace

import FreeCADGui
import models
import user
from PySide import QtGui

import freecad_mash as mash
from freecad_mash.gui.words import method_label, method_title
from freecad_mash.methods import catalogue


@contextmanager
def _russian():
    FreeCADGui.setLocale("Russian")
    user.wait()
    try:
        yield
    finally:
        FreeCADGui.setLocale("English")
        user.wait()


def _labels():
    panel = user.window.findChild(QtGui.QWidget, "MashPanel")
    return [label.text() for label in panel.findChildren(QtGui.QLabel)]


def _calculated():
    """The panel's labels, and the pressure of a fit of 50 mm."""
    doc, seat, bore = models.joint()
    user.run("Calculation", seat, bore)
    user.enter(Search="press-fit interference")
    user.press("Open")
    user.enter(interference="0.04 mm")
    labels = _labels()
    user.press("Ok")
    user.wait(0.2)
    user.press("Close")
    return labels, mash.find(doc, "PressFit").result.lame_pressure


def commands_and_panels_speak_russian_and_give_the_same_answer():
    _, english = _calculated()
    with _russian():
        shown = {action.text() for action in user.window.findChildren(QtGui.QAction)}
        assert {"Рассчитать", "Заделка", "Узел вала редуктора"} <= shown
        labels, russian = _calculated()
        assert f"<b>{catalogue.find('press-fit').russian_title}</b>" in labels
        assert "Диаметр соединения" in labels
        user.run("PressFit")
        assert "Коэф. трения" in _labels()
        user.press("Cancel")
    assert russian == english and abs(russian - 63) < 1e-6


def a_method_that_no_translation_file_knows_has_its_russian_title():
    new = replace(catalogue.find("press-fit"), title="Brand new", russian_title="Новая")
    with _russian():
        assert (method_title(new), method_label("Unheard of")) == ("Новая", "Unheard of")
    assert method_title(new) == "Brand new"
