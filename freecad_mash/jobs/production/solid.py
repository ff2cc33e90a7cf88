"""The joints of a production run on the study's meshed parts.

The study is solved once, with a round fit of the mean size. Each joint then changes that fit's
gap, and `Influence` gives the rest.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from ...errors import InputError, MashError, SolveError
from ...solvers.contact.influence import Fields, Influence
from ...solvers.fits import form
from ...solvers.fits.plane import slip_safety
from ...solvers.fits.production import Lot
from ...solvers.linear.threads import chunks
from ...solvers.stress.hot_spots import highest
from ...wording import number
from ..fits import item as fit_item
from ..fits.faces import RoundFace, round_faces
from ..fits.press_fit import is_loose
from ..record import Data
from ..studies import model
from ..studies.analyses import LINEAR, analyse, require_solvable
from ..studies.contacts import Slips, capacity
from ..studies.passes import Passes, Solved, singularities_of
from ..worker import Progress
from .joints import Joints, as_drawn, with_forms

_MOST_VALUES, _MOST_AT_ONCE = 1e8, 1000  # unknowns times joints, and joints, in one batch
_AGREES = 0.03
_SURE_HOLD = 1.1  # safety against slip of a joint that a full solve can be expected to settle
_NO_SHEAR = 1e-4  # of the highest pressure
_REACH = 2.5  # element sizes within which a vertex that bears makes a rim singular
_ROUND = np.zeros(1)


def solve_joints(job: Data, lot: Lot, progress: Progress) -> Joints:
    study, index = job["study"] | LINEAR, job["fit"]
    require_solvable(study)
    waviest = _waviest(study["items"][index], lot)
    study, solved, obstacles = _reference(study, index, waviest, lot, progress)
    progress("Condensing the parts onto the fit")
    fit = _Fit(study, index, solved, job["raceway"])
    size = int(np.clip(_MOST_VALUES / solved.solid.mesh.unknowns, 50, _MOST_AT_ONCE))
    batches = []
    for rows in chunks(len(lot), size):
        progress(f"Solving joints {rows.start + 1} to {rows.stop} of {len(lot)}")
        batches.append(fit.solve(lot[rows]))
    found: Data = {"roundness": None}
    found |= {key: np.concatenate([own[key] for own in batches], -1) for key in batches[0]}
    joints = Joints(**found, raceway=fit.raceway, carried=fit.carried)
    checks = list(fit.checks(lot, joints, progress))
    element_size = float(np.average(fit.mortar.sizes, weights=fit.mortar.areas))
    joints.model = {"unknowns": solved.solid.mesh.unknowns, "vertices": len(fit.mortar.areas)}
    joints.model |= {"element_size": element_size, "checks": checks}
    joints.warnings += [*obstacles, *_warnings(job, waviest, element_size, solved, checks)]
    return joints


def _waviest(item: Data, lot: Lot) -> Data:
    """The fit at its mean size, with the typical amplitude of each order between its faces."""
    typical = np.sqrt(np.mean(np.abs(lot.mismatch) ** 2, axis=0))
    return with_forms(item, lot.interference.mean(), typical, _ROUND)


def _with_item(study: Data, index: int, item: Data) -> Data:
    return study | {"items": [item if i == index else own for i, own in enumerate(study["items"])]}


def _reference(
    study: Data, index: int, waviest: Data, lot: Lot, progress: Progress
) -> tuple[Data, Solved, list[str]]:
    """The study that was solved, its solution and what to warn of. If the mean joint does not
    hold the study's loads, the tightest stands in."""
    size = {"element_size": fit_item.element_size(waviest)}

    def solve(interference: float, grip: float) -> tuple[Data, Solved, list[str]]:
        item = with_forms(waviest, interference, _ROUND, _ROUND) | size
        own = _with_item(study, index, item | {"friction": item["friction"] * grip})
        own["items"] = [i | {"fit": None} if "fit" in i else i for i in own["items"]]
        passes = Passes(own, progress)
        names = (passes.last.solution.contacts[i].mortar.joint.name for i in passes.unresolved)
        coarse = [f"{name}: the mesh is too coarse for its peak pressure." for name in names]
        return _with_item(own, index, item), passes.last, coarse

    with suppress(Slips):
        return solve(lot.interference.mean(), 1.0)
    try:
        return solve(lot.interference.max(), float(lot.friction.max()))
    except Slips as error:
        raise SolveError(
            f"Even the tightest joint cannot carry the study's loads. {error}"
        ) from None


class _Fit:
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

        # A joint's rim is singular only where it bears, which differs from joint to joint.
        everywhere = [np.ones(len(own.pressure), bool) for own in solution.contacts]
        self._always, self._pressed = (
            singularities_of(study, solid, solution, bearing).near() >= 0
            for bearing in ([~own for own in everywhere], everywhere)
        )
        self._rims = self._rim_vertices()

    def solve(self, lot: Lot) -> dict[str, np.ndarray]:
        item, mortar = self._item, self.mortar
        everywhere = self._influence.pressures(self._contact, self._widening(lot))
        pressures = everywhere[:, self._influence.owner == self._contact]
        fields, friction = self._influence.fields(everywhere), item["friction"] * lot.friction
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
            own = {"holding_torque": holds[0], "peak_stress": peaks, "roundness": joints.roundness}
            pairs = {key: [float(own[key][joint]), value] for key, value in full.items()}
            yield {"joint": joint, "problem": None, "figures": pairs}

    def _in_full(self, item: Data) -> dict[str, float]:
        study = _with_item(self._study, self._index, item)
        solution = analyse(study, self._solid, lambda stage: None)[0]
        spots = singularities_of(study, self._solid, solution).hot_spots(solution.recovered.stress)
        own, state = [spots[part] for part in self._parts], solution.contacts[self._contact]
        found = {
            "holding_torque": capacity(item, state.mortar, state.pressure)[1],
            "peak_stress": max(spot.regular if spot.singular else spot.von_mises for spot in own),
        }
        if self._faces:
            motion = self._rows @ solution.displacement.ravel()
            found["roundness"] = float(self._roundness(motion[None])[0])
        return found

    def _widening(self, lot: Lot) -> np.ndarray:
        mismatch = lot.mismatch
        waves = self.mortar.integrate(np.exp(1j * np.outer(self._angles, range(mismatch.shape[1]))))
        radial = (lot.interference - self._item["interference"]) / 2
        return -np.outer(radial, self.mortar.areas) - (mismatch @ waves.T).imag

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
            [state.mortar for state in self._influence.reference.contacts],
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


def _warnings(
    job: Data, waviest: Data, element_size: float, solved: Solved, checks: list[Data]
) -> Iterator[str]:
    study = job["study"]
    if any(study[key] != value for key, value in LINEAR.items()) or study["accuracy"]:
        yield (
            f"The joints are solved as linear elastic and static, on one mesh: the analysis "
            f"settings of {study['name']} do not apply."
        )
    order = fit_item.highest_order(waviest)
    if order and np.pi * waviest["diameter"] / order < fit_item.FEWEST_PER_WAVE * element_size:
        yield (
            f"Elements of {number(element_size, 2)} mm do not resolve the form error of order "
            f"{order}, so the peak stress is not reliable. Refine the fit's faces to "
            f"{number(fit_item.size_for(waviest, order), 2)} mm."
        )
    for part, mesh in zip(study["parts"], solved.meshes, strict=True):
        yield from (f"{part['name']}: {text}" for text in mesh.meshed.warnings)
    for check in checks:
        if check["problem"]:
            yield f"Joint {check['joint']} could not be checked in full. {check['problem']}"
            continue
        for key, (own, full) in check["figures"].items():
            floor = 1e-5 if key == "roundness" else 0  # mm; less is the mesh's noise
            if abs(own - full) > _AGREES * full + floor:
                yield (
                    f"The {key.replace('_', ' ')} of joint {check['joint']} differs by "
                    f"{own / full - 1:+.0%} from a full solve, as the run keeps the friction "
                    "stress of the mean joint. Solve the joints that matter in the study."
                )
