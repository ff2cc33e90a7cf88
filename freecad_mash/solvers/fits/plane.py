"""The plane solution of an interference fit with form errors, in mm, N and MPa.

Two rings in plane stress touch without friction, all round or in part. Interferences are on the
diameter and between least-squares circles. Every figure has the shape of the batch of joints.
The capacity follows "Harmonics of out-of-roundness and the stress state of interference joints",
Vestnik Mashinostroeniya, 2020, no. 4.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from . import form
from .opening import TOLERANCE, find_gaps
from .rings import Ring, filtered, joint_response, respond

Batch = np.ndarray | float

#: The interference lost to crushed roughness, over the sum of both faces' Rz.
SMOOTHING = 1.2


@dataclass(frozen=True)
class RingState:
    """One ring under the pressure (..., n) of a fit."""

    ring: Ring
    pressure: np.ndarray

    def _field(self, name: str) -> np.ndarray:
        response = respond(self.ring, self.pressure.shape[-1] // 2 + 1)
        return filtered(getattr(response, name), self.pressure)

    @property
    def hoop_stress(self) -> np.ndarray:
        """(..., n) on the face of the fit."""
        return self._field("hoop")

    @property
    def von_mises(self) -> np.ndarray:
        """The highest on either face."""
        hoop, pressure = self.hoop_stress, self.pressure
        on_fit = np.sqrt(hoop**2 + hoop * pressure + pressure**2)
        return np.maximum(on_fit, np.abs(self._field("free_hoop"))).max(axis=-1)

    @property
    def travel(self) -> np.ndarray:
        """(..., n): the free face's radial motion away from the fit."""
        return self._field("travel")

    @property
    def growth(self) -> np.ndarray:
        """On the diameter: the growth of a hub's outside, or the shrinkage of a shaft's bore."""
        return 2 * self.travel.mean(axis=-1)

    @property
    def roundness(self) -> np.ndarray:
        """What prints through to the free face."""
        return np.ptp(self.travel, axis=-1)


@dataclass(frozen=True)
class PlaneState:
    """Fields are (..., n), at equal steps from φ = 0. A loose joint has no pressure."""

    shaft: RingState
    hub: RingState
    pressure: np.ndarray
    gap: np.ndarray
    mismatch: np.ndarray  # the shaft's radial deviation less the bore's
    lame_pressure: np.ndarray  # of round parts
    full_contact_interference: np.ndarray  # the least that closes the joint all round

    @property
    def mean_pressure(self) -> np.ndarray:
        return self.pressure.mean(axis=-1)

    @property
    def peak_pressure(self) -> np.ndarray:
        return self.pressure.max(axis=-1)

    @property
    def contact_share(self) -> np.ndarray:
        return (self.pressure > 0).mean(axis=-1)

    @property
    def contact_arcs(self) -> np.ndarray:
        bears = self.pressure > 0
        return (bears & ~np.roll(bears, 1, axis=-1)).sum(axis=-1) + bears.all(axis=-1)

    @property
    def axis_offset(self) -> np.ndarray:
        """The distance between the two parts' datum axes."""
        return 2 * np.abs(np.fft.rfft(self.mismatch + self.gap)[..., 1]) / self.gap.shape[-1]


def solve_plane(
    shaft: Ring,
    hub: Ring,
    interference: Batch,
    mismatch: np.ndarray,
    count: int | None = None,
    coarse_gap: np.ndarray | None = None,
    tolerance: float = TOLERANCE,
) -> PlaneState:
    """Joints of the effective `interference` (...) and the spectra `mismatch` (..., orders).

    `mismatch` is `form.difference` of shaft and bore. `count` is the number of nodes round the
    circle; fewer than the default trade the accuracy of the contact share and of narrow peaks for
    speed. `coarse_gap` (joints, n), the gaps on a grid whose n divides `count`, saves finding them
    afresh. `tolerance` is a share of the pressure that would close the joint all round.
    """
    count = count or form.grid_size(mismatch)
    _, stiffness = joint_response(shaft, hub, count // 2 + 1)
    radial = np.asarray(interference, float) / 2
    batch = np.broadcast_shapes(radial.shape, mismatch.shape[:-1])
    radial = np.broadcast_to(radial, batch).ravel()
    spectra = np.broadcast_to(mismatch, (*batch, mismatch.shape[-1])).reshape(len(radial), -1)

    overlap = radial[:, None] + form.profile(spectra, count, lowest=2)
    pressure, gap = filtered(stiffness, overlap), np.zeros_like(overlap)
    closing = np.maximum(2 * (radial - pressure.min(axis=1) / stiffness[0]), 0)
    loose = radial <= 0
    loose[loose] = radial[loose] + form.envelopes(spectra[loose], count) <= 0
    pressure[loose], gap[loose] = 0, np.maximum(-overlap[loose], 0)
    if (partial := pressure.min(axis=1) < 0).any():
        start = None if coarse_gap is None else coarse_gap[partial]
        order = spectra.shape[1] - 1
        gap[partial] = found = find_gaps(stiffness, overlap[partial], order, start, tolerance)
        pressure[partial] = np.maximum(filtered(stiffness, overlap[partial] + found), 0) * (
            found == 0
        )

    pressure = pressure.reshape(*batch, count)
    return PlaneState(
        RingState(shaft, pressure),
        RingState(hub, pressure),
        pressure,
        gap.reshape(pressure.shape),
        form.profile(spectra, count).reshape(pressure.shape),
        (stiffness[0] * np.maximum(radial, 0)).reshape(batch),
        closing.reshape(batch),
    )


def holding_force(pressure: Batch, diameter: float, length: float, friction: Batch) -> Batch:
    """p π d l f, for the mean pressure p. The holding torque is this times the radius."""
    return pressure * np.pi * diameter * length * friction


def slip_safety(torque: Batch, thrust: Batch, holds_torque: Batch, holds_force: Batch) -> Batch:
    """1 / hypot(torque / holding torque, thrust / holding force); infinite without a load."""
    with np.errstate(divide="ignore", over="ignore"):
        turning = torque / np.maximum(holds_torque, 1e-300)
        return 1 / np.hypot(turning, thrust / np.maximum(holds_force, 1e-300))


def wedged_slip_safety(twist: float, pull: float, wedge: float) -> float:
    """The factor s at which hypot(wedge + s pull, s twist) = 1, for a load that is not zero.

    All three are shares of the friction; the wedge is what a cone's own pressure takes.
    """
    used = pull**2 + twist**2
    return float((max(used - (wedge * twist) ** 2, 0) ** 0.5 - wedge * pull) / used)


def release_force(normal_force: float, friction: float, slope: float) -> float | None:
    """Pulls a cone off its seat: N (f cos α - sin α). If negative, the force that holds it on.

    `slope` is tan α; a cylinder has None.
    """
    return float(normal_force * (friction - abs(slope)) / np.hypot(1, slope)) if slope else None


def heating(envelope: float, clearance: float, expansion: float, diameter: float) -> float:
    """The rise in K at which a hub clears the interference over the peaks by `clearance`."""
    return max(envelope + clearance, 0.0) / (expansion * diameter)
