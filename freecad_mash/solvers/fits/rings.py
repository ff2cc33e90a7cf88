"""A ring under the pressure cos(k φ) on one face: Michell's solution in plane stress."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np


@dataclass(frozen=True)
class Ring:
    """A hub, or a shaft if the free face is the inner one; that of a solid shaft is 0. mm, MPa."""

    diameter: float
    free_diameter: float
    youngs_modulus: float
    poisson_ratio: float


class Response(NamedTuple):
    """For unit pressure of each order. Order 1 is a net force, which no ring carries: all 0."""

    retreat: np.ndarray  # of the loaded face
    travel: np.ndarray  # of the free face, the same way
    hoop: np.ndarray  # stress on the loaded face
    free_hoop: np.ndarray


@lru_cache(maxsize=64)
def respond(ring: Ring, orders: int) -> Response:
    """For the orders 0 to `orders` - 1; order 0 is Lamé's solution. There is no shear."""
    side = 1 if ring.free_diameter > ring.diameter else -1
    rho = min(ring.diameter, ring.free_diameter) / max(ring.diameter, ring.free_diameter)
    scale, nu = ring.diameter / 2 / ring.youngs_modulus, ring.poisson_ratio
    k = np.arange(2.0, orders)
    lame = (1 + rho**2) / (1 - rho**2)
    retreat, travel, hoop, free_hoop = response = Response(*np.zeros((4, orders)))
    retreat[0], hoop[0] = scale * (lame + side * nu), side * lame
    own, hoop[2:] = np.ones(len(k)), -1
    if rho:
        q, h = rho**k, 1 / rho - rho
        determinant = (1 - q**2) ** 2 - (k * q * h) ** 2
        own = (1 - q**4 + k * q**2 * (rho**-2 - rho**2)) / determinant
        across = q * (k * (1 + q**2) * h + (1 - q**2) * (1 / rho + rho)) / determinant
        travel[0], travel[2:] = scale * 2 * rho / (1 - rho**2), scale * 2 * k * across / (k**2 - 1)
        hoop[2:] -= 2 * (k * q * h) ** 2 / determinant
        free_hoop[0] = side * lame - 1
        free_hoop[2:] = 2 * k * q * (1 - q**2) * h * rho**side / determinant
    retreat[2:] = scale * (2 * k * own + side * (1 - nu)) / (k**2 - 1)
    return response


def joint_response(shaft: Ring, hub: Ring, orders: int) -> tuple[np.ndarray, np.ndarray]:
    """The compliance and the stiffness of both rings in series; both are 0 for order 1."""
    compliance = respond(shaft, orders).retreat + respond(hub, orders).retreat
    return compliance, np.divide(1, compliance, out=np.zeros(orders), where=compliance != 0)


def filtered(factors: np.ndarray, values: np.ndarray) -> np.ndarray:
    """`values` (..., n) round the circle, with each order k multiplied by `factors[k]`."""
    count = values.shape[-1]
    return np.fft.irfft(np.fft.rfft(values) * factors[..., : count // 2 + 1], count)
