"""The automaton against a plain simulation, and its parser against hostile text."""

import itertools
import re

import numpy as np
import pytest

import freecad_mash as mash
from freecad_mash import library
from tests.methods.support import example

ID = "control-automaton"
SIGNALS = ("p", "q", "r")


def machine(rows, states="AB", scans=("",)):
    return library.calculate(
        ID,
        states=[{"name": name, "outputs": f"y{i % 2}"} for i, name in enumerate(states)],
        transitions=rows,
        initial_state=states[0],
        scans=[{"active": active} for active in scans],
    )


def holds(condition, on):
    """Python's own reading of a condition that this file wrote."""
    return eval(condition, {"true": True} | {name: name in on for name in SIGNALS})


def random_condition(random, depth=3):
    if depth == 0 or random.random() < 0.2:
        return str(random.choice([*SIGNALS * 3, "true"]))
    form = str(random.choice(["{} and {}", "{} or {}", "not {}", "({}) and {}", "not ({})"]))
    return form.format(*(random_condition(random, depth - 1) for _ in range(2)))


def run_equations(equations, scans, count):
    """The flags after each scan, with the rungs run from top to bottom."""
    values = {"true": True, "false": False, "a": [i == 0 for i in range(count)]}
    values |= {"T": {}, "Set": {}, "Reset": {}}
    for active in scans:
        values |= {name: name in active.split() for name in SIGNALS}
        exec(equations, values)
        yield list(values["a"]), values["y0"]


@pytest.mark.parametrize("seed", range(25))
def test_agrees_with_a_plain_simulation(seed):
    random, states = np.random.default_rng(seed), "ABCDE"
    rows = [[*map(str, random.choice([*states], 2)), random_condition(random)] for _ in range(9)]
    used = [name for name in SIGNALS if any(re.search(rf"\b{name}\b", row[2]) for row in rows)]
    sets = [on for n in range(4) for on in itertools.combinations(used, n)]
    live = [row for row in rows if row[0] != row[1] and any(holds(row[2], on) for on in sets)]

    def after(state, on, scans=1):
        for _ in range(scans):
            state = next((b for a, b, when in live if a == state and holds(when, on)), state)
        return state

    def reach(start):
        seen = {start}
        for _ in states:
            seen |= {b for a, b, _ in live if a in seen}
        return seen

    scans = [" ".join(sets[i]) for i in random.integers(len(sets), size=20)]
    found = machine(rows, states, scans)
    trace = [*itertools.accumulate(scans, lambda s, on: after(s, on.split()), initial="A")][1:]
    assert found.state_trace == [states.index(state) for state in trace]
    assert found.conflict_count == sum(
        a[0] == b[0] and a[1] != b[1] and any(holds(a[2], on) and holds(b[2], on) for on in sets)
        for a, b in itertools.combinations(live, 2)
    )
    assert found.oscillating_input_count == sum(
        any(after(s, on, 5) != after(s, on, 6) for s in states) for on in sets
    )
    assert found.dead_end_count == len(set(states) - {row[0] for row in live})
    assert found.unreachable_count == 5 - len(reach("A"))
    assert found.always_returns == all("A" in reach(state) for state in reach("A"))
    assert found.same_output_pairs == 4
    for (flags, y0), row in zip(
        run_equations(found.equations, scans, 5), found.state_trace, strict=True
    ):
        assert flags == [i == row for i in range(5)] and y0 == (row % 2 == 0)


def test_without_conflicts_row_order_does_not_matter():
    found = example(ID)
    assert all(verdict.passed is not False for verdict in found.verdicts())
    rows = mash.methods.catalogue.find(ID).example["transitions"]
    assert example(ID, transitions=rows[::-1]).state_trace == found.state_trace


def test_faults_are_named():
    rows = [["A", "B", "p"], ["A", "C", "p and q"], ["C", "A", "q"], ["A", "A", "q"]]
    found = machine(rows, "ABCD", ["p typo"])
    assert found.conflicts == "rows 1 and 2 from A with {p q}"
    assert (found.dead_ends, found.unreachable_states, found.no_return_states) == ("B, D", "D", "B")
    assert all(word in str(found.warnings) for word in ("own source", "overrule: 2", "typo"))


def test_a_machine_may_have_no_transitions_or_no_signals():
    assert machine([], "A").dead_end_count == 1
    assert machine([["A", "B", "TRUE"], ["B", "A", "true"]]).oscillating_inputs == "{}"


def test_sixteen_signals_are_the_limit():
    every = " and ".join(f"I0.{i}" for i in range(16))
    assert machine([["A", "B", every], ["B", "A", "true"]]).oscillating_input_count == 1
    with pytest.raises(mash.InputError, match="17 signals"):
        machine([["A", "B", every + " or x"]])


@pytest.mark.parametrize(
    "condition",
    [
        "open('{path}', 'w')",
        "__import__('pathlib').Path('{path}').touch()",
        "p.__class__",
        "p if q else r",
        "lambda: p",
        "9**9**9",
        "p; q",
        "p & q",
        "p and",
        "or p",
        "(p",
        "p)",
        "()",
        "a[0]",
        pytest.param("(" * 900 + "p" + ")" * 900, id="brackets"),
        pytest.param("not " * 400 + "p", id="negations"),
        pytest.param("p or " * 1000 + "p", id="long"),
    ],
)
def test_other_text_is_refused_and_never_run(condition, tmp_path):
    with pytest.raises(mash.InputError, match="transitions, row 1: condition"):
        machine([["A", "B", condition.format(path=tmp_path / "made")]])
    assert not (tmp_path / "made").exists()


def test_the_deepest_condition_works():
    deep = "(p or q and " * 50 + "r" + ")" * 50
    assert machine([["A", "B", deep]], scans=["q", "q r"]).state_trace == [0, 1]


def test_unknown_and_repeated_states_are_refused():
    with pytest.raises(mash.InputError, match="row 1: target is 'X'"):
        machine([["A", "X", "p"]])
    with pytest.raises(mash.InputError, match="'A' twice"):
        machine([], "AA")
    with pytest.raises(mash.InputError, match=r"initial_state.*Did you mean Idle"):
        example(ID, initial_state="idle")
