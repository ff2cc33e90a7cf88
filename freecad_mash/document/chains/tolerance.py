"""A toleranced dimension: the distance between two flat faces, or a diameter."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import FreeCAD

from ...errors import InputError
from ...jobs.chain import dimension_text
from ...jobs.outcome import Note
from ...jobs.record import Data, same_data
from ...solvers.chains import iso286, iso2768
from ...solvers.chains.link_input import deviations, process
from ...solvers.chains.stackup import Link
from ..annotations import add_label, labels, set_note
from ..base import OUTPUT, READ_ONLY, Holder, Property, features, to_name, transaction
from ..copies import borrowed, separate_members
from ..instances import Instance
from ..quantities import to_number
from ..references import Element, Referring
from .faces import one_surface, parallel_faces
from .link_process import PROPERTIES, convert, process_values, read_process
from .rounds import round_face


@dataclass(frozen=True)
class _Size:
    """A dimension as measured on the model."""

    nominal: float
    point: Sequence[float]  # where its label belongs
    bore: bool | None = None  # None unless it is a diameter


class Tolerance(Holder, Referring):
    """The deviations are properties, or follow an ISO class; the nominal follows the model."""

    _properties = (
        Property("Nominal", "Distance", "The size on the model", "mm", flags=READ_ONLY | OUTPUT),
        Property("Upper", "Distance", "Upper deviation; changing it clears the ISO class", "mm"),
        Property("Lower", "Distance", "Lower deviation; changing it clears the ISO class", "mm"),
        Property("IsoClass", "String", "The class that sets the deviations: h9, or 2768-m"),
        *PROPERTIES,
    )

    _writing = False

    def edit(
        self,
        ref_a: Any,
        ref_b: Any = None,
        upper: Any = None,
        lower: Any = None,
        iso: Any = None,
        **scatter: Any,
    ) -> None:
        """Replaces the definition; takes the arguments of `tolerance`."""
        doc, label = self._doc, self.object.Label
        values = _parse(doc, label, ref_a, ref_b, upper, lower, iso, scatter)
        if (other := _existing(doc, values["References"]["faces"])) not in (None, self):
            raise InputError(f"{label}: these faces have {other.object.Label}. Edit that instead.")
        with transaction(doc, f"Edit {label}"):
            self._write(values)

    def _labels(self) -> list[Any]:
        held = labels(self.object.Group)
        return [label for label in held if not borrowed(self.object, [label])]

    def _faces(self) -> list[Element]:
        return self._elements("faces")

    def _link(self, name: str, nominal: float) -> Link:
        """This tolerance on a size, checked again because the property editor can set anything."""
        given = self._read("Upper"), self._read("Lower"), self._read("IsoClass")
        return _link(name, nominal, *given, read_process(self))

    def _write(self, values: Data) -> None:
        self._writing = True
        try:
            super()._write(values)
        finally:
            self._writing = False

    def onChanged(self, obj: Any, name: str) -> None:
        if name in ("Upper", "Lower") and hasattr(self, "object") and not self._writing:
            undoing = obj.Document is None or obj.Document.Transacting
            if not undoing and hasattr(obj, "IsoClass") and obj.IsoClass:
                obj.IsoClass = ""

    def execute(self, obj: Any) -> None:
        super().execute(obj)
        self._refresh()

    def _refresh(self) -> None:
        """Brings the nominal, an ISO class's deviations and the label up to date."""
        obj, point = self.object, None
        try:
            iso = self._read("IsoClass").strip()
            size = _measure(self._faces(), iso, obj.Label)
            link = self._link(obj.Label, size.nominal)
        except InputError as error:
            values: Data = {"Problem": str(error)}
            text = f"{obj.Label}: BROKEN"
        else:
            values = {"Nominal": link.nominal, "Upper": link.upper, "Lower": link.lower}
            values["Problem"], point = "", size.point
            text = _text(size, link, iso)
        changed = {name: new for name, new in values.items() if getattr(obj, name) != new}
        if changed:
            touched = "Touched" in obj.State
            self._write(changed)
            if not touched:
                obj.purgeTouched()
        for label in self._labels():
            place = list(label.BasePosition)
            if label.LabelText != [text] or not same_data(place, point or place):
                set_note(label, Note(point or place, [text]))


def tolerance(
    ref_a: Any,
    ref_b: Any = None,
    upper: Any = None,
    lower: Any = None,
    iso: str | None = None,
    *,
    name: str | None = None,
    **scatter: Any,
) -> Tolerance:
    """Tolerances the distance between two parallel flat faces, or a round face's diameter.

    Give the deviations (one left out is zero) or an ISO 286 class. The tolerance holds for every
    linked instance of the part. Faces that have a tolerance already get the new one instead.
    `scatter` may hold law, cpk, shift, measured, expansion and rise.
    """
    doc = _document_of(ref_a)
    values = _parse(doc, to_name(name, "The tolerance"), ref_a, ref_b, upper, lower, iso, scatter)
    faces = values["References"]["faces"]
    with transaction(doc, "Set tolerance"):
        if found := _existing(doc, faces):
            found._write(values)
            found.object.Label = name or found.object.Label
            return found
        made = Tolerance._create(doc, name or _default_name(faces), values)
        note = Note(_measure(faces, "", "").point, [f"{made.object.Label} label"])
        made.object.addObject(add_label(doc, note))
    return made


def occurrences(faces: Sequence[Element], parts: Iterable[Instance]) -> Iterator[list[Element]]:
    """The same faces on each of `parts` that is an instance of their part or sub-assembly."""
    owner, paths = _owner(faces)
    by_key = {part.key: part for part in parts}
    if owner is None:
        if all(face.instance in by_key.values() for face in faces):
            yield list(faces)
        return
    for part in by_key.values():
        names = _names(part)
        depth = len(names) - len(paths[0])
        if depth > 0 and names[depth:] == paths[0] and _target(part, depth) is owner:
            keys = [".".join((*names[:depth], *path, "")) for path in paths]
            if all(key in by_key for key in keys):
                yield [Element(by_key[k], face.name) for k, face in zip(keys, faces, strict=True)]


def _names(part: Instance) -> tuple[str, ...]:
    return tuple(part.key.split(".")[:-1])


def _target(part: Instance, depth: int) -> Any:
    return part.steps[depth - 1].getLinkedObject(True)


def _owner(faces: Sequence[Element]) -> tuple[Any, list[tuple[str, ...]]]:
    """The innermost part or container that holds all faces, and the path on from it to each.

    It is None where only the document holds them.
    """
    paths = [_names(face.instance) for face in faces]
    shortest = min(map(len, paths))
    depth = next((i for i in range(shortest) if paths[0][i] != paths[-1][i]), shortest)
    owner = _target(faces[0].instance, depth) if depth else None
    return owner, [path[depth:] for path in paths]


def _identity(faces: Sequence[Element]) -> tuple[Any, set[Any]]:
    owner, paths = _owner(faces)
    return owner, {(path, face.name) for path, face in zip(paths, faces, strict=True)}


def _existing(doc: Any, faces: Sequence[Element]) -> Any:
    for other in features(doc.Objects, Tolerance):
        try:
            if _identity(other._faces()) == _identity(faces):
                return other
        except InputError:
            continue  # a broken tolerance is on no faces
    return None


def _document_of(ref: Any) -> Any:
    first = ref
    while isinstance(first, list | tuple) and first:
        first = first[0]
    try:
        if doc := first.Document:
            return doc
    except (AttributeError, ReferenceError):
        pass
    raise InputError('A tolerance needs a face of an existing object. Write (object, "Face3").')


def _parse(
    doc: Any, what: str, ref_a: Any, ref_b: Any, upper: Any, lower: Any, iso: Any, scatter: Data
) -> Data:
    """The property values for the arguments of `tolerance`; changes nothing."""
    known = [p.name.lower() for p in PROPERTIES]
    if unknown := [key for key in scatter if key not in known]:
        raise InputError(f"{what} has no {unknown[0]!r}. Choose from {', '.join(known)}.")
    if (upper is None and lower is None) == (iso is None) or (
        iso is not None and not str(iso).strip()
    ):
        raise InputError(
            f"{what} needs either deviations or an ISO class. Write upper=0, lower=-0.1, "
            'or iso="h9".'
        )
    upper = to_number(0 if upper is None else upper, "mm", f"{what}'s upper deviation")
    lower = to_number(0 if lower is None else lower, "mm", f"{what}'s lower deviation")
    iso = "" if iso is None else str(iso).strip()
    faces = [one_surface(doc, ref, what) for ref in ([ref_a] if ref_b is None else [ref_a, ref_b])]
    what += " on " + " and ".join(face.label for face in faces)
    link = _link(what, _measure(faces, iso, what).nominal, upper, lower, iso, scatter)
    sizes = {"Nominal": link.nominal, "Upper": link.upper, "Lower": link.lower}
    return {"References": {"faces": faces}, "IsoClass": iso, **sizes, **process_values(link)}


def _measure(faces: Sequence[Element], iso: str, what: str) -> _Size:
    if len(faces) == 2:
        a, b = parallel_faces(faces[0], faces[1], what)
        return _Size(abs(a.distance_to(b)), a.midway_to(b))
    face = round_face(faces[0], what)
    bore = face.bore
    if iso and not iso2768.is_named(iso) and iso286.is_hole(iso) != bore:
        kind, cure = ("bore", iso.upper()) if bore else ("shaft", iso.lower())
        raise InputError(f"{what}: {faces[0].label} is a {kind}. Write its class as {cure}.")
    return _Size(face.diameter, face.point(), bore)


def _link(name: str, nominal: float, upper: float, lower: float, iso: str, scatter: Data) -> Link:
    try:
        fields = deviations(nominal, iso) if iso.strip() else {"upper": upper, "lower": lower}
        fields |= process(scatter, convert)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return Link(name, nominal, **fields)


def _text(size: _Size, link: Link, iso: str) -> str:
    iso = f"±{link.upper:g} (ISO 2768-{link.general})" if link.general else iso
    return "Ø" * (size.bore is not None) + dimension_text(link.nominal, link.upper, link.lower, iso)


def _default_name(faces: Sequence[Element]) -> str:
    first, last = faces[0].instance, faces[-1].instance
    if first != last:
        return f"{first.label} to {last.label}"
    return f"{first.source.Label} {'length' if len(faces) == 2 else 'diameter'}"


class _LabelKeeper:
    """Links alone would miss a moved container, and a deleted group leaves its members behind."""

    def slotRecomputedDocument(self, doc: Any) -> None:
        if not doc.Restoring:
            for found in features(doc.Objects, Tolerance):
                if hasattr(found, "object"):
                    separate_members(found.object)
                    found._refresh()

    slotUndoDocument = slotRedoDocument = slotRecomputedDocument

    def slotDeletedObject(self, obj: Any) -> None:
        if features([obj], Tolerance) and not obj.Document.Transacting:
            for label in labels(obj.Group):
                if borrowed(obj, [label]):
                    continue
                obj.Document.removeObject(label.Name)


FreeCAD.addDocumentObserver(_LabelKeeper())
