"""Supports, loads, joints and tolerances as symbols on the model."""

import FreeCAD
import FreeCADGui
import models
import numpy as np
import user
from mouse import Mouse
from pivy import coin

import freecad_mash as mash


def _box(obj):
    """The corners of what the object draws; None if that is nothing."""
    user.wait()
    action = coin.SoGetBoundingBoxAction(coin.SbViewportRegion(100, 100))
    action.apply(obj.ViewObject.RootNode)
    box = action.getBoundingBox()
    return None if box.isEmpty() else np.array([box.getMin().getValue(), box.getMax().getValue()])


def _loaded_bar():
    doc = models.bar()
    study = mash.make_study(doc)
    study.add_part(doc.Bar, "steel")
    study.fix((doc.Bar, "Face1"))
    study.force((doc.Bar, "Face2"), (1000, 0, 0))
    return doc, study


def every_kind_of_item_has_a_symbol_on_its_faces():
    doc, seat, bore = models.joint()
    top = models.face(doc.Hub, (40, 0, 20))
    study = mash.make_study(doc)
    study.add_part(doc.Hub, "steel")
    on_top = [study.fix(top), study.slide(top), study.displace(top, x=0, z=1), study.refine(top, 1)]
    on_top += [
        study.force(top, (0, 0, -1)),
        study.pressure(top, "x"),
        study.traction(top, (1, 0, 0)),
    ]
    on_top += [study.remote_force(top, (1, 0, 0), (0, 0, 60)), study.torque(top, (0, 0, 1))]
    others = [study.fix((doc.Hub, "Edge1")), study.force((doc.Hub, "Vertex1"), (0, 0, 0))]
    others += [study.bearing(bore, (1, 0, 0)), study.gravity(), study.spin(10), study.heat(10)]
    others += [join(seat, bore) for join in (study.contact, study.bond)]
    others += [study.press_fit(seat, bore, 0.01), mash.tolerance(bore, iso="H7")]
    for item in on_top:
        assert 15 < _box(item.object)[0, 2] < 21, item
    assert all(_box(item.object) is not None for item in others)


def a_symbol_follows_edits_and_placement_and_hides():
    doc, _ = _loaded_bar()
    pulling = _box(doc.Force)
    assert np.isclose(pulling[0, 0], 100, atol=0.01) and pulling[1, 0] > 105
    doc.Bar.Length = 110
    doc.recompute()
    assert np.isclose(_box(doc.Force)[0, 0], 110, atol=0.01)
    unit = doc.addObject("App::Part", "Unit")
    unit.addObject(doc.Bar)
    doc.recompute()
    before = _box(doc.Force)
    unit.Placement.Base = (0, 0, 50)
    assert np.allclose(_box(doc.Force) - before, (0, 0, 50), atol=0.01)
    doc.Force.Force = (0, 0, 1000)
    doc.recompute()
    assert _box(doc.Force)[1, 0] < before[1, 0] - 1
    for hidden in (doc.Force, doc.Study, doc.Bar, unit):
        hidden.ViewObject.Visibility = False
        assert _box(doc.Force) is None, hidden.Name
        hidden.ViewObject.Visibility = True
        assert _box(doc.Force) is not None, hidden.Name
    doc.removeObject("Bar")
    doc.recompute()
    assert _box(doc.Force) is None


def symbols_give_way_to_a_current_map():
    doc, study = _loaded_bar()
    study.solve(element_size=20)
    assert _box(doc.Fix) is None and doc.Study.ViewObject.isVisible()
    user.select(doc.Fix)
    assert _box(doc.Fix) is not None and _box(doc.Force) is None
    user.select()
    assert _box(doc.Fix) is None
    doc.Force.Force = (5, 0, 0)
    doc.recompute()
    assert _box(doc.Fix) is not None


def a_double_click_on_a_symbol_opens_its_panel():
    doc = models.bar()
    mash.make_study(doc).force((doc.Bar, "Vertex7"), (1000, 0, 0))
    made = mash.tolerance((doc.Bar, "Face5"), (doc.Bar, "Face6"), 0.1).object
    made.Group[0].ViewObject.Visibility = False
    path = str(user.scratch("Bar.FCStd"))
    doc.saveAs(path)
    names = doc.Name, made.Name
    FreeCAD.closeDocument(names[0])
    doc = FreeCAD.openDocument(path)
    made = doc.getObject(names[1])
    user.look("viewFront")
    assert not made.Group[0].Visibility
    user.view().zoomOut()
    Mouse().on_model((30, 0, 10), double=True)
    assert not FreeCADGui.Control.activeDialog()
    Mouse().on_model(_box(doc.Force).mean(axis=0), double=True)
    assert user.listed("ref") == ["Bar.Vertex7"]
    user.press("Cancel")
    Mouse().on_model((50, 10, _box(made)[1, 2] - 1), double=True)
    assert user.widget("Upper").text().startswith("0.1")
    user.press("Cancel")


def symbols_show_in_a_file_that_was_made_headless():
    path = user.scratch("Made.FCStd")
    user.headless(
        "import freecad_mash as mash\ndoc = App.newDocument()\n"
        "bar = doc.addObject('Part::Box', 'Bar')\nmash.make_study(doc).fix((bar, 'Face1'))\n"
        f"mash.tolerance((bar, 'Face1'), (bar, 'Face2'), 0.1, name='Size')\n"
        f"doc.saveAs({str(path)!r})"
    )
    doc = FreeCAD.openDocument(str(path))
    assert _box(doc.Fix) is not None and _box(doc.Size) is not None
    assert doc.Study.ViewObject.claimChildren() == [doc.Fix] and doc.Study.ViewObject.isVisible()


def a_copy_and_a_deletion_are_one_undo_step_each():
    doc, study = _loaded_bar()
    study.solve(element_size=20)
    names, steps = [obj.Name for obj in doc.Objects], doc.UndoCount
    doc.openTransaction("Copy")
    copy = doc.copyObject(doc.Study, True)
    doc.commitTransaction()
    doc.recompute()
    assert copy.Proxy._stored().object.File != doc.StudyResult.File
    user.delete(copy)
    assert doc.UndoCount == steps + 2
    doc.undo()
    doc.undo()
    doc.clearUndos()
    assert [obj.Name for obj in doc.Objects] == names
    doc.StudyResult.Proxy._loaded = None
    assert study.result.von_mises_at((50, 10, 10)) > 2
