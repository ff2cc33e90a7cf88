"""A controller as a state machine: checks of its graph, a trial run, and its set/reset logic."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import shortest_path

from ..frame import (
    SI,
    Axis,
    Curve,
    Fields,
    InputError,
    Method,
    Plot,
    Provenance,
    Run,
    Verdict,
    detail,
    result,
    result_table,
    table,
    text,
)
from ..frame.reading import nearest
from ._conditions import MOST_CHARACTERS, MOST_NESTING, Condition, parse, signals_in

MOST_SIGNALS, MOST_STATES, MOST_TRANSITIONS = 16, 500, 2000
_MOST_LISTED, _MOST_TRACKS, _MOST_ARROWS = 20, 32, 200
_BLOCK = 2048  # combinations that are tried at once


class State(Fields):
    name: str = text("A name that no other state has")
    outputs: str = text("Signals that it turns on, with spaces between", "")


class Transition(Fields):
    source: str = text("The state that it leaves")
    target: str = text("The state that it enters")
    condition: str = text("When it fires, such as: S1 and not (S2 or B1)")


class Scan(Fields):
    active: str = text("Inputs that are on, with spaces between; a dash or nothing for none", "")


class Inputs(Fields):
    states: list[State] = table(State, "The machine's states", length=(1, MOST_STATES))
    transitions: list[Transition] = table(
        Transition, "Earlier rows have priority", (), length=(0, MOST_TRANSITIONS)
    )
    initial_state: str = text("The state at power-up")
    scans: list[Scan] = table(Scan, "A trial run, a row for each scan of the controller")


class Rung(Fields):
    coil: str = result("", "What the rung drives")
    logic: str = result("", "When it is on")
    comment: str = result("", "What it stands for")


class Results(Fields):
    memory_elements: int = result("", "Flip-flops, one for each state")
    conflict_count: int = result("", "Pairs of transitions that can hold at once and lead apart")
    dead_end_count: int = result("", "States that nothing leaves")
    unreachable_count: int = result("", "States that no path from the initial one enters")
    same_output_pairs: int = result("", "Pairs of states that turn on the same outputs")
    oscillating_input_count: int = result("", "Steady inputs under which it may never settle")
    always_returns: bool = result("", "Whether a way back to the start always remains")
    state_trace: np.ndarray = result("", "Each scan's resulting row of states, counted from 0")
    final_state: str = result("", "The state after the last scan")
    final_outputs: str = result("", "The outputs that are on then")
    conflicts: str = result("", "The conflicting rows, each pair with inputs that show it")
    dead_ends: str = result("", "Names of the dead ends")
    unreachable_states: str = result("", "Names of the unreachable states")
    no_return_states: str = result("", "Reachable states with no way back")
    same_output_states: str = result("", "The pairs that might be merged")
    oscillating_inputs: str = result("", "The signals that are on in each oscillating combination")
    equations: str = result("", "The logic as text, an equation a line")
    rungs: list[Rung] = result_table(Rung, "The same logic for a ladder program")
    arrows: list[list[int]] = detail()  # source, target and row


class Step(NamedTuple):
    """A transition. Bit k of `holds` is its condition for combination k, in which signal i is on
    if bit i of k is."""

    row: int  # from 1
    source: int
    target: int
    condition: Condition
    holds: int


def _state_numbers(states: Sequence[State]) -> dict[str, int]:
    numbers: dict[str, int] = {}
    for number, state in enumerate(states):
        if numbers.setdefault(state.name, number) != number:
            raise InputError(f"states has {state.name[:60]!r} twice. Rename one.")
    return numbers


def _number_of(name: str, numbers: dict[str, int], what: str) -> int:
    if name not in numbers:
        cure = nearest(name[:60], numbers) or " Add it there, or correct the name."
        raise InputError(f"{what} is {name[:60]!r}, which is not in states.{cure}")
    return numbers[name]


def _columns(signals: Sequence[str]) -> dict[str, int]:
    """The truth table's column of each signal, and that of "true"."""
    each = np.arange(2 ** len(signals))
    packed = (np.packbits(each >> i & 1, bitorder="little") for i in range(len(signals)))
    columns = [int.from_bytes(column.tobytes(), "little") for column in packed]
    return dict(zip(signals, columns, strict=True)) | {"true": 2 ** len(each) - 1}


def _steps(given: Inputs, numbers: dict[str, int], run: Run) -> tuple[list[str], list[Step]]:
    """The input signals, and the transitions that can hold and that change the state."""
    rows = list(enumerate(given.transitions, 1))
    conditions = [parse(row.condition, f"transitions, row {n}: condition") for n, row in rows]
    signals = sorted({name for condition in conditions for name in condition.signals()})
    if len(signals) > MOST_SIGNALS:
        raise InputError(
            f"transitions use {len(signals)} signals. Use at most {MOST_SIGNALS}, or split the "
            "machine in two."
        )
    columns, steps = _columns(signals), []
    for (n, row), condition in zip(rows, conditions, strict=True):
        run.progress(f"Condition {n} of {len(rows)}")
        source = _number_of(row.source, numbers, f"transitions, row {n}: source")
        target = _number_of(row.target, numbers, f"transitions, row {n}: target")
        steps.append(Step(n, source, target, condition, condition.truth(columns)))
    if loops := [str(step.row) for step in steps if step.source == step.target]:
        run.warn(
            "Rows of transitions that lead to their own source are dropped, and so hold back no "
            f"later row: {_listed(loops)}."
        )
    if never := [str(step.row) for step in steps if not step.holds]:
        run.warn(f"Rows of transitions that can never hold are dropped: {_listed(never)}.")
    return signals, [step for step in steps if step.holds and step.source != step.target]


def _next_states(steps: Sequence[Step], states: int, signals: int, run: Run) -> np.ndarray:
    """The state after one scan, by combination and state. The first row that holds wins."""
    width = 2**signals
    following = np.tile(np.arange(states, dtype=np.int16), (width, 1))
    claimed, shadowed = [0] * states, []
    for step in steps:
        if not (fires := step.holds & ~claimed[step.source]):
            shadowed.append(str(step.row))
        claimed[step.source] |= fires
        packed = np.frombuffer(fires.to_bytes(width // 8 + 1, "little"), np.uint8)
        where = np.unpackbits(packed, count=width, bitorder="little").astype(bool)
        following[where, step.source] = step.target
    if shadowed:
        run.warn(
            f"Rows of transitions that earlier rows always overrule: {_listed(shadowed)}. They "
            "never fire, though the checks of the graph count them as paths."
        )
    return following


def _oscillating(following: np.ndarray, run: Run) -> np.ndarray:
    """The combinations under which some state still changes after as many scans as there are
    states, and so is in a cycle. The scans are doubled at each pass."""
    restless = []
    for start in range(0, len(following), _BLOCK):
        run.progress(f"Combination {start} of {len(following)}")
        later = once = following[start : start + _BLOCK]
        for _ in range(following.shape[1].bit_length()):
            later = np.take_along_axis(later, later, axis=1)
        restless.append((np.take_along_axis(once, later, axis=1) != later).any(axis=1))
    return np.flatnonzero(np.concatenate(restless))


def _overlaps(steps: Sequence[Step], run: Run) -> dict[int, list[Step]]:
    """For each row, the earlier ones from its source that can hold together with it."""
    earlier: dict[int, list[Step]] = {}
    overlaps = {}
    for index, step in enumerate(steps):
        run.progress(f"Transition {index + 1} of {len(steps)}")
        rivals = earlier.setdefault(step.source, [])
        overlaps[step.row] = [rival for rival in rivals if rival.holds & step.holds]
        rivals.append(step)
    return overlaps


def _trace(
    scans: Sequence[Scan], signals: Sequence[str], following: np.ndarray, state: int, run: Run
) -> np.ndarray:
    bits, trace, unknown = {name: 1 << i for i, name in enumerate(signals)}, [], set()
    for scan in scans:
        active = set(scan.active.split())
        unknown |= active - bits.keys()
        state = int(following[sum(bits.get(name, 0) for name in active), state])
        trace.append(state)
    if unknown := unknown - {"-", "–", "—", "none"}:
        run.warn(f"scans name signals that no condition uses: {_listed(sorted(unknown))}.")
    return np.array(trace)


def _rungs(
    states: Sequence[State], steps: Sequence[Step], overlaps: dict[int, list[Step]], initial: int
) -> list[Rung]:
    """T[r] = a[j] and c_r and no earlier T from j. Set[i] joins the T that enter state i, and
    Reset[i] those that leave it. No signal's name has square brackets, so none is mistaken."""

    def rung(coil: str, terms: Iterable[str], comment: str) -> Rung:
        return Rung(coil=coil, logic=" or ".join(terms) or "false", comment=comment)

    rungs, lit = [], dict[str, list[str]]()
    for step in steps:
        masks = [f"not T[{rival.row}]" for rival in overlaps[step.row]]
        logic = " and ".join([f"a[{step.source}]", step.condition.text("and"), *masks])
        way = f"{states[step.source].name} → {states[step.target].name}"
        rungs.append(rung(f"T[{step.row}]", [logic], way))
    for i, state in enumerate(states):
        entering = (f"T[{step.row}]" for step in steps if step.target == i)
        leaving = (f"T[{step.row}]" for step in steps if step.source == i)
        rungs.append(rung(f"Set[{i}]", entering, f"enter {state.name}"))
        rungs.append(rung(f"Reset[{i}]", leaving, f"leave {state.name}"))
    for i, state in enumerate(states):
        comment = f"in {state.name}" + "; on at power-up" * (i == initial)
        rungs.append(rung(f"a[{i}]", [f"Set[{i}]", f"a[{i}] and not Reset[{i}]"], comment))
        for output in set(state.outputs.split()):
            lit.setdefault(output, []).append(f"a[{i}]")
    return rungs + [rung(output, lit[output], "output") for output in sorted(lit)]


def _listed(items: Sequence[str], total: int | None = None, between: str = ", ") -> str:
    more = (len(items) if total is None else total) - _MOST_LISTED
    return (between.join(items[:_MOST_LISTED]) or "none") + f" and {more} more" * (more > 0)


def _on(combination: int, signals: Sequence[str]) -> str:
    return "{" + " ".join(name for i, name in enumerate(signals) if combination >> i & 1) + "}"


def calculate(given: Inputs, run: Run) -> Results:
    numbers = _state_numbers(given.states)
    names, initial = list(numbers), _number_of(given.initial_state, numbers, "initial_state")
    signals, steps = _steps(given, numbers, run)
    following = _next_states(steps, len(names), len(signals), run)
    overlaps = _overlaps(steps, run)
    conflicts = [(a, b) for b in steps for a in overlaps[b.row] if a.target != b.target]
    oscillating = _oscillating(following, run)

    joined = np.zeros((len(names), len(names)))
    for step in steps:
        joined[step.source, step.target] = 1
    reached = np.isfinite(shortest_path(joined, indices=initial))
    returns = np.isfinite(shortest_path(joined.T.copy(), indices=initial))
    dead_ends = joined.sum(axis=1) == 0
    outputs = [frozenset(state.outputs.split()) for state in given.states]
    alike = [(i, j) for i, j in combinations(range(len(names)), 2) if outputs[i] == outputs[j]]
    if both := sorted(frozenset(signals) & frozenset().union(*outputs)):
        run.warn(
            f"Both an output and an input: {_listed(both)}. The checks and the trial run take "
            "the input as independent of the output."
        )

    def named(chosen: np.ndarray) -> str:
        return _listed([names[i] for i in np.flatnonzero(chosen)])

    def clash(a: Step, b: Step) -> str:
        shared = a.holds & b.holds
        first = _on((shared & -shared).bit_length() - 1, signals)
        return f"rows {a.row} and {b.row} from {names[a.source]} with {first}"

    trace = _trace(given.scans, signals, following, initial, run)
    rungs = _rungs(given.states, steps, overlaps, initial)
    return Results(
        memory_elements=len(names),
        conflict_count=len(conflicts),
        dead_end_count=int(dead_ends.sum()),
        unreachable_count=int((~reached).sum()),
        same_output_pairs=len(alike),
        oscillating_input_count=len(oscillating),
        always_returns=bool(returns[reached].all()),
        state_trace=trace,
        final_state=names[trace[-1]],
        final_outputs=" ".join(sorted(outputs[trace[-1]])) or "none",
        conflicts=_listed([clash(*c) for c in conflicts[:_MOST_LISTED]], len(conflicts), "; "),
        dead_ends=named(dead_ends),
        unreachable_states=named(~reached),
        no_return_states=named(reached & ~returns),
        same_output_states=_listed([f"{names[i]} = {names[j]}" for i, j in alike]),
        oscillating_inputs=_listed(
            [_on(k, signals) for k in oscillating[:_MOST_LISTED]], len(oscillating)
        ),
        equations="\n".join(f"{rung.coil} = {rung.logic};" for rung in rungs),
        rungs=rungs,
        arrows=[[step.source, step.target, step.row] for step in steps],
    )


def _signals(given: Inputs) -> list[str]:
    return sorted({name for row in given.transitions for name in signals_in(row.condition)})


def slow(given: Inputs) -> bool:
    rows, width = len(given.transitions), 2 ** min(len(_signals(given)), MOST_SIGNALS)
    written = sum(len(row.condition) for row in given.transitions)
    return rows > 400 or written > 50_000 or (len(given.states) + rows / 8) * width > 3e6


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    faults = {
        "Conflicts": (found.conflict_count, found.conflicts),
        "Dead ends": (found.dead_end_count, found.dead_ends),
        "Unreachable states": (found.unreachable_count, found.unreachable_states),
        "Oscillating inputs": (found.oscillating_input_count, found.oscillating_inputs),
    }
    for subject, (count, which) in faults.items():
        yield Verdict(subject, f"{count}: {which}" if count else "none", not count)
    back = "from every reachable state" if found.always_returns else "none from "
    back += found.no_return_states * (not found.always_returns)
    yield Verdict(f"Way back to {given.initial_state}", back, found.always_returns)
    yield Verdict("Trial run", f"ends in {found.final_state}; outputs on: {found.final_outputs}")


def _graph(given: Inputs, found: Results) -> Plot:
    """The states stand on a circle, as complex numbers. Arrows bow to their right, so that a pair
    of opposite ones stays apart; each has its rows of `transitions`."""
    names = [state.name for state in given.states]
    places = np.exp(1j * (np.pi / 2 - 2 * np.pi * np.arange(len(names)) / len(names)))
    rows: dict[tuple[int, int], list[str]] = {}
    for source, target, row in found.arrows[:_MOST_ARROWS]:
        rows.setdefault((source, target), []).append(str(row))
    share, lines, middles = np.linspace(0.13, 0.87, 21), [], []
    for source, target in rows:
        chord = places[target] - places[source]
        arc = places[source] + chord * (share - 0.4j * share * (1 - share))
        back = (arc[-2] - arc[-1]) / abs(arc[-2] - arc[-1]) * min(0.1, abs(chord) / 4)
        left, right = arc[-1] + back * np.exp([0.35j, -0.35j])
        lines += [*arc, left, complex(np.nan, np.nan), right, arc[-1], complex(np.nan, np.nan)]
        middles.append(arc[8])
    start = places[[names.index(given.initial_state)]]
    curves = [Curve("State", places.real, places.imag, "points", names)]
    ring = start + 0.07 * np.exp(1j * np.linspace(0, 2 * np.pi, 25))
    curves.append(Curve("Initial state", ring.real, ring.imag))
    if rows:
        texts = [", ".join(each) for each in rows.values()]
        curves.append(Curve("Transition, with its row", np.real(lines), np.imag(lines)))
        curves.append(Curve("", np.real(middles), np.imag(middles), "points", texts))
    part = f", first {_MOST_ARROWS} transitions" * (len(found.arrows) > _MOST_ARROWS)
    blank = Axis("", hidden=True)
    return Plot(f"State graph{part}", blank, blank, curves, true_shape=True)


def _timing(given: Inputs, found: Results) -> Plot:
    """A track for each input, state and output; of a large machine, the first ones."""
    active = [set(scan.active.split()) for scan in given.scans]
    lit = [set(state.outputs.split()) for state in given.states]
    trace = found.state_trace
    groups = {
        "Inputs": {name: np.array([name in on for on in active]) for name in _signals(given)},
        "States": {given.states[i].name: trace == i for i in np.unique(trace)[:_MOST_TRACKS]},
        "Outputs": {
            name: np.array([name in on for on in lit])[trace]
            for name in sorted(set().union(*lit))[:_MOST_TRACKS]
        },
    }
    curves, names = [], list[str]()
    for label, tracks in groups.items():
        for index, (name, on) in enumerate(tracks.items()):
            level = len(names) + 0.3 - 0.6 * np.append(on, on[-1])
            curves.append(Curve("" if index else label, np.arange(len(level)), level, "steps"))
            names.append(name)
    return Plot("Timing diagram", Axis("Scan"), Axis("", names=names, inverted=True), curves)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    yield _graph(given, found)
    yield _timing(given, found)


METHOD = Method(
    title="State machine of a controller",
    russian_title="Автоматная модель логического управления",
    purpose="Checks a control sequence given as a state graph, runs it through trial signals, "
    "and writes its flip-flop logic.",
    provenance=Provenance(
        source='Authors unknown, "An automaton model of discrete logic control for conveyor '
        'production", Vestnik Mashinostroeniya, 2020, no. 4',
        fidelity="article plus closures",
        article=[
            "A flip-flop for each state, and outputs joined from the states' flags.",
            "The rules for a sound graph: exclusive conditions, a way into and out of each state, "
            "and a look at whether states with equal outputs can be merged.",
        ],
        closures=[
            "A scan makes one transition at most, and the earliest row that holds wins.",
            "Every combination of inputs is held steady from every state, to find endless cycling.",
            "T[r] is on when row r of transitions (from 1) fires, and a[i] is the flag of row i of "
            "states (from 0). Run the rungs in the order given: all flags change after all Set "
            "and Reset signals are known.",
        ],
        corrections=[
            "The article clears a flag from the flags that follow it, which makes a loop of two "
            "states depend on the order of rungs. Here the transition itself clears it.",
            "Its reset of the leftward state omits Stop, so that its belt would run on.",
            "Its Stop button can hold together with an end sensor, which gives two conflicts. The "
            "example gives Stop priority, and also stops when both sensors are on.",
            "Its text and its list of signals swap the two end sensors. The example follows the "
            "text.",
        ],
        limits=[
            "Timers, counters, signal edges and machines that run side by side. Inputs are "
            "taken as independent, so a reported combination may be impossible in the plant.",
            f"More than {MOST_SIGNALS} input signals, and conditions of over {MOST_CHARACTERS} "
            f"characters or {MOST_NESTING} levels of brackets and negations.",
            "Names other than a letter or underscore followed by letters, digits, underscores "
            "and bit numbers, as in I0.3. Case matters, except in and, or, not, true and false.",
            f"Lists of faults name the first {_MOST_LISTED}; the counts are complete.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "states": [
            {"name": "Idle"},
            {"name": "Right", "outputs": "M_R"},
            {"name": "Left", "outputs": "M_L"},
        ],
        "transitions": [
            {"source": "Idle", "target": "Right", "condition": "Start and not (Stop or B1 and B2)"},
            {"source": "Right", "target": "Left", "condition": "B2 and not (B1 or Stop)"},
            {"source": "Left", "target": "Right", "condition": "B1 and not (B2 or Stop)"},
            {"source": "Right", "target": "Idle", "condition": "Stop or B1 and B2"},
            {"source": "Left", "target": "Idle", "condition": "Stop or B1 and B2"},
        ],
        "initial_state": "Idle",
        "scans": [
            {"active": on} for on in ("-", "Start", "-", "B2", "-", "B1", "-", "B2", "Stop", "-")
        ],
    },
    headline=("conflict_count", "oscillating_input_count", "always_returns", "final_state"),
    verdicts=verdicts,
    plots=plots,
    slow=slow,
)
