"""The adaptive clutch against the balance of forces on its pack."""

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx

import freecad_mash as mash
from tests.methods.support import example
from tests.support.models import V, add, cylinder, edges, plane, study_of, surface, tube

ID = "variable-gain-clutch"


@pytest.mark.parametrize(
    ("pairs", "coefficient"), [(1, 3.040), (2, 2.431), (4, 1.962), (6, 1.746), (10, 1.529)]
)
def test_overload_in_the_articles_setting(pairs, coefficient):
    assert example(ID, friction_pairs=pairs).accuracy_coefficient == approx(coefficient, abs=5e-4)


@pytest.mark.parametrize(("feedback", "sign"), [("negative", 1), ("positive", -1)])
def test_each_torque_balances_the_pack(feedback, sign):
    random = np.random.default_rng(1)
    for _ in range(30):
        pairs, rate = int(random.integers(1, 9)), 1 + random.exponential(0.5)
        before, after = np.sort(random.uniform(0.1, 0.8, 2))[::sign]
        found = example(
            ID,
            friction_pairs=pairs,
            feedback=feedback,
            friction_before=before,
            friction_after=after,
            load_rate_factor=rate,
        )
        for torque, gain, friction in (
            (found.set_torque, found.gain_before, before),
            (found.set_torque, found.gain_after, after),
            (found.instant_torque, found.gain_before, after),
            (found.slip_torque, found.slip_gain, after),
        ):
            assert torque == approx(pairs * 0.1 * friction * (800 - sign * torque * gain / 0.1))
        ramp = found.set_torque / 0.04 * np.tan(np.radians(found.pressure_angle))
        assert found.spreading_force == approx(ramp)
        if sign > 0:
            load = rate * (1 + found.slip_gain) * found.set_torque
            assert found.slip_torque == approx(min(load, found.instant_torque))
            assert found.slips_before_adapting == (found.slip_gain == found.gain_before)
        else:
            assert found.slip_torque == found.set_torque and "potential_torque" not in found


def test_a_steeper_overload_rises_to_the_plain_clutch():
    found = [example(ID, load_rate_factor=k).accuracy_coefficient for k in (1, 2, 4, 7.9, 8, 1e6)]
    assert np.all(np.diff(found[:5]) > 0) and found[4:] == approx([8, 8])


@pytest.mark.parametrize("friction", [0.1, 0.3, 0.8])
def test_unchanged_friction_gives_no_overload(friction):
    found = example(ID, friction_before=friction, friction_after=friction)
    assert found.accuracy_coefficient == approx(1) and found.slips_before_adapting


def test_positive_feedback_warns_only_where_it_can_lock():
    assert "up to 0.48 " in example(ID, feedback="positive", friction_after=0.3).warnings[0]
    assert not example(ID, feedback="positive", friction_after=0.41).warnings


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"friction_min": 0.9}, "above friction_max"),
        ({"friction_before": 0.05}, "friction_before is 0.05"),
        ({"friction_before": 0.5, "friction_after": 0.4}, "at least 0.5"),
        ({"feedback": "positive", "friction_before": 0.4, "friction_after": 0.5}, "can lock"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(mash.InputError, match=message):
        example(ID, **changes)


PACK = {"friction_pairs": 4, "clamping_force": 800, "friction_min": 0.1, "friction_max": 0.8}
TILTED = FreeCAD.Placement(V(10, -20, 30), FreeCAD.Rotation(V(1, 2, 0), 50))


def test_radii_come_from_a_tilted_sector_with_a_rivet_hole(doc):
    lining = tube(120, 80, 3, angle=100).cut(tube(4, 0, 3, at=(70, 70, 0)))
    disc, race = add(doc, "Disc", lining), add(doc, "Race", Part.makeTorus(40, 5))
    ball = add(doc, "Ball", Part.makeSphere(5, V(0, 40, -9)))
    hub = add(doc, "Hub", tube(40, 0, 5))
    face, circle = plane(disc, z=3), edges(hub, lambda edge: edge.Closed)[:1]
    for part in (disc, race, ball, hub):
        part.Placement = TILTED
    for balls in (circle, surface(race, "Toroid"), surface(ball, "Sphere")):
        found = mash.make_calculation(doc, ID, balls + face, **PACK).result
        assert (found.set_torque, found.pressure_angle) == approx((32, 41.1859), rel=1e-5)
    hub.Placement = FreeCAD.Placement()
    with pytest.raises(mash.InputError, match="off the axis"):
        mash.make_calculation(doc, ID, face + circle, **PACK)
    with pytest.raises(mash.InputError, match="No friction face"):
        mash.make_calculation(doc, ID, plane(hub, z=5), **PACK)


def test_the_shaft_gets_the_slip_torque_and_follows_it(doc):
    disc, shaft = add(doc, "Disc", tube(120, 80, 3)), add(doc, "Shaft", tube(15, 0, 60))
    picks = cylinder(shaft, 15) + plane(disc, z=3)
    disc.Placement = shaft.Placement = TILTED
    made = mash.make_calculation(doc, ID, picks, **PACK)
    (load,) = made.apply_to(study_of(doc, shaft))
    axis = np.array(TILTED.Rotation.multVec(V(0, 0, 1)))
    assert np.array(load.object.Torque) == approx(62778.4 * axis, rel=1e-5)
    made.set(load_rate_factor=50)
    assert np.array(load.object.Torque) == approx(256e3 * axis)
