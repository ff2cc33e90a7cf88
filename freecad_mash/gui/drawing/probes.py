"""What is marked on a colour map: its probes with their values, and the path of its plot."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import numpy as np
from pivy import coin

from ...errors import InputError
from ...jobs.studies.fields import FIELDS, MODE_SHAPE, Point, View
from ...jobs.studies.result import StudyResult
from ...wording import number
from ..qt import translate
from . import legend
from .label_view import LEADER, Tag
from .nodes import fill, indexed, node, separator


class Probes:
    """They follow the deformed shape, and go with a part that is hidden or cut away."""

    def __init__(self, result: StudyResult) -> None:
        self._result = result
        self._found: dict[tuple[Point, str, str, int | None], tuple[str, np.ndarray]] = {}
        self.node = coin.SoSeparator()
        self.tags: list[Tag] = []

    def show(self, view: View) -> None:
        self.node.removeAllChildren()
        self.tags = []
        marks = coin.SoAnnotation()
        marks.addChild(node("SoLightModel", model=coin.SoLightModel.BASE_COLOR))
        for index, (point, part) in enumerate(view.probes, 1):
            with suppress(InputError):  # the part or the place is gone since; the panel says so
                if not self._is_hidden(view, point, part):
                    text, motion = self.reading(view, point, part)
                    anchor = point + view.scale * motion
                    self.tags.append(Tag(anchor, legend.tag(f"P{index}", text)))
        if view.path:
            marks.addChild(_path(np.array(view.path)))
        if self.tags:
            marks.addChild(_dots(np.array([tag.anchor for tag in self.tags])))
        for child in (*(tag.leader for tag in self.tags), *(tag.card for tag in self.tags)):
            marks.addChild(child)
        if self.tags or view.path:
            self.node.addChild(marks)

    def reading(self, view: View, point: Point, part: str) -> tuple[str, np.ndarray]:
        """The value in words, and the motion of the point."""
        mode = view.mode if view.field == MODE_SHAPE else None
        if (key := (point, part, view.field, mode)) not in self._found:
            field = FIELDS[view.field]
            motion = np.array(self._result.displacement_at(point, part or None, mode))
            value = self._result.value_at(view.field, point, part or None, mode)
            if np.isnan(value):
                text = translate("Mash", "no value")
            elif field.classes:
                text = translate("Mash", field.classes[round(value)])
            else:
                text = f"{number(value)} {field.unit}".strip()
            self._found[key] = text, motion
        return self._found[key]

    def _is_hidden(self, view: View, point: Point, part: str) -> bool:
        if view.section and np.dot(point, view.section[0]) > view.section[1] + 1e-3:
            return True
        return bool(part) and set(self._result._part_numbers(part)) <= set(view.hidden)


def _path(points: np.ndarray) -> Any:
    """On the undeformed parts, with a dot at its start."""
    coordinates = node("SoCoordinate3")
    fill(coordinates.point, points)
    line = indexed("SoIndexedLineSet", np.arange(len(points))[None])
    strokes = (
        separator(node("SoBaseColor", rgb=colour), node("SoDrawStyle", lineWidth=width), line)
        for colour, width in (((1, 1, 1), 4), (LEADER, 2))
    )
    return separator(coordinates, *strokes, _dots(points[:1]))


def _dots(points: np.ndarray) -> Any:
    coordinates = node("SoCoordinate3")
    fill(coordinates.point, points)
    rings = (
        separator(
            node("SoBaseColor", rgb=colour), node("SoDrawStyle", pointSize=size), node("SoPointSet")
        )
        for colour, size in (((1, 1, 1), 8), (LEADER, 5))
    )
    return separator(coordinates, *rings)
