"""Takes the left clicks in a 3D view for a while, in place of FreeCAD's selection."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, ClassVar

import FreeCADGui
import numpy as np
from pivy import coin

from ..qt import later
from .label_view import _Camera

_STILL = 4  # pixels that the mouse may move during a click


class Clicks:
    """`on_ray` gets a point and the direction of the line of sight. One listens at a time."""

    _listening: ClassVar[Clicks | None] = None

    def __init__(self, doc: Any, on_ray: Callable[[np.ndarray, np.ndarray], None]) -> None:
        self._doc, self._on_ray = doc, on_ray
        self._hooks: list[tuple[Any, Any]] = []
        self._pressed = np.zeros(2)

    def listen(self, wanted: bool) -> None:
        while self._hooks:
            root, hook = self._hooks.pop()
            root.removeChild(hook)
            root.unref()
        if not wanted:
            return
        if Clicks._listening:
            Clicks._listening.listen(False)
        Clicks._listening = self
        FreeCADGui.Selection.clearSelection(self._doc.Name)
        FreeCADGui.Selection.clearPreselection()
        for view in FreeCADGui.getDocument(self._doc.Name).mdiViewsOfType("Gui::View3DInventor"):
            # The view's own callbacks come after the selection, which takes the click.
            root, hook = (
                view.getViewer().getSoEventManager().getSceneGraph(),
                coin.SoEventCallback(),
            )
            hook.addEventCallback(coin.SoMouseButtonEvent.getClassTypeId(), self._handle, view)
            hook.addEventCallback(coin.SoLocation2Event.getClassTypeId(), _swallow)
            root.ref()  # the view may be closed first
            root.insertChild(hook, 0)
            self._hooks.append((root, hook))

    def _handle(self, view: Any, callback: Any) -> None:
        event = callback.getEvent()
        if event.getButton() != coin.SoMouseButtonEvent.BUTTON1:
            return
        pixel = np.array(event.getPosition().getValue(), float)
        if event.getState() == coin.SoButtonEvent.DOWN:
            self._pressed = pixel
        elif np.abs(pixel - self._pressed).max() <= _STILL:
            callback.setHandled()
            later(partial(self._on_ray, *_Camera(view).ray(pixel + 0.5)))  # not amid a traversal


def _swallow(_: object, callback: Any) -> None:
    """The highlight of the face under the mouse would cover the colours."""
    callback.setHandled()
