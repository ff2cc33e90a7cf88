"""How labels look, and keeping them apart as the camera moves.

A label that the user has not moved has no `TextPosition`. Its text is placed in the scene only,
so turning the model changes nothing in the document.
"""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import Any

import FreeCAD
import FreeCADGui
import numpy as np
from pivy import coin

from ...document.annotations import labels
from ...document.instances import all_parts
from ...preferences import label_font_size
from ..qt import QtCore, QtGui
from . import chain_view, legend
from .label_layout import arrange, leader_end
from .nodes import fill, node, separator, set_image

_LOOK_EVERY = 150  # ms
_MOST_BOXES = 30
LEADER = (1.0, 0.4, 0.1)  # shows on the colour scale, and on light and dark backgrounds
_CLEAR = 18  # pixels kept free round a chain's arrows
_CUBE = 150  # the navigation cube's corner, in pixels
_CROSS = 60  # that of the axes


def style(label: Any) -> None:
    view = label.ViewObject
    view.BackgroundColor, view.TextColor = (0.11, 0.15, 0.22), (1.0, 1.0, 1.0)
    view.FontSize = label_font_size(max(QtGui.QFont().pointSize(), 10))


class Labels:
    """The labels of one document. They are laid out anew when the camera has come to rest."""

    def __init__(self, doc: Any) -> None:
        self._doc = doc
        self._legend: tuple[int, int] | None = None
        self._chain: tuple[tuple[int, int], chain_view.Arrows] | None = None
        self._tags: Sequence[Tag] = ()
        self._boxes = np.zeros((0, 8, 3))
        self._seen = self._laid_out = ""
        self._timer = QtCore.QTimer()
        self._timer.timeout.connect(self._look)

    def refresh(self, legend_size: tuple[int, int] | None, tags: Sequence[Tag] = ()) -> None:
        self.stop()
        self._tags = tags
        if tags or labels(self._doc.Objects):
            self._legend, self._boxes, self._laid_out = legend_size, _boxes(self._doc), ""
            self._chain = chain_view.occupied(self._doc)
            self._timer.start(_LOOK_EVERY)
            if view := self._view():
                self._lay_out(view)

    def stop(self) -> None:
        self._timer.stop()

    def _view(self) -> Any:
        gui_doc = FreeCADGui.ActiveDocument
        if gui_doc and gui_doc.Document is self._doc and not gui_doc.getInEdit():
            return gui_doc.ActiveView if hasattr(gui_doc.ActiveView, "getCameraNode") else None
        return None

    def _look(self) -> None:
        if view := self._view():
            camera = _Camera(view)
            before, self._seen = self._seen, camera.state
            if before == self._seen != self._laid_out:
                self._lay_out(view)

    def _lay_out(self, view: Any) -> None:
        camera = _Camera(view)
        self._laid_out = camera.state
        taken = self._furniture(camera)
        loose = [(tag.drawn, camera.project(tag.anchor)) for tag in self._tags]
        for label in labels(self._doc.Objects):
            if not (label.Visibility and (drawn := _Drawn.of(label))):
                continue
            if label.TextPosition.Length:
                corner = camera.project(np.array(label.BasePosition + label.TextPosition))[:2]
                taken.append([*corner, *(corner + drawn.size)])
                drawn.fold(False)
            else:
                loose.append((drawn, camera.project(np.array(label.BasePosition))))
        free = []
        for drawn, anchor in loose:
            if (anchor[:2] >= 0).all() and (anchor[:2] <= camera.size).all():
                free.append((drawn, anchor))
            else:
                drawn.fold(True)
        if not free:
            return
        corners = camera.project(self._boxes)[..., :2]
        places, has_room = arrange(
            np.array([anchor[:2] for _, anchor in free]),
            np.array([drawn.size for drawn, _ in free]),
            camera.size,
            np.array(taken),
            np.hstack([corners.min(axis=1), corners.max(axis=1)]),
        )
        for (drawn, anchor), place, fits in zip(free, places, has_room, strict=True):
            end = leader_end(anchor[:2], place)
            drawn.move(camera.offset(anchor, place[:2]), camera.offset(anchor, end))
            drawn.fold(not fits)

    def _furniture(self, camera: _Camera) -> list[list[float]]:
        width, height = size = camera.size
        taken = [[width - _CUBE, height - _CUBE, width, height], [width - _CROSS, 0, width, _CROSS]]
        right = depth = 0
        if self._legend:
            right, depth = legend.INSET * size + self._legend
            taken.append([0, height - depth, right, height])
        if self._chain:
            card, arrows = self._chain
            across, up = legend.INSET * size + card
            crowded = up + depth > height  # then it goes to the other corner
            left = max(width - _CROSS - across, right) if crowded else 0
            chain_view.indent_card(self._doc, left / width)
            taken.append([left, 0, left + across, up])
            points = camera.project(arrows.seen_from(camera.eye))[:, :2]
            taken += np.hstack([points - _CLEAR, points + _CLEAR]).tolist()
        return taken


class _Camera:
    """Between global points and (x, y, depth) on the screen, in pixels from the bottom left."""

    def __init__(self, view: Any) -> None:
        region = view.getViewer().getSoRenderManager().getViewportRegion()
        self.size = np.maximum(region.getViewportSizePixels().getValue(), 1).astype(float)
        aspect = self.size[0] / self.size[1]
        camera = view.getCameraNode()
        turn = FreeCAD.Rotation(*camera.orientation.getValue().getValue())
        self._axes = np.array([turn.multVec(FreeCAD.Vector(*axis)) for axis in np.eye(3).tolist()])
        self.eye = np.array(camera.position.getValue().getValue())
        self._parallel = hasattr(camera, "height")
        opening = (
            camera.height.getValue()
            if self._parallel
            else 2 * np.tan(camera.heightAngle.getValue() / 2)
        )
        self._pixel = opening / (self.size[1] * min(aspect, 1))
        self.state = f"{self.size}{self._axes}{self.eye}{self._pixel}"

    def project(self, points: np.ndarray) -> np.ndarray:
        local = (points - self.eye) @ self._axes.T
        depth = -local[..., 2:]
        return np.concatenate([local[..., :2] / self._scale(depth) + self.size / 2, depth], axis=-1)

    def offset(self, anchor: np.ndarray, pixel: np.ndarray) -> np.ndarray:
        """The global step from a projected point to a pixel at the same depth."""
        return (pixel - anchor[:2]) * self._scale(anchor[2]) @ self._axes[:2]

    def ray(self, pixel: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """A point and the direction of the line of sight through a pixel."""
        aside = (pixel - self.size / 2) * self._pixel @ self._axes[:2]
        ahead = -self._axes[2]
        return (self.eye + aside, ahead) if self._parallel else (self.eye, ahead + aside)

    def _scale(self, depth: Any) -> Any:
        return self._pixel * (1 if self._parallel else np.maximum(depth, 1e-9))


class _Drawn:
    """The Coin nodes of a label: its leader, its text's position and its image."""

    def __init__(self, colour: Any, leader: Any, position: Any, image: Any) -> None:
        colour.rgb.setValue(*LEADER)
        self._leader, self._position, self._image = leader, position, image
        self.size = np.array(image.image.get().getString().split(maxsplit=2)[:2], float)

    @classmethod
    def of(cls, label: Any) -> _Drawn | None:
        found = [
            _last(label.ViewObject.SwitchNode, k)
            for k in ("SoBaseColor", "SoCoordinate3", "SoTransform", "SoImage")
        ]
        return cls(*found) if all(found) else None

    def move(self, corner: np.ndarray, leader_end: np.ndarray) -> None:
        self._position.translation.setValue(*corner.tolist())
        self._leader.point.set1Value(1, *leader_end.tolist())

    def fold(self, folded: bool) -> None:
        """A label that has no room, or points out of the view, shrinks to its dot."""
        self._image.width = self._image.height = 1 if folded else -1
        if folded:
            self.move(np.zeros(3), np.zeros(3))


class Tag:
    """A label that is in the scene only: a picture, and a leader to a global point."""

    def __init__(self, anchor: np.ndarray, pixels: np.ndarray) -> None:
        self.anchor = anchor
        base = node("SoTranslation", translation=anchor.tolist())
        colour, ends = node("SoBaseColor"), node("SoCoordinate3")
        position, image = node("SoTranslation"), node("SoImage")
        fill(ends.point, np.zeros((2, 3)))
        set_image(image.image, pixels)
        line = node("SoDrawStyle", lineWidth=2), node("SoLineSet")
        self.leader = separator(base, colour, ends, *line)
        self.card = separator(base, position, image)
        self.drawn = _Drawn(colour, ends, position, image)


def _last(root: Any, kind: str) -> Any:
    search = coin.SoSearchAction()
    search.setType(getattr(coin, kind).getClassTypeId())
    search.setInterest(coin.SoSearchAction.LAST)
    search.apply(root)
    path = search.getPath()
    return path.getTail() if path else None


def _boxes(doc: Any) -> np.ndarray:
    """The corners (n, 8, 3) of the largest visible parts' bounding boxes."""
    parts = (part for part in all_parts(doc) if all(step.Visibility for step in part.steps))
    boxes = sorted((part.shape.BoundBox for part in parts), key=lambda box: -box.DiagonalLength)
    spans = (((b.XMin, b.XMax), (b.YMin, b.YMax), (b.ZMin, b.ZMax)) for b in boxes[:_MOST_BOXES])
    return np.array([list(itertools.product(*span)) for span in spans]).reshape(-1, 8, 3)
