import numpy as np
import pytest
from pytest import approx
from scipy.stats import lognorm

import freecad_mash as mash

ID = "lubricant-particle-size"


def tabulated(sizes, fractions, **more):
    return mash.calculate(ID, sizes=sizes, cumulative_fraction=fractions, **more)


def test_both_ways_give_the_moments_of_a_log_normal_law():
    law, edges = lognorm(0.7, scale=5), np.geomspace(0.05, 500, 402)
    d10, d50, d90 = law.ppf([0.1, 0.5, 0.9])
    for found in (mash.calculate(ID, d10=d10, d50=d50, d90=d90), tabulated(edges, law.cdf(edges))):
        assert found.mean_diameter == approx(law.mean(), rel=1e-3)
        assert found.specific_surface == approx(6e4 * law.expect(lambda d: 1 / d), rel=1e-3)
        assert (found.geometric_std, found.modal_diameter) == approx((np.exp(0.7), 5), rel=1e-3)


def test_scaling_keeps_the_span_and_skew_is_warned_of():
    one, other = (mash.calculate(ID, d10=2.2 * k, d50=4.6 * k, d90=13.7 * k) for k in (1, 7))
    assert one.span == approx(2.5) == other.span
    assert one.sauter_diameter < one.mean_diameter and "rough" in one.warnings[0]


def test_the_table_wins_and_its_first_class_wins_a_tie():
    found = tabulated([1, 2, 4, 8], [0, 0.5, 0.5, 1], d10=10, d50=20, d90=30)
    assert (found.size_50, found.modal_diameter) == approx((2, 2**0.5))


@pytest.mark.parametrize(
    ("sizes", "fractions", "why"),
    [
        ([1, 2, 3], [0, 1], "each edge"),
        ([1, 1, 3], [0, 0.5, 1], "does not rise"),
        ([1, 2, 3, 4], [0, 0.6, 0.5, 1], "falls"),
        ([1, 2, 3], [0.2, 0.5, 1], "has no size"),
        (None, None, "Give all of"),
    ],
)
def test_a_faulty_table_is_refused(sizes, fractions, why):
    with pytest.raises(mash.InputError, match=why):
        tabulated(sizes, fractions)
