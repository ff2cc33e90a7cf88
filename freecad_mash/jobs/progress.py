"""How far long work has come. A stage is text, and may know the share that is done."""

from __future__ import annotations

import re
import time
from typing import TextIO

_COUNT = re.compile(r"(?<![\w.])(\d+) of (\d+)\b")
_SOON, _SILENCE = 0.5, 10.0  # seconds


class Stage(str):
    """A stage with its own estimate, from 0 to 1."""

    done: float | None

    def __new__(cls, text: str, done: float | None = None) -> Stage:
        stage = super().__new__(cls, text)
        stage.done = done
        return stage


def share_done(stage: str) -> float | None:
    """The stage's estimate, or else what a count such as "3 of 8" in its text says."""
    if isinstance(stage, Stage):
        return stage.done
    count = _COUNT.search(stage)
    if count and 0 < int(count[2]) >= int(count[1]):
        return int(count[1]) / int(count[2])
    return None


def to_line(stage: str) -> str:
    """For the file through which a worker reports."""
    done = share_done(stage)
    return f"{'' if done is None else round(done, 4)}|{' '.join(stage.split())}\n"


def from_line(line: str) -> Stage:
    done, _, text = line.rstrip("\n").partition("|")
    return Stage(text, float(done) if done else None)


def clock(seconds: float) -> str:
    minutes, rest = divmod(int(seconds), 60)
    return f"{minutes}:{rest:02}"


class ProgressLines:
    """Prints each stage with the time so far and the share done, where that is known.

    A count is printed twice a second at most, and a long stage again every ten seconds.
    Nothing is printed in the first `quiet` seconds.
    """

    def __init__(self, stream: TextIO, quiet: float = 0.0) -> None:
        self._stream, self._quiet, self._shown = stream, quiet, ""
        self._started = self._printed = time.monotonic()

    def __call__(self, stage: str) -> None:
        now = time.monotonic()
        if stage == self._shown:
            pause = _SILENCE
        else:
            pause = _SOON * (re.sub(r"\d+", "", stage) == re.sub(r"\d+", "", self._shown))
        if stage == "Starting" or now < max(self._printed + pause, self._started + self._quiet):
            return
        self._printed, self._shown = now, stage
        done = share_done(stage)
        share = "" if done is None else f"{done:.0%}"
        print(f"[{clock(now - self._started)} {share:>4}] {stage} ...", file=self._stream)
        self._stream.flush()
