"""Running a task of `document.batch` in FreeCAD's console program."""

from __future__ import annotations

import json
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from .. import errors
from ..jobs.headless import HOW_TO_GET, START, ending, environment_for
from ..jobs.headless import find as find
from ..status import FAILED

_SECONDS_TO_STOP = 5


def ask(task: str, **arguments: Any) -> Any:
    """Does a task and returns its answer, or raises the error that stopped it."""
    status, reply = _run({"task": task, "arguments": arguments}, subprocess.DEVNULL)
    if reply is None:
        raise errors.SolveError(f"{ending(status)} `mash doctor` shows whether it works at all.")
    if "error" in reply:
        raise getattr(errors, reply["error"])(reply["message"])
    return reply["answer"]


def run_macro(argv: list[str]) -> int:
    """Runs a macro on our standard streams and returns its exit status."""
    status, reply = _run({"task": "macro", "arguments": {"argv": argv}}, None)
    if reply is None or status < 0:
        print(f"mash: {ending(status)}", file=sys.stderr)
    if status < 0:
        return 128 - status
    return status if reply is not None else status or FAILED


def _run(request: dict[str, Any], stdin: int | None) -> tuple[int, Any]:
    command = find()
    with tempfile.TemporaryDirectory(prefix="mash-", ignore_cleanup_errors=True) as folder:
        order, reply = Path(folder, "request.json"), Path(folder, "reply.json")
        # What other add-ons print as FreeCAD starts is dropped, where a descriptor can be passed.
        output = os.dup(1) if os.name == "posix" else None
        request |= {"reply": str(reply), "output": output, "path": os.environ.get("PATH", "")}
        order.write_text(json.dumps(request))
        try:
            with on_signal(signal.SIGINT, signal.SIG_IGN):  # inherited until the task begins
                process = subprocess.Popen(
                    [*command, "-c", START],
                    env=environment_for(command[0]) | {"MASH_REQUEST": str(order)},
                    stdin=stdin,
                    stdout=None if output is None else subprocess.DEVNULL,
                    pass_fds=() if output is None else (output,),
                )
        except OSError as error:
            raise errors.MashError(f"FreeCAD did not start ({error}). {HOW_TO_GET}") from None
        finally:
            if output is not None:
                os.close(output)
        status = _wait(process)
        return status, json.loads(reply.read_text()) if reply.exists() else None


def _wait(process: subprocess.Popen[bytes]) -> int:
    """On Ctrl-C or SIGTERM, FreeCAD gets a moment to tidy up before it is killed."""
    try:
        with on_signal(signal.SIGTERM, signal.default_int_handler):
            return process.wait()
    except KeyboardInterrupt:
        with on_signal(signal.SIGINT, signal.SIG_IGN):
            process.terminate()
            try:
                process.wait(_SECONDS_TO_STOP)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()
        raise


@contextmanager
def on_signal(number: int, handler: Any) -> Iterator[None]:
    before = signal.signal(number, handler)
    try:
        yield
    finally:
        signal.signal(number, before)
