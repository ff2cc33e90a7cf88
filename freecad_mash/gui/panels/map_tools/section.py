"""The tool for the section plane."""

from __future__ import annotations

import FreeCADGui
import numpy as np

from ....jobs.record import Data
from ....jobs.studies.fields import View
from ...drawing import scene
from ...drawing.map_shape import Spot
from ...qt import Qt, QtGui, paragraph, translate
from ..fields import Choice
from .tool import Tool, rounded, side_by_side

_STEPS = 200
_AXES, _FACE = ("X", "Y", "Z"), "Face"


class SectionTool(Tool):
    def _build(self) -> None:
        options = {"": translate("Mash", "No section")}
        options |= {a: translate("Mash", "Normal to {axis}").format(axis=a) for a in _AXES}
        options[_FACE] = translate("Mash", "Parallel to a face")
        self._plane = Choice("SectionPlane", "", options)
        self._plane.widget.setObjectName("SectionPlane")
        self._plane.on_change(lambda: self._change(self._chosen))
        self._flip = self._button("FlipSection", translate("Mash", "Flip"), self._flipped)
        self._hint = paragraph(translate("Mash", "Click a face on the colour map."))
        self._picking, self._sign = False, 1.0
        self._places: np.ndarray = np.zeros(_STEPS + 1)
        self._slider = slider = QtGui.QSlider(Qt.Horizontal)
        slider.setObjectName("SectionSlider")
        slider.setRange(0, _STEPS)
        slider.setTracking(False)  # a drag is one macro line and one undo step
        slider.sliderMoved.connect(self._slide)
        slider.sliderReleased.connect(lambda: scene.slide_section(self._doc, None))
        slider.valueChanged.connect(lambda step: self._change(lambda: self._at(self._places[step])))
        label = translate("Mash", "The position")
        self._position = self._quantity(
            "SectionPosition", label, "mm", lambda: self._at(self._position.get() or 0.0)
        )
        self._rows.addRow(side_by_side(self._plane.widget, self._flip))
        self._rows.addRow(self._hint)
        self._rows.addRow(side_by_side(slider, self._position.widget))

    def closed(self) -> None:
        self._pick(False)
        if self._slider.isSliderDown():
            scene.slide_section(self._doc, None)

    def _show(self, view: View) -> None:
        for widget in (self._flip, self._slider, self._position.widget):
            widget.setEnabled(bool(view.section))
        self._hint.setVisible(self._picking)
        if self._picking or self._slider.isSliderDown():
            return
        if not view.section:
            self._plane.set("")
            return
        normal, position = np.array(view.section[0]), view.section[1]
        main = int(np.abs(normal).argmax())
        self._plane.set(_AXES[main] if abs(normal[main]) > 1 - 1e-12 else _FACE)
        # The position is shown as a coordinate, whichever side is cut away.
        self._sign = float(np.sign(normal[main]))
        self._places = np.linspace(*self._reach(self._sign * normal), _STEPS + 1).round(5)
        self._slider.setValue(int(np.abs(self._places - self._sign * position).argmin()))
        if not self._position.widget.hasFocus():
            self._position.set(self._sign * position)

    def _reach(self, normal: np.ndarray) -> tuple[float, float]:
        heights = self._data["mesh"]["nodes"] @ normal
        return float(heights.min()), float(heights.max())

    def _pick(self, picking: bool) -> None:
        self._picking = picking
        self._clicks.listen(picking)
        self._hint.setVisible(picking)

    def _chosen(self) -> Data:
        plane = self._plane.get()
        self._pick(plane == _FACE)
        if plane not in _AXES:
            return {"Section": False}
        normal = np.eye(3)[_AXES.index(plane)]
        view = FreeCADGui.getDocument(self._doc.Name).ActiveView
        away = hasattr(view, "getViewDirection") and normal @ tuple(view.getViewDirection()) > 1e-6
        return self._halved(-normal if away else normal)  # so that the cut faces the user

    def _picked(self, spot: Spot) -> Data:
        self._pick(False)
        return self._halved(np.array(rounded(spot.normal, 9)))

    def _halved(self, normal: np.ndarray) -> Data:
        middle = round(sum(self._reach(normal)) / 2, 5) + 0.0
        return {"SectionNormal": rounded(normal, 9), "SectionPosition": middle, "Section": True}

    def _flipped(self) -> Data:
        normal, position = self._obj.SectionNormal, self._obj.SectionPosition.Value
        return {"SectionNormal": rounded(-normal, 9), "SectionPosition": 0.0 - position}

    def _at(self, place: float | np.ndarray) -> Data:
        return {"SectionPosition": float(self._sign * place) + 0.0}

    def _slide(self, step: int) -> None:
        self._position.set(float(self._places[step]))
        scene.slide_section(self._doc, float(self._sign * self._places[step]))
