"""A method with its inputs and picks: all that a calculation is, apart from the document."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ...errors import InputError
from ...jobs.calculation import Answer, CalculationResult, answer_in_freecad
from ...jobs.record import Data, Record, same_data
from ...library import read_inputs
from ...methods.frame import Method, Picked, marks, running
from ...methods.frame.reading import known_name
from ..base import features
from ..chains.tolerance import Tolerance
from ..outlines import outline
from ..quantities import to_number
from ..solvable import Solvable
from ..spreadsheet import is_spreadsheet
from ..studies.items import StudyPart
from ..studies.job import part_owners
from .products import Offer
from .properties import from_sheet
from .selection import Selection

_known: ContextVar[tuple[Answer, ...]] = ContextVar("known", default=())


@contextmanager
def reusing(answer: Answer | None) -> Iterator[None]:
    """Within this block, the inputs that gave this answer are not worked out again."""
    token = _known.set(_known.get() + ((answer,) if answer else ()))
    try:
        yield
    finally:
        _known.reset(token)


@dataclass(frozen=True)
class Definition:
    """`stated` are checked inputs. The picks replace them, except those named in `own`."""

    method: Method
    stated: Data
    own: frozenset[str]
    selection: Selection
    warnings: list[str] = field(default_factory=list)

    @cached_property
    def picked(self) -> Picked:
        if self.selection and not self.method.on_model:
            raise InputError(f"{self.method.id} takes nothing from the model. Leave the picks out.")
        return self.selection.picked(self.method.system)

    @cached_property
    def taken(self) -> Data:
        """The inputs that follow the model."""
        barred = self.own | self.method.rivals(self.own & self.stated.keys())
        found = running.taken_inputs(self.method, self.picked)
        try:
            wanted = {name: value for name, value in found.items() if name not in barred}
            return running.read_inputs(self.method, wanted, to_number)
        except InputError as error:
            raise InputError(f"As taken from the model, {error}") from None

    @cached_property
    def inputs(self) -> Data:
        rivals = self.method.rivals(self.taken)
        merged = {k: v for k, v in self.stated.items() if k not in rivals} | self.taken
        return {name: merged[name] for name in self.method.declared_inputs if name in merged}

    @property
    def slow(self) -> bool:
        return self.method.slow(running.typed_inputs(self.method, self.inputs))

    @cached_property
    def answer(self) -> Answer:
        """What follows from the inputs alone."""
        defaults = {name: d.plain_default for name, d in self.method.declared_inputs.items()}
        for known in _known.get():
            alike = same_data(defaults | known.data["inputs"], defaults | self.inputs)
            if alike and known.data["method"] == self.method.id:
                return known
        return answer_in_freecad(self.method, "", self.inputs, plots=True)

    def solve(self, name: str) -> Offer:
        """The answer, with its plots and drawing."""
        method, link = self.method, self.method.on_model
        answer = replace(self.answer, data=self.answer.data | {"name": name, "inputs": self.inputs})
        answer.data["warnings"] = answer.data["warnings"] + self.warnings
        answer.data["taken"] = list(self.taken)
        with running.guarded(method):
            if link and link.check and self.picked:
                answer.data["warnings"] += link.check(answer.given, answer.found, self.picked)
            drawn = (
                [*link.draw(answer.given, answer.found, self.picked)] if link and link.draw else []
            )
        labelled = any(isinstance(mark, marks.Label) for mark in drawn)
        if not labelled and (point := _anchor(self.picked)) is not None:
            lines = CalculationResult(Record("", answer.data))._headline()
            drawn.append(marks.Label(point, [name, *lines]))
        answer.data["drawing"] = marks.drawing_data(drawn, method.system)
        answer.data["outline"] = _outline(self.selection)
        return Offer(method, answer, self.picked)


def read_given(method: Method, given: Mapping[str, Any]) -> tuple[Data, Data, list[str]]:
    """The checked inputs, with None for each that is cleared; the spreadsheets among them; and
    what was assumed about their files."""
    what, warnings = f"an input of {method.id}", list[str]()
    names = {spelt: known_name(spelt, method.declared_inputs, what) for spelt in given}
    values, sheets = dict(given), {}
    for spelt, name in names.items():
        declared = method.declared_inputs[name]
        if is_spreadsheet(given[spelt]) and declared.kind in ("array", "table"):
            sheets[name] = given[spelt]
            values[spelt] = from_sheet(given[spelt], name, declared, warnings)
    checked, assumed = read_inputs(method, values, to_number)
    return dict.fromkeys(names.values()) | checked, sheets, warnings + assumed


def _outline(selection: Selection) -> list[Data]:
    """The picked parts, with those of the picked tolerances, studies and chains."""
    parts = [leaf for element in selection.elements for leaf in element.instance.leaves()]
    for tolerance in features(selection.sources, Tolerance):
        parts += [face.instance for face in tolerance._faces()]
    solved = features(selection.sources, Solvable)
    for source in solved:
        parts += part_owners(features(source.object.Group, StudyPart))
    kept = [part for source in solved for part in source.result._data.get("outline", ())]
    return list({part["name"]: part for part in kept + outline(parts)}.values())


def _anchor(picked: Picked) -> np.ndarray | None:
    """Where a label belongs."""
    pointed: list[Any] = [*picked.faces, *picked.tolerances, *picked.chains]
    places = [each.point for each in pointed[:1]] or [e.points[0] for e in picked.edges]
    return next(iter(places or picked.points or [p.centroid for p in picked.parts[:1]]), None)
