"""Estimates how much of one pass of a study is done, from the stage that it has reached."""

from __future__ import annotations

import re

MESHING = 0.05

#: The share of a usual pass that lies before each of the solver's stages.
_BEFORE = {
    "Matching": 0.3,
    "Assembling": 0.35,
    "Condensing": 0.45,
    "Solving": 0.6,
    "Finding the": 0.7,
    "Recovering": 0.95,
}
_STEP = re.compile(r"Solving step (\d+) of (\d+)")
_INCREMENT = re.compile(r"Step (\d+): (\d+)% of the load")


def solved_share(stage: str, steps: int) -> float | None:
    """None where the end cannot be foreseen, as on the path to collapse."""
    if step := _STEP.match(stage):
        return _between("Solving", (int(step[1]) - 1) / int(step[2]))
    if increment := _INCREMENT.match(stage):
        number, load = int(increment[1]), int(increment[2]) / 100
        return _between("Assembling", (number - 1 + load) / max(steps, number))
    return next((share for start, share in _BEFORE.items() if stage.startswith(start)), None)


def _between(start: str, share: float) -> float:
    return _BEFORE[start] + share * (_BEFORE["Recovering"] - _BEFORE[start])
