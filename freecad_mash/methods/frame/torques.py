"""A torque on picked faces, as loads for a study."""

from __future__ import annotations

from collections.abc import Iterator

from ...errors import InputError
from .axes import Axes
from .linked_studies import Load
from .picks import Picked
from .rounds import grouped


def torque_loads(name: str, torque: float, axes: Axes, picked: Picked) -> Iterator[Load]:
    """A torque about z on the picked cylinders, or else on the flat faces. It acts on the part
    that was picked first, and its reaction on a second one."""
    faces = picked.faces_of("cylinder") or picked.faces_of("plane")
    parts = grouped(faces, lambda one, other: one.part == other.part)
    if len(parts) > 2:
        raise InputError(
            f"Faces of {len(parts)} parts are picked for a torque. Pick those of one shaft, or of "
            "the two that it joins."
        )
    for own, sign, title in zip(parts, (1, -1), (name, f"{name} reaction"), strict=False):
        yield Load(title, "torque", own, sign * torque * axes.rows[2])
