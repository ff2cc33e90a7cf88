"""One curve on a grid, on its own paper so that it reads in any theme."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...wording import number
from ..qt import Qt, QtCore, QtGui

_LINE, _INK, _GRID, _PAPER = "#1f6fc4", "#1c2330", "#d3d7de", "#f7f8fa"
_MARGIN = 4  # pixels


def ticks(low: float, high: float) -> np.ndarray:
    """About five round steps that reach from `low` to `high`."""
    power = 10.0 ** math.floor(math.log10((high - low) / 5))
    step = next(size * power for size in (1, 2, 5, 10, 20) if 5 * size * power >= high - low)
    return step * np.arange(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)


class Chart(QtGui.QWidget):
    """It is as high as some `lines` of text."""

    def __init__(self, name: str, lines: int) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setContentsMargins(*[_MARGIN] * 4)
        self.setMinimumHeight(lines * self.fontMetrics().height())
        self._points = np.zeros((0, 2))

    def plot(self, points: np.ndarray, marks: Sequence[np.ndarray], titles: Sequence[str]) -> None:
        """`marks` and `titles` are across, then up. The curve breaks at a NaN."""
        self._points, self._ticks, self._titles = points, marks, titles
        self.update()

    def paintEvent(self, event: Any) -> None:
        if not len(self._points):
            return
        metrics = self.fontMetrics()
        line = metrics.height()
        left = max(metrics.horizontalAdvance(number(tick)) for tick in self._ticks[1]) + 6
        self._frame = QtCore.QRectF(self.contentsRect()).adjusted(
            left, 1.6 * line, -1.2 * line, -2.3 * line
        )
        painter = QtGui.QPainter(self)
        try:
            painter.fillRect(self.rect(), QtGui.QColor(_PAPER))
            painter.setRenderHint(QtGui.QPainter.Antialiasing)
            self._draw_axes(painter)
            self._draw_curve(painter)
        finally:
            painter.end()

    def _place(self, x: float, y: float) -> Any:
        frame, (across, up) = self._frame, self._ticks
        return QtCore.QPointF(
            frame.left() + frame.width() * (x - across[0]) / np.ptp(across),
            frame.bottom() - frame.height() * (y - up[0]) / np.ptp(up),
        )

    def _draw_axes(self, painter: Any) -> None:
        across, up = self._ticks
        painter.setPen(QtGui.QColor(_GRID))
        for x in across:
            painter.drawLine(self._place(x, up[0]), self._place(x, up[-1]))
        for y in up:
            painter.drawLine(self._place(across[0], y), self._place(across[-1], y))
        painter.setPen(QtGui.QColor(_INK))
        line = self.fontMetrics().height()
        for x in across:
            box = QtCore.QRectF(self._place(x, up[0]).x() - 50, self._frame.bottom() + 2, 100, line)
            painter.drawText(box, int(Qt.AlignCenter), number(x))
        for y in up:
            box = QtCore.QRectF(0, self._place(0, y).y() - line / 2, self._frame.left() - 4, line)
            painter.drawText(box, int(Qt.AlignRight), number(y))
        painter.drawText(self.contentsRect(), int(Qt.AlignLeft), self._titles[1])
        below = int(Qt.AlignBottom) | int(Qt.AlignHCenter)
        painter.drawText(self.contentsRect(), below, self._titles[0])

    def _draw_curve(self, painter: Any) -> None:
        painter.setPen(QtGui.QPen(QtGui.QColor(_LINE), 2))
        for run in np.split(self._points, np.flatnonzero(np.isnan(self._points[:, 1]))):
            places = [self._place(x, y) for x, y in run.tolist() if not math.isnan(y)]
            if len(places) == 1:
                painter.drawEllipse(places[0], 1.5, 1.5)
            painter.drawPolyline(QtGui.QPolygonF(places))
