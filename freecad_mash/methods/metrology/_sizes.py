"""The linear sizes that picked faces, tolerances and chains stand for, in mm."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..frame import Face, InputError, Picked, rounds
from ..frame.linked_chains import Chain, ChainLink, Tolerance

_SAME = 1e-4  # mm within which two sizes are one
_PARALLEL = 1e-5  # radians
_CURE = "Pick a cylinder, two parallel flat faces or a tolerance."


@dataclass(frozen=True, eq=False)
class Size:
    label: str
    nominal: float
    feature: str | None  # "external" or "internal"; None for a step, or without faces
    point: np.ndarray  # for a label
    deviations: tuple[float, float] | None = None  # lower and upper

    @property
    def limits(self) -> tuple[float, float]:
        if self.deviations is None:
            raise InputError(
                f"There is no tolerance on {self.label}. Put one on it, or pick a chain that has "
                "this size too."
            )
        return self.nominal + self.deviations[0], self.nominal + self.deviations[1]


def picked_sizes(picked: Picked) -> list[Size]:
    """At least one. A size without a tolerance of its own takes its link's from a picked chain."""
    if odd := [face for face in picked.faces if face.kind not in ("plane", "cylinder")]:
        raise InputError(f"{odd[0].label} is neither flat nor a cylinder. {_CURE}")
    tolerances, bare = list(picked.tolerances), list[list[Face]]()
    for faces in [*_diameters(picked.faces_of("cylinder")), *_widths(picked)]:
        if own := _tolerance_of(faces):
            tolerances.append(own)
        else:
            bare.append(faces)
    sizes = [
        replace(_measured(own.faces), label=own.label, deviations=(own.lower, own.upper))
        for own in {(t.label, t.nominal, t.lower, t.upper): t for t in tolerances}.values()
    ]
    sizes += [_with_link(_measured(faces), picked.chains) for faces in bare]
    sizes += [_link_size(link, chain) for chain in picked.chains for link in chain.picked_links]
    if not (sizes or picked.chains):
        raise InputError(f"No size is picked. {_CURE}")
    return sizes or [_only_link(chain) for chain in picked.chains]


def size_text(size: float) -> str:
    """To 0.01 µm, however large the size."""
    return f"{round(size, 5) + 0.0:.5f}".rstrip("0").rstrip(".")


def _diameters(cylinders: Sequence[Face]) -> Iterator[list[Face]]:
    for index, face in enumerate(cylinders):
        if not any(_one_cylinder(face, earlier) for earlier in cylinders[:index]):
            yield [face]


def _one_cylinder(face: Face, other: Face) -> bool:
    """Whether they are pieces of one seat; a second seat further along the axis is not."""
    if not rounds.one_cylinder(face, other):
        return False
    return rounds.overlap(face.span, rounds.span_along(face.axes, [other])) > _SAME


def _widths(picked: Picked) -> Iterator[list[Face]]:
    """The flat faces in pairs: those of a tolerance, and then those of a part."""
    free = picked.faces_of("plane")
    for own in [*picked.tolerances, *(own for face in free for own in face.tolerances)]:
        if all(face in free for face in own.faces):
            yield own.faces
            free = [face for face in free if face not in own.faces]
    while free:
        pair = free if len(free) == 2 else [face for face in free if face.part == free[0].part]
        if len(pair) != 2:
            raise InputError(f"It is not clear which face {free[0].label} is measured to. {_CURE}")
        yield pair
        free = [face for face in free if face not in pair]


def _tolerance_of(faces: Sequence[Face]) -> Tolerance | None:
    first = faces[0]
    if first.kind == "plane":
        return next((own for own in first.tolerances if faces[1] in own.faces), None)
    pieces = (face for face in first.part.faces if _one_cylinder(first, face))
    return next(iter(first.tolerances or [own for f in pieces for own in f.tolerances]), None)


def _measured(faces: Sequence[Face]) -> Size:
    first, last = faces[0], faces[-1]
    if first.kind == "cylinder":
        feature = "external" if first.convex else "internal"
        return Size(first.label, 2 * first.radius, feature, first.point)
    label, normal = f"{first.label} to {last.label}", first.axes.rows[2]
    if np.linalg.norm(np.cross(normal, last.axes.rows[2])) > _PARALLEL:
        raise InputError(f"{first.label} and {last.label} are not parallel. {_CURE}")
    ahead = float((last.centroid - first.centroid) @ normal)
    if abs(ahead) < _SAME:
        raise InputError(f"{first.label} and {last.label} lie in one plane. {_CURE}")
    small, large = sorted(faces, key=lambda face: face.area)
    point = small.centroid + normal * ((large.centroid - small.centroid) @ normal) / 2
    if normal @ last.axes.rows[2] > 0:
        return Size(label, abs(ahead), None, point)
    return Size(label, abs(ahead), "internal" if ahead > 0 else "external", point)


def _with_link(size: Size, chains: Sequence[Chain]) -> Size:
    """A chain's link is known by its nominal."""
    if not chains:
        return size
    links = [k for c in chains for k in c.links if abs(k.nominal - size.nominal) < _SAME]
    if len({(link.lower, link.upper) for link in links}) != 1:
        raise InputError(
            f"{chains[0].label} has {'different links' if links else 'no link'} of "
            f"{size_text(size.nominal)} mm. Put a tolerance on {size.label} instead."
        )
    return replace(size, deviations=(links[0].lower, links[0].upper))


def _only_link(chain: Chain) -> Size:
    if len(chain.links) != 1:
        raise InputError(
            f"{chain.label} has {len(chain.links)} links. Pick an added link, or one's faces too."
        )
    return _link_size(chain.links[0], chain)


def _link_size(link: ChainLink, chain: Chain) -> Size:
    if not link.measurable:
        raise InputError(f"{link.name} is no size with a tolerance. Pick a link that is.")
    return Size(link.name, link.nominal, None, chain.point, (link.lower, link.upper))
