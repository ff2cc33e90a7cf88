"""FreeCAD's selection in Mash's terms. It is read unresolved, so containers and links count."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import FreeCADGui

from ..document.base import features
from ..document.instances import is_container
from ..document.references import Element, to_elements, to_instance
from ..document.solvable import Solvable
from ..document.studies.items import solids_of
from ..errors import InputError

Pick = tuple[Any, str]  # the top object, and the path from it

#: In place of element families: whole parts are wanted.
PARTS: tuple[str, ...] = ()


def picks(doc: Any) -> list[Pick]:
    """What is selected, in the order of picking."""
    chosen = FreeCADGui.Selection.getSelectionEx(doc.Name, 0)
    return [(entry.Object, sub) for entry in chosen for sub in entry.SubElementNames or [""]]


def to_element(doc: Any, pick: Pick, families: Sequence[str], what: str) -> Element | None:
    """None for a pick of another kind; an error for one of the right kind that cannot be used."""
    if families != PARTS:
        wanted = pick[1].rpartition(".")[2].startswith(tuple(families))
        return to_elements(doc, pick, what, families)[0] if wanted else None
    target = _target(pick)
    if target is None or features([target]):
        return None
    if not (is_container(target) or target.getLinkedObject(True).isDerivedFrom("Part::Feature")):
        return None
    instance = to_instance(doc, pick, what)
    solids_of(instance)
    return Element(instance, "")


def highlight(doc: Any, elements: Iterable[Element]) -> None:
    FreeCADGui.Selection.clearSelection(doc.Name)
    for element in elements:
        top, sub = element.ref
        FreeCADGui.Selection.addSelection(doc.Name, top.Name, _as_drawn(element) or sub)


def solvables(doc: Any, kind: type[Any] = Solvable) -> list[Any]:
    """All in the document that can be solved."""
    return features(doc.Objects, kind)


def selected_solvables(doc: Any, kind: type[Any] = Solvable) -> list[Any]:
    """Those that are selected, or that hold something selected."""
    chosen = [_target(pick) for pick in picks(doc)]
    return [
        solvable
        for solvable in solvables(doc, kind)
        if any(obj in chosen for obj in (solvable.object, *solvable.object.Group))
    ]


def owner(obj: Any) -> Any:
    """The study, or whatever else is solved, that holds an object."""
    for solvable in features(obj.InList, Solvable):
        if obj in solvable.object.Group:
            return solvable
    raise InputError(f"{obj.Label} is in no study. Delete it and make it again.")


def _target(pick: Pick) -> Any:
    top, sub = pick
    return top.getSubObject(sub, retType=1) if sub else top


def _as_drawn(element: Element) -> str | None:
    """A PartDesign body's faces are drawn, and so highlighted, on its last feature."""
    tip = getattr(element.instance.source, "Tip", None)
    return tip and element.name and f"{element.instance.path}{tip.Name}.{element.name}"
