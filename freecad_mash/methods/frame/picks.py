"""What a method sees of the user's selection: global geometry, in the method's own system.

`document.calculations.picks` answers these from FreeCAD, each when it is first asked for.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeVar, cast

import numpy as np

from .axes import Axes
from .linked_chains import Chain, Tolerance
from .linked_studies import Study

if TYPE_CHECKING:
    from ...solvers.silhouettes import Silhouettes
    from .solids import Solid

Take = TypeVar("Take", bound=Callable[..., Any])

MOST_PARTS = 200  # of `document_parts`, besides a picked one, that a calculation follows


class Material(NamedTuple):
    youngs_modulus: float
    poisson_ratio: float
    density: float | None
    expansion: float | None
    yield_strength: float | None


class Facets(NamedTuple):
    points: np.ndarray
    triangles: np.ndarray


class Touch(NamedTuple):
    """Where two faces come closest. `axes` lie on the first face, with z across the gap and the
    gap curving most along x. `bends` has each face's 2 x 2 curvature tensor, convex positive."""

    axes: Axes
    bends: np.ndarray


class Edge(Protocol):
    label: str
    part: Part
    kind: str  # line, circle or curve
    length: float
    centre: np.ndarray  # of a circle or arc; else the centroid
    axis: np.ndarray  # of a circle, or along a line
    radius: float  # 0 unless it is a circle
    points: np.ndarray  # along it, from end to end


class Face(Protocol):
    label: str
    part: Part
    kind: str  # plane, cylinder, cone, sphere, torus or spline
    area: float
    centroid: np.ndarray
    point: np.ndarray  # on the face, for a label
    #: z is a plane's outward normal or the surface's axis. The origin is a plane's centroid, a
    #: cone's apex, a sphere's or torus's centre, or a point on a cylinder's axis.
    axes: Axes
    radius: float  # of a cylinder or sphere, or a torus's major one; else 0
    minor_radius: float
    half_angle: float  # of a cone
    convex: bool  # False for a bore or groove
    span: tuple[float, float]  # the least and greatest local z
    radii: tuple[float, float]  # the least and greatest distance of its edges from the z axis
    edges: list[Edge]
    outline: np.ndarray  # points round the outer wire
    facets: Facets
    tolerances: list[Tolerance]  # those that lie on it

    def touch(self, other: Face) -> Touch: ...

    def coaxial(self, other: Face) -> bool:
        """Whether the two z axes are one line."""


class Part(Protocol):
    """Equal to another only if it is the same appearance of the same object."""

    label: str
    volume: float
    area: float
    centroid: np.ndarray
    inertia: np.ndarray  # 3 x 3 about the centroid in global axes, for a density of 1
    material: Material | None  # the one that a study gives it, or else its own
    faces: list[Face]
    facets: Facets
    axes: Axes  # its own, which move with it

    def share_inside(self, solid: Solid) -> float:
        """How much of a recipe's volume lies in the part's material, from 0 to 1."""

    def silhouettes(self, direction: np.ndarray | None, stage: str = "Outlining") -> Silhouettes:
        """Along a global direction, or else its principal axes. `stage` is reported as progress
        if they must be worked out. An `InputError` says why there are none."""


@dataclass(frozen=True)
class Picked:
    """Each list is in the order of picking. `parts` were picked whole; a container gives its
    parts."""

    faces: list[Face] = field(default_factory=list)
    edges: list[Edge] = field(default_factory=list)
    points: list[np.ndarray] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    tolerances: list[Tolerance] = field(default_factory=list)
    chains: list[Chain] = field(default_factory=list)
    studies: list[Study] = field(default_factory=list)

    def __bool__(self) -> bool:
        return any(vars(self).values())

    def faces_of(self, kind: str, convex: bool | None = None) -> list[Face]:
        return [f for f in self.faces if f.kind == kind and convex in (None, f.convex)]


class _InDocument(Protocol):
    document_parts: list[Part]


def document_parts(picked: Picked) -> list[Part]:
    """All finished solids of the document, shown or hidden. Something must be picked, and the
    method's `take` must be marked with `surveys`."""
    return cast(_InDocument, picked).document_parts


def surveys(unless: str) -> Callable[[Take], Take]:
    """Marks a `take` that reads `document_parts`: its calculation then follows every solid of the
    document, except while the input named `unless` is given."""

    def marked(take: Take) -> Take:
        vars(take)["surveys_unless"] = unless
        return take

    return marked
