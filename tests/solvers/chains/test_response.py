"""Tracing a deformation with few solves, on functions that are known everywhere."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from freecad_mash.errors import InputError, SolveError
from freecad_mash.solvers.chains.link import Link
from freecad_mash.solvers.chains.response import Driver, deformations, onset, trace

SHAFT, BORE = Link("Shaft", 30, 0.02, 0), Link("Bore", 30, 0.01, -0.01)
FIT = Driver.of("Fit", "mm", [(SHAFT, 1), (BORE, -1)])


def solver(function):
    return lambda points: [function(*point) for point in points]


@given(st.floats(-0.009, 0.025), st.floats(-0.009, 0.025))
def test_bends_are_found_wherever_they_are(first, second):
    def exact(a, b):
        return [0.004 + 0.8 * np.maximum(a - first, 0), -0.5 * np.maximum(b - second, 0)]

    found = trace(solver(exact), [FIT, FIT], [1, 1])
    at = np.random.default_rng(0).uniform(*FIT.reach, (2, 2000))
    assert np.abs(deformations(found, at) - exact(*at)).max() < 1e-4
    assert found["solves"] < 45
    curve = found["curves"][0]
    pressures = np.array(curve["values"])[:, 0] - 0.004
    assert onset(curve["knots"], pressures) == pytest.approx(first, abs=2e-4)


def test_a_curve_is_followed_within_the_stated_error():
    found = trace(solver(lambda a: [np.maximum(a, 0) ** (2 / 3)]), [FIT], [1])
    at = np.linspace(*FIT.reach, 999)[None]
    miss = np.abs(deformations(found, at) - np.maximum(at, 0) ** (2 / 3)).max()
    assert miss < 3 * found["error"] < 1e-3


def test_effects_that_do_not_add_are_refused():
    with pytest.raises(InputError, match="cannot be separated"):
        trace(solver(lambda a, b: [max(a - b, 0)]), [FIT, FIT], [1])


def test_a_failure_stops_it_only_within_the_tolerances():
    def slipping(below):
        return solver(lambda a: SolveError("It slips.") if a < below else [a])

    assert "extrapolated" in trace(slipping(-0.011), [FIT], [1])["warnings"][0]
    with pytest.raises(SolveError, match="Fit at -10 µm, which the tolerances allow: It slips"):
        trace(slipping(-0.005), [FIT], [1])
