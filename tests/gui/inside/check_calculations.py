"""The method library: its browser, and a method's panel and drawing."""

import FreeCAD
import FreeCADGui
import models
import user

import freecad_mash as mash
from freecad_mash.gui.panels.calculations.panel import CalculationPanel
from freecad_mash.methods import catalogue


def _open(words, *selected):
    user.run("Calculation", *selected)
    user.enter(Search=words)
    user.press("Open")


def _finish():
    user.press("Ok")
    while user.widget("Stage").isVisible():
        user.wait()
    user.wait()
    assert not user.error() and user.findings(), user.error()
    user.press("Close")


def _agree():
    if box := user.QtGui.QApplication.activeModalWidget():
        box.button(user.QtGui.QMessageBox.Yes).click()
    elif FreeCAD.ActiveDocument.getObject("CycloidReducer"):
        user.QtCore.QTimer.singleShot(50, _agree)


def a_press_fit_is_found_taken_from_two_faces_and_drawn():
    doc, seat, bore = models.joint()
    user.look()
    bare = user.picture()
    _open("press-fit interference", seat, bore)
    assert user.widget("fit_diameter").text() == "50 mm"
    user.enter(interference="3 kg")
    user.wait(0.5)
    assert "interference is" in user.widget("interference_error").text()
    user.enter(interference="0.04 mm")
    user.wait(0.5)
    assert not user.error() and user.findings()
    _finish()
    fit = mash.find(doc, "PressFit")
    assert abs(fit.result.lame_pressure - 63) < 1e-6 and doc.UndoCount == 1
    assert (user.picture() != bare).any(axis=-1).mean() > 0.05

    user.double_click(fit.object)
    user.enter(fit_length="10")
    _finish()
    doc.Shaft.Placement.Base.z = -1
    doc.recompute()
    assert fit.object.FitLength.Value == 10 and not fit.object.Problem
    doc.undo()
    assert fit.object.FitLength.Value == 20


def a_disc_is_built_and_an_expression_is_kept():
    doc = FreeCAD.newDocument("Reducer")
    _open("cycloid")
    boxes = user.window.findChildren(user.QtGui.QCheckBox)
    next(box for box in boxes if box.objectName().startswith("Build")).click()
    _finish()
    reducer = mash.find(doc, "CycloidReducer")
    (disc,) = doc.findObjects("Part::Feature")
    assert disc.Shape.isValid() and disc.Visibility and doc.UndoCount == 1
    reducer.object.setExpression("DiscWidth", "4 * 5 mm")
    doc.recompute()
    user.double_click(reducer.object)
    assert not user.widget("disc_width").isEnabled()
    user.enter(torque="12")
    _finish()
    assert abs(disc.Shape.BoundBox.ZLength - 20) < 1e-6 and reducer.object.ExpressionEngine


def every_panel_opens_on_its_example_and_fits_the_task_view():
    doc = FreeCAD.newDocument("Library")
    FreeCADGui.activateWorkbench("MashWorkbench")
    for method in map(catalogue.find, catalogue.families()):
        panel = CalculationPanel(doc, method, None)
        panel.show()
        user.wait(0)
        assert not user.error() and user.findings(), (method.id, user.error())
        assert panel.form.minimumSizeHint().width() < 250, method.id
        panel.close()
        user.wait(0)


def a_slow_method_is_cancelled_without_a_trace_or_done_in_one_step():
    doc = FreeCAD.newDocument("Slow")
    for cancelled in (True, False):
        _open("cycloid")
        user.enter(model="elastic disc")
        user.wait(0.5)
        user.enter(Build=True)
        if cancelled:
            user.QtCore.QTimer.singleShot(100, user.button("Cancel").click)
            user.press("Ok")
            user.wait(0.3)
            assert not (doc.Objects or doc.UndoCount or FreeCADGui.Control.activeDialog())
    _finish()
    assert doc.Disc.Shape.isValid() and doc.UndoCount == 1
    FreeCADGui.runCommand("Std_Undo")
    user.wait()
    assert not doc.Objects
    FreeCADGui.runCommand("Std_Redo")
    user.wait()
    reducer = mash.find(doc, "CycloidReducer")
    assert reducer.result and not reducer.out_of_date and doc.Disc.Shape.isValid()
    user.QtCore.QTimer.singleShot(50, _agree)  # FreeCAD says that the disc links to it
    user.delete(reducer.object)
    assert doc.Objects == [doc.Disc]
    FreeCADGui.runCommand("Std_Undo")
    user.wait()
    assert doc.Disc.Calculation is doc.CycloidReducer and not reducer.out_of_date


def a_table_comes_from_a_file_with_decimal_commas_and_odd_names():
    doc, locale = FreeCAD.newDocument("Kits"), user.QtCore.QLocale()
    path, odd = user.scratch("sizes.csv"), "<b>'+1/0+'\\"
    rows = f"Housing;{odd};30,06\nBearing;1;17,9\nSpacer;1;11,96\n"
    path.write_text(f"link;number;size\n{rows}", encoding="utf-8")
    user.QtCore.QLocale.setDefault(user.QtCore.QLocale("de_DE"))
    try:
        _open("matching kits")
        user.enter(sizes_given=False, parts_per_link_given=True, parts_per_link="1")
        user.wait(0.5)
        assert "Give sizes or measured" in user.widget("Unbuilt").text(), user.error()
        user.enter(measured_given=True, offset="0,5")
        user.QtCore.QTimer.singleShot(50, lambda: user.answer_file_dialog(path))
        user.widget("measured_file").click()
        user.wait(0.5)
        assert user.widget("measured_rows").item(0, 1).text() == "30,06", user.error()
        user.enter(**{"Build Picking list": True})
        _finish()
    finally:
        user.QtCore.QLocale.setDefault(locale)
    assert abs(mash.find(doc, "PartSelection").result.mean_closing - 0.7) < 1e-9
    assert doc.PickingList.get("B2") == odd


def measured_parts_are_paired_from_the_toolbar():
    doc, seat, bore = models.joint(diameter=40)  # as the example's parts
    user.run("Pairing", seat, bore)
    _finish()
    assert mash.find(doc, "PressFitPairing").result.joint_count > 1
    assert doc.findObjects("App::AnnotationLabel")
