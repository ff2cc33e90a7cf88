"""The library's reference pages: `python -m freecad_mash.reports.method_pages FOLDER [ID]...`"""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from textwrap import fill

from ..methods import catalogue
from ..methods.frame import Method
from .method_text import input_rows, result_rows


def index() -> str:
    lines = [
        "# The method library",
        "",
        "[Calculations](../calculations.md) says how to run a method. `make docs` writes these "
        "pages from\nthe methods' declarations.",
    ]
    for family, methods in catalogue.by_family().items():
        rows = [(f"[{m.id}]({m.id}.md)", _plain(m.title), m.provenance.fidelity) for m in methods]
        lines += ["", f"## {family.capitalize()}", "", *_table(("id", "method", "fidelity"), rows)]
    if catalogue.WITHOUT_CALCULATION:
        lines += ["", "## Articles without a calculation", ""]
        lines += map(_bullet, catalogue.WITHOUT_CALCULATION)
    return "\n".join(lines) + "\n"


def page(method: Method) -> str:
    return "\n\n".join(_blocks(method)) + "\n"


def _blocks(method: Method) -> Iterator[str]:
    origin = method.provenance
    yield f"# {method.title}"
    yield _paragraph(f"{method.purpose} {method.caveat}")
    yield f"```sh\nmash calc {method.id} --example\n```"
    yield "## Inputs"
    yield _named(("name", "unit", "default", "meaning"), input_rows(method))
    if method.rules:
        yield "\n".join(_bullet(rule.text) for rule in method.rules)
    yield "## Results"
    yield _named(("name", "unit", "meaning"), result_rows(method))
    if method.on_model:
        yield from ("## On the model", _paragraph(method.on_model.help))
    yield from ("## Source", _paragraph(f"{origin.source}. Fidelity: {origin.fidelity}."))
    for title, lines in origin.sections().items():
        yield from (f"**{title}**", "\n".join(map(_bullet, lines)))


def example_file(method: Method) -> str:
    """The example as JSON for `--input`, an input a line."""
    lines = []
    for name, value in method.example.items():
        unit = method.declared_inputs[name].unit
        if unit and not isinstance(value, str):
            value = (
                f"{value} {unit}"
                if isinstance(value, int | float)
                else {"value": value, "unit": unit}
            )
        text = json.dumps(value, ensure_ascii=False)
        if method.declared_inputs[name].kind == "table":
            rows = ",\n".join(f"    {json.dumps(row, ensure_ascii=False)}" for row in value)
            text = f"[\n{rows}\n  ]"
        lines.append(f'  "{name}": {text}')
    return "{\n" + ",\n".join(lines) + "\n}"


def _named(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(_table(header, [(f"`{name}`", *map(_plain, rest)) for name, *rest in rows]))


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> list[str]:
    lines = [f"| {' | '.join(row)} |" for row in (header, *rows)]
    return [lines[0], "|---" * len(header) + "|", *lines[1:]]


def _plain(text: str) -> str:
    return re.sub(r"([|*<])", r"\\\1", text)


def _paragraph(text: str, first: str = "", later: str = "") -> str:
    return fill(
        _plain(text).strip(),
        100,
        initial_indent=first,
        subsequent_indent=later,
        break_on_hyphens=False,
    )


def _bullet(text: str) -> str:
    return _paragraph(text, "- ", "  ")


def main(folder: str, *names: str) -> None:
    """Writes the pages of the named methods, or else all pages and the index."""
    Path(folder).mkdir(parents=True, exist_ok=True)
    for method in map(catalogue.find, names or catalogue.families()):
        Path(folder, f"{method.id}.md").write_text(page(method), encoding="utf-8")
    if not names:
        Path(folder, "README.md").write_text(index(), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
