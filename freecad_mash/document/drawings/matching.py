"""Which sizes of the model a dimension measures, by where its references lie."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any

import FreeCAD
import numpy as np
import Part

from ...errors import InputError
from ..chains.faces import FlatFace, flat_faces
from ..chains.rounds import RoundFace, is_round, round_face
from ..references import ELEMENTS, Element, to_elements
from .projection import ALIGNED, NEAR, Projection, Round, circle_of, frame
from .sizes import Size

_AXES = {"DistanceX": (1, 0, 0), "DistanceY": (0, 1, 0), "DistanceZ": (0, 0, 1)}
_ROUND = ("Diameter", "Radius")
DIAMETER_SIGNS = "⌀Øø∅Φφ"


class Matcher:
    """Projects each view once."""

    def __init__(self) -> None:
        self._views: dict[Any, Projection | InputError] = {}

    def sizes(self, dimension: Any) -> list[Size]:
        """All that it could stand for, at least one; else an error says why there is none."""
        if dimension.Type not in ("Distance", *_AXES, *_ROUND):
            raise InputError("Only lengths, diameters and radii are exchanged.")
        view = dimension.References2D[0][0] if dimension.References2D else None
        flat = [name for _, names in dimension.References2D for name in names if name]
        try:
            if dimension.References3D and (dimension.MeasureType == "True" or not flat):
                found = _in_space(dimension, view)
            else:
                found = _in_view(dimension, self._projection(view), flat)
        except Part.OCCError as error:
            raise InputError(f"Its geometry cannot be measured: {error}.") from None
        shown = abs(dimension.getRawValue()) * (2 if dimension.Type == "Radius" else 1)
        if not (same := [size for size in found if abs(size.value - shown) < 2 * NEAR]):
            raise InputError(
                f"It measures {shown:g} mm, but {found[0].label} is {found[0].value:g} mm. "
                "Update the page, or attach it again."
            )
        distinct: list[Size] = []  # linked instances of one part are one size
        for size in same:
            if not any(size.keys & other.keys for other in distinct):
                distinct.append(size)
        return distinct

    def _projection(self, view: Any) -> Projection:
        if view not in self._views:
            try:
                self._views[view] = Projection(view)
            except InputError as error:
                self._views[view] = error
        if isinstance(found := self._views[view], InputError):
            raise found
        return found


def _in_view(dimension: Any, seen: Projection, names: Sequence[str]) -> list[Size]:
    shapes = [_drawn(seen.view, name) for name in names]
    if dimension.Type in _ROUND:
        return _circles(seen, shapes)
    ends, direction = _ends(dimension.Type, shapes, FreeCAD.Rotation())
    if any(_is_centre(seen, end) for end in ends):
        raise InputError("It ends at a circle's centre. Mash's sizes lie between faces.")
    along = np.array(direction)
    across = np.cross((0, 0, 1), along)
    # An edge that lies on a face's trace names it by its middle; its ends touch other faces too.
    points = [np.array(_middle(end)) for end in ends]
    sides = [
        [
            flat.face
            for flat in seen.flats
            if np.linalg.norm(np.cross(flat.normal, along)) < ALIGNED
            and abs((flat.outline[0] - point) @ along) < NEAR
            and _covers(flat.outline @ across, point @ across)
        ]
        for point in points
    ]
    rounds = [Size.of_round(r.face) for r in seen.rounds if _is_between(r, points, along, across)]
    if any(sign in dimension.FormatSpec for sign in DIAMETER_SIGNS):
        return _some(rounds, "It is marked as a diameter, but spans no cylinder's outline.")
    distances = _distances(*sides)
    if distances:  # the round end of a slot or a key is as wide as its flats
        rounds = [size for size in rounds if _is_closed(size)]
    return _some([*distances, *rounds], _NO_FACES)


_NO_FACES = "Its ends lie neither on two flat faces square to it nor across a cylinder."


def _some(sizes: list[Size], reason: str) -> list[Size]:
    if not sizes:
        raise InputError(reason)
    return sizes


def _drawn(view: Any, name: str) -> Any:
    kind = name.rstrip("0123456789")
    try:
        read = {"Edge": view.getEdgeByIndex, "Vertex": view.getVertexByIndex}[kind]
        return read(int(name[len(kind) :]))
    except (KeyError, ValueError, RuntimeError, TypeError):
        raise InputError(f"{view.Label} has no edge or vertex {name}. Attach it again.") from None


def _circles(seen: Projection, shapes: Sequence[Any]) -> list[Size]:
    if len(shapes) != 1 or shapes[0].ShapeType != "Edge":
        raise InputError("It is attached to no circle.")
    points = np.array(shapes[0].discretize(7))[:, :2]
    found = [
        Size.of_round(r.face)
        for r in seen.rounds
        if np.hypot(*r.axis[:2]) < ALIGNED
        and np.abs(np.hypot(*(points - r.origin[:2]).T) - r.face.diameter / 2).max() < NEAR
        and _faces_the_arc(r, points)
    ]
    return _some(found, "Its circle is that of no cylinder seen along its axis.")


def _faces_the_arc(found: Round, points: Any) -> bool:
    """Two arcs of one circle may be different faces."""
    apart = np.linalg.norm(found.outline[:, None, :2] - points[None, 1:-1], axis=2)
    return bool(apart.min() < 0.06 * found.face.diameter)  # half a step of the outline


def _ends(kind: str, shapes: Sequence[Any], axes: Any) -> tuple[list[Any], Any]:
    """The two things that a length lies between, and the direction in which it is measured."""
    if len(shapes) == 1 and shapes[0].ShapeType == "Edge" and _is_straight(shapes[0]):
        shapes = [Part.Vertex(point) for point in shapes[0].discretize(2)]
    if len(shapes) != 2 or not all(s.ShapeType != "Edge" or _is_plain(s) for s in shapes):
        raise InputError("It is attached neither to one straight edge nor to two ends.")
    distance, ((first, second), *_), _ = shapes[0].distToShape(shapes[1])
    if distance < NEAR:
        raise InputError("Its two ends touch.")
    if kind in _AXES:
        direction = axes.multVec(FreeCAD.Vector(*_AXES[kind]))
    else:
        direction = (second - first).normalize()
    ends = [
        shape if _is_square(shape, direction) else Part.Vertex(point)
        for shape, point in zip(shapes, (first, second), strict=True)
    ]
    return ends, direction


def _is_straight(edge: Any) -> bool:
    """A circle seen from its side is drawn as a spline."""
    start, *inner, end = edge.discretize(7)
    chord = end - start
    return chord.Length > NEAR and all(
        (point - start).cross(chord).Length < NEAR * chord.Length for point in inner
    )


def _is_plain(edge: Any) -> bool:
    return _is_straight(edge) or circle_of(edge) is not None


def _is_square(shape: Any, direction: Any) -> bool:
    places = [point.dot(direction) for edge in shape.Edges for point in edge.discretize(7)]
    return not places or max(places) - min(places) < NEAR


def _middle(shape: Any) -> Any:
    return shape.Point if shape.ShapeType == "Vertex" else shape.discretize(3)[1]


def _is_centre(seen: Projection, end: Any) -> bool:
    if end.ShapeType != "Vertex":
        return False
    centres = (circle.Center for edge in seen.edges if (circle := circle_of(edge)))
    corners = (vertex.Point for edge in seen.edges for vertex in edge.Vertexes)
    at_centre, at_corner = (
        any((point - end.Point).Length < NEAR for point in points) for points in (centres, corners)
    )
    return at_centre and not at_corner


def _covers(places: Any, place: float) -> bool:
    return bool(places.min() - NEAR <= place <= places.max() + NEAR)


def _is_between(found: Round, points: Sequence[Any], along: Any, across: Any) -> bool:
    """Whether the points lie on the two sides of a cylinder's outline."""
    radius = found.face.diameter / 2
    places = sorted((point - found.origin) @ along for point in points)
    if abs(found.axis @ along) > ALIGNED or not np.allclose(places, (-radius, radius), 0, NEAR):
        return False
    end_on = abs(found.axis @ across) < ALIGNED
    span = found.origin[None] if end_on or found.face.groove else found.outline
    if not end_on and abs(found.axis[2]) > ALIGNED:  # tilted: the outline follows the axis
        span = found.origin + np.outer((span - found.origin) @ found.axis, found.axis)
    return all(_covers(span @ across, point @ across) for point in points)


def _is_closed(size: Size) -> bool:
    ranges = (face.shape.ParameterRange for face in size.ends[0])
    return sum(u1 - u0 for u0, u1, _, _ in ranges) > np.pi + 0.01


def _distances(first: Iterable[FlatFace], second: Iterable[FlatFace]) -> list[Size]:
    """Where parts touch, an end is on both. A size within one part then goes first."""
    pairs = list(product(_surfaces(first), _surfaces(second)))
    own = [(a, b) for a, b in pairs if a[0].body == b[0].body]
    return [
        Size(
            tuple(tuple(Element(face.instance, face.name) for face in end) for end in (a, b)),
            abs(a[0].distance_to(b[0])),
        )
        for a, b in own or pairs
    ]


def _surfaces(faces: Iterable[FlatFace]) -> list[list[FlatFace]]:
    """Faces in one plane, by body and by the way they look."""
    groups: dict[Any, list[FlatFace]] = defaultdict(list)
    faces = list(faces)
    for face in faces:
        groups[face.body, face.opposes(faces[0])].append(face)
    return list(groups.values())


def _in_space(dimension: Any, view: Any) -> list[Size]:
    refs = [(obj, name) for obj, names in dimension.References3D for name in names]
    elements = [to_elements(ref[0].Document, ref, "It", ELEMENTS)[0] for ref in refs]
    shapes = [element.shape for element in elements]
    rim = len(shapes) == 1 and shapes[0].ShapeType == "Edge" and circle_of(shapes[0])
    if dimension.Type in _ROUND or rim:
        found = [Size.of_round(face) for element in elements[:1] for face in _rounds_at(element)]
        return _some(found, "It is attached to no cylinder.")
    axes = frame(view) if hasattr(view, "XDirection") else FreeCAD.Rotation()
    ends, direction = _ends(dimension.Type, shapes, axes)
    sides = [
        [
            face
            for face in flat_faces(element.instance)
            if face.is_across(direction) and _holds(Element(face.instance, face.name), end)
        ]
        for element, end in zip((elements[0], elements[-1]), ends, strict=True)
    ]
    return _some(_distances(*sides), "Its ends do not lie on two flat faces square to it.")


def _holds(face: Element, shape: Any) -> bool:
    if shape.ShapeType == "Face":
        return face.shape.isSame(shape)
    return face.shape.distToShape(Part.Vertex(_middle(shape)))[0] < NEAR


def _rounds_at(element: Element) -> list[RoundFace]:
    names = (f"Face{number + 1}" for number in range(len(element.instance.shape.Faces)))
    faces = (Element(element.instance, name) for name in names)
    found = []
    for face in faces:
        if is_round(face) and _holds(face, element.shape):
            try:
                found.append(round_face(face, ""))
            except InputError:
                continue  # a fillet beside the cylinder
    return found
