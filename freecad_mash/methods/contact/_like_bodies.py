"""One pair of elastic constants for the two picked sides of a concentrated contact."""

from __future__ import annotations

from ...solvers.concentrated.bodies import Pair
from ..frame import Face


def like_constants(first: list[Face], second: list[Face]) -> dict[str, float]:
    """Those of like bodies that make the same patch. A side without a material has the other's."""
    one, other = ([m for face in side if (m := face.part.material)] for side in (first, second))
    if not (one or other):
        return {}
    a, b = (one or other)[0], (other or one)[0]
    pair = Pair((a.youngs_modulus, b.youngs_modulus), (a.poisson_ratio, b.poisson_ratio))
    return {"youngs_modulus": pair.youngs_modulus, "poisson_ratio": pair.poisson}
