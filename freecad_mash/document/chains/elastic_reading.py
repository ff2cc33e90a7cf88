"""What an elastic link measures in its study, and how that counts in the chain."""

from __future__ import annotations

from typing import Any

from ...errors import InputError
from ...jobs.record import Data
from ..base import features
from ..instances import Instance
from ..references import Element
from ..studies.items import StudyPart
from ..studies.job import part_owners
from .closing import Closed
from .faces import TOUCHING, FlatFace, _flat_face, inner_point, parallel_faces
from .rounds import is_round, round_face


def parts_of(study: Any) -> list[Instance]:
    """In the order of the study's job."""
    return list(part_owners(features(study.object.Group, StudyPart)))


def reading(name: str, values: Data, closed: Closed) -> Data:
    """As `jobs.studies.deformations` takes it, with `what` in words and a `point` for its label."""
    faces, study = values["References"]["faces"], values["Study"].Proxy
    if len(faces) == 2:
        what = f"the distance from {faces[0].label} to {faces[1].label}"
        terms, ratio = _distance(*parallel_faces(faces[0], faces[1], name), closed)
    elif faces:
        what = f"the {'diameter' if is_round(faces[0]) else 'motion'} of {faces[0].label}"
        terms = [_term(name, faces[0], 1.0, closed)]
        ratio = next((r for end, r in closed.ends if end in terms[0]["faces"]), 0.0)
    else:
        what, ratio = "the closing dimension", 1.0
        terms = [_term(name, end, weight, closed) for end, weight in closed.ends]
    if not (ratio := values["Ratio"] or ratio):
        raise InputError(
            f"{name}: {what} is not in the chain, so Mash cannot tell how it counts. Give a "
            "ratio, such as 1 if the closing dimension grows with it."
        )
    parts = parts_of(study)
    point = _point(name, (faces or [closed.ends[0][0]])[-1])
    for term in terms:
        if (instance := term["faces"][0].instance) not in parts:
            raise InputError(
                f"{name}: {instance.label} is not a part of {study.object.Label}. Add it there, or "
                "pick faces of the study's parts."
            )
        term["faces"] = [{"part": parts.index(instance), "element": e.name} for e in term["faces"]]
    return {"name": name, "what": what, "ratio": ratio, "point": point, "terms": terms}


def _term(name: str, face: Element, weight: float, closed: Closed) -> Data:
    if is_round(face):
        own = round_face(face, name)
        frame = {"origin": list(own.origin), "axis": list(own.axis), "groove": own.groove}
        return {"weight": weight, "faces": own.pieces(), **frame}
    if closed.axis is None:
        raise InputError(
            f"{name}: the chain closes on diameters, so {face.label} has no motion along it. Pick "
            "a cylinder or a groove, or two flat faces."
        )
    _flat_face(face, name)
    return {"weight": weight, "faces": [face], "direction": list(closed.axis)}


def _distance(a: FlatFace, b: FlatFace, closed: Closed) -> tuple[list[Data], float]:
    """Its terms, and its ratio in the chain or 0. A link of the loop grows as its size does."""
    direction, ratio = a.normal * (1 if a.distance_to(b) > -TOUCHING else -1), 0.0
    if closed.axis is not None:
        start, end = (_flat_face(face, "") for face, _ in closed.ends)
        loop = zip(closed.sizes, closed.links, strict=True)
        for first, last, own in [(start, end, 1.0), *((s.start, s.end, k.ratio) for s, k in loop)]:
            for sense, (p, q) in ((1, (a, b)), (-1, (b, a))):
                if not ratio and _is_level(p, first) and _is_level(q, last):
                    direction, ratio = closed.axis * sense, own
    return [
        {"weight": weight, "faces": [Element(f.instance, f.name)], "direction": list(direction)}
        for f, weight in ((a, -1.0), (b, 1.0))
    ], ratio


def _is_level(a: FlatFace, b: FlatFace) -> bool:
    same = a.body == b.body and a.is_across(b.normal) and not a.opposes(b)
    return same and abs(a.distance_to(b)) <= TOUCHING


def _point(name: str, face: Element) -> list[float]:
    """On a round face, a quarter turn from the label of its tolerance."""
    if not is_round(face):
        return list(inner_point(face.shape))
    own = round_face(face, name)
    u0, u1, *_ = face.shape.ParameterRange
    whole = u1 - u0 > 6
    return own.point(own.axis.cross(own.outward) * (1 if own.bore else -1) if whole else None)
