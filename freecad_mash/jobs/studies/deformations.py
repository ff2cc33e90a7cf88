"""Solves a study again on its mesh, at other interferences and loads, for a chain's elastic links.

The job has `result`, the study's result, and:

- `drivers`: the fields of a `solvers.chains.response.Driver`, and the index of its `item`. A fit's
  value is its interference as measured, before any heat; a load's is in % of the study's.
- `readings`: `name`, `ratio` and `terms`. A term has a `weight`, `faces` as in an item, and either
  a `direction` of their mean motion, or the `origin`, `axis` and `groove` of a diameter.

The result is that of `response.trace`. After the readings, its values have for each driver the
mean pressure of its fit, or 0.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ...errors import InputError, MashError
from ...solvers.chains.response import Driver, Point, trace
from ...solvers.stress.loads import Samples, sample
from ...solvers.stress.statics import Solution, solve_static
from ..record import Data, Record
from ..worker import Progress
from . import model

_TOUCHING = ("contact", "press_fit")
_GROUND = -1
_CLOSED = 1e-6  # mm
_AT_ONCE = 16  # solutions that are held in memory
_SECTOR = 0.3  # the length of the mean radial direction, from which a face is not all round


def run(job: Data, progress: Progress) -> Record:
    study = _Study(job, progress)
    drivers = [Driver(**{k: v for k, v in d.items() if k != "item"}) for d in job["drivers"]]
    ratios = [reading["ratio"] for reading in job["readings"]] + [0.0] * len(drivers)
    linear = not model.items_of(job["result"], (*_TOUCHING, "spin"))
    return Record("deformations", trace(study.solve, drivers, ratios, linear))


class _Study:
    def __init__(self, job: Data, progress: Progress) -> None:
        self._data, self._drivers, self._progress = job["result"], job["drivers"], progress
        self._solid, self._readings = model.stored_solid(self._data), job["readings"]
        items = self._data["items"]
        self._fits = [items[driver["item"]]["kind"] == "press_fit" for driver in self._drivers]
        self._done = 0
        self._gauges = [[self._gauge(r["name"], t) for t in r["terms"]] for r in self._readings]

    def solve(self, points: list[Point]) -> list[Any]:
        """Points that differ only in their interferences share a factorisation."""
        groups = defaultdict(list)
        for point in points:
            groups[tuple(x for x, fit in zip(point, self._fits, strict=True) if not fit)].append(
                point
            )
        found: dict[Point, Any] = {}
        for group in groups.values():
            while left := [point for point in group if point not in found][:_AT_ONCE]:
                self._progress(f"{self._data['name']}: {self._done} cases solved for the chain")
                for point, solved in zip(left, self._solutions(left), strict=False):
                    found[point] = solved if isinstance(solved, MashError) else self._read(solved)
                    self._done += 1
        return [found[point] for point in points]

    def _solutions(self, points: list[Point]) -> list[Solution | MashError]:
        """Of all points, or only of the first where that fails."""
        items, shifts = list(self._data["items"]), {}
        for place, (driver, fit) in enumerate(zip(self._drivers, self._fits, strict=True)):
            index, value = driver["item"], points[0][place]
            if fit:
                items[index] = items[index] | {"interference": value}
                across = 2 * np.hypot(1, items[index]["slope"])
                others = enumerate(points[1:])
                shifts[index] = {str(n): (value - point[place]) / across for n, point in others}
            else:
                items[index] = items[index] | {"value": _scaled(items[index]["value"], value / 100)}
        joints = [
            replace(model.make_joint(self._solid, item), shifts=shifts.get(index, {}))
            for index, item in enumerate(items)
            if item["kind"] in model.JOINTS
        ]
        steps = model.make_steps(self._data | {"items": items}, self._solid)
        try:
            first = solve_static(self._solid, steps, joints)
        except MashError as error:
            return [error]
        return [first, *(first.variants[str(n)] for n in range(len(points) - 1))]

    def _read(self, solution: Solution) -> list[float]:
        for reading in self._readings:
            self._require_held(reading, solution)
        found = [
            sum(float(np.vdot(factors, solution.displacement[nodes])) for nodes, factors in gauges)
            for gauges in self._gauges
        ]
        pairs = [i for i, item in enumerate(self._data["items"]) if item["kind"] in _TOUCHING]
        states = dict(zip(pairs, solution.contacts, strict=True))
        for driver in self._drivers:
            state = states.get(driver["item"])
            found.append(
                float(np.average(state.pressure, weights=state.mortar.areas)) if state else 0.0
            )
        return found

    def _require_held(self, reading: Data, solution: Solution) -> None:
        """A free body's place is arbitrary, but its own sizes are not."""
        moving = [term for term in reading["terms"] if "direction" in term]
        if not moving:
            return
        first, second = [*(term["faces"][0]["part"] for term in moving), _GROUND][:2]
        ties = list(self._ties(np.array(moving[0]["direction"]), solution))
        held = {first}
        for _ in ties:
            held = held.union(*(tie for tie in ties if tie & held))
        if second not in held:
            name = self._solid.parts[first].name
            other = "in place" if second == _GROUND else f"to {self._solid.parts[second].name}"
            raise InputError(
                f"{reading['name']} needs the motion of {name}, but nothing holds that {other} "
                "along it. Add a support or a joint, or pick two faces of one part."
            )

    def _ties(self, direction: np.ndarray, solution: Solution) -> Iterator[set[int]]:
        """The parts that each support or joint holds together in a direction."""
        states = iter(solution.contacts)
        for item in self._data["items"]:
            kind = item["kind"]
            if kind in model.JOINTS:
                state = next(states) if kind in _TOUCHING else None
                if state is None or (
                    state.gap.min() < _CLOSED
                    and (
                        item["friction"]
                        or abs(state.mortar.overlap.normals @ direction).max() > 0.1
                    )
                ):
                    yield {face["part"] for face in item["a"] + item["b"]}
            elif kind in model.SUPPORTS:
                for face in item["ref"]:
                    if kind == "slide":
                        region = model.make_region(self._solid, [face])
                        normals = sample(item["name"], self._solid.mesh, region).normals
                    else:
                        normals = np.diag([x is not None for x in item.get("value", (0, 0, 0))])
                    if abs(normals @ direction).max() > 0.1:
                        yield {face["part"], _GROUND}

    def _gauge(self, name: str, term: Data) -> tuple[np.ndarray, np.ndarray]:
        """Nodes (m,), and the factors (m, 3) of their displacements in a term."""
        samples = sample(name, self._solid.mesh, model.make_region(self._solid, term["faces"]))
        if "direction" in term:
            factors = np.array(term["direction"]) / samples.weights.sum()
        else:
            factors = self._diameter(name, term, samples)
        load = samples.load(name, term["weight"] * factors)
        return load.nodes, load.forces

    def _diameter(self, name: str, term: Data, samples: Samples) -> np.ndarray:
        """Twice the constant of a least-squares fit to the radial motion, whose other terms take
        up a shift or tilt of the whole face, and the change up a groove's flanks."""
        axis, offsets = np.array(term["axis"]), (samples.points - term["origin"]).reshape(-1, 3)
        along, areas = offsets @ axis, samples.weights.ravel()
        outward = offsets - np.outer(along, axis)
        outward /= np.linalg.norm(outward, axis=1)[:, None]
        along /= np.ptp(along)
        terms = [np.ones(len(along)), *([along, along**2] if term["groove"] else [])]
        part = term["faces"][0]["part"]
        if np.linalg.norm(np.average(outward, 0, areas)) < _SECTOR:
            across = (outward @ np.linalg.svd(axis[None])[2][1:].T).T
            terms += [*across, *(across * along)]
        elif not any(
            face["part"] == part
            for item in model.items_of(self._data, ("slide", "displace"))
            for face in item["ref"]
        ):
            raise InputError(
                f"{name} is on a face that does not go all round, so a shift would read as a "
                "change of diameter. Model the whole ring, or hold a sector's cut faces with slide."
            )
        basis = np.array(terms)
        constant = np.linalg.solve((basis * areas) @ basis.T, basis)[0]
        return (2 * constant[:, None] * outward).reshape(samples.points.shape)


def _scaled(value: Any, factor: float) -> Any:
    if isinstance(value, str):
        return f"({value}) * {factor!r}"
    if isinstance(value, list | tuple):
        return [_scaled(each, factor) for each in value]
    return None if value is None else value * factor
