"""The results panel's controls for a study's colour map: field, mode, shape and tools."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from ...document.quantities import to_positive
from ...document.studies.study import FieldMap
from ...errors import MashError
from ...jobs.record import Data
from ...jobs.studies import fields as study_fields
from ...jobs.studies.fields import BY_FACTOR, DEFORMATIONS, MODE_SHAPE, TRUE_SCALE
from ...wording import number
from ..drawing import scene
from ..qt import Qt, QtGui, form_layout, translate
from .fields import Choice, Quantity
from .load_curve import LoadCurve
from .map_tools.toolbox import Toolbox

_ROWS = 6  # of modes, before the list scrolls


class MapControls:
    """They follow the result's properties. `carry_out` runs a change and reports its errors."""

    def __init__(self, result: FieldMap, carry_out: Callable[[Callable[[], None]], None]) -> None:
        self._result, self._carry_out, self._following = result, carry_out, False
        self._data = data = result._record().data
        self.widget = QtGui.QWidget()
        self._rows = form_layout(self.widget)
        self._field = self._add_choice(
            "Field", translate("Mash", "Show"), study_fields.offered(data)
        )
        self._field.widget.activated.connect(lambda _: result.object.ViewObject.show())
        self._field.widget.setMaxVisibleItems(self._field.widget.count())
        self._modes = self._play = None
        if study_fields.mode_count(data):
            self._add_modes()
        true_scale = study_fields.offered(data) != [MODE_SHAPE]
        shapes = [name for name in DEFORMATIONS if true_scale or name != TRUE_SCALE]
        self._shape = self._add_choice("Deformation", translate("Mash", "Shape"), shapes)
        self._factor = Quantity("DeformationScale", translate("Mash", "Factor"), "")
        self._factor.add_to(self._rows)
        self._factor.widget.editingFinished.connect(lambda: self._change(self._typed_factor))
        self._tools = Toolbox(result, lambda change: self._carry_out(change))
        self._rows.addRow(self._tools.widget)
        if "collapse" in data:
            self._rows.addRow(LoadCurve(data))
        self.follow()

    def follow(self) -> None:
        try:
            self._result._doc  # noqa: B018
        except MashError:
            return  # it was deleted
        obj, view = self._result.object, self._result._view()
        self._following = True
        self._field.set(view.field)
        self._shape.set(obj.Deformation)
        if not self._factor.widget.hasFocus():
            self._factor.set(obj.DeformationScale)
        for widget in (self._factor.widget, self._rows.labelForField(self._factor.widget)):
            widget.setVisible(obj.Deformation == BY_FACTOR)
        if self._modes and self._play:
            self._modes.setCurrentItem(self._modes.topLevelItem(view.mode - 1))
            playing = scene.is_animated(obj)
            self._play.setText(
                translate("Mash", "Stop") if playing else translate("Mash", "Animate")
            )
        self._tools.follow(view)
        self._following = False

    def release(self) -> None:
        """From now on the controls change nothing, not even as they lose the focus."""
        self._carry_out = lambda change: None
        self._tools.release()

    def _add_choice(self, name: str, label: str, options: list[str]) -> Choice:
        choice = Choice(name, label, {option: translate("Mash", option) for option in options})
        choice.add_to(self._rows)
        choice.on_change(lambda: self._change(lambda: self._chosen(choice)))
        return choice

    def _add_modes(self) -> None:
        modes = self._modes = _mode_list(self._data)
        modes.currentItemChanged.connect(lambda *_: self._change(self._chosen_mode))
        modes.itemClicked.connect(lambda *_: self._change(self._chosen_mode))
        play = self._play = QtGui.QPushButton()
        play.setObjectName("Animate")
        play.setAutoDefault(False)
        toggle = partial(scene.toggle_animation, self._result.object)
        play.clicked.connect(lambda: self._carry_out(toggle))
        self._rows.addRow(modes)
        self._rows.addRow(play)

    def _chosen(self, choice: Choice) -> Data:
        if choice.get() == BY_FACTOR and (scale := self._result._view().scale):
            return {"DeformationScale": scale, choice.name: BY_FACTOR}  # from what is drawn
        return {choice.name: choice.get()}

    def _chosen_mode(self) -> Data:
        assert self._modes
        return {"Mode": self._modes.currentIndex().row() + 1, "Field": MODE_SHAPE}

    def _typed_factor(self) -> Data:
        return {"DeformationScale": to_positive(self._factor.get(), "", "The factor", zero=True)}

    def _change(self, values: Callable[[], Data]) -> None:
        if not self._following:
            self._carry_out(lambda: scene.change_view(self._result.object, **values()))


def _mode_list(data: Data) -> Any:
    modes, listed = data["modes"], QtGui.QTreeWidget()
    header = ["#", translate("Mash", "Load factor")]
    rows = [[str(mode), number(value)] for mode, value in enumerate(modes["values"], 1)]
    if data["analysis"] == "modal":
        header[1:] = [translate("Mash", "Hz"), "X %", "Y %", "Z %"]
        for row, masses in zip(rows, modes["effective"], strict=True):
            row += [f"{share:.1f}" for share in 100 * masses[:3] / modes["whole"][:3]]
            row[1] = translate("Mash", "rigid") if row[1] == "0" else row[1]
        listed.setToolTip(translate("Mash", "X, Y and Z: effective mass, as a share of the whole"))
    listed.setObjectName("Modes")
    listed.setRootIsDecorated(False)
    listed.setHeaderLabels(header)
    for row in rows:
        item = QtGui.QTreeWidgetItem(listed, row)
        for column in range(len(row)):
            item.setTextAlignment(column, Qt.AlignCenter)
    listed.header().setDefaultAlignment(Qt.AlignCenter)
    listed.header().setMinimumSectionSize(10)
    listed.header().setStretchLastSection(False)
    listed.setHorizontalScrollBarPolicy(Qt.ScrollBarAlwaysOff)
    listed.header().setSectionResizeMode(QtGui.QHeaderView.Stretch)
    listed.header().setSectionResizeMode(0, QtGui.QHeaderView.ResizeToContents)
    if data["analysis"] == "modal":  # the frequency is never cut short
        listed.header().setSectionResizeMode(1, QtGui.QHeaderView.ResizeToContents)
    height = min(len(rows), _ROWS) * listed.sizeHintForRow(0)
    listed.setFixedHeight(height + listed.header().sizeHint().height() + 8)
    return listed
