"""Writes Mash's tolerances and fits to TechDraw's dimensions, and reads them back."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import FreeCAD

from ...errors import InputError
from ...jobs.record import Data
from ...solvers.chains import iso286
from ..base import features, require_document, transaction
from ..chains.tolerance import Tolerance, _parse, tolerance
from . import callout
from .callout import Callout
from .matching import Matcher
from .projection import await_views
from .sizes import Key, Size, is_mating, key_of
from .wishes import Wishes

CHANGED, SAME, LEFT = "changed", "same", "left"


@dataclass
class Match:
    """One dimension, or a tolerance that has none. `reason` says why it is left alone."""

    name: str
    label: str
    status: str = LEFT
    faces: str = ""
    old: str = ""
    new: str = ""
    reason: str = ""
    _steps: list[Callable[[], object]] = field(default_factory=list, repr=False)


@dataclass(frozen=True)
class Exchange:
    """What `to_drawing` or `from_drawing` did, or in a preview would do."""

    name: str
    matches: list[Match]

    def summary(self) -> Data:
        rows = [{k: v for k, v in vars(m).items() if k[0] != "_"} for m in self.matches]
        counts = {s: sum(m.status == s for m in self.matches) for s in (CHANGED, SAME, LEFT)}
        return {**counts, "dimensions": rows, "warnings": []}

    def units(self) -> dict[str, str]:
        return {}

    def __repr__(self) -> str:
        lines = (f"{m.label}: {m.status}: {m.reason or m.new}" for m in self.matches)
        return "\n".join(lines) or "No tolerances."


def dimensions(doc: Any) -> list[Any]:
    """By name, as FreeCAD knows the type only once TechDraw is loaded."""
    kinds = ("TechDraw::DrawViewDim", "TechDraw::LandmarkDimension")
    return [obj for obj in doc.Objects if obj.TypeId.startswith(kinds)]


def to_drawing(doc: Any, only: Any = None, *, preview: bool = False) -> Exchange:
    """Writes tolerances and the classes of press fits to the dimensions on the same faces.

    `only` lists dimensions or pages, as objects or by name. A `preview` changes nothing.
    """
    chosen, matcher, matches = _chosen(doc, only), Matcher(), []
    wishes = Wishes(doc)
    for dimension in chosen:
        match = Match(dimension.Name, dimension.Label)
        try:
            callout.require_toleranceable(dimension)
            _plan_writing(match, dimension, matcher.sizes(dimension), wishes)
        except InputError as error:
            match.reason = str(error)
        matches.append(match)
    if only is None:
        matches += [Match(obj.Name, obj.Label, reason=why) for obj, why in wishes.unused()]
    return _finish(doc, "Tolerances to drawing", matches, preview)


def from_drawing(doc: Any, only: Any = None, *, preview: bool = False) -> Exchange:
    """Makes or updates a Mash tolerance for each toleranced dimension; see `to_drawing`."""
    chosen, matcher, matches = _chosen(doc, only), Matcher(), []
    existing: dict[Key, Tolerance] = {}
    for found in features(doc.Objects, Tolerance):
        with suppress(InputError):  # a broken tolerance is on no faces
            existing[key_of(found._faces())] = found
    claims: dict[Key, list[tuple[Match, Callout, Callout]]] = defaultdict(list)
    for dimension in filter(callout.may_be_toleranced, chosen):
        match = Match(dimension.Name, dimension.Label)
        try:
            callout.require_toleranceable(dimension)
            given = _given(match, dimension, matcher.sizes(dimension))
            _plan_reading(match, doc, given, existing)
        except InputError as error:
            match.reason = str(error)
        else:
            for size, wanted in given:
                for key in size.keys:
                    claims[key].append((match, wanted, wanted.numbers(size.value)))
        matches.append(match)
    for rivals in claims.values():
        names = " and ".join(match.label for match, _, _ in rivals)
        for match, wanted, numbers in rivals:
            if any(other != numbers for _, _, other in rivals):
                match.status, match.reason = LEFT, f"{names} give one size different tolerances."
            elif not wanted.iso and any(other.iso for _, other, _ in rivals):
                match.status = SAME  # the class says it too, and follows the size
    return _finish(doc, "Tolerances from drawing", matches, preview)


def _chosen(doc: Any, only: Any) -> list[Any]:
    require_document(doc)
    if not (every := dimensions(doc)):
        raise InputError(f"{doc.Label} has no TechDraw dimension. Dimension a view first.")
    views = [obj for obj in doc.Objects if obj.isDerivedFrom("TechDraw::DrawViewPart")]
    await_views(doc, views)  # a view that is busy ignores a recompute
    doc.recompute()
    await_views(doc, views)
    if only is None:
        return every
    chosen = []
    for given in only if isinstance(only, list | tuple | set) else [only]:
        obj = given
        if isinstance(given, str):
            obj = doc.getObject(given) or next(iter(doc.getObjectsByLabel(given)), None)
        known = isinstance(obj, FreeCAD.DocumentObject) and obj.Document is doc
        if known and obj.isDerivedFrom("TechDraw::DrawPage"):
            chosen += obj.Views
        elif known and obj in every:
            chosen.append(obj)
        else:
            name = getattr(given, "Label", given)
            raise InputError(f"{name!r} is no dimension or page of {doc.Label}. Give one that is.")
    return [dimension for dimension in every if dimension in chosen]


def _finish(doc: Any, title: str, matches: list[Match], preview: bool) -> Exchange:
    steps = [step for match in matches if match.status == CHANGED for step in match._steps]
    if steps and not preview:
        with transaction(doc, title):
            for step in steps:
                step()
    return Exchange(title, matches)


def _shown(dimension: Any, sizes: Sequence[Size]) -> tuple[str, float]:
    """The sign before the number, and the number."""
    if dimension.Type == "Radius":
        return "R", sizes[0].value / 2
    return "Ø" * (sizes[0].bore is not None), sizes[0].value


def _ambiguous(sizes: Sequence[Size]) -> InputError:
    names = " or ".join(size.label for size in sizes[:4]) + " or others" * (len(sizes) > 4)
    return InputError(f"It could be {names}. Dimension it in a view that tells them apart.")


def _plan_writing(match: Match, dimension: Any, sizes: list[Size], wishes: Wishes) -> None:
    match.faces = ", ".join(size.label for size in sizes)
    found = [wishes.of(size, as_numbers=dimension.Type == "Radius") for size in sizes]
    if not any(found):
        raise InputError(f"Mash has no tolerance or ISO fit on {match.faces}.")
    kinds = dict(zip((size.bore for size in sizes), found, strict=True))
    if any(wish is None or wish != kinds[s.bore] for s, wish in zip(sizes, found, strict=True)):
        raise _ambiguous(sizes)
    wanted = found[0]
    if len(kinds) > 1:
        classes = [getattr(kinds.get(bore), "iso", "") for bore in (True, False)]
        if not (is_mating(sizes) and all(classes)):
            raise _ambiguous(sizes)
        wanted = Callout(iso="/".join(classes))
    assert wanted is not None
    sign, nominal = _shown(dimension, sizes)
    wanted = wanted.scaled(0.5) if sign == "R" else wanted
    values = callout.properties(dimension, nominal, wanted)
    with suppress(InputError):  # what cannot be read is about to be replaced
        old = callout.read(dimension, nominal)
        match.old = sign + old.text(nominal) if old else ""
    match.new = sign + wanted.text(nominal)
    match.status = CHANGED if callout.differs(dimension, values) else SAME
    match._steps = [partial(callout.write, dimension, values)]


def _given(match: Match, dimension: Any, sizes: list[Size]) -> list[tuple[Size, Callout]]:
    """The sizes that a dimension tolerances, each with its share of the callout."""
    sign, nominal = _shown(dimension, sizes)
    if (found := callout.read(dimension, nominal)) is None:
        raise InputError("No tolerance follows its number.")
    match.new = sign + found.text(nominal)
    if not found.iso:
        if len(sizes) > 1:
            raise _ambiguous(sizes)
        return [(sizes[0], found.scaled(2 if sign == "R" else 1))]
    if sign == "R":
        raise InputError("An ISO class belongs on a diameter, not on a radius.")
    classes = found.iso.split("/")
    if len(classes) == 2:
        iso286.fit(nominal, found.iso)
        if not is_mating(sizes):
            raise InputError(f"{found.iso} is a fit, but it is not on both a bore and its shaft.")
    elif (found.upper or found.lower) and (found.lower, found.upper) != iso286.deviations(
        nominal, found.iso
    ):
        raise InputError(f"Its deviations are not those of {found.iso}. Remove one of the two.")
    given = []
    for iso in classes:
        own = [s for s in sizes if s.bore in (None, iso286.is_hole(iso))] or sizes
        if len(own) > 1:
            raise _ambiguous(own)
        given.append((own[0], Callout(iso=iso)))
    return given


def _plan_reading(
    match: Match, doc: Any, given: list[tuple[Size, Callout]], existing: dict[Key, Tolerance]
) -> None:
    match.faces, olds = ", ".join(size.label for size, _ in given), []
    for size, wanted in given:
        if any(face.instance.top.Document is not doc for face in size.faces):
            raise InputError(f"{size.label} is in another document. Bring it in with a link.")
        ends = [[face] for face in size.faces]
        stated: tuple[Any, Any, Any] = (wanted.upper, wanted.lower, None)
        if wanted.iso:
            stated = (None, None, wanted.iso)
        first, second = (*ends, None)[:2]
        checked = _parse(doc, "The tolerance", first, second, *stated, {})
        values = {name: checked[name] for name in ("Upper", "Lower", "IsoClass")}
        found = [existing[key] for key in size.keys if key in existing]
        if not found:
            refs = [face.ref for face in size.faces]
            match._steps.append(partial(tolerance, refs[0], (*refs, None)[1], *stated))
        for old in found:  # keeps its name and its law
            obj = old.object
            if driven := [name for name, _ in obj.ExpressionEngine if name in values]:
                raise InputError(f"An expression sets {obj.Label}.{driven[0]}. Clear that first.")
            present = Callout(obj.Upper.Value, obj.Lower.Value, obj.IsoClass)
            olds.append("Ø" * (size.bore is not None) + present.text(size.value))
            as_class = not wanted.iso and present.scaled(1) == wanted
            if callout.differs(obj, values) and not as_class:
                match._steps.append(partial(old._write, values))
    match.old, match.status = ", ".join(olds), CHANGED if match._steps else SAME
