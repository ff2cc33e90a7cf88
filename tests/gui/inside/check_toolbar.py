"""A new user's way in: the toolbar, the clicks to a result, the examples and the macro recorder."""

import math

import FreeCAD
import FreeCADGui
import models
import Part
import user
from mouse import Mouse
from PySide import QtCore, QtGui

import freecad_mash as mash
from freecad_mash.paths import RESOURCES


def _wait_for_the_solve():
    user.wait(0.3)
    while user.widget("Stage").isVisible():
        user.wait()
    assert not user.error(), user.error()
    user.wait(0.3)


def _menu(title):
    FreeCADGui.activateWorkbench("MashWorkbench")
    menus = user.window.findChildren(QtGui.QMenu)
    return next(m for m in menus if m.title().replace("&", "") == title and m.actions())


def the_toolbar_and_the_menu_fit_a_small_screen():
    assert _menu("Mash").sizeHint().height() < 600
    assert user.window.findChild(QtGui.QToolBar, "Mash").sizeHint().width() < 1366 / 2


def two_clicks_from_two_faces_to_an_annotated_press_fit():
    doc, seat, bore = models.joint()
    FreeCADGui.activateWorkbench("MashWorkbench")
    user.select(seat, bore)
    mouse = Mouse()
    mouse.on_toolbar("Press fit")
    mouse.on_button("OK and solve")
    _wait_for_the_solve()
    labels = [label for label in doc.findObjects("App::AnnotationLabel") if label.Visibility]
    assert any("H7/s6" in " ".join(label.LabelText) for label in labels)
    assert mouse.clicks == 2 and doc.UndoCount == 2


def six_clicks_from_a_part_to_its_stress_map():
    doc = models.bar()
    FreeCADGui.activateWorkbench("MashWorkbench")
    user.look()
    mouse = Mouse()
    mouse.on_model((100, 10, 10))
    mouse.on_toolbar("Supports")
    mouse.on_button("OK")
    mouse.on_model((30, 10, 20))
    mouse.on_toolbar("Loads")
    mouse.on_button("OK and solve")
    _wait_for_the_solve()
    assert mouse.clicks == 6 and doc.UndoCount == 3
    assert doc.StudyResult.Visibility and "Mises" in doc.StudyResult.Field
    root, tip = (user.colour_at((x, 10, 20)) for x in (90, 5))
    assert root[1] > tip[1] + 50  # viridis grows greener
    bending = 1000 * 50**2 / 200 / (20**3 / 6)  # at half of a beam that carries 1 kN evenly
    found = mash.find(doc, "Study").result.stress_at((50, 10, 20))[0]
    assert math.isclose(found, bending, rel_tol=0.05), found


def every_example_opens_from_the_menu():
    FreeCADGui.activateWorkbench("MashWorkbench")
    assert "Examples" in [action.text() for action in _menu("Mash").actions()]
    entries = FreeCADGui.Command.get("Mash_Examples").getAction()
    assert len(entries) == len(list((RESOURCES / "examples").glob("*.py")))
    for entry in entries:
        user.wait(0.3)
        entry.trigger()
        user.wait()
        doc = FreeCAD.ActiveDocument
        assert doc.Name == entry.text().title().replace(" ", "") and user.can("Solve")
        assert doc.UndoMode and not (doc.UndoCount or doc.FileName)
        FreeCAD.closeDocument(doc.Name)


def _record(path):
    def answer():
        if dialog := QtGui.QApplication.activeModalWidget():
            dialog.findChild(QtGui.QLineEdit, "lineEditPath").setText(path.name)
            dialog.findChild(QtGui.QPushButton, "buttonStart").click()
        else:
            QtCore.QTimer.singleShot(50, answer)

    settings = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Macro")
    settings.SetString("MacroPath", str(path.parent))
    QtCore.QTimer.singleShot(50, answer)
    FreeCADGui.runCommand("Std_DlgMacroRecord")
    settings.RemString("MacroPath")


def _stop_recording():
    stop = "Std_MacroStopRecord"  # since 1.0 one command starts and stops
    FreeCADGui.runCommand(stop if stop in FreeCADGui.listCommands() else "Std_DlgMacroRecord")


def a_recorded_session_replays_headless_with_the_same_results():
    doc, seat, bore = models.joint(overhang=5)
    models.part(doc, "Spacer", Part.makeBox(5, 5, 5, FreeCAD.Vector(80, 0, 0)))
    model, macro = user.scratch("Joint.FCStd"), user.scratch("session.FCMacro")
    doc.saveAs(str(model))
    ends = [models.face(doc.Shaft, (0, 0, z)) for z in (-5, 25)]
    sides = (doc.Spacer, "Face1"), (doc.Spacer, "Face2")
    _record(macro)
    try:
        for command, refs, typed in (
            ("PressFit", (seat, bore), {"Fit": "H7/u6"}),
            ("Fix", ends[:1], {}),
            ("Pressure", ends[1:], {}),
            ("Force", ends[1:], {"ForceZ": "-5 kN"}),
            ("Tolerance", sides, {"Upper": "0.2"}),
            ("Chain", sides, {"Label": "Gap"}),
        ):
            user.run(command, *refs)
            user.enter(**typed)
            user.ok()
        user.delete(doc.Pressure)
        user.double_click(doc.Study)
        user.enter(HasElementSize=True, ElementSize="14")
        user.ok()
        user.run("Solve")
        _wait_for_the_solve()
    finally:
        _stop_recording()
    keys = [("Study", "max_von_mises"), ("Study", "max_displacement"), ("Gap", "worst_max")]
    found = [float(mash.find(doc, name).result.summary()[key]) for name, key in keys]
    figures = f"[mash.find(doc, name).result.summary()[key] for name, key in {keys}]"
    user.headless(
        f"App.openDocument({str(model)!r})\n{macro.read_text(encoding='utf-8')}\n"
        f"import numpy\nassert numpy.allclose({figures}, {found}, 1e-6, 0)\n"
        f"assert [o.Name for o in doc.Objects] == {[o.Name for o in doc.Objects]}"
    )
