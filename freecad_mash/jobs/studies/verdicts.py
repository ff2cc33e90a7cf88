"""What a study's figures mean: verdicts, and the labels for the model."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...errors import InputError
from ...wording import force, number
from ..fits import verdicts as press_fit_verdicts
from ..outcome import Note, Verdict
from ..record import Data
from . import modes as study_modes
from .fields import node_parts

_NO_STRESS = 1e-9  # as a share of the yield strength


def safety_factor(part: Data, stress: str = "von_mises") -> float | None:
    """Yield strength over the highest von Mises stress; None without either."""
    strength, peak = part["material"]["yield_strength"], part["hot_spot"][stress]
    return strength / peak if strength and peak > _NO_STRESS * strength else None


def balance(data: Data) -> Data:
    """The sum of all loads and reactions, and its size as a share of theirs."""
    members = [(m["force"], m["moment"]) for m in data["supports"] + data["loads"]]
    forces, moments = np.array(members).reshape(-1, 2, 3).transpose(1, 0, 2)
    nodes = data["mesh"]["nodes"]
    extent = np.ptp(nodes, axis=0).max()
    wrenches = np.hstack([forces, (moments - np.cross(nodes.mean(axis=0), forces)) / extent])
    # Self-balanced loads have no resultant to compare with; the stresses give their scale.
    floor = 1e-4 * np.abs(data["stress"]).mean() * sum(p["volume"] for p in data["parts"]) / extent
    scale = max(np.linalg.norm(wrenches, axis=1).sum() / 2, floor, 1e-12)
    return {
        "force": forces.sum(axis=0).tolist(),
        "moment": moments.sum(axis=0).tolist(),
        "error": float(np.linalg.norm(wrenches.sum(axis=0)) / scale),
    }


def verdicts(data: Data) -> list[Verdict]:
    required = data.get("required_safety", 0)
    found = _load_factors(data, required) + [_contact(c, required) for c in data["contacts"]]
    items = (item for item in data["items"] if item["kind"] == "press_fit")
    fits = (fit for fit in data["contacts"] if fit["kind"] == "press_fit")
    pairs = zip(items, fits, strict=False)
    found += [press_fit_verdicts.requirement(i, fit) for i, fit in pairs if "required" in i]
    if study_modes.has_stresses(data) and data["analysis"] != "collapse":
        found += [
            _strength(part, _plastic_strain(data, index), required)
            for index, part in enumerate(data["parts"])
        ]
    return found + [_convergence(c) for c in [data["convergence"]] if c]


def require_strengths(job: Data) -> None:
    """Refuses a static job whose safety against yield could not be judged."""
    lacking = [part["name"] for part in job["parts"] if not part["material"]["yield_strength"]]
    if lacking and job["analysis"] == "static":
        raise InputError(
            f"{job['name']} requires a safety factor, but the material of {lacking[0]} has no "
            "yield strength. Give it one, or set the required safety to 0."
        )


def _load_factors(data: Data, required: float) -> list[Verdict]:
    """A factor of buckling or collapse is a safety too."""
    found = study_modes.verdicts(data)
    if not required or data["analysis"] not in ("buckling", "collapse"):
        return found
    collapses = data["analysis"] == "collapse"
    factors = [data["collapse"]["factor"]] if collapses else data["modes"]["values"]
    if not factors:
        return found
    text, passed = f"; a factor of {number(required)} is required", bool(factors[0] >= required)
    return [replace(verdict, text=verdict.text + text, passed=passed) for verdict in found]


def notes(data: Data) -> list[Note]:
    found = study_modes.notes(data) if data["analysis"] != "static" else [_hot_spot_note(data)]
    return [*found, *map(_contact_note, data["contacts"])]


def _plastic_strain(data: Data, part: int) -> float:
    return float(data["plastic_strain"][node_parts(data) == part].max()) if data["plastic"] else 0.0


def _hot_spot_note(data: Data) -> Note:
    if data["plastic"] and (strain := data["plastic_strain"]).any():
        node = int(np.argmax(strain))
        lines = [
            f"{data['parts'][node_parts(data)[node]]['name']} yields",
            _permanent(strain[node]),
        ]
        return Note(data["mesh"]["nodes"][node].tolist(), lines)
    part = max(data["parts"], key=lambda part: part["hot_spot"]["von_mises"])
    spot = part["hot_spot"]
    lines = [f"{part['name']}: {number(spot['von_mises'], 3)} MPa von Mises"]
    if safety := safety_factor(part):
        required = data.get("required_safety", 0)
        lines.append(f"safety against yield {press_fit_verdicts.against(safety, required)}")
    if spot["singular"]:
        lines.append(f"peak at {spot['singular']}; {number(spot['regular'], 3)} MPa clear of it")
    else:
        lines[0] += f" ±{number(max(100 * spot['error'], 0.1), 2)} %"
    return Note(spot["point"], lines)


def _permanent(strain: float) -> str:
    return f"plastic strain up to {number(100 * strain, 3)} %"


def _strength(part: Data, plastic_strain: float, required: float) -> Verdict:
    spot = part["hot_spot"]
    text = f"von Mises stress up to {number(spot['von_mises'], 3)} MPa"
    if plastic_strain:
        text = f"yields and carries the load: {_permanent(plastic_strain)}, {text}"
        if required:
            text += f"; a safety against yield of {number(required)} is required"
        return Verdict(part["name"], text, False if required else None)
    safety, regular = safety_factor(part), safety_factor(part, "regular")
    if safety is None:
        return Verdict(part["name"], text)
    text += f", safety against yield {press_fit_verdicts.against(safety, required)}"
    least = required or 1
    if not spot["singular"] or regular is None:
        return Verdict(part["name"], text, safety >= least)
    text += (
        f"; that peak is at {spot['singular']} and grows with refinement, "
        f"clear of it the safety is {number(regular, 3)}"
    )
    return Verdict(part["name"], text, None if safety < least <= regular else safety >= least)


def _convergence(convergence: Data) -> Verdict:
    peaks = " → ".join(number(each["max_von_mises"]) for each in convergence["history"])
    accuracy = f"{number(100 * convergence['accuracy'])} %"
    text = {
        "settled": f"the hot-spot stress settled within {accuracy}",
        "singular": "the peak is a singularity and will never settle",
        "unsettled": f"the hot-spot stress did not settle within {accuracy}",
    }[convergence["ending"]]
    return Verdict("Accuracy", f"{text}: {peaks} MPa", convergence["ending"] == "settled" or None)


def _contact(contact: Data, required: float) -> Verdict:
    if contact["kind"] == "press_fit":
        return press_fit_verdicts.verdict(contact, _pressures(contact), required)
    if not contact["contact_share"]:
        return Verdict(contact["name"], "is open")
    return Verdict(contact["name"], f"{_carries(contact)}, {_pressures(contact)}")


def _contact_note(contact: Data) -> Note:
    title = contact["name"]
    if contact["kind"] == "press_fit":
        title += f": Ø{number(contact['diameter'])}"
        title += f" {contact['fit']['name']}" if contact["fit"] else ""
        play = "interference" if contact["interference"] >= 0 else "clearance"
        title += f", {number(abs(contact['interference']) * 1e3, 3)} µm {play}"
    if not contact["contact_share"]:
        return Note(contact["point"], [title, "no contact"])
    load = _holds(contact) if contact["kind"] == "press_fit" else _carries(contact)
    return Note(contact["point"], [title, _pressures(contact), load])


def _pressures(contact: Data) -> str:
    mean, peak = number(contact["mean_pressure"], 3), number(contact["peak_pressure"], 3)
    return f"pressure {mean} MPa mean, {peak} MPa peak"


def _holds(fit: Data) -> str:
    return "loose" if press_fit_verdicts.is_loose(fit) else press_fit_verdicts.holds(fit)


def _carries(contact: Data) -> str:
    return f"carries {force(float(np.linalg.norm(contact['force'])))}"
