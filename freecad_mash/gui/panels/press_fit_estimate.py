"""The plane solution of a press fit as a few lines and a small polar picture."""

from __future__ import annotations

import html
from typing import Any

import numpy as np

from ...jobs.fits.verdicts import holds
from ...jobs.record import Data
from ...solvers.fits.seat import Seat
from ...wording import force, moment, number
from ..qt import BAD, Qt, QtCore, QtGui, coloured, paragraph, translate

_SIZE, _POINTS = 84, 256
_PRESSURE = "#4a90d9"


class Estimate:
    def __init__(self) -> None:
        self.widget = QtGui.QFrame()
        self.widget.setFrameShape(QtGui.QFrame.StyledPanel)
        self.widget.setToolTip(translate("Mash", "An estimate for plain rings, without loads"))
        self._picture, self._beside, self._below = QtGui.QLabel(), paragraph(), paragraph()
        self._picture.setObjectName("Polar")
        self._picture.setToolTip(translate("Mash", "Pressure round the middle; red arcs are open"))
        grid = QtGui.QGridLayout(self.widget)
        grid.setContentsMargins(4, 4, 4, 4)
        grid.addWidget(self._picture, 0, 0, Qt.AlignTop)
        grid.addWidget(self._beside, 0, 1)
        grid.addWidget(self._below, 1, 0, 1, 2)
        grid.setColumnStretch(1, 1)
        for label in (self._beside, self._below):
            label.setObjectName("Estimate")
            label.setTextFormat(Qt.RichText)
        self.say("")

    def say(self, reason: str) -> None:
        """Shows why there is no estimate."""
        self._picture.hide()
        self._beside.setText("")
        self._beside.hide()
        self._below.setText(html.escape(reason))
        self.widget.setVisible(bool(reason))

    def show(self, fit: Data, seat: Seat) -> None:
        sections = seat.solve(fit["interference"]).pressure
        self._picture.setPixmap(_polar(sections[len(sections) // 2], self.widget))
        own, band = seat.figures(fit["interference"]), fit["fit"]
        loosest, tightest = (seat.figures(band[k]) if band else own for k in ("least", "most"))
        lines = [_holding(loosest), _strength(tightest)]
        if band:
            lines[0] = translate("Mash", "Loosest: {text}").format(text=lines[0])
            lines[1] = translate("Mash", "Tightest: {text}").format(text=lines[1])
        if fit["slope"] and abs(fit["slope"]) >= fit["friction"]:
            lines.append(coloured(translate("Mash", "The cone is not self-locking"), BAD))
        if tightest["heating"]:
            heat = translate("Mash", "To shrink on: hub +{rise} K")
            lines.append(heat.format(rise=number(tightest["heating"], 3)))
        self._beside.setText("<br>".join(_pressures(own, seat)))
        self._below.setText("<br>".join(line[0].upper() + line[1:] for line in lines))
        for widget in (self._picture, self._beside, self.widget):
            widget.show()


def _pressures(figures: Data, seat: Seat) -> list[str]:
    mean, peak = (number(figures[key], 3) for key in ("mean_pressure", "peak_pressure"))
    title = translate("Mash", "hub Ø{size}").format(size=number(seat.hub.free_diameter, 3))
    lines = [
        f"<b>{translate('Mash', 'Estimate')}</b>",
        title,
        translate("Mash", "{mean} MPa mean").format(mean=mean),
    ]
    if peak != mean:
        lines.append(translate("Mash", "{peak} MPa peak").format(peak=peak))
    if 0 < figures["contact_share"] < 1:
        share = number(100 * figures["contact_share"], 2)
        lines.append(translate("Mash", "bears on {share} %").format(share=share))
    if figures["hub_roundness"] > 1e-6:
        size = number(1e3 * figures["hub_roundness"], 2)
        lines.append(translate("Mash", "{size} µm prints through").format(size=size))
    return lines


def _holding(figures: Data) -> str:
    if not figures["mean_pressure"]:
        return coloured(translate("Mash", "loose"), BAD)
    if figures.get("release_force") is not None:
        return holds(figures)  # a cone, in the words of its verdict
    return translate("Mash", "holds {torque} or {force}").format(
        torque=moment(figures["holding_torque"]), force=force(figures["holding_force"])
    )


def _strength(figures: Data) -> str:
    stress = number(max(figures["shaft_von_mises"], figures["hub_von_mises"]), 3)
    if (safety := figures["yield_safety"]) is None:
        return translate("Mash", "{stress} MPa von Mises").format(stress=stress)
    text = translate("Mash", "{stress} MPa, yield safety {safety}")
    text = text.format(stress=stress, safety=number(safety, 3))
    return text if safety >= 1 else coloured(text, BAD)


def _polar(pressure: np.ndarray, owner: Any) -> Any:
    """The pressure stands on a circle, with φ anticlockwise from the right."""
    pressure, ratio = pressure[:: len(pressure) // _POINTS], owner.devicePixelRatioF()
    turns = np.exp(-2j * np.pi * np.arange(len(pressure)) / len(pressure))

    def loop(radii: Any) -> list[Any]:
        points = _SIZE / 2 * (1 + 1j + radii * turns)
        return [QtCore.QPointF(point.real, point.imag) for point in points.tolist()]

    pixmap = QtGui.QPixmap(round(_SIZE * ratio), round(_SIZE * ratio))
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(Qt.transparent)
    painter, circle, area = QtGui.QPainter(pixmap), loop(0.5), QtGui.QPainterPath()
    painter.setRenderHint(QtGui.QPainter.Antialiasing)
    for outline in (loop(0.5 + 0.48 * pressure / (pressure.max() or 1)), circle):
        area.addPolygon(QtGui.QPolygonF(outline))
    painter.fillPath(area, QtGui.QColor(_PRESSURE))
    ink = owner.palette().color(QtGui.QPalette.WindowText)
    pens = {True: QtGui.QPen(ink, 1), False: QtGui.QPen(QtGui.QColor(BAD), 3)}
    for index, bears in enumerate((pressure > 0).tolist()):
        painter.setPen(pens[bears])
        painter.drawLine(circle[index - 1], circle[index])
    painter.end()
    return pixmap
