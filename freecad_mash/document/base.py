"""What all Mash objects share: declared properties, a format version, undo.

A saved document names each proxy's module and class, so subclasses of `Feature` never move.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import FreeCAD

from ..errors import InputError
from ..jobs.record import FORMAT, Data, require_known_format
from . import views

# FreeCAD's property flags.
READ_ONLY, HIDDEN, OUTPUT = 1, 4, 8


@dataclass(frozen=True)
class Property:
    """A document property. `unit` is the unit of the values that Mash reads and writes."""

    name: str
    type: str  # without "App::Property"
    help: str
    unit: str = ""
    default: Any = None
    flags: int = 0
    choices: tuple[str, ...] = ()


Properties = tuple[Property, ...]


class Stateless:
    """A proxy whose data is all in properties. FreeCAD 0.20 calls one pair, 1.0 the other."""

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None

    __getstate__ = dumps
    __setstate__ = loads


class Feature(Stateless):
    """The proxy of a Mash object, and the handle that macros get. `object` is the object."""

    _type: ClassVar[str] = "App::FeaturePython"
    _properties: ClassVar[Properties] = (
        Property("FormatVersion", "Integer", "Version of Mash's format", "", FORMAT, HIDDEN),
    )

    object: Any

    @classmethod
    def _create(cls, doc: Any, name: str, values: Data) -> Self:
        """Adds an object with checked `values`; call it inside a `transaction`."""
        self = cls()
        self.object = doc.addObject(cls._type, name)
        if self.object.Name != name:  # FreeCAD makes names unique and ASCII
            self.object.Label = name
        self.object.Proxy = self
        self._add_properties()
        self._write(values)
        self._announce()
        return self

    @classmethod
    def _declared(cls) -> dict[str, Property]:
        """This class's properties and those of its bases."""
        own = (vars(base).get("_properties", ()) for base in reversed(cls.__mro__))
        return {p.name: p for properties in own for p in properties}

    def _add_properties(self) -> None:
        obj = self.object
        for p in self._declared().values():
            if p.name not in obj.PropertiesList:
                obj.addProperty(f"App::Property{p.type}", p.name, "Mash", p.help, p.flags)
                if p.choices:
                    setattr(obj, p.name, list(p.choices))
                if p.default is not None:
                    self._write({p.name: p.default})

    def _read(self, name: str) -> Any:
        """A property's value in its declared unit; vectors come as lists."""
        require_known_format(self.object.FormatVersion, self.object.Label)
        value = getattr(self.object, name)
        if isinstance(value, FreeCAD.Units.Quantity):
            return value.Value / self._scale(name)
        return list(value) if isinstance(value, FreeCAD.Vector) else value

    def _write(self, values: Data) -> None:
        for name, value in values.items():
            if isinstance(getattr(self.object, name), FreeCAD.Units.Quantity):
                value = value * self._scale(name)
            elif self._declared()[name].type == "Vector":
                value = FreeCAD.Vector(*value)
            setattr(self.object, name, value)

    def _scale(self, name: str) -> float:
        return FreeCAD.Units.Quantity(f"1 {self._declared()[name].unit}").Value

    def _announce(self) -> None:
        for listener in views.listeners:
            listener(self.object)

    @property
    def _doc(self) -> Any:
        try:
            if self.object.Document.getObject(self.object.Name) is self.object:
                return self.object.Document
        except (ReferenceError, RuntimeError, AttributeError, TypeError):
            pass
        raise InputError(
            f"This {type(self).__name__.lower()} was deleted or its document was closed. "
            "Get it again with mash.find(doc, name)."
        )

    def onDocumentRestored(self, obj: Any) -> None:
        self.object = obj
        self._add_properties()
        self._announce()

    def execute(self, obj: Any) -> None:
        """A recompute never solves."""


class Holder(Feature):
    """An object with members, in its property `Group`.

    It is no plain group, except in older files: FreeCAD 0.20 takes any link from one of those for
    membership, and then expels a part that it refers to from the part's own folder.
    """

    def _add_properties(self) -> None:
        if not hasattr(self.object, "Group"):
            self.object.addExtension("App::GroupExtensionPython")
        super()._add_properties()

    def _announce(self) -> None:
        view = self.object.ViewObject
        if view and not view.hasExtension("Gui::ViewProviderGroupExtension"):
            view.addExtension("Gui::ViewProviderGroupExtensionPython")
        super()._announce()

    def _is_copied(self, member: Any) -> bool:
        """Whether a copy of this object needs a copy of the member."""
        return True


@contextmanager
def transaction(doc: Any, title: str) -> Iterator[None]:
    """One undo step, unless the caller has opened one; ends with a recompute.

    Headless documents keep no undo data, so check all input before writing anything.
    """
    with undo_step(doc, title):
        yield
        doc.recompute()


@contextmanager
def undo_step(doc: Any, title: str) -> Iterator[None]:
    """A `transaction` without the recompute."""
    ours = FreeCAD.getActiveTransaction() is None and not doc.HasPendingTransaction
    if ours:
        doc.openTransaction(title)
    try:
        yield
    except BaseException:
        if ours:
            FreeCAD.closeActiveTransaction(True)
        raise
    if ours:
        FreeCAD.closeActiveTransaction()


def require_document(doc: Any) -> None:
    if not any(doc is other for other in FreeCAD.listDocuments().values()):
        raise InputError(
            "The first argument is not an open FreeCAD document. Pass FreeCAD.ActiveDocument."
        )


def to_name(name: Any, default: str) -> str:
    if name is not None and not (isinstance(name, str) and name.strip()):
        raise InputError(f"The name {name!r} is not usable. Give some text.")
    return name or default


def features(objects: Any, kind: type[Any] = Feature) -> list[Any]:
    """The proxies of those `objects` that are Mash objects of a kind."""
    return [obj.Proxy for obj in objects if isinstance(getattr(obj, "Proxy", None), kind)]


def find(doc: Any, name: str) -> Any:
    """The study, chain or other Mash object with this name or label, as when it was made."""
    require_document(doc)
    name = to_name(name, "")
    found = features([doc.getObject(name), *doc.getObjectsByLabel(name)])
    if not found:
        known = ", ".join(feature.object.Label for feature in features(doc.RootObjects)) or "none"
        raise InputError(f"{doc.Label} has no Mash object called {name!r}. It has: {known}.")
    return found[0]
