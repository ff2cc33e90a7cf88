"""The totals and fields of a solved contact pair, as a study's result holds them."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from mesh.elements import node_coordinates

from ...errors import SolveError
from ...solvers.contact.coulomb import OPEN, SLIP, STICK
from ...solvers.contact.mortar import Mortar
from ...solvers.contact.pairs import Overloaded, PairState
from ...wording import force, moment
from ..record import Data

_PARALLEL = 0.02  # radians by which a pin may lean in its hole
_ALL_ROUND = 0.05  # the length of the mean normal, below which it gives no direction


class Slips(SolveError):
    """A press fit cannot hold its loads."""


def describe_contact(item: Data, state: PairState) -> Data:
    mortar = state.mortar
    area, sign = float(mortar.areas.sum()), -1 if mortar.near_is_first else 1
    bears = (state.status != OPEN) & (state.pressure > 1e-9)
    holding_force, holding_torque = capacity(item, mortar, state.pressure)
    fields = {
        "pressure": state.smooth_pressure,
        "shear": np.linalg.norm(state.shear, axis=1),
        "gap": np.maximum(state.gap, 0) * (state.status == OPEN),
        "slip": state.slip,
        "status": np.select([~bears, state.status == SLIP], [0.0, 1.0], 2.0),
    }
    return {
        "name": item["name"],
        "kind": item["kind"],
        "force": (sign * state.force).tolist(),
        "moment": (sign * state.moment).tolist(),
        "area": area,
        "mean_pressure": float(mortar.areas @ state.pressure) / area,
        "peak_pressure": float(state.smooth_pressure.max()),
        "contact_share": float(mortar.areas[bears].sum()) / area,
        "stick_share": float(mortar.areas[bears & (state.status == STICK)].sum()) / area,
        "slip_share": float(mortar.areas[bears & (state.status == SLIP)].sum()) / area,
        "max_slip": float(state.slip.max()),
        "max_gap": float(fields["gap"].max()),
        "max_penetration": max(-float(state.gap.min()), 0.0),
        "friction": item["friction"],
        "holding_force": holding_force,
        "holding_torque": holding_torque,
        "point": mortar.overlap.points[np.argmax(mortar.shapes @ state.smooth_pressure)].tolist(),
        "sides": _sides(mortar, fields),
    }


def overload_error(item: Data, error: Overloaded) -> SolveError:
    holding_force, holding_torque = capacity(item, error.pair, error.pressure)
    if item["kind"] != "press_fit":
        return SolveError(f"{error} Friction cannot hold the load: reduce it or add a support.")
    if (axis := error.pair.joint.taper_axis) is not None:  # the cone's own push takes from it
        push = np.abs(error.pair.integrate(error.pair.overlap.normals @ axis)) @ error.pressure
        holding_force = max(holding_force - push, 0.0)
    return Slips(
        f"{error} The fit holds {force(holding_force)} along its axis or {moment(holding_torque)} "
        "about it. Reduce the load, or raise the interference, the length or the friction."
    )


def capacity(item: Data, mortar: Mortar, pressure: np.ndarray) -> tuple[float, float]:
    """Friction times the integral of pressure, and of pressure times the arm about the axis."""
    forces = item["friction"] * (mortar.shapes @ pressure) * mortar.overlap.weights
    total = float(forces.sum())
    if total <= 0:
        return 0.0, 0.0
    origin, axis = _seat_axis(item) or _normal_axis(mortar, forces)
    arms = np.linalg.norm(np.cross(mortar.overlap.points - origin, axis), axis=1)
    return total, float(forces @ arms)


def _seat_axis(item: Data) -> tuple[np.ndarray, np.ndarray] | None:
    """A point and the direction of the shaft's CAD axis, where the pair is one shaft in a bore."""
    if item["kind"] == "press_fit":
        return np.array(item["origin"]), np.array(item["axis"])
    a, b = (
        [e["surface"] for e in item[side] if e["surface"]["kind"] in ("cylinder", "cone")]
        for side in "ab"
    )
    shafts = [
        first if first["convex"] else second
        for first in a
        for second in b
        if first["convex"] != second["convex"]
        and np.linalg.norm(np.cross(first["axis"], second["axis"])) < _PARALLEL
    ]
    if not shafts:
        return None
    origins, axes = (np.array([shaft[key] for shaft in shafts]) for key in ("origin", "axis"))
    apart = np.abs(np.cross(np.vstack([origins - origins[0], axes]), axes[0])).max()
    return (origins[0], axes[0]) if apart < 1e-3 else None


def _normal_axis(mortar: Mortar, forces: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The mean normal through the centre of pressure. Where the pressure comes from all round,
    the direction that the normals point along least."""
    normals = mortar.overlap.normals
    centre, mean = (np.average(own, 0, forces) for own in (mortar.overlap.points, normals))
    if np.linalg.norm(mean) > _ALL_ROUND:
        return centre, mean / np.linalg.norm(mean)
    return centre, np.linalg.eigh(np.einsum("p,pi,pj->ij", forces, normals, normals))[1][:, 0]


def _sides(mortar: Mortar, fields: dict[str, np.ndarray]) -> list[Data]:
    """Vertex values at the nodes of both sides' triangles; clear of the overlap 0, or no gap."""
    near = {"triangles": mortar.near.region.triangles}
    far = {"triangles": mortar.far.region.triangles}
    overlap = mortar.overlap
    # A node of the far side takes the value at the nearest quadrature point, if that is close.
    opposite = overlap.points + overlap.gaps[:, None] * overlap.normals
    _, first, which = np.unique(mortar.far.nodes, return_index=True, return_inverse=True)
    distance, nearest = cKDTree(opposite).query(mortar.far.coordinates.reshape(-1, 3)[first])
    covered = distance < 0.15 * mortar.far.sizes[first // 6]
    reached = np.isin(np.arange(len(mortar.near.nodes)), overlap.near)[:, None]
    for name, values in fields.items():
        beyond = np.nan if name == "gap" else 0
        near[name] = np.where(reached, values[mortar.corner_vertex] @ node_coordinates(3).T, beyond)
        far[name] = np.where(covered, (mortar.shapes @ values)[nearest], beyond)[
            which.reshape(-1, 6)
        ]
    return [near, far]
