"""The legend: a card in the top left corner of the 3D view, and of pictures saved from it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from pivy import coin

from ...wording import number
from ..qt import BAD, Qt, QtCore, QtGui, translate
from . import colour_scale
from .nodes import node, separator, set_image

#: The card's distance from the corner, as a share of the view.
INSET = 0.01

_TICKS = 6
_INK, _PAPER, _FRAME = "#1c2330", "#f7f8fa", "#8a93a3"


def picture(
    name: str,
    title: str,
    unit: str,
    span: tuple[float, float] | None,
    out_of_date: bool,
    classes: Sequence[str] = (),
    notes: Sequence[str] = (),
    scaled: bool = True,
    extremes: tuple[float, float] | None = None,
) -> np.ndarray:
    """(rows, columns, 3) bytes. Without a `span`, a `scaled` card says that it has no values.

    With `classes` it names a colour for each, in place of a scale. A `span` that the user has set
    comes with the `extremes` of the values; one that lies beyond it is named beside its colour.
    """
    texts = [(name, _INK, False), (f"{title}, {unit}" if unit else title, _INK, True)]
    texts += [(note, _INK, False) for note in notes]
    if span is None and scaled:
        texts.append((translate("Mash", "No values in this study"), _INK, False))
    if out_of_date:
        texts.insert(0, (translate("Mash", "Out of date: solve again"), BAD, True))
    return _card(texts, span, classes, extremes)


def tag(name: str, text: str) -> np.ndarray:
    """A probe's label."""
    plain, bold = (QtGui.QFontMetrics(_font(weight)) for weight in (False, True))
    indent = plain.horizontalAdvance(f"{name} ") + 5
    width, height = indent + bold.horizontalAdvance(text) + 5, bold.height() + 4
    image, painter = _paper(width, height)
    for words, left, weight in ((name, 4, False), (text, indent, True)):
        painter.setFont(_font(weight))
        painter.drawText(left, 2 + bold.ascent(), words)
    return _pixels(image, painter)


def notice(name: str, message: str) -> Any:
    """A card that stands in for a map which cannot be drawn."""
    return on_screen(_card([(name, _INK, False), (message, BAD, True)], None))


def on_screen(pixels: np.ndarray) -> Any:
    image = node("SoImage", vertAlignment=coin.SoImage.TOP)
    set_image(image.image, pixels)
    camera = node("SoOrthographicCamera", viewportMapping=coin.SoCamera.LEAVE_ALONE, height=1.0)
    corner = node("SoTranslation", translation=(INSET - 0.5, 0.5 - INSET, -0.001))
    # An appearance node passes on drawing and nothing else. Met by any other action, the camera
    # would bend the pick ray and the card would count in "Fit all".
    drawn_only = coin.SoVRMLAppearance()
    drawn_only.texture = separator(camera, corner, image)
    return separator(drawn_only)


def _ticks(low: float, high: float) -> list[str]:
    """Evenly spaced values, highest first, to the third digit of the largest or of the range."""
    largest = int(np.floor(np.log10(max(abs(low), abs(high)))))
    decimals = 2 - min(largest, int(np.floor(np.log10(high - low))))
    inner = [round(value, decimals) for value in np.linspace(high, low, _TICKS).tolist()]
    return [number(value, decimals + largest + 1) for value in inner]


def _card(
    texts: list[tuple[str, str, bool]],
    span: tuple[float, float] | None,
    classes: Sequence[str] = (),
    extremes: tuple[float, float] | None = None,
) -> np.ndarray:
    """`texts` are (text, colour, bold)."""
    fonts = {bold: _font(bold) for bold in (False, True)}
    line = QtGui.QFontMetrics(fonts[False]).height()
    pad, width = line // 2, 8 * line
    wrap = int(Qt.TextWordWrap)
    heights = [
        QtGui.QFontMetrics(fonts[bold]).boundingRect(0, 0, width, 0, wrap, text).height()
        for text, _, bold in texts
    ]
    bar = 3 * pad * len(classes) or 2 * line * (_TICKS - 1)
    height = sum(heights) + 2 * pad + (bar + line + pad if span else 0)
    image, painter = _paper(width + 2 * pad, height)
    top = pad
    for (text, colour, bold), rows in zip(texts, heights, strict=True):
        painter.setFont(fonts[bold])
        painter.setPen(QtGui.QColor(colour))
        painter.drawText(QtCore.QRect(pad, top, width, rows), wrap, text)
        top += rows
    if span:
        painter.setFont(fonts[False])
        place = QtCore.QRect(pad, top + line, 3 * pad, bar)
        if classes:
            _draw_classes(painter, place, classes)
        else:
            if extremes:
                _draw_beyond(painter, place, span, extremes)
            _draw_bar(painter, place, _ticks(*span))
    return _pixels(image, painter)


def _paper(width: int, height: int) -> tuple[Any, Any]:
    image = QtGui.QImage(width, height, QtGui.QImage.Format_RGBA8888)
    image.fill(QtGui.QColor(_PAPER))
    painter = QtGui.QPainter(image)
    painter.setPen(QtGui.QColor(_FRAME))
    painter.drawRect(0, 0, width - 1, height - 1)
    painter.setPen(QtGui.QColor(_INK))
    return image, painter


def _pixels(image: Any, painter: Any) -> np.ndarray:
    painter.end()
    return np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1, 4)[..., :3].copy()


def _draw_beyond(
    painter: Any, bar: Any, span: tuple[float, float], extremes: tuple[float, float]
) -> None:
    """Shortens the `bar` for a patch at each end that values lie beyond."""
    line, patches = painter.fontMetrics().height(), []
    if extremes[1] > span[1]:
        text = translate("Mash", "up to {value}").format(value=number(extremes[1]))
        patches.append((bar.top() - line // 2, colour_scale.ABOVE, text))
        bar.setTop(bar.top() + line)
    if extremes[0] < span[0]:
        text = translate("Mash", "down to {value}").format(value=number(extremes[0], 3))
        patches.append((bar.bottom() - line // 2, colour_scale.BELOW, text))
        bar.setBottom(bar.bottom() - line)
    painter.setPen(QtGui.QColor(_INK))
    for top, colour, text in patches:
        painter.fillRect(bar.left(), top, bar.width(), line, QtGui.QColor(*colour))
        painter.drawText(bar.right() + 9, top + painter.fontMetrics().ascent(), text)


def _draw_bar(painter: Any, bar: Any, values: list[str]) -> None:
    for row, colour in enumerate(colour_scale.colours(bar.height())[::-1].tolist()):
        painter.fillRect(bar.left(), bar.top() + row, bar.width(), 1, QtGui.QColor(*colour))
    painter.setPen(QtGui.QColor(_INK))
    for index, text in enumerate(values):
        y = bar.top() + index * (bar.height() - 1) // (len(values) - 1)
        painter.drawLine(bar.right(), y, bar.right() + 4, y)
        painter.drawText(bar.right() + 9, y + painter.fontMetrics().capHeight() // 2, text)


def _draw_classes(painter: Any, bar: Any, classes: Sequence[str]) -> None:
    height, colours = bar.height() // len(classes), colour_scale.colours(len(classes)).tolist()
    painter.setPen(QtGui.QColor(_INK))
    for index, (name, colour) in enumerate(zip(classes, colours, strict=True)):
        top = bar.bottom() - (index + 1) * height
        painter.fillRect(bar.left(), top + 2, bar.width(), height - 4, QtGui.QColor(*colour))
        middle = top + (height + painter.fontMetrics().capHeight()) // 2
        painter.drawText(bar.right() + 9, middle, name)


def _font(bold: bool) -> Any:
    font = QtGui.QFont()
    scale = QtGui.QApplication.instance().devicePixelRatio()
    font.setPixelSize(round(max(QtGui.QFontInfo(font).pixelSize(), 13) * scale))
    font.setBold(bold)
    return font
