"""The model with its supports, loads and joints marked on it."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from mesh.container import Mesh

from ....jobs.record import Data
from ....jobs.studies.fields import QUARTERS, node_parts
from ....jobs.studies.model import SUPPORTS
from ... import figures
from ...blocks import Picture, Section
from ...pictures import model
from ...pictures.camera import outside_view
from ...pictures.raster import Frame, visible
from ...pictures.surface import Surface, surface_of, unit

#: The colour of the faces, and that of the lettering.
_ROLES = {
    "Supports": ("#4f93d1", "#1f5c99"),
    "Loads": ("#f08a3c", "#b34700"),
    "Joints": ("#54b37e", figures.GREEN),
}
_ARROWS = {"force": 1, "bearing": 1, "traction": 1, "remote_force": 1, "gravity": 1, "torque": 2}
_ARROW = 75  # pixels


@dataclass(frozen=True)
class _Mark:
    item: Data
    role: str
    triangles: np.ndarray  # of the drawn surface
    points: np.ndarray  # where its leader may end


def section(data: Data) -> Section:
    mesh, parts = Mesh(**data["mesh"]), node_parts(data)
    surface = surface_of(mesh, parts, (parts % len(model.TINTS)).astype(float))
    items = [item for item in data["items"] if item["kind"] != "refine"]
    marks = [mark for item in items if len((mark := _mark(item, mesh, parts, surface)).points)]
    for index, role in reversed(list(enumerate(_ROLES))):
        for mark in marks:
            if mark.role == role:
                surface.values[mark.triangles] = len(model.TINTS) + index
    key = model.part_key(data["parts"])
    key += [
        (r, _ROLES[r][0]) for r in _ROLES if any(m.role == r and m.triangles.size for m in marks)
    ]
    cut = f" Only the first {model.MOST_CALLOUTS} are named." * (len(marks) > model.MOST_CALLOUTS)
    marks = marks[: model.MOST_CALLOUTS]

    view = outside_view(surface, None)
    frames = [model.frame_for(surface.points, v, 460) for v in (view, view * [[-1], [1], [-1]])]
    front, back = (_callouts(surface, frame, marks) for frame in frames)
    caption = "The parts, with what holds, loads and joins them." if marks else "The parts."
    caption += " A broken leader ends on a hidden place." * any(each.hidden for each in front)
    caption += " A double arrow is a torque's axis." * any(i["kind"] == "torque" for i in items)
    pictures = [_picture(surface, frames[0], marks, front, key, caption + cut)]
    if any(a.hidden and not b.hidden for a, b in zip(front, back, strict=True)):
        pictures.append(_picture(surface, frames[1], marks, back, [], "From the opposite side."))
    return Section("Model", pictures)


def _mark(item: Data, mesh: Mesh, parts: np.ndarray, surface: Surface) -> _Mark:
    role = "Joints" if "a" in item else "Supports" if item["kind"] in SUPPORTS else "Loads"
    owners = parts[mesh.triangles[:, 0]]
    chosen, nodes = np.zeros(len(owners), bool), [np.zeros(0, int)]
    for region in (region for side in ("ref", "a", "b") for region in item.get(side, ())):
        family = region["element"].rstrip("0123456789")
        number, part = int(region["element"][len(family) :]), region["part"]
        if family == "Face":
            chosen |= (owners == part) & (mesh.triangle_face == number)
            continue
        on_edge = family == "Edge"
        found = (
            mesh.lines[mesh.line_edge == number, 2]
            if on_edge
            else mesh.points[mesh.point_vertex == number]
        )
        nodes.append(found[parts[found] == part])
    triangles = np.flatnonzero(np.repeat(chosen, len(QUARTERS)))
    # What acts on whole parts points at them, and colours no face.
    whole = np.repeat(np.isin(owners, item.get("parts") or owners), len(QUARTERS))
    centres = surface.points[triangles if len(triangles) else whole].mean(axis=1)
    return _Mark(item, role, triangles, np.vstack([centres, mesh.nodes[np.concatenate(nodes)]]))


def _callouts(surface: Surface, frame: Frame, marks: list[_Mark]) -> list[model.Callout]:
    """Each ends amid what can be seen of its place, and clear of those before it."""
    seen = visible(surface, frame, np.vstack([np.zeros((0, 3)), *(m.points for m in marks)]))
    callouts: list[model.Callout] = []
    for mark in marks:
        own, seen = seen[: len(mark.points)], seen[len(mark.points) :]
        hidden = own.mean() < 0.04
        points = mark.points if hidden else mark.points[own]
        places = frame.pixels(points)[:, :2]
        cost = np.linalg.norm(places - places.mean(axis=0), axis=1)
        for other in callouts:
            cost += 200 * (np.linalg.norm(places - frame.pixels(other.point)[:2], axis=1) < 35)
        name, kind = " ".join(mark.item["name"].split()), mark.item["kind"].replace("_", " ")
        said = kind.replace(" ", "") in name.lower().replace(" ", "")
        text = name if said else f"{name}\n({kind})"
        callout = model.Callout(points[cost.argmin()], text, _ROLES[mark.role][1])
        callouts.append(replace(callout, hidden=bool(hidden)))
    return callouts


def _picture(
    surface: Surface,
    frame: Frame,
    marks: list[_Mark],
    callouts: list[model.Callout],
    key: list[tuple[str, str]],
    caption: str,
) -> Picture:
    with model.sheet(frame, callouts, key, border=60) as sheet:
        sheet.show(model.tinted(surface, frame, [*model.TINTS, *(c for c, _ in _ROLES.values())]))
        for mark, callout in zip(marks, callouts, strict=True):
            value = mark.item.get("value", ())
            if mark.item["kind"] not in _ARROWS or any(isinstance(x, str) for x in value):
                continue
            step = _ARROW * (frame.view[:2] @ unit(np.array(value, float))) * (1, -1)
            tip = sheet.at(callout.point)
            if np.hypot(*step) > 10:
                for head in range(_ARROWS[mark.item["kind"]]):
                    sheet.arrow(tip - step, tip - 14 * head * unit(step), "#7a2e00")
        return Picture(figures.svg(sheet.figure), caption)
