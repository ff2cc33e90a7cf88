"""What Mash's tolerances and press fits ask of the model's sizes."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ...errors import InputError
from ...solvers.chains import iso2768
from ..base import features
from ..chains.tolerance import Tolerance, _measure
from ..studies.press_fit import PressFit
from ..studies.press_fit_plane import shaft_and_bore
from .callout import Callout
from .sizes import Key, Size, key_of


@dataclass(eq=False)
class _Wish:
    source: Any
    what: str
    nominal: float
    callout: Callout
    used: bool = False


class Wishes:
    def __init__(self, doc: Any) -> None:
        self._doc = doc
        self._by_key: dict[Key, list[_Wish]] = defaultdict(list)
        self._unusable: list[tuple[Any, str]] = []
        documents = dict.fromkeys([doc, *doc.getDependentDocuments()])
        objects = [obj for each in documents for obj in each.Objects]
        for kind, add in ((Tolerance, self._add_tolerance), (PressFit, self._add_fit)):
            for found in features(objects, kind):
                try:
                    add(found)
                except InputError as error:
                    self._unusable.append((found.object, str(error)))

    def of(self, size: Size, as_numbers: bool = False) -> Callout | None:
        """A class goes before deviations that say the same."""
        wishes = list(dict.fromkeys(w for key in size.keys for w in self._by_key.get(key, ())))
        for wish in wishes:
            wish.used = True
        for wish in wishes:
            if abs(wish.nominal - size.value) > 1e-6:
                raise InputError(
                    f"{size.label} is modelled at {size.value:g} mm, but {wish.callout.iso} of "
                    f"{wish.source.Label} is for {wish.nominal:g} mm. Model the nominal size."
                )
        if len({wish.callout.numbers(wish.nominal) for wish in wishes}) > 1:
            said = " and ".join(f"{w.source.Label} ({w.callout.text(w.nominal)})" for w in wishes)
            raise InputError(f"{said} disagree on {size.label}. Make them the same.")
        if not wishes:
            return None
        return (
            wishes[0].callout.numbers(size.value)
            if as_numbers
            else max((w.callout for w in wishes), key=lambda c: c.iso)
        )

    def unused(self) -> Iterator[tuple[Any, str]]:
        """This document's objects that reached no dimension, and why."""
        wishes = dict.fromkeys(wish for found in self._by_key.values() for wish in found)
        lacking = [
            (w.source, f"No dimension measures {w.what} ({w.callout.text(w.nominal)}).")
            for w in wishes
            if not w.used
        ]
        yield from (x for x in (*self._unusable, *lacking) if x[0].Document is self._doc)

    def _add_tolerance(self, found: Tolerance) -> None:
        obj, faces, iso = found.object, found._faces(), found._read("IsoClass").strip()
        link = found._link(obj.Label, _measure(faces, iso, obj.Label).nominal)
        if iso and iso2768.is_named(iso):
            raise InputError("A general tolerance belongs in the title block.")
        callout = Callout(iso=iso) if iso else Callout(link.upper, link.lower).scaled(1)
        what = " to ".join(face.label for face in faces)
        self._by_key[key_of(faces)].append(_Wish(obj, what, link.nominal, callout))

    def _add_fit(self, found: PressFit) -> None:
        fit = found._describe()
        if not fit["fit"]:
            raise InputError("It has an interference, and no ISO fit. Give it one, such as H7/s6.")
        if fit["slope"]:
            raise InputError("It is conical, so it has no one diameter.")
        shaft, bore = shaft_and_bore(fit, found._elements("a"), found._elements("b"))
        classes = re.findall(r"[A-Za-z]+\d+", fit["fit"]["name"])
        for faces, iso in zip((bore, shaft), classes, strict=True):
            wish = _Wish(found.object, faces[0].label, fit["nominal_size"], Callout(iso=iso))
            for face in faces:
                self._by_key[key_of([face])].append(wish)
