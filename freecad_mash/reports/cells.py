"""Numbers as they read in the report's tables."""

from __future__ import annotations

import math
from collections.abc import Iterable

from ..wording import number

NONE = "–"


def figure(value: float | None, digits: int = 4, scale: float = 1.0) -> str:
    return NONE if value is None else number(value * scale, digits)


def components(values: Iterable[float], noise: float, scale: float = 1.0) -> list[str]:
    """A vector's cells; what is under `noise` reads 0, and finer digits are rounded away."""
    decimals = -math.floor(math.log10(max(noise * scale, 1e-12)))
    return [figure(round(v * scale, decimals) if abs(v) > noise else 0.0) for v in values]


def count(value: float) -> str:
    return f"{round(value):,}".replace(",", "\N{NARROW NO-BREAK SPACE}")
