"""The load-displacement curve of a collapse, for the results panel."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ...jobs.record import Data
from ...jobs.studies.fields import collapse_point
from ...wording import number
from ..qt import BAD, Qt, QtCore, QtGui, translate

_LINE = "#3b8ad9"  # shows on light and dark themes


def _ticks(highest: float) -> np.ndarray:
    """Up to five round steps from zero that reach past `highest`."""
    power = 10 ** math.floor(math.log10(highest / 5))
    step = next(size * power for size in (1, 2, 5, 10, 20) if 5 * size * power >= highest)
    return step * np.arange(math.ceil(highest / step) + 1)


class LoadCurve(QtGui.QWidget):
    def __init__(self, data: Data) -> None:
        super().__init__()
        self.setObjectName("LoadCurve")
        self.setMinimumHeight(12 * self.fontMetrics().height())
        self._points, self._collapse = data["collapse"]["curve"][:, ::-1], collapse_point(data)
        self._ticks = [_ticks(1.03 * highest) for highest in self._points.max(axis=0)]

    def paintEvent(self, event: Any) -> None:
        painter = QtGui.QPainter(self)
        try:
            painter.setRenderHint(QtGui.QPainter.Antialiasing)
            self._draw_axes(painter)
            self._draw_curve(painter)
        finally:
            painter.end()

    def _frame(self) -> Any:
        metrics = self.fontMetrics()
        line = metrics.height()
        left = max(metrics.horizontalAdvance(number(tick)) for tick in self._ticks[1]) + 6
        return QtCore.QRectF(self.rect()).adjusted(left, 1.6 * line, -1.2 * line, -2.3 * line)

    def _place(self, displacement: float, factor: float) -> Any:
        frame = self._frame()
        return QtCore.QPointF(
            frame.left() + frame.width() * displacement / self._ticks[0][-1],
            frame.bottom() - frame.height() * factor / self._ticks[1][-1],
        )

    def _draw_axes(self, painter: Any) -> None:
        ink = self.palette().color(QtGui.QPalette.WindowText)
        faint = QtGui.QColor(ink.red(), ink.green(), ink.blue(), 45)
        across, up = self._ticks
        painter.setPen(faint)
        for x in across:
            painter.drawLine(self._place(x, 0), self._place(x, up[-1]))
        for y in up:
            painter.drawLine(self._place(0, y), self._place(across[-1], y))
        painter.setPen(ink)
        line = self.fontMetrics().height()
        for x in across:
            box = QtCore.QRectF(
                self._place(x, 0) + QtCore.QPointF(-50, 2), QtCore.QSizeF(100, line)
            )
            painter.drawText(box, int(Qt.AlignCenter), number(x))
        for y in up:
            box = QtCore.QRectF(0, self._place(0, y).y() - line / 2, self._frame().left() - 4, line)
            painter.drawText(box, int(Qt.AlignRight), number(y))
        painter.drawText(self.rect(), int(Qt.AlignLeft), translate("Mash", "Load factor"))
        below = int(Qt.AlignBottom) | int(Qt.AlignHCenter)
        painter.drawText(self.rect(), below, translate("Mash", "Largest displacement, mm"))

    def _draw_curve(self, painter: Any) -> None:
        places = [self._place(*point) for point in self._points.tolist()]
        painter.setPen(QtGui.QPen(QtGui.QColor(_LINE), 2))
        painter.drawPolyline(QtGui.QPolygonF(places))
        painter.setPen(QtGui.QPen(QtGui.QColor(BAD), 2))
        painter.drawEllipse(self._place(*self._collapse), 4, 4)
        text = translate("Mash", "Collapse at {factor}").format(factor=number(self._collapse[1]))
        painter.drawText(self.rect(), int(Qt.AlignRight), text)
