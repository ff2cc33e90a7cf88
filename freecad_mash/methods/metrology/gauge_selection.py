"""Choosing an instrument by its error and cost, and grading the measuring procedure."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..frame import (
    MM,
    Axis,
    Curve,
    Fields,
    InputError,
    Method,
    OnModel,
    Picked,
    Plot,
    Provenance,
    Run,
    Verdict,
    choice,
    count,
    marks,
    number,
    result,
    table,
    text,
)
from ._sizes import Size, picked_sizes, size_text

WASTEFUL, SOUND, PERMITTED = 0.2, 0.6, 1.0  # total error over the permissible one
_ROUNDING = 1e-9
_MOST_BARS = 30
_ADVICE = {
    "simplify": "a cheaper procedure would do",
    "accept": "the accuracy suits the tolerance",
    "improve": "little is in reserve; aim for 50 to 60 % of the permissible error",
    "change": "no listed instrument is good enough",
}


class Instrument(Fields):
    name: str = text("What it is called")
    feature: str = choice("What it measures", ("external", "internal", "any"), "any")
    range_min: float = number("mm", "Least size that it measures", 0, at_least=0)
    range_max: float = number("mm", "Greatest size that it measures", at_least=0)
    limit_error: float = number("um", "Its ± limit of error", at_least=0)
    cost: float = number("", "A price or a rank; the lowest is preferred")


class Inputs(Fields):
    nominal_size: float = number("mm", "The size to measure", above=0)
    tolerance: float = number("um", "Full width of its tolerance", above=0)
    feature: str = choice(
        "A shaft or width, or a bore or slot", ("external", "internal"), "external"
    )
    permissible_error: float | None = number(
        "um", "± error allowed by GOST 8.051 or a works rule", None, above=0
    )
    error_share: float = number(
        "", "Permissible error over tolerance, if that error is not given", 0.25, above=0
    )
    method_error: float = number("um", "± from form, temperature and locating", 0, at_least=0)
    operator_error: float = number("um", "± from the operator", 0, at_least=0)
    random_error: float = number("um", "± scatter of one reading", 0, at_least=0)
    repeats: int = count("Readings that are averaged", 1, at_least=1, at_most=10**9)
    instruments: list[Instrument] = table(Instrument, "The instruments to choose from")


class Results(Fields):
    permissible_error_used: float = result("um", "± error allowed for the whole measurement")
    permissible_share: float = result("", "That error over the tolerance")
    instrument_error_budget: float = result("um", "What the other errors leave for the instrument")
    total_errors: np.ndarray = result("um", "Of the measurement with each instrument")
    error_ratios: np.ndarray = result("", "Each total error over the permissible one")
    acceptable_count: int = result("", "Instruments that suit the size and are accurate enough")
    selected: str = result("", "The cheapest of those, or none")
    recommended: str = result("", "The cheapest with a ratio of at most 0.6, or none")
    selected_ratio: float | None = result("", "Error ratio of the selected instrument")
    verdict: str = result("", "On the procedure: simplify, accept, improve or change")


def suits(instrument: Instrument, given: Inputs) -> bool:
    """Whether it can take this size at all."""
    slack = _ROUNDING * given.nominal_size
    reaches = instrument.range_min - slack <= given.nominal_size <= instrument.range_max + slack
    return reaches and instrument.feature in (given.feature, "any")


def ranked(given: Inputs, ratios: np.ndarray, most: float) -> list[int]:
    """The suitable rows with a ratio up to `most`: cheapest first, then the more accurate."""
    rows = given.instruments
    fit = [i for i, row in enumerate(rows) if suits(row, given) and ratios[i] <= most + _ROUNDING]
    return sorted(fit, key=lambda i: (rows[i].cost, round(ratios[i], 12)))


def grade(ratio: float | None) -> str:
    """The article's decision table."""
    if ratio is None:
        return "change"
    if ratio < WASTEFUL - _ROUNDING:
        return "simplify"
    return "accept" if ratio <= SOUND + _ROUNDING else "improve"


def permissible_error(given: Inputs, run: Run) -> float:
    if given.permissible_error is not None:
        share = given.permissible_error / given.tolerance
        if not 0.2 - _ROUNDING <= share <= 0.35 + _ROUNDING:
            run.warn(f"permissible_error is {share:.3g} of the tolerance; 0.2 to 0.35 is usual.")
        return given.permissible_error
    if not 1 / 5 - _ROUNDING <= given.error_share <= 1 / 3 + _ROUNDING:
        run.warn(f"error_share is {given.error_share:.3g}; 1/5 to 1/3 is usual.")
    return given.error_share * given.tolerance


def calculate(given: Inputs, run: Run) -> Results:
    """Uncorrelated errors add in quadrature; averaging n readings divides the scatter by √n."""
    for index, row in enumerate(given.instruments, 1):
        if row.range_min > row.range_max:
            raise InputError(f"instruments, row {index}: range_min is above range_max. Swap them.")
    permitted = permissible_error(given, run)
    scatter = given.random_error / math.sqrt(given.repeats)
    others = math.hypot(given.method_error, given.operator_error, scatter)
    totals = np.hypot([row.limit_error for row in given.instruments], others)
    ratios = totals / permitted
    acceptable, sound = ranked(given, ratios, PERMITTED), ranked(given, ratios, SOUND)
    selected_ratio = float(ratios[acceptable[0]]) if acceptable else None
    if others >= permitted:
        run.warn(
            f"method_error, operator_error and random_error come to {MM.text(others, 'um')} and "
            "leave nothing for the instrument. Reduce them first."
        )
    if not any(suits(row, given) for row in given.instruments):
        run.warn(
            f"None of the instruments measures an {given.feature} size of "
            f"{size_text(given.nominal_size)} mm. Add one that does."
        )
    return Results(
        permissible_error_used=permitted,
        permissible_share=permitted / given.tolerance,
        instrument_error_budget=math.sqrt(max(0, permitted**2 - others**2)),
        total_errors=totals,
        error_ratios=ratios,
        acceptable_count=len(acceptable),
        selected=given.instruments[acceptable[0]].name if acceptable else "none",
        recommended=given.instruments[sound[0]].name if sound else "none",
        selected_ratio=selected_ratio,
        verdict=grade(selected_ratio),
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    permitted = f"the permissible ±{MM.text(found.permissible_error_used, 'um')}"
    if found.selected_ratio is None:
        yield Verdict("Instrument", f"none that suits the size keeps within {permitted}", False)
    else:
        share = f"{100 * found.selected_ratio:.3g} % of {permitted}"
        yield Verdict("Instrument", f"{found.selected}, with a total error of {share}", True)
    yield Verdict("Procedure", f"{found.verdict}: {_ADVICE[found.verdict]}")
    if found.verdict == "improve" and found.recommended != "none":
        yield Verdict("Recommended", f"{found.recommended}, the cheapest within 60 %")


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    """Of a long table it shows the suitable rows first. Long bars are cut off, with their value."""
    suitable = np.array([suits(row, given) for row in given.instruments])
    rows = np.sort(np.lexsort((found.error_ratios, ~suitable))[:_MOST_BARS])
    percents, places = 100 * found.error_ratios[rows], np.arange(len(rows))
    lengths, fits = np.minimum(percents, 200), suitable[rows]
    cut = percents > lengths
    curves = [
        Curve("Total error", lengths, places, "bars"),
        Curve("20 %: simplify below", [100 * WASTEFUL], style="upright"),
        Curve("60 %: improve above", [100 * SOUND], style="upright"),
        Curve("100 %: permissible", [100 * PERMITTED], style="upright"),
    ]
    if not fits.all():
        curves.append(Curve("Wrong range or feature", lengths[~fits], places[~fits], "points"))
    if cut.any():
        values = [f"{percent:.0f} %" for percent in percents[cut]]
        curves.append(Curve("Cut off", lengths[cut], places[cut], "points", values))
    names = [given.instruments[row].name for row in rows]
    yield Plot(
        "Error with each instrument",
        Axis("% of permissible"),
        Axis("", names=names, inverted=True),
        curves,
    )


def _size(picked: Picked) -> Size:
    size, *others = picked_sizes(picked)
    if others:
        raise InputError(f"{size.label} and {others[0].label} are different sizes. Pick one.")
    return size


def take(picked: Picked) -> dict[str, Any]:
    size = _size(picked)
    width = None if size.deviations is None else size.deviations[1] - size.deviations[0]
    return {"nominal_size": size.nominal, "feature": size.feature, "tolerance": width}


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    size = _size(picked)
    if size.deviations is None:
        typed = MM.text(given.tolerance, "um")
        yield f"There is no tolerance on {size.label}, so the {typed} that you gave is used."


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    if picked:
        lines = [
            f"{size_text(given.nominal_size)} mm, tolerance {MM.text(given.tolerance, 'um')}",
            f"Instrument: {found.selected} ({found.verdict})",
            f"Permissible error: ±{MM.text(found.permissible_error_used, 'um')}",
        ]
        yield marks.Label(_size(picked).point, lines)


def _instrument(*values: Any) -> dict[str, Any]:
    return dict(zip(Instrument.declared(), values, strict=True))


METHOD = Method(
    title="Choice of a measuring instrument",
    russian_title="Выбор средства измерений",
    purpose="Picks, at least cost, an instrument whose error suits a size's tolerance, and "
    "grades the measuring procedure.",
    provenance=Provenance(
        source='S.A. Bogomolova, I.V. Muravyeva, "Metrological assurance of assembly production", '
        "Assembling in Mechanical Engineering and Instrument-Making, 2019, vol. 20, no. 5",
        fidelity="article plus closures",
        article=[
            "The permissible error as a fifth to a third of the tolerance, the sum of errors in "
            "quadrature, and the choice by cost.",
            "The grades of a procedure, which change at 20, 60 and 100 % of the permissible error.",
        ],
        closures=[
            "A quarter of the tolerance is permitted unless you say otherwise.",
            "The mean of n readings scatters √n times less than one.",
            "At equal cost the more accurate instrument wins, and then the earlier row.",
        ],
        corrections=[
            "The article measures a 30 mm shaft with a micrometer that opens to 25 mm. Here an "
            "instrument must cover the size.",
            "It settles for 5 µm out of 6 µm, which its own grades call in need of improvement. "
            "`selected` follows that example, and `recommended` the grades.",
        ],
        not_reproduced=["Its choice for a 46 mm bore, since it gives no error for the bore gauge."],
        limits=[
            "The tables of GOST 8.051 and RD 50-98-86 are not built in. The example's instrument "
            "errors are illustrative; enter those of your own.",
            "All errors must be uncorrelated ± limits at the same confidence.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "nominal_size": 40,
        "tolerance": 25,
        "method_error": 1.5,
        "operator_error": 0.5,
        "instruments": [
            _instrument("caliper", "any", 0, 150, 50, 1),
            _instrument("micrometer 0-25", "external", 0, 25, 5, 2),
            _instrument("micrometer 25-50", "external", 25, 50, 5, 2),
            _instrument("lever micrometer", "external", 25, 50, 4.5, 3),
            _instrument("dial bore gauge", "internal", 18, 50, 5, 3),
            _instrument("comparator", "external", 0, 160, 1.5, 4),
            _instrument("air plug gauge", "internal", 6, 100, 1.5, 5),
        ],
    },
    headline=("selected", "verdict", "permissible_error_used", "recommended"),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick a tolerance, a chain's added link, a cylinder or two parallel faces. Faces "
        "have their own tolerance, or that of their link in a chain picked with them. A label "
        "names the instrument and the permissible error.",
        take=take,
        check=check,
        draw=draw,
    ),
)
