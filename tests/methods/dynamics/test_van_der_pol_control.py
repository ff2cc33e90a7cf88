"""Feedback on the Van der Pol oscillator, against its known cycle and quadrature."""

import math

import numpy as np
import pytest
from pytest import approx

import freecad_mash as mash
from tests.methods.support import example
from tests.support.models import box, plane, study_of

ID = "van-der-pol-control"


def test_the_free_cycle_needs_no_control():
    found = example(ID, target_amplitude=2)
    assert (found.action, found.control_effort) == ("none", 0)
    assert found.final_amplitude == approx(2.00861986, rel=1e-6)
    assert 2 * math.pi / found.final_frequency == approx(6.66328686, rel=1e-5)


def test_the_articles_other_efforts():
    assert example(ID, target_amplitude=0.5).control_effort == approx(5.345, rel=4e-3)
    found = example(ID, excitation=10)
    assert (found.control_effort, found.final_frequency) == approx((3148.51, 0.764), rel=1e-3)


def test_the_exact_coefficient_meets_the_target_for_the_fourth_power():
    found = example(ID, target_amplitude=1.5, exponent=4)
    assert (found.neutral_amplitude, found.final_amplitude) == approx((8**0.25, 1.502), rel=5e-4)


def test_the_gains_are_the_first_harmonics():
    found = example(
        ID,
        target_amplitude=1.3,
        control_frequency=1.4,
        exponent=4,
        amplitude_scale=0.9,
        linear_damping=0.1,
        damping_sign=0.2,
        quadratic_damping=0.3,
        cubic_damping=0.4,
        stiffness_sign=-0.15,
        quadratic_stiffness=0.25,
        cubic_stiffness=0.35,
    )
    phase = 2 * np.pi * (np.arange(4000) + 0.5) / 4000
    x, v = 1.3 * np.sin(phase), 1.3 * 1.4 * np.cos(phase)
    force = (1 - 1.4**2) * x + 0.15 * np.sign(x) + 0.25 * x * abs(x) + 0.35 * x**3
    force += 0.2 * v - 0.2 * np.sign(v) + 0.3 * v * abs(v) + 0.4 * v**3 - (1 - (x / 0.9) ** 4) * v
    harmonics = force @ x / (x @ x), force @ v / (v @ v)
    assert (found.displacement_gain, found.velocity_gain) == approx(harmonics, rel=1e-5)


def test_dry_friction_makes_a_small_cycle_unstable():
    found = example(ID, damping_sign=-0.3, target_amplitude=0.5)
    cycles = np.roots([0.25, 0, -1, 1.2 / math.pi])
    assert not found.cycle_stable and found.neutral_amplitude == approx(cycles.max())
    assert "equally little" in found.warnings[0] and "final_frequency" not in found


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"initial_velocity": 0}, "At rest"),
        ({"duration": 30}, "ten periods"),
        ({"cubic_damping": -1, "initial_velocity": 5}, "without bound"),
        ({"quadratic_stiffness": -0.5, "initial_displacement": 5}, "without bound"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(mash.InputError, match=words):
        example(ID, **changes)


@pytest.mark.slow
def test_a_modal_study_gives_both_control_methods_their_frequency(doc):
    bar = box(doc, "Bar", (100, 5, 5))
    study = study_of(doc, bar, material=mash.Material(200e3, 0, 8000))
    study.fix(plane(bar, x=0))
    study.solve(5, analysis="modal", modes=2)
    exact = 1.8751**2 / 0.1**2 * math.sqrt(200e9 * 25e-6 / 12 / 8000)
    made = mash.make_calculation(doc, ID, study.object, target_amplitude=1, excitation=1000)
    assert made.result.final_frequency == approx(exact, rel=0.01)
    made = mash.make_calculation(
        doc,
        "delayed-vibration-control",
        study.object,
        target_amplitude=1e-3,
        initial_amplitude=1e-3,
    )
    assert float(made.object.NaturalFrequency) == approx(exact, rel=0.01)
