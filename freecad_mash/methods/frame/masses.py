"""Mass, centre of mass and inertia of picked parts, in the method's own system.

No density is assumed: a part without one is refused.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from ...errors import InputError
from .axes import Axes
from .picks import Part


def density(part: Part) -> float:
    if part.material is None or not part.material.density:
        raise InputError(
            f"{part.label} has no density, so its mass is not known. Give it a material with one, "
            "in a study or in FreeCAD, or do not pick it and type the value."
        )
    return part.material.density


def mass(parts: Iterable[Part]) -> float:
    return sum((density(part) * part.volume for part in parts), 0.0)


def centre(parts: Sequence[Part]) -> np.ndarray:
    """The global centre of mass of one part or more."""
    weights = [mass([part]) for part in parts]
    return np.average([part.centroid for part in parts], axis=0, weights=weights)


def axial_inertia(parts: Iterable[Part], axes: Axes) -> float:
    """About the z axis of `axes`, by Steiner's theorem: Σ ρ (z·I z + V r²)."""
    z, total = axes.rows[2], 0.0
    for part in parts:
        x, y, _ = axes.local(part.centroid)
        total += density(part) * (z @ part.inertia @ z + part.volume * (x**2 + y**2))
    return float(total)
