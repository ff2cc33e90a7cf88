"""Recomputes and solves a sweep's variants, on requests from `jobs.sweeps.host`.

Every object is solved by its own `solve`, so a new kind needs nothing here. The jobs that it
would give to a worker go to the sweep's pool instead.
"""

from __future__ import annotations

import json
import os
import queue
import tempfile
import threading
from pathlib import Path
from typing import Any, TextIO

import FreeCAD

from ...errors import MashError, SolveError
from ...files import writing
from ...jobs import worker
from ...jobs.outcome import Outcome
from ...jobs.record import Data, Record
from ...jobs.sweeps.columns import columns_of
from ...jobs.sweeps.finished import digest
from ...jobs.sweeps.host import MARK, error_message, raise_error_in
from ...jobs.sweeps.running import unsolved
from ...status import explain
from ..base import features
from ..quantities import to_number
from ..sweep import label_model
from .copies import save_copy
from .model import copy_path
from .settings import inspect_target
from .solving import change, names_of, open_model, solvables_of, solve_each

_NAMING_FILES = ("App::PropertyFile", "App::PropertyPath", "App::PropertyString")


def serve(replies: TextIO) -> None:
    """Answers requests until standard input closes."""
    requests: queue.SimpleQueue[Data] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()

    def send(message: Data) -> None:
        replies.write(f"\n{MARK}{json.dumps(message, default=lambda value: value.item())}\n")

    def delegate(job: Record) -> Record:
        with tempfile.TemporaryDirectory(prefix="mash-") as folder:
            job.save(path := Path(folder, worker.JOB))
            send({"job": str(path)})
            raise_error_in(requests.get())
            return Record.load(path)

    tasks: Data = {"units": _units, "number": _number, "solve": _solve, "label": _label}
    while request := requests.get():
        try:
            with worker.delegating(delegate):
                reply = {"answer": tasks[request["task"]](**request["arguments"])}
        except Exception as error:
            known = error if isinstance(error, MashError) else SolveError(explain(error)[1])
            reply = error_message(known)
        for name in list(FreeCAD.listDocuments()):  # no variant inherits from another
            if name in FreeCAD.listDocuments():
                FreeCAD.closeDocument(name)
        send(reply)


def _listen(requests: queue.SimpleQueue[Data]) -> None:
    try:
        with open(0, "rb", closefd=False) as lines:
            for line in lines:
                requests.put(json.loads(line))
    finally:
        os._exit(0)


def _units(model: str, targets: list[str]) -> dict[str, str | None]:
    doc = open_model(Path(model))
    solvables_of(doc)
    doc.recompute()
    return {target: inspect_target(doc, target)[1] for target in targets}


def _number(text: str, unit: str, what: str) -> float:
    return to_number(text, unit, what)


def _solve(model: str, settings: list[str]) -> Data:
    """An object that fails gives the variant its reason; the others still give their figures."""
    doc = open_model(Path(model))
    solvables = solvables_of(doc)
    names = names_of(solvables)
    found: Data = unsolved("") | {
        "warnings": change(doc, settings, prefix=""),
        "sources": _sources(),
    }
    outcomes, reasons, marks = dict(solve_each(solvables)), [], []
    for name, solvable in zip(names, solvables, strict=True):
        outcome = outcomes[solvable]
        if not isinstance(outcome, Outcome):
            reasons.append(str(outcome))
            continue
        for key, own in zip(("values", "units", "main"), columns_of(name, outcome), strict=True):
            found[key] |= own
        found["warnings"] += [f"{name}: {text}" for text in outcome.summary()["warnings"]]
        judged = [verdict for verdict in outcome.verdicts() if verdict.passed is not None]
        marks += [verdict.passed for verdict in judged]
        found["unmet"] += [f"{v.subject}: {v.text}" for v in judged if not v.passed]
    passed = False if found["unmet"] else True if marks and not reasons else None
    return found | {"reason": " ".join(reasons), "passed": passed}


def _sources() -> dict[str, str]:
    """The digests of the open documents, and of the files that their Mash objects name."""
    paths = []
    for doc in (doc for doc in FreeCAD.listDocuments().values() if doc.FileName):
        paths.append(doc.FileName)
        for obj in (feature.object for feature in features(doc.Objects)):
            names = (n for n in obj.PropertiesList if obj.getTypeIdOfProperty(n) in _NAMING_FILES)
            folder = os.path.dirname(doc.FileName)
            paths += [os.path.join(folder, getattr(obj, name)) for name in names]
    return {os.path.normpath(path): digest(path) for path in paths if os.path.isfile(path)}


def _label(model: str, lines: list[str], targets: list[str], out: str) -> str:
    doc: Any = open_model(Path(model))
    label_model(doc, lines, targets)
    copy = copy_path(Path(out), f"{Path(model).stem}-sweep")
    with writing(copy) as scratch:
        save_copy(doc, scratch, copy.parent)
    return str(copy)
