"""A library method's run as a job, and its result."""

from __future__ import annotations

import re
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import asdict, dataclass
from typing import Any

from ..methods import catalogue
from ..methods.frame import Method, Run, running
from ..methods.frame.reading import nearest
from ..wording import Verdict, quantity, unit_text
from . import worker
from .outcome import Note, Outcome
from .record import Data, Record

KIND = "calculation"

_CAPITALS = "NOx NO2 CO2 H2O HRC RMS RSS Ra Rp Rq Rt Rv Rz C11 C22 C23 Mises Poisson Hertz Kalker"
_SPELT = {word.lower(): word for word in _CAPITALS.split()} | {"youngs": "Young's", "lame": "Lamé"}


@dataclass(frozen=True)
class Answer:
    """The record's data, with the method's own view of the inputs and results."""

    data: Data
    given: Any
    found: Any


def answer(
    method: Method, name: str, inputs: Data, plots: bool, progress: worker.Progress
) -> Answer:
    """Runs the method in this process, on checked inputs."""
    run = Run(progress)
    given, found = running.calculate(method, inputs, run)
    results = running.plain_results(method, found)
    data: Data = {"name": name, "method": method.id, "inputs": inputs, "results": results}
    data |= {"units": _units(method, results), "warnings": run.warnings}
    data["headline"] = [key for key in method.headline if key in results]
    with running.guarded(method):
        verdicts = list(method.verdicts(given, found)) if method.verdicts else []
        data["verdicts"] = [
            asdict(v) | {"passed": None if v.passed is None else bool(v.passed)} for v in verdicts
        ]
        if plots:
            made = method.plots(given, found) if method.plots else ()
            data["plots"] = [plot.data(method.system) for plot in made]
    return Answer(data, given, found)


def answer_in_freecad(method: Method, name: str, inputs: Data, plots: bool) -> Answer:
    """A slow run goes to the worker, so that it shows progress and can be cancelled."""
    given = running.typed_inputs(method, inputs)
    if not method.slow(given):
        return answer(method, name, inputs, plots, lambda stage: None)
    job = {"method": method.id, "name": name, "inputs": inputs, "plots": plots}
    data = worker.run(Record(KIND, job)).data
    return Answer(data, given, running.typed_results(method, data["results"], data.pop("details")))


def run(data: Data, progress: worker.Progress) -> Record:
    method = catalogue.find(data["method"])
    done = answer(method, data["name"], data["inputs"], data["plots"], progress)
    return Record(KIND, done.data | {"details": running.details_of(done.found)})


class CalculationResult(Outcome):
    """Results are in the method's declared units: `result["holds"]`, or `result.holds`."""

    def summary(self) -> Data:
        return deepcopy(self._data["results"]) | {"warnings": self.warnings}

    def units(self) -> dict[str, str]:
        return dict(self._data["units"])

    @property
    def warnings(self) -> list[str]:
        return list(self._data["warnings"])

    def verdicts(self) -> list[Verdict]:
        own = [Verdict(**verdict) for verdict in self._data["verdicts"]]
        return own or [Verdict(spoken(key), self._text(key)) for key in self._data["headline"]]

    def keys(self) -> list[str]:
        return list(self._data["results"])

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def __getitem__(self, name: str) -> Any:
        if name not in self._data["results"]:
            raise KeyError(self._lacking(name))
        return deepcopy(self._data["results"][name])

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._data["results"]:
            raise AttributeError(self._lacking(name))
        return self[name]

    def __repr__(self) -> str:
        lines = (f"\n  {key} = {self._text(key)}" for key in self._data["results"])
        return f"<{self._data['method']}{''.join(lines)}>"

    def _lacking(self, name: str) -> str:
        known = nearest(str(name), self.keys())
        return f"{self._data['method']} gives no {name} for these inputs.{known}"

    def _text(self, key: str) -> str:
        return value_text(self._data["results"][key], self._data["units"].get(key, ""))

    def _headline(self) -> list[str]:
        return [f"{spoken(key)}: {self._text(key)}" for key in self._data["headline"]]

    def _notes(self) -> list[Note]:
        return [Note(**label) for label in self._data.get("drawing", {}).get("labels", ())]


def spoken(name: str) -> str:
    """`holding_torque` as "Holding torque"."""
    name = re.sub(r"(?<![a-z])no(?=_(ppm|mass|ratio))", "NO", name)  # nitric oxide
    words = " ".join(_SPELT.get(word, word) for word in name.split("_"))
    return words[:1].upper() + words[1:]


def value_text(value: Any, unit: str, most: int = 8, digits: int = 4) -> str:
    """An input or result in a line. Of an array it shows the first `most` values."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value
    if isinstance(value, int):
        return f"{value} {unit_text(unit)}".strip()
    if isinstance(value, float):
        return quantity(value, unit, digits)
    if not value:
        return "none"
    if isinstance(value[0], dict | list):
        return f"{len(value)} row{'s' * (len(value) > 1)}"
    shown = ", ".join(value_text(entry, "", digits=digits) for entry in value[:most])
    more = f" ({len(value)} values)" * (len(value) > most)
    return f"{shown}{', …' * bool(more)} {unit_text(unit)}".strip() + more


def _units(method: Method, results: Data) -> dict[str, str]:
    declared = {name: method.declared_results[name] for name in results}
    columns = {k: c for d in declared.values() if d.row for k, c in d.row.declared().items()}
    return {name: d.unit for name, d in (columns | declared).items() if d.unit}
