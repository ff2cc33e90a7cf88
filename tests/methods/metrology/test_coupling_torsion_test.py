"""A torsion test's reduction, on records made from springs whose law is known."""

import FreeCAD
import numpy as np
import pytest

import freecad_mash as mash
from tests.methods.support import example
from tests.support.models import V, add, box, cylinder, edges, lies_at, tube, vertex

ID = "coupling-torsion-test"
RIG = {"drum_radius": 296, "rope_diameter": 8, "indicator_radius": 100}
FRICTION = {"bearing_friction": 0.1, "bearing_radius": 30}


def record(linear=9000.0, quadratic=0.0, friction_arm=0.0, zero=0.0):
    """Of a spring in N·m and rad, turned to 0.3 rad and back by a rope that does not stretch."""
    up = np.linspace(0, 0.3, 201)
    return [
        [stage, (linear * t + quadratic * t**2) / arm, zero + 100 * np.tan(t), 300 * t]
        for stage, twists, arm in ((1, up, 0.3 - friction_arm), (3, up[::-1], 0.3 + friction_arm))
        for t in twists
    ]


def test_an_elastic_spring_returns_its_own_law_through_the_bearings_friction():
    found = mash.calculate(ID, **RIG, **FRICTION, record=record(6000, 10_000, 0.003))
    assert [found.fit_linear, found.fit_quadratic] == pytest.approx([6, 10])
    assert found.secant_stiffness == pytest.approx(9) and not found.warnings
    assert found.work_in == pytest.approx(3000 * 0.3**2 + 10_000 * 0.3**3 / 3, rel=1e-5)
    nothing = [found.energy_lost, found.creep_twist, found.residual_twist, found.rope_stretch]
    assert nothing == pytest.approx([0] * 4, abs=1e-9)


def test_friction_left_out_passes_for_damping_and_too_much_is_warned_of():
    found = mash.calculate(ID, **RIG, record=record(friction_arm=0.003))
    assert found.relative_damping == pytest.approx(2 * 3 / 303)
    assert "gives back more" in mash.calculate(ID, **RIG, **FRICTION, record=record()).warnings[0]


def test_the_dials_zero_does_not_matter():
    plain, offset = (mash.calculate(ID, **RIG, record=record(zero=z)) for z in (0, -7.5))
    for name in plain:
        assert offset[name] == pytest.approx(plain[name], abs=1e-9), name


def test_a_dial_that_rests_between_readings_and_a_sparse_grip_column_will_do():
    rows = [[1, 0, 0], [1, 10, 0], [1, 4500, 1, 5], [1, 9000, 2], [3, 50, 0.5]]
    found = mash.calculate(ID, **RIG, record=rows)
    assert found.secant_stiffness == pytest.approx(2.7 / np.arctan(0.02))
    assert "rope_stretch" not in found and "grip_travel" in found.warnings[0]


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"rest_force": 9000}, "rest_force is not below"),
        ({"bearing_friction": 1, "bearing_radius": 320}, "cannot turn"),
        ({"record": [[1, 0, 0], [1, 1, 1], [3, 0, 0], [1, 2, 2]]}, "row 4: the stage goes back"),
        ({"record": [[1, 0, 0], [1, 1, 1], [3, 0, 0]]}, "three rows"),
        ({"record": [[1, 0, 0], [1, 1, 1], [1, 2, 2], [4, 0, 0]]}, "one of stage 3"),
        ({"record": [[1, 0, 0], [1, 1, -1], [1, 2, -2], [3, 0, 0]]}, "indicator does not rise"),
        ({"record": [[1, 0, 0], [1, -1, 1], [1, -2, 2], [3, 0, 0]]}, "force does not rise"),
    ],
)
def test_refusals(inputs, words):
    with pytest.raises(mash.InputError, match=words):
        example(ID, **inputs)


def test_radii_come_from_a_turned_rig_in_any_order(doc):
    drum = add(doc, "Drum", tube(320, 0, 40).fuse(tube(30, 0, 150)))
    flag = box(doc, "Flag", (72, 96, 2), (0, 0, 150))
    stranger = cylinder(add(doc, "Other", tube(5, 0, 10)), 5)
    rim, journal, tip = cylinder(drum, 320), cylinder(drum, 30), vertex(flag, (72, 96, 152))
    circle = edges(drum, lambda edge: lies_at(edge, z=0))
    drum.Placement = flag.Placement = FreeCAD.Placement(
        V(9, 8, 7), FreeCAD.Rotation(V(1, 2, 0), 65)
    )
    for picks in (rim + journal + tip, tip + journal + circle, circle + tip + rim + journal):
        found = mash.make_calculation(doc, ID, picks, bearing_friction=0.1).result
        assert [found.peak_torque, found.friction_torque] == pytest.approx([2880, 27])
        assert found.angle_resolution == pytest.approx(np.degrees(0.01 / 120))
    for picks, words in ((tip, "No drum"), (rim + stranger + tip, "different axes")):
        with pytest.raises(mash.InputError, match=words):
            mash.make_calculation(doc, ID, picks)
