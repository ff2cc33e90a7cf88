"""A sweep's plots and its table of variants, in the panel."""

from __future__ import annotations

import html
from pathlib import Path

from ...jobs.sweeps.result import SweepResult
from ...reports.sweeps.overview import overview
from ..qt import BAD, Qt, QtCore, QtGui, rich, translate

_MOST_ROWS, _ROWS_IN_VIEW = 1000, 7


class _Plot(QtGui.QWidget):
    """A picture as wide as the panel."""

    picture = None

    def paintEvent(self, event: object) -> None:
        if self.picture:
            ratio = self.devicePixelRatioF()
            fitted = self.picture.scaled(
                self.size() * ratio, Qt.KeepAspectRatio, Qt.SmoothTransformation
            )
            fitted.setDevicePixelRatio(ratio)
            painter = QtGui.QPainter(self)
            painter.drawPixmap(0, 0, fitted)
            painter.end()


class SweepOutcome:
    def __init__(self) -> None:
        self.widget, self._plot = QtGui.QWidget(), _Plot()
        self._column, self._table = QtGui.QComboBox(), QtGui.QTableWidget()
        self._links = rich("", "Links")
        self._column.setObjectName("Plotted")
        self._column.setSizeAdjustPolicy(QtGui.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        self._column.currentIndexChanged.connect(self._draw)
        self._plot.setObjectName("Plot")
        self._plot.setFixedHeight(15 * self._plot.fontMetrics().height())
        self._table.setObjectName("Variants")
        self._table.setEditTriggers(QtGui.QAbstractItemView.NoEditTriggers)
        column = QtGui.QVBoxLayout(self.widget)
        column.setContentsMargins(0, 0, 0, 0)
        for widget in (self._column, self._plot, self._table, self._links):
            column.addWidget(widget)
        self.widget.hide()

    def show(self, result: SweepResult) -> None:
        self._column.clear()
        pictures = [path for path in result.files if path.endswith(".png")]
        for name, path in zip(result._data["main"], pictures, strict=True):
            self._column.addItem(name, path)
        self._column.setVisible(bool(pictures))
        self._plot.setVisible(bool(pictures))
        self._fill(result)
        folder = Path(result.files[0]).parent
        places = {
            translate("Mash", "Open the report"): folder / "sweep.html",
            translate("Mash", "Open the folder"): folder,
        }
        urls = {text: QtCore.QUrl.fromLocalFile(str(p)).toString() for text, p in places.items()}
        links = (f'<a href="{html.escape(url)}">{text}</a>' for text, url in urls.items())
        self._links.setText(" · ".join(links))
        self.widget.show()

    def _draw(self, index: int) -> None:
        picture = QtGui.QPixmap()
        if index >= 0:  # from its bytes, since Qt would cache the file of an earlier sweep
            picture.loadFromData(Path(self._column.itemData(index)).read_bytes())
        self._plot.picture = picture
        self._plot.update()

    def _fill(self, result: SweepResult) -> None:
        """The rows are numbered as the variants are. A row's tooltip says what is wrong."""
        table, (header, rows) = self._table, overview(result)
        table.setRowCount(min(len(rows), _MOST_ROWS))
        table.setColumnCount(len(header) - 1)
        table.setHorizontalHeaderLabels([name.replace(".", ".\n", 1) for name in header[1:]])
        for number, (cells, row) in enumerate(zip(rows[:_MOST_ROWS], result.rows, strict=False)):
            for column, text in enumerate(cells[1:]):
                item = QtGui.QTableWidgetItem(text)
                if trouble := row["reason"] or row["unmet"]:
                    item.setForeground(QtGui.QColor(BAD))
                    item.setToolTip(f"<p>{html.escape(trouble)}</p>")
                table.setItem(number, column, item)
        table.resizeColumnsToContents()
        table.setFixedHeight((min(len(rows), _ROWS_IN_VIEW) + 2) * table.rowHeight(0) + 8)
