"""Keeps the symbols of supports, loads, joints and tolerances in step with the model."""

from __future__ import annotations

import math
import time
from typing import Any

import FreeCAD
import FreeCADGui
import Part
from pivy import coin

from ...document.base import features
from ...document.references import Element
from ...document.studies.study import FieldMap
from ...errors import MashError
from ..panels.task import Task
from ..qt import QtGui, later
from . import scene, symbol_shapes
from .nodes import node


class Symbol:
    """One object's symbol, under its view's root, so that a click on it picks the object."""

    def __init__(self, root: Any) -> None:
        self._picking = node("SoPickStyle")
        self._switch = coin.SoSwitch()
        self._drawn: object = None
        self._shapes: list[Any] = []
        root.addChild(self._picking)
        root.addChild(self._switch)

    def update(self, feature: Any, wanted: bool, pickable: bool) -> None:
        try:
            elements = symbol_shapes.elements_of(feature) if wanted else []
            if not any(all(step.Visibility for step in e.instance.steps) for e in elements):
                elements = []
            if elements:
                self._draw(feature, elements)
        except (MashError, Part.OCCError):  # the tree marks it, or a solve says what is wrong
            elements = []
        _set(self._switch.whichChild, coin.SO_SWITCH_ALL if elements else coin.SO_SWITCH_NONE)
        style = coin.SoPickStyle
        _set(self._picking.style, style.SHAPE if pickable else style.UNPICKABLE)

    def _draw(self, feature: Any, elements: list[Element]) -> None:
        parts = list(dict.fromkeys(element.instance for element in elements))
        shapes = [part.shape for part in parts]
        state = (
            [repr(getattr(feature.object, name)) for name in feature._declared()],
            [(part.key, part.placement.toMatrix().A) for part in parts],
        )
        if state != self._drawn or not all(map(Part.Shape.isPartner, shapes, self._shapes)):
            made = symbol_shapes.symbol(feature, elements)
            self._switch.removeAllChildren()
            self._switch.addChild(made)
            self._drawn, self._shapes = state, shapes


def refresh() -> None:
    """Under a current colour map only selected symbols show; while picking, none is in the way."""
    picking = Task.current is not None and not Task.current.gives_way
    for doc in FreeCAD.listDocuments().values():
        if doc.Restoring or doc.Transacting or doc.Recomputing:
            continue
        maps = (result.object for result in features(doc.Objects, FieldMap))
        mapped = not picking and any(m.Visibility and not m.OutOfDate for m in maps)
        selected = _selected(doc)
        for obj in doc.Objects:
            if symbol := _symbol_of(obj):
                wanted = obj.Visibility and (not mapped or obj in selected)
                symbol.update(obj.Proxy, wanted, not picking)
    _clicks.watch()


def _set(field: Any, value: int) -> None:
    if field.getValue() != value:  # any write redraws the view
        field.setValue(value)


def _symbol_of(obj: Any) -> Any:
    return getattr(getattr(obj.ViewObject, "Proxy", None), "symbol", None)


def _selected(doc: Any) -> list[Any]:
    """With the members of what is selected."""
    chosen = features(FreeCADGui.Selection.getSelection(doc.Name))
    return [obj for each in chosen for obj in (each.object, *getattr(each.object, "Group", []))]


class _DoubleClicks:
    """FreeCAD passes on a double-click in the tree, but not one in the 3D view."""

    def __init__(self) -> None:
        self._views: list[Any] = []
        self._last = -math.inf, (0, 0)
        self._area = FreeCADGui.getMainWindow().findChild(QtGui.QMdiArea)
        self._area.subWindowActivated.connect(lambda: later(self.watch))

    def watch(self) -> None:
        shown = (FreeCADGui.getDocument(name) for name in FreeCAD.listDocuments())
        views = [view for doc in shown for view in doc.mdiViewsOfType("Gui::View3DInventor")]
        for view in views:
            if not any(view is known for known in self._views):
                view.addEventCallback("SoMouseButtonEvent", self._clicked)
        self._views = views

    def _clicked(self, event: dict[str, Any]) -> None:
        if (event["Button"], event["State"]) != ("BUTTON1", "DOWN"):
            return
        (then, there), pixel = self._last, event["Position"]
        self._last = time.monotonic(), pixel
        soon = 1000 * (self._last[0] - then) < QtGui.QApplication.doubleClickInterval()
        if soon and math.dist(pixel, there) < QtGui.QApplication.startDragDistance():
            later(lambda: _open_at(pixel))


def _open_at(pixel: tuple[int, int]) -> None:
    view = FreeCADGui.ActiveDocument and FreeCADGui.ActiveDocument.ActiveView
    if hit := hasattr(view, "getObjectInfo") and view.getObjectInfo(pixel):
        obj = FreeCAD.getDocument(hit["Document"]).getObject(hit["Object"])
        if obj and _symbol_of(obj):
            obj.ViewObject.Proxy.doubleClicked(obj.ViewObject)


class _Observer:
    """Of the selection, and of placements, which can change without a recompute."""

    def __init__(self) -> None:
        self._shown: dict[str, list[str]] = {}

    def slotChangedObject(self, obj: Any, name: str) -> None:
        if name == "Placement" and obj.Document:
            scene.request(obj.Document)

    def clearSelection(self, *_: object) -> None:
        later(self._follow)

    addSelection = removeSelection = setSelection = clearSelection

    def _follow(self) -> None:
        for name, doc in FreeCAD.listDocuments().items():
            shown = [obj.Name for obj in _selected(doc)]
            if shown != self._shown.get(name, []):
                self._shown[name] = shown
                scene.request(doc)


_clicks, _observer = _DoubleClicks(), _Observer()
scene.watchers.append(refresh)
FreeCAD.addDocumentObserver(_observer)
FreeCADGui.Selection.addObserver(_observer)
