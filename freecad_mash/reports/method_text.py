"""A method's declaration and results in words, for its help, page, panel and report."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ..jobs.calculation import spoken, value_text
from ..jobs.record import Data
from ..methods.frame import Method
from ..methods.frame.fields import MAX_ROWS, MAX_VALUES, Input
from ..wording import quantity, unit_text
from .blocks import Table

PRINTED = "as the article has it; not the answer"


def input_rows(method: Method) -> Iterator[tuple[str, str, str, str]]:
    """Name, unit, default and meaning. A table's columns follow it as `table.column`."""
    for name, declared in method.declared_inputs.items():
        yield _input_row(name, declared)
        if declared.kind == "table":
            yield from (_input_row(f"{name}.{k}", c) for k, c in declared.row.declared().items())


def result_rows(method: Method) -> Iterator[tuple[str, str, str]]:
    """Name, unit and meaning."""
    for name, declared in method.declared_results.items():
        yield name, unit_text(declared.unit), declared.help + f" ({PRINTED})" * declared.printed
        for key, column in (declared.row.declared() if declared.row else {}).items():
            yield f"{name}.{key}", unit_text(column.unit), column.help


def meaning(declared: Input) -> str:
    """The help, with what is allowed."""
    allowed = [declared.range_text, " or ".join(declared.choices)]
    if declared.kind in ("array", "table"):
        least, most = declared.length
        noun = "values" if declared.kind == "array" else "rows"
        size = f"{least} to {most}" if most not in (MAX_VALUES, MAX_ROWS) else f"{least} or more"
        allowed.insert(0, f"{least if least == most else size} {noun}")
    if usual := declared.limits.get("usual"):
        allowed.append(f"usually {usual[0]:g} to {quantity(usual[1], declared.unit)}")
    listed = "; ".join(filter(None, allowed))
    return declared.help + f" ({listed})" * bool(listed)


def result_order(method: Method | None, data: Data) -> list[str]:
    """As declared, but with the article's own figures last."""
    declared = method.declared_results if method else {}
    return sorted(data["results"], key=lambda name: name in declared and declared[name].printed)


def shown_results(method: Method | None, data: Data) -> Iterator[tuple[str, str, str]]:
    """Each result's name in words, its value and its meaning."""
    declared = method.declared_results if method else {}
    for name in result_order(method, data):
        printed = name in declared and declared[name].printed
        unit = data["units"].get(name, "")
        digits = 7 if unit == "mm" else 5  # limits of size differ in micrometres
        text = value_text(data["results"][name], unit, digits=digits)
        tip = declared[name].help if name in declared else ""
        yield spoken(name), text + f" ({PRINTED})" * printed, tip


def as_table(rows: Any, units: dict[str, str], most: int) -> Table | None:
    """The first rows of a table or a 2-D array; None for any other value."""
    if not (isinstance(rows, list) and rows and isinstance(rows[0], dict | list)):
        return None
    rows = [r if isinstance(r, dict) else dict(enumerate(r, 1)) for r in rows[:most]]
    names = list(dict.fromkeys(name for row in rows for name in row))
    header = [
        f"{name}, {unit_text(units[name])}" if units.get(name) else str(name) for name in names
    ]
    cells = [[value_text(row.get(name, ""), "", digits=6) for name in names] for row in rows]
    words = (isinstance(rows[0].get(name, ""), str) for name in names)
    return Table(header, cells, next((i for i, text in enumerate(words) if not text), len(names)))


def _input_row(name: str, declared: Input) -> tuple[str, str, str, str]:
    default = declared.default
    if declared.required or default is None:
        shown = "required" if declared.required else "optional"
    else:
        shown = value_text(declared.plain_default, "", digits=8)
    return name, unit_text(declared.unit), shown, meaning(declared)
