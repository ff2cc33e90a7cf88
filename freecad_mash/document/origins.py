"""What the open documents know of a result: where it is kept, and whether it is current."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import FreeCAD
import numpy as np

from ..errors import InputError, MashError
from ..jobs.outcome import Outcome
from ..jobs.record import Data
from .base import features
from .outlines import outline
from .solvable import Solvable
from .studies.job import _gmsh_hint
from .studies.production import ProductionRun


def results_of(doc: Any) -> list[Outcome]:
    """Every stored result of a document, current or not, in the order of their making."""
    doc.recompute()
    results = [result for each in features(doc.Objects, Solvable) if (result := each.result)]
    if not results:
        raise InputError(f"{doc.Label} has no results to report. Solve something in it first.")
    return results


def programs() -> Data:
    """FreeCAD's version, and where it keeps gmsh."""
    return {"freecad": ".".join(FreeCAD.Version()[:3]), "gmsh_hint": _gmsh_hint()}


def origin_of(result: Outcome) -> Data:
    """Its `document`, `file` and `state`; empty if no open document knows it.

    The state is "current", "changed" where an input has, or "replaced" by a later solve.
    """
    objects = (obj for doc in FreeCAD.listDocuments().values() for obj in doc.Objects)
    alike = [each for each in features(objects, Solvable) if each._outcome is type(result)]
    for solvable in sorted(alike, key=lambda each: not _holds(each, result, itself=True)):
        if _holds(solvable, result):
            changed = solvable.out_of_date  # recomputes, which may work a calculation out again
            if not _holds(solvable, result):
                return _place(solvable, "replaced")
            if changed:
                return _place(solvable, "changed")
            return _place(solvable, "current") | _model(solvable)
    from_a_model = result._record.kind not in ("chain", "calculation") or "drawing" in result._data
    namesakes = [s for s in alike if from_a_model and s.object.Label == result.name and s._stored()]
    return _place(namesakes[0], "replaced") if len(namesakes) == 1 else {}


def _place(solvable: Solvable, state: str) -> Data:
    return {"document": solvable._doc.Label, "file": solvable._doc.FileName, "state": state}


def _model(solvable: Solvable) -> Data:
    """A production run keeps no geometry, so a current one takes its fit's from the model."""
    if not isinstance(solvable, ProductionRun):
        return {}
    fit = solvable._fit()[0]
    parts = outline(element.instance for side in "ab" for element in fit._elements(side))
    described = fit._describe()
    return {"model": {"outline": parts} | {key: described[key] for key in ("origin", "axis")}}


def _holds(solvable: Solvable, result: Outcome, itself: bool = False) -> bool:
    with suppress(MashError):  # a damaged result is not this one
        if stored := solvable._stored():
            kept = stored._record().data
            return kept is result._data or (not itself and _same(kept, result._data))
    return False


def _same(a: Any, b: Any) -> bool:
    """Whether two records' data are equal, though only one has been through a file."""
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        return np.asarray(a).tobytes() == np.asarray(b).tobytes()
    if isinstance(a, dict) and isinstance(b, dict):
        return len(a) == len(b) and all(map(_same, a.values(), b.values()))
    if isinstance(a, list | tuple) and isinstance(b, list | tuple):
        return len(a) == len(b) and all(map(_same, a, b))
    return bool(a == b or (a != a and b != b))
