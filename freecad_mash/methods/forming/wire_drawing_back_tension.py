"""One pass of round wire through a conical die: Guryanov's formulas beside the slab solution."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.special import exprel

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
    number,
    result,
    rounds,
)

_FORMULAS = ("Classical", "Hardening", "No hardening")
_HARDENING = 1  # its place among them
_THREE = "classical, hardening, no hardening"


class Inputs(Fields):
    entry_diameter: float = number("mm", "Of the wire before the die", above=0)
    exit_diameter: float = number("mm", "Of the drawn wire", above=0)
    die_half_angle: float = number("deg", "Of the working cone", at_least=1, at_most=20)
    friction: float = number("", "Between wire and die", at_least=0, at_most=0.2)
    entry_flow_stress: float = number("MPa", "Of the wire before the die", above=0)
    hardening_exponent: float = number(
        "", "0.25 for patented wire, 1.37 for 12Kh18N10T stainless", 0, at_least=0, at_most=1.5
    )
    back_stress: float = number("MPa", "Tension in the entering wire", 0, at_least=0)
    mean_flow_rule: str = choice(
        "How the flow stress is averaged over the pass", ("arithmetic", "integral"), "arithmetic"
    )


class Results(Fields):
    drawing_force: float = result("N", "By the hardening formula, without the redundant stress")
    safety_factor: float = result("", "Against yield of the drawn wire, with the redundant stress")
    elongation: float = result("", "Entry area over exit area")
    exit_flow_stress: float = result("MPa", "Of the drawn wire")
    drawing_stresses: np.ndarray = result("MPa", f"At the exit: {_THREE}")
    cone_stresses: np.ndarray = result("MPa", f"Without back tension: {_THREE}")
    back_increments: np.ndarray = result("MPa", f"Added by back tension: {_THREE}")
    cone_to_back_ratios: np.ndarray | None = result("", f"Cone stress over increment: {_THREE}")
    increment_differences: np.ndarray = result(
        "", "Per cent below the classical increment: hardening, no hardening"
    )
    stress_differences: np.ndarray = result(
        "", "Per cent below the classical stress: hardening, no hardening"
    )
    zero_increment_elongation: float | None = result(
        "", "Where the hardening formula's increment vanishes"
    )
    slab_stress: float = result("MPa", "At the exit, by the exact slab solution")
    redundant_stress: float = result(
        "MPa", "Siebel's term for shear, in none of the other stresses"
    )


class Pass:
    """The formulas at a true strain e = ln μ, or at an array of them."""

    def __init__(self, given: Inputs, strain: Any) -> None:
        self.given, self.strain = given, strain
        self.drag = given.friction / math.tan(given.die_half_angle)  # B
        #: g = (μᵏ − 1)/k, the plastic work over the entry flow stress.
        self.work = strain * exprel(given.hardening_exponent * strain)
        self.exit_flow = given.entry_flow_stress * np.exp(given.hardening_exponent * strain)

    @property
    def mean_flow(self) -> Any:
        entry = self.given.entry_flow_stress
        if self.given.mean_flow_rule == "arithmetic":
            return (entry + self.exit_flow) / 2
        return entry * exprel(self.given.hardening_exponent * self.strain)

    @property
    def back_shares(self) -> np.ndarray:
        """What reaches the exit: μ⁻ᴮ, 1 − B g and 1 − B e (eqs 1, 3 and 4)."""
        lost = self.drag * self.strain
        return np.array([np.exp(-lost), 1 - self.drag * self.work, 1 - lost])

    @property
    def cone_stresses(self) -> np.ndarray:
        """(1 + B) times σm e, σ0 g and σm e (eqs 9, 10 and 9)."""
        mean = self.mean_flow * self.strain
        return (1 + self.drag) * np.array([mean, self.given.entry_flow_stress * self.work, mean])

    @property
    def slab_stress(self) -> Any:
        """σq μ⁻ᴮ + σ0 (1 + B)(μᵏ − μ⁻ᴮ)/(k + B), from dσ/de + B σ = (1 + B) σ0 exp(k e)."""
        growth = (self.given.hardening_exponent + self.drag) * self.strain
        cone = (1 + self.drag) * self.exit_flow * self.strain * exprel(-growth)
        return self.given.back_stress * self.back_shares[0] + cone


def zero_increment_elongation(drag: float, hardening: float) -> float | None:
    """(1 + k/B)^(1/k), which tends to exp(1/B) as k → 0. None without friction."""
    if not drag:
        return None
    strain = math.log1p(hardening / drag) / hardening if hardening else 1 / drag
    return math.exp(strain) if strain < 700 else None


def _below_classical(values: np.ndarray) -> np.ndarray:
    return 100 * (values[0] - values[1:]) / values[0]


def calculate(given: Inputs, run: Run) -> Results:
    if given.exit_diameter >= given.entry_diameter:
        raise InputError(
            "exit_diameter is not below entry_diameter, so nothing is drawn. Reduce it."
        )
    if given.back_stress >= given.entry_flow_stress:
        raise InputError(
            "The wire yields before the die. Keep back_stress below entry_flow_stress."
        )
    elongation = (given.entry_diameter / given.exit_diameter) ** 2
    die = Pass(given, math.log(elongation))
    if elongation > 2:
        run.warn(f"The elongation is {elongation:.3g}, over 2. Split it between several passes.")
    if die.drag * die.work > 0.5:
        run.warn(
            "With this much friction and reduction the linear formulas understate the increment, "
            "and may even turn it negative. Trust the classical increment and slab_stress."
        )
    increments = given.back_stress * die.back_shares
    stresses = die.cone_stresses + increments
    redundant = 2 / 3 * given.die_half_angle * die.mean_flow
    return Results(
        drawing_force=stresses[_HARDENING] * math.pi * given.exit_diameter**2 / 4,
        safety_factor=die.exit_flow / (max(stresses[_HARDENING], die.slab_stress) + redundant),
        elongation=elongation,
        exit_flow_stress=die.exit_flow,
        drawing_stresses=stresses,
        cone_stresses=die.cone_stresses,
        back_increments=increments,
        cone_to_back_ratios=die.cone_stresses / increments if increments.all() else None,
        increment_differences=_below_classical(die.back_shares),
        stress_differences=_below_classical(stresses),
        zero_increment_elongation=zero_increment_elongation(die.drag, given.hardening_exponent),
        slab_stress=die.slab_stress,
        redundant_stress=redundant,
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    force, stress = (
        MM.text(found.drawing_force, "N"),
        MM.text(found.drawing_stresses[_HARDENING], "MPa"),
    )
    yield Verdict("Drawing force", f"{force}, at {stress}")
    if given.back_stress:
        passed_on, back = (
            MM.text(found.back_increments[0], "MPa"),
            MM.text(given.back_stress, "MPa"),
        )
        yield Verdict("Back tension", f"{passed_on} of {back} reaches the exit")
    margin = f"safety factor {found.safety_factor:.3g} against yield"
    yield Verdict("Drawn wire", margin, bool(found.safety_factor > 1))


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    elongations = np.linspace(1, max(2, found.elongation), 80)
    die, across = Pass(given, np.log(elongations)), Axis("Elongation")
    increments, here = (
        given.back_stress * die.back_shares,
        Curve("This pass", [found.elongation], style="upright"),
    )

    def each(rows: np.ndarray) -> list[Curve]:
        return [Curve(name, elongations, row) for name, row in zip(_FORMULAS, rows, strict=True)]

    curves = [
        *each(die.cone_stresses + increments),
        Curve("Slab solution", elongations, die.slab_stress),
        Curve("Exit flow stress", elongations, die.exit_flow, "dashed"),
        here,
    ]
    yield Plot("Drawing stress", across, Axis("Stress", "MPa"), curves)
    if given.back_stress:
        yield Plot(
            "Increment from back tension", across, Axis("Stress", "MPa"), [*each(increments), here]
        )


def _working_cone(picked: Picked) -> list[Face]:
    cones = picked.faces_of("cone", convex=False)
    if not cones:
        raise InputError("No conical hole is picked. Pick the die's working cone, and its bore.")
    first = cones[0]
    for cone in cones:
        alike = rounds.same_size(cone.half_angle, first.half_angle) and cone.coaxial(first)
        if (
            not alike
            or math.dist(np.asarray(cone.axes.origin), np.asarray(first.axes.origin)) > 1e-4
        ):
            raise InputError(
                f"{first.label} and {cone.label} are different cones. Pick the working one."
            )
    return cones


def take(picked: Picked) -> dict[str, Any]:
    """Without a picked bore, the exit is the narrowest place of the die's hole."""
    cones = _working_cone(picked)
    cone, throat = cones[0], min(face.radii[0] for face in cones)
    if bores := picked.faces_of("cylinder"):
        for bore in bores:
            if bore.convex or not bore.coaxial(cone) or bore.radius > throat * (1 + 1e-6):
                raise InputError(
                    f"{cone.label} does not lead into {bore.label}. Pick the die's bore."
                )
        diameter = rounds.common_diameter(bores, "bores")
    else:
        hole = (f for f in cone.part.faces if f.kind in ("cylinder", "cone") and not f.convex)
        diameter = 2 * min(face.radii[0] for face in hole if face.coaxial(cone))
    return {"die_half_angle": abs(cone.half_angle), "exit_diameter": diameter}


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    mouth = 2 * max(cone.radii[1] for cone in _working_cone(picked))
    if given.entry_diameter > mouth * (1 + 1e-6):
        size = MM.text(mouth, "mm")
        yield f"entry_diameter is wider than the picked cone's mouth, {size}. Lengthen the cone."


METHOD = Method(
    title="Wire drawing with back tension",
    russian_title="Волочение проволоки с противонатяжением",
    purpose="Gives the force to pull hardening wire through one die, what back tension adds to "
    "it, and how near the drawn wire comes to yielding.",
    provenance=Provenance(
        source='G. N. Guryanov, "Axial stress increment from back tension in drawing a solid round '
        'section", Assembling in Mechanical Engineering and Instrument-Making, 2017, vol. 18, '
        "no. 5",
        fidelity="article plus closures",
        article=[
            "Three formulas each for the drawing stress and for back tension's part in it, and "
            "their differences.",
            "Flow stress that grows as a power of the elongation.",
        ],
        closures=[
            "The exact solution of the slab equation, Siebel's shear term, and the safety factor.",
            "The mean flow stress, which the author leaves undefined. The arithmetic mean keeps "
            "his two cone stresses close but distinct, as he describes them.",
        ],
        corrections=[
            "The exact increment is the classical one, whatever the hardening. A negative one "
            "comes only from linearising, and is warned of.",
            "Contrary to the text, the formula without hardening also passes through zero, at an "
            "elongation of exp(tan α/f).",
        ],
        not_reproduced=[
            "The graphs, which did not survive. What the text says of their order and of the "
            "zero holds."
        ],
        limits=["Friction on the cylindrical land, heating, drawing speed and central bursts."],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "entry_diameter": 2.4,
        "exit_diameter": 2,
        "die_half_angle": 5,
        "friction": 0.05,
        "entry_flow_stress": 1000,
        "hardening_exponent": 0.25,
        "back_stress": 250,
    },
    headline=("drawing_force", "safety_factor", "slab_stress"),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the die's working cone for the half angle, and its bore for the exit diameter. "
        "With no bore picked, the narrowest place of the hole counts. Nothing is drawn.",
        take=take,
        check=check,
    ),
)
