"""How a solved assembly answers to other gaps at its contacts, through its compliance there.

The pressure is solved anew for each set of gaps, at all the contacts together. Loads, supports and
heat stay as they are. The friction stress, which carries the loads, is a blend of that in some
reference solutions; where there is none, nothing is approximated.
"""

from __future__ import annotations

from collections.abc import Iterator
from copy import copy
from dataclasses import replace

import numpy as np
from scipy import sparse

from mesh.elements import TET_4

from ..linear.rigid import null_space
from ..linear.threads import chunks, in_parallel
from ..stress.assembly import gradients, stiffness
from ..stress.measures import von_mises
from ..stress.model import Solid, Support
from ..stress.recovery import EXTRAPOLATION
from ..stress.statics import Solution
from ..stress.structure import Structure
from ..stress.supports import Restraint
from .pairs import Pairs
from .pressing import Pressing

_NEGLECTED = 1e-3  # of each joint's pressure, in the root mean square
_ACROSS = 1e-4  # least mean motion across the contacts of a free motion that pressure resists
_AT_ONCE = 2**17  # nodes times joints, which stay in the cache
_STRIP = 2000  # nodes
_COLUMNS, _JOINTS = 64, 25  # right sides and joints in one thread's task
#: (10, 4): the linear field through the Gauss points, at the nodes, as `recovery` takes it.


class Influence:
    """`supports` are all that act at the end of the `reference`.

    A `blend` (joints, references) gives each reference's weight in each joint.
    """

    def __init__(self, solid: Solid, supports: list[Support], reference: Solution) -> None:
        self.solid, self.references = solid, [reference]
        smooth = [copy(state.mortar) for state in reference.contacts]
        for mortar in smooth:
            mortar.joint = replace(mortar.joint, friction=0.0)
        pairs = Pairs(smooth, solid.mesh.nodes)
        restraint, bonds = Restraint(solid.mesh, supports), [bond for bond, _ in reference.bonds]
        structure = Structure(solid, stiffness(solid), restraint, bonds)
        compliance, areas = structure.compliance(pairs.rows), pairs.interface.areas
        free = (pairs.rows @ structure.freedom.motions).toarray()
        free = free @ null_space(free / areas[:, None], _ACROSS * len(areas) ** 0.5)[1]

        self.owner = pairs.owner  # for each vertex, the index of its contact
        self._areas, self._compliance, self._free = areas, compliance, free
        self._widenings = [np.zeros(len(areas))]
        self._pressing = Pressing(areas, pairs.interface.stiffness, compliance, free)
        self._rows, self._freedom = pairs.rows, structure.freedom
        self._projection, self._inverse = restraint.projection(), structure.system.inverse()

    def refer_to(self, solution: Solution, widening: np.ndarray) -> None:
        """Adds a reference on the same mesh, whose gaps were wider than the first's."""
        self.references.append(solution)
        self._widenings.append(widening)

    def pressures(self, widening: np.ndarray, blend: np.ndarray) -> np.ndarray:
        """(joints, vertices), where the gaps, integrated for each vertex, are wider than the first
        reference's by `widening` of that shape."""
        known = self._of_references("pressure")
        unpressed = self._of_references("gap") * self._areas - known @ self._compliance
        gaps, work = widening + blend @ (unpressed - self._widenings), -blend @ known @ self._free
        shares = chunks(len(gaps), _JOINTS)
        return np.vstack(in_parallel(lambda r: self._pressing.pressures(gaps[r], work[r]), shares))

    def _of_references(self, field: str) -> np.ndarray:
        each = ([getattr(state, field) for state in own.contacts] for own in self.references)
        return np.array([np.concatenate(values) for values in each])

    def fields(self, pressures: np.ndarray, blend: np.ndarray) -> Fields:
        """The joints' pressures are sums of a few patterns, and only those are solved for."""
        patterns = _patterns(pressures)
        columns = np.column_stack([patterns, self._of_references("pressure").T])
        shapes = np.empty((self.solid.mesh.unknowns, columns.shape[1]), np.float32)

        def respond(own: slice) -> None:
            forces, freedom = self._rows.T @ columns[:, own], self._freedom
            forces -= freedom.averaging.T @ (freedom.motions.T @ forces)
            motion = self._projection @ self._inverse(self._projection @ forces)
            shapes[:, own] = motion - freedom.motions @ (freedom.averaging @ motion)

        in_parallel(respond, chunks(columns.shape[1], _COLUMNS))
        amounts = np.vstack([(pressures @ patterns).T, -blend.T]).astype(np.float32)
        return Fields(self, shapes.reshape(-1, 3, len(amounts)), amounts, blend)


class Fields:
    """The joints' displacements are the blend of the references' plus `shapes` (n, 3, k) @
    `amounts` (k, joints), but for a rigid motion of each body."""

    def __init__(
        self, influence: Influence, shapes: np.ndarray, amounts: np.ndarray, blend: np.ndarray
    ) -> None:
        self._solid, self._references = influence.solid, influence.references
        self._shapes, self._amounts, self._blend = shapes, amounts, blend

    def measure(self, rows: sparse.spmatrix) -> np.ndarray:
        """(joints, rows): linear measures of the displacement (3 n,)."""
        used = np.unique(rows.indices)
        changes = rows[:, used] @ self._shapes.reshape(-1, len(self._amounts))[used] @ self._amounts
        return changes.T + self._blend @ [rows @ r.displacement.ravel() for r in self._references]

    def von_mises(self, part: int) -> np.ndarray:
        """(joints, the part's nodes)."""
        nodes = np.flatnonzero(self._solid.node_part == part)
        joints = self._amounts.shape[1]
        found = np.empty((len(nodes), joints), np.float32)
        amounts = np.vstack([self._amounts, self._blend.T.astype(np.float32)])

        def strip(rows: slice) -> None:
            influence = self._stresses(part, nodes[rows])
            for own in chunks(influence.shape[1], max(_AT_ONCE // joints, 8)):
                stress = influence[:, own].reshape(-1, len(amounts)) @ amounts
                found[rows][own] = von_mises(np.moveaxis(stress.reshape(6, -1, joints), 0, -1))

        in_parallel(strip, chunks(len(nodes), _STRIP))
        return np.ascontiguousarray(found.T)

    def _stresses(self, part: int, nodes: np.ndarray) -> np.ndarray:
        """(6, nodes, k + references): the stress of each shape, and then of each reference."""
        flat, (lame, shear) = self._shapes.reshape(len(self._shapes), -1), self._solid.lame[part]
        # slopes[j][:, i] is the derivative of component i along axis j.
        slopes = [(own @ flat).reshape(len(nodes), 3, -1) for own in _slopes(self._solid, nodes)]
        stress = np.empty((6, len(nodes), len(self._amounts)), np.float32)
        for index, (i, j) in enumerate(((0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (2, 0))):
            stress[index] = float(shear) * (slopes[i][:, j] + slopes[j][:, i])
        stress[:3] += float(lame) * sum(slopes[i][:, i] for i in range(3))
        known = np.array([own.recovered.stress[nodes] for own in self._references], np.float32)
        return np.concatenate([stress, known.T], axis=2)


def _slopes(solid: Solid, nodes: np.ndarray) -> Iterator[sparse.csr_matrix]:
    """For x, y and z, (nodes, n): a field's derivative, averaged over each node's elements."""
    meeting, tets = solid.incidence[nodes], solid.mesh.tets
    counts = np.diff(meeting.indptr)
    used, which = np.unique(meeting.indices, return_inverse=True)
    at_points = gradients(solid.mesh.nodes[tets[used]], TET_4[0])[0]
    members = tets[meeting.indices]
    local = np.argmax(members == nodes.repeat(counts)[:, None], axis=1)
    weights = EXTRAPOLATION[local] / counts.repeat(counts)[:, None]
    values = np.einsum("pq,pqai->ipa", weights, at_points[which])
    for own in values:
        parts = (own.ravel(), members.ravel().copy(), 10 * meeting.indptr)
        matrix = sparse.csr_matrix(parts, shape=(len(nodes), len(solid.mesh.nodes)))
        matrix.sum_duplicates()
        yield matrix.astype(np.float32)


def _patterns(pressures: np.ndarray) -> np.ndarray:
    """(vertices, k): the fewest principal components that give each of the joints' pressures."""
    sizes = np.linalg.norm(pressures, axis=1, keepdims=True)
    scaled = pressures / np.maximum(sizes, 0.01 * sizes.max() + 1e-300)
    if by_joint := len(scaled) < scaled.shape[1]:
        values, vectors = np.linalg.eigh(scaled @ scaled.T)
        amounts = vectors * np.sqrt(np.maximum(values, 0))
    else:
        values, vectors = np.linalg.eigh(scaled.T @ scaled)
        amounts = scaled @ vectors
    kept = np.cumsum(amounts**2, axis=1).max(axis=0) > _NEGLECTED**2
    return scaled.T @ vectors[:, kept] / np.sqrt(values[kept]) if by_joint else vectors[:, kept]
