"""The child process from start to exit: reads the request, does the task, writes the reply."""

from __future__ import annotations

import ctypes
import faulthandler
import json
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn, TextIO

import FreeCAD

from ...errors import MashError
from ...status import DONE, INTERRUPTED, explain

#: For each task, the module whose `run(**arguments)` returns its JSON-ready answer.
TASKS = {"solve": "model", "survey": "survey"}


def main() -> NoReturn:
    request = json.loads(Path(os.environ.pop("MASH_REQUEST")).read_text())
    os.environ["PATH"] = os.pathsep.join([request["path"], os.environ.get("PATH", "")])
    # FreeCAD prints only its outermost progress bar, so this one hides all the others.
    with _discarding(1):
        bar = FreeCAD.Base.ProgressIndicator()
        bar.start("", 0)
    if request["output"] is not None:
        os.dup2(request["output"], 1)
        os.close(request["output"])
    sys.stdout, sys.stderr = _stream(1), _stream(2)
    try:
        _take_signals()
        status = {"macro": _macro, "variants": _variants}.get(request["task"], _task)(request)
    except KeyboardInterrupt:
        status = INTERRUPTED
    _exit(status)


def _macro(request: dict[str, Any]) -> int:
    from . import macro

    Path(request["reply"]).write_text("{}")  # from here on, the exit status is the macro's
    faulthandler.enable()
    try:
        with _progress(sys.stderr):
            return macro.run(**request["arguments"])
    except ModuleNotFoundError as error:
        return macro.complain(error)


def _variants(request: dict[str, Any]) -> int:
    with _stream(os.dup(1)) as replies, _discarding(1), _discarding(2):
        from . import variants

        variants.serve(replies)
    return DONE


def _task(request: dict[str, Any]) -> int:
    """FreeCAD's own messages are dropped: the reply says what matters."""
    with _stream(os.dup(2)) as progress, _discarding(1), _discarding(2):
        try:
            task = import_module(f"{__package__}.{TASKS[request['task']]}")
            if request["task"] == "survey":  # has to work with numpy missing
                reply = {"answer": task.run()}
            else:
                with _progress(progress):
                    reply = {"answer": task.run(**request["arguments"])}
        except Exception as error:
            kind = type(error).__name__ if isinstance(error, MashError) else "SolveError"
            reply = {"error": kind, "message": explain(error)[1]}
    Path(request["reply"]).write_text(json.dumps(reply))
    return DONE


@contextmanager
def _progress(stream: TextIO) -> Iterator[None]:
    from ...jobs.progress import ProgressLines
    from ...jobs.worker import watching

    with watching(ProgressLines(stream)):
        yield


def _take_signals() -> None:
    """The first request to stop unwinds the task; FreeCAD may not disguise a crash."""
    stops = (signal.SIGINT, signal.SIGTERM)

    def stop(*_: object) -> None:
        for number in stops:
            signal.signal(number, lambda *_: None)
        raise KeyboardInterrupt

    for number in stops:
        signal.signal(number, stop)
    for number in (signal.SIGSEGV, signal.SIGABRT):
        signal.signal(number, signal.SIG_DFL)


def _stream(descriptor: int) -> TextIO:
    """By the line, and in UTF-8 whatever FreeCAD made of the locale."""
    own = descriptor > 2
    return open(descriptor, "w", 1, "utf-8", "backslashreplace", closefd=own)


@contextmanager
def _discarding(descriptor: int) -> Iterator[None]:
    kept = os.dup(descriptor)
    with open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), descriptor)
    try:
        yield
    finally:
        _flush()
        os.dup2(kept, descriptor)
        os.close(kept)


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError, ValueError, AttributeError):
            stream.flush()
    ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).fflush(None)


def _exit(status: int) -> NoReturn:
    """Leaves directly, since FreeCAD does not pass every status on."""
    try:
        with _discarding(2):
            for name in list(FreeCAD.listDocuments()):
                FreeCAD.closeDocument(name)  # removes its transient files
    finally:
        os._exit(status)
