"""Which ISO fit and how thick a hub hold 150 N·m with a safety of 1.5, and do not yield?

    mash run hub_sweep.py [OUTPUT_FOLDER]

It saves the model as hub.FCStd, so the same sweep can be run from a shell:

    mash sweep out/hub.FCStd --set Blank.Radius=24,32 --set Seat.Fit=H7/r6,H7/s6,H7/u6
"""

import sys
from pathlib import Path

import FreeCAD

import freecad_mash as mash


def cylinder(doc, name, radius):
    made = doc.addObject("Part::Cylinder", name)
    made.Radius, made.Height = radius, 30
    return made


def seat_of(part):
    faces = enumerate(part.Shape.Faces, 1)
    return next((part, f"Face{n}") for n, f in faces if getattr(f.Surface, "Radius", 0) == 16)


def make(doc):
    shaft, hub = cylinder(doc, "Shaft", 16), doc.addObject("Part::Cut", "Hub")
    hub.Base, hub.Tool = cylinder(doc, "Blank", 24), cylinder(doc, "Bore", 16)
    doc.recompute()

    steel = mash.Material(youngs_modulus=210e3, poisson_ratio=0.3, yield_strength=650)
    study = mash.make_study(doc, "Joint", required_safety=1.2)
    study.object.ElementSize = 9
    study.add_part(shaft, steel)
    study.add_part(hub, steel)
    study.press_fit(
        seat_of(shaft),
        seat_of(hub),
        fit="H7/s6",
        required_torque="150 N*m",
        required_slip_safety=1.5,
        name="Seat",
    )


def main(out):
    out.mkdir(parents=True, exist_ok=True)
    doc = FreeCAD.newDocument("Hub")
    make(doc)
    doc.saveAs(str(out / "hub.FCStd"))

    result = mash.sweep(
        doc.FileName,
        {"Blank.Radius": [24, 32], "Seat.Fit": ["H7/r6", "H7/s6", "H7/u6"]},
        out,
        maximise="Joint.contacts.Seat.cases.loosest.holding_torque",
    )
    for verdict in result.verdicts():
        print(f"{verdict.subject}: {verdict.text}")
    print(f"See {out / 'sweep.html'}")


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "out").resolve())
