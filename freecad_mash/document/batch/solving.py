"""Opens a document, changes it, and solves its objects in the order in which they need it."""

from __future__ import annotations

import zipfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import FreeCAD

from ...errors import InputError, MashError, SolveError
from ...jobs.outcome import Outcome
from ..base import features
from ..solvable import Solvable
from .settings import apply_setting


def open_model(path: Path) -> Any:
    try:
        with zipfile.ZipFile(path) as archive:  # FreeCAD would open what it can of a damaged file
            if "Document.xml" in archive.namelist() and archive.testzip() is None:
                return FreeCAD.openDocument(str(path))
        reason = "its contents are damaged"
    except Exception as error:
        reason = str(error)
    raise InputError(f"FreeCAD cannot open {path} ({reason}). Give a document saved by FreeCAD.")


def solvables_of(doc: Any) -> list[Any]:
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


def change(doc: Any, settings: list[str], prefix: str = "--set ") -> list[str]:
    """Applies the settings, which must break nothing; returns what was broken before."""
    doc.recompute()
    before = _failures(doc)
    for setting in settings:
        apply_setting(doc, setting, prefix)
    doc.recompute()
    if broken := [text for name, text in _failures(doc).items() if name not in before]:
        cause = "After --set" if prefix else "With these values"
        raise InputError(f"{cause}, {broken[0]}. Choose values that the model can take.")
    return [f"{text}." for text in _failures(doc).values()]


def _failures(doc: Any) -> dict[str, str]:
    return {
        obj.Name: f"{obj.Label} fails to recompute: {' '.join(obj.getStatusString().split())}"
        for obj in doc.Objects
        if "Invalid" in obj.State and not features([obj])  # those speak when they are solved
    }


def names_of(solvables: list[Any]) -> list[str]:
    """Labels, where they are unique."""
    labels = Counter(solvable.object.Label for solvable in solvables)
    return [s.object.Label if labels[s.object.Label] == 1 else s.object.Name for s in solvables]


def solve_each(solvables: list[Any]) -> Iterator[tuple[Any, Outcome | MashError]]:
    """Each object with its result or its error. One that a later solve outdates comes again."""
    failed: list[Any] = []
    ordered = _readers_last(solvables)
    for again in (False, True):
        for solvable in ordered:
            obj = solvable.object
            if obj in failed or (again and not solvable.out_of_date):
                continue
            try:
                if source := next((o for o in failed if o in obj.OutListRecursive), None):
                    raise SolveError(f"{obj.Label} needs {source.Label}, which failed.")
                yield solvable, _solve(solvable)
            except MashError as error:
                failed.append(obj)
                yield solvable, error


def _readers_last(solvables: list[Any]) -> list[Any]:
    """What links to another object has more such objects behind it than that one has."""
    objects = [solvable.object for solvable in solvables]
    return sorted(
        solvables, key=lambda s: sum(o in objects for o in set(s.object.OutListRecursive))
    )


def _solve(solvable: Any) -> Outcome:
    try:
        return solvable.solve(**solvable._arguments())
    except MashError as error:
        label = solvable.object.Label
        raise error if label in str(error) else type(error)(f"{label}: {error}") from None
