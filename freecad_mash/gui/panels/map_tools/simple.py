"""The tools for the legend's range, for hiding parts and for probing."""

from __future__ import annotations

from ....errors import InputError
from ....jobs.record import Data
from ....jobs.studies.fields import FIELDS, Point, View, offered
from ....wording import number, vector
from ...drawing import scene
from ...drawing.map_shape import Spot
from ...qt import Qt, QtGui, paragraph, translate
from ..fields import Quantity
from .tool import Tool, rounded, side_by_side

_ROWS = 5  # of a list, before it scrolls


class RangeTool(Tool):
    def _build(self) -> None:
        labels = translate("Mash", "The lower end"), translate("Mash", "The upper end")
        self._pairs = {
            unit: [self._quantity("", label, unit.strip("%"), self._typed) for label in labels]
            for unit in {FIELDS[name].unit for name in offered(self._data)}
        }
        self._ends: list[Quantity] = []
        automatic = translate("Mash", "Automatic")
        self._reset = self._button("AutomaticRange", automatic, lambda: {"RangeField": ""})
        row = side_by_side(*(end.widget for pair in self._pairs.values() for end in pair))
        row.addWidget(self._reset)
        self._rows.addRow(row)

    def _show(self, view: View) -> None:
        field, drawn = FIELDS[view.field], scene.drawn_map(self._obj)
        self._ends = self._pairs[field.unit]
        for pair in self._pairs.values():
            for name, end in zip(("RangeMin", "RangeMax"), pair, strict=True):
                end.widget.setVisible(pair is self._ends)
                end.widget.setObjectName(name if pair is self._ends else "")
        self.widget.setEnabled(not field.classes)
        self._reset.setEnabled(bool(view.limits))
        span = drawn.span if drawn and drawn.span else (0.0, 1.0)
        for end, value in zip(self._ends, view.limits or _outwards(*span), strict=True):
            if not end.widget.isModified() or not end.widget.hasFocus():
                end.set(value)

    def _typed(self) -> Data:
        low, high = (end.get() or 0.0 for end in self._ends)
        if low >= high:
            text = translate("Mash", "The range runs from {low} to {high}. Raise its upper end.")
            raise InputError(text.format(low=number(low), high=number(high)))
        return {"RangeMin": low, "RangeMax": high, "RangeField": self._result._view().field}


def _outwards(low: float, high: float) -> tuple[float, float]:
    """Short numbers that enclose a range."""
    step = 10.0 ** (int(f"{high - low:e}".partition("e")[2]) - 2)
    return low // step * step, -(-high // step) * step


class PartsTool(Tool):
    def _build(self) -> None:
        self._list = listed = QtGui.QListWidget()
        listed.setObjectName("ShownParts")
        for part in self._data["parts"]:
            QtGui.QListWidgetItem(part["name"], listed).setCheckState(Qt.Checked)
        listed.setFixedHeight(min(listed.count(), _ROWS) * listed.sizeHintForRow(0) + 10)
        listed.itemChanged.connect(lambda _: self._change(self._unticked))
        self._rows.addRow(listed)

    def _show(self, view: View) -> None:
        for row in range(self._list.count()):
            self._list.item(row).setCheckState(Qt.Unchecked if row in view.hidden else Qt.Checked)

    def _unticked(self) -> Data:
        parts = enumerate(self._data["parts"])
        off = [p["key"] for row, p in parts if self._list.item(row).checkState() != Qt.Checked]
        return {"HiddenParts": off}


class ProbeTool(Tool):
    def _build(self) -> None:
        self._passing: tuple[Point, str] | None = None  # the probe that the next one replaces
        self._keep = QtGui.QCheckBox(translate("Mash", "Keep each"))
        self._keep.setObjectName("KeepProbes")
        self._keep.setToolTip(translate("Mash", "Otherwise the next click replaces the probe"))
        self._keep.setChecked(True)
        self._list = QtGui.QTreeWidget()
        self._list.setObjectName("Probes")
        self._list.setRootIsDecorated(False)
        self._list.setHeaderLabels(["", translate("Mash", "Value"), translate("Mash", "At, mm")])
        self._list.header().setSectionResizeMode(QtGui.QHeaderView.ResizeToContents)
        self._list.setFixedHeight((_ROWS + 2) * (self._list.fontMetrics().height() + 2))
        self._listed: list[list[str]] = []
        self._remove = self._button("RemoveProbe", translate("Mash", "Remove"), self._others)
        self._clear = self._button("ClearProbes", translate("Mash", "Clear"), lambda: _probes([]))
        self._rows.addRow(paragraph(translate("Mash", "Click on the colour map.")))
        self._rows.addRow(self._list)
        self._rows.addRow(side_by_side(self._keep, self._remove, self._clear))

    def opened(self) -> None:
        self._change(dict)  # shows the map
        self._clicks.listen(True)

    def _show(self, view: View) -> None:
        rows = [
            [f"P{index}", self._value(view, *probe), vector(probe[0], 5)]
            for index, probe in enumerate(view.probes, 1)
        ]
        if rows != self._listed:
            self._listed = rows
            self._list.clear()
            for row in rows:
                self._list.setCurrentItem(QtGui.QTreeWidgetItem(self._list, row))
        for widget in (self._list, self._remove, self._clear):
            widget.setEnabled(bool(rows))

    def _value(self, view: View, point: Point, part: str) -> str:
        drawn = scene.drawn_map(self._obj)
        try:
            return drawn.probes.reading(view, point, part)[0] if drawn else ""
        except InputError:
            return translate("Mash", "outside the parts")

    def _picked(self, spot: Spot) -> Data:
        probe = rounded(spot.point), self._data["parts"][spot.part]["key"]
        keeps = self._keep.isChecked()
        kept = [old for old in self._result._view().probes if keeps or old != self._passing]
        self._passing = None if keeps else probe
        return _probes([*kept, probe])

    def _others(self) -> Data:
        row = self._list.currentIndex().row()
        return _probes([p for i, p in enumerate(self._result._view().probes) if i != row])


def _probes(probes: list[tuple[Point, str]]) -> Data:
    return {"Probes": [point for point, _ in probes], "ProbeParts": [part for _, part in probes]}
