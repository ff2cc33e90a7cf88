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
    assert not user.error() and user.findings(), user.error()
    while user.widget("Stage").isVisible():
        user.wait()
    user.press("Close")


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
