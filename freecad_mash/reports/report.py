"""The job that writes the HTML report on one or several results."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

from mesh.errors import MesherMissing
from mesh.gmsh import find_gmsh

from .. import __version__
from ..errors import InputError
from ..files import writing
from ..jobs.record import Data, Record
from ..jobs.worker import Progress
from . import kinds
from .blocks import Chapter
from .page import page

_CURE = "Its verdicts and figures are not those of the present model. Solve and report again."
_STALE = {
    "changed": "{} is out of date: the model or its inputs have changed since it was solved. "
    + _CURE,
    "replaced": "{} is out of date: the document holds a later result. Its verdicts and figures "
    "may not be those of the present model.",
}


def run(data: Data, progress: Progress) -> Record:
    """`data` has `results`, `path`, `title` and, from FreeCAD, `programs`.

    A result has its record's `kind` and `data`, and may have an `origin`; see `document.origins`.
    """
    path = Path(data["path"])
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(
            f"Cannot write the report to {path.name}: a report is HTML. End the name with .html; "
            "a browser prints it to PDF."
        )
    if not data["results"]:
        raise InputError(
            "There is nothing to report. Solve a study, a concentrated contact or a chain first."
        )
    with writing(path) as scratch:
        chapters = [_chapter(result, progress) for result in data["results"]]
        text = page(data["title"], chapters, list(_facts(data)))
        scratch.write_text(text, encoding="utf-8", errors="replace")
    return Record("report", {"path": str(path)})


def _facts(data: Data) -> Iterator[tuple[str, str]]:
    """What the report is on, and what wrote it."""
    origins = [result.get("origin", {}) for result in data["results"]]
    for name, file in dict.fromkeys((o["document"], o["file"]) for o in origins if o):
        yield from (("Document", name), ("File", file or "not saved"))
    states = [origin.get("state") for origin in origins]
    if any(states):
        counts = {
            "current": states.count("current"),
            "out of date": sum(state in _STALE for state in states),
            "not checked against a model": states.count(None),
        }
        yield "Results", ", ".join(f"{count} {words}" for words, count in counts.items() if count)
    programs, known = [f"Mash {__version__}"], data.get("programs", {})
    if "freecad" in known:
        programs.append(f"FreeCAD {known['freecad']}")
    if any(map(_is_meshed, data["results"])):
        with suppress(MesherMissing):
            programs.append(f"gmsh {find_gmsh(known.get('gmsh_hint')).version}")
    yield "Written", f"{date.today().isoformat()}, with {', '.join(programs)}"


def _is_meshed(result: Data) -> bool:
    return result["kind"] in ("study", "production_run", "sweep") or "studies" in result["data"]


def _chapter(result: Data, progress: Progress) -> Chapter:
    origin = result.get("origin", {})
    record = Record(result["kind"], result["data"] | origin.get("model", {}))
    name = record.data["name"]
    if record.kind not in {module.name for module in iter_modules(kinds.__path__)}:
        raise InputError(f"This Mash cannot report on {name}, a {record.kind}. Update Mash.")
    progress(f"Reporting on {name}")
    kind = import_module(f"{kinds.__name__}.{record.kind}")
    outcome = kind.OUTCOME(record)
    noun = record.kind.replace("_", " ")
    return Chapter(
        name if noun in name.lower() else f"{noun.capitalize()}: {name}",
        outcome.verdicts(),
        outcome.summary()["warnings"],
        list(kind.sections(record.data)),
        _STALE.get(origin.get("state"), "").format(name),
    )
