"""Finds the faces at which a study's parts meet, and proposes a joint for each surface."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ...errors import InputError
from ...jobs import worker
from ...wording import number
from ..base import features, to_name, transaction
from ..chains.faces import TOUCHING
from ..instances import Instance
from ..quantities import to_positive
from ..references import Element
from .items import Step, StudyPart, solids_of
from .joint_faces import Face, bodies_of, near_pairs
from .joint_meetings import CURVED, FLAT, SEAT, Meeting, meet
from .joints import Bond, Contact, Joint, to_friction
from .press_fit import PressFit

KINDS: dict[str, type[Joint]] = {"contact": Contact, "bond": Bond, "press_fit": PressFit}


@dataclass
class Proposal:
    """A joint that `study.add_joints` would add. Change `kind` or `name` as you see fit."""

    kind: str  # "contact", "bond" or "press_fit"
    name: str
    ref_a: list[tuple[Any, str]] = field(repr=False)  # of a seat, the shaft
    ref_b: list[tuple[Any, str]] = field(repr=False)
    reason: str
    area: float  # mm² that the faces share; 0 at a point or along a line
    gap: float  # mm as modelled, along the normal, so half a seat's clearance; overlap is negative
    kinds: tuple[str, ...] = field(repr=False)  # those that these faces allow


def find_joints(study: Any, gap: Any) -> list[Proposal]:
    reach = max(to_positive(gap, "mm", "The gap", zero=True), TOUCHING)
    bodies = [faces for part in _parts(study) for faces in bodies_of(part)]
    pairs, found = list(near_pairs(bodies, reach)), []
    for count, (a, b) in enumerate(pairs):
        worker.report(f"{count} of {len(pairs)} pairs of faces are compared")
        if meeting := meet(a, b, reach):
            found.append(meeting)
    meetings = _without_run_outs([m for m in found if not _is_filled(m, bodies)])
    mechanisms = {m.a.body[0] for m in meetings if not m.area and m.a.body[0] == m.b.body[0]}
    joined = _joined(study)
    free = [m for m in meetings if frozenset((m.a.element, m.b.element)) not in joined]
    return [_propose(study._doc, group, mechanisms) for group in _by_surface(free)]


def add_joints(study: Any, proposals: Any, friction: Any) -> list[Joint]:
    """Checks all, then adds all."""
    doc, friction = study._doc, to_friction(friction)
    checked = []
    for proposal in _listed(proposals):
        if not isinstance(proposal.kind, str) or proposal.kind not in KINDS:
            raise InputError(
                f"{proposal.name} is of the kind {proposal.kind!r}. Choose {', '.join(KINDS)}."
            )
        kind = KINDS[proposal.kind]
        more = {"friction": friction} if kind is Contact else {}
        try:
            values = kind._parse(doc, proposal.ref_a, proposal.ref_b, **more)
        except InputError as error:
            raise InputError(f"{proposal.name}: {error}") from None
        checked.append((kind, to_name(proposal.name, kind.__name__), values))
    joined = _joined(study)
    for _, name, values in checked:
        pairs = _pairs(values["References"]["a"], values["References"]["b"])
        if pairs <= joined:
            raise InputError(f"{name}: these faces are joined already. Call find_joints again.")
        joined |= pairs
    with transaction(doc, "Add joints"):
        group = study.object.Group
        added = [study._insert(*entry) for entry in checked]
        # Parts meet from the start, so the joints go before any load step.
        steps = (i for i, o in enumerate(group) if features([o], Step))
        at = next(steps, len(group))
        study.object.Group = [*group[:at], *(joint.object for joint in added), *group[at:]]
    return added


def _listed(proposals: Any) -> list[Proposal]:
    try:
        listed = [proposals] if isinstance(proposals, Proposal) else list(proposals)
    except TypeError:
        listed = [proposals]
    for proposal in listed:
        if not isinstance(proposal, Proposal):
            raise InputError(f"{proposal!r} is no proposal. Pass what find_joints returned.")
    return listed


def _parts(study: Any) -> list[Instance]:
    study._doc.recompute()
    owners = features(study.object.Group, StudyPart)
    parts = list(dict.fromkeys(leaf for owner in owners for leaf in solids_of(owner._instance())))
    if not parts:
        raise InputError(f"{study.object.Label} is empty. Add its parts with add_part first.")
    for part in parts:
        part.require_up_to_date()
    return parts


def _pairs(a: Sequence[Element], b: Sequence[Element]) -> set[frozenset[Element]]:
    return {frozenset((first, second)) for first in a for second in b}


def _joined(study: Any) -> set[frozenset[Element]]:
    joints = features(study.object.Group, Joint)
    return {pair for j in joints for pair in _pairs(j._elements("a"), j._elements("b"))}


def _is_filled(meeting: Meeting, bodies: list[list[Face]]) -> bool:
    """Whether a third body, such as a shim, lies in the gap."""
    own = meeting.a.body, meeting.b.body
    others = (faces[0].solid for faces in bodies if faces[0].body not in own)
    return meeting.gap > TOUCHING and any(
        solid.BoundBox.isInside(meeting.point) and solid.isInside(meeting.point, 1e-7, True)
        for solid in others
    )


def _without_run_outs(meetings: list[Meeting]) -> list[Meeting]:
    """A fillet that runs out of a seat or a flat joint touches too, but is no joint of its own."""
    broad = [(m.a, m.b) for m in meetings if m.area]
    broad += [(b, a) for a, b in broad]
    return [
        m
        for m in meetings
        if m.area or not any(m.a.borders(a) and m.b.borders(b) for a, b in broad)
    ]


def _by_surface(meetings: list[Meeting]) -> list[list[Meeting]]:
    groups: dict[tuple[Any, ...], list[list[Meeting]]] = {}
    for m in meetings:
        known = groups.setdefault((m.a.body, m.b.body), [])
        for group in known:
            if m.a.shares_surface(group[0].a) and m.b.shares_surface(group[0].b):
                group.append(m)
                break
        else:
            known.append([m])
    return [group for known in groups.values() for group in known]


def _propose(doc: Any, group: list[Meeting], mechanisms: set[str]) -> Proposal:
    first = group[0]
    a, b = (list(dict.fromkeys(getattr(m, side).element.ref for m in group)) for side in "ab")
    area, gap = sum(m.area for m in group), min(m.gap for m in group)
    gap = round(gap, 9) if abs(gap) > TOUCHING else 0.0
    fits = first.form == SEAT and _takes_press_fit(doc, a, b)
    one_part = first.a.body[0] == first.b.body[0] and first.a.body[0] not in mechanisms
    kind, why = _judge(first.form, area, gap, fits, one_part)
    return Proposal(
        kind,
        f"{_body_name(first.a)} {'in' if first.form == SEAT else 'on'} {_body_name(first.b)}",
        a,
        b,
        f"{_finding(first, area, gap)} {why}",
        area,
        gap,
        tuple(k for k in KINDS if {"bond": area > 0, "press_fit": fits}.get(k, True)),
    )


def _takes_press_fit(doc: Any, shaft: Any, bore: Any) -> bool:
    try:
        PressFit._parse(doc, shaft, bore)
    except InputError:
        return False
    return True


def _body_name(face: Face) -> str:
    instance = face.element.instance
    several = len(instance.shape.Solids) > 1
    return f"{instance.label} solid {face.body[1] + 1}" if several else instance.label


def _finding(meeting: Meeting, area: float, gap: float) -> str:
    if meeting.form == SEAT:
        radius = meeting.b.surface.get("radius")
        seat = f"A seat of Ø{number(2 * radius)}" if radius else "A conical seat"
        if not gap:
            return f"{seat}, modelled at its nominal size."
        play = 2e3 * abs(gap) / math.cos(meeting.b.surface.get("angle", 0.0))
        word = "clearance" if gap > 0 else "overlap"
        return f"{seat} with {number(play, 3)} µm of {word} on the diameter."
    faces = {FLAT: "Flat faces", CURVED: "Curved faces"}[meeting.form]
    size = f"{number(1e3 * abs(gap), 3)} µm"
    state = "touch" if not gap else f"are {size} apart" if gap > 0 else f"overlap by {size}"
    return f"{faces} {state}{'' if area else ' at a point or along a line'}."


def _judge(form: str, area: float, gap: float, fits: bool, one_part: bool) -> tuple[str, str]:
    """The kind, and why. A bond hides opening and slip, so separate parts never get one unasked."""
    if gap < 0 and fits:
        return "press_fit", "The overlap is taken as the interference."
    if gap:
        effect = "bear only once the gap has closed" if gap > 0 else "are pressed apart by it"
        return "contact", f"They {effect}."
    if not area:
        return "contact", "The patch grows with the load."
    if one_part:
        return "bond", "Solids of one part are taken as one piece; choose contact if they can part."
    if fits:
        return "contact", (
            "With no interference it bears load but holds no torque. If it is pressed in, "
            "choose press fit and give that its fit."
        )
    return "contact", "Separate parts can lift and slide; choose bond if they are welded or glued."
