"""The inside of the worker process: reads a job, does it, writes the result."""

from __future__ import annotations

import os
import shutil
import sys
import threading
import traceback
from importlib import import_module
from pathlib import Path

from ..errors import MashError
from . import worker
from .progress import to_line
from .record import Record

#: For each kind of job, the module whose `run(data, progress) -> Record` does it.
TASKS = {
    "study": "freecad_mash.jobs.studies.run",
    "deformations": "freecad_mash.jobs.studies.deformations",
    "patch": "freecad_mash.jobs.patches.run",
    "production_run": "freecad_mash.jobs.production.run",
    "chain": "freecad_mash.jobs.long_chain",
    "selection": "freecad_mash.jobs.selection",
    "calculation": "freecad_mash.jobs.calculation",
    "sweep": "freecad_mash.reports.sweeps.job",
    "export": "freecad_mash.reports.export",
    "report": "freecad_mash.reports.report",
}


def perform(job: Record, progress: worker.Progress) -> Record:
    """Does a job in this process."""
    return import_module(TASKS[job.kind]).run(job.data, progress)


def main(folder_name: str) -> None:
    folder = Path(folder_name)
    threading.Thread(target=_end_with_parent, args=(folder,), daemon=True).start()
    with open(folder / worker.STAGES, "a", encoding="utf-8", buffering=1) as stages:

        def progress(stage: str) -> None:
            stages.write(to_line(stage))

        try:
            result = perform(Record.load(folder / worker.JOB), progress)
        except Exception as error:
            result = _failure(error)
    result.save(folder / worker.RESULT)
    os._exit(0)  # nothing is left to flush, and unloading the libraries takes a while


def _end_with_parent(folder: Path) -> None:
    os.read(sys.stdin.fileno(), 1)
    shutil.rmtree(folder, ignore_errors=True)
    worker.kill_tree(os.getpid())


def _failure(error: Exception) -> Record:
    kind, message = "SolveError", str(error)
    if isinstance(error, MashError):
        kind = next(c.__name__ for c in type(error).__mro__ if c.__module__ == MashError.__module__)
    elif isinstance(error, MemoryError):
        message = "The solve ran out of memory. Use a larger element size or fewer parts."
    elif isinstance(error, ModuleNotFoundError):
        message = (
            f"The Python package {error.name} is missing. Install it with "
            f"`{sys.executable} -m pip install {error.name}` or your package manager."
        )
    else:
        place = traceback.extract_tb(error.__traceback__)[-1]
        message = (
            f"Mash failed unexpectedly ({type(error).__name__}: {error}, in "
            f"{Path(place.filename).name}, line {place.lineno}). Please report it with the model."
        )
    return Record("error", {"class": kind, "message": message})
