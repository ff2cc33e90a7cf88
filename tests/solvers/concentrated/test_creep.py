"""The closed laws of rolling, against the half-space solver and their limits."""

import numpy as np
import pytest
from pytest import approx

from freecad_mash.solvers.concentrated import creep
from freecad_mash.solvers.concentrated.bodies import Pair
from freecad_mash.solvers.concentrated.friction import roll
from freecad_mash.solvers.concentrated.hertz import point_contact
from freecad_mash.solvers.concentrated.influence import Grid
from freecad_mash.solvers.concentrated.kalker import linear_coefficients, tabled_coefficients

STEEL = Pair((210e3, 210e3), (0.3, 0.3))


def test_both_laws_are_odd_and_end_at_the_friction_limit():
    assert creep.carter([-2, -0.5, 0, 0.2, 1]) == approx([-1, -0.75, 0, 0.36, 1])
    assert creep.saturated([-9, -1.5, 1e-20, 3]) == approx([-1, -0.875, 1e-20, 1], abs=0)


def test_heathcote_loss_rises_to_that_of_full_slip():
    line, loss = creep.heathcote([0.1, 1, 3, 10, 1e4])
    assert loss == approx([0.01402, 0.08819, 0.13408, 0.15825, 0.161142], rel=3e-4)
    assert approx((0.347296, 0.161142), rel=1e-5) == (creep.FULL_SLIP_LINE, creep.FULL_SLIP_LOSS)
    assert line[-1] == approx(creep.FULL_SLIP_LINE, abs=3e-3)


def test_heathcote_strips_agree_with_the_half_space():
    patch, severity = point_contact(0.25, 0.0077, 1000, STEEL), 3
    line, loss = creep.heathcote(severity)
    grid = Grid((32, 80), (patch.a / 16, patch.b / 40))
    x, y = grid.centres
    creepage = severity * 2 * 0.1 * patch.peak_pressure / STEEL.modulus
    slip = np.zeros((2, *grid.shape))
    slip[0] = creepage * ((y / patch.b) ** 2 - line**2)
    found = roll(patch.pressure(x, y), grid, STEEL, 0.1, extra_slip=slip)
    assert (found.traction * slip).sum() * grid.cell_area == approx(loss * 100 * creepage, rel=0.05)


@pytest.mark.slow
def test_kalkers_table_agrees_with_the_solver():
    shares, poisson = np.arange(1, 11) / 10, 0.3
    for ratio in (*shares, *(1 / shares[:-1])):
        solved = linear_coefficients(ratio, poisson)
        expected = solved.c11, solved.c22, solved.c23
        assert tabled_coefficients(ratio, poisson) == approx(expected, rel=0.03), ratio
