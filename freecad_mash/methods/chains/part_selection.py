"""Matching measured parts into kits whose closing sizes scatter least.

The search is `solvers.chains.selection`, which `mash select` and a chain's `select` run too.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any
from unicodedata import normalize

import numpy as np

from ...solvers.chains.selection import (
    LAWS,
    MAX_LINKS,
    MAX_SIZES,
    Batch,
    on_one_part,
    select_parts,
)
from ...solvers.chains.stackup import SLACK, within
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
    choice,
    count,
    detail,
    either,
    flag,
    marks,
    number,
    result,
    result_table,
    solids,
    table,
    text,
)
from ..frame.batches import batches
from ._wording import length

_FIELDS = ("worst_case_field", "rss_field", "rss_exceeds_worst_case")
_QUICK_PAIRS, _QUICK_TRIALS = 1000, 1e5
_MOST_MARKED = 40  # kits that a plot shows as points


class Link(Fields):
    name: str = text("Its name", "")
    ratio: float = number("", "Its factor in the closing size; negative if it lessens that", 1)
    field: float | None = number("mm", "Tolerance; else the range of its sizes", None, at_least=0)
    law: str = choice("How its sizes scatter", tuple(LAWS), "normal")
    middle: float | None = number("mm", "Middle of its tolerance, to check the sizes by", None)
    part: str = text("A name shared by links on one part, which stay together", "")
    has_sizes: bool = flag("No for a float or zone, which counts at its middle", True)


class Measurement(Fields):
    link: str = text("The link's name")
    size: float = number("mm", "The measured size")
    number: str = text("The part's own number", "")


class Inputs(Fields):
    links: list[Link] = table(Link, "The links of a linear chain", length=(2, MAX_LINKS))
    sizes: np.ndarray | None = batches(
        array(
            "mm",
            "All parts of link 1, then of link 2 and so on; a file may have a column a link, in "
            "that order",
            None,
            length=(1, MAX_SIZES),
        )
    )
    measured: list[Measurement] | None = batches(
        table(Measurement, "Sizes by the link's name; a file may have a column a link", None)
    )
    parts_per_link: int | None = count(
        "Batch size, where there are no sizes", None, at_least=1, at_most=10**9
    )
    risk_factor: float = number("", "Half the RSS field in σ; 3 leaves 0.27 % outside", 3, above=0)
    closing_tolerance: float | None = number("mm", "Allowed range of closing sizes", None, above=0)
    offset: float = number("mm", "A constant term of the closing size", 0)
    seed: int = count("The same seed gives the same kits", 0, at_least=-(2**31), at_most=2**31 - 1)


class Kit(Fields):
    parts: str = result("", "The number of each link's part")
    closing: float = result("mm", "The kit's closing size")


class Results(Fields):
    worst_case_field: float = result("mm", "Closing range of any parts within their fields")
    rss_field: float = result("mm", "Closing range of parts taken at random, at the given risk")
    rss_exceeds_worst_case: bool = result("", "Whether the RSS field is too wide to occur")
    kit_count: int | None = result("", "How many different single kits there are")
    log10_assignments: float = result("", "Decimal logarithm of the number of picking lists")
    mean_closing: float = result("mm", "Mean closing size of the kits")
    as_listed_range: float = result("mm", "Closing range if kit i takes part i of each link")
    sorted_range: float = result("mm", "Closing range with the links sorted down and up in turn")
    sorted_closing: np.ndarray = result("mm", "The closing sizes then, ascending")
    exchange_range: float = result("mm", "Closing range after the article's random exchange")
    range_lower_bound: float = result("mm", "No picking list has a narrower range")
    best_range: float = result("mm", "Closing range of the kits")
    proven_optimal: bool = result("", "Whether that is known to be the least")
    meets_tolerance: bool = result("", "Whether it is within closing_tolerance")
    kits: np.ndarray = result("", "A row a kit: the place of its part in each link, from 1")
    kit_closing: np.ndarray = result("mm", "Each kit's closing size")
    picking_list: list[Kit] = result_table(Kit, "The kits, with the parts' own numbers")
    as_listed_closing: np.ndarray = detail()
    sheet: list[list[Any]] = detail()  # the picking list under its header


@dataclass(frozen=True)
class _Sized:
    """A link with its measured parts."""

    name: str
    link: Link
    sizes: np.ndarray
    numbers: Sequence[str] = ()

    def called(self, place: int) -> str:
        return (self.numbers[place - 1] if self.numbers else "") or str(place)


def calculate(given: Inputs, run: Run) -> Results:
    names = [link.name or f"Link {place}" for place, link in enumerate(given.links, 1)]
    sized = _sized(given, names, run)
    ranges = {each.link: float(np.ptp(each.sizes)) for each in sized}
    links = []
    for name, link in zip(names, given.links, strict=True):
        field = ranges.get(link) if link.field is None else link.field
        if field is None or link.ratio == 0:
            cure = "no field. Give it one, or give sizes" if link.ratio else "a ratio of 0. Drop it"
            raise InputError(f"links: {name} has {cure}.")
        links.append(Batch(name, link.ratio, field, link.law))
    found = select_parts(links, None, given.parts_per_link, given.risk_factor)
    if sized:
        _check_sizes(sized, run)
        found = _match(given, sized, run) | {name: found[name] for name in _FIELDS}
    if found.get("kit_count", 0) > 1e300:
        run.warn("kit_count is above 1e300, and is left out.")
        del found["kit_count"]
    return Results(**found)


def _sized(given: Inputs, names: Sequence[str], run: Run) -> list[_Sized]:
    wanted = [pair for pair in zip(names, given.links, strict=True) if pair[1].has_sizes]
    if given.sizes is None and given.measured is None:
        return []
    if len(wanted) < 2:
        raise InputError("links has fewer than two with sizes, so nothing can be matched.")
    if given.sizes is not None:
        if len(given.sizes) % len(wanted):
            raise InputError(
                f"sizes has {len(given.sizes)} values, which make no {len(wanted)} equal batches. "
                "Give equally many for each link, or give them by name as measured."
            )
        columns = np.split(given.sizes, len(wanted))
        return [_Sized(*pair, column) for pair, column in zip(wanted, columns, strict=True)]
    rows = defaultdict(list)
    for row in given.measured or ():
        rows[_plain(row.link)].append(row)
    keys = Counter(_plain(name) for name, _ in wanted)
    if missing := [name for name, _ in wanted if _plain(name) not in rows]:
        has = ", ".join(own[0].link for own in list(rows.values())[:20])
        raise InputError(f"measured has no sizes for {missing[0]}, only for {has}. Use its name.")
    if alike := [name for name, _ in wanted if keys[_plain(name)] > 1]:
        raise InputError(f"links: {' and '.join(alike)} read the same. Give each its own name.")
    own = [rows.pop(_plain(name)) for name, _ in wanted]
    for unused in rows.values():
        run.warn(f"The sizes under {unused[0].link!r} belong to no link and were left out.")
    return [
        _Sized(*pair, np.array([row.size for row in batch]), [row.number for row in batch])
        for pair, batch in zip(wanted, own, strict=True)
    ]


def _plain(name: str) -> str:
    return "".join(filter(str.isalnum, normalize("NFKC", name).casefold())) or name


def _check_sizes(sized: Sequence[_Sized], run: Run) -> None:
    """A batch that lies in another link's tolerance, and not in its own, was mixed up."""

    def outside(each: _Sized, link: Link) -> int:
        if link.middle is None or link.field is None:
            return 0
        return int((abs(each.sizes - link.middle) > link.field / 2 + SLACK).sum())

    for each in sized:
        if not (strays := outside(each, each.link)):
            continue
        others = [s for s in sized if None not in (s.link.middle, s.link.field)]
        homes = [other.name for other in others if outside(each, other.link) < len(each.sizes) / 2]
        if strays == len(each.sizes) and homes:
            raise InputError(
                f"The sizes of {each.name} lie in the tolerance of {homes[0]}. Put them in the "
                "order of links, or give them by name as measured."
            )
        run.warn(
            f"{each.name}: {strays} of {len(each.sizes)} sizes are outside its tolerance. They "
            "were used; check that they are whole sizes of this link."
        )


def _match(given: Inputs, sized: Sequence[_Sized], run: Run) -> dict[str, Any]:
    """Links on one part make one batch, whose sizes are the sums of their terms."""
    groups = on_one_part([(each.name, each.link.part, len(each.sizes)) for each in sized])
    if len(groups) < 2:
        raise InputError("links are all on one part, so nothing can be matched. Check their part.")
    columns = [sum(sized[i].link.ratio * sized[i].sizes for i in group) for group in groups]
    rest = [link for link in given.links if not link.has_sizes]
    columns[0] += given.offset + sum(link.ratio * (link.middle or 0) for link in rest)
    if play := _play(given):
        run.warn(f"Each kit may differ by ±{length(play)} mm more, from the links without sizes.")
    names = [" + ".join(sized[i].name for i in group) for group in groups]
    if max(np.abs(column).max() for column in columns) >= 1e9:
        raise InputError("sizes times the ratios of links reach 1e9 mm. Check their units.")
    found = select_parts(
        [Batch(name) for name in names],
        columns,
        given.parts_per_link,
        closing_tolerance=given.closing_tolerance,
        seed=given.seed,
        progress=run.progress,
    )
    sheet = _sheet([[sized[i] for i in group] for group in groups], found)
    first = [sized[group[0]] for group in groups]
    for name, each, spare in zip(names, first, found.pop("leftovers"), strict=True):
        if spare:
            listed = ", ".join(map(each.called, spare[:20])) + ", …" * (len(spare) > 20)
            run.warn(f"{name} has parts left over: {listed}.")
    picking_list = [
        Kit(
            parts=", ".join(
                f"{name}: {each.called(place)}"
                for name, each, place in zip(names, first, kit, strict=True)
            ),
            closing=closing,
        )
        for kit, closing in zip(found["kits"], found["kit_closing"], strict=True)
    ]
    found = {k: np.array(v) if isinstance(v, list) else v for k, v in found.items()}
    batch_of = {index: place for place, group in enumerate(groups) for index in group}
    kits = found["kits"][:, [batch_of[index] for index in range(len(sized))]]
    return found | {"kits": kits, "picking_list": picking_list, "sheet": sheet}


def _sheet(parts: Sequence[Sequence[_Sized]], found: dict[str, Any]) -> list[list[Any]]:
    """The header, a row for each kit, then the leftovers. A part may have several sizes."""

    def cells(places: Sequence[int | None]) -> Iterator[Any]:
        for own, place in zip(parts, places, strict=True):
            yield place and own[0].called(place)
            yield from (place and float(each.sizes[place - 1]) for each in own)

    header = ["Kit"]
    for own in parts:
        header += [f"{own[0].name} part", *(f"{each.name} (mm)" for each in own)]
    kits = enumerate(zip(found["kits"], found["kit_closing"], strict=True), 1)
    rows = [[kit, *cells(places), round(closing, 9)] for kit, (places, closing) in kits]
    rows += [["left over", *cells(places), None] for places in zip_longest(*found["leftovers"])]
    return [[*header, "Closing (mm)"], *rows]


def _play(given: Inputs) -> float:
    """How far the links without sizes move a kit's closing size, either way."""
    return sum(abs(k.ratio) * (k.field or 0) for k in given.links if not k.has_sizes) / 2


def is_slow(given: Inputs) -> bool:
    """Pairs are sorted, and a few parts are enumerated; the rest is a search of a second or two."""
    if given.measured:
        counts = list(Counter(_plain(row.link) for row in given.measured).values())
    elif given.sizes is not None:
        links = max(sum(link.has_sizes for link in given.links), 1)
        counts = [len(given.sizes) // links] * links
    else:
        return False
    orders = max(len(counts) - 2, len(set(counts)) - 1) * math.lgamma(max(counts) + 1)
    return max(counts) > _QUICK_PAIRS or orders > math.log(_QUICK_TRIALS)


def _fields_text(found: Results) -> str:
    worst, rss = length(found.worst_case_field), length(found.rss_field)
    return f"worst-case field {worst} mm and RSS field {rss} mm"


def _kits_text(found: Results) -> str:
    least = " (the least possible)" * found.proven_optimal
    return f"mean {length(found.mean_closing)} mm, range {length(found.best_range)} mm{least}"


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    if found.kits is not None:
        allowed = given.closing_tolerance
        words = _kits_text(found) + (f"; allowed {length(allowed)} mm" if allowed else "")
        kits = len(found.kits)
        yield Verdict("Kits", f"{kits} with {words}.", found.meets_tolerance)
    yield Verdict("Without selection", f"Parts taken at random give a {_fields_text(found)}.")


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    widths = {"Worst-case field": found.worst_case_field, "RSS field": found.rss_field}
    allowed = given.closing_tolerance
    if found.kits is not None:
        kits = np.arange(1, len(found.kits) + 1)
        ways = {"As listed": found.as_listed_closing, "Sorted": found.sorted_closing}
        curves = []
        for name, closing in (ways | {"Best": found.kit_closing}).items():
            curves.append(Curve(name, kits, np.sort(closing)))
            curves += [Curve("", kits, np.sort(closing), "points")] * (len(kits) <= _MOST_MARKED)
        if allowed:
            middle = (found.kit_closing.min() + found.kit_closing.max()) / 2
            band = [middle - allowed / 2, middle + allowed / 2]
            curves.append(Curve("Allowed range", y=band, style="level"))
        order = Axis("Kits in the order of their closing size")
        yield Plot("Closing size by kit", order, Axis("Closing size", "mm"), curves)
        widths |= {"As listed": found.as_listed_range, "Sorted": found.sorted_range}
        widths |= {"Exchange": found.exchange_range, "Best": found.best_range}
    texts = [length(width) for width in widths.values()]
    curves = [Curve("Width", list(widths.values()), range(len(widths)), "bars", texts)]
    curves += [Curve("Allowed range", [allowed], style="upright")] if allowed else []
    named = Axis("", names=list(widths), inverted=True)
    yield Plot("Fields and ranges", Axis("Range of the closing size", "mm"), named, curves)


def take(picked: Picked) -> dict[str, Any]:
    if len(picked.chains) != 1:
        raise InputError(f"{len(picked.chains)} chains are picked. Pick one solved chain.")
    (chain,) = picked.chains
    if not chain.linear:
        raise InputError(f"{chain.label} is no linear chain of lengths. Pick one that is.")
    links = [link for link in chain.links if link.ratio]
    rows = []
    for link in links:
        mates = [k.name for k in links if link.part and k.part == link.part and k.measurable]
        rows.append(
            {
                "name": link.name,
                "ratio": link.ratio * link.stretch,
                "field": link.upper - link.lower,
                "law": link.law if link.law in LAWS else "uniform",  # the widest of the three
                "middle": link.nominal + (link.upper + link.lower) / 2,
                "part": mates[0] if len(mates) > 1 else None,
                "has_sizes": None if link.measurable else False,
            }
        )
    return {"links": rows, "offset": chain.offset}


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    for chain in picked.chains if found.kits is not None else ():
        play, sizes = _play(given), found.kit_closing
        if broken := sum(within(c - play, c + play, chain.limits) is False for c in sizes):
            yield (
                f"{broken} of {len(sizes)} kits break the limits of {chain.label}. Selective "
                "assembly on the chain can keep within them."
            )


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    for chain in picked.chains:
        lines = [f"{chain.label}: selective assembly"]
        if found.kits is not None:
            lines.append(_kits_text(found))
        if found.meets_tolerance is not None:
            verdict = "PASS" if found.meets_tolerance else "FAIL"
            lines.append(f"{verdict}: allowed range {length(given.closing_tolerance or 0)} mm")
        yield marks.Label(chain.point, [*lines, _fields_text(found)])


def build(given: Inputs, found: Results, picked: Picked) -> Iterator[solids.Piece | solids.Nothing]:
    if found.sheet:
        yield solids.Piece("Picking list", solids.Sheet(found.sheet[0], found.sheet[1:]))
    else:
        yield solids.Nothing("A picking list needs the parts' sizes. Give sizes or measured.")


METHOD = Method(
    title="Matching measured parts into kits",
    russian_title="Индивидуальный подбор деталей в комплекты",
    purpose="Makes a picking list that uses each measured part once and brings the closing sizes "
    "close together, and compares that with interchangeable assembly.",
    provenance=Provenance(
        source='N.A. Zadorina, V.V. Nepomiluev and E.V. Oleynikova, "Individual selection of parts '
        'as an alternative to tighter machining", Assembling in Mechanical Engineering and '
        "Instrument-Making, 2019, vol. 20, no. 5",
        fidelity="article plus closures",
        article=[
            "The comparison of worst-case and statistical fields with kits made as listed, by "
            "sorting and by random exchange."
        ],
        closures=[
            "Signed ratios, the triangular law, and the lower bound on the range.",
            "The kits come from enumeration where that is small, and otherwise from a seeded "
            "search that re-deals groups of links.",
        ],
        corrections=[
            "Its statistical fields are too narrow. Five links of 1.8 mm give 4.025 mm under the "
            "normal law and 6.971 mm under the uniform, where it prints 1.34 and 4.02 mm.",
            "Its n^m counts single kits; there are (n!)^(m−1) picking lists.",
            "Two links do not close to nearly zero: sorting is the best that can be done for them.",
            "The exchange always runs 3000 passes, because its stopping rule fires too soon or "
            "hardly ever.",
        ],
        not_reproduced=[
            "Its sizes are not published, so its ranges agree in scale only: 0.03 mm by exchange "
            "for five uniform links of 50 parts, against about 0.06 mm here."
        ],
        limits=[
            "Gauge error, which adds to the true range.",
            "Only the range is narrowed; kits outside a picked chain's limits get a warning.",
            "A picked chain's Cpk and shifts. Its Rayleigh and measured laws count as uniform.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "links": [
            {"name": "Housing", "ratio": 1, "field": 0.1},
            {"name": "Bearing", "ratio": -1, "field": 0.12},
            {"name": "Spacer", "ratio": -1, "field": 0.06},
        ],
        "sizes": [
            *(30.062, 30.018, 30.085, 30.041, 30.055, 30.033, 30.071, 30.047),
            *(17.912, 17.968, 17.935, 17.981, 17.944, 17.899, 17.952, 17.927),
            *(11.978, 11.985, 11.951, 11.969, 11.992, 11.962, 11.957, 11.973),
        ],
        "closing_tolerance": 0.02,
    },
    headline=("best_range", "mean_closing", "worst_case_field", "rss_field"),
    rules=(either("sizes", "measured", required=False),),
    verdicts=verdicts,
    plots=plots,
    slow=is_slow,
    on_model=OnModel(
        help="Pick a solved chain for the links, and give Measured a spreadsheet or file with a "
        "column named after each. The closing dimension gets a label with the mean, the range and "
        "both fields. The picking list can be built as a spreadsheet.",
        take=take,
        check=check,
        draw=draw,
        build=build,
    ),
)
