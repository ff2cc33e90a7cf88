"""What chains of either kind share: design, selection, and a result drawn on the model."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

from ...errors import InputError
from ...jobs.record import Data, Record, same_data
from ...jobs.selection import Kits
from ...solvers.chains import design_assembly, design_tolerances
from ...solvers.chains.design import Design, Problem
from ...solvers.chains.stackup import Link
from ..base import Feature, features, transaction
from ..outlines import outline
from ..quantities import to_positive
from ..solvable import Solvable, StoredResult
from . import selection
from .faces import parallel_faces
from .link import ChainLink
from .tolerance import Tolerance


class ChainDrawing(StoredResult):
    """A chain's result. Its record's `drawing` has `ends`, the closing dimension's two points.

    For a loop through faces it also has `axis`, along which the links run from `ends[0]`, and
    `added`, the number of links at the end of the list that are not in the loop.

    The record's `outline` has the parts, and `link_places` a point on each link of a round chain.
    """


class Proposal:
    """A design for a chain. It changes nothing until it is applied."""

    def __init__(self, chain: Designable, design: Design, warnings: Sequence[str]) -> None:
        self._chain, self._design, self._warnings = chain, design, list(warnings)
        self._inputs = chain._inputs()

    def __repr__(self) -> str:
        return self._design.text

    def summary(self) -> Data:
        """The design in words (`text`), its figures, and every link as it should be made."""
        return self._design.summary() | {"warnings": list(self._warnings)}

    def units(self) -> dict[str, str]:
        """The unit of each summary key that has one; a link's sizes are in its own `unit`."""
        return self._design.units()

    def apply(self) -> None:
        """Writes the proposed deviations to the model's tolerances, as one undo step."""
        chain, design = self._chain, self._design
        doc, label = chain._doc, chain.object.Label
        doc.recompute()
        if not same_data(chain._inputs(), self._inputs):
            raise InputError(f"{label} has changed since this was proposed. Propose again.")
        pairs = zip(design.links, design.problem.links, strict=True)
        changes = [new for new, old in pairs if (new.upper, new.lower) != (old.upper, old.lower)]
        owners = [chain._tolerance_of(link.name) for link in changes]
        for link, owner in zip(changes, owners, strict=True):
            if owner is None or owner.object.Document is not doc:
                raise InputError(
                    f"{link.name} has no tolerance of its own in {doc.Label}. Give it one, or "
                    "hold it fixed."
                )
        with transaction(doc, f"Apply tolerances to {label}"):
            for link, owner in zip(changes, owners, strict=True):
                values = {"Upper": link.upper, "Lower": link.lower, "IsoClass": ""}
                owner._write(values | ({"Shift": link.shift} if link.shift else {}))


class Designable(Solvable):
    """Links are named as in the summary, or by their tolerance. `method` is "worst" or "rss"."""

    _result_class = ChainDrawing

    def allocate(
        self,
        rule: str = "equal",
        method: str = "worst",
        *,
        fixed: Any = (),
        adjust: Any = None,
        costs: Mapping[Any, float] | None = None,
        exponent: float = 1.0,
        step: Any = 0.0,
    ) -> Proposal:
        """The widest tolerances that meet the limits: "equal", of one IT "grade", or least "cost".

        The links in `fixed` keep theirs. The deviations of `adjust` centre the closing dimension.
        """
        if isinstance(costs, Mapping):
            costs = {_names(link): cost for link, cost in costs.items()}
        step = to_positive(step, "mm", "The step", zero=True)
        given = rule, _names(fixed), _names(adjust), costs, exponent, step
        return self._propose(design_tolerances.allocate, method, *given)

    def solve_link(self, link: Any, method: str = "worst") -> Proposal:
        """The size of one link that meets the limits."""
        return self._propose(design_tolerances.solve_link, method, _names(link))

    def shims(self, link: Any, method: str = "worst") -> Proposal:
        """The sizes in which to stock one link, so that one of them suits each assembly."""
        return self._propose(design_assembly.shims, method, _names(link))

    def fitting(self, link: Any, method: str = "worst", *, grows: bool = False) -> Proposal:
        """The stock to leave on one link for fitting. A depth or a slot `grows` as it is cut."""
        return self._propose(design_assembly.fitting, method, _names(link), grows)

    def groups(self, count: int | None = None, *, fixed: Any = (), adjust: Any = None) -> Proposal:
        """Size groups for selective assembly, by default the fewest; `fixed` links go unsorted."""
        return self._propose(design_assembly.groups, "worst", count, _names(fixed), _names(adjust))

    def select(
        self, sizes: Any, out: Any = None, *, within_limits: bool = False, seed: int = 0
    ) -> Kits:
        """Matches measured parts into kits; see docs/selective-assembly.md.

        `sizes` is a file, a spreadsheet or a dict of lists, by the links' names. The picking
        list goes to the CSV or XLSX file `out`, or else to a spreadsheet in the document.
        """
        return selection.select(self, sizes, out, within_limits, seed)

    def _refresh_status(self) -> None:
        super()._refresh_status()
        selection.refresh_status(self)

    def _job(self) -> tuple[Data, list[str]]:
        """The job for `solve_chain` on the model as it is, and its warnings."""
        raise NotImplementedError

    def _propose(self, solver: Any, method: str, *arguments: Any) -> Proposal:
        self._doc.recompute()
        job, warnings = self._job()
        links = tuple(Link(**link) for link in job["links"])
        offset = 0.0
        if job.get("nominal") is not None:
            offset = job["nominal"] - math.fsum(link.ratio * link.nominal for link in links)
        owners = [_names(self._tolerance_of(link.name)) or link.name for link in links]
        try:
            problem = Problem(links, job["limits"], method, offset, job.get("unit", "mm"), owners)
            return Proposal(self, solver(problem, *arguments), warnings)
        except InputError as error:
            raise InputError(f"{self.object.Label}: {error}") from None

    def _tolerance_of(self, name: str) -> Any:
        """A link is named after its tolerance, and in brackets its instance if it has several."""
        for member in features(self.object.Group):
            if member.object.Label == name and hasattr(member.object, "Upper"):
                return member
        documents = dict.fromkeys([self._doc, *self._doc.getDependentDocuments()])
        every = features((obj for doc in documents for obj in doc.Objects), Tolerance)
        found = [t for t in every if name == t.object.Label]
        found = found or [t for t in every if name.startswith(f"{t.object.Label} (")]
        if len(found) > 1:
            raise InputError(f"Several tolerances could be {name}. Give each a name of its own.")
        return found[0] if found else None

    def _drawing(self) -> Data:
        first, second = self._elements("closing")  # type: ignore[attr-defined]
        a, b = parallel_faces(first, second, self.object.Label)
        half = a.normal * (a.distance_to(b) / 2)
        middle = type(half)(*a.midway_to(b))
        axis = a.normal * (-1 if self._read("Reversed") else 1)
        ends = [list(middle - half), list(middle + half)]
        added = len(features(self.object.Group, ChainLink))
        return {"ends": ends, "axis": list(axis), "added": added}

    def _pictured(self) -> Data:
        """The parts for the report."""
        closing = self._elements("closing")  # type: ignore[attr-defined]
        return {"outline": outline(element.instance for element in closing)}

    def _store(self, record: Record, inputs: Data) -> Any:
        data = record.data | {"drawing": self._drawing()} | self._pictured()
        return super()._store(Record(record.kind, data), inputs)


def _names(links: Any) -> Any:
    if isinstance(links, list | tuple | set):
        return [_names(link) for link in links]
    return links.object.Label if isinstance(links, Feature) else links
