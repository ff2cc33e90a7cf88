"""A library method's chapter."""

from __future__ import annotations

from collections.abc import Iterator

from ...jobs.calculation import CalculationResult, answer, spoken, value_text
from ...jobs.record import Data
from ...methods import catalogue
from ...methods.frame import Method
from ..blocks import Bullets, Picture, Section, Table
from ..method_plots import plot_image
from ..method_text import as_table, shown_results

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
    tables = [t for k, v in data["results"].items() for t in _tables(k, v, data["units"])]
    lead = f"{method.title}. {method.purpose}" if method else _UNKNOWN.format(data["method"])
    yield Section("Results", [lead, results, *tables])
    if plots:
        yield Section("Plots", [Picture(plot_image(plot), plot["title"]) for plot in plots])
    if not method:
        return
    yield Section("Inputs", list(_inputs(method, data)))
    origin = method.provenance
    content: list[Bullets | str] = [f"{origin.source}. Fidelity: {origin.fidelity}."]
    for title, lines in origin.sections().items():
        content += [f"{title}:", Bullets(lines)]
    yield Section("Method", content)


def _inputs(method: Method, data: Data) -> Iterator[Table | str]:
    rows, tables = [], []
    for name, declared in method.declared_inputs.items():
        if (value := data["inputs"].get(name, declared.plain_default)) is None:
            continue
        note = " (from the model)" * (name in data.get("taken", ()))
        note += " (default)" * (value == declared.plain_default)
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
    return [f"{spoken(name)}{cut}:", table]
