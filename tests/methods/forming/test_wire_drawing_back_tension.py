"""The formulas against the slab equation and their limits, and a die on the model."""

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import freecad_mash as mash
from tests.methods.support import example
from tests.support.models import V, add, cylinder, surface

ID = "wire-drawing-back-tension"
WIRE = {"entry_diameter": 2.4, "friction": 0.05, "entry_flow_stress": 1000}


@pytest.mark.parametrize(("friction", "hardening"), [(0, 0), (0.05, 0.25), (0.2, 1.5), (0.1, 0)])
def test_the_slab_stress_solves_its_equation(friction, hardening):
    drag = friction / np.tan(np.radians(5))
    slope = lambda e, s: (1 + drag) * 1000 * np.exp(hardening * e) - drag * s  # noqa: E731
    loose, tight = solve_ivp(slope, (0, np.log(1.44)), [0, 250], rtol=1e-10, atol=1e-8).y[:, -1]
    found = example(ID, friction=friction, hardening_exponent=hardening)
    assert found.slab_stress == approx(tight)
    assert found.back_increments[0] == approx(tight - loose)


def test_limits():
    smooth = example(ID, friction=0)
    assert smooth.back_increments == approx([250] * 3) and "zero_increment_elongation" not in smooth
    _, hardening, plain = example(ID, hardening_exponent=1e-12).back_increments
    assert hardening == approx(plain, rel=1e-10)
    cones = example(ID, mean_flow_rule="integral").cone_stresses
    assert cones == approx([cones[1]] * 3)
    slack = example(ID, back_stress=0)
    assert "cone_to_back_ratios" not in slack
    assert slack.increment_differences == approx(example(ID).increment_differences)


@pytest.mark.parametrize(("hardening", "zero"), [(1.37, 1.535), (0, 1.792)])
def test_the_increment_vanishes_where_it_is_said_to(hardening, zero):
    rough = {"friction": 0.15, "hardening_exponent": hardening}
    elongation = example(ID, **rough).zero_increment_elongation
    found = example(ID, entry_diameter=2 * elongation**0.5, **rough)
    assert elongation == approx(zero, abs=1e-3) and found.back_increments[1] == approx(0, abs=1e-9)
    assert "understate" in found.warnings[0]


def test_passes_that_cannot_be_made():
    heavy = example(ID, entry_diameter=3)
    assert heavy.safety_factor < 1 and "over 2" in heavy.warnings[0]
    for name, value in [("exit_diameter", 2.4), ("back_stress", 1000)]:
        with pytest.raises(mash.InputError, match=name):
            example(ID, **{name: value})


def test_a_tilted_die_gives_its_angle_and_bore(doc):
    mouth = 1 + 4 * np.tan(np.radians(6))
    outline = [(mouth, 0), (1, 4), (1, 5), (1.5, 6), (8, 6), (8, 0), (mouth, 0)]
    section = Part.Face(Part.makePolygon([V(r, 0, z) for r, z in outline]))
    die = add(doc, "Die", section.revolve(V(), V(0, 0, 1), 360))
    cones = sorted(surface(die, "Cone"), key=lambda pick: -die.getSubObject(pick[1]).Area)
    bore, outside = [pick for pick in cylinder(die, 1) if pick not in cones], cylinder(die, 8)
    die.Placement = FreeCAD.Placement(V(300, -200, 50), FreeCAD.Rotation(V(1, 2, 0.5), 125))
    wanted = example(ID, die_half_angle=6, hardening_exponent=0, back_stress=0)
    for picks in (bore + cones[:1], cones[:1]):
        made = mash.make_calculation(doc, ID, picks, **WIRE)
        assert made.result.drawing_force == approx(wanted.drawing_force)
        assert not made.result.warnings
    made.set(entry_diameter=2.9)
    assert "mouth" in made.result.warnings[-1]
    for picks, cause in [(bore, "No conical"), (cones, "different"), (cones[:1] + outside, "lead")]:
        with pytest.raises(mash.InputError, match=cause):
            mash.make_calculation(doc, ID, picks, **WIRE)
