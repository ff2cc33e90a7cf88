"""`mash run MODEL.FCStd`: opens a document, solves all that is in it, and writes the results."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import FreeCAD

from ...errors import MashError
from ...files import writing
from ...jobs.outcome import Outcome, write_report
from ...jobs.record import Data
from ...jobs.studies.result import StudyResult
from .copies import save_copy
from .solving import change, names_of, open_model, solvables_of, solve_each


def run(model: str, settings: list[str], out: str) -> Data:
    """Nothing is written unless everything is solved."""
    doc = open_model(Path(model).resolve())
    solvables = solvables_of(doc)
    warnings = change(doc, settings)
    copy = copy_path(Path(out), Path(model).stem)
    _require_writable(copy)
    solved = {}
    for solvable, outcome in solve_each(solvables):
        if isinstance(outcome, MashError):
            raise outcome
        solved[solvable] = outcome
    outcomes = [solved[solvable] for solvable in solvables]
    files = _write(doc, copy, solvables, outcomes)

    names = names_of(solvables)
    results = {name: outcome.summary() for name, outcome in zip(names, outcomes, strict=True)}
    warnings += [f"{name}: {text}" for name in names for text in results[name]["warnings"]]
    return {
        "results": results,
        "units": {key: unit for outcome in outcomes for key, unit in outcome.units().items()},
        "warnings": warnings,
        "verdicts": [line for outcome in outcomes for line in _verdict_lines(outcome)],
        "passed": all(v.passed in (True, None) for o in outcomes for v in o.verdicts()),
        "files": [str(path) for path in files],
    }


def copy_path(out: Path, stem: str) -> Path:
    """Named as the input, unless that would replace the input or a document that it links to."""
    inputs = [Path(doc.FileName) for doc in FreeCAD.listDocuments().values() if doc.FileName]
    path = out / f"{stem}.FCStd"
    while path.exists() and any(map(path.samefile, inputs)):
        path = path.with_stem(f"{path.stem}-solved")
    return path


def _require_writable(path: Path) -> None:
    """Finds out before a long solve instead of after it."""
    with writing(path):
        pass


def _write(doc: Any, copy: Path, solvables: list[Any], outcomes: list[Outcome]) -> list[Path]:
    """All the files are moved into place together, so that they are always of one run."""
    with writing(copy) as scratch:
        files = [scratch, scratch.with_suffix(".html")]
        save_copy(doc, scratch, copy.parent)
        write_report(outcomes, files[1], doc.Label)
        for solvable, outcome in zip(solvables, outcomes, strict=True):
            if isinstance(outcome, StudyResult):
                files.append(scratch.with_name(f"{copy.stem}-{solvable.object.Name}.vtu"))
                outcome.export(files[-1])
    return [copy.with_name(path.name) for path in files]


def _verdict_lines(outcome: Outcome) -> list[str]:
    marks = {True: "PASS", False: "FAIL", None: ""}
    lines = [f"  {marks[v.passed]:6}{v.subject}: {v.text}" for v in outcome.verdicts()]
    return [outcome.name, *lines]
