"""The ISO 4287 heights of a ball-milled surface, from one of them or from the cutter's cusps."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..frame import (
    MM,
    Axis,
    Curve,
    Face,
    Fields,
    InputError,
    Method,
    OnModel,
    Picked,
    Plot,
    Provenance,
    Run,
    Verdict,
    choice,
    marks,
    number,
    result,
    rounds,
)

_UM = MM.of(1.0, "um")
#: Each height as intercept + slope · Ra. The article fits Rv to Rt.
_LINES = {
    "ra": (0.0, 1.0),
    "rq": (0.039 * _UM, 1.145),
    "rp": (0.499 * _UM, 2.274),
    "rc": (0.165 * _UM, 3.630),
    "rz": (0.391 * _UM, 4.022),
    "rt": (0.284 * _UM, 4.531),
    "rv": ((-0.531 + 0.403 * 0.284) * _UM, 0.403 * 4.531),
}
_CHECKED = 1.19 * _UM, 1.70 * _UM  # the Ra that the article compares with measurements
_LEAST_RA = 0.23 * _UM  # the line of Rv reaches zero just below
_RA_PER_CUSP = 4 / (9 * math.sqrt(3))  # of a row of parabolas


class Inputs(Fields):
    known_parameter: str = choice("Which height known_value is", tuple(_LINES), "ra")
    known_value: float | None = number(
        "um", "Measured or required; takes precedence over cusp_spacing", None, above=0
    )
    cutter_diameter: float | None = number("mm", "Of the ball", None, above=0)
    cusp_spacing: float | None = number(
        "mm", "Along the trace: the step-over, or the feed for one tooth", None, above=0
    )


class Results(Fields):
    ra: float = result("um", "Arithmetic mean deviation")
    rq: float = result("um", "Root mean square deviation")
    rp: float = result("um", "Highest peak")
    rc: float = result("um", "Mean height of the profile's elements")
    rz: float = result("um", "Greatest height within a sampling length")
    rt: float = result("um", "Total height")
    rv: float | None = result("um", "Deepest valley")
    cusp_height: float | None = result("um", "Of the ideal scallops at cusp_spacing")
    max_cusp_spacing: float | None = result("mm", "Widest that keeps to known_value")
    within_checked_range: bool = result("", "Whether Ra is from 1.19 to 1.70 µm")


def height(name: str, ra: Any) -> Any:
    intercept, slope = _LINES[name]
    return intercept + slope * ra


def sagitta(diameter: float, chord: Any) -> Any:
    """D/2 − √(D² − s²)/2, in a form that keeps its digits for a short chord."""
    return chord**2 / (2 * (diameter + np.sqrt(diameter**2 - chord**2)))


def _known_ra(name: str, value: float) -> float:
    intercept, slope = _LINES[name]
    if (ra := (value - intercept) / slope) <= _LEAST_RA:
        raise InputError(
            f"known_value is too fine for the regressions, whose Rv turns negative. Give "
            f"{name.title()} above {MM.text(height(name, _LEAST_RA), 'um')}."
        )
    return ra


def _widest_spacing(diameter: float, ra: float, run: Run) -> float | None:
    """The chord 2 √(h (D − h)) of the cusp height that gives this Ra."""
    if (cusp := ra / _RA_PER_CUSP) < diameter / 2:
        return 2 * math.sqrt(cusp * (diameter - cusp))
    run.warn("No spacing of this cutter is as rough as known_value. Check cutter_diameter.")
    return None


def calculate(given: Inputs, run: Run) -> Results:
    diameter, spacing = given.cutter_diameter, given.cusp_spacing
    if diameter and spacing and spacing >= diameter:
        raise InputError("cusp_spacing is not below cutter_diameter. Make it smaller.")
    cusp = widest = None
    if given.known_value is not None:
        ra = _known_ra(given.known_parameter, given.known_value)
        widest = _widest_spacing(diameter, ra, run) if diameter else None
    elif diameter and spacing:
        cusp = float(sagitta(diameter, spacing))
        ra = _RA_PER_CUSP * cusp
    else:
        raise InputError("Give known_value, or both cutter_diameter and cusp_spacing.")
    heights = {name: height(name, ra) for name in _LINES}
    if not (checked := _CHECKED[0] * (1 - 1e-9) <= ra <= _CHECKED[1] * (1 + 1e-9)):
        run.warn(
            f"Ra is {MM.text(ra, 'um')}, but the regressions are checked only from 1.19 to "
            "1.7 µm. The other heights are extrapolated."
        )
    if heights["rv"] <= 0:
        heights["rv"] = None
        run.warn(
            "At so fine a cusp_spacing the regressions break down: Rv would be negative and is "
            "left out, and the other heights are no guide. Measure the surface."
        )
    return Results(
        **heights, cusp_height=cusp, max_cusp_spacing=widest, within_checked_range=checked
    )


def _finish(found: Results) -> list[str]:
    return [f"Ra {MM.text(found.ra, 'um', 3)}", f"Rz {MM.text(found.rz, 'um', 3)}"]


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    source = "known_value" if found.cusp_height is None else "ideal cusps"
    yield Verdict("Roughness", f"{', '.join(_finish(found))}, from {source}")
    if widest := found.max_cusp_spacing:
        spacing, text = given.cusp_spacing, f"at most {MM.text(widest, 'mm')}"
        if spacing:
            text = f"{MM.text(spacing, 'mm')}, and may be {text}"
        yield Verdict("Cusp spacing", text, spacing <= widest * (1 + 1e-9) if spacing else None)
    yield Verdict("Rsk, Rku and RSm", "do not follow from these heights and must be measured")


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    ra = np.array(
        [max(0.8 * min(found.ra, _CHECKED[0]), _LEAST_RA), 1.2 * max(found.ra, _CHECKED[1])]
    )
    names = ("rt", "rz", "rc", "rp", "rv", "rq")
    own = [value for name in names if (value := getattr(found, name))]
    curves = [Curve(name.title(), ra, height(name, ra)) for name in names]
    curves.append(Curve("This surface", [found.ra] * len(own), own, "points"))
    curves.append(Curve("Checked range", x=_CHECKED, style="upright"))
    yield Plot("Heights against Ra", Axis("Ra", "um"), Axis("Height", "um"), curves)
    spacing = found.max_cusp_spacing if given.known_value else given.cusp_spacing
    if spacing and given.cutter_diameter:
        along = np.linspace(0, 4, 241)
        profile = sagitta(given.cutter_diameter, spacing * (2 * (along % 1) - 1))
        curves = [
            Curve("Profile", along * spacing, profile),
            Curve("Mean line", y=[profile.mean()], style="level"),
        ]
        yield Plot("Ideal scallops", Axis("Along the trace", "mm"), Axis("Height", "um"), curves)


def _is_tip(face: Face) -> bool:
    """Whether it is a ball that ends a cylinder of its own size."""
    return (face.kind, face.convex) == ("sphere", True) and any(
        other.kind == "cylinder"
        and rounds.same_size(other.radius, face.radius)
        and other.axes.off_axis(face.axes.origin) < 1e-4
        for other in face.part.faces
    )


def _balls(picked: Picked) -> list[Face]:
    """What stands for the cutter: a whole part's ball, or a cutter's tip, or any sphere."""
    whole = [f for part in picked.parts for f in part.faces if f.kind == "sphere" and f.convex]
    if picked.parts and not whole:
        raise InputError(
            f"{picked.parts[0].label} has no ball end. Pick a ball-end tool bit whole, and only "
            "faces of the work."
        )
    spheres = whole or picked.faces_of("sphere")
    return [face for face in spheres if _is_tip(face)] or spheres


def _milled(given: Inputs, picked: Picked) -> list[Face]:
    """The picked faces but for the cutter's; a sphere of another size than it is the work's."""
    radius = (given.cutter_diameter or 0) / 2
    cutter = [f.label for f in _balls(picked) if _is_tip(f) or rounds.same_size(f.radius, radius)]
    return [face for face in picked.faces if face.label not in cutter]


def take(picked: Picked) -> dict[str, Any]:
    if balls := _balls(picked):
        return {"cutter_diameter": rounds.common_diameter(balls, "a cutter's ball faces")}
    if not picked.faces:
        raise InputError("The picks give nothing. Pick the milled face or the cutter.")
    return {}


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    if not given.cutter_diameter:
        return
    radius = given.cutter_diameter / 2
    for ball in _balls(picked)[:1]:
        if rounds.same_size(ball.radius, radius) and not _is_tip(ball):
            yield (
                f"cutter_diameter is that of {ball.label}, which does not look like a cutter's "
                "tip. If it is the milled face, type the diameter or pick the tool bit too."
            )
    for face in _milled(given, picked):
        bend = face.minor_radius or face.radius
        if bend and not face.convex and bend < radius * (1 - 1e-6):
            yield f"The cutter is too large to reach into {face.label}. Lower cutter_diameter."
        elif bend and bend < 10 * radius:
            yield (
                f"{face.label} is tightly curved for this cutter. Across the curve its cusps are "
                f"over 10 % {'higher' if face.convex else 'lower'} than the flat ones used here."
            )


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    for face in _milled(given, picked) or _balls(picked)[:1]:
        yield marks.Label(face.point, _finish(found))


METHOD = Method(
    title="Roughness after ball-end milling",
    russian_title="Шероховатость после фрезерования сферической фрезой",
    purpose="Estimates seven ISO 4287 heights of a ball-milled surface from any one of them or "
    "from the cutter and its step, and the widest step for a required finish.",
    provenance=Provenance(
        source='M.R. Gimadeev, V.M. Davydov, "Correlations between roughness parameters in '
        'ball-end milling", Assembling in Mechanical Engineering and Instrument-Making, 2019, '
        "vol. 20, no. 5",
        fidelity="article plus closures",
        article=[
            "Straight lines that give Rq, Rp, Rc, Rz and Rt from Ra, and Rv from Rt. They miss "
            "its measurements by at most 9.3 %.",
            "Its trials: cutters of 6 and 12 mm in AMg6 and annealed steel 20, on slopes up to "
            "50°, with 0.1 to 0.5 mm a tooth and an allowance of 0.1 to 0.2 mm.",
            "No such line exists for Rsk, Rku or RSm.",
        ],
        closures=[
            "The lines are inverted to start from any height.",
            "Ra is 0.2566 of the cusp height, as for parabolic scallops on a flat face.",
        ],
        not_reproduced=[
            "For its 6 mm cutter at 0.4 mm a tooth, cusps give Ra 1.713 µm. It measured 1.696 µm "
            "on a slope of 10°, but only 1.193 µm at 40°.",
            "Rp + Rv should be Rz. The lines give 0.082 + 4.100 Ra against 0.391 + 4.022 Ra, and "
            "its own readings at 30° are 0.199 µm apart.",
            "Its table has a calculated Ra with no formula. It is not used.",
        ],
        limits=["The cusps take no account of slope, curvature, run-out, wear or vibration."],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={"cutter_diameter": 6, "cusp_spacing": 0.36},
    headline=("ra", "rz", "max_cusp_spacing"),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the milled faces, which are labelled with Ra and Rz, and a tool bit or its ball "
        "for the diameter. Expressions can bind the inputs to a CAM job, as in "
        "Pocket.OpToolDiameter * Pocket.StepOver / 100. A press fit of two such faces takes "
        "1.2 * 2 * BallMillRoughness.RzResult as its SmoothingLoss.",
        take=take,
        check=check,
        draw=draw,
    ),
)
