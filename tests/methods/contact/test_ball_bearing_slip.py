"""ball-bearing-slip."""

import math

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx

import freecad_mash as mash
from tests.methods.support import example
from tests.support.models import V, add, cylinder, surface, tube

ID = "ball-bearing-slip"
RUNNING = {"radial_load": 1000, "friction": 0.1, "speed": 1000, "duration": 8}
PLACE = FreeCAD.Placement(V(30, -70, 12), V(1, 2, 3), 50)


@pytest.mark.parametrize("ring", ["inner", "outer"])
@pytest.mark.parametrize("cage", [None, 0, 0.3, 1])
def test_the_full_arc_work_is_the_same_for_any_cage_speed(ring, cage):
    found = example(ID, rotating_ring=ring, cage_ratio=cage)
    joules = 0.1 * 1000 * 480e3 * math.pi * 2.156e-3 * 53.7 / (2 * 8.956)
    assert found.full_arc_work == approx(joules / 3600)
    assert found.microslip_power == approx(example(ID).microslip_power)
    assert (found.implied_rolling_diameter == approx(11.112)) == (cage is None)


def test_full_slip_bounds_the_loss_and_goes_as_the_load_to_five_thirds():
    light, heavy = (example(ID, radial_load=load) for load in (10, 2160))
    assert heavy.full_slip_power == approx(6**5 * light.full_slip_power)
    shares = [each.microslip_power / each.full_slip_power for each in (light, heavy)]
    assert 0 < shares[0] < shares[1] <= 1


@pytest.mark.parametrize("balls", [3, 4])
def test_of_three_or_four_balls_one_carries_all(balls):
    assert example(ID, ball_count=balls).max_ball_load == approx(1000)


def test_a_wide_contact_is_reported_whole_with_a_warning():
    found = example(ID, radial_load=40e3, inner_conformity=0.505)
    assert found.contact_half_width_inner > 4.39 and not found.contact_inside_groove
    assert "over the edge" in found.warnings[0] and "4200" in found.warnings[1]
    assert found.verdicts()[1].passed is False


def test_without_a_count_there_is_only_the_full_arc():
    found = example(ID, ball_count=None)
    assert "microslip_power" not in found and "Give ball_count" in found.warnings[0]


@pytest.mark.parametrize(
    "changes",
    [
        {"ball_diameter": 6},
        {"ball_diameter": 60},
        {"outer_shoulder_diameter": 40},
        {"ball_count": 16},
    ],
)
def test_refusals(changes):
    with pytest.raises(mash.InputError, match=next(iter(changes))):
        example(ID, **changes)


def ball(index):
    angle = 2 * math.pi * index / 9 + 0.3
    return Part.makeSphere(5.556, V(26.85 * math.cos(angle), 26.85 * math.sin(angle), 0))


def bearing(doc):
    """A 6207 with conformities of 0.52 and 0.53, and its balls in one part."""
    inner = tube(23.45, 17.5, 17, (0, 0, -8.5)).cut(Part.makeTorus(26.85 + 0.22224, 5.77824))
    outer = tube(36, 30.25, 17, (0, 0, -8.5)).cut(Part.makeTorus(26.85 - 0.33336, 5.88936))
    shapes = {"Inner": inner, "Outer": outer, "Balls": Part.Compound([*map(ball, range(9))])}
    parts = [add(doc, name, shape) for name, shape in shapes.items()]
    for part in parts:
        part.Placement = PLACE
    return parts


def test_parts_or_faces_give_the_bearing(doc):
    inner, outer, balls = bearing(doc)
    expected = example(ID, outer_conformity=0.53)
    one, lands = surface(balls, "Sphere")[2:3], cylinder(outer, 30.25) + cylinder(inner, 23.45)
    grooves = surface(outer, "Toroid") + surface(inner, "Toroid")
    for picks, own in (([outer, balls, inner], {}), (lands + one, {"outer_conformity": 0.53})):
        made = mash.make_calculation(doc, ID, picks, **RUNNING, **own)
        assert made.result.microslip_power == approx(expected.microslip_power)
    made = mash.make_calculation(doc, ID, grooves + one, **RUNNING)
    assert made.result.full_arc_work == approx(expected.full_arc_work)

    shapes = made.result._data["drawing"]["shapes"]
    centre = np.array(PLACE.multVec(ball(2).CenterOfMass))
    assert np.linalg.norm(shapes[0]["points"] - centre, axis=1) == approx(5.556)
    assert shapes[0]["values"] == approx(expected.max_ball_load)
    assert sum("values" in shape for shape in shapes) == 5
    ellipse = shapes[9]["points"]
    assert np.linalg.norm(ellipse - centre, axis=1) == approx(5.556, rel=1e-3)
    width = np.linalg.norm(ellipse[12] - ellipse[36])
    assert width == approx(2 * expected.contact_half_width_inner, rel=0.01)


def test_some_of_the_balls_give_no_count(doc):
    inner, outer, _ = bearing(doc)
    some = [add(doc, "Ball", ball(index)) for index in range(4)]
    for part in some:
        part.Placement = PLACE * part.Placement
    made = mash.make_calculation(doc, ID, [inner, outer, *some], **RUNNING)
    assert "Give ball_count" in made.result.warnings[0]


def test_useless_picks_are_refused(doc):
    inner, outer, balls = bearing(doc)
    with pytest.raises(mash.InputError, match="Pick a ball too"):
        mash.make_calculation(doc, ID, [inner, outer], **RUNNING)
    with pytest.raises(mash.InputError, match="No part of a ball bearing"):
        mash.make_calculation(doc, ID, surface(inner, "Plane"), **RUNNING)
    inner.Placement = FreeCAD.Placement()
    with pytest.raises(mash.InputError, match="not coaxial"):
        mash.make_calculation(doc, ID, [inner, outer, balls], **RUNNING)
