"""A row of widgets for each kind of input that a method can declare."""

from __future__ import annotations

import html
from collections.abc import Callable
from typing import Any

import FreeCAD
import FreeCADGui

from ....document.quantities import to_number
from ....jobs.calculation import spoken
from ....methods.frame.fields import Input
from ....methods.frame.reading import read
from ....reports.method_tables import read_file
from ....reports.method_text import meaning
from ....wording import unit_text
from ...qt import Qt, QtCore, QtGui, paragraph, translate
from ...words import method_label
from ..blame import error_label
from ..fields import Quantity, with_point

_MOST_SHOWN = 300  # values or rows; more are kept out of sight


class _Option(QtGui.QCheckBox):
    """A check box whose text wraps."""

    def __init__(self, text: str) -> None:
        super().__init__()
        label = paragraph(text)
        label.setAttribute(Qt.WA_TransparentForMouseEvents)
        indent = super().sizeHint().width() + 2
        QtGui.QHBoxLayout(self).addWidget(label)
        self.layout().setContentsMargins(indent, 0, 0, 0)
        self.setAccessibleName(text)
        self.setSizePolicy(label.sizePolicy())

    def hitButton(self, _position: object) -> bool:
        return True


class Row:
    """`value` is checked and in the declared unit. An optional input has a box to tick."""

    wide = False

    def __init__(self, name: str, declared: Input, edited: Callable[[Row], None]) -> None:
        self.name, self.declared, self._edited = name, declared, edited
        self.notes: list[str] = []  # what was assumed about a file
        optional = declared.default is None
        text = method_label(spoken(name))
        self.label = _Option(text) if optional else paragraph(text)
        self.widget = self._build()
        self.widget.setObjectName(name)
        self.error = error_label(f"{name}_error")
        self.error.hide()
        if optional:
            self.label.setObjectName(f"{name}_given")
            self.label.toggled.connect(self.widget.setEnabled)
            self.label.clicked.connect(lambda: self._changed())
            self.widget.setEnabled(False)
        self.mark("")

    def add_to(self, layout: Any) -> None:
        row, span = layout.rowCount(), 1 + self.wide
        layout.addWidget(self.label, row, 0, 1, span)
        layout.addWidget(self.widget, row + self.wide, 1 - self.wide, 1, span)
        layout.addWidget(self.error, row + span, 0, 1, 2)

    @property
    def given(self) -> bool:
        return self.declared.default is not None or self.label.isChecked()

    @property
    def value(self) -> Any:
        typed = self._typed() if self.given else None
        blank = typed is None or typed in ("", [])
        return None if blank else read(self.declared, typed, to_number, self.name)

    def show(self, value: Any) -> None:
        """None stands for the default."""
        if self.declared.default is None:
            self.label.setChecked(value is not None)
        elif value is None and not self.declared.required:
            value = self.declared.default
        if value is not None:
            self._show(value)

    def mark(self, origin: str) -> None:
        """`origin` says where a value comes from that the user has not typed."""
        font = self.label.font()
        font.setItalic(bool(origin))
        self.label.setFont(font)
        tip = f"<p><b>{self.name}</b>: {html.escape(f'{meaning(self.declared)}. {origin}')}</p>"
        for widget in (self.label, self.widget):
            widget.setToolTip(tip)

    def complain(self, message: str) -> None:
        self.error.setText(message)
        self.error.setVisible(bool(message))

    def _changed(self, *_: object) -> None:
        self._edited(self)

    def _build(self) -> Any:
        edit = QtGui.QLineEdit()
        edit.setMinimumWidth(90)
        edit.textEdited.connect(self._changed)
        return edit

    def _typed(self) -> Any:
        return self.widget.text().strip()

    def _show(self, value: Any) -> None:
        self.widget.setText(str(value))
        self.widget.setCursorPosition(0)


class NumberRow(Row):
    """FreeCAD's own field, where FreeCAD knows the unit as it is written."""

    def _build(self) -> Any:
        unit = self.declared.unit.replace("**", "^").replace("hour", "h")
        self._field = Quantity(self.name, self.name, unit, plain=not _known(unit))
        self._field.on_edit(self._changed)
        self._field.widget.setMinimumWidth(110)
        return self._field.widget

    def _typed(self) -> Any:
        return self._field.text

    def _show(self, value: Any) -> None:
        self._field.set(value)


class ChoiceRow(Row):
    def _build(self) -> Any:
        box = QtGui.QComboBox()
        box.setMinimumContentsLength(6)
        box.setSizeAdjustPolicy(QtGui.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        self._values = self.declared.choices or (False, True)
        words: dict[Any, str] = {False: translate("Mash", "no"), True: translate("Mash", "yes")}
        for value in self._values:
            box.addItem(words.get(value) or method_label(str(value).replace("_", " ")))
        self._showing = False
        box.currentIndexChanged.connect(lambda _: None if self._showing else self._changed())
        return box

    def _typed(self) -> Any:
        return self._values[self.widget.currentIndex()]

    def _show(self, value: Any) -> None:
        self._showing = True
        self.widget.setCurrentIndex(self._values.index(value))
        self._showing = False


class _ListRow(Row):
    """What arrays and tables share: a file to read, and data too long to show."""

    wide = True
    _unshown: list[Any] | None = None
    _failure: Exception | None = None

    def _file_button(self) -> Any:
        return _button(translate("Mash", "File…"), f"{self.name}_file", self._read_file)

    def _read_file(self) -> None:
        kinds = translate("Mash", "Tables") + " (*.csv *.tsv *.txt *.xlsx);;* (*)"
        path, _ = QtGui.QFileDialog.getOpenFileName(
            FreeCADGui.getMainWindow(), self.name, "", kinds
        )
        if path:
            try:
                self.notes = []
                self._show(read_file(path, self.name, self.declared, to_number, self.notes))
            except Exception as error:
                self._failure = error
            self._changed()

    def _typed(self) -> Any:
        if failure := self._failure:
            self._failure = None
            raise failure
        return self._unshown or self._entries()

    def _entries(self) -> Any:
        raise NotImplementedError


class ArrayRow(_ListRow):
    def _build(self) -> Any:
        self._edit = super()._build()
        self._edit.setObjectName(f"{self.name}_values")
        self._edit.setPlaceholderText(f"1; 2; 3 {unit_text(self.declared.unit)}")
        self._edit.textEdited.connect(lambda _: setattr(self, "_unshown", None))
        return _holding(QtGui.QHBoxLayout(), self._edit, self._file_button())

    def _entries(self) -> Any:
        text = self._edit.text().strip()
        return text + ";" * bool(text and _decimal_comma())  # then a comma never parts values

    def _show(self, value: Any) -> None:
        self._unshown = list(value) if len(value) > _MOST_SHOWN else None
        text = f"{'; '.join(map(_digits, value[:_MOST_SHOWN]))} {unit_text(self.declared.unit)}"
        counted = translate("Mash", "{count} values").format(count=len(value))
        self._edit.setText(counted if self._unshown else text.strip())
        self._edit.setCursorPosition(0)


class TableRow(_ListRow):
    def _build(self) -> Any:
        self._columns = self.declared.row.declared()
        self._grid = grid = QtGui.QTableWidget(0, len(self._columns))
        grid.setObjectName(f"{self.name}_rows")
        for index, (name, column) in enumerate(self._columns.items()):
            heading = QtGui.QTableWidgetItem(
                name + f", {unit_text(column.unit)}" * bool(column.unit)
            )
            heading.setToolTip(meaning(column))
            grid.setHorizontalHeaderItem(index, heading)
        grid.verticalHeader().setDefaultSectionSize(grid.fontMetrics().height() + 6)
        grid.itemChanged.connect(self._changed)
        self._add = _button("+", f"{self.name}_add", lambda: self._resize(grid.rowCount() + 1))
        self._remove = _button("−", f"{self.name}_remove", self._remove_row)
        self._count = QtGui.QLabel()
        tools = _holding(
            QtGui.QHBoxLayout(), self._add, self._remove, self._file_button(), self._count
        )
        tools.layout().addStretch()
        self._resize(1)
        grid.resizeColumnsToContents()
        holder = _holding(QtGui.QVBoxLayout(), grid, tools)
        holder.setSizePolicy(QtGui.QSizePolicy.Preferred, QtGui.QSizePolicy.Fixed)
        if self.declared.default is None:
            self.label.toggled.connect(holder.setVisible)
            holder.hide()
        return holder

    def _resize(self, rows: int) -> None:
        grid = self._grid
        grid.setRowCount(rows)
        grid.setFixedHeight((min(max(rows, 1), 6) + 2) * grid.verticalHeader().defaultSectionSize())

    def _remove_row(self) -> None:
        marked = self._grid.currentRow()
        self._grid.removeRow(marked if marked >= 0 else self._grid.rowCount() - 1)
        self._resize(self._grid.rowCount())
        self._changed()

    def _entries(self) -> Any:
        rows = []
        for row in range(self._grid.rowCount()):
            cells = {}
            for index, (name, column) in enumerate(self._columns.items()):
                item = self._grid.item(row, index)
                if text := item and item.text().strip():
                    cells[name] = text if column.kind == "text" else with_point(text)
            rows.append(cells)
        if any(column.required for column in self._columns.values()) or not any(rows):
            return list(filter(None, rows))
        return rows  # a blank row says something too, such as a scan with no signal

    def _show(self, value: Any) -> None:
        self._unshown = value if len(value) > _MOST_SHOWN else None
        grid = self._grid
        grid.blockSignals(True)
        self._resize(min(len(value), _MOST_SHOWN))
        for row, cells in enumerate(value[:_MOST_SHOWN]):
            for index, name in enumerate(self._columns):
                item = QtGui.QTableWidgetItem(_digits(cells.get(name, "")))
                if self._unshown:
                    item.setFlags(Qt.ItemIsEnabled)
                grid.setItem(row, index, item)
        grid.blockSignals(False)
        grid.resizeColumnsToContents()
        for button in (self._add, self._remove):
            button.setEnabled(not self._unshown)
        counted = translate("Mash", "{count} rows").format(count=len(value))
        self._count.setText(counted * bool(self._unshown))


def row_for(name: str, declared: Input, edited: Callable[[Row], None]) -> Row:
    kinds = {
        "text": Row,
        "choice": ChoiceRow,
        "flag": ChoiceRow,
        "array": ArrayRow,
        "table": TableRow,
    }
    return kinds.get(declared.kind, NumberRow)(name, declared, edited)


def _known(unit: str) -> bool:
    try:
        return bool(FreeCAD.Units.Quantity(f"1 {unit}"))
    except ValueError:
        return False


def _decimal_comma() -> bool:
    return QtCore.QLocale().decimalPoint() == ","


def _digits(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.12g}".replace(".", QtCore.QLocale().decimalPoint())
    return str(value).lower() if isinstance(value, bool) else str(value)


def _button(text: str, name: str, call: Callable[[], object]) -> Any:
    button = QtGui.QToolButton()
    button.setText(text)
    button.setObjectName(name)
    button.clicked.connect(lambda: call())
    return button


def _holding(layout: Any, *widgets: Any) -> Any:
    holder = QtGui.QWidget()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(3)
    for widget in widgets:
        layout.addWidget(widget)
    holder.setLayout(layout)
    return holder
