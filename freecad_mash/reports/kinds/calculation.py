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


def sections(data: Data) -> Iterator[Section]:
    method = catalogue.find(data["method"])
    plots = data.get("plots")
    if plots is None:
        plots = answer(method, "", data["inputs"], True, lambda stage: None).data["plots"]
    results = Table(("Result", "Value", "Meaning"), list(shown_results(method, data)), 3)
    tables = [t for k, v in data["results"].items() for t in _tables(k, v, data["units"])]
    yield Section("Results", [f"{method.title}. {method.purpose}", results, *tables])
    if plots:
        yield Section("Plots", [Picture(plot_image(plot), plot["title"]) for plot in plots])
    yield Section("Inputs", list(_inputs(method, data)))
    origin = method.provenance
    content: list[Bullets | str] = [f"{origin.source}. Fidelity: {origin.fidelity}."]
    for title, lines in origin.sections().items():
        content += [f"{title}:", Bullets(lines)]
    yield Section("Method", content)


def _inputs(method: Method, data: Data) -> Iterator[Table | str]:
    rows, tables = [], []
    for name, declared in method.declared_inputs.items():
        value = data["inputs"].get(name, declared.default)
        if value is None or value is ...:
            continue
        value = list(value) if isinstance(value, tuple) else value
        note = " (from the model)" * (name in data.get("taken", ()))
        note += " (default)" * (value == declared.default)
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
