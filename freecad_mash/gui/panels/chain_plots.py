"""A chain's histogram and its links' shares, painted for the panel and the legend."""

from __future__ import annotations

from typing import Any

from ...errors import MashError
from ...jobs.record import Data
from ...solvers.chains.design import digits
from ...wording import number
from ..drawing import colour_scale
from ..qt import BAD, GOOD, Qt, QtCore, QtGui, translate

MOST_ROWS = 12

_BARS = "#5b9bd5"
_LEFT, _RIGHT = (int(side | Qt.AlignVCenter) for side in (Qt.AlignLeft, Qt.AlignRight))


def plots(result: Any) -> list[Any]:
    """The widgets for a stored result; none if it is damaged or nothing varies."""
    try:
        data = result._record().data
    except MashError:
        return []
    if not (data["summary"]["sigma"] and data.get("histogram")):
        return []
    return [_Histogram(data["summary"], data["histogram"]), _Shares(data["summary"]["links"])]


def link_colours(links: list[Data]) -> list[list[int]]:
    """The colour scale, from no share to the largest."""
    scale, largest = colour_scale.colours(256), max(link["share"] for link in links) or 1
    return [scale[round(255 * link["share"] / largest)].tolist() for link in links]


def paint_shares(painter: Any, area: Any, links: list[Data]) -> None:
    """A row a link, the largest first: its number, name, bar and share of the variance."""
    metrics, colours = painter.fontMetrics(), link_colours(links)
    line = metrics.height()
    order = sorted(range(len(links)), key=lambda i: -round(links[i]["share"], 9))[:MOST_ROWS]
    figure, bar = metrics.horizontalAdvance("100.0 %"), area.width() // 6
    names = area.width() - figure - bar - 4
    for row, i in enumerate(order):
        share, top = links[i]["share"], area.top() + row * (line + 2)
        name = metrics.elidedText(f"{i + 1}  {links[i]['name']}", Qt.ElideRight, names)
        painter.drawText(QtCore.QRect(area.left(), top, names, line), _LEFT, name)
        length = max(round(bar * share / (links[order[0]]["share"] or 1)), 2)
        painter.fillRect(
            area.left() + names + 4, top + 2, length, line - 4, QtGui.QColor(*colours[i])
        )
        place = QtCore.QRect(area.right() - figure, top, figure, line)
        painter.drawText(place, _RIGHT, f"{100 * share:.1f} %")


def shares_title(links: list[Data]) -> str:
    if len(links) > MOST_ROWS:
        return translate("Mash", "The {count} largest shares").format(count=MOST_ROWS)
    return translate("Mash", "Shares of the variance")


class _Plot(QtGui.QWidget):
    """A title, and under it what `_paint` draws; in the theme's text colour."""

    def __init__(self, name: str, title: str, lines: int) -> None:
        super().__init__()
        self._title, self._line = title, self.fontMetrics().height() + 2
        self.setObjectName(name)
        self.setAccessibleName(title)
        self.setFixedHeight((lines + 1) * self._line + 6)

    def paintEvent(self, _event: object) -> None:
        painter = QtGui.QPainter(self)
        try:
            painter.setPen(self.palette().color(QtGui.QPalette.WindowText))
            painter.drawText(QtCore.QRect(0, 4, self.width(), self._line), _LEFT, self._title)
            self._paint(painter, self.rect().adjusted(0, self._line + 6, 0, 0))
        finally:
            painter.end()

    def _paint(self, painter: Any, area: Any) -> None:
        raise NotImplementedError


class _Shares(_Plot):
    def __init__(self, links: list[Data]) -> None:
        super().__init__("Shares", shares_title(links), min(len(links), MOST_ROWS))
        self._links = links
        self.setToolTip(
            "\n".join(f"{i} {k['name']}" for i, k in enumerate(links, 1)).replace("<", "‹")
        )

    def _paint(self, painter: Any, area: Any) -> None:
        paint_shares(painter, area, self._links)


class _Histogram(_Plot):
    """The sampled assemblies between the limits, over the range of the worst case."""

    def __init__(self, found: Data, histogram: Data) -> None:
        title = translate("Mash", "{count} assemblies, {unit}")
        count = f"{sum(histogram['counts']):,}".replace(",", "\u202f")
        super().__init__("Histogram", title.format(count=count, unit=found["unit"]), 7)
        self._found, self._edges, self._counts = found, histogram["edges"], histogram["counts"]

    def _paint(self, painter: Any, area: Any) -> None:
        found, edges, line = self._found, self._edges, self._line
        least, most = found["limit_min"], found["limit_max"]
        marks = [edges[0], edges[-1], found["worst_min"], found["worst_max"], least, most]
        low, high = (pick(x for x in marks if x is not None) for pick in (min, max))
        ink, top, base = painter.pen(), area.top() + line, area.bottom() - line - 10

        def x(value: float) -> int:
            return round(area.width() * (0.04 + 0.92 * (value - low) / (high - low)))

        for start, end, count in zip(edges, edges[1:], self._counts, strict=False):
            middle, height = (start + end) / 2, -(-(base - top) * count // max(self._counts))
            out = (least is not None and middle < least) or (most is not None and middle > most)
            colour = QtGui.QColor(BAD if out else _BARS)
            painter.fillRect(x(start), base - height, x(end) - x(start), height, colour)
        painter.drawLine(0, base, area.width(), base)
        colour = QtGui.QColor({True: GOOD, False: BAD, None: _BARS}[found["worst_case_met"]])
        start, end = x(found["worst_min"]), x(found["worst_max"])
        painter.fillRect(start, base + 4, max(end - start, 2), 5, colour)
        worst = translate("Mash", "worst case {low} to {high}").format(
            low=digits(found["worst_min"]), high=digits(found["worst_max"])
        )
        self._write(painter, worst, (start + end) // 2, base + 10)
        for limit, word in ((least, translate("Mash", "min")), (most, translate("Mash", "max"))):
            if limit is not None:
                painter.setPen(QtGui.QPen(QtGui.QColor(BAD), 1, Qt.DashLine))
                painter.drawLine(x(limit), top, x(limit), base + 9)
                painter.setPen(ink)
                self._write(
                    painter, f"{word} {number(limit, 7)}", x(limit), area.top(), limit is least
                )

    def _write(self, painter: Any, text: str, x: int, top: int, before: bool | None = None) -> None:
        """Centred on `x`, or ending or starting there, but always inside the widget."""
        width = painter.fontMetrics().horizontalAdvance(text) + 4
        left = x - {None: width // 2, True: width, False: 0}[before]
        left = min(max(left, 0), self.width() - width)
        painter.drawText(QtCore.QRect(left, top, width, self._line), int(Qt.AlignCenter), text)
