"""Parts as they are seen: an object reached through its containers and links."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import FreeCAD
import Part

from ..errors import InputError


@dataclass(frozen=True)
class Instance:
    """One appearance of an object. Two instances are equal when they are the same appearance.

    `top` has no parent, and `path` ("Link.Body.") leads from it. A PartDesign body stands for
    its features, and plain groups are left out of the path.
    """

    top: Any
    path: str

    @property
    def key(self) -> str:
        return f"{self.top.Name}.{self.path}"

    @cached_property
    def steps(self) -> list[Any]:
        """The objects on the way, from `top` to this one."""
        names = self.path.split(".")[:-1]
        paths = (".".join(names[: i + 1]) + "." for i in range(len(names)))
        return [self.top, *(self.top.getSubObject(path, retType=1) for path in paths)]

    @property
    def source(self) -> Any:
        """The object that holds the shape, behind any links."""
        return self.steps[-1].getLinkedObject(True)

    @property
    def label(self) -> str:
        """Its label, after those of the links that lead to it."""
        names = [self.top.Name, *self.path.split(".")[:-1]]
        labels = [
            name if name.isdigit() else step.Label
            for name, step in zip(names, self.steps, strict=True)
            if step is self.steps[-1] or _is_link(step)
        ]
        return ".".join(labels)

    @cached_property
    def shape(self) -> Any:
        """The shape in global coordinates."""
        return Part.getShape(self.top, self.path)

    @cached_property
    def local_shape(self) -> Any:
        """The shape before any placement; instances of one object share it."""
        shape = Part.getShape(self.top, self.path)
        if not shape.isNull():
            shape.Placement = FreeCAD.Placement()
        return shape

    @property
    def placement(self) -> Any:
        return self.shape.Placement

    def leaves(self) -> Iterator[Instance]:
        """Itself, or for a container all in it that has solids."""
        if not is_container(self.steps[-1]):
            yield self
            return
        found: list[Instance] = []
        for name in self.steps[-1].getSubObjects():
            child = self.top.getSubObject(self.path + name, retType=1)
            if name[0].isdigit() or _may_hold_solids(child):
                inside = locate(self.top, self.path + name)
                found += inside.leaves() if inside != self else []
        yield from (leaf for leaf in dict.fromkeys(found) if leaf.shape.Solids)

    def require_up_to_date(self) -> None:
        """A failed recompute leaves the old shape in place, which must not be solved."""
        for obj in (self.steps[-1], *self.steps[-1].OutListRecursive):
            if not obj.isValid():
                raise InputError(
                    f"{obj.Label} failed to recompute, so the shape of {self.label} is not "
                    "current. Mend the model first."
                )
            require_followed(obj)


def require_followed(obj: Any) -> None:
    """An object that a calculation made is only as current as the calculation."""
    source = getattr(getattr(obj, "Calculation", None), "Proxy", None)
    if hasattr(source, "_require_current"):
        source._require_current(obj)  # type: ignore[union-attr]


def locate(obj: Any, path: str = "") -> Instance:
    """The instance that `path` reaches from `obj`, where `obj` itself is seen."""
    names: list[str] = []
    current = obj
    for name in filter(None, path.split(".")):
        child = current.getSubObject(name + ".", retType=1)
        if child is None:
            raise InputError(f"{current.Label} contains no {name!r}. Check the path {path!r}.")
        if _is_body(current):
            break
        elements = getattr(current.getLinkedObject(True), "ElementList", [])
        elements = getattr(current, "ElementList", None) or elements
        if child in elements:
            names.append(str(elements.index(child)))
        elif not _is_plain_group(child):
            names.append(name if name.isdigit() else child.Name)
        current = child
    while parent := _parent(obj):
        if _is_body(parent):
            names = []
        elif obj in getattr(parent, "ElementList", []):
            names.insert(0, str(parent.ElementList.index(obj)))
        elif not _is_plain_group(obj):
            names.insert(0, obj.Name)
        obj = parent
    if _is_plain_group(obj) and names:
        return locate(obj.Document.getObject(names[0]), ".".join(names[1:]))
    return Instance(obj, "".join(name + "." for name in names))


def all_parts(doc: Any) -> list[Instance]:
    """Every instance with solids in the document, operands of other shapes included."""
    tops = [obj for obj in doc.Objects if not _parent(obj) and _may_hold_solids(obj)]
    return [
        leaf
        for top in tops
        if not _is_plain_group(top)
        for leaf in Instance(top, "").leaves()
        if leaf.shape.Solids
    ]


def is_container(obj: Any) -> bool:
    target = obj.getLinkedObject(True)
    return (
        target.isDerivedFrom("App::Part")
        or target.isDerivedFrom("App::LinkGroup")
        or _is_plain_group(target)
        or any(_is_link(o) and getattr(o, "ElementCount", 0) > 0 for o in (obj, target))
    )


def _may_hold_solids(obj: Any) -> bool:
    return is_container(obj) or obj.getLinkedObject(True).isDerivedFrom("Part::Feature")


def _parent(obj: Any) -> Any:
    owners = (user for user in obj.InList if obj in getattr(user, "ElementList", []))
    return next(owners, None) or obj.getParentGeoFeatureGroup()


def _is_link(obj: Any) -> bool:
    return obj.hasExtension("App::LinkBaseExtension")


def _is_body(obj: Any) -> bool:
    return not is_container(obj) and obj.getLinkedObject(True).isDerivedFrom("Part::BodyBase")


def _is_plain_group(obj: Any) -> bool:
    return obj.isDerivedFrom("App::DocumentObjectGroup")
