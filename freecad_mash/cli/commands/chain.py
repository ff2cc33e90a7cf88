"""Stack up a dimensional chain from a table of links.

mash chain links.csv --limits 0.1 0.5
mash chain arm.csv --formula "Arm * cos(Tilt) - Stop"
mash chain linkage.csv --loop length

Columns: name, nominal, upper, lower; optionally ratio, iso, law, cpk, shift, measured, expansion,
rise, unit, side, direction; hole and pin for a float; position or runout, and bonus, for a zone.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ...jobs.chain import (
    ChainResult,
    _digits,
    _range,
    interval_text,
    link_text,
    share_text,
    solve_chain,
)
from ...jobs.record import Data
from ...reports.link_table import read_links
from ...solvers.chains import iso2768
from ...solvers.chains.closing import LOOPS
from ...solvers.chains.sampling import SAMPLES
from ...status import DONE, NOT_MET
from ...wording import number
from ..arguments import Parser, to_number
from ..output import show


def main(argv: list[str]) -> int:
    parser = _parser()
    options = parser.parse_args(argv)
    if options.check and not options.limits:
        parser.error("without --limits there is nothing to check")
    general = iso2768.class_named(options.general) if options.general else ""
    table = read_links(options.links, _convert, general)
    job = {
        "name": Path(options.links).stem,
        "links": [link.data() for link in table.links],
        "directions": table.directions,
        "formula": options.formula,
        "loop": options.loop,
        "samples": to_number(options.samples, "", "The number of samples"),
        "seed": options.seed,
    }

    def limits(unit: str) -> list[float | None]:
        given = options.limits or ("none", "none")
        return [None if _is_open(x) else to_number(x, unit, "A limit") for x in given]

    result = ChainResult(solve_chain(job, table.warnings, limits))
    if options.report:
        result.report(options.report)
    found = result.summary()
    warnings = found.pop("warnings")
    show(options.json, _lines(result), found, result.units(), warnings)
    return NOT_MET if options.check and found["verdict"] == "fail" else DONE


def _parser() -> Parser:
    parser = Parser("chain", __doc__)
    parser._negative_number_matcher = re.compile(r"-(\.?\d|inf$)")  # also "-1e-3" and "-40um"
    add = parser.add_argument
    add("links", metavar="LINKS", help="a CSV, TSV or XLSX file, with a row for each link")
    add("--limits", nargs=2, metavar=("MIN", "MAX"), help="'none' leaves a side open")
    add("--formula", help="the closing dimension, in the links' names")
    add("--loop", choices=LOOPS, help="what to take of the links' sum as vectors")
    add("--general", metavar="CLASS", help="ISO 2768 class (f, m, c, v) for untoleranced rows")
    add("--samples", default=str(SAMPLES), help=f"for Monte Carlo; default {SAMPLES}")
    add("--seed", type=int, default=0, help="for Monte Carlo; default 0")
    add("--report", metavar="FILE", help="write an HTML report")
    add("--check", action="store_true", help="exit with 3 if the worst case breaks the limits")
    parser.add_json()
    return parser


def _is_open(limit: str) -> bool:
    return limit.lower() in ("none", "-", "inf", "-inf")


def _convert(value: Any, unit: str, what: str) -> float:
    return to_number(value, unit, what) if isinstance(value, str) else float(value)


def _lines(result: ChainResult) -> Iterator[str]:
    found = result.summary()
    sampled, unit = found["monte_carlo"], found["unit"]
    yield f"nominal {_digits(found['nominal'], 6)} {unit}, mean {_digits(found['mean'], 6)} {unit}"
    yield f"  worst case   {_range(found, 'worst')}"
    yield f"  RSS          {_range(found, 'rss')}"
    yield (
        f"  Monte Carlo  {_digits(sampled['low'], 4)} to {_digits(sampled['high'], 4)} {unit} "
        f"(99.73 % of {sampled['samples']}, seed {sampled['seed']})"
    )
    if found["verdict"]:
        for side in ("below", "above"):
            interval = sampled[f"fraction_{side}_interval"]
            if any(interval):
                share, among = share_text(found, f"fraction_{side}"), interval_text(interval)
                yield f"  {side:13}{share} (Monte Carlo, 95 % sure: {among})"
    for key in ("cp", "cpk"):
        if found[key] is not None:
            yield f"  {key.title():13}{found[key]:.2f}"
    yield from ("", *_link_lines(found), "")
    (verdict,) = result.verdicts()
    yield f"{found['verdict'].upper()}: {verdict.text}" if found["verdict"] else verdict.text


def _link_lines(found: Data) -> Iterator[str]:
    rows = [("link", "size", "ratio", "law", "share")]
    rows += [
        (k["name"], link_text(k), number(k["ratio"]), k["law"], f"{100 * k['share']:.1f} %")
        for k in found["links"]
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  " + "  ".join(map(str.ljust, row, widths)).rstrip()
