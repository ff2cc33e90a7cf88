"""Match measured parts into kits whose closing sizes scatter least.

PARTS has a column of measured sizes for each link, in mm unless it says otherwise.

mash select parts.csv --ratios 1,1,-1 --out kits.xlsx
mash select parts.csv --ratios 1,-1 --limits 0.02 0.03
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from ...errors import InputError
from ...jobs.progress import ProgressLines
from ...jobs.record import Data
from ...jobs.selection import findings, length, picking_list
from ...reports.method_tables import measured_columns
from ...reports.tables import read_table, write_table
from ...solvers.chains.selection import LAWS, UNITS, Batch, select_parts
from ...status import DONE
from ..arguments import Parser, to_number
from ..output import show


def main(argv: list[str]) -> int:
    options = _parser().parse_args(_guarded(argv))
    ratios = None if options.ratios is None else _numbers(options.ratios, "", "A ratio")
    fields = None if options.fields is None else _numbers(options.fields, "mm", "A field")
    limits = options.limits and [_limit(text) for text in options.limits]
    tolerance = options.tolerance and to_number(options.tolerance, "mm", "The tolerance")
    if options.out is not None:
        _check_target(Path(options.out), Path(options.parts))
    warnings: list[str] = []
    batches = measured_columns(read_table(options.parts), to_number, warnings)
    names = [batch.name for batch in batches]
    for what, values in (("ratios", ratios), ("fields", fields)):
        if values is not None and len(values) != len(names):
            raise InputError(
                f"--{what} gives {len(values)} values for {len(names)} links "
                f"({', '.join(names[:20])}). Give one for each, parted by commas."
            )
    links = [
        Batch(name, ratios[i] if ratios else 1.0, fields[i] if fields else None, options.law)
        for i, name in enumerate(names)
    ]
    sizes = [batch.sizes for batch in batches]
    found = select_parts(
        links,
        sizes,
        closing_tolerance=tolerance,
        seed=options.seed,
        limits=limits,
        progress=ProgressLines(sys.stderr, quiet=0.5),
    )
    header, rows = picking_list([[batch] for batch in batches], found)
    if options.out:
        write_table(options.out, header, rows)
    listing = [f"Wrote {options.out}"] if options.out else _aligned([list(header), *rows])
    units = {name: unit for name, unit in UNITS.items() if name in found}
    lines = [*_summary(links, found), "", *listing]
    show(options.json, lines, {"links": names} | found, units, warnings)
    return DONE


def _parser() -> Parser:
    parser = Parser("select", __doc__)
    add = parser.add_argument
    add("parts", metavar="PARTS", help="a CSV, TSV or XLSX file")
    add("--ratios", metavar="R,R,...", help="each link's ratio in the closing size; default 1")
    add("--limits", nargs=2, metavar=("MIN", "MAX"), help="the most kits inside; none opens a side")
    add("--tolerance", metavar="WIDTH", help="say whether the range is within this width")
    add("--fields", metavar="T,T,...", help="the links' tolerances; default: the measured ranges")
    add("--law", choices=LAWS, default="normal", help="of the sizes, for the RSS field")
    add("--seed", type=int, default=0, help="the same seed gives the same kits")
    add("--out", metavar="FILE", help="write the picking list as .csv, .tsv or .xlsx")
    parser.add_json()
    return parser


def _guarded(argv: list[str]) -> list[str]:
    """A space keeps argparse from taking values such as -1,1 or -20um for options."""
    result = argv[:1]
    for word in argv[1:]:
        result.append(f" {word}" if re.match(r"-(\.?\d|inf$)", word) else word)
    return result


def _numbers(text: str, unit: str, what: str) -> list[float]:
    return [to_number(word.strip(), unit, what) for word in re.split("[,;]", text)]


def _limit(text: str) -> float | None:
    is_open = text.strip().lower() in ("none", "inf", "-inf")
    return None if is_open else to_number(text.strip(), "mm", "A limit")


def _check_target(out: Path, source: Path) -> None:
    if out.suffix.lower() not in (".csv", ".tsv", ".xlsx"):
        raise InputError(f"--out is {str(out)!r}. End the name with .csv, .tsv or .xlsx.")
    if out.exists() and source.exists() and out.samefile(source):
        raise InputError(f"The picking list would replace {source.name}. Give --out another name.")


def _summary(links: list[Batch], found: Data) -> Iterator[str]:
    terms = (
        f"{'-' if k.ratio < 0 else '+'} {f'{abs(k.ratio):g} × ' * (abs(k.ratio) != 1)}{k.name}"
        for k in links
    )
    yield f"closing size = {' '.join(terms).removeprefix('+ ')}"
    yield from findings(found)
    ranges = (length(found[f"{name}_range"]) for name in ("as_listed", "sorted", "exchange"))
    yield "range as listed {} mm, sorted {} mm, by exchange {} mm".format(*ranges)
    if "meets_tolerance" in found:
        yield f"the range {'is within' if found['meets_tolerance'] else 'EXCEEDS'} the tolerance"


def _aligned(rows: list[list[object]]) -> list[str]:
    texts = [
        [length(c) if isinstance(c, float) else "" if c is None else str(c) for c in row]
        for row in rows
    ]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    return ["  ".join(map(str.rjust, row, widths)).rstrip() for row in texts]
