"""A method's plots as data. Values are in its system; an axis names the unit to show."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .systems import System

Style = Literal["line", "dashed", "points", "steps", "bars", "filled", "faint", "level", "upright"]

MAX_POINTS = 5000  # of a curve; longer ones are thinned, keeping their peaks


@dataclass(frozen=True)
class Axis:
    """`names` label the positions 0, 1, 2..., as for bars. A `hidden` axis has no scale."""

    label: str
    unit: str = ""
    log: bool = False
    inverted: bool = False
    names: Sequence[str] = ()
    hidden: bool = False


@dataclass(frozen=True)
class Curve:
    """NaN breaks a line. `texts` are written beside the points. Only a labelled curve is in the
    legend. "level" lines span the plot at each `y`, and "upright" ones at each `x`."""

    label: str
    x: ArrayLike = ()
    y: ArrayLike = ()
    style: Style = "line"
    texts: Sequence[str] = ()


@dataclass(frozen=True)
class Contours:
    """Filled contours of `values[i, j]` at `x[i]`, `y[j]`; NaN is left blank."""

    x: ArrayLike
    y: ArrayLike
    values: ArrayLike
    scale: Axis


@dataclass(frozen=True)
class Plot:
    """A `true_shape` plot has one scale on both axes. In a `polar` one x is the angle."""

    title: str
    x: Axis
    y: Axis
    curves: Sequence[Curve] = ()
    contours: Contours | None = None
    true_shape: bool = False
    polar: bool = False

    def data(self, system: System) -> dict[str, Any]:
        """Plain data in the axes' units."""

        def shown(values: ArrayLike, axis: Axis) -> np.ndarray:
            numbers = system.to(np.atleast_1d(np.asarray(values, float)), axis.unit)
            return np.where(np.isfinite(numbers), numbers, np.nan)

        data = asdict(self)
        for curve in data["curves"]:
            curve["x"], curve["y"] = _thinned(shown(curve["x"], self.x), shown(curve["y"], self.y))
        if field := self.contours:
            axes = {"x": self.x, "y": self.y, "values": field.scale}
            data["contours"] |= {key: shown(getattr(field, key), a) for key, a in axes.items()}
        return data


def _thinned(x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    if len(y) <= MAX_POINTS or len(x) != len(y):
        return x, y
    runs = np.array_split(np.arange(len(y)), MAX_POINTS // 2)
    kept = np.unique([(run[y[run].argmin()], run[y[run].argmax()]) for run in runs])
    return x[kept], y[kept]
