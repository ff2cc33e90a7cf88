"""Solves variants side by side: a thread and a FreeCAD for each that is under way."""

from __future__ import annotations

import queue
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from ...errors import Cancelled, MashError, SolveError
from ..record import Data
from .finished import Finished
from .host import Host
from .pools import LocalPool, PoolLost


def unsolved(reason: str) -> Data:
    lists: Data = {"unmet": [], "warnings": []}
    return lists | {"reason": reason, "passed": None, "values": {}, "units": {}, "main": {}}


def solve_variants(
    variants: dict[int, Data],
    hosts: list[Host],
    pool: LocalPool,
    finished: Finished,
    done: Callable[[int, Data], None],
) -> None:
    """Calls `done(key, found)` in this thread as each ends. However it ends, nothing runs on."""
    waiting: queue.SimpleQueue[int] = queue.SimpleQueue()
    ended: queue.SimpleQueue[tuple[int, Data] | Exception] = queue.SimpleQueue()
    stopping = threading.Event()
    for key in variants:
        waiting.put(key)

    def check() -> None:
        if stopping.is_set():
            raise Cancelled("Stopped.")

    def solve(path: Path) -> None:
        pool.solve(path, check)

    def work(host: Host) -> None:
        try:
            while not stopping.is_set():
                key = waiting.get_nowait()
                ended.put((key, _solve_one(host, variants[key], solve, finished)))
        except queue.Empty:
            host.close()
        except Exception as error:
            ended.put(SolveError(str(error)) if isinstance(error, PoolLost) else error)

    threads = [threading.Thread(target=work, args=(host,), daemon=True) for host in hosts]
    try:
        for thread in threads:
            thread.start()
        left = len(variants)
        while left:
            with suppress(queue.Empty):  # a wait without end would hide Ctrl-C on Windows
                news = ended.get(timeout=0.2)
                if isinstance(news, Exception):
                    raise news
                done(*news)
                left -= 1
    finally:
        stopping.set()
        for host in hosts:
            host.kill()
        for thread in filter(threading.Thread.is_alive, threads):
            thread.join()


def _solve_one(host: Host, variant: Data, solve: Callable[[Path], None], kept: Finished) -> Data:
    settings = [f"{target}={value}" for target, value in variant["settings"].items()]
    try:
        found = host.ask("solve", solve, model=variant["model"], settings=settings)
    except Cancelled:
        raise
    except MashError as error:
        return unsolved(str(error))
    for path, now in found["sources"].items():
        if now != kept.digest(path):
            raise SolveError(f"{path} changed during the sweep. Run the sweep again.")
    kept.put(variant, found)
    return found
