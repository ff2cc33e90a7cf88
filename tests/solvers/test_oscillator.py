"""The linear damped oscillator against the matrix exponential."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import expm

from freecad_mash.solvers.oscillator import Oscillator

RATIOS = [0, 0.2, 1 - 1e-13, 1, 1 + 1e-13, 3, 500]


@pytest.mark.parametrize("ratio", RATIOS)
def test_free_response_in_every_regime(ratio):
    times, system = np.linspace(0, 4, 9), np.array([[0, 1], [-9, -6 * ratio]])
    exact = np.transpose([expm(system * t) @ [0.7, -2] for t in times])
    assert np.array(Oscillator(3, 3 * ratio).free_response(0.7, -2, times)) == approx(exact)


@pytest.mark.parametrize("ratio", RATIOS[:-1])
@pytest.mark.parametrize("start", [(1, 0), (0, 1), (1, -30), (-1, -2), (-1, 0.1)])
def test_next_zero_and_turn_are_the_first_changes_of_sign(ratio, start):
    swing, times = Oscillator(3, 3 * ratio), np.linspace(1e-4, 4, 4000)
    found = swing.next_zero(*start), swing.next_turn(*start)
    for time, values in zip(found, swing.free_response(*start, times), strict=True):
        changed = times[values * values[0] < 0]
        assert time == approx(changed[0], abs=1.1e-3) if changed.size else time > 4


def test_decrement_is_the_fall_over_a_period():
    swing = Oscillator.from_decay(0.5, 0.1)
    assert (swing.decrement, swing.damped_frequency) == approx((0.5, 20 * math.pi))
    assert swing.free_response(1, 0, 0.1)[0] == approx(math.exp(-0.5))
    assert swing.transmissibility([0, math.sqrt(2) * swing.natural_frequency]) == approx(1)
