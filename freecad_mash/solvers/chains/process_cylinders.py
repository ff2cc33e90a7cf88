"""The configuration space of coaxial cylinders: every combination of their extreme deviations."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...errors import InputError
from .process_tables import Row
from .stackup import SLACK

MAX_POINTS = 1_000_000


def configuration_space(cylinders: Sequence[Row]) -> dict[str, Any]:
    """Counts the points, and finds the play of the named fits at each, in mm.

    The holes are in one rigid part and the shafts on another. With c a fit's clearance and u the
    offset of its axes, play = min(u + c/2) - max(u - c/2). That is concave in the deviations, so
    its least value lies at one of the points.
    """
    points = math.prod(len(_corners(cylinder)) for cylinder in cylinders)
    if not (fits := [(_corners(hole), _corners(shaft)) for hole, shaft in _fits(cylinders)]):
        return {"configuration_points": points}
    visited = math.prod(len(hole) * len(shaft) for hole, shaft in fits)
    if visited > MAX_POINTS:
        raise InputError(
            f"The {len(fits)} fits have more than {MAX_POINTS:,} combinations of extreme sizes, "
            "which is the most that Mash goes through. Check fewer fits at once."
        )
    right, left = np.array([math.inf]), np.array([-math.inf])
    for hole, shaft in fits:
        clearance, offset = (hole[:, None] - shaft).reshape(-1, 2).T
        right = np.minimum.outer(right, offset + clearance / 2).ravel()
        left = np.maximum.outer(left, offset - clearance / 2).ravel()
    play = right - left
    failing = int(np.count_nonzero(play < -SLACK)) * (points // visited)
    return {
        "configuration_points": points,
        "failing_points": failing,
        "least_play": round(float(play.min()), 12) + 0.0,
        "always_assembles": not failing,
    }


def _corners(cylinder: Row) -> np.ndarray:
    """The distinct (diameter, offset of the axis), with the bonus away from maximum material."""
    sizes = cylinder.diameter_min, cylinder.diameter_max
    fullest = sizes[cylinder.kind == "shaft"]
    zones = [cylinder.coaxiality + cylinder.maximum_material * abs(d - fullest) for d in sizes]
    corners = {(d, side * z / 2) for d, z in zip(sizes, zones, strict=True) for side in (-1, 1)}
    return np.array(sorted(corners))


def _fits(cylinders: Sequence[Row]) -> list[list[Row]]:
    """The hole and the shaft of each fit."""
    fits: dict[str, list[Row]] = {}
    for cylinder in sorted(cylinders, key=lambda cylinder: cylinder.kind):
        if cylinder.fit:
            fits.setdefault(cylinder.fit, []).append(cylinder)
    for name, members in fits.items():
        if [member.kind for member in members] != ["hole", "shaft"]:
            has = ", ".join(f"{member.kind} {member.name}" for member in members)
            raise InputError(
                f"cylinders: the fit {name!r} has {has}. Give it one hole and one shaft."
            )
    return list(fits.values())
