"""A calculation's results, plots and source as widgets."""

from __future__ import annotations

import html
from typing import Any

from ....errors import MashError
from ....jobs.calculation import spoken
from ....jobs.record import Data
from ....methods import catalogue
from ....methods.frame import Method
from ....reports.method_text import as_table, shown_results
from ...qt import Qt, QtGui, paragraph, rich, translate
from ...words import method_label

_MOST_ROWS = 1000
_PIXELS_AN_INCH = 90


def stored_answer(result: Any) -> list[Any]:
    """Tabs for a stored result; none if it cannot be read, as the findings will say."""
    try:
        data = result._record().data
        method = catalogue.find(data["method"])
    except (MashError, ImportError):
        return []
    tabs = Tabs()
    tabs.add_answer(method)
    tabs.show_answer(data)
    return [tabs]


class Tabs(QtGui.QWidget):
    """Unlike Qt's own, as high as the page in front. A page is filled when it is turned to."""

    def __init__(self) -> None:
        super().__init__()
        self._bar = QtGui.QTabBar()
        self._bar.setObjectName("Tabs")
        QtGui.QVBoxLayout(self).addWidget(self._bar)
        self.layout().setContentsMargins(0, 0, 0, 0)
        self._data: Data | None = None
        self._pages: list[Any] = []
        self._due: set[Any] = set()
        self._makers: dict[Any, Any] = {}
        self._bar.currentChanged.connect(lambda _: self._turn())

    def add_page(self, title: str, *widgets: Any) -> Any:
        page = QtGui.QWidget()
        QtGui.QVBoxLayout(page).setContentsMargins(0, 0, 0, 0)
        for widget in widgets:
            page.layout().addWidget(widget)
        self.layout().addWidget(page)
        self._pages.append(page)
        self._bar.addTab(title)
        self._turn()
        return page

    def add_answer(self, method: Method) -> None:
        self._makers[self.add_page(translate("Mash", "Results"))] = lambda d: _results(method, d)
        if method.plots:
            self._makers[self.add_page(translate("Mash", "Plots"))] = self._plots
        self.add_page(translate("Mash", "Source"), _source(method))

    def show_answer(self, data: Data | None) -> None:
        self._data, self._due = data, set(self._makers)
        self._turn()

    def _turn(self) -> None:
        for index, page in enumerate(self._pages):
            page.setHidden(index != self._bar.currentIndex())
            if not page.isHidden() and page in self._due:
                self._due.remove(page)
                self._fill(page)

    def _fill(self, body: Any) -> None:
        while entry := body.layout().takeAt(0):
            entry.widget().setParent(None)
        none = [paragraph(translate("Mash", "There is no answer yet."))]
        for widget in self._makers[body](self._data) if self._data else none:
            body.layout().addWidget(widget)

    def _plots(self, data: Data) -> list[Any]:
        from ....reports.method_plots import plot_image  # matplotlib is slow to load

        widgets, width = [], max(self.width(), 200)
        for plot in data["plots"]:
            picture = QtGui.QPixmap()
            picture.loadFromData(plot_image(plot, max(width / _PIXELS_AN_INCH, 3), False).content)
            widgets += [paragraph(plot["title"]), Figure(picture)]
        return widgets or [paragraph(translate("Mash", "These inputs give no plot."))]


class Figure(QtGui.QWidget):
    """A picture that is as wide as the panel."""

    def __init__(self, picture: Any) -> None:
        super().__init__()
        self.setObjectName("Plot")
        self._picture = picture
        self.setMinimumHeight(100)

    def resizeEvent(self, _event: object) -> None:
        self.setFixedHeight(self.width() * self._picture.height() // self._picture.width())

    def paintEvent(self, _event: object) -> None:
        pixels = round(self.width() * self.devicePixelRatioF())
        painter = QtGui.QPainter(self)
        painter.drawPixmap(
            self.rect(), self._picture.scaledToWidth(pixels, Qt.SmoothTransformation)
        )
        painter.end()


class _Cell(QtGui.QLabel):
    """Insists on the height of its wrapped text, which FreeCAD's task box would cut short."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.setTextFormat(Qt.PlainText)
        self.setWordWrap(True)

    def resizeEvent(self, event: Any) -> None:
        if event.size().width() != event.oldSize().width():
            self.setMinimumHeight(0)  # or else it counts in the next line
            self.setMinimumHeight(self.heightForWidth(self.width()))


def _results(method: Method, data: Data) -> list[Any]:
    listed = QtGui.QWidget()
    listed.setObjectName("Results")
    grid = QtGui.QGridLayout(listed)
    grid.setContentsMargins(0, 0, 0, 0)
    grid.setVerticalSpacing(3)
    flags = {"no": translate("Mash", "no"), "yes": translate("Mash", "yes")}
    for row, (name, text, tip) in enumerate(shown_results(method, data)):
        for column, words in enumerate((method_label(name), flags.get(text, text))):
            label = _Cell(words)
            label.setToolTip(f"<p>{html.escape(tip)}</p>")
            label.setTextInteractionFlags(Qt.TextSelectableByMouse)
            label.setMinimumWidth(60)
            grid.addWidget(label, row, column, Qt.AlignTop)
    widgets = [listed]
    for name, value in data["results"].items():
        if table := as_table(value, data["units"], _MOST_ROWS):
            widgets += [paragraph(method_label(spoken(name))), _grid(table)]
    return widgets


def _grid(table: Any) -> Any:
    grid = QtGui.QTableWidget(len(table.rows), len(table.header))
    grid.setHorizontalHeaderLabels(list(table.header))
    grid.setEditTriggers(QtGui.QAbstractItemView.NoEditTriggers)
    line = grid.fontMetrics().height() + 6
    grid.verticalHeader().setDefaultSectionSize(line)
    for row, cells in enumerate(table.rows):
        for column, text in enumerate(cells):
            grid.setItem(row, column, QtGui.QTableWidgetItem(text))
    grid.resizeColumnsToContents()
    grid.setFixedHeight((min(len(table.rows), 8) + 2) * line)
    return grid


def _source(method: Method) -> Any:
    origin, escape = method.provenance, html.escape
    parts = [f"<p>{escape(method.purpose)}</p>"]
    fidelity = translate("Mash_Methods", origin.fidelity.capitalize())
    parts.append(f"<p>{escape(origin.source)}. <i>{escape(fidelity)}.</i></p>")
    for title, lines in origin.sections().items():
        listed = "".join(f"<br>• {escape(line)}" for line in lines)
        parts.append(f"<p><b>{escape(translate('Mash_Methods', title))}</b>{listed}</p>")
    return rich("".join(parts), "Source")
