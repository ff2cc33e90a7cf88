"""The rubber-cord disc against a truss of its cords."""

import FreeCAD
import numpy as np
import pytest
from pytest import approx

import freecad_mash as mash
from tests.methods.support import example
from tests.support.models import V, add, cylinder, edges, plane, study_of, tube

ID = "rubber-cord-coupling"


def truss(twist, angle=30.8):
    """Torque in N·m of the example, from its cords' ends as complex numbers."""
    torque = 0
    for heading in np.exp(1j * np.radians([angle, -angle])):
        free = np.roots([1, 400 * heading.real, 200**2 - 280**2]).max()
        cord = (200 + free * heading) * np.exp(1j * np.radians(twist)) - 200
        strain = max(abs(cord) / free - 1, 0)
        torque += 303.6 * strain * (1 + 6.684 * strain) * 0.2 * cord.imag / abs(cord)
    return 2 * 5 * 944 * torque


@pytest.mark.parametrize("twist", [1e-3, 1.4, -2.5, 15, -25])
def test_torque_stiffness_and_energy_agree_with_a_truss(twist):
    found, step = example(ID, twist_angle=twist), 1e-5
    assert found.coupling_torque == approx(truss(twist))
    assert found.torque_band == approx([truss(twist, 27.9), truss(twist, 33.8)])
    slope = (truss(twist + step) - truss(twist - step)) / np.radians(2 * step)
    assert 1e3 * found.tangent_stiffness == approx(slope, rel=1e-5)
    more, less = (example(ID, twist_angle=twist + d).stored_energy for d in (step, -step))
    assert (more - less) / np.radians(2 * step) == approx(found.coupling_torque, rel=1e-5)
    assert example(ID, torque=found.coupling_torque).twist == approx(twist, rel=1e-10)
    inner, outer = np.sin(np.radians([found.loaded_angle_inner, found.loaded_angle_outer]))
    assert 200 * inner == approx(280 * outer)
    assert found.both_families_taut == (abs(twist) > 18.7)
    assert any("small twists" in text for text in found.warnings) == (abs(twist) > 3)


@pytest.mark.parametrize(
    ("changes", "twist"),
    [({"cord_angle": 27.9}, 1.564), ({"cord_angle": 33.8}, 1.272), ({"discs": 1}, 2.30)],
)
def test_twist_at_rated_torque(changes, twist):
    assert example(ID, **changes).twist == approx(twist, rel=2e-3)


def test_unloaded():
    found, barely = example(ID, torque=0), example(ID, torque=1e-9)
    assert (found.twist, found.cord_force, found.stored_energy) == (0, 0, 0)
    assert found.tangent_stiffness == found.initial_stiffness == approx(barely.tangent_stiffness)
    assert 1e-12 / np.radians(barely.twist) == approx(found.initial_stiffness)
    assert found.cords_hold and "cord_safety_factor" not in found


@pytest.mark.parametrize("nonlinearity", [0, 6.684])
def test_cords_break_at_the_breaking_torque(nonlinearity):
    cord = {"cord_nonlinearity": nonlinearity, "cord_breaking_force": 60}
    torque = example(ID, **cord).breaking_torque
    assert example(ID, torque=torque, **cord).cord_force == approx(60)
    assert not example(ID, torque=1.001 * torque, **cord).cords_hold


def test_cords_that_wrap_first_have_no_breaking_torque():
    found = example(ID, cord_breaking_force=1e5)
    assert "breaking_torque" not in found and "wrap" in found.warnings[0]


@pytest.mark.parametrize("offset", [0, 0.2, 0.7, 0.99])
@pytest.mark.parametrize("cords", [3, 60, 944])
def test_crossings_are_counted(cords, offset):
    found = example(ID, cords_per_ply=cords, ply_offset=offset, twist_angle=1)
    starts = (np.arange(cords) + offset) * 360 / cords
    assert found.crossings == np.count_nonzero((starts > 0) & (starts <= 18.6931))


def test_its_curve_serves_as_a_spring():
    found = example(ID)
    assert np.all(np.diff(found.curve_torques) > 0) and found.curve_twists[-1] == approx(3)
    assert found.curve_torques == approx([truss(t) for t in found.curve_twists], abs=1e-6)
    assert np.interp(-11768, found.curve_torques, found.curve_twists) == approx(-1.4059, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"outer_radius": 200}, "more than inner_radius"),
        ({"twist_angle": -35.1}, "within ±35.07°"),
        ({"torque": 1e8}, "torque is .* wrap"),
        ({"cords_per_ply": None}, "or cord_spacing"),
        ({"cords_per_ply": None, "cord_spacing": 400}, "gives 2 cords"),
        ({"cord_angle_band": [80], "twist_angle": 10}, "cord_angle_band has 80°"),
        ({"measured_twists": [1, 2], "measured_torques": [1]}, "one torque for each"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(mash.InputError, match=message):
        example(ID, **changes)


CORDS = {"cord_angle": 30.8, "cords_per_ply": 944, "discs": 2, "torque": 11768}
TILTED = FreeCAD.Placement(V(10, -20, 30), FreeCAD.Rotation(V(1, 2, 0), 50))


def test_a_torsion_test_feeds_it_by_expressions(doc):
    made, test = mash.make_calculation(doc, ID), mash.make_calculation(doc, "coupling-torsion-test")
    for name in ("Twists", "Torques"):
        made.object.setExpression(f"Measured{name}", f"{test.object.Name}.{name}")
    doc.recompute()
    misfit = np.subtract(test.result.torques, [truss(t) for t in test.result.twists])
    assert made.result.measured_misfit == approx(np.sqrt(np.mean(misfit**2)))


def circles(part, radius):
    return edges(part, lambda e: getattr(e.Curve, "Radius", 0) == radius and e.BoundBox.ZMax < 1)


def test_radii_come_from_tilted_clamps_in_any_order(doc):
    disc = add(doc, "Disc", tube(280, 200, 10))
    inner, outer, face = circles(disc, 200), circles(disc, 280), plane(disc, z=10)
    disc.Placement = TILTED
    for picks in (inner + outer, outer + inner, face):
        assert mash.make_calculation(doc, ID, picks, **CORDS).result.twist == approx(1.40586, 1e-5)
    with pytest.raises(mash.InputError, match="not two circles"):
        mash.make_calculation(doc, ID, inner, **CORDS)


def test_two_shafts_get_the_torque_and_its_reaction(doc):
    hub, rim = add(doc, "Hub", tube(200, 50, 10)), add(doc, "Rim", tube(320, 280, 10))
    picks = circles(hub, 200) + circles(rim, 280) + cylinder(hub, 50) + cylinder(rim, 320)
    hub.Placement = rim.Placement = TILTED
    made = mash.make_calculation(doc, ID, picks, **CORDS)
    action, reaction = made.apply_to(study_of(doc, hub, rim))
    made.set(torque=-5000)
    axis = TILTED.Rotation.multVec(V(0, 0, 1))
    assert abs(action.object.Torque.dot(axis)) == approx(5e6) == action.object.Torque.Length
    assert reaction.object.Torque == -action.object.Torque
