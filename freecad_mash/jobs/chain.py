"""The result of a dimensional chain, and how its dimensions read."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from ..errors import InputError
from ..solvers.chains.closing import LOOPS, Function, from_formula, from_loop
from ..solvers.chains.planar import stack_up_function
from ..solvers.chains.sampling import SAMPLES, Closing, simulate
from ..solvers.chains.stackup import SLACK, UNITS, Link, Stackup, checked_links, stack_up
from ..wording import number
from . import elastic
from .outcome import Note, Outcome, Verdict
from .record import Data, Record

_FRACTIONS = ("fraction_below", "fraction_above", "reject_fraction")


def solve_chain(
    job: Data,
    warnings: Sequence[str] = (),
    limits_in: Callable[[str], Sequence[float | None]] | None = None,
) -> Record:
    """Stacks up and samples any list of links; this is quick, so it needs no worker.

    The job's keys, of which only the first two are needed:

    - `name`, and `links`: the fields of each `Link`, as `Link.data` gives them
    - `limits`: (min, max); `unit`: of the closing dimension, "mm" or "deg"
    - `closing`: what is measured, in words; `point`: where its label belongs, if anywhere
    - `nominal`: the closing dimension at nominal sizes, where ratios are only sensitivities
    - `samples` and `seed` for Monte Carlo
    - `formula`, or `loop` with a `directions` entry for each link, where it is not a plain sum
    - `studies`, where it has elastic links; see `elastic`
    - `clearance`: true where a closing dimension below zero is a preload

    `limits_in` gives the limits in a unit, for callers who cannot know the closing dimension's.

    The record has `name`, `point`, `summary` (see docs/chains.md) and `histogram`, whose lists
    `edges` (n + 1) and `counts` (n) describe the sampled closing dimension.
    """
    links = checked_links(Link(**link) for link in job["links"])
    if job.get("studies"):
        return _with_deformations(job, links, warnings)
    function = _function(job, links)
    job = job | {"unit": function.unit if function else job.get("unit") or _unit_of_sum(links)}
    limits = limits_in(job["unit"]) if limits_in else job.get("limits")
    if function:
        stackup, curved = stack_up_function(links, function.closing, limits)
        warnings = [*warnings, *function.warnings, *curved]
        return _record(job | {"closing": function.words}, stackup, warnings, function.closing)
    offset = 0.0
    if job.get("nominal") is not None:
        offset = job["nominal"] - math.fsum(link.ratio * link.nominal for link in links)
    return _record(job, stack_up(links, limits, offset), warnings, offset=offset)


def _with_deformations(job: Data, links: Sequence[Link], warnings: Sequence[str]) -> Record:
    """The record also has `studies`, and `indirect`: how many links act only through them."""
    closing = partial(elastic.closing, job["studies"], links)
    stackup, curved = stack_up_function(links, closing, job.get("limits"))
    stackup = replace(stackup, nominal=stack_up(links).nominal)
    data = _record(job, stackup, [*warnings, *curved], closing).data
    summary = data["summary"] | elastic.describe(job, links)
    summary["warnings"] += elastic.doubts(job, summary)
    summary["assumptions"] += elastic.ASSUMPTIONS
    driving = {i for study in job["studies"] for d in study["drivers"] for i, _ in d["terms"]}
    indirect = sum(not links[index].ratio for index in driving)
    more = {"summary": summary, "studies": job["studies"], "indirect": indirect}
    return Record("chain", data | more)


def _function(job: Data, links: Sequence[Link]) -> Function | None:
    formula, loop = job.get("formula"), job.get("loop")
    directions = job.get("directions") or [""] * len(links)
    if formula is not None and loop is not None:
        raise InputError("The chain has both a formula and a loop. Keep one of them.")
    if loop is not None:
        return from_loop(links, directions, loop)
    if formula is not None:
        return from_formula(formula, links)
    if any(directions):
        raise InputError(
            f"The links have directions, so they are vectors. Choose the loop's result: "
            f"{', '.join(LOOPS)}. If the directions are only signs, give them as ratios."
        )
    return None


def _unit_of_sum(links: Sequence[Link]) -> str:
    angles = [link for link in links if link.unit == "deg"]
    if len(angles) == len(links):
        return "deg"
    for link in angles:
        if abs(link.ratio) == 1:
            raise InputError(
                f"{link.name} is an angle among lengths. Give a formula or a vector loop, or give "
                "its ratio in mm for each degree."
            )
    return "mm"


def _record(
    job: Data,
    stackup: Stackup,
    warnings: Sequence[str],
    closing: Closing | None = None,
    offset: float = 0.0,
) -> Record:
    links = stackup.links
    run = simulate(links, job.get("samples", SAMPLES), job.get("seed", 0), closing, offset)
    sampled = run.summary(stackup.limits)
    normal = not closing and all(k.law == "normal" or not k.ratio * k.sigma for k in links)
    summary: Data = stackup.summary() | {
        "monte_carlo": sampled,
        "reject_method": "normal" if normal else "monte_carlo",
        "is_sum": not closing and not offset,
        "unit": job.get("unit", "mm"),
        "closing": job.get("closing", "the sum of the links"),
        "warnings": [*warnings, *_doubts(links)],
    }
    if not normal:
        summary |= {key: sampled[key] for key in _FRACTIONS}
    if job.get("clearance"):
        tight = run.summary((0.0, None))
        summary["preload_fraction"] = tight["fraction_below"]
        summary["preload_fraction_interval"] = tight["fraction_below_interval"]
    if closing:
        summary["assumptions"] += [
            "Ratios are the sensitivities at the mean sizes, and RSS rests on them. The worst case "
            "is searched for on the real function, inside the tolerances too; Monte Carlo uses it."
        ]
    summary["assumptions"] += [
        f"Monte Carlo: {sampled['samples']} assemblies with seed {run.seed}, from the same laws. "
        "Its range holds 99.73 % of them, and its intervals are Wilson's at 95 %.",
        "Rejects are those of the normal law."
        if normal
        else "Rejects are counted by Monte Carlo, as the closing dimension may not be normal. "
        "Cp and Cpk assume that it is.",
    ]
    data = {"name": job["name"], "point": job.get("point"), "summary": summary}
    return Record("chain", data | {"histogram": run.histogram()})


def _doubts(links: Sequence[Link]) -> Iterator[str]:
    for grade in sorted({link.general for link in links} - {""}):
        names = ", ".join(link.name for link in links if link.general == grade)
        yield f"The general tolerance ISO 2768-{grade} is taken for {names}."
    for link in links:
        low, high = link.nominal + link.lower - SLACK, link.nominal + link.upper + SLACK
        if outside := sum(not low <= size <= high for size in link.measured):
            yield (
                f"{outside} of the {len(link.measured)} measured sizes of {link.name} are out of "
                "tolerance. The worst case leaves them out; RSS and Monte Carlo do not."
            )


class ChainResult(Outcome):
    """The closing dimension of a chain, and what each link adds to its spread."""

    def summary(self) -> Data:
        return copy.deepcopy(self._data["summary"])

    def units(self) -> dict[str, str]:
        """A link's sizes are in its own `unit`, where that differs."""
        keys = [*UNITS, "upper", "lower", "shift", "growth", "low", "high", "min", "max"]
        if "fits" in self._data["summary"]:
            keys += ("least", "most", "loose_below", "elastic_error")
        return dict.fromkeys(keys, _unit(self._data["summary"]))

    def verdicts(self) -> list[Verdict]:
        found = self._data["summary"]
        text = f"For {found['closing']}, the worst case of {_range(found, 'worst')}"
        rss = f"the RSS range of {_range(found, 'rss')}"
        if found["verdict"] is None:
            text += f" and {rss} have no limits to meet."
        else:
            text += (
                f" {_judged(found['worst_case_met'])} the limits ({_limits(found)}); "
                f"{rss} {_judged(found['rss_met'])} them, with {_rejects(found)}."
            )
        if found.get("preload_fraction"):
            text += f" {_share(found['preload_fraction'])} of the assemblies end in preload."
        largest = max(found["links"], key=lambda link: link["share"])
        if largest["share"]:
            text += f" Largest share: {largest['name']}, {number(100 * largest['share'], 3)} %."
        return [Verdict(self.name, text, found["worst_case_met"])]

    def _notes(self) -> list[Note]:
        found = self._data["summary"]
        if self._data["point"] is None:
            return []
        nominal = found["nominal"]
        ends = (round(found[f"worst_{end}"] - nominal, _decimals(found)) for end in ("max", "min"))
        size = dimension_text(nominal, next(ends), next(ends))
        lines = [
            f"{self.name}: {size}",
            f"worst case {_range(found, 'worst')}",
            f"RSS {_range(found, 'rss')}",
        ]
        if found["verdict"]:
            lines.append(f"{found['verdict'].upper()}: limits {_limits(found)}")
        if found.get("preload_fraction"):
            lines.append(f"{_share(found['preload_fraction'])} in preload")
        if general := sorted({k.get("general", "") for k in found["links"]} - {""}):
            lines.append(f"with general tolerances ISO 2768-{', '.join(general)}")
        return [Note(self._data["point"], lines), *elastic.notes(self._data)]


def _decimals(summary: Data) -> int:
    """A deformation has no last digit."""
    return 5 if "elastic_links" in summary else 12


def dimension_text(nominal: float, upper: float, lower: float, iso: str = "") -> str:
    """As on a drawing, in mm with every significant digit: 20 ±0.026, 23 0/-0.12, 25 h6."""
    if iso:
        return f"{_digits(nominal)} {iso}"
    if _digits(upper) == _digits(-lower) != "0":
        return f"{_digits(nominal)} ±{_digits(upper)}"
    return f"{_digits(nominal)} {_signed(upper)}/{_signed(lower)}"


def link_text(link: Data) -> str:
    """A summary's link as on a drawing, with where its tolerance comes from."""
    text = dimension_text(link["nominal"], round(link["upper"], 7), round(link["lower"], 7))
    text += {"deg": "°", "%": " %"}.get(_unit(link), "")
    return text + (f" (ISO 2768-{link['general']})" if link.get("general") else "")


def _digits(length: float, decimals: int = 9) -> str:
    return f"{round(length, decimals) + 0.0:.{decimals}f}".rstrip("0").rstrip(".")


def _signed(deviation: float) -> str:
    return "+" * (round(deviation, 9) > 0) + _digits(deviation)


def _unit(summary: Data) -> str:
    return summary.get("unit", "mm")


def _range(summary: Data, method: str) -> str:
    exact = method == "limit" or (method == "worst" and summary.get("is_sum", True))
    decimals = 9 if exact else 5  # a square root has no last digit
    low, high = (_digits(summary[f"{method}_{end}"], decimals) for end in ("min", "max"))
    return f"{low} to {high} {_unit(summary)}"


def _limits(summary: Data) -> str:
    if summary["limit_max"] is None:
        return f"at least {_digits(summary['limit_min'])} {_unit(summary)}"
    if summary["limit_min"] is None:
        return f"at most {_digits(summary['limit_max'])} {_unit(summary)}"
    return _range(summary, "limit")


def _judged(met: bool) -> str:
    return "is within" if met else "breaks"


def _rejects(summary: Data) -> str:
    if summary.get("reject_method") == "monte_carlo" and not summary["reject_fraction"]:
        return f"no reject among {summary['monte_carlo']['samples']} samples"
    sides = {"below": "limit_min", "above": "limit_max"}
    shares = [
        f"{share_text(summary, f'fraction_{side}')} {side}"
        for side, limit in sides.items()
        if summary[limit] is not None
    ]
    return " and ".join(shares) + " expected"


def share_text(summary: Data, key: str) -> str:
    """One of the fractions. A count of zero says only that it is small."""
    if summary.get("reject_method") == "monte_carlo" and not summary[key]:
        return f"under {_share(summary['monte_carlo'][f'{key}_interval'][1])}"
    return _share(summary[key])


def interval_text(interval: Sequence[float]) -> str:
    low, high = interval
    return f"{_share(low)} to {_share(high)}" if low else f"up to {_share(high)}"


def _share(fraction: float) -> str:
    if fraction >= 1e-3:
        return f"{number(100 * fraction, 3)} %"
    return f"{number(1e6 * fraction, 2)} ppm" if fraction >= 1e-8 else "under 0.01 ppm"
