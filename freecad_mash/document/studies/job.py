"""A study as a job: BREP and plain data, laid out as `jobs.studies.run` describes."""

from __future__ import annotations

import json
import os
import shutil
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import FreeCAD

from ...errors import InputError
from ...jobs.fits import item as press_fit_item
from ...jobs.record import Data
from ...preferences import preference
from ..base import features
from ..instances import Instance, require_followed
from ..references import Element
from ..shapes import describe_shape, signature
from ..surfaces import describe_surface
from .items import Item, Omission, Step, StudyPart, solids_of
from .joints import Bond
from .settings import SETTINGS

_NEED_SURFACES = ("slide", "bond", "contact", "press_fit")


def study_inputs(study: Any, settings: Data) -> Data:
    """All that decides the result, with a signature in place of each shape, and no names."""
    return _describe(study, settings, in_full=False)


def study_job(study: Any, settings: Data) -> Data:
    stored = study._stored()
    return press_fit_item.complete(_describe(study, settings, in_full=True)) | {
        "name": study.object.Label,
        "gmsh": _gmsh_hint(),
        "previous": stored and stored.object.File,
    }


def part_materials(study: Any) -> list[Data]:
    return [part["material"] for part in study_inputs(study, {})["parts"]]


def _describe(study: Any, settings: Data, in_full: bool) -> Data:
    """`settings` stand in for the study's own properties."""
    members = features(study.object.Group, Item)
    if omitted := [member.object.Problem for member in members if isinstance(member, Omission)]:
        raise InputError(
            f"{study.object.Label} lacks what could not be carried over. {' '.join(omitted)} "
            'Replace each or decide to do without it, then delete its "Not carried over" entry.'
        )
    parts = part_owners([member for member in members if isinstance(member, StudyPart)])
    if not parts:
        raise InputError(f"{study.object.Label} is empty. Add a part with add_part first.")
    numbers = {instance: index for index, instance in enumerate(parts)}
    size = settings.get("ElementSize", study._read("ElementSize"))
    return {
        "element_size": size or None,
        **{key: settings.get(p.name, study._read(p.name)) for key, p in SETTINGS.items()},
        "parts": [_part(instance, owner, in_full) for instance, owner in parts.items()],
        "items": [_item(m, numbers, in_full) | {"step": step} for m, step in _steps(members)],
    }


def _steps(members: list[Item]) -> Iterator[tuple[Item, int]]:
    """Each item with the number of its load step; a step with nothing in it does not count."""
    step, opened = 0, False
    for member in members:
        if isinstance(member, Step):
            opened = True
        elif not isinstance(member, StudyPart):
            step, opened = step + opened, False
            if step and isinstance(member, Bond):
                raise InputError(
                    f"{member.object.Label} comes after a step, but a bond holds from the start. "
                    "Make it before the first step."
                )
            yield member, step


def part_owners(owners: list[StudyPart]) -> dict[Instance, StudyPart]:
    """Each part with the item that gives its material: the one that names it most closely."""
    parts: dict[Instance, StudyPart] = {}
    for owner in owners:
        named = owner._instance()
        for leaf in solids_of(named):
            if leaf not in parts or len(named.path) >= len(parts[leaf]._instance().path):
                parts[leaf] = owner
    return parts


def _part(instance: Instance, owner: StudyPart, in_full: bool) -> Data:
    instance.require_up_to_date()
    try:
        material = owner._material(instance)
    except InputError as error:
        raise InputError(f"{owner.object.Label}: {error}") from None
    part = {
        "material": material,
        "placement": list(instance.placement.toMatrix().A),
        "signature": signature(instance.local_shape),
    }
    if in_full:
        part |= {"name": instance.label, "key": instance.key}
        part["shape"] = asdict(describe_shape(instance.local_shape))
    return part


def _item(item: Item, numbers: dict[Instance, int], in_full: bool) -> Data:
    label = item.object.Label
    require_followed(item.object)

    def region(element: Element) -> Data:
        if element.instance not in numbers:
            raise InputError(
                f"{label} is on {element.label}, but {element.instance.label} is not a part of "
                f"the study. Add it with add_part, or move {label} to one of: "
                f"{', '.join(instance.label for instance in numbers)}."
            )
        found = {"part": numbers[element.instance], "element": element.name}
        if in_full and item._kind in _NEED_SURFACES:
            found["surface"] = describe_surface(element.shape)
        return found

    slots = json.loads(item.object.References)["slots"]
    regions: Data
    if "parts" in slots:
        chosen = [leaf for e in item._elements("parts") for leaf in solids_of(e.instance)]
        regions = {"parts": [region(Element(leaf, ""))["part"] for leaf in chosen or numbers]}
    else:
        regions = {slot: [region(element) for element in item._elements(slot)] for slot in slots}
    try:
        values = item._describe()
    except InputError as error:
        raise InputError(f"{label}: {error}") from None
    return {"kind": item._kind, **regions, **values} | ({"name": label} if in_full else {})


def _gmsh_hint() -> str | None:
    """The gmsh of Mash's preferences, else of the FEM workbench's, else of FreeCAD's bundle."""
    if (chosen := os.path.expanduser(preference("Gmsh"))) and not os.environ.get("MASH_GMSH"):
        if not (os.path.isdir(chosen) or shutil.which(chosen)):
            raise InputError(
                f"The gmsh in Mash's preferences, {chosen}, is no program. Correct or clear it."
            )
        return os.path.abspath(shutil.which(chosen) or chosen)
    fem = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Fem/Gmsh")
    bundled = (os.path.join(FreeCAD.getHomePath(), "bin", name) for name in ("gmsh", "gmsh.exe"))
    return next(filter(os.path.isfile, (fem.GetString("gmshBinaryPath", ""), *bundled)), None)
