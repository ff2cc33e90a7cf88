"""Delayed feedback, against an adaptive integration and the limit of weak nonlinearity."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import freecad_mash as mash
from tests.methods.support import example

ID = "delayed-vibration-control"
SLOW = pytest.mark.slow


@pytest.mark.parametrize(
    ("changes", "amplitude"),
    [
        ({"delay": 0}, 1.276),
        pytest.param({"delay": 3}, 1.73, marks=SLOW),
        pytest.param({"delay": 2, "control_frequency": 1.05}, 1.253, marks=SLOW),
        pytest.param({"delay": 0, "target_amplitude": 2.7}, 4.27, marks=SLOW),
    ],
)
def test_the_articles_figure_2(changes, amplitude):
    found = example(ID, **changes)
    assert found.steady_amplitude == approx(amplitude, rel=4e-3)
    prompt = complex(found.stiffness_gain, found.damping_gain)
    assert abs(complex(found.position_gain, found.velocity_gain)) == approx(abs(prompt))


def test_a_weak_nonlinearity_meets_the_target_and_the_harmonic_effort():
    weak = {"quadratic_damping": 0.02, "negative_dry_friction": 0.02, "cubic_damping": 0.03}
    found = example(ID, **weak, linear_damping=-0.05, delay=1, control_frequency=1.02)
    assert found.steady_amplitude == approx(1.2, rel=5e-3)
    assert found.control_effort == approx(found.harmonic_effort, rel=0.02)


def test_a_delay_within_one_step_is_felt():
    found = [example(ID, delay=delay, periods=30) for delay in (1e-9, 0.005, 0.02)]
    none, short, longer = (each.control_effort for each in found)
    assert found[0].uncorrected_amplitude == approx(1.276, rel=2e-3)
    assert (short - none) / (longer - none) == approx(0.25, abs=0.1)


@SLOW
@pytest.mark.parametrize("cubic", [0.5, 300])
def test_against_the_method_of_steps(cubic):
    inputs = {"negative_dry_friction": 0, "forcing_amplitude": 0.4, "parametric_depth": 0.3}
    target = 1.2 * math.sqrt(0.5 / cubic)
    found = example(
        ID, **inputs, cubic_damping=cubic, target_amplitude=target, delay=0.7, periods=30
    )
    gains, state, peak = np.array([found.position_gain, found.velocity_gain]), [1, 0], 0

    def past(t):
        return np.array([math.cos(t), -math.sin(t)])

    def slopes(t, state, past):
        x, v = state
        own = (1 + 0.3 * math.cos(2 * t)) * x + 0.1 * v * abs(v) - v + cubic * v**3
        return v, 0.4 * math.sin(t) + gains @ past(t - 0.7) - own

    for start in np.arange(0, 60 * math.pi, 0.7):
        span = start, min(start + 0.7, 60 * math.pi)
        leg = solve_ivp(
            slopes, span, state, "LSODA", dense_output=True, args=(past,), rtol=1e-8, atol=1e-10
        )
        past, state = leg.sol, leg.y[:, -1]
        if start > 20 * math.pi - 0.35:
            peak = max(peak, abs(past(np.linspace(*span, 40))[0]).max())
    assert found.steady_amplitude == approx(peak, rel=3e-3)


def test_a_plant_that_is_damped_throughout_has_no_neutral_amplitude():
    found = example(ID, linear_damping=0.1, negative_dry_friction=0, delay=0, periods=30)
    assert (found.neutral_amplitude, found.mode) == (0, "excitation")
    assert "delay_limit" not in found and found.free_amplitude < 0.01


def test_a_drift_is_named_and_an_unlimited_plant_refused():
    assert "drifts away" in example(ID, target_amplitude=2.7, delay=5, periods=30).warnings[0]
    with pytest.raises(mash.InputError, match="cubic_damping"):
        example(ID, quadratic_damping=0, cubic_damping=0)
