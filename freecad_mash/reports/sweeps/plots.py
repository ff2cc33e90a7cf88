"""A column of a sweep, plotted over what was varied."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from typing import Any

from ...jobs.record import Data
from ...jobs.sweeps.columns import is_number
from ...jobs.sweeps.result import SweepResult
from ...wording import unit_text
from ..blocks import Image
from ..figures import BLUE, RED, WIDTH, drawing, label

_MOST_LINES, _MOST_PANELS, _MOST_NAMES = 8, 4, 20
_BESIDE: Data = {"loc": "upper left", "bbox_to_anchor": (1, 1), "frameon": False}
_MARKERS = "osD^v<>p"


def plot(
    result: SweepResult, column: str, render: Callable[[Any], Image], width: float = WIDTH
) -> Image:
    """Lines over the input with the most values; where that gives no lines, a scatter for each."""
    rows, units = result._having(column), result.units()
    counts = {key: len({row[key] for row in result.rows}) for key in result._data["inputs"]}
    inputs = [key for key in counts if counts[key] > 1 and key != "name"] or ["variant"]
    inputs.sort(key=lambda key: (not is_number(result.rows[0][key]), -counts.get(key, 0)))
    lines: dict[str, list[Data]] = defaultdict(list)
    for row in rows:
        lines[", ".join(result._text(key, row[key], 8) for key in inputs[1:])].append(row)
    joined = len(inputs) == 1 or len(lines) <= min(_MOST_LINES, len(rows) - 1)
    shown = inputs[:1] if joined else inputs[:_MOST_PANELS]
    with drawing(3.2, width=width) as figure:
        panels = figure.subplots(1, len(shown), sharey=True, squeeze=False)[0]
        for axes, key in zip(panels, shown, strict=True):
            place = _places(axes, [row[key] for row in result.rows])
            for index, (name, own) in enumerate(lines.items() if joined else [("", rows)]):
                x, y = zip(*sorted((place(row[key]), row[column]) for row in own), strict=True)
                style = "-" if joined and is_number(own[0][key]) else ""
                colour = None if name else BLUE
                axes.plot(x, y, _MARKERS[index] + style, ms=4, color=colour, label=label(name, 20))
            if unmet := [row for row in rows if row["passed"] is False]:
                x, y = zip(*((place(row[key]), row[column]) for row in unmet), strict=True)
                axes.plot(x, y, "x", color=RED, ms=10, label="not met")
            axes.set_xlabel(_titled(key, units))
            axes.grid(alpha=0.25)
        figure.suptitle(_titled(column, units, 56), fontsize=9)
        if panels[-1].get_legend_handles_labels()[0]:
            title = label(", ".join(inputs[1:]), 20) if joined else None
            panels[-1].legend(title=title, fontsize=8, title_fontsize=8, **_BESIDE)
        return render(figure)


def _places(axes: Any, values: list[Any]) -> Callable[[Any], float]:
    """Numbers stand at their value, and texts side by side."""
    if all(map(is_number, values)):
        return float
    order = {value: index for index, value in enumerate(dict.fromkeys(values))}
    if len(order) <= _MOST_NAMES:
        names = [label(str(value), 20) for value in order]
        axes.set_xticks(range(len(order)), names, rotation=90 if len(order) > 5 else 0)
    return order.__getitem__


def _titled(column: str, units: dict[str, str], width: int = 30) -> str:
    return label(column, width) + (f" ({unit_text(units[column])})" if column in units else "")
