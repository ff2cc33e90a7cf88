"""Process plans against independently computed values and closed forms."""

import tomllib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from freecad_mash import InputError
from freecad_mash.library import pint_number, read_inputs
from freecad_mash.methods.chains.process_dimension_graph import METHOD, tables_of
from freecad_mash.methods.frame.running import typed_inputs
from freecad_mash.solvers.chains import process
from freecad_mash.solvers.chains.process_tables import checked_tables


def plan_process(tables, stacking="worst_case"):
    given = typed_inputs(METHOD, read_inputs(METHOD, tables, pint_number)[0])
    return process.plan_process(checked_tables(tables_of(given)), stacking)


@pytest.fixture
def unit():
    return tomllib.loads(Path(__file__).with_name("process_sleeve.toml").read_text())


def cylinder(kind, least, most, zone=0.0, bonus=False, fit=""):
    sizes = {"diameter_min": least, "diameter_max": most, "coaxiality": zone}
    return {"name": kind, "kind": kind, **sizes, "maximum_material": bonus, "fit": fit}


def test_the_sleeve_in_the_worst_case(unit):
    found, warnings = plan_process(unit)
    assert (found["requirement_min"], found["requirement_max"]) == ([0.09], [0.33])
    assert (found["requirement_links"], found["requirement_met"]) == ([4], [False])
    assert found["reject_fraction"] == pytest.approx([0.0066556055])
    assert found["operation_mean"][:8] == [25.075, 24.375, 3.97, 23.95, 25.09, 24.39, 3.97, 19.98]
    assert found["allowance_max"] == [1.1, 0.55, 1.1, 0.58, 1.1, 0.64, 0.9, 0.4, 0.9, 0.365]
    assert found["plan_holds_drawing"] == [True, True, False, True, True]
    assert (found["chosen_plans"], found["chosen_cost"]) == ("axle_shoulder,sleeve_turn", 17)
    assert (found["feasible_combinations"], found["chosen_spread"], warnings) == (2, [0.11], [])


def test_the_sleeve_by_rss(unit):
    found, _ = plan_process(unit, "rss")
    assert (found["chosen_plans"], found["feasible_combinations"]) == ("axle_coarse,sleeve_turn", 6)
    assert found["chosen_spread"] == pytest.approx([0.096436508])
    assert found["operation_mean"][:2] == pytest.approx([24.969305, 24.353078])


def test_a_tie_goes_to_the_first_and_no_plan_gives_no_choice(unit):
    unit["plans"][4]["cost"] = 5
    assert plan_process(unit)[0]["chosen_plans"] == "axle_shoulder,sleeve_turn"
    unit["plans"][1]["available"] = False
    found, _ = plan_process(unit)
    assert found["feasible_combinations"] == 0 and "chosen_plans" not in found


def test_a_reversed_operation_is_warned_of(unit):
    unit["operations"][2] |= {"start": "a2", "end": "a1"}
    found, (warning,) = plan_process(unit)
    assert found["operation_mean"][2] == -3.97 and "T2 of plan axle_end" in warning


@pytest.mark.parametrize(
    ("table", "index", "change", "message"),
    [
        ("contacts", 1, {"start": "p1", "end": "a3"}, "over-dimensioned.*a3 of axle"),
        ("contacts", 1, {"end": "x"}, "a3 of axle to s2 of sleeve is open"),
        ("requirements", 0, {"end": "s9"}, "reaches s9"),
        ("dimensions", 2, {"start": "a2"}, "both axle and spacer"),
        ("dimensions", 0, {"upper": -1}, "upper must be above"),
        ("dimensions", 0, {"uper": 0}, "'uper' is not a column"),
        ("operations", 0, {"start": "raw"}, "no operation reaches a1r.*reaches raw"),
        ("operations", 1, {"start": "a2", "end": "a3"}, "operations.*over-dimensioned"),
        ("operations", 0, {"start": "p1"}, "has p1 elsewhere"),
        ("allowances", 0, {"plan": "other"}, "no plan 'other'"),
        ("plans", 0, {"part": "hub"}, "No dimension is on the part 'hub'"),
    ],
)
def test_refusals_name_the_surfaces(unit, table, index, change, message):
    unit[table][index] |= change
    with pytest.raises(InputError, match=message):
        plan_process(unit)


def test_a_stepped_shaft_in_a_stepped_bore():
    large = [cylinder("hole", 20, 20.021, fit="a"), cylinder("shaft", 19.98, 19.993, fit="a")]
    small = [
        cylinder("hole", 12, 12.018, 0.01, True, "b"),
        cylinder("shaft", 11.983, 11.994, 0.008, fit="b"),
    ]
    found, _ = plan_process({"cylinders": [*large, *small, cylinder("hole", 5, 5.1, 0, True)]})
    assert (found["configuration_points"], found["failing_points"]) == (64 * 3, 4 * 3)
    assert (found["least_play"], found["always_assembles"]) == (-0.0025, False)


@given(st.lists(st.floats(0.001, 0.05), min_size=6, max_size=6), st.booleans())
def test_the_play_of_two_fits(values, bonus):
    gaps, zones, rows = values[:2], values[2:], []
    for fit in (0, 1):
        rows.append(cylinder("hole", 10 + gaps[fit], 10.1, zones[fit], bonus, f"f{fit}"))
        rows.append(cylinder("shaft", 9.9, 10, zones[fit + 2], bonus, f"f{fit}"))
    least = min(*gaps, (sum(gaps) - sum(zones)) / 2)
    assert plan_process({"cylinders": rows})[0]["least_play"] == pytest.approx(least, abs=1e-9)


def test_the_enumerations_are_capped():
    fits = [cylinder(kind, 9, 10, 0.1, fit=f"f{i}") for i in range(5) for kind in ("hole", "shaft")]
    with pytest.raises(InputError, match="1,000,000"):
        plan_process({"cylinders": fits})
    tables = {"dimensions": [], "plans": [], "operations": []}
    for part in range(20):
        span = {"name": "A", "start": f"l{part}", "end": f"r{part}"}
        tables["dimensions"].append(span | {"part": part, "nominal": 5, "upper": 1, "lower": 0})
        for plan in (f"a{part}", f"b{part}"):
            tables["plans"].append({"name": plan, "part": part, "cost": 1})
            tables["operations"].append(span | {"plan": plan, "tolerance": 0.5})
    with pytest.raises(InputError, match="1,000,000 combinations"):
        plan_process(tables)
