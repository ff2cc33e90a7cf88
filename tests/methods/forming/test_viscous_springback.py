"""Springback against the classical ratio and the Kelvin equation, and the roll on the model."""

import FreeCAD
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import freecad_mash as mash
from freecad_mash.methods.forming.viscous_springback import METHOD
from tests.methods.support import example
from tests.support.models import V, add, cylinder, tube

ID = "viscous-springback"
TILT = FreeCAD.Placement(V(300, -200, 50), FreeCAD.Rotation(V(1, 2, 0.5), 125))


@pytest.mark.parametrize("time", [1e-4, 1e4])
def test_without_viscosity_springback_is_classical(time):
    found = example(ID, viscosity=0, unloading_time=time)
    n, strength = found.hardening_exponent, found.strength_coefficient
    assert strength * np.array([290 / 210e3, 0.18]) ** n == approx([290, 580])
    ratio = 1 - 3 * strength * (4 / 3) ** ((n - 1) / 2) / (210e3 * (n + 2)) * 61 ** (1 - n)
    diameters = found.final_diameter, found.diameter_at_time, found.diameter_at_time_kelvin
    assert diameters == approx([61 / ratio] * 3) and not found.warnings


def test_the_diameter_opens_from_the_roll_to_the_final_one():
    final = example(ID)
    times = [1e-10, 0.001, 0.1, 1e6]
    diameters = [example(ID, unloading_time=time).diameter_at_time for time in times]
    assert (np.diff(diameters) > 0).all()
    assert (diameters[0], diameters[-1]) == approx((61, final.final_diameter))
    late = example(ID, unloading_time=final.time_to_99_percent)
    assert late.curvature_change == approx(0.99 * final.final_curvature_change)


def test_exact_recovery_solves_the_kelvin_equation():
    found = example(ID, viscosity=700)
    moment = found.plastic_moment + found.viscous_moment
    rate = lambda t, change: (12 * moment - 280e3 * change) / (4 * 700)  # noqa: E731
    change = solve_ivp(rate, (0, 0.02), [0], rtol=1e-9, atol=1e-14).y[0, -1]
    assert found.diameter_at_time_kelvin == approx(2 / (2 / 61 - change))


@pytest.mark.parametrize("target", [62, 90, 2000])
def test_the_roll_for_a_target_gives_it(target):
    roll = example(ID, target_diameter=target).roll_diameter_for_target
    assert example(ID, roll_diameter=roll, target_diameter=None).final_diameter == approx(target)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"feed_speed": 100}, "over half"),
        ({"unloading_time": 9600}, "drift"),
        ({"roll_diameter": 8, "ultimate_strain": 0.1, "viscosity": 0}, "crack"),
        ({"roll_diameter": 450, "target_diameter": None}, "stays elastic"),
    ],
)
def test_warnings(changes, cause):
    assert cause in " ".join(example(ID, **changes).warnings)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"roll_diameter": 2000}, "flat. Reduce roll_diameter"),
        ({"feed_speed": 5000}, "flat. Reduce feed_speed"),
        ({"roll_diameter": 5}, "too thick"),
        ({"target_diameter": 61}, "target_diameter"),
        ({"ultimate_strain": 0.002}, "ultimate_strain"),
        ({"test_strain_rates": [1, 1]}, "equal"),
        ({"test_stresses": [783, 580]}, "fall"),
    ],
)
def test_refusals(changes, cause):
    with pytest.raises(mash.InputError, match=cause):
        example(ID, **changes)


@pytest.mark.parametrize("angle", [360, 100])
def test_the_roll_lies_in_a_tilted_shell(doc, angle):
    shell = add(doc, "Shell", tube(40.5, 39.5, 120, angle=angle))
    picks = cylinder(shell, 40.5)
    shell.Placement = TILT
    own = {k: v for k, v in METHOD.example.items() if k not in ("thickness", "target_diameter")}
    (roll,) = mash.make_calculation(doc, ID, picks, **own).build()
    assert roll.Shape.Volume == approx(np.pi * 62.2502**2 / 4 * 120, rel=1e-5)
    centre = TILT.inverse().multVec(roll.Shape.Solids[0].CenterOfMass)
    assert (np.hypot(centre.x, centre.y), centre.z) == approx((39.5 - 62.2502 / 2, 60), rel=1e-4)
    assert angle == 360 or np.degrees(np.arctan2(centre.y, centre.x)) == approx(50)
