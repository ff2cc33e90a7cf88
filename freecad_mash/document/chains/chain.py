"""A dimensional chain: two closing faces and limits. Its links are found when it is solved."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import Any

import Part

from ...errors import InputError
from ...jobs.chain import ChainResult
from ...jobs.long_chain import solve_watched
from ...jobs.record import Data
from ...solvers.chains import iso2768
from ...solvers.chains.sampling import SAMPLES, checked_sampling
from ...solvers.chains.stackup import Limits, checked_limits
from ..base import Property, features, require_document, to_name, transaction
from ..outlines import outline
from ..quantities import to_number
from ..references import Referring
from .closing import Closed, between_planes, between_rounds, gap_ends
from .design import Designable
from .elastic_job import Deformations, traced
from .elastic_link import ElasticLink
from .elastic_link import link_values as elastic_values
from .elastic_reading import reading
from .faces import TOUCHING, FlatFace, one_surface, parallel_faces, sinks_into
from .link import ChainLink, link_values
from .rounds import is_round, round_pair

_CLOSING = "The closing dimension"
_ACROSS = ("diameter", "radius")


class Chain(Designable, Referring):
    """The closing dimension is how far the second face lies in front of the first, or the
    clearance between two round faces.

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
        Property("Across", "Enumeration", "What a round clearance is taken on", choices=_ACROSS),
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
        across: str = "diameter",
        general: str | None = None,
        samples: int = SAMPLES,
        seed: int = 0,
    ) -> None:
        """Replaces the definition; takes the arguments of `make_chain`."""
        values = _parse(
            self._doc, self.object.Label, closing, limits, across, general, samples, seed
        )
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

    def add_elastic_link(
        self,
        study: Any,
        ref_a: Any = None,
        ref_b: Any = None,
        *,
        ratio: Any = None,
        loads: Any = None,
        law: str = "normal",
        name: str | None = None,
    ) -> ElasticLink:
        """Adds a deformation from a study, which follows each assembly's interferences and loads.

        It is the change of a round face's diameter, of the distance between two flat faces, or
        one flat face's motion along the chain; with no face, of the closing dimension itself.
        `ratio` is needed for what is not in the chain. `loads={force: 0.1}` lets a load scatter
        by ±10 %, by the `law`.
        """
        doc, name = self._doc, to_name(name, "Elastic link")
        values = elastic_values(doc, name, study, ref_a, ref_b, ratio=ratio, loads=loads, law=law)
        self._check_elastic(name, values)
        with transaction(doc, "Add elastic link"):
            link = ElasticLink._create(doc, name, values)
            self.object.addObject(link.object)
        return link

    def solve(self) -> ChainResult:
        """Finds the loop on the model as it is now, then stores and annotates the stack-up.

        The studies of its elastic links are solved first, unless their results are current.
        """
        self._doc.recompute()
        job, warnings = self._whole_job()
        solved = job
        if "studies" in job:
            solved = job | {"studies": traced(self._doc, job, self._earlier_studies())}
        return self._store(solve_watched(solved, warnings), job)

    def _earlier_studies(self) -> list[Data]:
        with suppress(InputError):  # a damaged result is about to be replaced
            if stored := self._stored():
                return stored._record().data.get("studies", [])
        return []

    def _check_elastic(self, name: str, values: Data) -> None:
        """A chain that is still open cannot tell; it speaks when it is solved."""
        try:
            closed = self._closed()
        except InputError:
            return
        reading(name, values, closed)

    def _inputs(self) -> Data:
        return self._whole_job()[0]

    def _job(self) -> tuple[Data, list[str]]:
        self._require_rigid()
        return self._whole_job()

    def _require_rigid(self) -> None:
        for link in features(self.object.Group, ElasticLink):
            raise InputError(
                f"{self.object.Label} has the elastic link {link.object.Label}, so it is no plain "
                "sum of sizes. For this, use a chain with the deformation as an added link."
            )

    def _whole_job(self) -> tuple[Data, list[str]]:
        self._elements("closing")  # a broken reference names the chain by itself
        try:
            limits, closed = self._limits(), self._closed()
            added = [link._link() for link in features(self.object.Group, ChainLink)]
            elastic = features(self.object.Group, ElasticLink)
            found = Deformations(closed, [*closed.links, *added], elastic)
        except InputError as error:
            raise InputError(f"{self.object.Label}: {error}") from None
        job = {
            "name": self.object.Label,
            "links": [link.data() for link in found.links],
            "limits": limits,
            "closing": closed.words,
            "point": closed.point,
        }
        if closed.diameters and not self._read("Reversed"):
            job["clearance"] = True
        if found.studies:
            job["studies"] = found.studies
        if (sampling := (self._read("Samples"), self._read("Seed"))) != (SAMPLES, 0):
            job["samples"], job["seed"] = sampling
        return job, [*closed.warnings, *found.warnings]

    def _closed(self) -> Closed:
        first, second = self._elements("closing")
        given = self._read("Reversed"), self._general()
        if is_round(first) and is_round(second):
            inner, outer = round_pair(first, second, _CLOSING)
            return between_rounds(self._doc, inner, outer, self._read("Across"), *given)
        return between_planes(self._doc, *parallel_faces(first, second, _CLOSING), *given)

    def _closing(self) -> tuple[FlatFace, FlatFace, Any]:
        """A rigid chain's flat faces, and the direction in which it counts from the first."""
        self._require_rigid()
        first, second = self._elements("closing")
        a, b = parallel_faces(first, second, _CLOSING)
        return a, b, a.normal * (-1 if self._read("Reversed") else 1)

    def _drawing(self) -> Data:
        first, second = self._elements("closing")
        if is_round(first):
            return {"ends": gap_ends(*round_pair(first, second, _CLOSING))}
        return super()._drawing()

    def _pictured(self) -> Data:
        closed = self._closed()
        faces = [face for face, _ in closed.ends] + [size.faces[0] for size in closed.diameters]
        parts = [face.instance for face in faces] + [size.start.instance for size in closed.sizes]
        places, gap = [], Part.Vertex(*closed.point)
        with suppress(Part.OCCError, RuntimeError):  # then the links are only listed
            places = [list(d.faces[0].shape.distToShape(gap)[1][0][0]) for d in closed.diameters]
        return {"outline": outline(parts), "link_places": places}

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
    across: str = "diameter",
    general: str | None = None,
    samples: int = SAMPLES,
    seed: int = 0,
) -> Chain:
    """Adds a chain whose closing dimension lies between two parallel flat faces.

    Between a cylinder or groove and the one around it, it is their clearance, `across` the
    "diameter" or the "radius".

    `limits` is (min, max); None in either place leaves that side open. `general` is the ISO 2768
    class of sizes that have no tolerance. `samples` and `seed` are for Monte Carlo.
    """
    require_document(doc)
    name = to_name(name, "Chain")
    values = _parse(doc, name, closing, limits, across, general, samples, seed)
    with transaction(doc, "Add chain"):
        return Chain._create(doc, name, values)


def _parse(
    doc: Any,
    name: str,
    closing: Any,
    limits: Any,
    across: Any,
    general: Any,
    samples: Any,
    seed: Any,
) -> Data:
    """The property values for the arguments of `make_chain`; changes nothing."""
    try:
        if not isinstance(closing, list | tuple) or len(closing) != 2:
            raise InputError(f"{_CLOSING} needs two faces. Write closing=(ref_a, ref_b).")
        first, second = (one_surface(doc, ref, _CLOSING) for ref in closing)
        if is_round(first) and is_round(second):
            round_pair(first, second, _CLOSING)
            reverse = False
        else:
            reverse = is_size_across(*parallel_faces(first, second, _CLOSING))
        if not isinstance(across, str) or across not in _ACROSS:
            raise InputError(f'across is {across!r}. Choose "diameter" or "radius".')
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
        "Across": across,
        "Reversed": reverse,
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
