import numpy as np
import pytest
from pytest import approx

import freecad_mash as mash
from freecad_mash.methods.production.process_quality_index import METHOD
from tests.methods.support import cases, example

ID = "process-quality-index"
VARIANTS, PARAMETERS, SCORES = (METHOD.example[k] for k in ("variants", "parameters", "scores"))


def test_cost_alone_picks_the_cheapest_and_currency_is_of_no_account():
    found = example(ID, external_weight=0, internal_weight=0, cost_weight=1)
    assert found.best_variant == found.cheapest_variant == "Shimmed" and found.quality_index[2] == 1
    changed = example(ID, variants=[v | {"cost": 93 * v["cost"]} for v in VARIANTS])
    assert changed.quality_index == approx(example(ID).quality_index)


@pytest.mark.parametrize("sense", [1, -1])
@pytest.mark.parametrize("points", [(0, 2, 3, 7), (0, 3, 3, 7)])
def test_satisfaction_is_the_broken_line(sense, points):
    values = np.arange(-1, 8.5, 0.5)
    found = example(
        ID,
        variants=[{"name": f"v{v}", "cost": 1, "internal_quality": 0} for v in values],
        parameters=[["p", "external", *(sense * point for point in points)]],
        scores=[[f"v{v}", "p", sense * v] for v in values],
        comparisons=None,
    )
    assert found.external_quality == approx(np.interp(values, points, [-1, 0, 0, 1]))
    assert (found.best_variant, found.lead) == ("v7.0", 0)  # the first of those that tie


def test_a_stated_quality_wins_over_scores():
    found = example(ID, variants=[VARIANTS[0] | {"external_quality": 0}, *VARIANTS[1:]])
    assert found.external_quality == approx([0, *example(ID).external_quality[1:]])


def test_a_loser_that_decides_is_pointed_out():
    assert "manual would beat robot" in mash.calculate(ID, **cases(ID)[1]["inputs"]).warnings[-1]


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"cost_weight": 0.31}, "sum to 1.01"),
        ({"comparisons": None}, "Compare each pair once"),
        ({"comparisons": METHOD.example["comparisons"] * 2}, "2 times"),
        ({"comparisons": [["Runout, µm", "Bench work, min", 1]]}, "one group"),
        ({"scores": SCORES[1:]}, "Fitting has no external_quality"),
        ({"scores": SCORES * 2}, "twice"),
        ({"scores": [["Fiting", "Runout, µm", 1]]}, "variants lacks"),
        ({"variants": VARIANTS * 2}, "own name"),
        ({"parameters": [PARAMETERS[0] | {"neutral_to": 30}]}, "out of order"),
    ],
)
def test_tables_that_do_not_fit_are_refused(changes, why):
    with pytest.raises(mash.InputError, match=why):
        example(ID, **changes)
