"""A round bar in tension, declared with every kind of input."""

import math

import numpy as np

from freecad_mash.methods.frame import *  # noqa: F403

# ruff: noqa: F405, B035


class Step(Fields):
    name: str = text("Its name", "step")
    length: float = number("mm", "Its length", above=0)
    spare: bool = flag("Whether it is left out", False)


class Inputs(Fields):
    diameter: float | None = number("mm", "Diameter", None, above=0, usual=(1, 100))
    area: float | None = number("cm**2", "Section", None, above=0)
    force: float = number("kN", "Pull", at_least=0)
    modulus: float = number("GPa", "Young's modulus", 210, above=0)
    steps: list[Step] | None = table(Step, "Lengths in a row", None)
    factors: np.ndarray | None = array("", "Load factors", None, length=(2, 4), above=0)
    offsets: np.ndarray | None = array("um", "Offsets", None)
    warmth: float | None = temperature("Temperature", None)
    speed: float | None = number("rpm", "Speed", None)
    twist: float | None = number("deg", "Twist", None)
    bars: int = count("Bars side by side", 1, at_least=1, at_most=9)
    ends: str = choice("Ends", ("both_free", "fixed"), "fixed")
    shares: np.ndarray = array("mm", "An array with a default", (1, 2))
    grips: list[Step] = table(Step, "A table with a default", ({"length": 5},))
    allowed: float | None = number("MPa", "Allowed stress", None, above=0)


class Results(Fields):
    stress: float = result("MPa", "Stress")
    stretch: float | None = result("um", "Stretch")
    stresses: np.ndarray | None = result("MPa", "For each factor")
    warmth: float | None = result("K", "As given")
    speed: float | None = result("rad/s", "As given")
    twist: float | None = result("rad", "As given")
    offsets: np.ndarray | None = result("mm", "As given")
    gripped: float = result("mm", "The shares and grips together")
    compliance: float | None = result("mm/kN", "One over the force", printed=True)


def calculate(given, run):
    stress = given.force / given.bars / (given.area or math.pi * given.diameter**2 / 4)
    length = sum(step.length for step in given.steps or () if not step.spare)
    return Results(
        stress=stress,
        gripped=given.shares.sum() + sum(grip.length for grip in given.grips),
        stretch=stress * length / given.modulus if length else None,
        stresses=None if given.factors is None else stress * given.factors,
        compliance=np.float64(1) / given.force if given.ends == "both_free" else None,
        **{name: getattr(given, name) for name in ("warmth", "speed", "twist", "offsets")},
    )


def verdicts(given, found):
    if given.allowed:
        yield Verdict("Strength", SI.text(found.stress, "MPa"), found.stress <= given.allowed)


def take(picked):
    taken = {"diameter": 2 * face.radius for face in picked.faces_of("cylinder")}
    return taken | {"modulus": p.material.youngs_modulus for p in picked.parts if p.material}


def build(given, found, picked):
    if given.diameter:
        yield solids.Piece("Bar", solids.cylinder(given.diameter / 2, 0.1, Axes((1, 0, 0))))
        yield solids.Piece("Outline", solids.Sketch([solids.Circle(given.diameter / 2)]), True)


def loads(given, found, picked):
    if ends := picked.faces_of("plane"):
        yield Load("Pull", "force", ends, given.force * ends[0].axes.rows[2])


METHOD = Method(
    title="Bar in tension",
    russian_title="Растяжение стержня",
    purpose="Gives the stress in a bar.",
    provenance=Provenance(source="Hooke's law", fidelity="own model", article=["Nothing."]),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={"diameter": 10, "force": 1},
    headline=("stress",),
    rules=(either("diameter", "area"), needs("factors", "steps")),
    verdicts=verdicts,
    on_model=OnModel(help="Pick the bar.", take=take, build=build, loads=loads),
)
