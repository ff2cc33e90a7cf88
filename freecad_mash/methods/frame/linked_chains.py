"""What a method sees of the document's tolerances and chains, in its own system."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple, Protocol, cast

import numpy as np

if TYPE_CHECKING:
    from .picks import Edge, Face, Picked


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
    part: str = ""  # the same for sizes on one part; "" where that is not known
    stretch: float = 1.0  # its size at the working temperature, over that as drawn
    measurable: bool = True  # not a float, a zone or a size without a tolerance


class Chain(Protocol):
    label: str
    links: list[ChainLink]
    picked_links: list[ChainLink]  # the added links by which it was picked, if any
    point: np.ndarray  # on the closing dimension
    limits: tuple[float | None, float | None]
    offset: float  # the closing dimension less the sum of ratio × size
    linear: bool  # whether that sum holds throughout the tolerances, and is of lengths only


class GraphSurface(Protocol):
    """A part's faces in one plane across the axis."""

    part: str
    x: float  # along the axis, from the global origin
    outward: int  # 1 if it looks along the axis, else -1
    faces: list[Face]
    loops: list[list[list[Edge]]]  # of each face: the edges round it in order, then round each hole


class GraphSize(NamedTuple):
    """x(end) - x(start): a tolerance, or a contact, which has no name and no size."""

    name: str
    start: str
    end: str
    nominal: float
    upper: float
    lower: float


class GraphClosing(NamedTuple):
    name: str
    start: str
    end: str
    min: float | None
    max: float | None


class Graph(Protocol):
    """The picked parts, and those in the loops of picked chains or of two picked flat faces, along
    one axis. The links that a chain adds to its loop end at labels that are not in `surfaces`."""

    axis: np.ndarray
    surfaces: dict[str, GraphSurface]  # by label
    sizes: list[GraphSize]
    closings: list[GraphClosing]
    diameters: list[Tolerance]  # of the cylinders along the axis
    doubts: list[str]


class _Surveyed(Protocol):
    graph: Graph


def graph_of(picked: Picked) -> Graph:
    """Something must be picked. It is found as a chain's loop is, when it is first asked for."""
    return cast(_Surveyed, picked).graph
