"""Load sharing in a cycloid (pin-wheel) reducer whose disc and bearing give way."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ...solvers.concentrated.bodies import Pair
from ...solvers.concentrated.hertz import Strip, line_contact
from ...solvers.plane_stress.meshing import MeshingFailed
from ...solvers.plane_stress.plate import Plate
from ..frame import (
    MM,
    Axes,
    Axis,
    Curve,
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
    count,
    detail,
    marks,
    number,
    result,
    solids,
)
from ._cycloid_profile import Profile, heading
from ._cycloid_sharing import ElasticDisc, Layout, RigidDisc, mesh_disc
from ._picked_disc import picked_disc

_MOST_ANGLES = 240
_SWEEP_WORK = 1e8  # crank angles × contacts × unknowns: about five seconds
_WIDE_STRIP = 0.3  # half-width over radius, beyond which Hertz's theory is doubtful


class Inputs(Fields):
    pin_count: int = count("Pins in the ring", at_least=4, at_most=300)
    pin_circle_diameter: float = number("mm", "Through the pins' centres", above=0)
    pin_diameter: float = number("mm", "Of a ring pin", above=0)
    eccentricity: float = number("mm", "Of the crank", above=0)
    disc_width: float = number("mm", "Of one disc", above=0)
    disc_count: int = count("Discs, which share the torque equally", 1, at_least=1, at_most=100)
    finger_count: int = count("Output fingers", at_least=4, at_most=100)
    finger_circle_diameter: float = number("mm", "Through the fingers' centres", above=0)
    finger_diameter: float = number("mm", "Of a finger, with its bush", above=0)
    torque: float = number("N*m", "On the pin ring", above=0)
    disc_modulus: float = number("MPa", "Young's modulus of the disc", above=0)
    disc_poisson: float = number("", "Poisson's ratio of the disc", above=-1, at_most=0.5)
    pin_modulus: float = number("GPa", "Young's modulus of the pins", 210, above=0)
    pin_poisson: float = number("", "Poisson's ratio of the pins", 0.3, above=-1, at_most=0.5)
    finger_modulus: float = number("GPa", "Young's modulus of the fingers", 210, above=0)
    finger_poisson: float = number("", "Poisson's ratio of the fingers", 0.3, above=-1, at_most=0.5)
    model: str = choice(
        "Handbook sharing, a rigid disc on springs, or finite elements",
        ("classical", "rigid_disc", "elastic_disc"),
        "rigid_disc",
    )
    clearance: float = number("um", "Gap at every pin, negative for preload; not for classical", 0)
    bearing_stiffness: float | None = number(
        "N/mm", "Radial, under one disc; needed except for classical", None, above=0
    )
    bore_diameter: float | None = number(
        "mm", "Seat of the bearing; needed for elastic_disc", None, above=0
    )
    patch_length: float | None = number(
        "mm", "Arc that takes a force in elastic_disc; pin_diameter/4 if empty", None, above=0
    )
    crank_angle: float = number("deg", "Of the eccentricity, from a root and hole 0", 0)
    allowable_contact_stress: float | None = number(
        "MPa", "Such as the tensile strength of the weaker material", None, above=0
    )


class Results(Fields):
    ratio: int = result("", "Reduction with the ring fixed; also the number of lobes")
    shortening: float = result("", "Eccentricity times pin count, over the pin circle's radius")
    undercut: bool = result("", "Whether the pins cut into the lobes")
    tip_diameter: float = result("mm", "Over the lobes")
    root_diameter: float = result("mm", "Between the lobes")
    finger_hole_diameter: float = result("mm", "Of the holes in the disc")
    min_profile_radius: float = result("mm", "Least convex radius of the profile")
    reduced_modulus: float = result("MPa", "E* of pin and disc")
    material_factor: float | None = result("MPa", "Allowable stress squared over E*; ranks pairs")
    pin_forces: np.ndarray = result("N", "On one disc, from pin 0")
    finger_forces: np.ndarray = result("N", "On one disc, from finger 0")
    max_pin_force: float = result("N", "Largest at this crank angle")
    max_finger_force: float = result("N", "Largest at this crank angle")
    classical_pin_force: float = result("N", "Largest by the handbook's sharing")
    bearing_force: float = result("N", "Under one disc")
    most_loaded_pin: int = result("", "Its number, from 0")
    loaded_pins: int = result("", "Pins that carry a force")
    overload_factor: float = result("", "Largest pin force over the handbook's")
    contact_stress: float | None = result("MPa", "Highest Hertz pressure at a pin")
    finger_contact_stress: float = result("MPa", "Highest Hertz pressure at a finger")
    contact_safety: float | None = result("", "Allowable stress over contact_stress")
    output_torque: float = result("N*m", "On the fingers")
    ring_rotation: float | None = result("mrad", "Against fixed fingers, clearance included")
    torsional_stiffness: float | None = result("N*m/rad", "Torque over ring_rotation")
    turn_pin_force: float = result("N", "Largest over the crank angles of the plot")
    turn_contact_stress: float | None = result("MPa", "Highest at a pin over those angles")
    turn_finger_stress: float = result("MPa", "Highest at a finger over those angles")
    sweep: dict[str, np.ndarray] = detail()
    wind_up: dict[str, np.ndarray] | None = detail()
    stress_field: dict[str, np.ndarray] | None = detail()


def layout_of(given: Inputs) -> Layout:
    radius, pin_radius = given.pin_circle_diameter / 2, given.pin_diameter / 2
    profile = Profile(given.pin_count, radius, pin_radius, given.eccentricity)
    return Layout(
        profile, given.finger_count, given.finger_circle_diameter / 2, given.finger_diameter / 2
    )


def pairs(given: Inputs) -> tuple[Pair, Pair]:
    """The disc with a pin, and with a finger."""
    modulus, poisson = given.disc_modulus, given.disc_poisson
    return (
        Pair((modulus, given.pin_modulus), (poisson, given.pin_poisson)),
        Pair((modulus, given.finger_modulus), (poisson, given.finger_poisson)),
    )


def pins_overlap(given: Inputs) -> bool:
    return given.pin_diameter > given.pin_circle_diameter * math.sin(math.pi / given.pin_count)


def require_room(given: Inputs, layout: Layout) -> None:
    profile, hole, circle = layout.profile, layout.hole_radius, layout.finger_circle_radius
    if profile.shortening >= 1 - 1e-9:
        raise InputError(
            f"eccentricity is {MM.text(given.eccentricity, 'mm')}, so the profile loops. Make it "
            f"less than {MM.text(profile.radius / profile.pins, 'mm')}, or lower pin_count."
        )
    holes = f"The finger holes of {MM.text(2 * hole, 'mm')}"
    if hole >= circle * math.sin(math.pi / layout.fingers):
        raise InputError(f"{holes} run into each other. Lower finger_diameter or finger_count.")
    if profile.depth_of(layout.hole_centres).min() <= hole:
        raise InputError(
            f"{holes} break through the profile. Lower finger_circle_diameter or finger_diameter."
        )
    if given.bore_diameter and given.bore_diameter / 2 >= circle - hole:
        raise InputError(
            f"{holes} break into the bore. Make bore_diameter less than "
            f"{MM.text(2 * (circle - hole), 'mm')}, or raise finger_circle_diameter."
        )


def disc_of(given: Inputs, layout: Layout, run: Run) -> RigidDisc | ElasticDisc:
    if given.bearing_stiffness is None:
        raise InputError(
            f"bearing_stiffness is missing. Give it for {given.model}, or set model to classical."
        )
    if given.model == "rigid_disc":
        return RigidDisc(layout, given.bearing_stiffness)
    if given.bore_diameter is None:
        raise InputError("bore_diameter is missing. Give it for elastic_disc.")
    if layout.profile.least_radius <= 0:
        raise InputError(
            "The profile is undercut, so elastic_disc has no outline to mesh. Lower pin_diameter "
            "or eccentricity."
        )
    patch = given.patch_length or given.pin_diameter / 4
    if patch > (longest := math.pi * min(given.pin_diameter, 2 * layout.hole_radius)):
        raise InputError(
            f"patch_length is {MM.text(patch, 'mm')}, which wraps round a pin or a hole. Make it "
            f"well under {MM.text(longest, 'mm')}."
        )
    run.progress("Meshing the disc")
    try:
        mesh = mesh_disc(layout, given.bore_diameter / 2, patch / 2)
        run.progress("Factorising")
        plate = Plate(mesh, given.disc_width, given.disc_modulus, given.disc_poisson)
        return ElasticDisc(layout, plate, given.bearing_stiffness, patch)
    except MeshingFailed:
        raise InputError(
            "The disc needs too many elements. Raise patch_length, thicken the webs round the "
            "finger holes, or set model to rigid_disc."
        ) from None


def crank_angles(layout: Layout, disc: RigidDisc | ElasticDisc | None) -> np.ndarray:
    """Through the angle after which lobes and holes stand alike again, without its end."""
    repeats = math.gcd(layout.profile.lobes, layout.fingers)
    ripples = max(layout.profile.lobes, layout.fingers) // repeats
    steps = min(max(8 * ripples, 24), _MOST_ANGLES)
    if isinstance(disc, ElasticDisc):
        affordable = _SWEEP_WORK / (disc.plate.size * (layout.profile.pins + layout.fingers))
        steps = max(min(steps // 2, int(affordable)), 8)
    while math.gcd(steps, layout.profile.lobes // repeats) > 1:
        steps += 1  # so that the pins stand differently at every step
    return np.linspace(0, 2 * np.pi / repeats, steps, endpoint=False)


def pin_strip(given: Inputs, profile: Profile, angle: float, forces: np.ndarray) -> Strip | None:
    """The contact with the highest pressure, where the reduced radius is ρ = r (1 − r κ).

    There is none if a loaded pin stands where the profile is cut away.
    """
    loaded, pin = np.flatnonzero(forces[: profile.pins]), profile.pin_radius
    radii = pin * (1 - pin * profile.curvature(profile.contacts(angle)[loaded]))
    if radii.min() <= 0:
        return None
    worst = np.argmax(forces[loaded] / radii)
    return line_contact(1 / radii[worst], given.disc_width, forces[loaded[worst]], pairs(given)[0])


def finger_strip(given: Inputs, layout: Layout, force: float) -> Strip:
    curvature = given.eccentricity / (layout.finger_radius * layout.hole_radius)
    return line_contact(curvature, given.disc_width, force, pairs(given)[1])


def load_sharing(given: Inputs, layout: Layout, run: Run) -> tuple[np.ndarray, np.ndarray, Results]:
    """The crank angles from the given one on, a row of forces for each, and the stiffness.

    A contact's own stiffness is j = π b E*/4.
    """
    torque, clearance = given.torque / given.disc_count, given.clearance
    disc = None if given.model == "classical" else disc_of(given, layout, run)
    angles = given.crank_angle + crank_angles(layout, disc)
    if disc is None:
        return angles, np.array([layout.classical_forces(a, torque) for a in angles]), Results()
    springs = layout.each(*(math.pi * given.disc_width * p.modulus / 4 for p in pairs(given)))
    engaged = disc.at(given.crank_angle)
    shares, steps = np.linspace(1, 0.01, 25) ** 2, [engaged.share(torque, springs, clearance)]
    for share in shares[1:]:
        steps.append(engaged.share(share * torque, springs, clearance, steps[-1].forces))
    rows, rotations = [steps[0].forces], np.array([step.motion[0] for step in steps])
    for step, angle in enumerate(angles[1:], 2):
        run.progress(f"Crank angle {step} of {len(angles)}")
        rows.append(disc.at(angle).share(torque, springs, clearance, rows[-1]).forces)
    field = None
    if isinstance(disc, ElasticDisc):
        field = {"points": disc.plate.mesh.nodes, "triangles": disc.plate.mesh.facets}
        field["stress"] = disc.equivalent_stress(given.crank_angle, rows[0])
    found = Results(
        ring_rotation=rotations[0],
        torsional_stiffness=given.torque / rotations[0] if rotations[0] > 0 else None,
        wind_up={"rotation": rotations, "torque": shares * given.torque},
        stress_field=field,
    )
    return angles, np.array(rows), found


def calculate(given: Inputs, run: Run) -> Results:
    layout = layout_of(given)
    require_room(given, layout)
    profile, z, allowable = layout.profile, given.pin_count, given.allowable_contact_stress
    angles, rows, found = load_sharing(given, layout, run)
    forces, pins, fingers = rows[0], rows[:, :z], rows[:, z:]
    classical = layout.classical_forces(given.crank_angle, given.torque / given.disc_count)[:z]
    strips = [pin_strip(given, profile, *each) for each in zip(angles, rows, strict=True)]
    stress = strips[0].peak_pressure if strips[0] else None
    undercut, modulus = profile.least_radius <= 0, pairs(given)[0].modulus
    worst_finger = finger_strip(given, layout, fingers.max())
    found = replace(
        found,
        ratio=profile.lobes,
        shortening=profile.shortening,
        undercut=undercut,
        tip_diameter=2 * (profile.radius + given.eccentricity - profile.pin_radius),
        root_diameter=2 * (profile.radius - given.eccentricity - profile.pin_radius),
        finger_hole_diameter=2 * layout.hole_radius,
        min_profile_radius=profile.least_radius,
        reduced_modulus=modulus,
        material_factor=allowable**2 / modulus if allowable else None,
        pin_forces=pins[0],
        finger_forces=fingers[0],
        max_pin_force=pins[0].max(),
        max_finger_force=fingers[0].max(),
        classical_pin_force=classical.max(),
        bearing_force=float(np.linalg.norm(forces @ layout.directions(given.crank_angle))),
        most_loaded_pin=int(pins[0].argmax()),
        loaded_pins=int(np.count_nonzero(pins[0])),
        overload_factor=pins[0].max() / classical.max(),
        contact_stress=stress,
        finger_contact_stress=finger_strip(given, layout, fingers[0].max()).peak_pressure,
        contact_safety=allowable / stress if allowable and stress else None,
        output_torque=given.torque * profile.lobes / z,
        turn_pin_force=pins.max(),
        turn_contact_stress=None if undercut else max(s.peak_pressure for s in strips if s),
        turn_finger_stress=worst_finger.peak_pressure,
        sweep={"angle": angles, "pin": pins.max(axis=1), "finger": fingers.max(axis=1)},
    )
    widest = max([s.a / profile.pin_radius for s in strips if s], default=0)
    warn_of_limits(given, found, max(widest, worst_finger.a / layout.finger_radius), run)
    return found


def warn_of_limits(given: Inputs, found: Results, strip_share: float, run: Run) -> None:
    if found.undercut:
        run.warn(
            "The profile is undercut, so the disc cannot be built. The forces assume whole lobes, "
            "and the stress has no bound as a pin passes the edge. Lower pin_diameter or "
            "eccentricity."
        )
    if pins_overlap(given):
        run.warn("Neighbouring pins overlap. Lower pin_diameter or pin_count.")
    if strip_share > _WIDE_STRIP:
        run.warn(
            "A contact spreads over much of its pin or finger, so Hertz's stress is only a rough "
            "guide. Lower torque or raise disc_width."
        )
    if found.ring_rotation is None:
        return
    if found.torsional_stiffness is None:
        run.warn("The preload turns the ring more than torque does, so no stiffness is given.")
    travel = max(found.ring_rotation * given.eccentricity * given.pin_count, -given.clearance)
    if travel > given.eccentricity / 2:
        run.warn(
            f"The pins move by {MM.text(travel, 'mm', 2)}, over half the eccentricity. The "
            "contacts would shift or jump, which the model leaves out. Check torque, clearance "
            "and bearing_stiffness."
        )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    yield Verdict(
        "Pin force",
        f"{MM.text(found.max_pin_force, 'N')} on pin {found.most_loaded_pin}, "
        f"{found.overload_factor:.2f} times the handbook's; up to "
        f"{MM.text(found.turn_pin_force, 'N')} as the crank turns",
    )
    allowable = given.allowable_contact_stress
    for subject, now, worst in (
        ("Pin contact", found.contact_stress, found.turn_contact_stress),
        ("Finger contact", found.finger_contact_stress, found.turn_finger_stress),
    ):
        if now and worst:
            text = f"{MM.text(now, 'MPa')}; up to {MM.text(worst, 'MPa')} as the crank turns"
            if allowable:
                text += f", with {MM.text(allowable, 'MPa')} allowed"
            yield Verdict(subject, text, worst <= allowable if allowable else None)
    shape = (
        "undercut" if found.undercut else f"least radius {MM.text(found.min_profile_radius, 'mm')}"
    )
    crowded = pins_overlap(given)
    yield Verdict(
        "Profile", shape + "; the pins overlap" * crowded, not (found.undercut or crowded)
    )


def finger_centres(given: Inputs, layout: Layout) -> np.ndarray:
    return layout.hole_centres - given.eccentricity * heading(given.crank_angle)


def outlines(given: Inputs, layout: Layout) -> dict[str, list[np.ndarray]]:
    """The closed curves (n, 2) of each kind of part."""
    profile, ring = layout.profile, heading(np.linspace(0, 2 * np.pi, 49))
    t = np.append(profile.samples(min(32, 3000 // profile.lobes)), 0)
    holes = [centre + layout.hole_radius * ring for centre in layout.hole_centres]
    bore = [given.bore_diameter / 2 * ring] if given.bore_diameter else []
    pins = profile.pin_centres(profile.contacts(given.crank_angle))
    return {
        "Disc": [profile.points(t), *holes, *bore],
        "Pins": [centre + profile.pin_radius * ring for centre in pins],
        "Fingers": [c + layout.finger_radius * ring for c in finger_centres(given, layout)],
    }


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    layout, z, force = layout_of(given), given.pin_count, Axis("Force", "N")
    classical = layout.classical_forces(given.crank_angle, given.torque / given.disc_count)
    bars = [Curve(given.model.replace("_", " ").capitalize(), range(z), found.pin_forces, "bars")]
    if given.model != "classical":
        bars.append(Curve("Classical", range(z), classical[:z], "dashed"))
    yield Plot("Pin forces", Axis("Pin"), force, bars)
    curves = [
        Curve(name, *np.vstack([np.vstack([loop, [np.nan] * 2]) for loop in loops]).T)
        for name, loops in outlines(given, layout).items()
    ]
    yield Plot("Profile", Axis("x", "mm"), Axis("y", "mm"), curves, true_shape=True)
    peaks = [Curve(k.capitalize(), found.sweep["angle"], found.sweep[k]) for k in ("pin", "finger")]
    yield Plot("Peak forces as the crank turns", Axis("Crank angle", "deg"), force, peaks)
    if found.wind_up:
        curve = Curve("", found.wind_up["rotation"], found.wind_up["torque"])
        yield Plot("Wind-up", Axis("Ring rotation", "mrad"), Axis("Torque", "N*m"), [curve])


def take(picked: Picked) -> dict[str, Any]:
    disc = picked_disc(picked)
    taken = {"disc_width": disc.width, "bore_diameter": disc.bore and 2 * disc.bore.radius}
    if material := disc.part.material:
        taken |= {"disc_modulus": material.youngs_modulus, "disc_poisson": material.poisson_ratio}
    return taken


def axes_of(given: Inputs, picked: Picked) -> Axes:
    """On a picked disc, y points at the hole that lies most nearly under a root."""
    if not picked:
        return Axes()
    disc = picked_disc(picked)
    outline = disc.outline[:, :2] @ (1, 1j)
    waves = abs(outline) - abs(outline).mean()
    lobes = np.mean(waves * np.exp(1j * (given.pin_count - 1) * np.angle(outline)))
    holes = np.angle([disc.axes.local(hole.axes.origin)[:2] @ (1, 1j) for hole in disc.holes])
    if not holes.size:
        return disc.axes
    height = (lobes * np.exp(-1j * (given.pin_count - 1) * holes)).real
    return disc.axes.moved(turn=holes[height.argmin()] - np.pi / 2)


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    layout, axes = layout_of(given), axes_of(given, picked)

    def on_front(points: np.ndarray) -> np.ndarray:
        return axes.place(points[..., 0], points[..., 1], given.disc_width)

    if field := found.stress_field:
        yield marks.Surface(on_front(field["points"]), field["triangles"], values=field["stress"])
        yield marks.Scale(
            "Von Mises stress", "MPa", ["Contact peaks are spread over the patch length"]
        )
    for name, loops in outlines(given, layout).items():
        for loop in loops:
            yield marks.Line(on_front(loop), "ink" if name == "Disc" else "grey", width=1.5)
    forces = np.concatenate([found.pin_forces, found.finger_forces])
    points, directions = layout.points(given.crank_angle), layout.directions(given.crank_angle)
    scale = 0.25 * given.pin_circle_diameter / max(forces.max(), found.bearing_force / 2)
    for i in np.flatnonzero(forces):
        ends = on_front(points[i] - scale * forces[i] * directions[i]), on_front(points[i])
        yield marks.Arrow(*ends, "red" if i < given.pin_count else "orange")
    if found.bearing_force > 1e-6 * forces.max():
        yield marks.Arrow(on_front(np.zeros(2)), on_front(-scale * forces @ directions), "blue")
    worst = found.most_loaded_pin
    lines = [f"Pin {worst}: {MM.text(found.max_pin_force, 'N')}"]
    lines += [f"Finger: {MM.text(found.max_finger_force, 'N')}"]
    lines += [f"Bearing: {MM.text(found.bearing_force, 'N')}"]
    yield marks.Label(on_front(points[worst] - scale * forces[worst] * directions[worst]), lines)


def build(given: Inputs, found: Results, picked: Picked) -> Iterator[solids.Piece | solids.Nothing]:
    if found.undercut:
        yield solids.Nothing("The profile is undercut. Use thinner pins or less eccentricity.")
        return
    layout, axes, width = layout_of(given), axes_of(given, picked), given.disc_width
    profile = layout.profile
    sharp = profile.shortening > 0.75 or profile.least_radius < profile.pin_radius / 2
    per_lobe = 4 if sharp else 2  # faces, each through 32 points
    points = profile.points(profile.samples(32 * per_lobe))
    outline = solids.Spline(points, closed=True, pieces=per_lobe * profile.lobes)
    holes = [[solids.Circle(layout.hole_radius, centre)] for centre in layout.hole_centres]
    if given.bore_diameter:
        holes.append([solids.Circle(given.bore_diameter / 2)])
    yield solids.Piece("Disc", solids.Prism([outline], width, axes, holes))
    for name, radius, centres in (
        ("Pins", profile.pin_radius, profile.pin_centres(profile.contacts(given.crank_angle))),
        ("Fingers", layout.finger_radius, finger_centres(given, layout)),
    ):
        each = [solids.cylinder(radius, width, axes.moved(x, y)) for x, y in centres]
        yield solids.Piece(name, solids.Set(each), optional=True)


METHOD = Method(
    title="Load sharing in a cycloid reducer",
    russian_title="Нагрузки в планетарно-цевочном редукторе",
    purpose="Gives the disc's profile, the forces on pins, fingers and bearing, the contact "
    "stresses and the wind-up, with clearance and a soft disc or bearing.",
    provenance=Provenance(
        source='Authors unknown, "Load capacity of a planetary pin reducer with plastic '
        'satellites", Vestnik Mashinostroeniya, 2020, no. 4',
        fidelity="article plus closures",
        article=[
            "The elastic_disc model: a plane-stress disc on a springy bearing, with one-sided "
            "springs at the pins and fingers and a gap at the pins.",
            "The material factor, which ranks pairs of materials.",
        ],
        closures=[
            "The epicycloid, the contact stiffness πbE*/4 and the bearing's springs are the "
            "standard ones; the article's own expressions were not legible.",
            "The classical sharing, the Hertz pressures, the quick rigid_disc model and the "
            "search over crank angles.",
            "A force acts on an arc of patch_length. On a single node, as in the article, the "
            "answer would follow the mesh.",
        ],
        corrections=[
            "The profile lies a pin's radius inside the path of the pins, not a diameter.",
            "The article's equations 3 and 7 disagree on the sign of the eccentricity in a pin's "
            "arm. The sign that gives no arm on the line of centres is used.",
            "Open contacts carry nothing; the article's text swaps open and closed ones.",
            "The output torque is (z − 1)/z of the ring's; the article equates them.",
        ],
        not_reproduced=[
            "In the article's example the bearing force agrees within 1 %, but the largest pin "
            "and finger forces differ by up to 9 %.",
            "Its largest stress in the disc is 30 MPa, where the Hertz pressure is 50 MPa.",
        ],
        limits=[
            "Friction, errors of pitch, gaps at the fingers, and bending of the other parts.",
            "Creep, heating and fatigue of a plastic disc.",
            "The contact stiffness is an estimate: ten times as much adds about 11 % to the "
            "example's peak force in elastic_disc.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "pin_count": 24,
        "pin_circle_diameter": 110,
        "pin_diameter": 8,
        "eccentricity": 1.6,
        "disc_width": 14,
        "finger_count": 8,
        "finger_circle_diameter": 70,
        "finger_diameter": 12,
        "torque": 16,
        "disc_modulus": 1500,
        "disc_poisson": 0.42,
        "finger_modulus": 110,
        "finger_poisson": 0.35,
        "clearance": 20,
        "bearing_stiffness": 8680,
        "bore_diameter": 47,
        "allowable_contact_stress": 65,
    },
    headline=("max_pin_force", "overload_factor", "contact_stress", "bearing_force"),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick a disc for its width, bore and material, or nothing. The forces are drawn, "
        "and for elastic_disc the stress. It builds the nominal disc, with no clearance, and on "
        "request the pins and fingers.",
        take=take,
        draw=draw,
        build=build,
    ),
    slow=lambda given: given.model == "elastic_disc" or given.pin_count + given.finger_count > 200,
)
