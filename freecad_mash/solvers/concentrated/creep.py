"""Closed laws of steady rolling with friction. Forces are shares of the limit μN."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

#: In full slip a ball rolls on this share of the half-width: the root of s³ - 3s + 1 = 0.
FULL_SLIP_LINE = 2 * math.sin(math.pi / 18)
FULL_SLIP_LOSS = 0.2 - FULL_SLIP_LINE**3 + 0.6 * FULL_SLIP_LINE**5

_STRIPS = (np.arange(200) + 0.5) / 200  # midpoints over half the width


def carter(creep: ArrayLike) -> np.ndarray:
    """Carter's law for a strip: ±(1 - (1 - |x|)²), where x is the creepage over μa/R."""
    return np.sign(creep) * (1 - (1 - np.minimum(np.abs(creep), 1)) ** 2)


def stick_scale(linear_force: ArrayLike) -> np.ndarray:
    """The stick zone's axes over those of an elliptical patch, for the linear theory's force."""
    return 1 - np.minimum(np.abs(linear_force) / 3, 1)


def saturated(linear_force: ArrayLike) -> np.ndarray:
    """Shen, Hedrick and Elkins's law for an ellipse: ±(1 - (1 - |F|/3)³), up to |F| = 3."""
    share = np.clip(np.divide(linear_force, 3), -1, 1)
    return share * (3 - 3 * np.abs(share) + share**2)


def groove_traction(across: ArrayLike, line: ArrayLike, severity: ArrayLike) -> np.ndarray:
    """Carter's law on the strip at s = y/a of a ball in a groove, with no slip at s = ±`line`.

    The creepage goes as s² - line², and the strip saturates at one that goes as √(1 - s²).
    `severity` is a² E*/(4 μ p0 Rc Rx), for the half-width a, the radius Rc of the loaded surface
    and the relative radius Rx along the groove.
    """
    square = np.square(across)
    return carter(np.multiply(severity, square - np.square(line)) / np.sqrt(1 - square))


def heathcote(severity: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
    """The no-slip line of a freely rolling ball, and its loss over μ Q a² V/(2 Rc Rx).

    The line leaves no net traction. Both tend to the `FULL_SLIP_` values as the severity grows.
    """
    each = np.asarray(severity, float)[..., None]
    load = 1.5 * (1 - _STRIPS**2) / len(_STRIPS)
    line = np.full(each.shape, 0.5)
    for halving in range(2, 42):  # bisection, of all contacts at once
        net = groove_traction(_STRIPS, line, each) @ load
        line += np.sign(net)[..., None] / 2**halving
    loss = (groove_traction(_STRIPS, line, each) * (_STRIPS**2 - line**2)) @ load
    return line[..., 0], np.minimum(loss, FULL_SLIP_LOSS)
