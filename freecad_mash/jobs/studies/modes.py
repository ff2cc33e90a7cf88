"""What modal, buckling and collapse results add to a study's summary, verdicts and warnings."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...wording import number
from ..outcome import Note, Verdict
from ..record import Data

_LISTED = 4  # values in a verdict or a label
_ENDINGS = {
    "peak": "where the load peaks",
    "plateau": "where the stiffness is gone",
    "twice elastic slope": "where the displacement is twice the elastic one; the load has no peak",
    "bifurcation": "where the shape loses its stability",
}


def has_stresses(data: Data) -> bool:
    """A modal analysis has none, unless it solved contacts first."""
    return data["analysis"] != "modal" or bool(data["contacts"])


def summary(data: Data) -> Data:
    if data["analysis"] == "modal":
        modes = data["modes"]
        return {
            "frequencies": list(modes["values"]),
            "mass": float(modes["whole"][0]),
            "effective_masses": modes["effective"][:, :3].tolist(),
            "effective_inertias": modes["effective"][:, 3:].tolist(),
        }
    if data["analysis"] == "buckling":
        return {"buckling_factors": list(data["modes"]["values"])}
    if data["analysis"] == "collapse":
        factors, displacements = data["collapse"]["curve"].T.tolist()
        return {
            "collapse_factor": data["collapse"]["factor"],
            "collapse_kind": data["collapse"]["ending"],
            "load_path": {"factor": factors, "displacement": displacements},
        }
    return {}


def verdicts(data: Data) -> list[Verdict]:
    if data["analysis"] == "collapse":
        factor, ending = data["collapse"]["factor"], _ENDINGS[data["collapse"]["ending"]]
        return [Verdict("Collapse", f"at {number(factor)} times the loads, {ending}", factor > 1)]
    if data["analysis"] == "static":
        return []
    values = data["modes"]["values"]
    listed = ", ".join([number(value) for value in values if value][:_LISTED])
    if data["analysis"] == "modal":
        rigid = f"{values.count(0)} rigid modes" if 0 in values else ""
        return [
            Verdict(
                "Natural frequencies",
                ", then ".join(filter(None, [rigid, listed and f"{listed} Hz"])),
            )
        ]
    if not values:
        return [Verdict("Buckling", "none was found under these loads")]
    return [Verdict("Buckling", f"at {listed} times the loads", values[0] > 1)]


def notes(data: Data) -> list[Note]:
    """Where the first mode that deforms, or the collapse, moves most."""
    motion = data["displacement"]
    if data.get("modes") and data["modes"]["values"]:
        motion = data["modes"]["shapes"][first_mode(data) - 1]
    point = data["mesh"]["nodes"][np.argmax(np.linalg.norm(motion, axis=1))].tolist()
    return [Note(point, [verdict.subject, verdict.text]) for verdict in verdicts(data)]


def first_mode(data: Data) -> int:
    """The number, from 1, of the first mode that is not rigid."""
    return 1 + int(np.argmax(np.array(data["modes"]["values"]) > 0))


def warnings(data: Data, yield_factor: float | None) -> Iterator[str]:
    """`yield_factor` is the multiple of the loads at which a part first yields."""
    if data["analysis"] == "modal" and (data["loads"] or any(map(imposes_strain, data["items"]))):
        yield "The frequencies leave out any stiffening or softening by loads or heat."
    if data["analysis"] == "buckling":
        factors = data["modes"]["values"]
        if len(factors) < data["modes_asked"]:
            yield f"Only {len(factors)} of {data['modes_asked']} buckling modes were found."
        if factors and yield_factor and yield_factor < factors[0]:
            yield (
                f"The parts yield at {number(yield_factor, 3)} times the loads, before they buckle "
                'elastically. Use analysis="collapse" for the load that they really carry.'
            )
    if data["analysis"] == "collapse":
        if not data["plastic"]:
            yield "The collapse is elastic: no yield strength was used."
        for part in data["parts"] if data["plastic"] else ():
            if not part["material"]["yield_strength"]:
                yield f"{part['name']} has no yield strength, so it stays elastic."
        if data["collapse"]["ending"] == "bifurcation":
            yield "A real shape fails sooner than this perfect one. Give an imperfection."


def imposes_strain(item: Data) -> bool:
    return item["kind"] == "heat" or (item["kind"] == "displace" and any(item["value"]))
