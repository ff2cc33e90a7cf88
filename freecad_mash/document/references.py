"""References to parts, faces, edges and vertices: reading them from users and storing them."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

import FreeCAD

from ..errors import InputError
from ..jobs.record import Data, same_data
from .base import HIDDEN, OUTPUT, READ_ONLY, Feature, Properties, Property
from .fingerprints import find_again, fingerprint
from .instances import Instance, is_container, locate

FACES, ELEMENTS = ("Face",), ("Face", "Edge", "Vertex")

_ELEMENT = re.compile(r"(Face|Edge|Vertex)([1-9]\d{0,8})", re.IGNORECASE)
_NONE = '{"parts": 0, "slots": {}}'
_EXAMPLE = '(object, "Face3")'


@dataclass(frozen=True)
class Element:
    """A face, edge or vertex of one instance, by its present name; "" means the whole of it."""

    instance: Instance
    name: str

    @property
    def shape(self) -> Any:
        """In global coordinates."""
        return self.instance.shape.getElement(self.name) if self.name else self.instance.shape

    @property
    def label(self) -> str:
        return f"{self.instance.label}.{self.name}".rstrip(".")

    @property
    def ref(self) -> tuple[Any, str]:
        """As a macro writes it."""
        return self.instance.top, self.instance.path + self.name


def to_instance(doc: Any, part: Any, what: str) -> Instance:
    """Reads an object, or (top_object, "Link.") for one instance."""
    obj, path = part if _is_pair(part) else (part, "")
    _require_object(doc, obj, what)
    if not isinstance(path, str):
        raise InputError(f'{what} is {part!r}. Give an object or (top_object, "Link.").')
    return locate(obj, _split(path)[0])


def to_elements(doc: Any, ref: Any, what: str, families: Sequence[str] = FACES) -> list[Element]:
    """Reads a ref or a list of refs, without repeats. `what` names it in errors."""
    if isinstance(ref, list) and ref and all(isinstance(each, Element) for each in ref):
        return ref  # read before, perhaps during a recompute
    pairs = _flatten(ref, what)
    if not pairs:
        raise InputError(f"{what} has nothing selected. Give a ref such as {_EXAMPLE}.")
    for obj, _ in pairs:
        _require_object(doc, obj, what)
    doc.recompute()
    return list(dict.fromkeys(_element(obj, sub, what, families) for obj, sub in pairs))


def names_element(sub: str) -> bool:
    """Whether a path ends in a face, edge or vertex."""
    return bool(_split(sub)[1])


def _is_pair(ref: Any) -> bool:
    is_two = isinstance(ref, list | tuple) and len(ref) == 2
    return is_two and isinstance(ref[0], FreeCAD.DocumentObject)


def _flatten(ref: Any, what: str) -> list[tuple[Any, str]]:
    if _is_pair(ref):
        names = ref[1] if isinstance(ref[1], list | tuple) else [ref[1]]
        if all(isinstance(name, str) for name in names):
            return [(ref[0], name) for name in names]
    elif isinstance(ref, list | tuple):
        return [pair for member in ref for pair in _flatten(member, what)]
    raise InputError(f"{what} is given as {ref!r}. Give a ref such as {_EXAMPLE}, or a list.")


def _require_object(doc: Any, obj: Any, what: str) -> None:
    try:
        if isinstance(obj, FreeCAD.DocumentObject) and obj.Name and obj.Document is doc:
            return
    except (ReferenceError, RuntimeError):
        pass
    raise InputError(
        f"{what} is not an object of the document {doc.Label}. Pass the object itself; "
        "bring one from another document in with a link."
    )


def _split(sub: str) -> tuple[str, str]:
    """Path and element name, without the history names of FreeCAD 1.0."""
    names = [name for name in sub.split(".") if name and not name.startswith(";")]
    element = names and not sub.endswith(".") and _ELEMENT.fullmatch(names[-1])
    return (".".join(names[:-1]), names[-1].capitalize()) if element else (".".join(names), "")


def _element(obj: Any, sub: str, what: str, families: Sequence[str]) -> Element:
    path, name = _split(sub)
    if not name.startswith(tuple(families)):
        wanted = " or ".join(families).lower()
        raise InputError(f"{what} needs a {wanted}, not {obj.Label}.{sub}. Write {_EXAMPLE}.")
    instance = locate(obj, path)
    if is_container(instance.steps[-1]):
        raise InputError(
            f"{what}: {instance.label} is a container. Name the part in it, as in "
            f'({obj.Name}, "Body.{name}").'
        )
    picked = obj.getSubObject(path + "." if path else "", retType=1).getLinkedObject(True)
    if picked is not instance.source and picked is not getattr(instance.source, "Tip", None):
        return _on_finished_body(instance, picked, name, what)
    _require_element(instance.local_shape, instance.label, name, what)
    return Element(instance, name)


def _require_element(shape: Any, label: str, name: str, what: str) -> None:
    family = name.rstrip("0123456789")
    count = 0 if shape.isNull() else shape.countElement(family)
    if int(name[len(family) :]) > count:
        raise InputError(f"{what}: {label} has no {name}, only {count} of that kind. Pick again.")


def _on_finished_body(body: Instance, feature: Any, name: str, what: str) -> Element:
    """The body's element that an earlier feature's element has become."""
    shape = getattr(feature, "Shape", None)
    found = None
    if shape is not None and shape.Solids:
        _require_element(shape, feature.Label, name, what)
        found = find_again(body.local_shape, fingerprint(shape, name))
    if found is None:
        raise InputError(
            f"{what}: {feature.Label}.{name} is not on the finished {body.label}. "
            "Pick it on the body's last feature."
        )
    return Element(body, found)


class Referring(Feature):
    """An object that refers to geometry, in named slots, and follows it through edits.

    Pass `{"References": {slot: [Element]}}` to `_write`, and read a slot with `_elements`.
    """

    _properties: ClassVar[Properties] = (
        Property("Parts", "LinkListGlobal", "The objects referred to", flags=HIDDEN),
        Property("References", "String", "Paths and fingerprints, as JSON", "", _NONE, HIDDEN),
        Property("Problem", "String", "Why this cannot be used", flags=READ_ONLY | OUTPUT),
    )

    def _write(self, values: Data) -> None:
        if isinstance(slots := values.get("References"), dict):
            values = values | _stored(slots)
        super()._write(values)

    def _elements(self, slot: str) -> list[Element]:
        """The slot's elements on the model as it is now; an error if one is lost."""
        stored = json.loads(self._read("References"))
        return [self._resolve(entry, stored["parts"]) for entry in stored["slots"][slot]]

    def _resolve(self, entry: Data, part_count: int) -> Element:
        parts, cause = self.object.Parts, "its part was deleted"
        if len(parts) == part_count:
            try:
                instance = locate(parts[entry["part"]], entry["path"])
            except InputError:
                cause = "its part has left the linked container"
            else:
                if "fingerprint" not in entry:
                    return Element(instance, "")
                shape = instance.local_shape
                if not shape.isNull() and (name := find_again(shape, entry["fingerprint"])):
                    return Element(instance, name)
                cause = "an edit removed it, split it or left it in doubt"
        raise InputError(
            f"{self.object.Label} has a broken reference to {entry['label']}: {cause}. "
            f"Pick it again or delete {self.object.Label}."
        )

    def execute(self, obj: Any) -> None:
        """Renews the fingerprints, so that each edit is measured against the last."""
        try:
            slots = json.loads(self._read("References"))["slots"]
            values = _stored({slot: self._elements(slot) for slot in slots})
        except InputError as error:
            obj.Problem = str(error)
            return
        if obj.Problem:
            obj.Problem = ""
        if not same_data(json.loads(values["References"]), json.loads(obj.References)):
            self._write(values)


def _stored(slots: dict[str, list[Element]]) -> Data:
    """The values of `Parts` and `References`.

    The link goes to the first object on the path that is no plain container, so that a
    reference survives dragging its part into or out of one.
    """
    parts: list[Any] = []

    def entry(element: Element) -> Data:
        steps = element.instance.steps
        first = next((i for i, s in enumerate(steps[:-1]) if not s.isDerivedFrom("App::Part")), -1)
        if steps[first] not in parts:
            parts.append(steps[first])
        path = ".".join(element.instance.path.split(".")[first % len(steps) :])
        found = {"part": parts.index(steps[first]), "path": path, "label": element.label}
        if element.name:
            found["fingerprint"] = fingerprint(element.instance.local_shape, element.name)
        return found

    entries = {slot: [entry(element) for element in elements] for slot, elements in slots.items()}
    return {"Parts": parts, "References": json.dumps({"parts": len(parts), "slots": entries})}
