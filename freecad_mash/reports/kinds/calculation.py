"""A library method's chapter."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...jobs.calculation import CalculationResult, answer, spoken, value_text
from ...jobs.record import Data
from ...methods import catalogue
from ...methods.frame import Method
from ..blocks import Bullets, Picture, Section, Table
from ..method_plots import plot_image
from ..method_text import as_table, shown_results
from ..pictures.drawing import drawing_picture

OUTCOME = CalculationResult

_MOST_ROWS = 200
_UNKNOWN = (
    "This version of Mash lacks the method {}, so its inputs and source are left out, and values "
    "that are only the article's are not marked. Update Mash."
)


def sections(data: Data) -> Iterator[Section]:
    method = catalogue.find(data["method"]) if data["method"] in catalogue.families() else None
    plots = data.get("plots")
    if method and plots is None:
        plots = answer(method, "", data["inputs"], True, lambda stage: None).data["plots"]
    results = Table(("Result", "Value", "Meaning"), list(shown_results(method, data)), 3)
    tables = [t for k, v in data["results"].items() for t in _tables(k, v, _units(method, data, k))]
    lead = f"{method.title}. {method.purpose}" if method else _UNKNOWN.format(data["method"])
    if "drawing" in data and (picture := drawing_picture(data["drawing"], data.get("outline", ()))):
        yield Section("Model", [picture])
    yield Section("Results", [lead, results, *tables])
    if plots:
        yield Section("Plots", [Picture(plot_image(plot), plot["title"]) for plot in plots])
    if not method:
        return
    yield Section("Inputs", list(_inputs(method, data)))
    origin = method.provenance
    content: list[Bullets | str] = [f"{origin.source}. Fidelity: {origin.fidelity}.", method.caveat]
    for title, lines in origin.sections().items():
        content += [f"{title}:", Bullets(lines)]
    yield Section("Assumptions and method sources", content)


def _units(method: Method | None, data: Data, name: str) -> dict[str, str]:
    """Of a result's columns. The record has one unit a name, which two tables may share."""
    declared = method.declared_results.get(name) if method else None
    if declared and declared.row:
        return {key: column.unit for key, column in declared.row.declared().items()}
    return data["units"]


def _inputs(method: Method, data: Data) -> Iterator[Table | str]:
    rows, tables = [], []
    for name, declared in method.declared_inputs.items():
        if (value := data["inputs"].get(name, declared.plain_default)) is None:
            continue
        default = " (default)" * (value == declared.plain_default)
        note = " (from the model)" if name in data.get("taken", ()) else default
        text = value_text(value, declared.unit, most=40, digits=8)
        rows.append((spoken(name), text + note, declared.help))
        if declared.kind == "table":
            tables += _tables(name, value, {k: c.unit for k, c in declared.row.declared().items()})
    yield Table(("Input", "Value", "Meaning"), rows, 3)
    yield from tables


def _tables(name: str, value: object, units: dict[str, str]) -> list[Table | str]:
    if not (isinstance(value, list) and (table := as_table(value, units, _MOST_ROWS))):
        return []
    cut = f", the first {_MOST_ROWS} of {len(value)} rows" * (len(value) > _MOST_ROWS)
    return [f"{spoken(name)}{cut}:", replace(table, header=list(map(_heading, table.header)))]


def _heading(name: str) -> str:
    """In words; a symbol such as d or dx keeps its case."""
    return spoken(name) if len(name.partition(",")[0]) > 2 else name
