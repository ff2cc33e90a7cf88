"""A chain whose links are the model's own parameters, and whose ratios come from recomputing it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

import FreeCAD

from ...errors import InputError
from ...jobs import worker
from ...jobs.chain import ChainResult
from ...jobs.long_chain import solve_watched
from ...jobs.record import Data, same_data
from ...solvers.chains.design import digits
from ...solvers.chains.design_response import linearise
from ...solvers.chains.sampling import SAMPLES
from ...solvers.chains.stackup import UNITS, Limits, checked_limits
from ..base import Property, features, require_document, to_name, transaction
from ..references import ELEMENTS, Element, Referring, _require_object, to_elements
from . import parameter_tolerance
from .chain import _overlap, _to_limits
from .design import Designable
from .faces import TOUCHING, parallel_faces
from .parameter_measure import MEASURES, anchors, datum, gauge
from .parameter_tolerance import ParameterTolerance
from .parameter_trial import needed, trial
from .parameters import Parameter, find_parameter

_CLOSING = "The closing dimension"


class _Result(ChainResult):
    def units(self) -> dict[str, str]:
        units = super().units()
        return units | dict.fromkeys(("recomputed_min", "recomputed_max"), units["nominal"])


class ParameterChain(Designable, Referring):
    """A distance or angle between two elements, and the toleranced parameters that it follows."""

    _outcome = _Result
    _properties = (
        Property("Measure", "Enumeration", "What is measured between the two", choices=MEASURES),
        Property("HasMinimum", "Bool", "Whether the closing dimension has a lower limit"),
        Property("Minimum", "Float", "The lower limit, in mm or degrees"),
        Property("HasMaximum", "Bool", "Whether the closing dimension has an upper limit"),
        Property("Maximum", "Float", "The upper limit, in mm or degrees"),
        Property("Reversed", "Bool", "Turns a distance's sign, or takes an angle's supplement"),
        Property("Samples", "Integer", "Assemblies that Monte Carlo draws", default=SAMPLES),
        Property("Seed", "Integer", "The same seed draws the same assemblies"),
    )

    _last: tuple[Data, Data, list[str]] | None = None  # inputs, and the job and warnings for them

    def edit(self, closing: Any, limits: Any = None, measure: str = "distance") -> None:
        """Replaces the closing dimension; takes the arguments of `make_parameter_chain`."""
        obj = self.object
        values = _parse(self._doc, obj.Label, closing, limits, measure)
        same = not obj.Problem and values["References"]["closing"] == self._elements("closing")
        if same and measure == obj.Measure:
            del values["Reversed"]
        with transaction(self._doc, f"Edit {obj.Label}"):
            self._write(values)

    def vary(
        self,
        obj: Any,
        parameter: str | int,
        upper: Any = None,
        lower: Any = None,
        iso: str | None = None,
        *,
        law: str = "normal",
        cpk: float | None = None,
        shift: Any = 0.0,
        name: str | None = None,
    ) -> ParameterTolerance:
        """Tolerances a sketch constraint, a property or a cell, or replaces its tolerance.

        Give the deviations (one left out is zero) or an ISO 286 class.
        """
        doc = self._doc
        _require_object(doc, obj, "The parameter's owner")
        doc.recompute()
        found = find_parameter(obj, parameter)
        values = parameter_tolerance.parse(found, upper, lower, iso, law, cpk, shift)
        label = to_name(name, found.label)
        with transaction(doc, "Set tolerance"):
            for other in self._tolerances():
                if other.object.Target is obj and other.object.Parameter == found.path:
                    other._write(values)
                    other.object.Label = name or other.object.Label
                    return other
            made = ParameterTolerance._create(doc, label, values)
            self.object.addObject(made.object)
        return made

    def solve(self) -> ChainResult:
        """Recomputes a copy of the model about four times a link, then stores the stack-up."""
        self._doc.recompute()
        self._last = None
        inputs = self._inputs()
        job, warnings = self._job()
        record = solve_watched(job | inputs["sampling"], warnings)
        _judge(record.data["summary"], job)
        return self._store(record, inputs)

    def _tolerances(self) -> list[ParameterTolerance]:
        return features(self.object.Group, ParameterTolerance)

    def _limits(self) -> Limits:
        sides = ("Minimum", "Maximum")
        return checked_limits([self._read(s) if self._read(f"Has{s}") else None for s in sides])

    def _drawing(self) -> Data:
        return {"ends": anchors(self._read("Measure"), *self._elements("closing"))}

    def _inputs(self) -> Data:
        tolerances, ends = self._tolerances(), self._elements("closing")
        parameters = [tolerance._parameter() for tolerance in tolerances]
        return {
            "name": self.object.Label,
            "links": [t._link(p).data() for t, p in zip(tolerances, parameters, strict=True)],
            "limits": self._limits(),
            "sampling": {"samples": self._read("Samples"), "seed": self._read("Seed")},
            "measure": [self._read("Measure"), self._read("Reversed")],
            "ends": [[*found.point, *found.direction] for found in map(datum, ends)],
            "model": _model(parameters, ends),
        }

    def _job(self) -> tuple[Data, list[str]]:
        inputs = self._inputs()
        if not (self._last and same_data(self._last[0], inputs)):
            try:
                self._last = inputs, *self._linearised()
            except InputError as error:
                raise InputError(f"{self.object.Label}: {error}") from None
        return self._last[1:]

    def _linearised(self) -> tuple[Data, list[str]]:
        tolerances, ends = self._tolerances(), self._elements("closing")
        if not tolerances:
            raise InputError("no parameter has a tolerance. Give one, with vary() or in the panel.")
        parameters = [tolerance._parameter() for tolerance in tolerances]
        links = [t._link(p) for t, p in zip(tolerances, parameters, strict=True)]
        for end in ends:
            end.instance.require_up_to_date()
        measure, limits = self._read("Measure"), self._limits()
        read, words = gauge(measure, ends[0], ends[1], self._read("Reversed"))
        nominal, unit = read(*map(datum, ends)), _unit(measure)
        point = [sum(pair) / 2 for pair in zip(*self._drawing()["ends"], strict=True)]
        job = {"name": self.object.Label, "limits": limits, "closing": words, "point": point}
        with trial(parameters, ends, read) as copy:

            def measured(changes: Mapping[int, float]) -> float:
                which = links[next(iter(changes))].name if len(changes) == 1 else "the model"
                worker.report(f"Varying {which}")
                value = copy.measure(changes)
                if not changes and abs(value - nominal) > TOUCHING:
                    raise InputError(
                        f"recomputed from the start, the model measures {digits(value)} {unit} "
                        f"instead of {digits(nominal)}. Mark it to recompute, and check it."
                    )
                return value

            found = linearise(measured, links, unit)
        if found.linear and not any(link.ratio for link in found.links):
            raise InputError(
                f"none of the toleranced parameters moves {words}. Tolerance those that drive it."
            )
        job |= {"links": [link.data() for link in found.links], "unit": unit}
        job |= {"nominal": round(nominal, 9), "reached": found.reached, "linear": found.linear}
        return job, found.warnings


def make_parameter_chain(
    doc: Any, name: str, closing: Any, limits: Any = None, measure: str = "distance"
) -> ParameterChain:
    """Adds a chain that measures between two faces, edges or vertices; `vary` gives it links.

    `measure` is "distance", "angle", "clearance", or "x", "y" or "z" for a distance along that.
    """
    require_document(doc)
    name = to_name(name, "Chain")
    values = _parse(doc, name, closing, limits, measure)
    with transaction(doc, "Add chain"):
        return ParameterChain._create(doc, name, values)


def _unit(measure: str) -> str:
    return "deg" if measure == "angle" else "mm"


def _parse(doc: Any, name: str, closing: Any, limits: Any, measure: Any) -> Data:
    try:
        if measure not in MEASURES:
            raise InputError(f"the measure is {measure!r}. Choose from {', '.join(MEASURES)}.")
        pair = isinstance(closing, list | tuple) and len(closing) == 2
        ends = to_elements(doc, list(closing), _CLOSING, ELEMENTS) if pair else []
        if len(ends) != 2:
            raise InputError(f"{_CLOSING} needs two different elements. Write (ref_a, ref_b).")
        value = gauge(measure, ends[0], ends[1], False)[0](*map(datum, ends))
        low, high = _to_limits(limits, _unit(measure))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return {
        "References": {"closing": ends},
        "Measure": measure,
        "HasMinimum": low is not None,
        "Minimum": low or 0.0,
        "HasMaximum": high is not None,
        "Maximum": high or 0.0,
        "Reversed": value < -TOUCHING and not (measure == "distance" and _sunk(*ends)),
    }


def _sunk(first: Element, second: Element) -> bool:
    """Whether two flat faces are a gap gone negative."""
    try:
        return _overlap(*parallel_faces(first, second, _CLOSING))
    except InputError:
        return False


def _judge(summary: Data, job: Data) -> None:
    """Sets the linear result against what the recomputed model has reached."""
    low, high = job["reached"]
    least, most = job["limits"]
    beyond = max(0.0 if least is None else least - low, 0.0 if most is None else high - most)
    if not job["linear"]:
        summary["worst_min"] = min(summary["worst_min"], low)
        summary["worst_max"] = max(summary["worst_max"], high)
        if beyond > 1e-6:
            summary |= {"worst_case_met": False, "verdict": "fail"}
    elif beyond > 1e-6 and summary["worst_case_met"]:
        summary["warnings"].append(
            f"Recomputed at its worst case, the model breaks a limit by {digits(beyond)} "
            f"{job['unit']}, which the linear result does not show."
        )
    summary |= {"recomputed_min": low, "recomputed_max": high, "linear": job["linear"]}
    for key in (*UNITS, "recomputed_min", "recomputed_max"):
        if key != "sigma" and not key.startswith("limit"):
            summary[key] = round(summary[key], 6) + 0.0  # differences have no more digits
    summary["assumptions"].append(
        "A ratio is the closing dimension's change per mm or degree of a parameter, by central "
        "differences on the recomputed model."
    )


def _model(parameters: Sequence[Parameter], ends: Sequence[Element]) -> Data:
    """What defines the objects between the parameters and the measured parts."""
    driven = {obj for p in parameters for obj in (p.object, *p.object.InListRecursive)}
    between = [obj for obj in needed(end.instance.top for end in ends) if obj in driven]
    return {obj.Name: _definition(obj) for obj in between}


def _definition(obj: Any) -> list[Any]:
    found: list[Any] = sorted(map(list, obj.ExpressionEngine))
    if obj.isDerivedFrom("Spreadsheet::Sheet"):
        cells = re.findall(r'<Cell address="(\w+)"[^>]* content="[^"]', obj.cells.Content)
        return [obj.getContents(cell) for cell in cells]
    if obj.isDerivedFrom("Sketcher::SketchObject"):
        found += [[c.Type, c.First, c.Second, c.Driving, c.Value] for c in obj.Constraints]
    for name in sorted(obj.PropertiesList):
        kind = obj.getTypeIdOfProperty(name).removeprefix("App::Property")
        if kind in ("Length", "Distance", "Angle", "Float", "QuantityConstraint"):
            found.append(float(getattr(obj, name)))
        elif kind == "Placement":
            found.append(list(FreeCAD.Placement(getattr(obj, name)).toMatrix().A))
    return found
