"""Where a sweep's jobs run: in local worker processes, or in those of a Dask cluster."""

from __future__ import annotations

import logging
import os
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from ... import __version__
from ...errors import Cancelled, InputError, MashError, SolveError
from .. import worker
from ..record import Data, Record
from .host import error_message, raise_error_in

#: Each variant under way keeps a FreeCAD on this machine, even if its job runs elsewhere.
MAX_WORKERS, _USUAL_LOCAL, _USUAL_CLUSTER = 256, 4, 16
_CONNECT_SECONDS, _EMPTY_SECONDS = 10, 60
_RESUME = "Run the sweep again to go on from the finished variants."


class PoolLost(Exception):
    """No variant can be solved any more, so it is no variant's failure."""


class LocalPool:
    def width(self) -> int:
        """How many variants to have under way, unless the user says."""
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        return min(cores or 1, _USUAL_LOCAL)

    def solve(self, path: Path, check: Callable[[], None]) -> None:
        """Replaces the job in `path` by its result. `check` raises `Cancelled` to stop it."""
        with worker.watching(lambda stage: check()):
            worker.run(Record.load(path)).save(path)

    def close(self) -> None:
        pass


class ClusterPool(LocalPool):
    """Dask gives the job of a worker that dies to another."""

    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise MashError(
                'A cluster needs Dask. Install it with `pip install "freecad-mash[cluster]"`.'
            ) from None
        self._dask, self._address = distributed, address
        logging.disable()  # Dask's loggers print tracebacks for what our errors say
        try:
            self._client = distributed.Client(
                address, timeout=_CONNECT_SECONDS, set_as_default=False
            )
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(
                f"No Dask scheduler answers at {address} ({error}). Start one with "
                "`dask scheduler`, and give its address, such as tcp://127.0.0.1:8786."
            ) from None

    def width(self) -> int:
        return min(max(self._threads(), super().width()), _USUAL_CLUSTER)

    def solve(self, path: Path, check: Callable[[], None]) -> None:
        try:
            future = self._client.submit(solve_packed, path.read_bytes(), __version__, pure=False)
            reply = self._wait(future, check)
        except (Cancelled, PoolLost):
            raise
        except self._dask.KilledWorker:
            raise SolveError(
                "Each worker that took this job died, most often for lack of memory. "
                "Use a larger element size."
            ) from None
        except Exception as error:
            raise PoolLost(
                f"The cluster at {self._address} failed ({type(error).__name__}: {error}). Check "
                f"that it runs, with Mash on the scheduler and on every worker. {_RESUME}"
            ) from None
        raise_error_in(reply)
        path.write_bytes(reply["result"])

    def close(self) -> None:
        with suppress(OSError):
            self._client.close(timeout=_CONNECT_SECONDS)

    def _threads(self) -> int:
        return sum(self._client.nthreads().values())

    def _wait(self, future: Any, check: Callable[[], None]) -> Data:
        staffed = time.monotonic()
        while not future.done():
            check()
            time.sleep(0.05)
            if self._client.status != "running":
                raise ConnectionError("the scheduler has gone")
            if time.monotonic() - staffed > 2 and self._threads():
                staffed = time.monotonic()
            if time.monotonic() - staffed > _EMPTY_SECONDS:
                raise PoolLost(
                    f"The cluster at {self._address} has had no worker for {_EMPTY_SECONDS} s. "
                    f"Start some with `dask worker`. {_RESUME}"
                )
        return future.result()


def solve_packed(job: bytes, version: str) -> Data:
    """Runs on a Dask worker, and there in a process of its own, as any job does."""
    from distributed import get_worker

    node = get_worker()
    key = node.get_current_task()

    def check() -> None:
        if node.status.name in ("closing", "closed"):
            raise SolveError("The Dask worker was shut down.")
        if getattr(node.state.tasks.get(key), "state", "cancelled") == "cancelled":
            raise Cancelled("Stopped.")

    try:
        if version != __version__:
            raise SolveError(f"A worker has Mash {__version__}. Install {version} on it.")
        with tempfile.TemporaryDirectory(prefix="mash-", dir=node.local_directory) as folder:
            path = Path(folder, worker.JOB)
            path.write_bytes(job)
            LocalPool().solve(path, check)
            return {"result": path.read_bytes()}
    except MashError as error:
        return error_message(error)
