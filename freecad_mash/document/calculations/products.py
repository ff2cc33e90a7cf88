"""The solids and loads that a calculation has made. They link to it, and follow it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import Part

from ...errors import InputError
from ...jobs.calculation import Answer
from ...jobs.record import Data
from ...methods.frame import Load, Method, Picked, running
from ...methods.frame.solids import Piece
from ..base import READ_ONLY, features
from ..studies.items import Item
from .building import Made, make
from .linked_studies import load_item


@dataclass(frozen=True)
class Offer:
    """What one answer can build and load."""

    method: Method
    answer: Answer
    picked: Picked

    def pieces(self) -> dict[str, Piece]:
        return self._named(self.method.on_model and self.method.on_model.build)

    def loads(self) -> dict[str, Load]:
        return self._named(self.method.on_model and self.method.on_model.loads)

    def made(self, names: Iterable[str]) -> list[Made]:
        """The pieces with these names, or with no names those that are not optional."""
        pieces = self.pieces()
        spelt = {name.lower(): name for name in pieces}
        wanted = [str(name).lower() for name in names]
        if not pieces:
            raise InputError(f"{self.method.id} has nothing to build with these inputs and picks.")
        if unknown := [name for name in wanted if name not in spelt]:
            raise InputError(f"There is no {unknown[0]!r} to build. Choose {', '.join(pieces)}.")
        chosen = [pieces[spelt[name]] for name in wanted]
        chosen = chosen or [piece for piece in pieces.values() if not piece.optional]
        return [make(piece, self.method.system) for piece in chosen or pieces.values()]

    def _named(self, function: Any) -> dict[str, Any]:
        with running.guarded(self.method):
            found = function(self.answer.given, self.answer.found, self.picked) if function else ()
            return {each.name: each for each in found}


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


def follow(calculation: Any, offer: Offer) -> None:
    """Brings all up to date. A piece that the inputs no longer give is emptied."""
    products = products_of(calculation)
    items = features(products, Item)
    built = [obj for obj in products if not features([obj])]
    pieces, loads = offer.pieces() if built else {}, offer.loads() if items else {}
    for obj in built:
        if obj.Piece in pieces:
            make(pieces[obj.Piece], offer.method.system).put(obj)
        elif hasattr(obj, "deleteAllGeometry"):
            obj.deleteAllGeometry()
        else:
            obj.Shape = Part.Shape()
    for item in items:
        if load := loads.get(item.object.Piece):
            item._write(load_item(calculation.Document, load)[1])
    if items:
        calculation.Loads = list(loads)


def _link(obj: Any, calculation: Any, name: str) -> None:
    tip = "The calculation that this follows; clear it to keep this as it is"
    obj.addProperty("App::PropertyLinkGlobal", "Calculation", "Mash", tip)
    obj.addProperty("App::PropertyString", "Piece", "Mash", "Its name there")
    obj.setEditorMode("Piece", READ_ONLY)
    obj.Calculation, obj.Piece = calculation, name
