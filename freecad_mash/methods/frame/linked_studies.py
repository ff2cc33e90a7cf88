"""What a method takes from a solved study, and the loads that it hands to one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Protocol

import numpy as np

if TYPE_CHECKING:
    from .picks import Face, Material


class StudySurface(NamedTuple):
    """The outside of a study's parts as flat triangles."""

    points: np.ndarray  # (n, 3), undeformed
    triangles: np.ndarray  # (m, 3)
    values: np.ndarray  # (n,); NaN where the field does not apply, and a share for one in %
    motion: np.ndarray  # (n, 3): the displacement or mode shape, magnified as the study draws it


class Peak(NamedTuple):
    """The highest value of a stress."""

    value: float
    point: np.ndarray
    singular: bool  # whether it grows without bound as the mesh is refined
    regular: float  # the highest value clear of singular places
    part: str
    material: Material


class Study(Protocol):
    """All but `summary` is in the method's system, and raises `InputError` where the study cannot
    give it. A `field` is named as in the result's colour map, such as "Von Mises stress". `parts`
    are labels; none means all."""

    label: str
    summary: dict[str, Any]  # as `result.summary()` gives it, so in mm, N and MPa

    @property
    def frequencies(self) -> np.ndarray:
        """Of a modal study, in Hz, rising and without the rigid modes."""

    @property
    def stiffness(self) -> float:
        """Of a static study with one load: its force over the mean displacement of the loaded
        faces along it. With contact or yielding this is the secant."""

    @property
    def pressure(self) -> float:
        """Of a study whose only load is a uniform pressure; its factors are multiples of this."""

    def surface(self, field: str, parts: Sequence[str] = (), mode: int = 1) -> StudySurface: ...

    def peak(self, field: str, parts: Sequence[str] = ()) -> Peak: ...


@dataclass(frozen=True)
class Load:
    """What the study's method `kind` takes, in mm, N and MPa whatever the method's system.

    `name` tells it from the method's other loads, whatever the inputs.
    """

    name: str
    kind: Literal["pressure", "force", "torque", "traction"]
    faces: Sequence[Face]
    value: Any
