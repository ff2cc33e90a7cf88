"""Ball-milled roughness against the article's readings and a sampled profile, and on the model."""

from pathlib import Path

import FreeCAD
import numpy as np
import Part
import pytest

import freecad_mash as mash
from freecad_mash import library
from tests.methods.support import example
from tests.support.models import V, add, box, cylinder, plane, study_of, surface, tube

ID = "ball-mill-roughness"
NAMES = ("ra", "rq", "rp", "rc", "rz", "rt", "rv")


def test_ra_is_that_of_a_sampled_scallop():
    profile = 3000 - np.sqrt(3000**2 - np.linspace(-180, 180, 20001) ** 2)
    assert example(ID).ra == pytest.approx(abs(profile - profile.mean()).mean(), rel=1e-3)


@pytest.mark.parametrize("name", NAMES)
def test_any_height_gives_back_the_others_and_the_spacing(name):
    first = example(ID)
    again = example(ID, known_parameter=name, known_value=getattr(first, name), cusp_spacing=1)
    assert [getattr(again, n) for n in NAMES] == pytest.approx([getattr(first, n) for n in NAMES])
    assert again.max_cusp_spacing == pytest.approx(0.36) and "cusp_height" not in again


def test_a_surface_too_fine_has_no_rv():
    assert "rv" not in example(ID, cusp_spacing=0.05)
    with pytest.raises(mash.InputError, match="known_value is too fine"):
        library.calculate(ID, known_parameter="rz", known_value=1.3)
    with pytest.raises(mash.InputError, match="cusp_spacing is not below"):
        example(ID, cusp_spacing=6)


@pytest.mark.slow
def test_a_tool_bit_or_its_ball_gives_the_diameter(doc):
    ball = Part.makeSphere(4, V(), V(0, 0, 1), -90, 0)
    bit, work = add(doc, "Bit", ball.fuse(tube(4, 0, 30)).Solids[0]), box(doc, "Work", (9, 9, 9))
    bit.Placement = FreeCAD.Placement(V(5, 6, 70), FreeCAD.Rotation(V(1, 1, 0), 40))
    for cutter in (bit, surface(bit, "Sphere")):
        made = mash.make_calculation(doc, ID, [plane(work, z=9), cutter], cusp_spacing=0.42)
        label = made.object.Group[-1]
        assert made.object.CutterDiameter.Value == 8 and not made.result.summary()["warnings"]
        assert label.BasePosition.z == pytest.approx(9) and label.LabelText[0].startswith("Ra 1.4")
    dome = surface(add(doc, "Dome", Part.makeSphere(50)), "Sphere")
    both = mash.make_calculation(doc, ID, [dome, surface(bit, "Sphere")], cusp_spacing=0.42)
    assert both.object.CutterDiameter.Value == 8
    alone = mash.make_calculation(doc, ID, dome, cusp_spacing=1.5)
    assert "does not look like" in alone.result.summary()["warnings"][0]
    with pytest.raises(mash.InputError, match="no ball end"):
        mash.make_calculation(doc, ID, work, cusp_spacing=0.4)


def test_freecads_own_ball_end_gives_its_diameter(doc):
    files = sorted(Path(FreeCAD.getResourceDir(), "Mod").glob("*/Tools/Shape/ballend.fcstd"))
    if not files:
        pytest.skip("this FreeCAD has no CAM tool shapes")
    (body,) = FreeCAD.openDocument(str(files[0])).findObjects("PartDesign::Body")
    bit = add(doc, "Bit", body.Shape.copy())
    tip = min(bit.Shape.Faces, key=lambda face: face.CenterOfMass.z)
    made = mash.make_calculation(doc, ID, bit, known_value=1.5)
    assert made.object.CutterDiameter.Value == pytest.approx(tip.BoundBox.XLength, rel=0.01)
    assert not made.result.summary()["warnings"]


def test_expressions_lead_from_cam_to_a_press_fit(doc):
    """CAM needs Qt to load, so plain objects have its properties' names and types."""
    tool, pocket = (doc.addObject("App::FeaturePython", name) for name in ("ToolBit", "Pocket"))
    tool.addProperty("App::PropertyLength", "Diameter")
    pocket.addProperty("App::PropertyPercent", "StepOver")
    made = mash.make_calculation(doc, ID)
    shaft, hub = add(doc, "Shaft", tube(10, 0, 20)), add(doc, "Hub", tube(20, 10, 20))
    fit = study_of(doc, shaft, hub).press_fit(cylinder(shaft, 10), cylinder(hub, 10), 0.05)
    made.object.setExpression("CutterDiameter", "ToolBit.Diameter")
    made.object.setExpression("CuspSpacing", "ToolBit.Diameter * Pocket.StepOver / 100")
    fit.object.setExpression("SmoothingLoss", "1.2 * 2 * BallMillRoughness.RzResult")
    for diameter, step in ((6, 6), (12, 4)):
        tool.Diameter, pocket.StepOver = diameter, step
        doc.recompute()
        rz = example(ID, cutter_diameter=diameter, cusp_spacing=diameter * step / 100).rz
        assert fit.object.SmoothingLoss.Value == pytest.approx(2.4e-3 * rz)
