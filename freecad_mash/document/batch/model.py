"""`mash run MODEL.FCStd`: opens a document, solves all that is in it, and writes the results."""

from __future__ import annotations

import zipfile
from collections import Counter
from pathlib import Path
from typing import Any

import FreeCAD

from ...errors import InputError, MashError
from ...files import writing
from ...jobs.outcome import Outcome, write_report
from ...jobs.record import Data
from ...jobs.studies.result import StudyResult
from ..base import features
from ..solvable import Solvable
from .copies import save_copy
from .settings import apply_setting


def run(model: str, settings: list[str], out: str) -> Data:
    """Nothing is written unless everything is solved."""
    doc = _open(Path(model).resolve())
    solvables = _solvables(doc)
    warnings = _change(doc, settings)
    copy = _copy_path(Path(out), Path(model).stem)
    _require_writable(copy)
    outcomes = [_solve(solvable) for solvable in solvables]
    files = _write(doc, copy, solvables, outcomes)

    labels = Counter(solvable.object.Label for solvable in solvables)
    names = [s.object.Label if labels[s.object.Label] == 1 else s.object.Name for s in solvables]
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


def _open(path: Path) -> Any:
    try:
        with zipfile.ZipFile(path) as archive:  # FreeCAD would open what it can of a damaged file
            if "Document.xml" in archive.namelist() and archive.testzip() is None:
                return FreeCAD.openDocument(str(path))
        reason = "its contents are damaged"
    except Exception as error:
        reason = str(error)
    raise InputError(f"FreeCAD cannot open {path} ({reason}). Give a document saved by FreeCAD.")


def _solvables(doc: Any) -> list[Any]:
    for obj in doc.Objects:
        ours = "FormatVersion" in obj.PropertiesList
        if ours and obj.getGroupOfProperty("FormatVersion") == "Mash" and not features([obj]):
            raise InputError(
                f"{obj.Label} could not be restored: it was made by a newer Mash, or saved by a "
                "FreeCAD without Mash. Update Mash, or make the object again."
            )
    if solvables := features(doc.Objects, Solvable):
        return solvables
    raise InputError(
        f"{Path(doc.FileName).name} has nothing to solve. Add a study, chain or calculation, "
        "in the Mash workbench or with a macro."
    )


def _change(doc: Any, settings: list[str]) -> list[str]:
    """Applies the settings, which must break nothing; returns what was broken before."""
    doc.recompute()
    before = _failures(doc)
    for setting in settings:
        apply_setting(doc, setting)
    doc.recompute()
    if broken := [text for name, text in _failures(doc).items() if name not in before]:
        raise InputError(f"After --set, {broken[0]}. Choose values that the model can take.")
    return [f"{text}." for text in _failures(doc).values()]


def _failures(doc: Any) -> dict[str, str]:
    return {
        obj.Name: f"{obj.Label} fails to recompute: {' '.join(obj.getStatusString().split())}"
        for obj in doc.Objects
        if "Invalid" in obj.State and not features([obj])  # those speak when they are solved
    }


def _copy_path(out: Path, stem: str) -> Path:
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


def _solve(solvable: Any) -> Outcome:
    try:
        return solvable.solve(**solvable._arguments())
    except MashError as error:
        label = solvable.object.Label
        raise error if label in str(error) else type(error)(f"{label}: {error}") from None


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
