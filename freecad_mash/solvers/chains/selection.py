"""Selective assembly: measured parts are matched into kits whose closing sizes scatter least.

A kit's closing size is c = Σ ratio × size over its links, and the range max c - min c is made
small. Lengths are in mm. Source of the fields and of the listed, sorted and exchange methods:
N. A. Zadorina, V. V. Nepomiluev and E. V. Oleynikova, "Individual selection of parts as an
alternative to tighter machining", Assembling in Mechanical Engineering and Instrument-Making
20(5), 2019.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

import numpy as np

from ...errors import InputError
from .selection_exact import best_for_link, lower_bound, optimum
from .selection_limits import most_inside
from .selection_search import Stock, alternately_sorted, anneal, exchange, narrow, rearrange
from .stackup import SLACK, checked_limits

MAX_LINKS, MAX_SIZES = 100, 200_000

#: For each law, the variance of a size over the square of half its field.
LAWS = {"normal": 1 / 9, "triangular": 1 / 6, "uniform": 1 / 3}

UNITS = dict.fromkeys(
    (
        *("worst_case_field", "rss_field", "mean_closing", "range_lower_bound"),
        *("as_listed_range", "sorted_range", "exchange_range", "best_range"),
        *("as_listed_closing", "sorted_closing", "kit_closing"),
    ),
    "mm",
)

_SHUFFLES = 10


@dataclass(frozen=True)
class Batch:
    """A link of the chain. Without a `field`, the range of its measured sizes stands for it."""

    name: str
    ratio: float = 1.0
    field: float | None = None
    law: str = "normal"

    def __post_init__(self) -> None:
        if not _is_number(self.ratio) or self.ratio == 0:
            raise InputError(
                f"{self.name}: the ratio is {self.ratio!r}. Give a number other than 0, "
                "negative for a link that lessens the closing size."
            )
        if self.field is not None and not (_is_number(self.field) and self.field >= 0):
            raise InputError(f"{self.name}: the field is {self.field!r}. Give a width, 0 or more.")
        if not isinstance(self.law, str) or self.law not in LAWS:
            raise InputError(f"{self.name}: there is no law {self.law!r}. Use {', '.join(LAWS)}.")


def select_parts(
    links: Sequence[Batch],
    sizes: Any = None,
    parts_per_link: int | None = None,
    risk_factor: float = 3.0,
    closing_tolerance: float | None = None,
    seed: int = 0,
    limits: Sequence[float | None] | None = None,
    progress: Callable[[str], None] = lambda stage: None,
) -> dict[str, Any]:
    """Plain data, in `UNITS`; docs/selective-assembly.md lists the results.

    `sizes` is a list for each link, or one flat list of equal batches, link after link. With
    `limits` (min, max), only kits inside them are made, and as many as can be found.
    """
    _check(links, risk_factor, closing_tolerance, seed)
    window = checked_limits(limits)
    columns = None if sizes is None else _columns(links, sizes)
    results = _fields(links, columns, risk_factor) | _counts(links, columns, parts_per_link)
    if columns is None:
        return results
    stock = Stock([link.ratio * column for link, column in zip(links, columns, strict=True)])
    rng = np.random.default_rng([abs(int(seed)), int(seed < 0)])
    progress("Comparing the simple methods")
    starts = stock.listed(), alternately_sorted(stock), exchange(stock, rng)
    progress("Matching the parts")
    bound, picks = lower_bound(stock), optimum(stock)
    proven = picks is not None
    if picks is None:
        picks = _search(stock, starts, rng, bound)
        proven = stock.range(picks) <= bound + SLACK
    if window != (None, None):
        progress("Fitting kits inside the limits")
        picks, most = most_inside(stock, picks, window, rng, _moves(stock) // 8)
        results |= {"kits_inside": picks.shape[1], "kits_upper_bound": most}
        proven = picks.shape[1] == most
    results |= {
        "as_listed_range": _tidy(stock.range(starts[0])),
        "as_listed_closing": _tidy(stock.closing(starts[0])),
        "sorted_range": _tidy(stock.range(starts[1])),
        "sorted_closing": _tidy(np.sort(stock.closing(starts[1]))),
        "exchange_range": _tidy(stock.range(starts[2])),
    }
    if picks.shape[1] == stock.kits:
        results["range_lower_bound"] = _tidy(min(bound, stock.range(picks)))
    results |= _kits(stock, picks) | {"proven_optimal": bool(proven)}
    if closing_tolerance is not None:
        met = picks.size and stock.range(picks) <= closing_tolerance + SLACK
        results["meets_tolerance"] = bool(met)
    return results


def on_one_part(links: Sequence[tuple[str, str, int]]) -> list[list[int]]:
    """The places of the links in each batch, as sizes on one part cannot be picked apart.

    A link is its name, its part ("" for one of its own) and how many sizes it has.
    """
    parts: dict[object, list[int]] = {}
    for index, (_, part, _) in enumerate(links):
        parts.setdefault(part or index, []).append(index)
    for batch in parts.values():
        if len({links[index][2] for index in batch}) > 1:
            names = " and ".join(links[index][0] for index in batch)
            raise InputError(f"{names} are on one part, but differ in number. Give each part both.")
    return list(parts.values())


def _moves(stock: Stock) -> int:
    """Moves of the annealing: fewer as each grows dearer, so that the time levels off."""
    return min(16_000, 400 * stock.kits, 5_000_000 // max(stock.counts))


def _search(
    stock: Stock, starts: Sequence[np.ndarray], rng: np.random.Generator, bound: float
) -> np.ndarray:
    moves = _moves(stock)
    shuffles = [
        np.array([rng.permutation(ranked)[: stock.kits] for ranked in stock.ranked])
        for _ in range(_SHUFFLES)
    ]
    sweeps = max(moves // 20, min(len(stock.subsets), moves // 4))
    found = [*starts, *(rearrange(stock, start, sweeps) for start in (*starts, *shuffles))]
    best = min(found, key=stock.range)
    if stock.range(best) <= bound + SLACK:
        return best
    best = min(best, anneal(stock, _chosen_anew(stock, best), rng, moves), key=stock.range)
    return narrow(stock, _chosen_anew(stock, best), rng, moves // 3, bound)


def _chosen_anew(stock: Stock, picks: np.ndarray) -> np.ndarray:
    """With the best choice from each batch in turn that has parts to spare."""
    picks = picks.copy()
    for link, count in enumerate(stock.counts):
        if count > stock.kits:
            picks[link] = best_for_link(stock, picks, link, _moves(stock) // stock.links)[0]
    return picks


def _kits(stock: Stock, picks: np.ndarray) -> dict[str, Any]:
    """Part numbers count from 1 in each link. The kits are in the order of the first link's."""
    picks = picks[:, np.argsort(picks[0])]
    closing = stock.closing(picks)
    spare = (np.sort(stock.spare(picks, link)) - at + 1 for link, at in enumerate(stock.first))
    found = {"mean_closing": closing.mean(), "best_range": np.ptp(closing)} if picks.size else {}
    return {name: _tidy(value) for name, value in found.items()} | {
        "kits": (picks.T - stock.first + 1).tolist(),
        "kit_closing": _tidy(closing),
        "leftovers": [parts.tolist() for parts in spare],
    }


def _fields(
    links: Sequence[Batch], columns: list[np.ndarray] | None, risk_factor: float
) -> dict[str, Any]:
    """Worst case = Σ |ratio| field; RSS = t √Σ L (ratio × field)², with L from `LAWS`."""
    widths = []
    for index, link in enumerate(links):
        if link.field is not None:
            widths.append(abs(link.ratio) * link.field)
        elif columns:
            widths.append(abs(link.ratio) * float(np.ptp(columns[index])))
        else:
            raise InputError(f"{link.name} has no field. Give it one, or give measured sizes.")
    worst = math.fsum(widths)
    variance = math.fsum(LAWS[link.law] * w**2 for link, w in zip(links, widths, strict=True))
    rss = risk_factor * math.sqrt(variance)
    return {
        "worst_case_field": _tidy(worst),
        "rss_field": _tidy(rss),
        "rss_exceeds_worst_case": bool(rss > worst * (1 + 1e-9)),
    }


def _counts(
    links: Sequence[Batch], columns: list[np.ndarray] | None, parts: int | None
) -> dict[str, Any]:
    """How many single kits there are, and how many complete selections."""
    if parts is not None and not (_is_whole(parts) and 1 <= parts <= 1e9):
        raise InputError(f"parts_per_link is {parts!r}. Give a whole number from 1 to 1e9.")
    counts = [len(c) for c in columns] if columns else [int(parts)] * len(links) if parts else []
    if not counts:
        return {}
    if parts is not None and set(counts) != {parts}:
        raise InputError(f"parts_per_link is {parts}, unlike the sizes given. Leave it out.")
    kits = min(counts)
    orders = [math.lgamma(count + 1) - math.lgamma(count - kits + 1) for count in counts]
    log10 = (math.fsum(orders) - math.lgamma(kits + 1)) / math.log(10)
    return {"kit_count": math.prod(counts), "log10_assignments": log10}


def _columns(links: Sequence[Batch], sizes: Any) -> list[np.ndarray]:
    try:
        if len(sizes) and np.ndim(sizes[0]):
            columns = [np.asarray(column, float) for column in sizes]
        else:
            columns = np.split(np.asarray(sizes, float), len(links))
    except (TypeError, ValueError, KeyError):
        columns = []
    if len(columns) != len(links) or any(column.ndim != 1 for column in columns):
        raise InputError(
            f"The sizes do not make {len(links)} batches of numbers. Give a list for each link, "
            "or one list with equally many sizes for each."
        )
    if (total := sum(map(len, columns))) > MAX_SIZES:
        raise InputError(f"There are {total} sizes; the most is {MAX_SIZES}. Split the batches.")
    for link, column in zip(links, columns, strict=True):
        if not len(column):
            raise InputError(f"{link.name} has no sizes. Give at least one measured part.")
        if len(bad := np.flatnonzero(~(np.abs(column) < 1e9))):
            raise InputError(
                f"{link.name}: part {bad[0] + 1} measures {column[bad[0]]:g}. Give its size in mm."
            )
    return columns


def _check(links: Sequence[Batch], risk_factor: float, tolerance: float | None, seed: int) -> None:
    if not 2 <= len(links) <= MAX_LINKS:
        raise InputError(
            f"Selective assembly needs the parts of 2 to {MAX_LINKS} links, not of {len(links)}. "
            "Give a column of sizes for each link."
        )
    if not (_is_number(risk_factor) and risk_factor > 0):
        raise InputError(f"The risk factor is {risk_factor!r}. Give a positive number, such as 3.")
    if tolerance is not None and not (_is_number(tolerance) and tolerance > 0):
        raise InputError(f"The closing tolerance is {tolerance!r}. Give a positive width.")
    if not _is_whole(seed):
        raise InputError(f"The seed is {seed!r}. Give a whole number.")


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and abs(float(value)) < 1e30


def _is_whole(value: Any) -> bool:
    if isinstance(value, float):
        return value.is_integer()
    return isinstance(value, Integral) and not isinstance(value, bool)


def _tidy(lengths: Any) -> Any:
    """As plain numbers, without the noise of binary fractions."""
    return (np.round(lengths, 12) + 0.0).tolist()
