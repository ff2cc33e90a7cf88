"""A row of buttons that open one tool at a time, so that the verdicts below stay in sight."""

from __future__ import annotations

from functools import partial
from typing import Any

from ....document.studies.study import FieldMap
from ....jobs.studies.fields import View
from ...qt import QtGui, later, translate
from .plot import PlotTool
from .section import SectionTool
from .simple import PartsTool, ProbeTool, RangeTool
from .tool import CarryOut, Tool, side_by_side

#: The tools that were open just now: a panel that is built anew, as on undo, opens them again.
_just_open: dict[FieldMap, type[Tool]] = {}


class Toolbox:
    def __init__(self, result: FieldMap, carry_out: CarryOut) -> None:
        self._result, self._carry_out = result, carry_out
        self._open: Tool | None = None
        self._tools: dict[type[Tool], Tool] = {}
        self._buttons: dict[type[Tool], Any] = {}
        self.widget = QtGui.QWidget()
        self._rows = QtGui.QVBoxLayout(self.widget)  # a form keeps gaps for hidden rows
        self._rows.setContentsMargins(0, 0, 0, 0)
        for kind, text, tip in (
            (RangeTool, translate("Mash", "Range"), translate("Mash", "Set the legend's ends")),
            (SectionTool, translate("Mash", "Section"), translate("Mash", "Cut the parts open")),
            (PartsTool, translate("Mash", "Parts"), translate("Mash", "Hide a part")),
            (ProbeTool, translate("Mash", "Probe"), translate("Mash", "Click for a value")),
            (PlotTool, translate("Mash", "Plot"), translate("Mash", "Along a line or round a fit")),
        ):
            button = self._buttons[kind] = QtGui.QToolButton()
            button.setObjectName(kind.__name__)
            button.setText(text)
            button.setToolTip(tip)
            button.setCheckable(True)
            button.setSizePolicy(QtGui.QSizePolicy.Expanding, QtGui.QSizePolicy.Fixed)
            button.clicked.connect(partial(self._turn_to, kind))
        row = side_by_side(*self._buttons.values())
        row.setSpacing(2)
        self._rows.addLayout(row)
        if result in _just_open:
            self._toggle(_just_open.pop(result))

    def follow(self, view: View) -> None:
        """A tool that is in effect has its name in bold."""
        used = view.limits, view.section, view.hidden, view.probes, view.path
        for button, in_effect in zip(self._buttons.values(), used, strict=True):
            font = button.font()
            font.setBold(bool(in_effect))
            button.setFont(font)
        if self._open:
            self._open.follow(view)

    def release(self) -> None:
        if self._open:
            _just_open[self._result] = type(self._open)
            later(_just_open.clear)
        self._close()

    def _close(self) -> None:
        if self._open:
            self._open.closed()
            self._open.widget.hide()
        self._open = None

    def _turn_to(self, kind: type[Tool], *_: object) -> None:
        self._carry_out(partial(self._toggle, kind))

    def _toggle(self, kind: type[Tool]) -> None:
        opens = not isinstance(self._open, kind)
        self._close()
        for other, button in self._buttons.items():
            button.setChecked(opens and other is kind)
        if opens:
            if kind not in self._tools:
                self._tools[kind] = kind(self._result, self._carry_out)
                self._rows.addWidget(self._tools[kind].widget)
            self._open = tool = self._tools[kind]
            tool.widget.show()
            tool.follow(self._result._view())
            tool.opened()
