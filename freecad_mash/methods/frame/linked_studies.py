"""What a method takes from a solved study, and the loads that it hands to one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, Protocol

if TYPE_CHECKING:
    from .picks import Face


class Study(Protocol):
    label: str
    summary: dict[str, Any]  # as `result.summary()` gives it, so in mm, N and MPa


@dataclass(frozen=True)
class Load:
    """What the study's method `kind` takes, in mm, N and MPa whatever the method's system.

    `name` tells it from the method's other loads, whatever the inputs.
    """

    name: str
    kind: Literal["pressure", "force", "torque"]
    faces: Sequence[Face]
    value: Any
