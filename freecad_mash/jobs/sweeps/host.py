"""A headless FreeCAD that recomputes variants. `document.batch.variants` is its other end.

Each message is a line of JSON. While it works on a request, FreeCAD may hand over a `job`, as a
file, and waits for the result. It ends when its standard input closes, so it cannot outlive us.
"""

from __future__ import annotations

import json
import os
import subprocess
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from ... import errors
from .. import headless
from ..record import Data

#: Starts each line that is meant for us, among whatever FreeCAD and its add-ons print.
MARK = "@mash "

#: Replaces the job in a file by its result, or raises the error that stopped it.
Solver = Callable[[Path], None]


class Host:
    """Starts FreeCAD when it is first asked, and again after a crash."""

    def __init__(self, folder: Path, hint: str) -> None:
        folder.mkdir()
        self._folder, self._command = folder, headless.find(hint)
        self._process: subprocess.Popen[bytes] | None = None
        self._killed = False

    def ask(self, task: str, solve: Solver | None = None, **arguments: Any) -> Any:
        """Does a task and returns its answer, or raises the error that stopped it."""
        if self._process is None or self._process.poll() is not None:
            self._start()
        message = self._exchange({"task": task, "arguments": arguments})
        while "job" in message:
            reply: Data = {}
            try:
                assert solve
                solve(Path(message["job"]))
            except errors.Cancelled:
                raise
            except errors.MashError as error:
                reply = error_message(error)
            message = self._exchange(reply)
        raise_error_in(message)
        return message["answer"]

    def kill(self) -> None:
        """For good, and from any thread."""
        self._killed = True
        if process := self._process:
            process.kill()

    def close(self) -> None:
        if process := self._process:
            with suppress(OSError), process:  # closes the pipes and reaps
                process.kill()
            process.wait()

    def _start(self) -> None:
        self.close()
        order = self._folder / "request.json"
        request = {"task": "variants", "output": None, "path": os.environ.get("PATH", "")}
        order.write_text(json.dumps(request))
        scratch = dict.fromkeys(("FREECAD_USER_TEMP", "TMPDIR", "TEMP", "TMP"), str(self._folder))
        environment = headless.environment_for(self._command[0]) | scratch
        try:
            self._process = subprocess.Popen(
                [*self._command, "-c", headless.START],
                env=environment | {"MASH_REQUEST": str(order)},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            raise errors.MashError(
                f"FreeCAD did not start ({error}). {headless.HOW_TO_GET}"
            ) from None

    def _exchange(self, message: Data) -> Data:
        process = self._process
        assert process and process.stdin and process.stdout
        if self._killed:
            raise errors.Cancelled("Stopped.")
        with suppress(OSError):  # it has died, which the reading finds out
            process.stdin.write(json.dumps(message).encode() + b"\n")
            process.stdin.flush()
        for line in process.stdout:
            if line.startswith(MARK.encode()) and line.endswith(b"\n"):
                return json.loads(line[len(MARK) :])
        raise errors.SolveError(headless.ending(process.wait()))


def error_message(error: errors.MashError) -> Data:
    kind = next(c for c in type(error).__mro__ if c.__module__ == errors.__name__)
    return {"error": kind.__name__, "message": str(error)}


def raise_error_in(message: Data) -> None:
    if "error" in message:
        raise getattr(errors, message["error"])(message["message"])
