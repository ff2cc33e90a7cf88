"""From selection to annotation, through the commands and their panels."""

import math
import time
from pathlib import Path

import FreeCAD
import FreeCADGui
import models
import Part
import user
from PySide import QtCore, QtGui

import freecad_mash as mash


def _names(doc):
    return sorted(obj.Name for obj in doc.Objects)


def _labels(doc):
    return [" / ".join(label.LabelText) for label in doc.findObjects("App::AnnotationLabel")]


def _solve(*selected):
    user.run("Solve", *selected)
    while user.widget("Stage").isVisible():
        user.wait()
    assert not user.error()


def start_up_loads_next_to_nothing():
    assert "MashWorkbench" in FreeCADGui.listWorkbenches()
    assert "freecad_mash.gui.workbench" in user.loaded_at_start
    heavy = {"numpy", "scipy", "freecad_mash.gui.commands", "freecad_mash.document.base"}
    assert not heavy & user.loaded_at_start


def commands_have_icons_and_are_active_only_when_they_can_run():
    FreeCADGui.activateWorkbench("MashWorkbench")
    names = [name[5:] for name in FreeCADGui.listCommands() if name.startswith("Mash_")]
    names = [name for name in names if not name.startswith("Example")]
    groups = {"Studies", "Supports", "Loads", "Joints", "Patches", "Chains", "Production"}
    single = set(names) - groups - {"Exchange"}
    icons = {FreeCADGui.Command.get(f"Mash_{name}").getInfo()["pixmap"] for name in single}
    assert len({Path(icon).read_text() for icon in icons}) == len(single) >= 18
    assert not any(map(user.can, names))
    models.bar()
    inactive = {name for name in single if not user.can(name)}
    assert inactive == {
        *("Gravity", "Spin", "Heat", "Step", "FindJoints", "Solve", "Report", "Export"),
        *("ImportFem", "DesignChain", "Kits", "ProductionRun", "Sweep"),
        *("ChainLink", "ElasticLink", "ToDrawing", "FromDrawing", "ToSpreadsheet"),
    }, inactive
    user.run("Fix")
    assert not any(map(user.can, names))


def press_fit_from_two_faces_to_its_label_and_back():
    doc, seat, bore = models.joint()
    bare = _names(doc)
    user.run("PressFit", seat, bore)
    user.enter(Source="A value")
    user.enter(Interference="40", **{"Material of Hub.": "Aluminium"})
    user.ok()
    defined = _names(doc)
    assert doc.UndoCount == 1
    user.double_click(doc.Study)
    user.enter(HasElementSize=True, ElementSize="8")
    user.ok()
    _solve()

    lame = 0.04 / 50 / ((5 / 3 + 0.33) / 70e3 + (1 - 0.3) / 210e3)
    (fit,) = mash.find(doc, "Study").result.summary()["contacts"]
    assert math.isclose(fit["mean_pressure"], lame, rel_tol=0.01)
    assert any("Ø50, 40 µm interference" in label for label in _labels(doc))
    assert "holds" in user.findings() and user.can("Report")

    assert doc.UndoCount == 3
    doc.undo()
    assert _names(doc) == defined
    doc.undo()
    doc.undo()
    assert _names(doc) == bare
    for _ in range(3):
        doc.redo()
    user.wait()
    assert not doc.StudyResult.OutOfDate and "holds" in user.findings()

    user.delete(doc.Study)
    assert _names(doc) == bare


def chain_from_faces_to_its_label_and_report():
    doc = models.stack()
    jaws = [models.face(doc.Frame, (10, 5, z)) for z in (0, 30)]
    user.run("Tolerance", *jaws)
    user.enter(Upper="0.2", Lower="0")
    user.ok()
    user.run("Tolerance", (doc.Block, "Face5"), (doc.Block, "Face6"))
    user.enter(Source="ISO 286 class")
    user.enter(IsoClass="h9")
    user.ok()
    toleranced = _names(doc)
    user.run("Chain", (doc.Block, "Face6"))
    user.select(jaws[1])
    user.enter(HasMinimum=True, Minimum="0.4", HasMaximum=True, Maximum="0.7", Label="Gap")
    user.ok()
    _solve()
    assert any("0.5 to 0.752 mm" in label and "FAIL" in label for label in _labels(doc))
    assert "✘" in user.findings()

    user.double_click(doc.Gap)
    assert user.listed("closing") == ["Block.Face6", f"Frame.{jaws[1][1]}"]
    user.enter(HasMaximum=False)
    user.ok()
    assert doc.GapResult.OutOfDate and not user.can("Report")
    _solve(doc.Gap)
    assert "✔" in user.findings()

    path = user.scratch("it's a report")
    user.answer_file_dialog(path)
    user.run("Report")
    while user.widget("Stage").isVisible():
        user.wait()
    assert "0.752" in path.with_suffix(".html").read_text(encoding="utf-8")

    user.delete(doc.Gap)
    assert _names(doc) == toleranced


def every_item_is_made_and_reopens_unchanged():
    doc = models.bar()
    models.part(doc, "Cap", Part.makeBox(10, 20, 20, FreeCAD.Vector(100, 0, 0)))
    end, joint = [(doc.Bar, "Face1")], [(doc.Bar, "Face2"), (doc.Cap, "Face1")]
    entries = {
        "Part": ([doc.Bar], {"YoungsModulus": "123.456"}, {"YoungsModulus": "123456 MPa"}),
        "Fix": ([*end, (doc.Bar, "Edge1"), (doc.Bar, "Vertex1")], {}, {}),
        "Displace": (end, {"HoldZ": True, "Z": "-12.345 um"}, {"Z": "-0.012345 mm", "HoldX": 0}),
        "Slide": (end, {}, {}),
        "Force": (end, {"ForceY": "1.5 kN"}, {"Force": (1000, 1500, 0)}),
        "Torque": (end, {"TorqueX": "12.5"}, {"Torque": (12500, 0, 0)}),
        "Pressure": (end, {"Pressure": "0.00123"}, {"Pressure": "1.23 kPa"}),
        "Gravity": ([], {}, {"Acceleration": (0, 0, -9810)}),
        "Refine": (end, {"Size": "0.125 in"}, {"Size": "3.175 mm"}),
        "Contact": (joint, {"Friction": "0.125"}, {"Friction": 0.125}),
        "Bond": (joint, {}, {}),
    }
    for command, (refs, typed, expected) in entries.items():
        name = f"{command} \"); <b>'\\"
        user.run(command, *refs)
        user.enter(**typed, Label=name)
        user.ok()
        (item,) = doc.getObjectsByLabel(name)
        references = item.References
        user.double_click(item)
        user.ok()
        assert item.References == references
        for key, value in expected.items():
            wanted = FreeCAD.Units.Quantity(value).Value if isinstance(value, str) else value
            found = getattr(item, key)
            assert user.np.allclose(getattr(found, "Value", found), wanted, 1e-12), (command, key)
    assert len(doc.Study.Group) == len(entries) + 1  # the cap joined by itself


def values_do_not_depend_on_unit_schema_or_locale():
    doc = models.bar()
    schema, locale = FreeCAD.Units.getSchema(), QtCore.QLocale()
    FreeCAD.Units.setSchema(3)  # inches and pounds
    QtCore.QLocale.setDefault(QtCore.QLocale("de_DE"))
    try:
        user.run("Force", (doc.Bar, "Face2"))
        user.enter(ForceX="1,125", ForceZ="2,5 kN")
        user.ok()
        user.double_click(doc.Force)
        assert user.widget("ForceX").text() == "1,125 N"
        user.ok()
    finally:
        FreeCAD.Units.setSchema(schema)
        QtCore.QLocale.setDefault(locale)
    assert tuple(doc.Force.Force) == (1.125, 0, 2500)


def errors_show_in_the_panel_and_leave_nothing():
    doc, seat, bore = models.joint()
    bare = _names(doc)

    def refused(words):
        user.press("Ok")
        assert words in user.error() and _names(doc) == bare and not doc.UndoCount, user.error()

    user.run("PressFit", seat)
    refused("Nothing is picked")
    user.select(bore)
    user.enter(Fit="H7/zz6")
    refused("zz")
    user.enter(Fit="H7/s6", Friction="slippery")
    refused("cannot be read")
    user.enter(Friction="3 N")
    refused("wrong kind of unit")
    user.press("Cancel")
    assert _names(doc) == bare and not doc.UndoCount

    user.run("Force", seat)
    user.ok()
    _solve()
    assert "Shaft" in user.findings() and "free" in user.findings()
    assert not doc.getObject("StudyResult")


def faces_are_picked_through_containers_links_and_bodies():
    doc = FreeCAD.newDocument("Nested")
    body = doc.addObject("PartDesign::Body", "Body")
    body.newObject("PartDesign::AdditiveBox", "Pad")
    doc.addObject("App::Part", "Unit").addObject(body)
    link = doc.addObject("App::Link", "Copy")
    link.LinkedObject, link.Placement.Base = doc.Unit, (10, 0, 0)
    doc.recompute()
    user.run("Bond", (doc.Unit, "Body.Pad.Face2"))
    user.select((link, "Body.Pad.Face1"))
    assert user.listed("a") + user.listed("b") == ["Body.Face2", "Copy.Body.Face1"]
    assert {entry.Object for entry in FreeCADGui.Selection.getSelectionEx("", 0)} == {
        *(doc.Unit, link)
    }
    user.ok()
    assert len(doc.Study.Group) == 3


def a_broken_reference_is_marked_and_can_be_picked_again():
    doc = models.bar()
    other = models.part(doc, "Other", Part.makeBox(5, 5, 5))
    user.run("Fix", (other, "Face1"))
    user.ok()
    sound = user.icon(doc.Fix)
    other.Shape = Part.makeSphere(5)
    doc.recompute()
    assert user.icon(doc.Fix) != sound
    user.double_click(doc.Fix)
    assert "broken reference" in user.error()
    user.select((doc.Bar, "Face1"))
    user.ok()
    assert not doc.Fix.Problem and user.icon(doc.Fix) == sound


def solving_shows_its_stage_and_can_be_cancelled():
    doc, seat, bore = models.joint()
    user.run("PressFit", seat, bore)
    user.ok()
    doc.Study.ElementSize = 2
    before, stages, deadline = _names(doc), [], time.monotonic() + 60

    def cancel_once_running():
        stages.append(user.widget("Stage").text())
        if "Mesh" in stages[-1] or time.monotonic() > deadline:
            timer.stop()
            stages.append(user.can("Solve"))
            user.button("Close").click()

    timer = QtCore.QTimer()
    timer.timeout.connect(cancel_once_running)
    user.select()
    FreeCADGui.runCommand("Mash_Solve")
    timer.start(20)
    while FreeCADGui.Control.activeDialog():
        user.wait()
    assert "Mesh" in stages[-2] and stages[-1] is False
    assert _names(doc) == before and user.can("Solve")


def the_console_shows_a_macro_that_replays_headless():
    doc, seat, bore = models.joint()
    path = user.scratch("Joint.FCStd")
    doc.saveAs(str(path))
    console = user.window.findChild(QtGui.QPlainTextEdit, "Python console")
    shown = len(console.toPlainText())
    user.run("PressFit", seat, bore)
    user.ok()
    lines = [line.removeprefix(">>> ") for line in console.toPlainText()[shown:].splitlines()]
    macro = "\n".join(line for line in lines if not line.startswith("Gui."))
    user.headless(f"App.openDocument({str(path)!r})\n{macro}\nassert doc.PressFit.Fit == 'H7/s6'")
