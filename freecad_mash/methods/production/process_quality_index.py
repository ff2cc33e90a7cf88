"""Ranks process variants by one index of external quality, internal quality and cost."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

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
    choice,
    detail,
    number,
    result,
    table,
    text,
)

Scores = dict[tuple[str, str], float]  # by variant and parameter

_GROUPS = ("external", "internal")
_TIE = 1e-12
_MOST_NAMED = 6  # curves in a legend


class Variant(Fields):
    name: str = text("Of the variant")
    cost: float = number("", "In one currency for all", above=0)
    external_quality: float | None = number(
        "", "For the customer; from the scores if not given", None, at_least=-1, at_most=1
    )
    internal_quality: float | None = number(
        "", "For the shop; from the scores if not given", None, at_least=-1, at_most=1
    )


class Parameter(Fields):
    name: str = text("Of the parameter")
    group: str = choice("The quality that it counts towards", _GROUPS)
    worst: float = number("", "The value that rates −1")
    neutral_from: float = number("", "The worse end of the zone that rates 0")
    neutral_to: float = number("", "The better end of that zone")
    best: float = number("", "The value that rates +1")
    weight: float | None = number("", "Within its group; or use comparisons", None, above=0)

    @property
    def scale(self) -> np.ndarray:
        return np.array([self.worst, self.neutral_from, self.neutral_to, self.best])


class Score(Fields):
    variant: str = text("A variant's name")
    parameter: str = text("A parameter's name")
    value: float = number("", "In the units of the parameter's four points")


class Comparison(Fields):
    first: str = text("A parameter's name")
    second: str = text("Another in the same group")
    preference: float = number(
        "", "1 favours the first, 0 the second and 0.5 neither", at_least=0, at_most=1
    )


class Inputs(Fields):
    variants: list[Variant] = table(Variant, "The processes to rank", length=(2, 500))
    external_weight: float = number("", "Of the worth to the customer", at_least=0, at_most=1)
    internal_weight: float = number("", "Of the convenience to the shop", at_least=0, at_most=1)
    cost_weight: float = number("", "Of cost; the three weights sum to 1", at_least=0, at_most=1)
    parameters: list[Parameter] | None = table(
        Parameter, "What the qualities are made up of", None, length=(1, 100)
    )
    scores: list[Score] | None = table(Score, "Each variant's value of each parameter", None)
    comparisons: list[Comparison] | None = table(
        Comparison, "Every pair in a group whose weights are not given", None
    )


class Results(Fields):
    external_quality: np.ndarray = result("", "Of each variant, from −1 to 1")
    internal_quality: np.ndarray = result("", "Of each variant, from −1 to 1")
    cost_index: np.ndarray = result("", "The least cost over each variant's")
    quality_index: np.ndarray = result("", "The weighted sum of those three")
    best_variant: str = result("", "With the highest index; of equals, the earliest")
    cheapest_variant: str = result("", "With the least cost; of equals, the earliest")
    lead: float = result("", "Of the best index over the next")
    cost_premium: float = result("", "The share by which the best costs more than the cheapest")
    parameter_weights: np.ndarray | None = result("", "Of each parameter, within its group")
    scores: Scores = detail()


def satisfaction(parameter: Parameter, value: float) -> float:
    """−1 at the worst, 0 in the neutral zone and +1 at the best; straight between, flat beyond."""
    short = (value - parameter.neutral_from) / (parameter.worst - parameter.neutral_from)
    spare = (value - parameter.neutral_to) / (parameter.best - parameter.neutral_to)
    return min(max(spare, 0), 1) - min(max(short, 0), 1)


def _check(given: Inputs) -> None:
    total = given.external_weight + given.internal_weight + given.cost_weight
    if abs(total - 1) > 1e-6 + _TIE:
        raise InputError(
            f"external_weight, internal_weight and cost_weight sum to {total:.7g}. Make that 1."
        )
    parameters = given.parameters or []
    tables = {
        "variants": [v.name for v in given.variants],
        "parameters": [p.name for p in parameters],
    }
    for title, names in tables.items():
        if twice := [name for name, times in Counter(names).items() if times > 1]:
            raise InputError(f"{title} has {twice[0]} twice. Give each row its own name.")
    for parameter in parameters:
        first, zone, last = np.sign(np.diff(parameter.scale))
        if not first or first != last or zone == -first:
            raise InputError(
                f"In parameters, the points of {parameter.name} are out of order. Let worst, "
                "neutral_from, neutral_to and best all rise or all fall; the middle two may "
                "be equal."
            )


def _scores(given: Inputs) -> Scores:
    variants = {variant.name for variant in given.variants}
    parameters = {parameter.name for parameter in given.parameters or ()}
    scores: Scores = {}
    for row in given.scores or ():
        if row.variant not in variants:
            raise InputError(
                f"scores names {row.variant}, which variants lacks. Check its spelling."
            )
        if row.parameter not in parameters:
            raise InputError(
                f"scores names {row.parameter}, which parameters lacks. Check its spelling."
            )
        if (row.variant, row.parameter) in scores:
            raise InputError(f"scores has {row.parameter} of {row.variant} twice. Keep one.")
        scores[row.variant, row.parameter] = row.value
    return scores


def _compared(members: Sequence[Parameter], rows: Sequence[Comparison]) -> dict[str, float]:
    """Row sums of the matrix of paired comparisons, whose diagonal is 0.5."""
    points = {member.name: 0.5 for member in members}
    times = Counter(frozenset((row.first, row.second)) for row in rows)
    for one, other in combinations(points, 2):
        if (found := times[frozenset((one, other))]) != 1:
            raise InputError(
                f"comparisons sets {one} against {other} {found} times. Compare each pair once, "
                f"or give a weight to all {members[0].group} parameters."
            )
    for row in rows:
        points[row.first] += row.preference
        points[row.second] += 1 - row.preference
    return points


def _weights(given: Inputs, run: Run) -> dict[str, float]:
    """By the parameter's name. Each group's sum to 1."""
    parameters, comparisons = given.parameters or [], given.comparisons or []
    group_of = {parameter.name: parameter.group for parameter in parameters}
    for row in comparisons:
        groups = {group_of.get(row.first), group_of.get(row.second)}
        if row.first == row.second or None in groups or len(groups) > 1:
            raise InputError(
                f"comparisons sets {row.first} against {row.second}. Name two different "
                "parameters of one group."
            )
    weights: dict[str, float] = {}
    for group in _GROUPS:
        members = [parameter for parameter in parameters if parameter.group == group]
        rows = [row for row in comparisons if group_of[row.first] == group]
        points = {member.name: member.weight for member in members if member.weight is not None}
        if len(points) < len(members):
            if points:
                run.warn(
                    f"Only some {group} parameters have a weight, so comparisons set them all."
                )
            points = _compared(members, rows)
        elif rows:
            run.warn(
                f"The {group} comparisons are not used, as those parameters all have a weight."
            )
        weights |= {name: own / sum(points.values()) for name, own in points.items()}
    return weights


def _quality(
    given: Inputs, group: str, weights: dict[str, float], scores: Scores
) -> Iterator[float]:
    """Each variant's stated value, or else its weighted satisfaction."""
    members = [parameter for parameter in given.parameters or () if parameter.group == group]
    for variant in given.variants:
        if (stated := getattr(variant, f"{group}_quality")) is not None:
            yield stated
            continue
        missing = [member.name for member in members if (variant.name, member.name) not in scores]
        if missing or not members:
            cure = f"add its {missing[0]} to scores" if missing else f"add {group} parameters"
            raise InputError(
                f"{variant.name} has no {group}_quality. Give it in variants, or {cure}."
            )
        yield sum(weights[m.name] * satisfaction(m, scores[variant.name, m.name]) for m in members)


def _first_highest(values: np.ndarray) -> int:
    return int(np.argmax(values >= values.max() - _TIE))


def _warn_of_reversal(
    given: Inputs, merit: np.ndarray, costs: np.ndarray, best: int, run: Run
) -> None:
    """The cheapest variant scales every cost index, so it can decide a race that it loses."""
    if (cheapest := int(costs.argmin())) == best:
        return
    rest = np.delete(np.arange(len(costs)), cheapest)
    other = rest[_first_highest(merit[rest] + given.cost_weight * costs[rest].min() / costs[rest])]
    if other != best:
        loser, heir, winner = (given.variants[index].name for index in (cheapest, other, best))
        run.warn(f"Without {loser}, {heir} would beat {winner}. Is {loser} a real option?")


def calculate(given: Inputs, run: Run) -> Results:
    """Q = a1 K1 + a2 K2 + b Cmin/C."""
    _check(given)
    scores, weights = _scores(given), _weights(given, run)
    external, internal = (np.fromiter(_quality(given, g, weights, scores), float) for g in _GROUPS)
    costs = np.array([variant.cost for variant in given.variants])
    cost_index = costs.min() / costs
    merit = given.external_weight * external + given.internal_weight * internal
    index = merit + given.cost_weight * cost_index
    best, (second, highest) = _first_highest(index), np.sort(index)[-2:]
    _warn_of_reversal(given, merit, costs, best, run)
    return Results(
        external_quality=external,
        internal_quality=internal,
        cost_index=cost_index,
        quality_index=index,
        best_variant=given.variants[best].name,
        cheapest_variant=given.variants[int(costs.argmin())].name,
        lead=highest - second if highest - second > _TIE else 0.0,
        cost_premium=costs[best] / costs.min() - 1,
        parameter_weights=np.array([weights[p.name] for p in given.parameters])
        if given.parameters
        else None,
        scores=scores,
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    margin = f"{found.lead:.3g} ahead of the next" if found.lead else "tied with another"
    yield Verdict("Best", f"{found.best_variant}, index {found.quality_index.max():.3f}, {margin}")
    dearer = f"{100 * found.cost_premium:.1f} % above the cheapest, {found.cheapest_variant}"
    yield Verdict("Its cost", dearer if found.cost_premium else "the lowest")


def _stacked_terms(given: Inputs, found: Results) -> Plot:
    """Gains pile up from zero and losses down. A term's bars are one outline, joined at zero."""
    terms = {
        "Cost": given.cost_weight * found.cost_index,
        "External quality": given.external_weight * found.external_quality,
        "Internal quality": given.internal_weight * found.internal_quality,
    }
    places = np.arange(len(given.variants))
    x = (places[:, None] + 0.3 * np.array([-1, -1, -1, 1, 1, -1, -1])).ravel()
    zero = top = bottom = np.zeros(len(places))
    curves = []
    for label, term in terms.items():
        foot = np.where(term >= 0, top, bottom)
        y = np.column_stack([zero, foot, foot + term, foot + term, foot, foot, zero]).ravel()
        curves.append(Curve(label, x, y, "filled"))
        top, bottom = top + np.maximum(term, 0), bottom + np.minimum(term, 0)
    sums = [f"{index:.3f}" for index in found.quality_index]
    curves.append(Curve("Index", places, found.quality_index, "points", sums))
    names = [variant.name for variant in given.variants]
    return Plot("What makes up each index", Axis("Variant", names=names), Axis("Index"), curves)


def _against_cost_weight(given: Inputs, found: Results) -> Plot:
    both = given.external_weight + given.internal_weight
    share = given.external_weight / both if both else 0.5
    quality = share * found.external_quality + (1 - share) * found.internal_quality
    curves = []
    for rank, i in enumerate(np.argsort(-found.quality_index, kind="stable")):
        ends, name = [quality[i], found.cost_index[i]], given.variants[i].name
        curves.append(
            Curve(name, [0, 1], ends) if rank < _MOST_NAMED else Curve("", [0, 1], ends, "faint")
        )
    curves.append(Curve("As given", [given.cost_weight], style="upright"))
    title = f"Index with external to internal as {share:.2g} : {1 - share:.2g}"
    return Plot(title, Axis("Weight of cost"), Axis("Index"), curves)


def _satisfaction_plot(parameter: Parameter, scores: Scores) -> Plot:
    values = {variant: value for (variant, name), value in scores.items() if name == parameter.name}
    known = np.r_[parameter.scale, list(values.values())]
    margin = 0.08 * (known.max() - known.min())
    x = np.sort(np.r_[parameter.scale, known.min() - margin, known.max() + margin])
    curves = [Curve("", x, [satisfaction(parameter, value) for value in x])]
    if values:
        rated = [satisfaction(parameter, value) for value in values.values()]
        curves.append(Curve("Variants", list(values.values()), rated, "points", list(values)))
    title = f"{parameter.name} ({parameter.group})"
    return Plot(title, Axis(parameter.name), Axis("Satisfaction"), curves)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    yield _stacked_terms(given, found)
    yield _against_cost_weight(given, found)
    for parameter in given.parameters or ():
        yield _satisfaction_plot(parameter, found.scores)


_EXAMPLE_PARAMETERS = {
    "Runout, µm": ("external", 40, 25, 20, 5),
    "Life, 1000 h": ("external", 4, 8, 10, 16),
    "Bench work, min": ("internal", 30, 15, 10, 0),
}
_EXAMPLE_SCORES = {"Fitting": (8, 13, 26), "Selective": (12, 12, 3), "Shimmed": (28, 9, 12)}

METHOD = Method(
    title="Ranking processes by quality and cost",
    russian_title="Выбор техпроцесса по качеству и затратам",
    purpose="Chooses among acceptable ways to make a product, weighing what each costs against "
    "what it gives the customer and how easy it is for the shop.",
    provenance=Provenance(
        source='V. V. Nepomiluev, E. Yu. Sokolova, N. S. Belova, "Rating the quality of a process '
        'while it is being designed", Assembling in Mechanical Engineering and Instrument-Making, '
        "2020, no. 2",
        fidelity="article plus closures",
        article=[
            "The index: two qualities between −1 and 1 and the least cost over the variant's, "
            "under weights that sum to 1. It comes with no worked figures.",
        ],
        closures=[
            "Qualities from parameters. The article only names paired comparisons and a neutral "
            "zone; the counting of points and the straight ramps are added.",
            "The lead and the cost premium.",
        ],
        limits=[
            "The order depends on who competes: a cheap loser lowers all cost indices and may "
            "reverse the top two. A warning says when the cheapest does so.",
            "A quality can vary by 2 and the cost index by under 1, so at equal weights cost "
            "counts for less.",
            "Nothing is read from the model. To rate a chain's scatter or reject rate, copy "
            "it into scores; it does not follow the chain.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "variants": [
            {"name": "Fitting", "cost": 820},
            {"name": "Selective", "cost": 900},
            {"name": "Shimmed", "cost": 760},
        ],
        "external_weight": 0.45,
        "internal_weight": 0.25,
        "cost_weight": 0.3,
        "parameters": [
            dict(zip(Parameter.declared(), (name, *rest), strict=False))
            for name, rest in _EXAMPLE_PARAMETERS.items()
        ],
        "scores": [
            {"variant": variant, "parameter": parameter, "value": value}
            for variant, values in _EXAMPLE_SCORES.items()
            for parameter, value in zip(_EXAMPLE_PARAMETERS, values, strict=True)
        ],
        "comparisons": [{"first": "Runout, µm", "second": "Life, 1000 h", "preference": 1}],
    },
    headline=("best_variant", "quality_index", "lead", "cost_premium"),
    verdicts=verdicts,
    plots=plots,
    caveat="Leave out unacceptable variants: even one that loses can reorder the rest.",
)
