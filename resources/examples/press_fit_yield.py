"""A pulley pressed on its shaft: which fit lets a production run neither slip nor yield?

    mash run press_fit_yield.py [OUTPUT_FOLDER]

The tolerances on the two faces give the fit. Sizes, form and friction scatter from joint to joint.
"""

import sys
from pathlib import Path

import FreeCAD
import Part
from FreeCAD import Vector

import freecad_mash as mash

SEAT, HUB, WIDTH = 40, 80, 30
SHAFT_CLASSES = ("r6", "s6", "t6")  # the last one stays on the model


def model(doc):
    """The shaft's seat and the hub's bore."""
    shaft, hub = (doc.addObject("Part::Feature", name) for name in ("Shaft", "Hub"))
    shaft.Shape = Part.makeCylinder(SEAT / 2, WIDTH + 40, Vector(0, 0, -40))
    hub.Shape = Part.makeCylinder(HUB / 2, WIDTH).cut(Part.makeCylinder(SEAT / 2, WIDTH))
    doc.recompute()
    return [
        (part, f"Face{number}")
        for part in (shaft, hub)
        for number, face in enumerate(part.Shape.Faces, 1)
        if abs(getattr(face.Surface, "Radius", 0) - SEAT / 2) < 1e-6
    ]


def make(doc):
    """The seat and the production run."""
    seat, bore = model(doc)
    mash.tolerance(bore, iso="H7")
    mash.tolerance(seat, iso=SHAFT_CLASSES[-1])
    run = mash.make_calculation(
        doc,
        "press-fit-yield",
        [seat, bore],
        name="Production",
        torque="400 N*m",
        hub_yield="350 MPa",
        smoothing_loss="4 um",
        shaft_roundness="2 um",
        hub_roundness="3 um",
        friction_scatter=0.1,
    )
    return seat, run


def main(folder):
    doc = FreeCAD.newDocument("PressFitYield")
    seat, run = make(doc)
    print("fit     slip, %  yield, %  mean torque, N*m")
    for shaft_class in SHAFT_CLASSES:
        mash.tolerance(seat, iso=shaft_class)
        result = run.solve()
        print(
            f"H7/{shaft_class}{100 * result.slip_fraction:10.2f}"
            f"{100 * result.yield_fraction:10.2f}{result.mean_holding_torque:18.0f}"
        )

    folder.mkdir(parents=True, exist_ok=True)
    mash.write_report([result], folder / "press_fit_yield.html", "Yield of a press fit")
    doc.saveAs(str(folder.resolve() / "press_fit_yield.FCStd"))
    print(f"Wrote press_fit_yield.FCStd and press_fit_yield.html in {folder}")
    return run


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "out"))
