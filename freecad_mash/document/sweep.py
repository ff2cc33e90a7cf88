"""`mash.sweep`: solves variants of a document, and labels it with what they show."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import FreeCAD

from ..errors import InputError, MashError
from ..files import writing
from ..jobs import worker
from ..jobs.outcome import Note
from ..jobs.record import Data, Record, same_data
from ..jobs.sweeps.finished import FOLDER
from ..jobs.sweeps.result import SweepResult
from .annotations import OUT_OF_DATE, add_label, labels, mark_out_of_date
from .base import HIDDEN, features, require_document, transaction
from .batch.copies import save_copy
from .batch.settings import inspect_target
from .solvable import Solvable

_MARK = "MashSweep"  # on the label: the inputs of the solvable objects as they were, as JSON


def sweep(
    model: Any,
    values: Mapping[str, Any] | None = None,
    out: Any = "out",
    *,
    table: Any = None,
    workers: int | None = None,
    scheduler: str | None = None,
    plots: Sequence[str] = (),
    minimise: str | None = None,
    maximise: str | None = None,
) -> SweepResult:
    """Solves every combination of `values`, such as {"Box.Length": [100, "15 cm"]}.

    `model` is an open document, which is taken as it is now and only gains a label, or the path
    of one, or a list of paths. The files go to the folder `out`. See docs/sweeps.md.
    """
    if not isinstance(values, Mapping | None):
        raise InputError(f'The values are {values!r}. Give them like {{"Box.Length": [100, 150]}}.')
    if minimise and maximise:
        raise InputError("The sweep has two goals. Give minimise or maximise.")
    request: Data = {
        "sets": [(str(target), _texts(own)) for target, own in (values or {}).items()],
        "table": None if table is None else worker.target(table),
        "out": worker.target(out),
        "workers": workers if isinstance(workers, int | None) else repr(workers),
        "scheduler": scheduler and str(scheduler),
        "plots": [plots] if isinstance(plots, str) else list(map(str, plots)),
        "goal": [str(minimise or maximise), bool(maximise)] if minimise or maximise else None,
        "freecad": os.path.join(FreeCAD.getHomePath(), "bin"),
    }
    if isinstance(model, str | os.PathLike | list | tuple):
        paths = model if isinstance(model, list | tuple) else [model]
        if not (models := [os.path.realpath(worker.target(path)) for path in paths]):
            raise InputError("The list of files is empty. Name a document.")
        return _run(request | {"name": "Sweep", "models": models, "copy": True})
    require_document(model)
    models = [_snapshot(model, Path(request["out"], FOLDER))]
    result = _run(request | {"name": f"Sweep of {model.Label}", "models": models, "copy": False})
    if linked := [doc.Label for doc in model.getDependentDocuments() if doc is not model]:
        result._data["warnings"].append(f"{', '.join(linked)}: taken as last saved.")
    label_model(model, result._notes()[0].lines, result._data["inputs"])
    return result


def _run(request: Data) -> SweepResult:
    return SweepResult(worker.run(Record("sweep", request)))


def _texts(values: Any) -> str | list[str]:
    if isinstance(values, str):
        return values
    return list(map(_text, values if isinstance(values, Iterable) else [values]))


def _text(value: Any) -> str:
    if isinstance(value, Iterable | FreeCAD.Vector) and not isinstance(value, str):
        return f"({', '.join(map(_text, value))})"
    return str(value).strip()


def _snapshot(doc: Any, folder: Path) -> str:
    doc.recompute()
    path = folder / (re.sub(r"\W", "_", doc.Name) + "-as-swept.FCStd")
    if doc.FileName and path.exists() and path.resolve() == Path(doc.FileName).resolve():
        raise InputError(f"The sweep would replace {path}. Choose another folder.")
    with writing(path) as scratch:
        if os.path.isfile(doc.FileName):
            save_copy(doc, scratch, folder)
        else:
            doc.saveCopy(str(scratch))
    return str(path)


def label_model(doc: Any, lines: Sequence[str], targets: Sequence[str]) -> None:
    """Replaces the last sweep's label, as one undo step."""
    doc.recompute()
    note, inputs = Note(_place(doc, targets), lines), json.dumps(_inputs(doc))
    with transaction(doc, "Sweep"):
        for old in _labels(doc):
            doc.removeObject(old.Name)
        label = add_label(doc, note)
        label.addProperty("App::PropertyString", _MARK, "Mash", "What was swept", HIDDEN)
        setattr(label, _MARK, inputs)


def _labels(doc: Any) -> list[Any]:
    return [o for o in labels(doc.findObjects("App::AnnotationLabel")) if hasattr(o, _MARK)]


def _place(doc: Any, targets: Sequence[str]) -> list[float]:
    """A top corner of the first solid that was varied, or else of any."""
    varied = []
    for target in targets:
        with suppress(InputError):
            varied.append(inspect_target(doc, target)[0])
    for obj in (*varied, *doc.Objects):
        if obj.isDerivedFrom("Part::Feature") and obj.Shape.Solids and obj.Shape.Vertexes:
            outer = obj.getGlobalPlacement().multiply(obj.Placement.inverse())
            corners = (outer.multVec(vertex.Point) for vertex in obj.Shape.Vertexes)
            return list(max(corners, key=lambda corner: (round(corner.z, 6), corner.y)))
    return [0, 0, 0]


def _inputs(doc: Any) -> Data:
    found: Data = {}
    for solvable in features(doc.Objects, Solvable):
        with suppress(MashError, AttributeError):  # broken, or not restored yet
            found[solvable.object.Name] = solvable._inputs()
    return found


class _StatusKeeper:
    def slotRecomputedDocument(self, doc: Any, *_: object) -> None:
        for label in [] if doc.Restoring else _labels(doc):
            stale = not same_data(_inputs(doc), json.loads(getattr(label, _MARK) or "null"))
            if stale != (OUT_OF_DATE in label.LabelText):
                mark_out_of_date(label, stale)

    slotUndoDocument = slotRedoDocument = slotRecomputedDocument


FreeCAD.addDocumentObserver(_StatusKeeper())
