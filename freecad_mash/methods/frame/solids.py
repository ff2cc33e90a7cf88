"""What a method builds on the model, as recipes that `document.calculations.building` follows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from numpy.typing import ArrayLike

from .axes import Axes
from .picks import Part


@dataclass(frozen=True)
class Straight:
    """Lines through points (n, 2). Repeat the first point to close them."""

    points: ArrayLike


@dataclass(frozen=True)
class Spline:
    """A smooth curve through points (n, 2). If `closed`, do not repeat the first point.

    It is cut into `pieces` edges of as many points each. The kernel measures and meshes an edge
    with many waves badly, so give each wave a piece or two.
    """

    points: ArrayLike
    closed: bool = False
    pieces: int = 1


@dataclass(frozen=True)
class Arc:
    start: ArrayLike
    through: ArrayLike
    end: ArrayLike


@dataclass(frozen=True)
class Circle:
    radius: float
    centre: ArrayLike = (0.0, 0.0)


@dataclass(frozen=True)
class Ellipse:
    """Semi-axes; `angle` is the major one's from x."""

    major: float
    minor: float
    centre: ArrayLike = (0.0, 0.0)
    angle: float = 0.0


Segment = Straight | Spline | Arc | Circle | Ellipse


@dataclass(frozen=True)
class Prism:
    """A closed outline in the local xy plane, less the `holes`, pushed `height` along z."""

    outline: Sequence[Segment]
    height: float
    axes: Axes = field(default_factory=Axes)
    holes: Sequence[Sequence[Segment]] = ()


@dataclass(frozen=True)
class Revolved:
    """A closed outline in (radius, z), turned about the local z axis from x."""

    outline: Sequence[Segment]
    axes: Axes = field(default_factory=Axes)
    angle: float | None = None


@dataclass(frozen=True)
class Loft:
    """A solid through closed outlines, each in the xy plane of its axes."""

    sections: Sequence[tuple[Sequence[Segment], Axes]]
    ruled: bool = False


@dataclass(frozen=True)
class Ellipsoid:
    """Semi-axes along the local x, y and z. Its poles are on z, and its seam passes through +x;
    the kernel cuts best where these lie clear of the other solid's faces."""

    semi_axes: Sequence[float]
    axes: Axes = field(default_factory=Axes)


@dataclass(frozen=True)
class Cut:
    base: Solid
    tools: Sequence[Solid]


@dataclass(frozen=True)
class Fused:
    solids: Sequence[Solid]


@dataclass(frozen=True)
class Common:
    solids: Sequence[Solid]


@dataclass(frozen=True)
class Set:
    """Separate solids in one object, such as all pins of a reducer."""

    solids: Sequence[Solid]


@dataclass(frozen=True)
class Copy:
    """A picked part, where it is seen."""

    part: Part


Solid = Prism | Revolved | Loft | Ellipsoid | Cut | Fused | Common | Set | Copy


@dataclass(frozen=True)
class Sketch:
    segments: Sequence[Segment]
    axes: Axes = field(default_factory=Axes)


@dataclass(frozen=True)
class Sheet:
    """A spreadsheet. Numbers go in as they are, so name their unit in the header: "Size (mm)".

    Text stays text, and None is a blank cell.
    """

    header: Sequence[str]
    rows: Sequence[Sequence[str | float | None]]


@dataclass(frozen=True)
class Piece:
    """One object of the document. `name` tells it from the method's others, whatever the inputs.

    An `optional` one is built only when asked for by name.
    """

    name: str
    recipe: Solid | Sketch | Sheet
    optional: bool = False


@dataclass(frozen=True)
class Nothing:
    """What `build` yields in place of its pieces: why there are none, and the cure."""

    why: str


def cylinder(radius: float, height: float, axes: Axes) -> Prism:
    return Prism([Circle(radius)], height, axes)
