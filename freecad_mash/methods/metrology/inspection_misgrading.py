"""Whether an instrument suits a tolerance, where to accept, and how many parts are misgraded."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from ... import wording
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
    array,
    count,
    detail,
    either,
    marks,
    number,
    result,
    table,
    together,
)
from . import _batch
from ._batch import Estimate
from ._sizes import Size, picked_sizes, size_text
from ._sorting import Batch, Gate, normal_density

_ROUNDING = 1e-9
_UNEQUAL = 0.05  # of a class's width; leaves room for rounded midpoints


class Sample(Fields):
    count: int = count("Parts measured", at_least=2, at_most=10**9)
    mean: float = number("mm", "Their mean size")
    std_dev: float = number("mm", "Their standard deviation, with N − 1", at_least=0)


class Inputs(Fields):
    lower_limit: float = number("mm", "Least good size")
    upper_limit: float = number("mm", "Greatest good size")
    instrument_error: float = number("mm", "The instrument's ± limit of error", above=0)
    permitted_error: float | None = number(
        "mm", "± error allowed by GOST 8.051; else a quarter of the tolerance", None, above=0
    )
    other_random_errors: np.ndarray | None = array("mm", "Further ± limits", None, at_least=0)
    systematic_errors: np.ndarray | None = array("mm", "Each as reading minus true size", None)
    instrument_range: float | None = number("mm", "Greatest size that it measures", None, above=0)
    indicating_span: float | None = number("mm", "Full span of its dial", None, above=0)
    mate_lower_limit: float | None = number("mm", "Least size of the groove or hole", None)
    mate_upper_limit: float | None = number("mm", "Greatest size of the groove or hole", None)
    class_midpoints: np.ndarray | None = array(
        "mm", "Of the batch's histogram, rising in equal steps", None, length=(4, 10_000)
    )
    class_counts: np.ndarray | None = array(
        "", "Parts in each class", None, length=(4, 10_000), whole=True, at_least=0, at_most=10**9
    )
    samples: list[Sample] | None = table(Sample, "Samples to pool, instead of classes", None)
    process_mean: float | None = number("mm", "For the risks, instead of the batch's", None)
    process_std_dev: float | None = number(
        "mm", "For the risks, instead of the batch's", None, at_least=0
    )
    significance: float = number("", "Level of the tests", 0.01, at_least=0.001, at_most=0.2)


class Results(Fields):
    tolerance: float = result("mm", "Between the limit sizes")
    permitted_error_used: float = result("mm", "± error allowed for the measurement")
    total_error: float = result("mm", "Bias plus the random errors in quadrature")
    arbitration_error: float = result("mm", "± error allowed for a referee's measurement")
    instrument_suitable: bool = result("", "Its error, range and dial all suit the size")
    acceptance_lower: float = result("mm", "Least reading to accept")
    acceptance_upper: float = result("mm", "Greatest reading to accept")
    production_tolerance: float = result("mm", "Between the acceptance limits")
    arbitration_tolerance: float = result("mm", "The tolerance widened by both guard bands")
    clearance_min: float | None = result("mm", "In the mate; negative for interference")
    clearance_max: float | None = result("mm", "In the mate")
    fit_tolerance: float | None = result("mm", "Range of the clearance")
    mean: float | None = result("mm", "Of the batch")
    std_dev: float | None = result("mm", "Of the batch")
    mean_half_interval: float | None = result("mm", "± confidence interval of the mean")
    variation: float | None = result("", "Standard deviation over mean")
    skewness: float | None = result("", "Of the histogram")
    excess_kurtosis: float | None = result("", "Of the histogram")
    skewness_error: float | None = result("", "Standard error of the skewness")
    kurtosis_error: float | None = result("", "Standard error of the kurtosis")
    moments_normal: bool | None = result("", "Both are within three standard errors of zero")
    expected_counts: np.ndarray | None = result("", "In each class, by the normal law")
    chi_square: float | None = result("", "Pearson's statistic")
    chi_square_lower: float | None = result("", "Its lower bound")
    chi_square_upper: float | None = result("", "Its upper bound")
    chi_square_normal: bool | None = result("", "It lies between the bounds")
    outlier_suspected: bool | None = result("", "The farthest class fails Grubbs' test")
    out_of_tolerance: float | None = result("", "Share of all parts that are bad")
    false_accept: float | None = result("", "Share that are bad but pass the drawing's limits")
    false_reject: float | None = result("", "Share that are good but fail the drawing's limits")
    overrun: float | None = result("mm", "How far past a limit 0.135 % of all parts still pass")
    guarded_false_accept: float | None = result("", "Bad, but within the acceptance limits")
    guarded_false_reject: float | None = result("", "Good, but outside the acceptance limits")
    gate: Gate = detail()
    process: Batch | None = detail()
    batch: Estimate | None = detail()


def random_error(given: Inputs) -> float:
    others = () if given.other_random_errors is None else given.other_random_errors
    return math.hypot(given.instrument_error, *others)


def permitted_error(given: Inputs, tolerance: float, run: Run) -> float:
    if given.permitted_error is None:
        return tolerance / 4
    share = given.permitted_error / tolerance
    if not 0.2 - _ROUNDING <= share <= 0.35 + _ROUNDING:
        run.warn(f"permitted_error is {share:.3g} of the tolerance; 0.2 to 0.35 is usual.")
    return given.permitted_error


def shortcomings(given: Inputs, total_error: float, permitted: float) -> Iterator[str]:
    """Why the instrument does not suit, if it does not."""
    tolerance, slack = given.upper_limit - given.lower_limit, 1 + _ROUNDING
    if total_error > permitted * slack:
        yield "too coarse"
    if given.instrument_range is not None and given.instrument_range <= given.upper_limit * slack:
        yield "its range does not exceed the upper limit"
    if given.indicating_span is not None and given.indicating_span <= tolerance * slack:
        yield "its dial spans no more than the tolerance"


def fit(given: Inputs) -> dict[str, float]:
    if given.mate_lower_limit is None or given.mate_upper_limit is None:
        return {}
    if given.mate_lower_limit > given.mate_upper_limit:
        raise InputError("mate_lower_limit is above mate_upper_limit. Swap them.")
    least = given.mate_lower_limit - given.upper_limit
    most = given.mate_upper_limit - given.lower_limit
    return {"clearance_min": least, "clearance_max": most, "fit_tolerance": most - least}


def class_width(midpoints: np.ndarray) -> float:
    steps = np.diff(midpoints)
    if steps.min() <= 0 or np.abs(steps - steps.mean()).max() > _UNEQUAL * steps.mean():
        raise InputError(
            "class_midpoints do not rise in equal steps. List every class in order, empty ones too."
        )
    return float(steps.mean())


def estimate(given: Inputs) -> Estimate | None:
    if given.samples:
        counts, means, std_devs = np.array([(s.count, s.mean, s.std_dev) for s in given.samples]).T
        return _batch.pooled(counts, means, std_devs)
    if given.class_midpoints is None or given.class_counts is None:
        return None
    if len(given.class_counts) != len(given.class_midpoints):
        raise InputError(
            f"There are {len(given.class_counts)} class_counts for {len(given.class_midpoints)} "
            "class_midpoints. Give one count for each class."
        )
    if given.class_counts.sum() < 2:
        raise InputError("class_counts add up to fewer than two parts. Measure more.")
    return _batch.pooled(given.class_counts, given.class_midpoints)


def statistics(given: Inputs, batch: Estimate) -> dict[str, float | None]:
    return {
        "mean": batch.mean,
        "std_dev": batch.std_dev,
        "mean_half_interval": batch.half_interval(given.significance),
        "variation": batch.std_dev / batch.mean if batch.mean else None,
    }


def normality(given: Inputs, batch: Estimate, run: Run) -> dict[str, Any]:
    """The tests of a histogram: by its moments, by Pearson and for an outlier."""
    midpoints, counts = given.class_midpoints, given.class_counts
    if midpoints is None or counts is None:
        return {}
    width, error = class_width(midpoints), math.sqrt(6 / batch.count)
    lower, upper = _batch.chi_square_bounds(len(counts), given.significance)
    found: dict[str, Any] = {"skewness_error": error, "kurtosis_error": 2 * error}
    found |= {"chi_square_lower": lower, "chi_square_upper": upper}
    if not batch.std_dev:
        run.warn("All parts are in one class, which hides their spread. Use narrower classes.")
        return found
    scores = (midpoints - batch.mean) / batch.std_dev
    skewness, excess = counts @ scores**3 / batch.count, counts @ scores**4 / batch.count - 3
    expected = _batch.expected_counts(batch, midpoints, width)
    chi_square = _batch.chi_square(counts, expected)
    if expected.min() < 5:
        run.warn("A class expects fewer than 5 parts, so the chi-square test is only rough.")
    if not lower < chi_square < upper:
        run.warn("The batch fails the chi-square test, but the risks assume normal sizes.")
    if batch.count > 2:
        farthest = np.abs(scores[counts > 0]).max()
        found["outlier_suspected"] = farthest > batch.outlier_score(given.significance)
    return found | {
        "skewness": skewness,
        "excess_kurtosis": excess,
        "moments_normal": abs(skewness) <= 3 * error and abs(excess) <= 6 * error,
        "expected_counts": expected,
        "chi_square": chi_square if chi_square < 1e300 else None,
        "chi_square_normal": lower < chi_square < upper,
    }


def true_sizes(given: Inputs, batch: Estimate | None, run: Run) -> Batch | None:
    """The process's law where it is given, else the batch's; None if no spread is known."""
    lower, upper = given.lower_limit, given.upper_limit
    mean, sigma = (batch.mean, batch.std_dev) if batch else ((lower + upper) / 2, None)
    mean = mean if given.process_mean is None else given.process_mean
    sigma = sigma if given.process_std_dev is None else given.process_std_dev
    if sigma is None:
        if given.process_mean is not None:
            run.warn("process_mean is not used without a spread. Give process_std_dev too.")
        return None
    if max(lower - mean, mean - upper) > 6 * sigma + (upper - lower):
        run.warn(
            f"The mean size, {size_text(mean)} mm, is far outside the limits. Check that the "
            "batch or process belongs to this size."
        )
    return Batch(lower, upper, mean, max(sigma, _ROUNDING * (upper - lower)))


def calculate(given: Inputs, run: Run) -> Results:
    lower, upper = given.lower_limit, given.upper_limit
    if lower >= upper:
        raise InputError("lower_limit is not below upper_limit. Give the two limit sizes.")
    tolerance = upper - lower
    permitted, scatter = permitted_error(given, tolerance, run), random_error(given)
    bias = 0.0 if given.systematic_errors is None else float(given.systematic_errors.sum())
    total_error = abs(bias) + scatter
    gate = Gate(lower, upper, bias, scatter / 2)  # a limit of error is two standard deviations
    optional: dict[str, Any] = fit(given)
    if batch := estimate(given):
        optional |= statistics(given, batch) | normality(given, batch, run)
    guard_band = permitted / 2
    if process := true_sizes(given, batch, run):
        overrun = process.overrun(gate)
        guard_band = min(guard_band, overrun)
        optional |= {
            "out_of_tolerance": process.out_of_tolerance(),
            "false_accept": process.false_accept(gate),
            "false_reject": process.false_reject(gate),
            "overrun": overrun,
        }
    if 2 * guard_band >= tolerance:
        run.warn("The guard bands use up the tolerance, so no part passes. Lower permitted_error.")
    elif process:
        guarded = Gate(lower + guard_band, upper - guard_band, bias, gate.sigma)
        optional["guarded_false_accept"] = process.false_accept(guarded)
        optional["guarded_false_reject"] = process.false_reject(guarded)
    return Results(
        tolerance=tolerance,
        permitted_error_used=permitted,
        total_error=total_error,
        arbitration_error=0.3 * permitted,
        instrument_suitable=not any(shortcomings(given, total_error, permitted)),
        acceptance_lower=lower + guard_band,
        acceptance_upper=upper - guard_band,
        production_tolerance=tolerance - 2 * guard_band,
        arbitration_tolerance=tolerance + 2 * guard_band,
        gate=gate,
        process=process,
        batch=batch,
        **optional,
    )


def _acceptance_text(found: Results) -> str:
    return f"{size_text(found.acceptance_lower)} to {size_text(found.acceptance_upper)} mm"


def _risks_text(accepted: float, rejected: float) -> str:
    bad, good = (wording.number(round(100 * share, 4), 3) for share in (accepted, rejected))
    return f"{bad} % of all parts pass though bad, and {good} % fail though good"


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    total, permitted = found.total_error, found.permitted_error_used
    errors = f"error {MM.text(total, 'um')}, with {MM.text(permitted, 'um')} permitted"
    reasons = "; ".join([errors, *shortcomings(given, total, permitted)])
    yield Verdict("Instrument", reasons, found.instrument_suitable)
    yield Verdict("Acceptance limits", _acceptance_text(found))
    for subject, accepted, rejected in (
        ("Sorted at the drawing's limits", found.false_accept, found.false_reject),
        ("Sorted at the acceptance limits", found.guarded_false_accept, found.guarded_false_reject),
    ):
        if accepted is not None and rejected is not None:
            yield Verdict(subject, _risks_text(accepted, rejected))
    if found.chi_square_normal is not None:
        value = "beyond measure" if found.chi_square is None else f"{found.chi_square:.4g}"
        bounds = f"{found.chi_square_lower:.3g} to {found.chi_square_upper:.4g}"
        yield Verdict("Normal by χ²", f"{value}, with {bounds} allowed", found.chi_square_normal)
        moments = f"skewness {found.skewness:.2f}, excess kurtosis {found.excess_kurtosis:.2f}"
        yield Verdict("Normal by moments", moments, found.moments_normal)
    if found.outlier_suspected:
        yield Verdict("Outliers", "the farthest class is suspect; measure it again", False)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    size, gate, batch, process = Axis("Size", "mm"), found.gate, found.batch, found.process
    limits = [
        Curve("Drawing's limits", [given.lower_limit, given.upper_limit], style="upright"),
        Curve(
            "Acceptance limits", [found.acceptance_lower, found.acceptance_upper], style="upright"
        ),
    ]
    scores, midpoints = np.linspace(-4, 4, 161), given.class_midpoints
    if batch and midpoints is not None and given.class_counts is not None:
        curves = [Curve("Measured", midpoints, given.class_counts, "bars"), *limits]
        if batch.std_dev:
            sizes = batch.mean + batch.std_dev * scores
            normal = _batch.expected_counts(batch, sizes, class_width(midpoints))
            curves.append(Curve("Normal law", sizes, normal))
        yield Plot("The batch", size, Axis("Parts in a class"), curves)
    elif process:
        law = Curve("Normal law", process.mean + process.sigma * scores, normal_density(scores))
        yield Plot("The batch", size, Axis("Density", hidden=True), [law, *limits])
    sizes = np.sort(np.add.outer([gate.lower, gate.upper], gate.sigma * scores - gate.bias), None)
    chance = Curve("Sorted at the drawing's limits", sizes, gate.passes(sizes))
    yield Plot("Chance of passing", Axis("True size", "mm"), Axis("Probability"), [chance, *limits])


def _size_and_mate(picked: Picked) -> tuple[Size, Size | None]:
    sizes = sorted(picked_sizes(picked), key=lambda size: size.feature == "internal")
    if len(sizes) == 1:
        return sizes[0], None
    if [size.feature == "internal" for size in sizes] != [False, True]:
        raise InputError(
            f"{len(sizes)} sizes are picked. Pick one, or one and the groove or hole round it."
        )
    return sizes[0], sizes[1]


def take(picked: Picked) -> dict[str, float]:
    size, mate = _size_and_mate(picked)
    taken = dict(zip(("lower_limit", "upper_limit"), size.limits, strict=True))
    if mate:
        taken["mate_lower_limit"], taken["mate_upper_limit"] = mate.limits
    return taken


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    size = _size_and_mate(picked)[0]
    if math.dist(size.limits, (given.lower_limit, given.upper_limit)) > 1e-6:
        drawn = " to ".join(map(size_text, size.limits))
        yield f"lower_limit and upper_limit are not those of {size.label}, {drawn} mm."


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    if picked:
        suits = "suitable" if found.instrument_suitable else "NOT suitable"
        lines = [f"Accept {_acceptance_text(found)}", f"Instrument: {suits}"]
        yield marks.Label(_size_and_mate(picked)[0].point, lines)


METHOD = Method(
    title="Acceptance limits and misgrading risk",
    russian_title="Приёмочные границы и погрешности разбраковки",
    purpose="Checks an instrument against a tolerance, sets the acceptance limits, tests a "
    "measured batch for normality and gives the shares of parts that are graded wrongly.",
    provenance=Provenance(
        source='N.N. Chigrik, "Limit sizes of compression ring height allowing for sorting errors, '
        'part 1", apparently Omsk Scientific Bulletin, 2015',
        fidelity="article plus closures",
        article=[
            "The conditions on an instrument, the guard bands, the arbitration error and the fit.",
            "The pooling of samples, and the tests of a histogram by moments and by chi-square.",
        ],
        closures=[
            "A quarter of the tolerance is permitted unless you say otherwise.",
            "Grubbs' test stands in for the outlier test, of which the article has only the name.",
            "The misgraded shares and the overrun are integrals over normal sizes and normal "
            "reading errors, a limit of error being 2σ. The article only defines them.",
        ],
        corrections=[
            "Its table of expected counts takes 120 parts for a batch of 102 and has slips in "
            "three rows. Chi-square is 19.99, not 11.903, so its batch is not normal after all.",
            "Five classes leave 2 degrees of freedom, not 4, and the bounds are two-sided: 0.010 "
            "and 10.60 instead of 0.297 and 13.277.",
            "The tolerance of its fit is 0.032 mm, not 0.028 mm.",
            "The moments are weighted by the counts, the mean's interval has √N once, and merged "
            "samples do not add their variances.",
        ],
        not_reproduced=[
            "Its skewness of −0.162 and excess kurtosis of −0.682; its histogram gives −0.220 "
            "and −1.213, and the single readings are not published. The example's batch is "
            "invented."
        ],
        limits=[
            "The risks hold for normal sizes only. The measured spread is taken as the true one, "
            "though it includes the instrument's scatter.",
            "Both guard bands are equal and at most half the permitted error, so they do not make "
            "up for a bias or an unsuitable instrument.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "lower_limit": 1.988,
        "upper_limit": 2.0,
        "instrument_error": 0.002,
        "instrument_range": 25,
        "indicating_span": 0.04,
        "class_midpoints": [1.9885, 1.9905, 1.9925, 1.9945, 1.9965, 1.9985, 2.0005],
        "class_counts": [10, 31, 58, 77, 62, 29, 9],
    },
    headline=("instrument_suitable", "acceptance_lower", "acceptance_upper", "false_accept"),
    rules=(
        either(("class_midpoints", "class_counts"), "samples", required=False),
        together("mate_lower_limit", "mate_upper_limit"),
    ),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick a toleranced cylinder or pair of faces, or the tolerance, and for the fit also "
        "the groove or hole round it. A label gives the acceptance limits and the instrument's "
        "verdict. Expressions can feed the batch to an added link of a chain: set its Nominal to "
        "this object's Mean, and its Upper and Lower to ±3 times StdDev.",
        take=take,
        check=check,
        draw=draw,
    ),
)
