"""Runs a job in a worker process, which reports its stage and can be killed at any moment."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from .. import errors
from .interpreter import ROOT, worker_python
from .progress import Stage, from_line
from .record import Record

Progress = Callable[[str], None]

# The files of a job's folder.
JOB, RESULT, STAGES, LOG = "job.npz", "result.npz", "stages.txt", "log.txt"

#: The solvers bring their own threads; see `solvers.linear.dense`.
_BLAS_THREADS = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")

_POLL_SECONDS = 0.05
_START = (
    "import sys; sys.path.insert(0, sys.argv[1]);"
    "from freecad_mash.jobs.tasks import main; main(sys.argv[2])"
)
_watcher: ContextVar[Progress | None] = ContextVar("watcher", default=None)
_delegate: ContextVar[Callable[[Record], Record] | None] = ContextVar("delegate", default=None)


@contextmanager
def watching(watcher: Progress) -> Iterator[None]:
    """Within this block a running job calls `watcher(stage)` about 20 times a second.

    A stage repeats until it ends; `progress.share_done` tells how far it is. The watcher stops the
    job by raising `Cancelled`.
    """
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def is_watched() -> bool:
    return _watcher.get() is not None


def report(stage: str) -> None:
    """For work in this process: tells the watcher, if there is one, which may raise `Cancelled`."""
    if watcher := _watcher.get():
        watcher(stage)


@contextmanager
def delegating(delegate: Callable[[Record], Record]) -> Iterator[None]:
    """Within this block `run` hands its jobs to `delegate`, which returns or raises as it would."""
    token = _delegate.set(delegate)
    try:
        yield
    finally:
        _delegate.reset(token)


def target(path: object) -> str:
    """A user's output path as the worker needs it."""
    if not isinstance(path, str | os.PathLike) or not os.fspath(path):
        raise errors.InputError(f"{path!r} is no file name. Give the path to write to.")
    return os.path.abspath(os.path.expanduser(path))


def run(job: Record) -> Record:
    """Runs the job and returns its result, or raises the error that stopped it."""
    if delegate := _delegate.get():
        return delegate(job)
    try:
        with tempfile.TemporaryDirectory(prefix="mash-") as name:
            folder = Path(name)
            job.save(folder / JOB)
            status = _supervise(folder)
            if status != 0 or not (folder / RESULT).exists():
                raise errors.SolveError(_obituary(status, folder / LOG))
            result = Record.load(folder / RESULT)
    except OSError as error:
        raise errors.SolveError(
            f"The worker could not run: {error}. Check that the temporary folder is writable "
            "and has free space."
        ) from None
    if result.kind == "error":
        raise getattr(errors, result.data["class"])(result.data["message"])
    return result


def _supervise(folder: Path) -> int:
    watcher = _watcher.get() or (lambda stage: None)
    with open(folder / LOG, "wb") as log, open(folder / STAGES, "w+b") as stages:
        process = subprocess.Popen(
            [worker_python(), "-c", _START, str(ROOT), str(folder)],
            stdin=subprocess.PIPE,  # the worker ends when this closes, so it cannot outlive us
            stdout=log,
            stderr=log,
            cwd=folder,
            env=_environment(folder),
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        try:
            stage, begun = Stage("Starting"), b""
            while process.returncode is None:
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_POLL_SECONDS)
                *lines, begun = (begun + stages.read()).split(b"\n")
                news = [from_line(line.decode().rstrip()) for line in lines] or [stage]
                for stage in news:
                    watcher(stage)
            return process.returncode
        finally:
            kill_tree(process.pid)
            with process:  # closes the pipe and reaps
                process.kill()


def _environment(folder: Path) -> dict[str, str]:
    """Ours, without FreeCAD's Python home; temporary files go where they are cleaned up."""
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONHOME"}
    environment |= dict.fromkeys((*_BLAS_THREADS, "PYTHONUTF8"), "1")
    return environment | dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(folder))


def kill_tree(pid: int) -> None:
    """Kills a worker and the gmsh that it may have started."""
    if sys.platform == "win32":
        subprocess.run(
            ["taskkill", "/F", "/T", "/PID", str(pid)],
            capture_output=True,
            creationflags=subprocess.CREATE_NO_WINDOW,
        )
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(pid, signal.SIGKILL)


def _obituary(status: int, log: Path) -> str:
    if status < 0:
        return (
            f"The worker was killed by signal {-status}, most often for lack of memory. "
            "Solve again with a larger element size."
        )
    last_words = " ".join(log.read_text(errors="replace").strip().splitlines()[-1:])
    return (
        f"The worker stopped with status {status}: {last_words or 'no message'}. "
        "`mash doctor` shows whether anything is missing."
    )
