"""The fit of a solved study, condensed so that it answers for other sizes and forms."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from ...errors import InputError, MashError
from ...solvers.contact.influence import Fields, Influence
from ...solvers.fits import form
from ...solvers.fits.plane import slip_safety
from ...solvers.fits.production import Lot
from ...solvers.linear.threads import chunks
from ...solvers.stress.hot_spots import highest
from ..fits import item as fit_item
from ..fits.faces import RoundFace, round_faces
from ..fits.press_fit import is_loose
from ..record import Data
from ..studies import model
from ..studies.analyses import analyse
from ..studies.contacts import capacity
from ..studies.passes import Solved, singularities_of
from ..worker import Progress
from .joints import ROUND, Joints, as_drawn, with_item

_MOST_VALUES, _MOST_AT_ONCE = 1e8, 1000  # unknowns times joints, and joints, in one batch
_SURE_HOLD = 1.1  # safety against slip of a joint that a full solve can be expected to settle
_NO_SHEAR = 1e-4  # of the highest pressure
_REACH = 2.5  # element sizes within which a vertex that bears makes a rim singular


class CondensedFit:
    """The fit of a solved study, ready for other sizes and forms."""

    def __init__(self, study: Data, index: int, solved: Solved, raceway: Data | None) -> None:
        self._study, self._index, self._solid = study, index, solved.solid
        self._item = item = study["items"][index]
        pairs = model.items_of(study, ("contact", "press_fit"))
        self._contact = next(i for i, own in enumerate(pairs) if own is item)
        solid, solution = solved.solid, solved.solution
        state = solution.contacts[self._contact]
        self.mortar = state.mortar
        radii, self._angles, _ = fit_item.cylindrical(item, state.mortar.overlap.points)
        self._arms = state.mortar.integrate(radii)
        self._parts = [side[0]["part"] for side in fit_item.sides(item)]
        self._faces = _raceways(item, solved, raceway)
        names = (f"{solid.parts[f.part].name}.{name}" for f in self._faces for name in f.names)
        self.raceway = ", ".join(names) or None
        self._rows, self._spectra = self._section_maps()

        torque = (state.moment - np.cross(item["origin"], state.force)) @ item["axis"]
        loads = np.abs([torque, state.force @ item["axis"]])
        noise = _NO_SHEAR * np.array(capacity(item, state.mortar, state.pressure))[::-1]
        twist, thrust = (loads * (loads > noise)).tolist()
        self.carried: tuple[float, float] = twist, thrust
        self._is_loaded = bool(solution.loads)
        self._rubs = any(
            np.abs(own.shear).max() > _NO_SHEAR * own.pressure.max() for own in solution.contacts
        )
        self._influence = Influence(solid, model.make_supports(study, solid), solution)

        self._sizes = [item["interference"]]  # of the references

        # A joint's rim is singular only where it bears, which differs from joint to joint.
        everywhere = [np.ones(len(own.pressure), bool) for own in solution.contacts]
        self._always, self._pressed = (
            singularities_of(study, solid, solution, bearing).near() >= 0
            for bearing in ([~own for own in everywhere], everywhere)
        )
        self._rims = self._rim_vertices()

    def refer_to(self, interferences: np.ndarray, progress: Progress) -> None:
        """Solves round joints of more sizes, for their friction stress. Those that slip have none
        to give."""
        for count, interference in enumerate(np.unique(interferences).tolist(), 1):
            progress(f"Finding the friction stress at size {count} of {len(interferences)}")
            study = with_item(self._study, self._index, self._item | {"interference": interference})
            with suppress(MashError):
                solution = analyse(study, self._solid, lambda stage: None)[0]
                widening = self._widening(np.array([interference]), ROUND[None])[0]
                self._influence.refer_to(solution, widening)
                self._sizes.append(interference)

    def joints(self, lot: Lot, progress: Progress) -> Joints:
        size = int(np.clip(_MOST_VALUES / self._solid.mesh.unknowns, 50, _MOST_AT_ONCE))
        batches = []
        for rows in chunks(len(lot), size):
            progress(f"Solving joints {rows.start + 1} to {rows.stop} of {len(lot)}")
            batches.append(self._batch(lot[rows]))
        found: Data = {"roundness": None}
        found |= {key: np.concatenate([own[key] for own in batches], -1) for key in batches[0]}
        return Joints(**found, raceway=self.raceway, carried=self.carried)

    def _batch(self, lot: Lot) -> dict[str, np.ndarray]:
        item, mortar, order = self._item, self.mortar, np.argsort(self._sizes)
        sizes, hats = np.sort(self._sizes), np.eye(len(order))[:, order]
        blend = np.column_stack([np.interp(lot.interference, sizes, hat) for hat in hats])
        everywhere = self._influence.pressures(
            self._widening(lot.interference, lot.mismatch), blend
        )
        pressures = everywhere[:, self._influence.owner == self._contact]
        fields, friction = (
            self._influence.fields(everywhere, blend),
            item["friction"] * lot.friction,
        )
        loose = pressures.max(axis=1) <= 0
        if self._is_loaded:
            for joint in np.flatnonzero(pressures.min(axis=1) <= 0):
                loose[joint] = is_loose(item, mortar, pressures[joint])
        found = {
            "holding_force": friction * (pressures @ mortar.areas),
            "holding_torque": friction * (pressures @ self._arms),
            "contact_share": (pressures > 0) @ mortar.areas / mortar.areas.sum(),
            "loose": loose,
            "stresses": np.array([self._peaks(fields, p, everywhere > 0) for p in self._parts]),
        }
        if self._faces:
            found["roundness"] = self._roundness(fields.measure(self._rows))
        return found

    def checks(self, lot: Lot, joints: Joints, progress: Progress) -> Iterator[Data]:
        """Where friction carries anything, the most stressed joint and the weakest that holds
        are solved in full. Each figure is a pair: the run's, and the full solve's."""
        if not self._rubs:
            return
        holds = joints.holding_torque, joints.holding_force
        sure = ~joints.loose & (slip_safety(*self.carried, *holds) > _SURE_HOLD)
        rows, peaks = np.flatnonzero(sure), joints.stresses.max(axis=0)
        chosen = rows[[peaks[rows].argmax(), holds[0][rows].argmin()]] if len(rows) else rows
        for joint in dict.fromkeys(chosen.tolist()):
            progress(f"Checking joint {joint} by a full solve")
            try:
                full = self._in_full(as_drawn(self._item, lot, joint))
            except MashError as error:
                yield {"joint": joint, "problem": str(error)}
                continue
            own = {
                "holding_torque": holds[0],
                "peak_stress": peaks,
                "raceway_roundness": joints.roundness,
            }
            pairs = {key: [float(own[key][joint]), value] for key, value in full.items()}
            yield {"joint": joint, "problem": None, "figures": pairs}

    def _in_full(self, item: Data) -> dict[str, float]:
        study = with_item(self._study, self._index, item)
        solution = analyse(study, self._solid, lambda stage: None)[0]
        spots = singularities_of(study, self._solid, solution).hot_spots(solution.recovered.stress)
        own, state = [spots[part] for part in self._parts], solution.contacts[self._contact]
        found = {
            "holding_torque": capacity(item, state.mortar, state.pressure)[1],
            "peak_stress": max(spot.regular if spot.singular else spot.von_mises for spot in own),
        }
        if self._faces:
            motion = self._rows @ solution.displacement.ravel()
            found["raceway_roundness"] = float(self._roundness(motion[None])[0])
        return found

    def _widening(self, interference: np.ndarray, mismatch: np.ndarray) -> np.ndarray:
        waves = self.mortar.integrate(np.exp(1j * np.outer(self._angles, range(mismatch.shape[1]))))
        radial, owner = (interference - self._item["interference"]) / 2, self._influence.owner
        widening = np.zeros((len(radial), len(owner)))
        overlap = np.outer(radial, self.mortar.areas) + (mismatch @ waves.T).imag
        widening[:, owner == self._contact] = -overlap
        return widening

    def _peaks(self, fields: Fields, part: int, bearing: np.ndarray) -> np.ndarray:
        own = self._solid.node_part == part
        always, rims, peaks = self._always[own], self._rims[own], []
        for values, bears in zip(fields.von_mises(part), bearing, strict=True):
            node, singular, regular = highest(values, always | (rims @ bears))
            peaks.append(regular if singular else float(values[node]))
        return np.array(peaks)

    def _rim_vertices(self) -> sparse.csr_matrix:
        """(nodes, vertices): which vertices put a node near a singularity if they bear."""
        points, mortars = (
            self._solid.mesh.nodes,
            [state.mortar for state in self._influence.references[0].contacts],
        )
        vertices = cKDTree(points[np.concatenate([mortar.vertex_nodes for mortar in mortars])])
        sizes = np.concatenate([mortar.sizes for mortar in mortars])
        nodes = np.flatnonzero(self._pressed & ~self._always)
        distances, nearest = vertices.query(points[nodes], min(12, vertices.n))
        rows, rank = np.nonzero(distances <= distances[:, :1] + _REACH * sizes[nearest[:, :1]])
        entries = np.ones(len(rows), bool), (nodes[rows], nearest[rows, rank])
        return sparse.csr_matrix(entries, shape=(len(points), vertices.n))

    def _section_maps(self) -> tuple[sparse.csr_matrix, list[np.ndarray]]:
        """The radial motion round all sections, and for each the map from that to a spectrum."""
        cuts = [cut for face in self._faces for cut in face.sections]
        none = sparse.csr_matrix((0, self._solid.mesh.unknowns))
        maps = [np.array([cut.spectrum(unit) for unit in np.eye(len(cut.angles))]) for cut in cuts]
        return sparse.vstack([none, *(cut.outward for cut in cuts)], "csr"), maps

    def _roundness(self, motions: np.ndarray) -> np.ndarray:
        each = np.split(motions, np.cumsum([len(own) for own in self._spectra[:-1]], dtype=int), 1)
        spectra = (motion @ own for motion, own in zip(each, self._spectra, strict=True))
        return np.max([form.roundness(spectrum) for spectrum in spectra], axis=0)


def _raceways(item: Data, solved: Solved, picked: Data | None) -> list[RoundFace]:
    """The face that was picked, or else all the other round faces of the hub."""
    part = (picked or fit_item.sides(item)[1][0])["part"]
    faces = [face for face in round_faces(item, solved.solid) if face.part == part]
    if not picked:
        return faces
    if found := [face for face in faces if picked["element"] in face.names]:
        return found
    others = ", ".join(name for face in faces for name in face.names) or "none"
    raise InputError(
        f"The raceway {picked['label']} is not a whole round face about the fit's axis, or is "
        f"narrower than a tenth of the fit. Pick another; its part has {others}."
    )
