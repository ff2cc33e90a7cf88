"""The legend's range, sections, hidden parts, probes and plots, worked with the mouse."""

import csv
import itertools
import os

import FreeCAD
import FreeCADGui
import models
import numpy as np
import user
from check_view import _label_boxes, _open, _saved_joint, _share_at
from mouse import Mouse
from PySide import QtGui

import freecad_mash as mash
from freecad_mash.gui.drawing import colour_scale, label_view, scene


def _keep(name):
    if folder := os.environ.get("MASH_SCREENSHOTS"):
        user.wait(0.4)
        user.screen().save(f"{folder}/{name}.png")


def _press(name):
    user.widget(name).click()
    user.wait()


def _type(**values):
    user.enter(**values)
    user.wait()


def _bent_bar():
    """Stress xx is 10 (z - 10)."""
    doc = models.bar()
    study = mash.make_study(doc)
    study.add_part(doc.Bar, mash.Material(200e3, 0))
    study.fix((doc.Bar, "Face1"))
    study.traction((doc.Bar, "Face2"), ("10 * (z - 10)", 0, 0))
    study.solve(20)
    user.double_click(doc.StudyResult)
    _hide_labels(doc)
    _type(Field="Stress XX")
    user.look("viewFront")
    return doc, study


def _hide_labels(doc):
    for label in doc.findObjects("App::AnnotationLabel"):
        label.Visibility = False


def _probed():
    listed = user.widget("Probes")
    return [listed.topLevelItem(row).text(1) for row in range(listed.topLevelItemCount())]


def _console():
    return user.window.findChild(QtGui.QPlainTextEdit, "Python console").toPlainText()


def _is_like(point, colour):
    seen = user.colour_at(point)
    return seen @ colour / np.linalg.norm(seen) / np.linalg.norm(colour) > 0.998


def a_set_range_marks_what_lies_beyond_it():
    doc, _ = _bent_bar()
    assert abs(_share_at((50, 0, 15)) - 0.75) < 0.03
    _press("RangeTool")
    _type(RangeMin="-40", RangeMax="0.06 GPa")
    _keep("range")
    assert "RangeMax = 60" in _console()
    assert abs(_share_at((50, 0, 11)) - 0.5) < 0.04
    assert _is_like((50, 0, 16.5), colour_scale.ABOVE) and _is_like(
        (50, 0, 5.5), colour_scale.BELOW
    )
    _type(RangeMax="-50")
    assert "upper end" in user.error() and doc.StudyResult.RangeMax == 60
    _type(Field="Displacement")  # a range is for one field
    assert user.widget("RangeMax").text().endswith("mm") and _share_at((90, 0, 17)) > 0.7
    _type(Field="Stress XX")
    _press("AutomaticRange")
    assert abs(_share_at((50, 0, 15)) - 0.75) < 0.03
    doc.undo()
    assert _is_like((50, 0, 18), colour_scale.ABOVE)
    assert user.widget("RangeMax").isVisible() and user.widget("RangeMax").text() == "60 MPa"


def probes_read_the_surface_the_deformed_shape_and_a_section():
    doc, study = _bent_bar()
    obj, mouse = doc.StudyResult, Mouse()

    def last_is_at(point):
        assert np.allclose(obj.Probes[-1], point, atol=0.3), obj.Probes
        value = study.result.stress_at(obj.Probes[-1])[0]
        assert abs(float(_probed()[-1].removesuffix(" MPa")) - value) < 0.006

    _press("ProbeTool")
    mouse.on_model((40, 0, 17))
    last_is_at((40, 0, 17))
    assert not FreeCADGui.Selection.getSelection()
    assert abs(_share_at((70, 0, 15)) - 0.75) < 0.03  # no highlight covers the map
    _type(Deformation="By a factor", DeformationScale="40")
    drawn = (80, 0, 4) + 40 * np.array(study.result.displacement_at((80, 0, 4)))
    user.view().setCameraType("Perspective")
    user.look()
    mouse.on_model(drawn)
    last_is_at((80, 0, 4))
    assert np.allclose(scene.drawn_map(obj).probes.tags[1].anchor, drawn, atol=0.3)
    _keep("probes")
    user.view().setCameraType("Orthographic")
    _type(Deformation="Undeformed")

    _press("SectionTool")
    _type(SectionPlane="Normal to X", SectionPosition="60")
    user.look()
    assert abs(_share_at((60, 12, 5)) - 0.25) < 0.03 and _share_at((90, 20, 10)) is None
    slider, steps = user.widget("SectionSlider"), doc.UndoCount
    slider.setSliderDown(True)
    for step in (110, 105, 100):
        slider.setSliderPosition(step)
        user.wait()
    assert obj.SectionPosition.Value == 60 and abs(_share_at((50, 12, 5)) - 0.25) < 0.03
    slider.setSliderDown(False)
    assert obj.SectionPosition.Value == 50 and doc.UndoCount == steps + 1
    _keep("section")
    _press("ProbeTool")
    user.enter(KeepProbes=False)
    for z in (3, 13):
        mouse.on_model((50, 12, z))
        last_is_at((50, 12, z))
    assert len(obj.Probes) == 3
    _press("ClearProbes")
    assert not obj.Probes and not scene.drawn_map(obj).probes.tags

    _press("SectionTool")
    _type(SectionPlane="Parallel to a face")
    mouse.on_model((30, 10, 20))
    assert obj.Proxy._view().section == ((0, 0, 1), 10)
    _press("FlipSection")
    assert obj.Proxy._view().section == ((0, 0, -1), -10)
    _type(SectionPlane="No section")
    _press("ProbeTool")
    user.press("Close")
    mouse.on_model((30, 10, 20))
    assert not obj.Probes and FreeCADGui.Selection.getSelection()


def a_plot_follows_two_clicks_or_an_edge_and_is_exported():
    doc, _ = _bent_bar()
    mouse, path = Mouse(), user.scratch("plot.csv")

    def exported():
        path.unlink(missing_ok=True)
        user.answer_file_dialog(path)
        _press("ExportPlot")
        return np.array(list(csv.reader(path.read_text("utf-8-sig").splitlines()))[1:], float)

    _press("PlotTool")
    mouse.on_model((30, 0, 2))
    assert not user.widget("PlotChart").isVisible()
    mouse.on_model((60, 0, 18))
    assert user.widget("PlotChart").isVisible()
    _keep("line")
    rows = exported()
    assert np.allclose(rows[:, 4], 10 * (rows[:, 3] - 10), atol=0.01) and np.ptp(rows[:, 4]) > 150
    assert ".result.along('Stress XX', [(" in _console()
    _type(Plot="Along an edge")
    mouse.on_model((50, 0, 19))
    assert np.allclose(exported()[:, 2:], (0, 20, 100), atol=0.01)
    assert doc.StudyResult.PlotEdge.startswith("Bar.Edge")


def a_hidden_hub_bares_the_seat_and_a_plot_runs_round_it():
    doc = _open(_saved_joint())
    user.double_click(doc.StudyResult)
    _hide_labels(doc)
    user.look("viewFront")
    assert _share_at((-40, -30, 10)) is not None
    _press("PartsTool")
    user.widget("ShownParts").item(1).setCheckState(user.QtCore.Qt.Unchecked)
    _type(Field="Contact pressure")
    assert doc.StudyResult.HiddenParts == ["Hub."] and _share_at((-8, -23.7, 10)) > 0.85
    assert user.view().getObjectInfo(user.pixel_of((-8, -23.7, 10)))["Object"] == "Shaft"
    _press("ProbeTool")
    Mouse().on_model((-8, -23.7, 10))
    pressure = doc.Study.Proxy.result.pressure_at(doc.StudyResult.Probes[0])
    assert abs(float(_probed()[0].removesuffix(" MPa")) - pressure) < 0.006 < 55 < pressure
    _press("PlotTool")
    _type(Plot="Round a fit", PlotPosition="5")
    user.look()
    _keep("fit")
    assert user.widget("PlotChart").isVisible() and doc.StudyResult.PlotPosition.Value == 5
    _type(PlotPosition="25")
    assert "0 to 20 mm" in user.error()
    _type(Field="Von Mises stress")
    assert _share_at((0, -45, 20)) is None


def many_probes_and_labels_keep_apart():
    doc = _open(_saved_joint())
    turns = np.linspace(0, 2 * np.pi, 40, endpoint=False).tolist()
    doc.StudyResult.Probes = [FreeCAD.Vector(30 * np.cos(a), 30 * np.sin(a), 20) for a in turns]
    user.look()
    user.wait(0.5)
    camera, boxes = label_view._Camera(user.view()), list(_label_boxes(doc))
    for tag in scene.drawn_map(doc.StudyResult).probes.tags:
        offset = tag.drawn._position.translation.getValue().getValue()
        corner = camera.project(tag.anchor + offset)[:2]
        boxes.append(np.array([corner, corner + tag.drawn.size]))
    assert len(boxes) == 44
    for a, b in itertools.combinations(boxes, 2):
        assert (a[1] <= b[0]).any() or (b[1] <= a[0]).any()
