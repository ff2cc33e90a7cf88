"""The stroke against plane geometry, springback against quadrature, and a shell on the model."""

import FreeCAD
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import trapezoid

import freecad_mash as mash
from freecad_mash.methods.forming.four_roll_bending import METHOD
from tests.methods.support import example
from tests.support.models import V, add, box, cylinder, plane, study_of, tube

ID = "four-roll-bending"
LEVER = {"side_roll_path": "lever", "pivot_x": 100, "lever_length": 480, "side_roll_y": 540}
SIZES = ("part_diameter", "thickness", "width")
MACHINE = {name: value for name, value in METHOD.example.items() if name not in SIZES}
TILT = FreeCAD.Placement(V(300, -200, 50), FreeCAD.Rotation(V(1, 2, 0.5), 125))


@pytest.mark.parametrize("lean", [0, 30, 53.5])
def test_a_guided_roll_ends_tangent_to_the_shell(lean):
    found = example(ID, guide_angle=lean, side_roll_y=530)
    way = np.array([-np.sin(np.radians(lean)), np.cos(np.radians(lean))])
    touch = (580, -530) + found.idle_stroke * way
    assert touch == approx([found.bending_arm, -500])
    for stroke, radius in [
        (found.overbend_stroke, found.overbend_radius),
        (found.working_stroke, 1500),
    ]:
        x, y = touch + stroke * way - (0, radius - 310)
        assert np.hypot(x, y) == approx(radius + 190)
    assert found.prebend_angle == approx(np.degrees(np.arctan2(x, -y)))


def test_a_roll_on_a_lever_ends_tangent_to_the_shell():
    found = example(ID, **LEVER)
    end = 100 - 540j + 480 * np.exp(1j * np.radians(found.lever_angle))
    assert abs(end - 1190j) == approx(1690)
    assert abs(end - (found.bending_arm - 500j)) == approx(found.working_stroke)


@pytest.mark.parametrize("strength", [60, 155, 314])
def test_the_overbend_springs_back_to_the_shell(strength):
    found, y = example(ID, yield_strength=strength), np.linspace(0, 15, 20001)
    assert strength + 362.25 * np.log(1.15) ** found.hardening_exponent == approx(362.25)
    loaded = 1 / (found.overbend_radius - 15)
    stress = np.minimum(
        71000 * loaded * y, strength + 362.25 * (loaded * y) ** found.hardening_exponent
    )
    assert loaded - 24 * trapezoid(stress * y, y) / (71000 * 30**3) == approx(2 / 2970, rel=1e-6)


def test_radial_stress_is_continuous_and_forces_follow_the_width():
    found = example(ID, top_contact_pressure=20, bottom_contact_pressure=35, width=1500)
    inside = -found.flow_stress * np.log(found.neutral_radius / 280) - 20
    assert found.peak_radial_stress == approx(inside)
    assert found.hardened_force == approx(example(ID).hardened_force / 2)


def test_the_overhang_yields_and_folds_at_its_limits():
    limits = example(ID)
    assert (limits.weight_plastic_length, limits.weight_elastic_core) == (0, 30)
    assert example(ID, overhang_length=limits.overhang_first_yield).weight_moment == approx(69.75)
    assert example(ID, overhang_length=1.01 * limits.overhang_full_hinge).weight_elastic_core == 0


@pytest.mark.parametrize(
    ("changes", "absent", "cause"),
    [
        ({"part_diameter": 30000}, "diameter_after_springback", "springs back flat"),
        ({"part_diameter": 640, "guide_angle": 53.5}, "overbend_stroke", "cannot close"),
        ({"bottom_contact_pressure": 50}, "neutral_radius", "outside the plate"),
    ],
)
def test_what_does_not_exist_is_left_out(changes, absent, cause):
    found = example(ID, **changes)
    assert absent not in found and cause in found.warnings[0]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"side_roll_x": 2000, "guide_angle": 0}, "never reaches"),
        (LEVER | {"lever_length": 30}, "never reaches"),
        ({"side_roll_y": 950}, "centre plane"),
        ({"side_roll_y": 499}, "at least 500 mm"),
        ({"part_diameter": 620}, "does not fit"),
        ({"side_roll_path": "lever"}, "pivot_x and lever_length"),
        ({"youngs_modulus": 71}, "in MPa"),
    ],
)
def test_refusals(changes, cause):
    with pytest.raises(mash.InputError, match=cause):
        example(ID, **changes)


def test_a_tilted_shell_in_two_halves_gives_its_blank_and_rolls(doc):
    halves = [tube(1500, 1470, 2000, angle=180) for _ in range(2)]
    halves[1].rotate(V(), V(0, 0, 1), 180)
    shell = add(doc, "Shell", halves[0].fuse(halves[1]))
    picks = cylinder(shell, 1470)[:1]
    shell.Placement = TILT
    made = mash.make_calculation(doc, ID, picks, **MACHINE)
    assert made.result.working_stroke == approx(119.128, rel=1e-5)
    blank, start, end = made.build()
    assert blank.Shape.Volume == approx(shell.Shape.Volume)
    for sketch, touching in [(start, 0), (end, 1)]:
        centres = [TILT.inverse().multVec(edge.Curve.Center) for edge in sketch.Shape.Edges]
        reach = [np.hypot(centre.x, centre.y) for centre in centres]
        assert len(reach) == 4 and min(reach) == approx(1470 - 280)
        assert np.isclose(reach, 1690).sum() == touching


def test_a_whole_shell_gives_its_material_and_useless_picks_are_refused(doc):
    shell = add(doc, "Shell", tube(1500, 1470, 2000))
    study_of(doc, shell)
    steel = MACHINE | {"ultimate_strength": 500}
    for name in ("youngs_modulus", "yield_strength", "density"):
        del steel[name]
    found = mash.make_calculation(doc, ID, [shell], **steel).result
    assert found.yield_moment == approx(355 * 2000 * 30**2 / 6e6)
    other = add(doc, "Other", tube(900, 880, 100, at=(5000, 0, 0)))
    for picks, cause in [
        (plane(box(doc, "Plate", (9, 9, 1)), z=0), "No bent wall"),
        (cylinder(add(doc, "Rod", tube(5, 0, 9)), 5), "no wall"),
        ([shell, other], "several axes"),
    ]:
        with pytest.raises(mash.InputError, match=cause):
            mash.make_calculation(doc, ID, picks, **MACHINE)
