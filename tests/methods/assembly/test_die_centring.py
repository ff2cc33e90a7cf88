"""Ropes, seat and land of a die post."""

import math

import FreeCAD
import numpy as np
import Part
import pytest

import freecad_mash as mash
from freecad_mash import library
from freecad_mash.methods.assembly.die_centring import METHOD
from tests.methods.support import example
from tests.support.models import V, add, box, cylinder, plane, study_of, surface, tube

ID = METHOD.id
TURN = FreeCAD.Placement(V(40, -7, 90), V(1, 2, 3), 65)


@pytest.mark.parametrize("ropes", [3, 4, 7])
def test_the_tensions_balance_the_loads(ropes):
    tensions = np.array(example(ID, rope_count=ropes, side_force_direction=70).rope_tensions)
    angle, ways = math.radians(25), np.exp(2j * np.pi * np.arange(ropes) / ropes)
    assert tensions.sum() * math.cos(angle) == pytest.approx(400 * 9.80665 + 500)
    assert tensions @ ways * math.sin(angle) == pytest.approx(300 * np.exp(1j * math.radians(70)))


def test_a_rope_goes_slack_at_the_side_force_limit():
    limit = example(ID).side_force_limit
    below, above = (
        example(ID, side_force=k * limit, side_force_direction=180) for k in (0.999, 1.001)
    )
    assert below.ropes_taut and not above.ropes_taut
    assert above.rope_tensions[0] < 0 and "slack" in above.warnings[0]


def test_the_seat_centres_exactly_without_friction_or_with_equal_radii():
    smooth = example(ID, friction=0, cup_mouth_radius=40)
    assert (smooth.residual_offset, smooth.capture_offset) == (0, pytest.approx(40))
    equal = example(ID, cup_radius="6 cm")
    assert equal.land_pressure_min == pytest.approx(equal.land_pressure_max)
    assert "too shallow" in example(ID, cup_mouth_radius=9).warnings[0]


def test_the_seal_ends_at_the_allowed_eccentricity():
    allowed = example(ID).allowed_eccentricity
    found = example(ID, eccentricity=allowed)
    assert found.sealed and found.land_pressure_min == pytest.approx(5)
    assert not example(ID, eccentricity=1.001 * allowed).sealed
    assert example(ID, eccentricity=0).land_pressure_max == found.land_pressure_mean


@pytest.mark.parametrize("inner", [0, 440])
def test_without_gas_the_limit_is_the_core_of_the_ring(inner):
    found = example(ID, gas_pressure=0, sealing_pressure=0, land_inner_diameter=inner)
    assert found.allowed_eccentricity == pytest.approx((500**2 + inner**2) / 4000)


def test_an_open_land_is_warned_of():
    assert "opens" in example(ID, eccentricity=100).warnings[0]
    lifted = example(ID, gas_pressure=5)
    assert lifted.allowed_eccentricity == 0 and "lifts" in lifted.warnings[0]


def test_each_block_stands_alone():
    found = library.calculate(ID, ball_radius=60, cup_radius=62)
    assert found.keys() == ["capture_offset", "residual_offset"] and not found.warnings
    assert "not checked" in example(ID, ram_force=None).warnings[0]
    with pytest.raises(mash.InputError, match="nothing to check"):
        library.calculate(ID, friction=0.1)


@pytest.mark.parametrize("name", ["ball_radius", "cup_mouth_radius", "land_inner_diameter"])
def test_sizes_that_do_not_fit_are_refused(name):
    with pytest.raises(mash.InputError, match=name):
        example(ID, **{name: 500})


def test_a_turned_press_gives_every_size(doc):
    post = add(doc, "Post", tube(250, 220, 300))
    ram = add(doc, "Ram", tube(100, 0, 100, (3, 4, 500)).cut(Part.makeSphere(62, V(3, 4, 470))))
    ball = add(doc, "Ball", Part.makeSphere(60, V(0, 0, 400)))
    picks = [cylinder(ram, 100), surface(ram, "Sphere"), plane(post, z=300), post]
    picks += [surface(ball, "Sphere"), cylinder(post, 250)]
    post.Placement = ram.Placement = ball.Placement = TURN
    study_of(doc, post)
    sizes = ("post_mass", "ball_radius", "cup_radius", "land_outer_diameter", "land_inner_diameter")
    given = {name: value for name, value in METHOD.example.items() if name not in sizes}
    mass = 7850 * math.pi * (0.25**2 - 0.22**2) * 0.3
    typed = example(ID, post_mass=mass, cup_mouth_radius=math.sqrt(62**2 - 30**2), eccentricity=5)
    for order in (picks, picks[::-1]):
        made = mash.make_calculation(doc, ID, order, **given)
        for name in typed:
            assert made.result[name] == pytest.approx(typed[name]), name
    (label,) = (o for o in made.object.Group if "Allowed" in str(getattr(o, "LabelText", "")))
    towards_ram = V(0.6, 0.8, 0) * typed.allowed_eccentricity + V(0, 0, 300)
    assert label.BasePosition.distanceToPoint(TURN.multVec(towards_ram)) < 1e-6


def test_useless_picks_are_refused(doc):
    block, rod = box(doc, "Block", (9, 9, 9)), add(doc, "Rod", tube(5, 0, 9))
    skew = add(doc, "Skew", tube(5, 0, 9, axis=(0, 1, 9)))
    for picks, message in (
        (plane(block, z=0), "not a whole plain ring"),
        (block, "no density"),
        (cylinder(rod, 5), "takes two cylinders"),
        ([cylinder(rod, 5), cylinder(skew, 5)], "not parallel"),
    ):
        with pytest.raises(mash.InputError, match=message):
            mash.make_calculation(doc, ID, picks, **METHOD.example)
