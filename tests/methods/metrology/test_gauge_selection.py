"""The choice of an instrument: its rules at their bounds, and sizes taken from the model."""

import FreeCAD
import numpy as np
import pytest

import freecad_mash as mash
from freecad_mash.methods import catalogue
from tests.methods.support import example
from tests.support.models import V, add, box, cylinder, plane, tube

ID = "gauge-selection"
SHELF = catalogue.find(ID).example["instruments"]


def choose(*errors_and_costs, **inputs):
    rows = [[f"no. {n}", "any", 0, 30, *row] for n, row in enumerate(errors_and_costs, 1)]
    return mash.calculate(ID, nominal_size=30, tolerance=28, instruments=rows, **inputs)


@pytest.mark.parametrize(
    ("error", "verdict"),
    [
        (1.39, "simplify"),
        (1.4, "accept"),
        (4.2, "accept"),
        (4.21, "improve"),
        (7, "improve"),
        (7.01, "change"),
    ],
)
def test_grades_change_at_20_60_and_100_percent(error, verdict):
    found = choose((error, 1))
    assert found.verdict == verdict and ("selected_ratio" in found) == (verdict != "change")
    assert found.recommended == ("no. 1" if error <= 4.2 else "none")


def test_errors_add_in_quadrature_and_repeats_average_the_scatter():
    found = choose((6, 1), method_error=2, random_error=6, repeats=4)  # 2² + 3² + 6² = 7²
    assert found.total_errors == pytest.approx([7]) and found.selected == "no. 1"
    assert found.instrument_error_budget == pytest.approx(6)
    spent = choose((1, 1), operator_error=8)
    assert spent.instrument_error_budget == 0 and "leave nothing" in spent.warnings[0]


def test_ties_go_to_the_more_accurate_and_then_the_earlier():
    assert choose((1, 3), (6, 2), (5, 2), (5, 2)).selected == "no. 3"


def test_a_wider_tolerance_never_costs_more():
    costs = {row["name"]: row["cost"] for row in SHELF} | {"none": 99}
    paid = [costs[example(ID, tolerance=t).selected] for t in np.geomspace(2, 400, 40)]
    assert paid == sorted(paid, reverse=True) and set(paid) == {99, 4, 3, 2, 1}


def test_warnings_and_refusals():
    assert "error_share" in choose((1, 1), error_share=0.34).warnings[0]
    assert not choose((1, 1), error_share=0.34, permissible_error=7).warnings
    assert "None of the instruments" in example(ID, nominal_size=500).warnings[0]
    with pytest.raises(mash.InputError, match="row 1: range_min"):
        example(ID, instruments=[["gauge", "any", 50, 25, 1, 1]])


def taken(made):
    obj = made.object
    return obj.NominalSize.Value, round(1000 * obj.Tolerance.Value, 9), obj.Feature


def test_sizes_come_from_a_turned_part(doc):
    bush = add(doc, "Bush", tube(30, 23, 40).cut(tube(31, 28, 5, (0, 0, 10))))
    bore, groove = cylinder(bush, 23), plane(bush, z=10) + plane(bush, z=15)
    ends = plane(bush, z=40) + plane(bush, z=0)
    mash.tolerance(bore, iso="H7")
    length = mash.tolerance(*ends, lower=-0.1)
    bush.Placement = FreeCAD.Placement(V(5, 60, -9), FreeCAD.Rotation(V(3, 1, 2), 70))
    made = mash.make_calculation(doc, ID, bore, instruments=SHELF)
    assert taken(made) == (46, 25, "internal")
    assert made.object.Group[-1].LabelText[1:] == [
        "Instrument: dial bore gauge (improve)",
        "Permissible error: ±6.25 µm",
    ]
    made.edit(length, instruments=SHELF)
    assert taken(made) == (40, 100, "external")
    made.edit(groove, instruments=SHELF, tolerance=30)
    assert taken(made) == (5, 30, "internal") and "no tolerance" in made.result.warnings[0]
    with pytest.raises(mash.InputError, match="different sizes"):
        made.edit([*bore, length], instruments=SHELF)


def test_a_chains_link_gives_the_tolerance(doc):
    low, high = box(doc, "Low", (10, 10, 20)), box(doc, "High", (10, 10, 40), (0, 0, 20))
    chain = mash.make_chain(doc, "Stack", plane(low, z=0) + plane(high, z=60), general="m")
    chain.solve()
    picks = [chain, plane(high, z=20), plane(high, z=60)]
    made = mash.make_calculation(doc, ID, picks, instruments=SHELF)
    assert taken(made) == (40, 600, "external") and made.result.selected == "caliper"
    for picks, words in (
        (chain, "has 2 links"),
        ([chain, plane(low, x=0), plane(low, x=10)], "no link of 10 mm"),
        ([plane(low, x=0), plane(low, y=0)], "not parallel"),
    ):
        with pytest.raises(mash.InputError, match=words):
            made.edit(picks, instruments=SHELF)


def test_a_picked_added_link_is_the_size(doc):
    low = box(doc, "Low", (10, 10, 20))
    chain = mash.make_chain(doc, "Stack", plane(low, z=0) + plane(low, z=20), general="m")
    shim = chain.add_link("Shim", nominal=30, upper=0.02, lower=-0.01)
    zone = chain.add_link("Runout", runout=0.01)
    chain.solve()
    made = mash.make_calculation(doc, ID, shim, instruments=SHELF)
    assert (made.object.NominalSize.Value, made.object.Tolerance.Value) == pytest.approx((30, 0.03))
    shim.edit(nominal=25, upper=0.05, lower=0)
    chain.solve()
    assert (made.object.NominalSize.Value, made.object.Tolerance.Value) == pytest.approx((25, 0.05))
    with pytest.raises(mash.InputError, match="Runout is no size"):
        made.edit(zone, instruments=SHELF)
    doc.removeObject(shim.object.Name)
    assert made.out_of_date and "was deleted" in made.object.Problem
