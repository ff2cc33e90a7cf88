"""The radial clearance left in a ball bearing after its rings are pressed on and warmed.

    mash run bearing_clearance.py [OUTPUT_FOLDER]

A deep-groove bearing of 30 × 62 × 16 sits on a k5 shaft in an N6 aluminium housing. The shaft
stretches the inner ring, which also runs warmest. The housing squeezes the outer ring, but lets go
of some as it warms. A quarter is modelled. The closed form is Lamé's, for plain rings with the
sections of the grooved ones. Sizes are in mm.
"""

import sys
from pathlib import Path

import FreeCAD
import numpy as np
import Part
from FreeCAD import Vector

import freecad_mash as mash

BORE, OUTSIDE, WIDTH, HOUSING = 30, 62, 16, 90
BALL, GROOVE = 9.525, 4.95  # the balls' diameter and the grooves' radius
RACEWAYS, SHOULDERS = (36.475, 55.545), (40.3, 51.7)  # inner and outer; 20 µm of clearance
STEEL = mash.Material(210e3, 0.3, expansion=12e-6)
ALUMINIUM = mash.Material(70e3, 0.33, expansion=23e-6)
INNER_RISE, BALL_RISE, OUTER_RISE = 30, 25, 20  # K
#: Nominal, upper and lower deviation.
SIZES = {
    "Shaft seat": (BORE, 0.011, 0.002),  # k5
    "Bearing bore": (BORE, 0, -0.010),
    "Inner raceway": (RACEWAYS[0], 0.002, -0.002),
    "Outer raceway": (RACEWAYS[1], 0.002, -0.002),
    "Bearing outside": (OUTSIDE, 0, -0.013),
    "Housing bore": (OUTSIDE, -0.014, -0.033),  # N6
    "Balls": (BALL, 0.0005, -0.0005),
}


def ring(inside, outside, groove_centre=None):
    start, axis = Vector(0, 0, -WIDTH / 2), Vector(0, 0, 1)
    shape = Part.makeCylinder(outside / 2, WIDTH, start, axis, 90)
    if inside:
        shape = shape.cut(Part.makeCylinder(inside / 2, WIDTH, start))
    if groove_centre:
        shape = shape.cut(Part.makeTorus(groove_centre, GROOVE))
    return shape.Solids[0]


def faces(part, wanted):
    found = enumerate(part.Shape.Faces, 1)
    return [(part, f"Face{number}") for number, face in found if wanted(face.Surface)]


def seat(part, diameter):
    return faces(part, lambda s: abs(getattr(s, "Radius", 0) - diameter / 2) < 1e-6)


def raceway(part):
    return faces(part, lambda s: isinstance(s, Part.Toroid))


def make_chain(doc, element_size=4):
    shapes = {
        "Shaft": ring(0, BORE),
        "InnerRing": ring(BORE, SHOULDERS[0], RACEWAYS[0] / 2 + GROOVE),
        "OuterRing": ring(SHOULDERS[1], OUTSIDE, RACEWAYS[1] / 2 - GROOVE),
        "Housing": ring(OUTSIDE, HOUSING),
    }
    shaft, inner, outer, housing = parts = [doc.addObject("Part::Feature", n) for n in shapes]
    study = mash.make_study(doc, "Mounted")
    study.object.ElementSize = element_size
    for part, shape in zip(parts, shapes.values(), strict=True):
        part.Shape = shape
        study.add_part(part, ALUMINIUM if part is housing else STEEL)
        study.slide(faces(part, lambda s: isinstance(s, Part.Plane) and abs(s.Axis.z) < 0.5))
    places = {
        "Shaft seat": seat(shaft, BORE),
        "Bearing bore": seat(inner, BORE),
        "Inner raceway": raceway(inner),
        "Outer raceway": raceway(outer),
        "Bearing outside": seat(outer, OUTSIDE),
        "Housing bore": seat(housing, OUTSIDE),
    }
    for name, place in places.items():
        mash.tolerance(place, None, *SIZES[name][1:], name=name)

    # The study is solved at the middle interferences; the chain takes them from the tolerances.
    # They have no friction, as in the closed form.
    study.press_fit(places["Shaft seat"], places["Bearing bore"], 0.0115, 0, name="Shaft fit")
    study.press_fit(places["Bearing outside"], places["Housing bore"], 0.017, 0, name="Housing fit")
    study.heat(INNER_RISE, [shaft, inner], name="Inner heat")
    study.heat(OUTER_RISE, [outer, housing], name="Outer heat")

    closing = raceway(inner), raceway(outer)
    chain = mash.make_chain(doc, "Clearance", closing, limits=(0, None))
    _, upper, lower = SIZES["Balls"]
    warm = {"expansion": STEEL.expansion, "rise": BALL_RISE}
    chain.add_link("Balls", nominal=BALL, upper=upper, lower=lower, ratio=-2, **warm)
    chain.add_elastic_link(study, raceway(inner), name="Inner ring growth")
    chain.add_elastic_link(study, raceway(outer), name="Outer ring growth")
    return chain


def make(doc):
    return make_chain(doc)


def closed_form(size):
    """The clearance for the sizes of `SIZES`, each a number or an array."""
    depths = (SHOULDERS[0] - RACEWAYS[0]) / 2, (RACEWAYS[1] - SHOULDERS[1]) / 2
    halves = np.arccos(1 - np.array(depths) / GROOVE)
    grooves = GROOVE**2 * (halves - np.sin(2 * halves) / 2)  # the areas that they cut away
    inner, outer = SHOULDERS + np.array([-2, 2]) * grooves / WIDTH

    def give(material, ratio, side):
        """The strain of a thick cylinder's loaded face for unit pressure."""
        hoop = (1 + ratio**2) / (1 - ratio**2)
        return (hoop + side * material.poisson_ratio) / material.youngs_modulus

    on_shaft = np.maximum(size["Shaft seat"] - size["Bearing bore"], 0)
    lost = (ALUMINIUM.expansion - STEEL.expansion) * OUTER_RISE * OUTSIDE
    in_housing = np.maximum(size["Bearing outside"] - size["Housing bore"] - lost, 0)
    k, h = BORE / inner, outer / OUTSIDE
    p = on_shaft / BORE / (give(STEEL, k, 1) + give(STEEL, 0, -1))
    q = in_housing / OUTSIDE / (give(ALUMINIUM, OUTSIDE / HOUSING, 1) + give(STEEL, h, -1))
    stretch = 2 * p * inner * k**2 / (1 - k**2) / STEEL.youngs_modulus
    squeeze = 2 * q * outer / (1 - h**2) / STEEL.youngs_modulus
    return (
        size["Outer raceway"] * (1 + STEEL.expansion * OUTER_RISE)
        - size["Inner raceway"] * (1 + STEEL.expansion * INNER_RISE)
        - 2 * size["Balls"] * (1 + STEEL.expansion * BALL_RISE)
        - stretch
        - squeeze
    )


def by_closed_form(samples=400_000):
    """The same figures as the chain's, from a production run of its own."""
    random = np.random.default_rng(1)
    drawn = {
        k: random.normal(n + (u + v) / 2, (u - v) / 6, samples) for k, (n, u, v) in SIZES.items()
    }
    corners = np.meshgrid(*([n + u, n + v] for n, u, v in SIZES.values()))
    run, extremes = closed_form(drawn), closed_form(dict(zip(SIZES, corners, strict=True)))
    found = {"mean": run.mean(), "sigma": run.std(), "preload_fraction": np.mean(run < 0)}
    return found | {"worst_min": extremes.min(), "worst_max": extremes.max()}


def main(folder):
    doc = FreeCAD.newDocument("BearingClearance")
    result = make(doc).solve()
    summary, expected = result.summary(), by_closed_form()
    found = summary | summary["monte_carlo"]
    print(f"{'':24}{'Mash':>8}{'Lamé':>8}")
    for key, title, scale in (
        ("mean", "mean clearance, µm", 1e3),
        ("sigma", "standard deviation, µm", 1e3),
        ("worst_min", "least, µm", 1e3),
        ("worst_max", "greatest, µm", 1e3),
        ("preload_fraction", "in preload, %", 100),
    ):
        print(f"{title:24}{scale * found[key]:8.2f}{scale * expected[key]:8.2f}")
    results = [result, mash.find(doc, "Mounted").result]
    mash.write_report(results, folder / "bearing_clearance.html", "Bearing clearance")
    doc.saveAs(str(folder.resolve() / "bearing_clearance.FCStd"))


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "out"))
