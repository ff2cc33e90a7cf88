"""The tilt of a round face from the ellipse that a camera sees, and the reverse.

The camera looks along z, with y up. The face turns by α about x, right-handed, and then by β about
its own diameter (0, cos α, sin α), left-handed. The major axis lies ξ clockwise from x.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..frame import (
    MM,
    Axes,
    Axis,
    Curve,
    Edge,
    Fields,
    InputError,
    Method,
    OnModel,
    Picked,
    Plot,
    Provenance,
    Run,
    array,
    detail,
    either,
    marks,
    number,
    result,
    solids,
)

_ROUND = 1e-13  # 1 − r/R that is mere rounding
_ROUGH = 0.02  # scatter of the rim points over the major semi-axis
_MOST_POINTS = 2000  # in the plot
_TURN = np.linspace(0, 2 * np.pi, 181)


class Inputs(Fields):
    radius: float | None = number("mm", "Of the round face", None, above=0)
    alpha: float | None = number("deg", "First turn, about x", None, above=-90, below=90)
    beta: float | None = number(
        "deg", "Second turn, left-handed about the face's own y", None, above=-90, below=90
    )
    minor_semi_axis: float | None = number("mm", "Of the ellipse in the image", None, above=0)
    axis_angle: float | None = number("deg", "Of its major axis, clockwise from x with y up", None)
    contour_x: np.ndarray | None = array(
        "mm", "Rim points in the image, best over half the rim or more", None, length=(5, 10**6)
    )
    contour_y: np.ndarray | None = array("mm", "Their y, upwards", None, length=(5, 10**6))
    edge_error: float | None = number("mm", "Uncertainty of the minor semi-axis", None, above=0)


class Results(Fields):
    major: float = result("mm", "Semi-axis of the ellipse: the face's radius")
    minor: float = result("mm", "Semi-axis of the ellipse")
    centre_x: float | None = result("mm", "Of the fitted ellipse")
    centre_y: float | None = result("mm", "Of the fitted ellipse")
    rim_scatter: float | None = result("mm", "RMS distance of the points from that ellipse")
    ellipse_angle: float = result("deg", "Of the major axis, clockwise from x; 0 with no tilt")
    tilt: float = result("deg", "Between the part's axis and the camera's")
    alpha_solutions: np.ndarray = result("deg", "Of the two poses that give this image")
    beta_solutions: np.ndarray = result("deg", "Of those poses; the first is not negative")
    tilt_low: float | None = result("deg", "Least tilt within the edge error")
    tilt_high: float | None = result("deg", "Greatest tilt within the edge error")
    least_detectable_tilt: float | None = result("deg", "A smaller one hides in the edge error")
    image: Image = detail()


@dataclass(frozen=True)
class Image:
    """The ellipse of a circle of radius `major`."""

    major: float
    tilt: float
    angle: float  # ξ
    centre: tuple[float, float] = (0.0, 0.0)

    @property
    def minor(self) -> float:
        return self.major * math.cos(self.tilt)

    @property
    def axes(self) -> Axes:
        """With x along the major axis."""
        return Axes().moved(*self.centre, turn=-self.angle)

    def outline(self) -> np.ndarray:
        return self.axes.place(self.major * np.cos(_TURN), self.minor * np.sin(_TURN))[:, :2]

    def pose(self) -> tuple[float, float]:
        """α = atan2(sin φ cos ξ, cos φ) and β = asin(sin φ sin ξ); (−α, −β) looks the same."""
        lean = math.sin(self.tilt)
        alpha = math.atan2(lean * math.cos(self.angle), math.cos(self.tilt))
        return alpha, math.asin(lean * math.sin(self.angle))


def normal(alpha: ArrayLike, beta: ArrayLike) -> np.ndarray:
    """Of the face: (−sin β, −cos β sin α, cos β cos α)."""
    alpha, beta = np.broadcast_arrays(alpha, beta)
    return np.array([-np.sin(beta), -np.cos(beta) * np.sin(alpha), np.cos(beta) * np.cos(alpha)])


def projected(alpha: ArrayLike, beta: ArrayLike) -> tuple[Any, Any]:
    """The tilt φ, with cos φ = r/R = cos α cos β, and ξ = atan2(sin β, cos β sin α)."""
    x, y, z = normal(alpha, beta)
    return np.arctan2(np.hypot(x, y), z), np.arctan2(-x, -y)


def _tilt(minor: float, major: float) -> float:
    return 0.0 if minor > major * (1 - _ROUND) else math.acos(max(0, minor / major))


def _image(major: float, tilt: float, angle: float, centre: Any = (0.0, 0.0)) -> Image:
    """With ξ in [0, π), and 0 for a circle."""
    angle %= math.pi
    return Image(major, tilt, angle if tilt and angle < math.pi - 1e-9 else 0.0, tuple(centre))


def fitted(points: np.ndarray) -> Image:
    """A x² + B x y + C y² + D x + E y = 1 by least squares, on centred and scaled points."""
    refusal = InputError(
        "contour_x and contour_y do not lie on an ellipse. Give five or more different points, "
        "spread over at least half of the rim."
    )
    middle = points.mean(axis=0)
    if not (scale := math.sqrt(np.square(points - middle).sum(axis=1).mean())):
        raise refusal
    x, y = ((points - middle) / scale).T
    terms = np.column_stack([x * x, x * y, y * y, x, y])
    (a, b, c, d, e), _, rank, _ = np.linalg.lstsq(terms, np.ones(len(x)), rcond=1e-11)
    form = np.array([[a, b / 2], [b / 2, c]])
    values, vectors = np.linalg.eigh(form)
    if rank < 5 or values[0] <= 1e-11 * abs(values[1]):
        raise refusal
    centre = -np.linalg.solve(form, [d, e]) / 2
    major, minor = scale * np.sqrt((1 + centre @ form @ centre) / values)
    angle = math.atan2(-vectors[1, 0], vectors[0, 0])
    return _image(major, _tilt(minor, major), angle, middle + scale * centre)


def judge_fit(image: Image, points: np.ndarray, run: Run) -> float:
    """The points' RMS distance from the ellipse, to first order; warns of a doubtful fit."""
    along, across, _ = image.axes.local(np.pad(points, ((0, 0), (0, 1)))).T
    u, v = along / image.major, across / image.minor
    phases = np.arctan2(v, u)
    gradient = np.hypot(np.cos(phases) / image.major, np.sin(phases) / image.minor)
    scatter = math.sqrt(np.mean(((np.hypot(u, v) - 1) / gradient) ** 2))
    if scatter > _ROUGH * image.major:
        run.warn(
            f"The points lie {MM.text(scatter, 'mm', 3)} RMS off the ellipse. Check that they all "
            "belong to one rim."
        )
    covered = 2 * np.pi - np.diff(np.sort(phases), append=phases.min() + 2 * np.pi).max()
    if covered < math.radians(179.5):
        run.warn(
            f"The points cover only {math.degrees(covered):.0f}° of the rim, so small errors in "
            "them change the tilt greatly. Take them from at least half of it."
        )
    return scatter


def _points(given: Inputs) -> np.ndarray | None:
    if given.contour_x is None or given.contour_y is None:
        return None
    if len(given.contour_x) != len(given.contour_y):
        raise InputError(
            f"contour_x has {len(given.contour_x)} values and contour_y {len(given.contour_y)}. "
            "Give both for each point."
        )
    return np.column_stack([given.contour_x, given.contour_y])


def _stated(given: Inputs) -> Image:
    assert given.radius is not None
    if given.alpha is not None and given.beta is not None:
        return _image(given.radius, *map(float, projected(given.alpha, given.beta)))
    assert given.minor_semi_axis is not None and given.axis_angle is not None
    if given.minor_semi_axis > given.radius * (1 + _ROUND):
        raise InputError("minor_semi_axis is above radius. Check the scale of the image.")
    return _image(given.radius, _tilt(given.minor_semi_axis, given.radius), given.axis_angle)


def uncertainty(image: Image, error: float, run: Run) -> dict[str, float]:
    """acos((r ± e)/R), and the tilt that shortens r by e."""
    if error >= image.major:
        raise InputError(
            f"edge_error is not below the radius, {MM.text(image.major, 'mm')}. Make it smaller."
        )
    least = _tilt(image.major - error, image.major)
    if image.tilt < least:
        run.warn(
            f"A tilt under {MM.text(least, 'deg', 3)} cannot be told from none by this camera."
        )
    return {
        "tilt_low": _tilt(image.minor + error, image.major),
        "tilt_high": _tilt(image.minor - error, image.major),
        "least_detectable_tilt": least,
    }


def calculate(given: Inputs, run: Run) -> Results:
    optional: dict[str, Any] = {}
    if (points := _points(given)) is None:
        image = _stated(given)
    else:
        image = fitted(points)
        optional["centre_x"], optional["centre_y"] = image.centre
        optional["rim_scatter"] = judge_fit(image, points, run)
    if given.edge_error is not None:
        optional |= uncertainty(image, given.edge_error, run)
    alphas, betas = np.outer(image.pose(), [1, -1]).round(15)
    return Results(
        major=image.major,
        minor=image.minor,
        ellipse_angle=image.angle,
        tilt=image.tilt,
        alpha_solutions=alphas,
        beta_solutions=betas,
        image=image,
        **optional,
    )


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    image = found.image
    major_axis = image.axes.place([-image.major, image.major], 0)
    circle = image.axes.circle(image.major)
    curves = [
        Curve("Ellipse", *image.outline().T),
        Curve("Major axis", major_axis[:, 0], major_axis[:, 1], "dashed"),
        Curve("Without tilt", circle[:, 0], circle[:, 1], "faint"),
    ]
    if (points := _points(given)) is not None:
        x, y = points[:: math.ceil(len(points) / _MOST_POINTS)].T
        curves.append(Curve("Rim points", x, y, "points"))
    yield Plot("The image", Axis("x", "mm"), Axis("y", "mm"), curves, true_shape=True)
    sweep = np.linspace(0, np.pi / 2, 91)
    for swept, held, order in (("α", "β", 1), ("β", "α", -1)):
        minors, angles = [], []
        for degrees in (30, 45, 60):
            turns: list[Any] = [sweep, math.radians(degrees)]
            tilts, xi = projected(*turns[::order])
            minors.append(Curve(f"{held} = {degrees}°", sweep, image.major * np.cos(tilts)))
            angles.append(Curve(f"{held} = {degrees}°", sweep, xi))
        along = Axis(swept, "deg")
        yield Plot(f"Minor semi-axis against {swept}", along, Axis("Semi-axis", "mm"), minors)
        yield Plot(f"Angle of the ellipse against {swept}", along, Axis("Angle", "deg"), angles)


def _view(picked: Picked) -> tuple[Edge, Axes]:
    """The rim, and the camera's axes at its centre."""
    rims = [edge for edge in picked.edges if edge.kind == "circle"]
    faces = picked.faces_of("plane")
    if not rims and len(faces) == 1:  # the end face itself
        circles = [edge for edge in faces.pop().edges if edge.kind == "circle"]
        rims = sorted(circles, key=lambda edge: edge.radius)[-1:]
    if not rims:
        raise InputError("No rim is picked. Pick the circular edge of the part's end face.")
    rim = rims[0]
    if any(math.hypot(e.radius - rim.radius, *(e.centre - rim.centre)) > 1e-4 for e in rims):
        raise InputError("Different circles are picked. Pick one rim.")
    lines = [edge.axis for edge in picked.edges if edge.kind == "line"]
    directions = [face.axes.rows[2] for face in faces]
    directions += [line * np.sign(line[np.abs(line).round(9).argmax()]) for line in lines]
    if len(directions) > 1 or len(picked.faces) > len(picked.faces_of("plane")):
        raise InputError(
            "The viewing direction is not clear. Pick one flat face that looks at the camera, or "
            "one straight edge along its axis."
        )
    return rim, Axes(rim.centre, directions[0] if directions else (0, 0, 1))


def take(picked: Picked) -> dict[str, float]:
    rim, camera = _view(picked)
    axis = camera.rows @ rim.axis
    if abs(axis[2]) < 1e-6:
        raise InputError(
            f"The camera sees {rim.label} edge-on. Pick also a flat face that looks at the camera."
        )
    x, y, z = (axis * np.sign(axis[2])).round(14)
    return {
        "radius": rim.radius,
        "alpha": math.atan2(-y, z),
        "beta": math.atan2(-x, math.hypot(y, z)),
    }


def _image_plane(found: Results, picked: Picked) -> Axes:
    """The camera's axes at the centre of the ellipse."""
    return _view(picked)[1] if picked else Axes((*found.image.centre, 0.0))


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    plane, length = _image_plane(found, picked), 2 * found.major
    outline = plane.place(*(found.image.outline() - found.image.centre).T)
    yield marks.Line(outline, "red")
    yield marks.Arrow(plane.place(0, 0, 1.25 * length), plane.place(0, 0, length / 2), "grey")
    colours: tuple[marks.Colour, ...] = ("blue", "orange")
    poses = zip(found.alpha_solutions, found.beta_solutions, colours, strict=True)
    for alpha, beta, colour in list(poses)[: 2 if found.tilt else 1]:
        tip = plane.place(*(length * normal(alpha, beta)))
        yield marks.Arrow(plane.origin, tip, colour)
        yield marks.Label(tip, [f"α {MM.text(alpha + 0.0, 'deg')}, β {MM.text(beta + 0.0, 'deg')}"])


def build(given: Inputs, found: Results, picked: Picked) -> Iterator[solids.Piece]:
    ellipse = solids.Ellipse(found.major, found.minor, angle=-found.ellipse_angle)
    curve = ellipse if found.minor < found.major else solids.Circle(found.major)
    yield solids.Piece("Projected ellipse", solids.Sketch([curve], _image_plane(found, picked)))


METHOD = Method(
    title="Tilt of a round face from its image",
    russian_title="Наклон детали по изображению её торца",
    purpose="Converts between the ellipse that a camera sees and the two angles by which a round "
    "face is tilted, and gives the least tilt that the camera can detect.",
    provenance=Provenance(
        source="S.V. Kuznetsova, \"Recognising a part's angular orientation by machine vision in "
        'automated assembly", Assembling in Mechanical Engineering and Instrument-Making, 2017, '
        "vol. 18, no. 5",
        fidelity="article plus closures",
        article=[
            "The semi-axes and direction of the ellipse for two successive turns of the face."
        ],
        closures=[
            "The least-squares conic through rim points, and the angles from the ellipse.",
            "Opposite turns give the same image, so both poses are listed.",
            "The range of the tilt within the edge error.",
        ],
        corrections=[
            "The minor semi-axis is R cos α cos β; equation 4 has −R² in place of R.",
            "The article's results need a left-handed second turn, against its own matrix. The "
            "results' sign is kept.",
            "One arctangent replaces equations 5 and 6, which fail at α = 0 and for β < 0.",
        ],
        limits=[
            "Perspective, lens distortion and finding the rim in a picture. Scale the points to "
            "mm, and turn y upwards if the pixels count downwards."
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={"radius": 10, "alpha": 30, "beta": 45, "edge_error": 0.02},
    headline=("tilt", "alpha_solutions", "beta_solutions", "least_detectable_tilt"),
    rules=(
        either(
            ("radius", "alpha", "beta"),
            ("radius", "minor_semi_axis", "axis_angle"),
            ("contour_x", "contour_y"),
        ),
    ),
    plots=plots,
    on_model=OnModel(
        help="Pick the circular edge of the end face. The camera looks down the global z axis, "
        "unless you also pick a flat face that looks at it or a straight edge along its axis. The "
        "ellipse and both possible axes are drawn, and the ellipse is built as a sketch.",
        take=take,
        draw=draw,
        build=build,
    ),
)
