"""Ivanov and Kretinin's flexibility coefficient of a line that is reset between products."""

from __future__ import annotations

import math
from collections.abc import Iterator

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
    array,
    number,
    result,
)
from ..frame.fields import MAX_VALUES

_MEDIUM, _HIGH, _VERY_HIGH = 0.6, 0.8, 0.9
_ROUNDING = 1e-9


class Inputs(Fields):
    processing_times: np.ndarray = array(
        "min", "Per piece, for each product type", length=(2, MAX_VALUES), above=0
    )
    changeover_times: np.ndarray = array(
        "min", "Between successive types, so one value fewer", at_least=0
    )
    batch_sizes: np.ndarray | None = array(
        "", "Pieces of each type in one run; 1 if not given", None, at_least=1
    )
    target_flexibility: float = number("", "The coefficient to reach", 0.8, above=0, below=1)


class Results(Fields):
    product_types: int = result("", "Their number, n")
    mean_processing_time: float = result("min", "Of a batch")
    mean_changeover_time: float = result("min", "Of one resetting")
    time_factor: float = result("", "Mean processing over mean processing plus changeover")
    flexibility_ceiling: float = result("", "1 − 1/n, reached with instant changeovers")
    flexibility: float = result("", "The time factor times the ceiling")
    working_share: float = result("", "Of the time that it takes to make every type once")
    level: str = result("", "The band, from low to very high")
    target_reachable: bool = result("", "Whether the ceiling is above the target")
    allowed_changeover_time: float | None = result("min", "The mean that just meets the target")
    required_batch_factor: float | None = result("", "On all batches, to just meet the target")
    required_product_types: int | None = result("", "To meet the target at these mean times")


def level_of(flexibility: float) -> str:
    rounded = round(flexibility, 9)
    if rounded < _HIGH:
        return "low" if rounded < _MEDIUM else "medium"
    return "high" if rounded <= _VERY_HIGH else "very high"


def _batch_times(given: Inputs) -> np.ndarray:
    types = len(given.processing_times)
    if len(given.changeover_times) != types - 1:
        raise InputError(
            f"changeover_times has {len(given.changeover_times)} values for {types} product "
            f"types. Give {types - 1}, one between each type and the next."
        )
    if given.batch_sizes is None:
        return given.processing_times
    if len(given.batch_sizes) != types:
        raise InputError(
            f"batch_sizes has {len(given.batch_sizes)} values. Give {types}, one for each type."
        )
    return given.processing_times * given.batch_sizes


def calculate(given: Inputs, run: Run) -> Results:
    """Γ = to/(to + tc) · (1 − 1/n), and that solved for tc and for n at the target."""
    batches, target = _batch_times(given), given.target_flexibility
    processing, changeover = float(batches.mean()), float(given.changeover_times.mean())
    factor, ceiling = processing / (processing + changeover), 1 - 1 / len(batches)
    allowed = processing * (ceiling / target - 1) if ceiling - target > _ROUNDING else None
    types = None
    if factor - target > _ROUNDING:
        types = max(2, math.ceil(factor / (factor - target) - _ROUNDING))
    return Results(
        product_types=len(batches),
        mean_processing_time=processing,
        mean_changeover_time=changeover,
        time_factor=factor,
        flexibility_ceiling=ceiling,
        flexibility=factor * ceiling,
        working_share=batches.sum() / (batches.sum() + given.changeover_times.sum()),
        level=level_of(factor * ceiling),
        target_reachable=allowed is not None,
        allowed_changeover_time=allowed,
        required_batch_factor=None if allowed is None else changeover / allowed,
        required_product_types=types,
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    yield Verdict(
        "Flexibility",
        f"{found.flexibility:.3f}, {found.level}: time factor {found.time_factor:.3f} × ceiling "
        f"{found.flexibility_ceiling:.3f}",
    )
    subject, allowed = f"Target {given.target_flexibility:g}", found.allowed_changeover_time
    if found.flexibility >= given.target_flexibility - _ROUNDING:
        room = "" if allowed is None else f" with changeovers up to {SI.text(allowed, 'min', 3)}"
        yield Verdict(subject, f"is met{room}", True)
        return
    ways = []
    if allowed is not None:
        ways.append(f"changeovers of {SI.text(allowed, 'min', 3)}")
        ways.append(f"batches {found.required_batch_factor:.3g} times as large")
    if found.required_product_types is not None:
        ways.append(f"{found.required_product_types} product types")
    cure = ", or ".join(ways) or "both more product types and quicker changeovers"
    yield Verdict(subject, f"needs {cure}", False)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    own = found.mean_changeover_time / found.mean_processing_time
    end = max(0.5, 1.3 * own)
    ratios = np.linspace(0, end, 100)
    bands = {"Medium": (_MEDIUM, _HIGH), "High": (_HIGH, _VERY_HIGH), "Very high": (_VERY_HIGH, 1)}
    curves = [
        Curve(name, [0, end, end, 0], [low, low, high, high], "filled")
        for name, (low, high) in bands.items()
    ]
    for types in sorted({2, 3, 5, 10, 30} - {found.product_types}):
        flexibility = (1 - 1 / types) / (1 + ratios)
        curves.append(Curve("", ratios[::-1], flexibility[::-1], "faint", [f"n = {types}"]))
    curves += [
        Curve(
            f"This line, n = {found.product_types}",
            ratios,
            found.flexibility_ceiling / (1 + ratios),
        ),
        Curve("", [own], [found.flexibility], "points"),
        Curve("Target", y=[given.target_flexibility], style="level"),
    ]
    yield Plot(
        "Flexibility with n product types",
        Axis("Changeover time over processing time"),
        Axis("Flexibility"),
        curves,
    )


METHOD = Method(
    title="Flexibility of an assembly line",
    russian_title="Коэффициент гибкости сборочной линии",
    purpose="Scores a line that is reset between products, and finds the changeover time, batch "
    "size or number of products at which it meets a target score.",
    provenance=Provenance(
        source='A. A. Ivanov, O. V. Kretinin, "Flexible modular assembly lines on one structural '
        'basis", Assembling in Mechanical Engineering and Instrument-Making, 2020, no. 2',
        fidelity="article plus closures",
        article=[
            "The coefficient, from the two mean times and the number of types. It comes with no "
            "worked figures.",
            "The levels medium, from 0.6, and high, from 0.8 to 0.9.",
        ],
        closures=[
            "Processing time is counted per batch, which the article leaves open.",
            "The levels low and very high, and which level an edge belongs to.",
            "The working share, and the three ways to the target.",
        ],
        limits=[
            "Quick resetting of few types scores low, as two types cannot exceed 0.5. Read the "
            "time factor too.",
            "The changeover from the last type back to the first, breakdowns and line balance.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "processing_times": [0.6, 0.75, 0.45, 1.2, 0.9, 0.5, 0.7, 1.1],
        "changeover_times": [12, 15, 10, 20, 18, 14, 16],
        "batch_sizes": [400, 400, 400, 350, 400, 500, 300, 300],
    },
    headline=("flexibility", "level", "time_factor", "flexibility_ceiling"),
    verdicts=verdicts,
    plots=plots,
)
