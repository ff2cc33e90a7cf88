"""What the tools of a colour map share."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from ....document.studies.study import FieldMap
from ....jobs.record import Data
from ....jobs.studies.fields import View
from ...drawing import scene
from ...drawing.clicks import Clicks
from ...drawing.map_shape import Spot
from ...qt import QtGui, form_layout
from ..fields import Quantity

CarryOut = Callable[[Callable[[], None]], None]


class Tool:
    """A page of controls. While it is open it follows the result's properties."""

    def __init__(self, result: FieldMap, carry_out: CarryOut) -> None:
        self._result, self._carry_out, self._following = result, carry_out, False
        self._obj, self._data = result.object, result._record().data
        self._doc = result.object.Document
        self._clicks = Clicks(self._doc, self._on_ray)
        self.widget = QtGui.QWidget()
        self._rows = form_layout(self.widget)
        self._build()

    def follow(self, view: View) -> None:
        self._following = True
        try:
            self._show(view)
        finally:
            self._following = False

    def opened(self) -> None:
        """The user has turned to this page."""

    def closed(self) -> None:
        self._clicks.listen(False)

    def _build(self) -> None:
        raise NotImplementedError

    def _show(self, view: View) -> None:
        raise NotImplementedError

    def _picked(self, spot: Spot) -> Data:
        """The properties that a click on the map sets."""
        return {}

    def _on_ray(self, eye: np.ndarray, way: np.ndarray) -> None:
        def pick() -> None:
            if (drawn := scene.drawn_map(self._obj)) and (spot := drawn.pick(eye, way)):
                scene.change_view(self._obj, **self._picked(spot))

        self._carry_out(pick)

    def _change(self, values: Callable[[], Data]) -> None:
        if not self._following:
            self._carry_out(lambda: scene.change_view(self._obj, **values()))

    def _button(self, name: str, text: str, values: Callable[[], Data]) -> Any:
        button = QtGui.QPushButton(text)
        button.setObjectName(name)
        button.setAutoDefault(False)
        button.clicked.connect(lambda *_: self._change(values))
        return button

    def _quantity(self, name: str, label: str, unit: str, values: Callable[[], Data]) -> Quantity:
        """Only what the user has typed counts as a change, and not a visit of the focus."""
        field = Quantity(name, label, unit)
        typed: list[bool] = []

        def finish() -> None:
            if typed:
                typed.clear()
                field.widget.setModified(False)
                self._change(values)

        field.widget.setObjectName(name)
        field.widget.setToolTip(label)
        field.on_edit(lambda: typed.append(True))
        field.widget.editingFinished.connect(finish)
        return field


def side_by_side(*widgets: Any) -> Any:
    row = QtGui.QHBoxLayout()
    row.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        row.addWidget(widget, 1)
    return row


def rounded(values: Iterable[float], decimals: int = 5) -> tuple[float, ...]:
    """As a macro line should show them."""
    return tuple(round(float(value), decimals) + 0.0 for value in values)
