"""A study's chapter: pictures of its fields, what was given, what came out, what was assumed."""

from __future__ import annotations

from collections.abc import Iterator

from ....jobs.record import Data
from ....jobs.studies.fields import has_yielded
from ....jobs.studies.modes import has_stresses
from ....jobs.studies.result import StudyResult
from ... import sources
from ...blocks import Section
from . import assumptions, collapse, fits, friction, given, modes, outcomes, setup
from .pictures import Scene

OUTCOME = StudyResult


def sections(data: Data) -> Iterator[Section]:
    scene = Scene(data)
    yield setup.section(data)
    if data["analysis"] == "modal":
        yield modes.frequencies(data, scene)
    else:
        if data["analysis"] == "buckling":
            yield modes.buckling(data, scene)
        if data["analysis"] == "collapse":
            yield collapse.section(data)
        if data["plastic"]:
            yield Section("Plastic strain", scene.plastic_strain())
        yield Section("Von Mises stress", scene.stress())
        yield Section("Displacement", scene.displacement())
    yield Section("Contact pressure", scene.pressure())
    yield friction.section(data, scene)
    yield from fits.sections(data)
    yield given.parts(data)
    yield given.supports_and_loads(data)
    yield given.joints(data)
    if has_stresses(data):
        yield outcomes.yielding(data) if has_yielded(data) else outcomes.strength(data)
        yield outcomes.joint_totals(data)
        yield outcomes.reactions(data)
    yield outcomes.mesh_quality(data)
    if has_stresses(data):
        yield outcomes.accuracy(data)
    yield assumptions.section(data)
    yield sources.section(
        elements=True,
        error=has_stresses(data),
        contact=data["contacts"],
        plastic=data["plastic"],
        modes=data["analysis"] in ("modal", "buckling") or data.get("imperfection"),
        collapse=data["analysis"] == "collapse",
        iso286=any(item.get("fit") for item in data["items"]),
    )
