"""How the pins and fingers of a cycloid reducer share its torque.

Contacts are numbered with the pins first. The rigid freedoms are the turns of ring and disc.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...solvers.contact.sharing import Shared, share_load
from ...solvers.plane_stress.meshing import Loop, PlaneMesh, circle, triangulate
from ...solvers.plane_stress.plate import Plate, factorised
from ...solvers.stress.measures import von_mises
from ._cycloid_profile import Profile, heading


@dataclass(frozen=True)
class Layout:
    profile: Profile
    fingers: int
    finger_circle_radius: float
    finger_radius: float

    @property
    def hole_radius(self) -> float:
        return self.finger_radius + self.profile.eccentricity

    @property
    def hole_angles(self) -> np.ndarray:
        return 2 * np.pi * np.arange(self.fingers) / self.fingers

    @property
    def hole_centres(self) -> np.ndarray:
        return self.finger_circle_radius * heading(self.hole_angles)

    def each(self, at_pins: float, at_fingers: float) -> np.ndarray:
        return np.repeat([at_pins, at_fingers], [self.profile.pins, self.fingers])

    def points(self, crank_angle: float) -> np.ndarray:
        on_holes = self.hole_centres - self.hole_radius * heading(crank_angle)
        return np.vstack([self.profile.points(self.profile.contacts(crank_angle)), on_holes])

    def directions(self, crank_angle: float) -> np.ndarray:
        """Of the forces on the disc."""
        normals = self.profile.normals(self.profile.contacts(crank_angle))
        return np.vstack([normals, np.tile(-heading(crank_angle), (self.fingers, 1))])

    def arms(self, crank_angle: float) -> np.ndarray:
        """(contacts, 2): how far each closes as the ring turns, and as the disc does."""
        pin_arms = self.profile.arms(crank_angle)
        finger_arms = self.finger_circle_radius * np.sin(self.hole_angles - crank_angle)
        by_disc = np.concatenate([-pin_arms * self.profile.lobes / self.profile.pins, finger_arms])
        return np.column_stack([np.pad(pin_arms, (0, self.fingers)), by_disc])

    def classical_forces(self, crank_angle: float, torque: float) -> np.ndarray:
        """F = 4T L/(z (e z)²) and Q = 4T (z − 1)/z · l/(z_f R_f²), where the arm is positive."""
        z, arms = self.profile.pins, self.arms(crank_angle)
        per_arm = self.each(
            4 * torque / (z * (self.profile.eccentricity * z) ** 2),
            4 * torque * (z - 1) / z / (self.fingers * self.finger_circle_radius**2),
        )
        return per_arm * np.concatenate([_positive(arms[:z, 0]), _positive(arms[z:, 1])])


@dataclass(frozen=True)
class Engagement:
    """The disc among its pins and fingers at one crank angle."""

    layout: Layout
    crank_angle: float
    arms: np.ndarray
    disc_compliance: Callable[[np.ndarray], np.ndarray]  # its columns with these numbers

    def share(
        self, torque: float, springs: np.ndarray, clearance: float, guess: np.ndarray | None = None
    ) -> Shared:
        """`springs` are the contacts' own stiffnesses. A `guess` at the forces saves steps."""

        def compliance(numbers: np.ndarray) -> np.ndarray:
            columns = self.disc_compliance(numbers)
            columns[numbers, np.arange(len(numbers))] += 1 / springs[numbers]
            return columns

        gaps = self.layout.each(clearance, 0)
        return share_load(compliance, self.arms, gaps, self._balanced(torque, guess))

    def _balanced(self, torque: float, guess: np.ndarray | None) -> np.ndarray:
        """The guess, with what the best placed pin and finger must add to carry the torque."""
        z, (by_ring, by_disc) = self.layout.profile.pins, self.arms.T
        if guess is None:
            guess = self.layout.classical_forces(self.crank_angle, torque)
        forces = guess.copy()
        for own, arms, load in ((slice(z), by_ring, torque), (slice(z, None), by_disc, None)):
            moment = -forces[:z] @ by_disc[:z] if load is None else load
            forces[own] *= 0.9 * moment / max(forces[own] @ arms[own], moment)
            best = arms[own].argmax()
            forces[own][best] += (moment - forces[own] @ arms[own]) / arms[own][best]
        return forces


@dataclass(frozen=True)
class RigidDisc:
    layout: Layout
    bearing_stiffness: float

    def at(self, crank_angle: float) -> Engagement:
        directions = self.layout.directions(crank_angle)

        def compliance(numbers: np.ndarray) -> np.ndarray:
            return directions @ directions[numbers].T / self.bearing_stiffness

        return Engagement(self.layout, crank_angle, self.layout.arms(crank_angle), compliance)


class ElasticDisc:
    """A plate on radial springs in its bore, loaded over a patch at each contact."""

    def __init__(self, layout: Layout, plate: Plate, bearing_stiffness: float, patch: float):
        self.layout, self.plate, self.patch = layout, plate, patch
        bore = plate.mesh.rims[-1]
        stiffness = plate.stiffness()
        # Any spring across a radius stops the free turning; forces in balance leave it slack.
        across = 2 * bore.lines[0, 0]
        stop = sparse.csr_matrix(
            ([stiffness[across, across]], ([across], [across])), stiffness.shape
        )
        bearing = plate.radial_springs(bore, 2 * bearing_stiffness / bore.stations[-1])
        self._displace = factorised(stiffness + bearing + stop)

    def at(self, crank_angle: float) -> Engagement:
        loads = self._unit_loads(crank_angle)
        columns, known = np.zeros((loads.shape[0],) * 2), np.zeros(loads.shape[0], bool)

        def compliance(numbers: np.ndarray) -> np.ndarray:
            if (new := numbers[~known[numbers]]).size:
                columns[:, new], known[new] = loads @ self._displace(loads[new].toarray().T), True
            return columns[:, numbers]

        x, y = self.plate.mesh.nodes.T
        arms = self.layout.arms(crank_angle)
        arms[:, 1] = -(loads @ np.column_stack([-y, x]).ravel())  # at the middle of each patch
        return Engagement(self.layout, crank_angle, arms, compliance)

    def equivalent_stress(self, crank_angle: float, forces: np.ndarray) -> np.ndarray:
        """Von Mises' stress at the nodes."""
        displacements = self._displace(self._unit_loads(crank_angle).T @ forces)
        return von_mises(self.plate.stresses(displacements))

    def _unit_loads(self, crank_angle: float) -> sparse.csr_matrix:
        layout, profile, (outline, *holes, _) = (
            self.layout,
            self.layout.profile,
            self.plate.mesh.rims,
        )
        directions, spread = layout.directions(crank_angle), self.plate.patch_loads
        at_pins = -profile.distance_at(profile.contacts(crank_angle))
        at_finger = np.array([(crank_angle + np.pi) * layout.hole_radius])
        rows = [spread(outline, at_pins, self.patch, directions[: profile.pins])]
        rows += [spread(hole, at_finger, self.patch, directions[-1:]) for hole in holes]
        return sparse.vstack(rows, "csr")


def mesh_disc(layout: Layout, bore_radius: float, size: float) -> PlaneMesh:
    """Its rims are the profile, against the sense of t, then the holes and the bore."""
    profile = layout.profile
    length = float(profile.distance_at(np.array(2 * np.pi)))
    loops = [Loop(lambda distance: profile.points(-profile.parameter_at(distance)), length, size)]
    loops += [circle(layout.hole_radius, size, centre) for centre in layout.hole_centres]
    return triangulate([*loops, circle(bore_radius, 2 * size)], profile.radius / 10)


def _positive(arms: np.ndarray) -> np.ndarray:
    return np.where(arms > 1e-9 * arms.max(), arms, 0)
