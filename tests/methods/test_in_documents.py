"""A calculation as a document object."""

import math

import FreeCAD
import Part
import pytest

import freecad_mash as mash
from tests.support.models import plane, surface


def stress(diameter, force=1):
    return pytest.approx(4000 * force / (math.pi * diameter**2))


def megapascals(quantity):
    return quantity.getValueAs("MPa").Value


@pytest.fixture
def rod(doc):
    made = doc.addObject("Part::Cylinder", "Rod")
    made.Radius, made.Height = 4, 30
    doc.recompute()
    return made


@pytest.fixture
def sheet(doc):
    return doc.addObject("Spreadsheet::Sheet", "Sheet")


def test_expressions_drive_it_and_use_its_results(doc, bar, sheet):
    made, box = mash.make_calculation(doc, bar), doc.addObject("Part::Box", "Box")
    made.object.setExpression("Force", "Sheet.A1")
    box.setExpression("Length", "SteppedBar.Stress / 1 MPa")
    for cell, force in (("=3000 N", 3), ("2", 2)):  # a bare number is in the declared kN
        sheet.set("A1", cell)
        doc.recompute()
        assert made.result.stress == box.Length.Value == stress(10, force)
        assert made.object.Force.getValueAs("kN").Value == pytest.approx(force)
        assert not made.out_of_date and not any("Touched" in o.State for o in doc.Objects)
    sheet.set("A1", "=3 mm")
    assert made.out_of_date and "force is 3.0 mm" in made.object.Problem
    with pytest.raises(mash.InputError, match="SteppedBar: force is"):
        made.solve()
    made.set(force=5)
    assert made.result.stress == stress(10, 5) and not made.object.Problem


def test_a_table_follows_its_spreadsheet(doc, bar, sheet):
    sheet.set("A1", "length")
    sheet.set("A2", "210")
    made = mash.make_calculation(doc, bar, area=1, force=1, steps=sheet)
    assert made.result.stretch == pytest.approx(10)
    sheet.set("A3", "=21 cm")
    doc.recompute()
    assert made.result.stretch == pytest.approx(20)
    made.set(steps=None)
    assert "stretch" not in made.result and not hasattr(made.object, "Stretch")


def test_taken_inputs_follow_the_model_until_overridden(doc, bar, rod):
    made = mash.make_calculation(doc, bar, surface(rod, "Cylinder"), force=1)
    rod.Radius = 5
    doc.recompute()
    assert megapascals(made.object.Stress) == stress(10) and made.object.Diameter.Value == 10
    assert made.object.Group[-1].LabelText == ["SteppedBar", "Stress: 12.73 MPa"]
    made.object.Diameter = 20
    rod.Radius = 6
    doc.recompute()
    assert made.result.stress == stress(20)
    made.set(area=1)
    assert made.result.stress == pytest.approx(10)
    made.edit(surface(rod, "Cylinder"), force=2)
    assert made.result.stress == stress(12, 2)
    doc.removeObject("Rod")
    assert made.out_of_date and "broken reference" in made.object.Problem


def test_it_follows_a_moved_container_and_a_studys_material(doc, bar, rod):
    group = doc.addObject("App::Part", "Group")
    group.addObject(rod)
    made = mash.make_calculation(doc, bar, rod, area=1, force=1)
    box = doc.addObject("Part::Box", "Box")
    box.setExpression("Length", "SteppedBar.Modulus / 1 GPa")
    member = mash.make_study(doc).add_part(rod, "aluminium")
    group.Placement.Base = FreeCAD.Vector(100, 0, 0)
    doc.recompute()
    assert made.object.Modulus.getValueAs("GPa").Value == pytest.approx(70)
    assert made.object.Group[-1].BasePosition.x == pytest.approx(100)
    member.object.YoungsModulus = "90 GPa"
    doc.recompute()
    assert box.Length.Value == pytest.approx(90)


def test_zero_is_a_value_when_it_is_given(doc, bar):
    made = mash.make_calculation(doc, bar, area=1, force=1, twist=0)
    assert made.result.twist == 0 and "speed" not in made.result
    made.object.Speed = 30
    doc.recompute()
    assert made.result.speed == pytest.approx(math.pi)


def test_bad_input_changes_nothing(doc, bar):
    with pytest.raises(mash.InputError, match="force is missing"):
        mash.make_calculation(doc, bar, diameter=3)
    assert not doc.Objects
    made = mash.make_calculation(doc, bar)
    with pytest.raises(mash.InputError, match="steps is missing"):
        made.set(force=9, factors=[1, 2])
    assert made.object.Force.getValueAs("kN").Value == 1 and not made.out_of_date


def test_each_change_is_one_undo_step(doc, bar):
    doc.UndoMode = 1
    made = mash.make_calculation(doc, bar)
    made.set(force=2)
    assert doc.UndoCount == 2
    doc.undo()
    assert made.result.stress == megapascals(made.object.Stress) == stress(10)
    doc.redo()
    assert made.result.stress == stress(10, 2) and not made.out_of_date
    doc.undo()
    doc.undo()
    assert not doc.Objects


def test_built_solids_follow_it(doc, bar):
    made = mash.make_calculation(doc, bar)
    (solid,), (sketch,) = made.build(), made.build("outline")
    assert solid.Shape.CenterOfMass.distanceToPoint(FreeCAD.Vector(1000, 0, 50)) < 1e-6
    mirror = doc.addObject("Part::Mirroring", "Mirror")
    mirror.Source = solid
    made.set(diameter=20)
    assert mirror.Shape.Volume == pytest.approx(math.pi * 1e4) and made.build() == [solid]
    assert isinstance(sketch.Geometry[0], Part.Circle) and sketch.Geometry[0].Radius == 10
    with pytest.raises(mash.InputError, match="cannot also feed it"):
        made.edit(surface(solid, "Cylinder"), force=1)
    with pytest.raises(mash.InputError, match="Choose Bar, Outline"):
        made.build("nut")


def test_loads_follow_it_and_a_study_refuses_stale_ones(doc, bar, rod):
    study = mash.make_study(doc)
    study.add_part(rod, "steel")
    study.fix(plane(rod, z=0))
    made = mash.make_calculation(doc, bar, plane(rod, z=30), diameter=8, force=1)
    assert made.apply_to(study) == made.apply_to(study)
    made.set(force=3)
    assert study.solve(element_size=6).summary()["supports"][0]["force"][2] == pytest.approx(-3000)
    made.object.Diameter = -1
    assert study.out_of_date
    with pytest.raises(mash.InputError, match="Pull follows SteppedBar, which is not up to date"):
        study.solve()
