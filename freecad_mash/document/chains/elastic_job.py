"""A chain's elastic links as a job, laid out as `jobs.elastic` describes, and the solves for it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...errors import InputError, MashError
from ...jobs import elastic, worker
from ...jobs.record import Data, Record, same_data
from ...solvers.chains import iso286
from ...solvers.chains.response import MOST_DRIVERS
from ...solvers.chains.stackup import Link
from ..base import features
from ..references import Element
from ..studies.items import Item, Step, StudyPart
from . import diameters
from .closing import Closed
from .diameters import Diameter
from .elastic_link import ElasticLink
from .elastic_reading import parts_of, reading


class Deformations:
    """`links` are the chain's own, then the sizes and loads that act only through a study."""

    def __init__(self, closed: Closed, links: Sequence[Link], own: Sequence[ElasticLink]) -> None:
        self.links = list(links)
        self.warnings: list[str] = []
        self._closed = closed
        self._places = {face: i for i, size in enumerate(closed.diameters) for face in size.faces}
        members: dict[Any, list[tuple[str, Data]]] = {}
        for link in own:
            values = link._values()
            members.setdefault(values["Study"], []).append((link.object.Label, values))
        self.studies = [self._study(study.Proxy, each) for study, each in members.items()]

    def _study(self, study: Any, links: list[tuple[str, Data]]) -> Data:
        label, inputs = study.object.Label, study._inputs()
        if inputs["analysis"] != "static" or inputs["plastic"] or inputs["large_displacement"]:
            raise InputError(
                f"{label} is not a linear static study, so its deformations do not add. Solve it "
                "without plasticity, large displacement or another analysis."
            )
        readings = [reading(name, values, self._closed) for name, values in links]
        _require_distinct(readings)
        self._require_one_heat(study, inputs, readings)
        members = features(study.object.Group, Item)
        items = [member for member in members if not isinstance(member, StudyPart | Step)]
        scatter, drivers = _scatter(links), []
        for index, (item, data) in enumerate(zip(items, inputs["items"], strict=True)):
            driver = {"name": item.object.Label, "item": index}
            if data["kind"] == "press_fit" and (terms := self._interference(item, data)):
                drivers.append(driver | {"unit": "mm", "terms": terms})
            elif item.object in scatter:
                share, law = scatter[item.object]
                half = round(100 * share, 9)
                self.links.append(Link(item.object.Label, 100.0, half, -half, 0.0, law, unit="%"))
                drivers.append(driver | {"unit": "%", "terms": [[len(self.links) - 1, 1.0]]})
        if len(drivers) > MOST_DRIVERS:
            raise InputError(
                f"{len(drivers)} fits and loads scatter in {label}, and Mash follows up to "
                f"{MOST_DRIVERS}. Split it into studies of the parts that act on each other."
            )
        found = {"name": label, "object": study.object.Name, "inputs": inputs}
        return found | {"readings": readings, "drivers": drivers}

    def _interference(self, fit: Any, data: Data) -> list[list[Any]]:
        """The shaft's link less the bore's; nothing where the fit has no tolerance."""
        label = fit.object.Label
        sides = [fit._elements(slot) for slot in ("ab" if data["shaft_first"] else "ba")]
        sizes = [None if data["slope"] else diameters.of_fit(fit._doc, s, label) for s in sides]
        if data["fit"]:
            band = iso286.fit(data["nominal_size"], data["fit"]["name"])
            for index, (lower, upper) in enumerate((band.shaft, band.hole)):
                name = f"{label} {('shaft', 'bore')[index]}"
                link = Link(name, data["nominal_size"], upper, lower)
                if (own := sizes[index]) is None:
                    sizes[index] = Diameter(sides[index], link)
                elif not _same_limits(own.link, link):
                    self.warnings.append(
                        f"{own.link.name} differs from the {data['fit']['name']} of {label}. The "
                        "chain takes the tolerance."
                    )
        if not any(sizes):
            self.warnings.append(
                f"{label} has no ISO fit and its faces no tolerances, so its interference does "
                "not scatter."
            )
            return []
        shaft, bore = (self._place(label, *pair) for pair in zip(sides, sizes, strict=True))
        a, b = self.links[shaft], self.links[bore]
        if abs(a.middle - b.middle - data["interference"]) > (a.width + b.width) / 2 + 1e-7:
            self.warnings.append(
                f"The study has {label} at an interference that {a.name} and {b.name} never give. "
                "The chain takes the tolerances."
            )
        return [[shaft, 1.0], [bore, -1.0]]

    def _place(self, fit: str, side: list[Element], size: Diameter | None) -> int:
        """The index of a diameter's link. A face has only one, wherever it acts."""
        if size is None:
            raise InputError(
                f"{fit} has a tolerance on one side only. Put one on {side[0].label} too, or give "
                "an ISO fit."
            )
        if size.link.stretch != 1:
            raise InputError(
                f"{size.link.name} has a temperature rise, and makes the interference of {fit}. "
                "Take the rise off, and heat the part in the study."
            )
        index = next((self._places[f] for f in size.faces if f in self._places), len(self.links))
        if index == len(self.links):
            self.links.append(replace(size.link, ratio=0.0))
        elif not _same_limits(self.links[index], size.link):
            raise InputError(
                f"{self.links[index].name} and {size.link.name} give {side[0].label} different "
                "limits. Put one tolerance on that face."
            )
        self._places |= dict.fromkeys(size.faces, index)
        return index

    def _require_one_heat(self, study: Any, inputs: Data, readings: list[Data]) -> None:
        heated = {p for item in inputs["items"] if item["kind"] == "heat" for p in item["parts"]}
        read = {term["faces"][0]["part"] for each in readings for term in each["terms"]}
        for each in readings:  # the motion of one part against another may come from any
            moved = [term["faces"][0]["part"] for term in each["terms"] if "direction" in term]
            if len(moved) == 1 or len(set(moved)) == 2:
                read = heated
        parts = parts_of(study)
        keys = {parts[index].key for index in heated & read}
        for link in self._closed.links:
            if link.stretch != 1 and link.part.rpartition(" ")[0] in keys:
                raise InputError(
                    f"{link.name} has a temperature rise, and {study.object.Label} heats its part "
                    "too, so it would grow twice. Take the rise off the tolerance."
                )


def _same_limits(a: Link, b: Link) -> bool:
    return max(abs(a.middle - b.middle), abs(a.width - b.width)) < 1e-7


def _scatter(links: list[tuple[str, Data]]) -> dict[Any, tuple[float, str]]:
    """A load that scatters for one link does so for all links of its study."""
    found: dict[Any, tuple[float, str]] = {}
    for name, values in links:
        for load, share in zip(values["Loads"], values["LoadScatter"], strict=True):
            if found.setdefault(load, (share, values["LoadLaw"])) != (share, values["LoadLaw"]):
                raise InputError(
                    f"{name} and another link let {load.Label} scatter differently. Give its "
                    "scatter in one link; it holds for all."
                )
    return found


def _require_distinct(readings: list[Data]) -> None:
    """Two distances may share a face, but one deformation must not count twice."""
    for index, later in enumerate(readings):
        for earlier in readings[:index]:
            a, b = ({str(term["faces"]) for term in each["terms"]} for each in (earlier, later))
            whole = "the closing dimension" in (earlier["what"], later["what"])
            if a == b or whole:
                raise InputError(
                    f"{earlier['name']} and {later['name']} count the same deformation twice. "
                    "Delete one."
                )


def traced(doc: Any, job: Data, earlier: Sequence[Data]) -> list[Data]:
    """The job's studies, each with its response. A study with no current result is solved first.

    A response of the `earlier` ones is kept if nothing that it came from has changed.
    """
    links, found = [Link(**link) for link in job["links"]], []
    for entry in job["studies"]:
        study = doc.getObject(entry["object"]).Proxy
        entry = entry | {"request": elastic.request(entry, links)}
        same = (e for e in earlier if all(same_data(e[k], entry[k]) for k in ("inputs", "request")))
        response = next((e["response"] for e in same), None)
        try:
            if not study._stored() or study._inputs_changed():
                study.solve(**study._arguments())
            if response is None:
                data = entry["request"] | {"result": study._stored()._record().data}
                response = worker.run(Record("deformations", data)).data
        except MashError as error:
            raise type(error)(f"{job['name']}, from {entry['name']}: {error}") from None
        found.append(entry | {"response": response})
    return found
