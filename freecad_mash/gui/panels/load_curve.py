"""The load-displacement curve of a collapse, for the results panel."""

from __future__ import annotations

from typing import Any

from ...jobs.record import Data
from ...jobs.studies.fields import collapse_point
from ...wording import number
from ..qt import BAD, Qt, QtGui, translate
from .chart import Chart, ticks


class LoadCurve(Chart):
    def __init__(self, data: Data) -> None:
        super().__init__("LoadCurve", lines=12)
        points, self._collapse = data["collapse"]["curve"][:, ::-1], collapse_point(data)
        titles = translate("Mash", "Largest displacement, mm"), translate("Mash", "Load factor")
        self.plot(points, [ticks(0, 1.03 * highest) for highest in points.max(axis=0)], titles)

    def _draw_curve(self, painter: Any) -> None:
        super()._draw_curve(painter)
        painter.setPen(QtGui.QPen(QtGui.QColor(BAD), 2))
        painter.drawEllipse(self._place(*self._collapse), 4, 4)
        text = translate("Mash", "Collapse at {factor}").format(factor=number(self._collapse[1]))
        painter.drawText(self.contentsRect(), int(Qt.AlignRight), text)
