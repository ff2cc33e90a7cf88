"""What a method sees of the document's tolerances and chains, in its own system."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple, Protocol

import numpy as np

if TYPE_CHECKING:
    from .picks import Face


class Tolerance(Protocol):
    label: str
    nominal: float
    upper: float  # deviations
    lower: float
    faces: list[Face]  # two flat ones, or one cylinder
    point: np.ndarray  # where its label is


class ChainLink(NamedTuple):
    name: str
    ratio: float
    nominal: float
    upper: float
    lower: float
    law: str


class Chain(Protocol):
    label: str
    links: list[ChainLink]
    point: np.ndarray  # on the closing dimension
