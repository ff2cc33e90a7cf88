"""Many gaps on one compliance, against the general contact solver."""

import numpy as np
import pytest
from pytest import approx

from freecad_mash.solvers.contact.coulomb import OPEN, Interface, Loading, Problem, State
from freecad_mash.solvers.contact.pressing import Pressing

COUNT = 60
ANGLES = 2 * np.pi * np.arange(COUNT) / COUNT


@pytest.mark.parametrize("push", [0, 30])
def test_a_lobed_shaft_from_loose_to_tight(push):
    random, ones = np.random.default_rng(1), np.ones(COUNT)
    apart = np.abs(np.sin((ANGLES[:, None] - ANGLES) / 2))
    compliance = 1e-5 * (np.exp(-6 * apart) + 0.2 * np.eye(COUNT))
    free, work = np.column_stack([np.cos(ANGLES), np.sin(ANGLES)]), np.array([push, 0.0])
    phases = random.uniform(0, 7, (80, 4, 1))
    waves = np.sin(np.arange(2, 6)[:, None] * ANGLES + phases).sum(axis=1)
    gaps = 1e-3 * (waves + np.linspace(4, -12, 80)[:, None])
    found = Pressing(ones, 1e5 * ones, compliance, free).pressures(gaps, work)

    problem = Problem(Interface(ones, 1e5 * ones, 0 * ones), compliance, free, 10.0)
    for gap, pressure in zip(gaps, found, strict=True):
        start = State(0 * ones, gap, np.zeros(2), np.full(COUNT, OPEN))
        state = problem.settle(start, Loading(gap, work), 0 * ones, np.eye(2))
        assert pressure == approx(state.tractions, abs=1e-3)
    bearing = (found > 0).mean(axis=1)
    assert bearing[0] < 0.1 and bearing[-1] == 1 and (bearing[0] == 0) == (push == 0)
