"""A bearing's inner ring on a hollow shaft: which seat keeps it tight and its raceway round?

    mash run bearing_yield.py [OUTPUT_FOLDER]

The ring's bore is made to 0/-10 µm and the seat to k5 or m5, both out of round. Each production
run simulates 1000 joints on the 3D parts. A joint is rejected if it creeps under 27 N·m, yields,
or bends the raceway more than 5 µm out of round. Sizes are in mm.
"""

import sys
from pathlib import Path

import FreeCAD
import Part
from FreeCAD import Vector

import freecad_mash as mash

BORE, OUTSIDE, WIDTH, SHAFT_BORE = 30, 40, 16, 18
SEATS = {"k5": ("2 um", "11 um"), "m5": ("8 um", "17 um")}
HARDENED = mash.Material(youngs_modulus=208e3, poisson_ratio=0.3, yield_strength=1500)


def tube(outside, bore, length, start=0):
    outer, inner = (Part.makeCylinder(d / 2, length, Vector(0, 0, start)) for d in (outside, bore))
    return outer.cut(inner)


def face(part, kind, diameter=None):
    for number, own in enumerate(part.Shape.Faces, 1):
        if isinstance(own.Surface, kind) and (
            diameter is None or abs(2 * own.Surface.Radius - diameter) < 1e-6
        ):
            return part, f"Face{number}"
    raise LookupError(f"{part.Label} has no such face")


def make_runs(doc, samples=1000):
    shaft, ring = (doc.addObject("Part::Feature", name) for name in ("Shaft", "Ring"))
    shaft.Shape = tube(BORE, SHAFT_BORE, WIDTH + 12, -6).Solids[0]
    groove = Part.makeTorus(23, 4.9, Vector(0, 0, WIDTH / 2))
    ring.Shape = tube(OUTSIDE, BORE, WIDTH).cut(groove).Solids[0]
    study = mash.make_study(doc, "Seat")
    study.add_part(shaft, "steel")
    study.add_part(ring, HARDENED)
    study.object.ElementSize = 2.5
    fit = study.press_fit(
        face(shaft, Part.Cylinder, BORE),
        face(ring, Part.Cylinder, BORE),
        interference="12 um",
        friction=0.12,
        shaft_form=[(2, "1.2 um"), (3, "0.6 um"), (5, "0.3 um")],
        bore_form=[(2, "0.5 um"), (3, "0.3 um")],
    )
    return [
        mash.make_production_run(
            fit,
            samples,
            shaft_limits=limits,
            bore_limits=("-10 um", 0),
            torque="27 N*m",
            raceway=face(ring, Part.Toroid),
            max_roundness="5 um",
            allowed_rejects=0.01,
            name=f"Seat_{seat}",
        )
        for seat, limits in SEATS.items()
    ]


def make(doc):
    return make_runs(doc)


def main(folder):
    doc = FreeCAD.newDocument("BearingYield")
    results = [run.solve() for run in make(doc)]
    for result in results:
        print(result.name)
        for verdict in result.verdicts():
            print(f"  {verdict.subject}: {verdict.text}")
    mash.write_report(results, folder / "bearing_yield.html", "Yield of a bearing seat")
    doc.saveAs(str(folder.resolve() / "bearing_yield.FCStd"))


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "out"))
