import pytest
from pytest import approx

import freecad_mash as mash

ID = "assembly-line-flexibility"


def line(types, processing, changeover, **more):
    return mash.calculate(
        ID,
        processing_times=[processing] * types,
        changeover_times=[changeover] * (types - 1),
        **more,
    )


def test_limits_and_scaling():
    assert (line(4, 9, 0).flexibility, line(4, 9, 9).flexibility) == approx((0.75, 0.375))
    assert line(4, 90, 20).flexibility == approx(line(4, 9, 2).flexibility)


def test_each_way_just_reaches_the_target():
    found = line(8, 100, 15)
    assert line(8, 100, found.allowed_changeover_time).flexibility == approx(0.8)
    assert line(8, 100, 15, batch_sizes=[found.required_batch_factor] * 8).flexibility == approx(
        0.8
    )
    types = found.required_product_types
    assert line(types - 1, 100, 15).flexibility < 0.8 <= line(types, 100, 15).flexibility


def test_the_edges_of_the_levels():
    levels = [
        line(*each).level for each in ((2, 1, 0), (5, 3, 1), (5, 1, 0), (10, 1, 0), (11, 1, 0))
    ]
    assert levels == ["low", "medium", "high", "high", "very high"]
    five = line(5, 1, 0)
    assert not five.target_reachable and five.required_product_types == 5
    assert "allowed_changeover_time" not in five and five.verdicts()[1].passed
    assert "required_product_types" not in line(9, 4, 1)


def test_lists_of_the_wrong_length_are_refused():
    with pytest.raises(mash.InputError, match="changeover_times has 2"):
        mash.calculate(ID, processing_times=[1, 2], changeover_times=[1, 1])
    with pytest.raises(mash.InputError, match="batch_sizes has 1"):
        line(3, 1, 1, batch_sizes=[5])
