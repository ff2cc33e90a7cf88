"""A dimensional chain: two closing faces and limits. Its links are found when it is solved."""

from __future__ import annotations

import math
from typing import Any

from ...errors import InputError
from ...jobs.chain import ChainResult, solve_chain
from ...jobs.record import Data
from ...solvers.chains import iso2768
from ...solvers.chains.sampling import SAMPLES, checked_sampling
from ...solvers.chains.stackup import Limits, checked_limits
from ..base import Property, features, require_document, to_name, transaction
from ..quantities import to_number
from ..references import Referring
from .design import Designable
from .faces import TOUCHING, FlatFace, one_surface, parallel_faces, sinks_into
from .link import ChainLink, link_values
from .loop import find_loop

_CLOSING = "The closing dimension"


class Chain(Designable, Referring):
    """The closing dimension is how far the second face lies in front of the first.

    `Reversed` turns its sign. It is set when the faces are picked, and then stays, so that a gap
    which an edit closes goes negative instead of opening again.
    """

    _outcome = ChainResult
    _properties = (
        Property("HasMinimum", "Bool", "Whether the closing dimension has a lower limit"),
        Property("Minimum", "Distance", "The lower limit", "mm"),
        Property("HasMaximum", "Bool", "Whether the closing dimension has an upper limit"),
        Property("Maximum", "Distance", "The upper limit", "mm"),
        Property("Reversed", "Bool", "Turns the sign: a size across the faces instead of a gap"),
        Property(
            "General",
            "Enumeration",
            "ISO 2768 class for sizes with no tolerance",
            choices=("none", *iso2768.CLASSES),
        ),
        Property("Samples", "Integer", "Assemblies that Monte Carlo draws", default=SAMPLES),
        Property("Seed", "Integer", "The same seed draws the same assemblies"),
    )

    def edit(
        self,
        closing: Any,
        limits: Any = None,
        *,
        general: str | None = None,
        samples: int = SAMPLES,
        seed: int = 0,
    ) -> None:
        """Replaces the definition; takes the arguments of `make_chain`."""
        values = _parse(self._doc, self.object.Label, closing, limits, general, samples, seed)
        if not self.object.Problem and values["References"]["closing"] == self._elements("closing"):
            del values["Reversed"]
        with transaction(self._doc, f"Edit {self.object.Label}"):
            self._write(values)

    def add_link(self, name: str | None = None, **given: Any) -> ChainLink:
        """Adds a link that no pair of faces gives, on top of the loop found on the model.

        It is a size (nominal, with upper and lower or iso), a float (hole and pin) or a zone
        (position or runout, and bonus). Each may have ratio, law, cpk, shift, measured, expansion
        and rise.
        """
        doc, name = self._doc, to_name(name, "Added link")
        values = link_values(name, given, self._general())
        with transaction(doc, "Add link"):
            link = ChainLink._create(doc, name, values)
            self.object.addObject(link.object)
        return link

    def solve(self) -> ChainResult:
        """Finds the loop on the model as it is now, then stores and annotates the stack-up."""
        self._doc.recompute()
        job, warnings = self._job()
        return self._store(solve_chain(job, warnings), job)

    def _inputs(self) -> Data:
        return self._job()[0]

    def _job(self) -> tuple[Data, list[str]]:
        self._elements("closing")  # a broken reference names the chain by itself
        reverse = self._read("Reversed")
        try:
            limits = self._limits()
            a, b, axis = self._closing()
            loop = find_loop(self._doc, a, b, axis, self._general())
            added = [link._link() for link in features(self.object.Group, ChainLink)]
        except InputError as error:
            raise InputError(f"{self.object.Label}: {error}") from None
        job = {
            "name": self.object.Label,
            "links": [link.data() for link in (*loop.links, *added)],
            "limits": limits,
            "closing": _in_words(a, b, reverse),
            "point": a.midway_to(b),
        }
        if (sampling := (self._read("Samples"), self._read("Seed"))) != (SAMPLES, 0):
            job["samples"], job["seed"] = sampling
        return job, loop.warnings

    def _closing(self) -> tuple[FlatFace, FlatFace, Any]:
        """The two faces, and the direction in which the second lies beyond the first."""
        first, second = self._elements("closing")
        a, b = parallel_faces(first, second, _CLOSING)
        return a, b, a.normal * (-1 if self._read("Reversed") else 1)

    def _general(self) -> str:
        return "" if self._read("General") == "none" else self._read("General")

    def _limits(self) -> Limits:
        sides = ("Minimum", "Maximum")
        return checked_limits([self._read(s) if self._read(f"Has{s}") else None for s in sides])


def make_chain(
    doc: Any,
    name: str,
    closing: Any,
    limits: Any = None,
    *,
    general: str | None = None,
    samples: int = SAMPLES,
    seed: int = 0,
) -> Chain:
    """Adds a chain whose closing dimension lies between two parallel flat faces.

    `limits` is (min, max); None in either place leaves that side open. `general` is the ISO 2768
    class of sizes that have no tolerance. `samples` and `seed` are for Monte Carlo.
    """
    require_document(doc)
    name = to_name(name, "Chain")
    values = _parse(doc, name, closing, limits, general, samples, seed)
    with transaction(doc, "Add chain"):
        return Chain._create(doc, name, values)


def _parse(
    doc: Any, name: str, closing: Any, limits: Any, general: Any, samples: Any, seed: Any
) -> Data:
    """The property values for the arguments of `make_chain`; changes nothing."""
    try:
        if not isinstance(closing, list | tuple) or len(closing) != 2:
            raise InputError(f"{_CLOSING} needs two faces. Write closing=(ref_a, ref_b).")
        first, second = (one_surface(doc, ref, _CLOSING) for ref in closing)
        a, b = parallel_faces(first, second, _CLOSING)
        low, high = _to_limits(limits)
        general = "none" if general in (None, "", "none") else iso2768.class_named(general)
        samples, seed = checked_sampling(samples, seed)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return {
        "References": {"closing": [first, second]},
        "HasMinimum": low is not None,
        "Minimum": low or 0.0,
        "HasMaximum": high is not None,
        "Maximum": high or 0.0,
        "General": general,
        "Samples": samples,
        "Seed": seed,
        "Reversed": is_size_across(a, b),
    }


def _to_limits(limits: Any, unit: str = "mm") -> Limits:
    if isinstance(limits, list | tuple):
        limits = [
            x
            if x is None or (isinstance(x, float) and math.isinf(x))
            else to_number(x, unit, "A limit")
            for x in limits
        ]
    return checked_limits(limits)


def is_size_across(a: FlatFace, b: FlatFace) -> bool:
    """Whether the closing dimension counts backwards from `a`, so as to be positive."""
    return a.distance_to(b) < -TOUCHING and not _overlap(a, b)


def _overlap(a: FlatFace, b: FlatFace) -> bool:
    """Whether faces that stand back to back are a gap gone negative, not an overall size."""
    return a.opposes(b) and a.body != b.body and (sinks_into(a, b) or sinks_into(b, a))


def _in_words(a: FlatFace, b: FlatFace, reverse: bool) -> str:
    if a.opposes(b):
        return f"the {'size across' if reverse else 'gap between'} {a.label} and {b.label}"
    low, high = (b, a) if reverse else (a, b)
    return f"the height of {high.label} over {low.label}"
