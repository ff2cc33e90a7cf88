"""Choosing an analysis, the newer loads, and modes, yielding and collapse on the model."""

import os
import shutil
from functools import cache
from pathlib import Path

import FreeCAD
import FreeCADGui
import models
import numpy as np
import user
from PySide import QtGui

import freecad_mash as mash
from freecad_mash.gui.drawing import scene

_SAVE = """
import sys
sys.path.append({folder!r})
from analyses import column_studies
doc = App.newDocument("Column")
for study in column_studies(doc).values():
    study.solve(**study._arguments())
doc.saveAs({path!r})
"""
_SETTINGS = "Modes Plastic LargeDisplacement Imperfection ImperfectionMode Accuracy"


@cache
def _saved():
    path, folder = user.scratch("Column.FCStd"), Path(__file__).resolve().parents[2] / "support"
    user.headless(_SAVE.format(folder=str(folder), path=str(path)))
    return path


def _open():
    doc = FreeCAD.openDocument(shutil.copy(_saved(), user.scratch("Copy.FCStd")).as_posix())
    user.wait(0.3)
    user.look("viewRight")
    return doc


def _keep(name):
    if folder := os.environ.get("MASH_SCREENSHOTS"):
        user.wait(0.4)
        user.screen().save(f"{folder}/{name}.png")


def _shown():
    return [name for name in _SETTINGS.split() if user.widget(name).isVisible()]


def _offered():
    return [user.widget("Field").itemText(row) for row in range(user.widget("Field").count())]


def _differs(a, b):
    return (np.abs(a - b).max(axis=2) > 30).sum() > 300


def _moves():
    first = user.picture()
    return any(_differs(first, user.picture()) for _ in range(4))


def _solve():
    user.run("Solve")
    while user.widget("Stage").isVisible():
        user.wait()


def the_study_panel_shows_what_applies_and_solve_follows_it():
    doc = models.bar()
    user.look()
    user.run("Study")
    assert _shown() == ["Plastic", "LargeDisplacement", "Accuracy"]
    user.enter(HasAccuracy=True, Analysis="Collapse", HasImperfection=True)
    assert _shown() == ["Plastic", "LargeDisplacement", "Imperfection", "ImperfectionMode"]
    _keep("study")
    user.enter(Plastic=False, LargeDisplacement=False)
    user.press("Ok")
    assert "never collapses" in user.error() and not doc.getObject("Study")
    user.enter(Analysis="Natural frequencies", Modes="2.5", HasElementSize=True, ElementSize="20")
    assert _shown() == ["Modes"]
    user.press("Ok")
    assert "whole number" in user.error()
    user.enter(Modes="8")
    user.ok()
    study = mash.find(doc, "Study")
    study.add_part(doc.Bar, "steel")
    _solve()
    console = user.window.findChild(QtGui.QPlainTextEdit, "Python console").toPlainText()
    assert ".solve(analysis='modal', modes=8)" in console
    assert _offered() == ["Mode shape"] and doc.StudyResult.Mode == 7  # the first that deforms
    _keep("free")

    user.double_click(doc.Study)
    assert user.widget("Modes").text() == "8"
    user.enter(Analysis="Static")
    user.ok()
    study.fix((doc.Bar, "Face1"))
    study.force((doc.Bar, "Face2"), (0, 0, -100))
    _solve()
    assert doc.StudyResult.Field == "Von Mises stress"
    assert not {"Mode shape", "Plastic strain", "Contact gap"} & set(_offered())
    straight = user.picture()
    user.enter(Deformation="Magnified")
    assert _differs(straight, user.picture())
    _keep("magnified")
    user.enter(Deformation="By a factor", DeformationScale="-1")
    assert "factor" in user.error()
    user.enter(DeformationScale="0")
    assert not _differs(straight, user.picture()) and not doc.StudyResult.OutOfDate


def formulas_bearing_and_remote_loads_and_hardening_come_from_panels():
    doc, seat, bore = models.joint()
    user.look()
    user.run("Bearing", bore)
    user.ok()
    assert list(doc.Bearing.Force) == [1000, 0, 0]
    user.run("RemoteForce", models.face(doc.Hub, (0, 40, 20)))
    user.enter(PointX="120")
    _keep("remote")
    user.ok()
    assert np.allclose(doc.RemoteForce.Point, (120, 0, 20), atol=0.1)

    user.run("Pressure", bore)
    user.enter(Spread="Formula in x, y, z (mm)", Formula="2 * z + w")
    user.press("Ok")
    assert user.error() and not doc.getObject("Pressure")
    _keep("formula")
    user.enter(Formula="2 * z")
    user.ok()
    user.double_click(doc.Pressure)
    assert user.widget("Formula").isVisible() and user.widget("Formula").text() == "2 * z"
    user.enter(Spread="Uniform", Pressure="3")
    user.ok()
    assert doc.Pressure.Formula == "" and doc.Pressure.Pressure.getValueAs("MPa").Value == 3
    user.run("Traction", bore)
    user.enter(Spread="Formula in x, y, z (mm)", FormulaX="0.25", FormulaZ="z / 40")
    _keep("traction")
    user.ok()
    user.double_click(doc.Traction)
    assert [user.widget(f"Formula{axis}").text() for axis in "XYZ"] == ["0.25", "0", "z / 40"]
    user.enter(Spread="Uniform", TractionX="0", TractionY="20 kPa")
    user.ok()
    assert doc.Traction.FormulaZ == "" and np.allclose(doc.Traction.Traction, (0, 0.02, 0))
    user.run("Heat")
    user.enter(Spread="Formula in x, y, z (mm)", Formula="x / 2")
    user.ok()
    assert doc.Heat.Formula == "x / 2"

    part = doc.Study.Group[0]
    user.double_click(part)
    user.enter(HasHardening=True, Hardening="2 GPa")
    user.ok()
    assert np.isclose(part.Hardening.getValueAs("MPa").Value, 2000)

    study = mash.find(doc, "Study")
    study.add_part(doc.Shaft, "steel")
    study.contact(seat, bore, name="Seat")
    user.double_click(doc.Study)
    user.enter(Analysis="Buckling")
    user.press("Ok")
    assert "Seat" in user.error() and doc.Study.Analysis == "static"


def modes_saved_headless_are_chosen_and_animated():
    doc = _open()
    user.double_click(doc.ModalResult)
    modes, first = user.widget("Modes"), user.picture()
    assert abs(float(modes.topLevelItem(0).text(3)) - 61.3) < 1  # a cantilever's effective mass
    modes.setCurrentItem(modes.topLevelItem(2))
    assert doc.ModalResult.Mode == 3 and _differs(first, user.picture())
    _keep("modal")
    doc.undo()
    user.wait()
    assert user.widget("Modes").currentIndex().row() == 0
    doc.ModalResult.Mode = 99
    user.wait()
    assert user.widget("Modes").currentIndex().row() == 3
    doc.ModalResult.Mode = 1

    FreeCADGui.runCommand("Std_Save")
    assert not FreeCADGui.ActiveDocument.Modified
    undos, still = doc.UndoCount, user.picture()
    user.widget("Animate").click()
    assert _moves() and user.widget("Animate").text() == "Stop"
    assert not FreeCADGui.ActiveDocument.Modified and doc.UndoCount == undos
    user.widget("Animate").click()
    assert not _differs(still, user.picture()) and not _moves()

    timer = scene._scenes[doc.Name]._animation._timer
    for end in (
        doc.ModalResult.ViewObject.hide,
        lambda: user.delete(doc.ModalResult),
        lambda: FreeCAD.closeDocument(doc.Name),
    ):
        user.double_click(doc.getObject("ModalResult") or doc.BucklingResult)
        user.widget("Animate").click()
        user.wait()
        assert timer.isActive()
        end()
        user.wait()
        assert not timer.isActive()


def buckling_yielding_and_collapse_saved_headless_are_drawn():
    doc = _open()
    user.double_click(doc.BucklingResult)
    assert _offered()[:2] == ["Mode shape", "Von Mises stress"]
    assert abs(float(user.widget("Modes").topLevelItem(0).text(1)) - 2.16) < 0.04
    _keep("buckling")
    user.double_click(doc.PlasticResult)
    assert user.widget("Field").currentText() == "Plastic strain" and not user.widgets("Modes")
    assert doc.PlasticResult.Proxy._view().scale == 0
    _keep("plastic")
    user.double_click(doc.CollapseResult)
    assert user.widget("LoadCurve").isVisible()
    _keep("collapse")
    automatic = user.picture()
    user.enter(Deformation="True scale")
    assert not _differs(automatic, user.picture())
    user.enter(Deformation="Undeformed")
    assert _differs(automatic, user.picture())


def a_partly_open_joint_has_no_gap_on_its_overhang():
    doc, seat, bore = models.joint(overhang=25)
    study = mash.make_study(doc)
    for part in (doc.Shaft, doc.Hub):
        study.add_part(part, "steel")
    study.press_fit(seat, bore, "4 um", shaft_form=[(2, 0.01, 0)])
    study.solve(16)
    doc.StudyResult.Field = "Contact gap"
    for label in doc.findObjects("App::AnnotationLabel"):
        label.Visibility = False
    user.look()
    _keep("gap")
    user.look("viewFront")
    seated, overhanging = (user.colour_at((8, -23.7, z))[1::-1] for z in (10, 42))
    assert np.ptp(overhanging) < 8 < np.ptp(seated)  # as much red as green is no colour of the map
