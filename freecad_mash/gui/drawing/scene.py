"""Keeps what is drawn in step with each document: the colour map, the labels, the tree's marks.

Events only ask for a refresh. A refresh looks at the document as it is, so undo, deletion and
reopening need no code of their own.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import FreeCAD
import FreeCADGui

from ...document.base import features
from ...document.studies.study import FieldMap
from ...errors import MashError
from ...jobs.record import same_data
from ...jobs.studies.fields import AUTOMATIC, MODE_SHAPE, View
from .. import macro
from ..qt import later, translate
from . import label_view, legend, reopening
from .animation import Animation
from .colour_map import ColourMap
from .veil import Veil


class _Scene:
    """One document. It shows one colour map at a time: the last that was made or made visible."""

    def __init__(self, doc: Any) -> None:
        self.doc = doc
        self.due = self.reopened = self.unaimed = self.suspended = False
        self.favourite = ""
        self.animated = ""  # the name of the result that is to swing
        self.sliding: float | None = None  # the section's position, while it is dragged
        self.shown: ColourMap | None = None
        self._animation = Animation()
        self._veil = Veil()
        self._labels = label_view.Labels(doc)
        self._maps: dict[Any, ColourMap | None] = {}  # None for a damaged result

    def refresh(self) -> None:
        for feature in features(self.doc.Objects):
            if hasattr(provider := feature.object.ViewObject.Proxy, "update_mark"):
                provider.update_mark()
        self.shown = shown = self._draw_maps()
        self._animate(shown)
        self._veil.cover(self.doc, shown.parts if shown else None, shown.absent if shown else ())
        if self.unaimed:
            reopening.aim_camera(self.doc)
        self.reopened = self.unaimed = False
        cards = (
            getattr(f.object.ViewObject.Proxy, "card", None) for f in features(self.doc.Objects)
        )
        card = shown.legend_size if shown else next(filter(None, cards), None)
        self._labels.refresh(card, shown.probes.tags if shown else ())
        for watcher in list(watchers):
            watcher()

    def close(self) -> None:
        self._labels.stop()
        self._animation.stop()

    def _animate(self, shown: ColourMap | None) -> None:
        asked = [drawn for r, drawn in self._maps.items() if r.object.Name == self.animated]
        if not (shown and shown.can_swing and shown in asked):
            self.animated = ""
            self._animation.stop()
        elif self._animation.map is not shown:
            self._animation.stop()
            self._animation.start(shown)

    def _draw_maps(self) -> ColourMap | None:
        results = features(self.doc.Objects, FieldMap)
        self._maps = {result: drawn for result, drawn in self._maps.items() if result in results}
        visible = [result for result in results if result.object.Visibility]
        visible.sort(key=lambda result: result.object.Name != self.favourite)
        for other in visible[1:]:
            other.object.ViewObject.Visibility = False
        aside = self.suspended or FreeCADGui.getDocument(self.doc.Name).getInEdit()
        shown = self._map(visible[0]) if visible and not aside else None
        for result, drawn in self._maps.items():
            if drawn:
                drawn.show(self._view(result) if drawn is shown else None, result.object.OutOfDate)
        return shown

    def _view(self, result: FieldMap) -> View:
        view = result._view()
        if view.section and self.sliding is not None:
            return replace(view, section=(view.section[0], self.sliding))
        return view

    def _map(self, result: FieldMap) -> ColourMap | None:
        if result not in self._maps:
            root = result.object.ViewObject.Proxy.root
            root.removeAllChildren()
            self._maps[result] = None
            try:
                drawn = ColourMap(result._result())
                drawn.show(result._view(), result.object.OutOfDate)
                self._maps[result] = drawn
                root.addChild(drawn.node)
            except (MashError, LookupError, ValueError, TypeError) as error:
                damaged = translate("Mash", "The stored result is damaged. Solve again.")
                cause = error if isinstance(error, MashError) else damaged
                FreeCAD.Console.PrintWarning(f"{result.object.Label}: {cause}\n")
                root.addChild(legend.notice(result.object.Label, damaged))
                result.object.ViewObject.Proxy.damaged = True
                result.object.ViewObject.Proxy.update_mark()
        return self._maps[result]


_scenes: dict[str, _Scene] = {}

#: Called after each refresh.
watchers: list[Callable[[], None]] = []


def announce(obj: Any) -> None:
    """An object was made, reopened, shown or hidden."""
    doc = obj.Document
    if doc.Name not in _scenes:
        _scenes[doc.Name] = _Scene(doc)
    scene = _scenes[doc.Name]
    if doc.Restoring:
        if not scene.reopened:  # now, so that it does not count as a change to the file
            scene.reopened, scene.unaimed = True, reopening.restore_visibility(doc)
    elif features([obj], FieldMap) and obj.ViewObject.Visibility:
        scene.favourite = obj.Name
    request(doc)


def request(doc: Any) -> None:
    """Asks for a refresh, if the document has Mash objects."""
    if (scene := _scenes.get(doc.Name)) and not scene.due:
        scene.due = True
        later(flush)


def flush() -> None:
    for scene in list(_scenes.values()):
        if scene.due and (scene.doc.Restoring or scene.doc.Transacting or scene.doc.Recomputing):
            later(flush, 50)
        elif scene.due:
            try:
                scene.refresh()
            finally:
                scene.due = False


def suspend_maps(doc: Any, suspended: bool) -> None:
    """Shows the parts themselves for a while, to pick on."""
    if scene := _scenes.get(doc.Name):
        scene.suspended = suspended
        request(doc)


def change_view(result: Any, **values: Any) -> None:
    """Sets properties of a colour map, and shows it."""
    lines = [
        f"{macro.document_object(result)}.{name} = {macro.literal(value)}"
        for name, value in values.items()
        if not same_data(_plain(getattr(result, name)), value)
    ]
    if lines:
        macro.apply(result.Document, translate("Mash", "Change the view of a result"), lines)
    if not result.ViewObject.Visibility:  # setting it counts as a change to the file
        result.ViewObject.Visibility = True


def _plain(value: Any) -> Any:
    if isinstance(value, list | FreeCAD.Vector):
        return [_plain(each) for each in value]
    return getattr(value, "Value", value)


def drawn_map(result: Any) -> ColourMap | None:
    """A result's colour map, if it is on show."""
    scene = _scenes.get(result.Document.Name)
    return scene.shown if scene and scene._maps.get(result.Proxy) is scene.shown else None


def slide_section(doc: Any, position: float | None) -> None:
    """Draws the section at a position without changing the document; None ends that."""
    if (scene := _scenes.get(doc.Name)) and scene.sliding != position:
        scene.sliding = position
        request(doc)


def is_animated(result: Any) -> bool:
    return _scenes[result.Document.Name].animated == result.Name


def toggle_animation(result: Any) -> None:
    starts = not is_animated(result)
    if starts:
        change_view(result, Field=MODE_SHAPE)
        if not result.Proxy._view().scale:
            change_view(result, Deformation=AUTOMATIC)
    _scenes[result.Document.Name].animated = result.Name if starts else ""
    request(result.Document)


class _Observer:
    def slotRecomputedDocument(self, doc: Any) -> None:
        request(doc)

    slotUndoDocument = slotRedoDocument = slotAbortTransaction = slotRecomputedDocument

    def slotDeletedObject(self, obj: Any) -> None:
        request(obj.Document)

    def slotChangedObject(self, obj: Any, name: str) -> None:
        if name in ("Visibility", "OutOfDate", "Problem", "File") and obj.Document:
            request(obj.Document)

    def slotDeletedDocument(self, doc: Any) -> None:
        if scene := _scenes.pop(doc.Name, None):
            scene.close()


class _EditObserver:
    """A feature or sketch that is being edited must be seen."""

    def slotInEdit(self, view: Any) -> None:
        request(view.Object.Document)

    slotResetEdit = slotInEdit


FreeCAD.addDocumentObserver(_Observer())
FreeCADGui.addDocumentObserver(_EditObserver())
