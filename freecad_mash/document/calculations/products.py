"""The solids and loads that a calculation has made. They link to it, and follow it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...errors import InputError
from ...jobs.calculation import Answer
from ...jobs.record import Data
from ...methods.frame import Load, Method, Picked, running
from ...methods.frame.solids import Nothing, Piece
from ..base import READ_ONLY, features
from ..studies.items import Item
from .building import Made, empty, make
from .linked_studies import load_item


@dataclass(frozen=True)
class Offer:
    """What one answer can build and load."""

    method: Method
    answer: Answer
    picked: Picked

    def pieces(self) -> dict[str, Piece]:
        return {each.name: each for each in self._built if isinstance(each, Piece)}

    def why_not(self) -> str:
        """What the method says of the pieces that it leaves out."""
        return " ".join(each.why for each in self._built if isinstance(each, Nothing))

    def loads(self) -> dict[str, Load]:
        loads = self._listed(self.method.on_model and self.method.on_model.loads)
        return {load.name: load for load in loads}

    def made(self, names: Iterable[str]) -> list[Made]:
        """The pieces with these names, or with no names those that are not optional."""
        pieces = self.pieces()
        spelt = {name.lower(): name for name in pieces}
        wanted = [str(name).lower() for name in names]
        if not pieces:
            why = f". {self.why_not()}" if self.why_not() else " with these inputs and picks."
            raise InputError(f"{self.method.id} has nothing to build{why}")
        if unknown := [name for name in wanted if name not in spelt]:
            cure = f"Choose {', '.join(pieces)}. {self.why_not()}".strip()
            raise InputError(f"There is no {unknown[0]!r} to build. {cure}")
        chosen = [pieces[spelt[name]] for name in wanted]
        chosen = chosen or [piece for piece in pieces.values() if not piece.optional]
        return [make(piece, self.method.system) for piece in chosen or pieces.values()]

    @cached_property
    def _built(self) -> list[Piece | Nothing]:
        return self._listed(self.method.on_model and self.method.on_model.build)

    def _listed(self, function: Any) -> list[Any]:
        with running.guarded(self.method):
            found = function(self.answer.given, self.answer.found, self.picked) if function else ()
            return list(found)


def products_of(calculation: Any) -> list[Any]:
    linked = dict.fromkeys(calculation.InList)
    return [obj for obj in linked if getattr(obj, "Calculation", None) is calculation]


def add_piece(calculation: Any, made: Made) -> Any:
    """A piece that was built before is replaced in place."""
    old = (o for o in products_of(calculation) if o.Piece == made.name and not features([o]))
    if not (obj := next(old, None)):
        obj = calculation.Document.addObject(made.type, made.name.title().replace(" ", ""))
        obj.Label = made.name
        _link(obj, calculation, made.name)
    made.put(obj)
    return obj


def add_load(calculation: Any, study: Any, name: str, kind: type[Item], values: Data) -> Item:
    members = features(study.object.Group, kind)
    old = (m for m in members if m.object in products_of(calculation) and m.object.Piece == name)
    if item := next(old, None):
        item._write(values)
        return item
    item = study._insert(kind, name, values)
    _link(item.object, calculation, name)
    return item


def prepare(calculation: Any, offer: Offer) -> Callable[[], None]:
    """Returns what brings all up to date, and cannot fail. A piece that the inputs no longer give
    is emptied."""
    products = products_of(calculation)
    items = features(products, Item)
    built = [obj for obj in products if not features([obj])]
    pieces, loads = offer.pieces() if built else {}, offer.loads() if items else {}
    wanted = pieces.keys() & {obj.Piece for obj in built}
    made = {name: make(pieces[name], offer.method.system) for name in wanted}
    values = {name: load_item(calculation.Document, load)[1] for name, load in loads.items()}

    def follow() -> None:
        for obj in built:
            (made[obj.Piece].put if obj.Piece in made else empty)(obj)
        for item in items:
            item._write(values.get(item.object.Piece, {}))
        if items:
            calculation.Loads = list(loads)

    return follow


def _link(obj: Any, calculation: Any, name: str) -> None:
    tip = "The calculation that this follows; clear it to keep this as it is"
    obj.addProperty("App::PropertyLinkGlobal", "Calculation", "Mash", tip)
    obj.addProperty("App::PropertyString", "Piece", "Mash", "Its name there")
    obj.setEditorMode("Piece", READ_ONLY)
    obj.Calculation, obj.Piece = calculation, name
