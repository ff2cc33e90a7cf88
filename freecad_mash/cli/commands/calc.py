"""Run a method of the library; `mash calc --list` names them.

A value may carry a unit, as in fit_diameter="40 mm"; a bare number is in the method's own unit.
An array is "1, 2, 3 mm" or a CSV, TSV or XLSX file; a table is such a file.
`mash calc ID --help` lists a method's inputs and results.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from textwrap import fill
from typing import Any

from ...errors import InputError
from ...jobs import calculation
from ...jobs.progress import ProgressLines
from ...jobs.record import Data, Record
from ...library import pint_number, read_inputs
from ...methods import catalogue
from ...methods.frame import Method
from ...methods.frame.reading import is_blank, known_name
from ...reports import method_text
from ...reports.method_pages import example_file
from ...reports.tables.named import read_named
from ...status import DONE, NOT_MET
from ..arguments import Parser
from ..output import show

_WIDTH, _MOST_ROWS = 100, 60


def main(argv: list[str]) -> int:
    parser = _parser()
    if {"-h", "--help"} & set(argv) and not argv[0].startswith("-"):
        print("\n".join(_help(catalogue.find(argv[0]))))
        return DONE
    options = parser.parse_intermixed_args(argv)
    if options.list:
        return _list(options.json)
    if not options.id:
        parser.error("no method is named; --list names them")
    method = catalogue.find(options.id)
    if options.template:
        print(example_file(method))
        return DONE
    inputs, warnings = _inputs(method, options)
    data = calculation.answer(
        method, method.title, inputs, bool(options.report), ProgressLines(sys.stderr, quiet=0.5)
    ).data
    data["warnings"] += warnings
    result = calculation.CalculationResult(Record(calculation.KIND, data))
    if options.report:
        result.report(options.report)
    show(options.json, _lines(method, data), data["results"], data["units"], data["warnings"])
    failed = any(verdict.passed is False for verdict in result.verdicts())
    return NOT_MET if options.check and failed else DONE


def _parser() -> Parser:
    parser = Parser("calc", __doc__, "mash calc ID [NAME=VALUE ...] [--input FILE] | --list")
    parser.add_argument("id", nargs="?", metavar="ID", help="the method")
    parser.add_argument("values", nargs="*", metavar="NAME=VALUE", help="these override FILE")
    parser.add_argument("--input", metavar="FILE", help="inputs as JSON or TOML")
    parser.add_argument("--example", action="store_true", help="start from the method's example")
    parser.add_argument("--template", action="store_true", help="print the example as a FILE")
    parser.add_argument("--report", metavar="FILE", help="write an HTML report with the plots")
    parser.add_argument("--check", action="store_true", help="exit with 3 if a verdict fails")
    parser.add_argument("--list", action="store_true", help="name all methods")
    parser.add_json()
    return parser


def _inputs(method: Method, options: Any) -> tuple[Data, list[str]]:
    """The example, then the file, then the arguments: each replaces what it contradicts."""
    layers: list[tuple[Data, Path]] = [(dict(method.example), Path())] * options.example
    if options.input:
        path = Path(options.input).expanduser()
        named = read_named(path)
        layers.append(
            (named["inputs"] if isinstance(named.get("inputs"), dict) else named, path.parent)
        )
    layers.append((_arguments(options.values), Path()))
    inputs: Data = {}
    warnings = []
    for given, folder in layers:
        checked, assumed = read_inputs(method, given, pint_number, folder)
        cleared = {known_name(k, method.declared_inputs, "") for k in given if is_blank(given[k])}
        dropped = cleared | method.rivals(checked)
        inputs = {name: value for name, value in inputs.items() if name not in dropped} | checked
        warnings += assumed
    return inputs, warnings


def _arguments(values: Sequence[str]) -> Data:
    given: Data = {}
    for argument in values:
        name, equals, value = argument.partition("=")
        if not equals:
            raise InputError(
                f'{argument!r} is not NAME=VALUE. Put a value with spaces in quotes: size="40 mm".'
            )
        if name in given:
            raise InputError(f"{name} is given twice. Keep one.")
        given[name] = value
    return given


def _lines(method: Method, data: Data) -> Iterator[str]:
    yield method.title
    marks = {True: "PASS  ", False: "FAIL  ", None: ""}
    yield from (f"  {marks[v['passed']]}{v['subject']}: {v['text']}" for v in data["verdicts"])
    yield ""
    shown = method_text.shown_results(method, data)
    names = method_text.result_order(method, data)
    yield from _columns([(name, row[1]) for name, row in zip(names, shown, strict=True)])
    for name, value in data["results"].items():
        if table := method_text.as_table(value, data["units"], _MOST_ROWS):
            yield f"\n{name}" + " (--json gives all rows)" * (len(value) > _MOST_ROWS)
            yield from _columns([table.header, *table.rows])


def _list(as_json: bool) -> int:
    lines: list[str] = []
    results: Data = {}
    for family, methods in catalogue.by_family().items():
        lines += [family, *(f"  {method.id:28}{method.title}" for method in methods)]
        results |= {method.id: {"family": family, "title": method.title} for method in methods}
    if catalogue.WITHOUT_CALCULATION:
        lines += ["no calculation", *map(_wrapped, catalogue.WITHOUT_CALCULATION)]
    show(as_json, lines, results, {})
    return DONE


def _help(method: Method) -> Iterator[str]:
    origin = method.provenance
    yield f"usage: mash calc {method.id} [NAME=VALUE ...] [--input FILE] [--example] [--json]\n"
    yield fill(f"{method.title}. {method.purpose} {method.caveat}", _WIDTH)
    yield "\nInputs (unit, default):"
    yield from _columns(list(method_text.input_rows(method)))
    yield from (_wrapped(rule.text) for rule in method.rules)
    yield "\nResults:"
    yield from _columns(list(method_text.result_rows(method)))
    yield "\n" + fill(f"Source: {origin.source}. Fidelity: {origin.fidelity}.", _WIDTH)
    for title, lines in origin.sections().items():
        yield from (f"{title}:", *map(_wrapped, lines))


def _columns(rows: Sequence[Sequence[str]]) -> Iterable[str]:
    """The last column wraps."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for *first, last in rows:
        start = "  " + "".join(cell.ljust(w + 2) for cell, w in zip(first, widths, strict=False))
        width = max(_WIDTH, len(start) + 40)
        yield fill(last, width, initial_indent=start, subsequent_indent=" " * len(start)) or start


def _wrapped(text: str) -> str:
    return fill(text, _WIDTH, initial_indent="  ", subsequent_indent="    ")
