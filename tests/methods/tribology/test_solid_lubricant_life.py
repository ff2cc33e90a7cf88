import math

import FreeCAD
import pytest
from pytest import approx

import freecad_mash as mash
from tests.methods.support import example
from tests.support.models import V, add, box, cylinder, plane, study_of, tube

ID = "solid-lubricant-life"


def at(celsius, coating):
    return example(ID, measured_temperature=f"{celsius} °C", coating=coating)


@pytest.mark.parametrize(
    ("pressure", "speed", "celsius", "life"),
    [
        (70, 0.04, 69.55, 2204),
        (133.6, 0.42, 130.8, 639),
        (131, 0.59, 150.1, 488),
        (130, 0.66, 157.1, 446),
        (128.5, 0.76, 166.3, 399),
        (126.1, 0.92, 178.9, 346),
    ],
)
def test_the_articles_lives(pressure, speed, celsius, life):
    found = example(ID, contact_pressure=pressure, sliding_speed=speed)
    assert (found.friction_temperature - 273.15, found.life) == approx((celsius, life), rel=1e-3)
    assert found.regime_in_range == found.temperature_in_range == (speed > 0.04)
    assert bool(found.warnings) == (speed == 0.04)


def test_the_roller_fits_meet_and_ranges_include_their_ends():
    for scheme, speed, celsius in (("roller_slow", 1.224, 168.3), ("roller_fast", 1.472, 167.9)):
        found = example(ID, contact_pressure=60, sliding_speed=speed, scheme=scheme)
        assert found.friction_temperature - 273.15 == approx(celsius, abs=0.05)
        assert found.regime_in_range
    inside = [at(t, "mos2_urea").temperature_in_range for t in (115.9, 116, 336, 336.1)]
    assert inside == [False, True, True, False]


@pytest.mark.parametrize(
    ("coating", "life", "friction"),
    [
        ("graphite_silicone", 185.33, None),
        ("mos2_epoxy", 273.24390, None),
        ("mos2_silicate", 522.07, 0.06498),
        ("mos2_silicone", None, 0.05346),
        ("graphite_cdo_silicone", None, 0.074056),
    ],
)
def test_a_coating_gives_only_what_it_has_a_law_for(coating, life, friction):
    found = at(200, coating).summary()
    assert (found.get("life"), found.get("friction")) == approx((life, friction))
    assert ("temperature_in_range" in found) == ("sliding_distance" in found) == bool(life)
    assert ("heat_flux" in found) == bool(friction) and "regime_in_range" not in found


def test_nonsense_is_not_passed_on():
    assert "life" not in at(370, "mos2_silicate")
    with pytest.raises(mash.InputError, match="below freezing"):
        example(ID, sliding_speed=5)
    washer = example(ID, scheme="thrust_washer", contact_pressure=10, sliding_speed=0.2)
    assert "cooler with speed" in washer.warnings[0]


def test_a_moved_journal_gives_the_speed_and_carries_the_label(doc):
    shaft = add(doc, "Shaft", tube(15, 0, 40))
    shaft.Placement = FreeCAD.Placement(V(100, 0, 0), FreeCAD.Rotation(V(1, 0, 0), 90))
    face = cylinder(shaft, 15)
    made = mash.make_calculation(doc, ID, face, contact_pressure=90, journal_speed=400)
    assert made.result.life == approx(example(ID, sliding_speed=math.pi * 0.03 * 400 / 60).life)
    label = made.object.Group[-1]
    assert math.hypot(label.BasePosition.x - 100, label.BasePosition.z) == approx(15)
    assert any(line.startswith("Life: ") for line in label.LabelText)
    made.edit(face, contact_pressure=90, sliding_speed=0.66)
    assert made.result.life == approx(example(ID).life)


@pytest.mark.slow
def test_a_solved_contact_gives_the_pressure(doc):
    base, block = box(doc, "Base", (30, 20, 5)), box(doc, "Block", (20, 10, 4), (5, 5, 5))
    study = study_of(doc, base, block)
    study.fix(plane(base, z=0))
    study.contact(plane(block, z=5), plane(base, z=5), friction=0.1)
    study.force(plane(block, z=9), (0, 0, -18000))
    study.solve(element_size=5)
    made = mash.make_calculation(doc, ID, [study], sliding_speed=0.66)
    assert made.result.life == approx(example(ID, contact_pressure=18000 / 200).life, rel=1e-3)
    assert made.object.Group[-1].BasePosition.z == approx(5)


@pytest.mark.slow
def test_a_study_without_a_contact_is_refused(doc):
    block = box(doc, "Block", (10, 10, 10))
    study = study_of(doc, block)
    study.fix(plane(block, z=0))
    study.force(plane(block, z=10), (0, 0, -100))
    study.solve(element_size=10)
    with pytest.raises(mash.InputError, match="no sliding contact"):
        mash.make_calculation(doc, ID, [study], sliding_speed=0.66)
