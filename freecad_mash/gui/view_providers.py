"""Mash objects in the tree. Saved documents name these classes, so they never move."""

from __future__ import annotations

from functools import partial
from typing import Any

import FreeCADGui
from pivy import coin

from ..document.annotations import labels
from ..document.base import Stateless, features
from ..document.calculations.calculation import Calculation, CalculationDrawing
from ..document.chains.design import ChainDrawing
from ..document.chains.parameter_tolerance import ParameterTolerance
from ..document.copies import borrowed
from ..document.patches.patch import PatchMap
from ..document.solvable import StoredResult
from ..document.studies.study import FieldMap
from ..errors import MashError
from ..jobs.studies.fields import MODE_SHAPE
from . import icons, macro
from .drawing import (
    calculation_view,
    chain_view,
    label_view,
    patch_view,
    scene,
    symbol_shapes,
    symbols,
)
from .panels.calculations.panel import CalculationPanel
from .panels.forms import form_of
from .panels.results import ResultsPanel
from .panels.task import Task
from .qt import translate
from .selection import owner, solvables

_MODE = "Default"


def provide(obj: Any) -> None:
    """Gives a new or reopened object its view, unless the file has brought one."""
    view = obj.ViewObject
    if view is None:
        return
    if labels([obj]):
        label_view.style(obj)
    elif not isinstance(view.Proxy, ViewProvider):
        view.Proxy = next(kind for base, kind in _PROVIDERS if isinstance(obj.Proxy, base))()
    scene.announce(obj)


class ViewProvider(Stateless):
    """An icon that shows trouble, a panel on double-click, and deletion with all that it holds."""

    view: Any = None
    root: Any
    symbol: symbols.Symbol | None = None
    damaged = False
    _mark = ""

    def attach(self, view: Any) -> None:
        self.view = view
        self.root = coin.SoSeparator()
        for mode in self.getDisplayModes(view):
            view.addDisplayMode(self.root, mode)

    def getDisplayModes(self, view: Any) -> list[str]:
        """With a mode, a group would unhide its members when a file opens."""
        return [] if hasattr(view.Object, "Group") else [_MODE]

    def getDefaultDisplayMode(self) -> str:
        return "".join(self.getDisplayModes(self.view)) if self.view else _MODE

    def isShow(self) -> bool:
        """Or the tree would grey out what has no mode."""
        return bool(self.view and self.view.Visibility)

    def getIcon(self) -> Any:
        return icons.icon(self._icon_name(), self._mark)

    def update_mark(self) -> None:
        obj = self.view.Object
        if not self.symbol and symbol_shapes.has_symbol(obj.Proxy):
            self.symbol = symbols.Symbol(self.view.RootNode)
        family = [obj, *getattr(obj, "Group", [])]
        broken = self.damaged or any(getattr(member, "Problem", "") for member in family)
        stale = any(getattr(member, "OutOfDate", False) for member in family)
        mark = "MarkProblem" if broken else "MarkOutOfDate" if stale else ""
        if mark != self._mark:
            self._mark = mark
            self.view.signalChangeIcon()

    def doubleClicked(self, view: Any) -> bool:
        if Task.can_open():
            self._open(view.Object)
        else:
            FreeCADGui.Control.showTaskView()
        return True

    def setupContextMenu(self, view: Any, menu: Any) -> None:
        menu.addAction(self._opening_text(), partial(self.doubleClicked, view))

    def onDelete(self, view: Any, _elements: object) -> bool:
        obj = view.Object
        if dependants := self._dependants(obj):
            macro.run(obj.Document, [f"doc.removeObject({o.Name!r})" for o in dependants])
        return True

    def canDragObjects(self) -> bool:
        return False

    def canDropObjects(self) -> bool:
        return False

    def _icon_name(self) -> str:
        form = self.view and form_of(self.view.Object.Proxy)
        return form.name if form else "Mash"

    def _opening_text(self) -> str:
        return translate("Mash", "Edit…")

    def _open(self, obj: Any) -> None:
        if form := form_of(obj.Proxy):
            form.open(obj.Document, obj.Proxy)

    def _dependants(self, obj: Any) -> list[Any]:
        group = getattr(obj, "Group", [])
        group = [member for member in group if not borrowed(obj, [member])]
        return [feature.object for feature in features(group)] + labels(group)


class ResultViewProvider(ViewProvider):
    """A result opens its verdicts; its labels show, hide and go with it."""

    def onChanged(self, view: Any, name: str) -> None:
        doc = view.Object.Document
        if name == "Visibility" and not (doc.Restoring or doc.Transacting):
            for label in self._dependants(view.Object):
                label.ViewObject.Visibility = view.Visibility

    def _icon_name(self) -> str:
        return "Result"

    def _opening_text(self) -> str:
        return translate("Mash", "Show verdicts")

    def _open(self, obj: Any) -> None:
        obj.ViewObject.Visibility = True
        ResultsPanel(obj.Document, self._owners(obj)).show()

    def _dependants(self, obj: Any) -> list[Any]:
        return [label for each in self._owners(obj) for label in labels(each.object.Group)]

    @staticmethod
    def _owners(obj: Any) -> list[Any]:
        return [each for each in solvables(obj.Document) if obj in each.object.Group]


class FieldMapViewProvider(ResultViewProvider):
    """`scene` draws the colour map under this provider's root."""

    def onChanged(self, view: Any, name: str) -> None:
        super().onChanged(view, name)
        if name == "Visibility":
            scene.announce(view.Object)

    def updateData(self, obj: Any, name: str) -> None:
        if name in FieldMap._inherited:
            scene.request(obj.Document)

    def setupContextMenu(self, view: Any, menu: Any) -> None:
        super().setupContextMenu(view, menu)
        fields = [] if self.damaged else view.Object.getEnumerationsOfProperty("Field")
        if MODE_SHAPE in fields:
            toggle = partial(scene.toggle_animation, view.Object)
            action = menu.addAction(translate("Mash", "Animate"), toggle)
            action.setCheckable(True)
            action.setChecked(scene.is_animated(view.Object))
        for name in fields:
            show = partial(scene.change_view, view.Object, Field=name)
            action = menu.addAction(translate("Mash", name), show)
            action.setCheckable(True)
            action.setChecked(name == view.Object.Field)

    def _icon_name(self) -> str:
        return "FieldMap"


class PatchViewProvider(ResultViewProvider):
    """Draws a contact patch, and again when it goes out of date or comes back."""

    def update_mark(self) -> None:
        before = self._mark
        super().update_mark()
        if before != self._mark or not self.root.getNumChildren():
            self.damaged = not patch_view.draw(self.root, self.view.Object)
            super().update_mark()


class ChainViewProvider(ResultViewProvider):
    """Draws the loop, of one chain at a time."""

    _favourite = ""
    _drawn: tuple[bool, bool] | None = None

    def onChanged(self, view: Any, name: str) -> None:
        super().onChanged(view, name)
        if name == "Visibility" and view.Visibility:
            ChainViewProvider._favourite = view.Object.Name

    def update_mark(self) -> None:
        obj = self.view.Object
        state = chain_view.shown(obj.Document, ChainViewProvider._favourite) is obj, obj.OutOfDate
        if state != self._drawn:
            self._drawn = state
            self.root.removeAllChildren()
            self.damaged = state[0] and not chain_view.draw(self.root, obj)
        super().update_mark()


class CalculationViewProvider(ViewProvider):
    def _icon_name(self) -> str:
        return "Calculation"

    def _open(self, obj: Any) -> None:
        try:
            CalculationPanel(obj.Document, obj.Proxy._method, obj.Proxy).show()
        except (MashError, ImportError):
            ResultsPanel(obj.Document, [obj.Proxy]).show()


class MarksViewProvider(ResultViewProvider):
    """Draws a calculation's marks. Of those that are visible, the newest shows its legend."""

    card: tuple[int, int] | None = None  # the legend's size
    _drawn: object = None

    def update_mark(self) -> None:
        obj = self.view.Object
        shown = [r.object for r in features(obj.Document.Objects, FieldMap) if r.object.Visibility]
        rivals = (r.object for r in reversed(features(obj.Document.Objects, CalculationDrawing)))
        shown += [r for r in rivals if r.Visibility and calculation_view.has_legend(r)]
        leads = shown[:1] == [obj]
        if (state := (leads, obj.OutOfDate, obj.Inputs, obj.File)) != self._drawn:
            self._drawn = state
            self.root.removeAllChildren()
            self.card = calculation_view.draw(self.root, obj, leads)
        super().update_mark()


class ParameterViewProvider(ViewProvider):
    """A parameter's tolerance is edited in its chain's panel."""

    def _icon_name(self) -> str:
        return "Tolerance"

    def _open(self, obj: Any) -> None:
        super()._open(owner(obj).object)


#: The first that fits an object's proxy serves it.
_PROVIDERS: tuple[tuple[type, type[ViewProvider]], ...] = (
    (FieldMap, FieldMapViewProvider),
    (PatchMap, PatchViewProvider),
    (ChainDrawing, ChainViewProvider),
    (Calculation, CalculationViewProvider),
    (CalculationDrawing, MarksViewProvider),
    (ParameterTolerance, ParameterViewProvider),
    (StoredResult, ResultViewProvider),
    (object, ViewProvider),
)
