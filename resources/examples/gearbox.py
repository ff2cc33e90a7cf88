"""A gearbox shaft unit: does the pressed-on gear hold, and is the end play within its limits?

    mash run gearbox.py [OUTPUT_FOLDER]

Along x, the housing's shoulder carries a bearing, the shaft's collar, the gear, a spacer and a
second bearing; the end play is the gap from there to the cover. The upper halves of the housing
and the cover are left off. Sizes are in mm, forces in N.
"""

import math
import sys
from pathlib import Path

import FreeCAD
import Part
from FreeCAD import Vector

import freecad_mash as mash

TORQUE = 120e3  # N·mm
PRESSURE_ANGLE = math.radians(20)
FIT, FRICTION = "H7/s6", 0.12
END_PLAY, END_PLAY_LIMITS = 0.2, (0.1, 0.7)

JOURNAL, BEARING_OUTSIDE, BEARING_WIDTH = 30, 62, 16  # deep-groove ball bearings 6206
COLLAR, COLLAR_WIDTH = 40, 25
SEAT, GEAR, GEAR_WIDTH = 35, 84, 30
SPACER_WIDTH = 25
OUTPUT, OUTPUT_LENGTH = 28, 45
SPIGOT_LENGTH, WALL = 6, 8

# Where each part starts along the axis.
X_COLLAR = BEARING_WIDTH
X_GEAR = X_COLLAR + COLLAR_WIDTH
X_SPACER = X_GEAR + GEAR_WIDTH
X_BEARING = X_SPACER + SPACER_WIDTH
X_GAP = X_BEARING + BEARING_WIDTH
X_SPIGOT = X_GAP + END_PLAY
X_FLANGE = X_SPIGOT + SPIGOT_LENGTH
X_END = X_GAP + OUTPUT_LENGTH

AXIS = Vector(1, 0, 0)


def turned(*outline):
    """A solid of revolution from the (x, diameter) corners of its section."""
    corners = [Vector(x, 0, -diameter / 2) for x, diameter in (*outline, outline[0])]
    return Part.Face(Part.makePolygon(corners)).revolve(Vector(), AXIS, 360)


def stepped(start, *steps):
    """A solid bar from the (diameter, end x) of each step."""
    outline = [(start, 0)]
    for diameter, end in steps:
        outline += [(outline[-1][0], diameter), (end, diameter)]
    return turned(*outline, (outline[-1][0], 0))


def ring(x, width, bore, outside):
    return turned((x, bore), (x, outside), (x + width, outside), (x + width, bore))


def block(x0, x1, width, z0, z1):
    return Part.makeBox(x1 - x0, width, z1 - z0, Vector(x0, -width / 2, z0))


def shaft_shape():
    # The seat stops short, so that the spacer bears on the gear and not on the shaft.
    steps = [(JOURNAL, X_COLLAR), (COLLAR, X_GEAR), (SEAT, X_SPACER - 2), (JOURNAL, X_GAP)]
    return stepped(0, *steps, (OUTPUT, X_END))


def bearing_shape(x):
    """Both rings as one solid, with the seals sunk between them."""
    section = BEARING_OUTSIDE - JOURNAL
    seal = JOURNAL + section / 3, BEARING_OUTSIDE - section / 4
    seals = [ring(x, 1, *seal), ring(x + BEARING_WIDTH - 1, 1, *seal)]
    return ring(x, BEARING_WIDTH, JOURNAL, BEARING_OUTSIDE).cut(seals)


def housing_shape():
    width, depth = GEAR + 4 * WALL, GEAR / 2 + 2 * WALL
    body = stepped(-WALL, (BEARING_OUTSIDE + 3 * WALL, X_FLANGE))
    sump = block(X_COLLAR - WALL, X_BEARING + WALL, width, -depth, 0)
    foot = block(X_COLLAR - WALL, X_BEARING + WALL, width + 5 * WALL, -depth, WALL - depth)
    inside = [(BEARING_OUTSIDE - 8, 0), (BEARING_OUTSIDE, X_COLLAR), (GEAR + 2 * WALL, X_BEARING)]
    bore = stepped(-2, *inside, (BEARING_OUTSIDE, X_FLANGE))
    bolts = [
        Part.makeCylinder(4.5, WALL, Vector(x, side * (width / 2 + 1.25 * WALL), -depth))
        for x in (X_COLLAR + 2, X_BEARING - 2)
        for side in (-1, 1)
    ]
    return lower_half(body.fuse([sump, foot]).cut([bore, *bolts]))


def cover_shape():
    flange = ring(X_FLANGE, WALL, OUTPUT + 2, BEARING_OUTSIDE + 3 * WALL)
    spigot = ring(X_SPIGOT, SPIGOT_LENGTH, BEARING_OUTSIDE - 8, BEARING_OUTSIDE)
    return lower_half(flange.fuse(spigot))


def lower_half(shape):
    return shape.cut(block(-X_END, 2 * X_END, 4 * GEAR, 0, 2 * GEAR)).removeSplitter()


def add(doc, name, shape):
    part = doc.addObject("Part::Feature", name)
    part.Shape = shape.Solids[0]
    return part


def faces(part, kind):
    for number, face in enumerate(part.Shape.Faces, 1):
        if isinstance(face.Surface, kind):
            yield (part, f"Face{number}"), face


def flat(part, x):
    """The part's flat face across the axis at x."""
    return next(
        ref
        for ref, face in faces(part, Part.Plane)
        if face.BoundBox.XLength < 1e-3 and abs(face.CenterOfMass.x - x) < 1e-6
    )


def cylinders(part, diameter):
    """The part's cylindrical faces of this diameter, from left to right."""
    found = sorted(faces(part, Part.Cylinder), key=lambda pair: pair[1].CenterOfMass.x)
    return [ref for ref, face in found if math.isclose(2 * face.Surface.Radius, diameter)]


def build(doc):
    add(doc, "Housing", housing_shape())
    add(doc, "Cover", cover_shape())
    add(doc, "Shaft", shaft_shape())
    add(doc, "Gear", ring(X_GEAR, GEAR_WIDTH, SEAT, GEAR))
    add(doc, "Spacer", ring(X_SPACER, SPACER_WIDTH, JOURNAL, COLLAR))
    add(doc, "BearingA", bearing_shape(0))
    add(doc, "BearingB", bearing_shape(X_BEARING))
    doc.recompute()


def make_fit_study(doc):
    """The gear drives the shaft through friction alone, with the loosest parts that may be made."""
    shaft, gear = doc.Shaft, doc.Gear
    study = mash.make_study(doc, "GearSeat")
    study.add_part(shaft, "alloy steel")
    study.add_part(gear, "alloy steel")
    seat, bore = cylinders(shaft, SEAT), cylinders(gear, SEAT)
    study.press_fit(seat, bore, fit=FIT, at="loosest", friction=FRICTION, name="Fit")
    study.slide(cylinders(shaft, JOURNAL), name="Bearings")
    study.fix(flat(shaft, X_END), name="Coupling")
    tooth_force = TORQUE / (GEAR / 2) / math.cos(PRESSURE_ANGLE)
    study.torque(cylinders(gear, GEAR), (TORQUE, 0, 0), name="Drive")
    study.force(cylinders(gear, GEAR), (0, 0, -tooth_force), name="ToothForce")
    return study


def make_end_play_chain(doc):
    """Each part gets the tolerance of its drawing; Mash finds the loop through them."""

    def between(part, start, end):
        return flat(part, start), flat(part, end)

    mash.tolerance(*between(doc.Housing, 0, X_FLANGE), upper=0.1, lower=0)
    mash.tolerance(*between(doc.BearingA, 0, X_COLLAR), upper=0, lower=-0.12)
    mash.tolerance(*between(doc.Shaft, X_COLLAR, X_GEAR), upper=0.02, lower=-0.02)
    mash.tolerance(*between(doc.Gear, X_GEAR, X_SPACER), upper=0.03, lower=-0.03)
    mash.tolerance(*between(doc.Spacer, X_SPACER, X_BEARING), iso="h9")
    mash.tolerance(*between(doc.BearingB, X_BEARING, X_GAP), upper=0, lower=-0.12)
    mash.tolerance(*between(doc.Cover, X_SPIGOT, X_FLANGE), upper=0.02, lower=-0.02)
    closing = flat(doc.BearingB, X_GAP), flat(doc.Cover, X_SPIGOT)
    return mash.make_chain(doc, "EndPlay", closing=closing, limits=END_PLAY_LIMITS)


def make(doc):
    build(doc)
    study = make_fit_study(doc)
    study.object.ElementSize = 6
    return study, make_end_play_chain(doc)


def main(folder):
    doc = FreeCAD.newDocument("Gearbox")
    fit, end_play = (each.solve() for each in make(doc))

    marks = {True: "PASS", False: "FAIL", None: "    "}
    for verdict in fit.verdicts() + end_play.verdicts():
        print(f"{marks[verdict.passed]}  {verdict.subject}: {verdict.text}")
    for warning in fit.summary()["warnings"] + end_play.summary()["warnings"]:
        print(f"Note  {warning}")

    folder.mkdir(parents=True, exist_ok=True)
    fit.export(folder / "gearbox.vtu")
    mash.write_report([fit, end_play], folder / "gearbox.html", "Gearbox shaft unit")
    doc.saveAs(str(folder.resolve() / "gearbox.FCStd"))
    print(f"Wrote gearbox.FCStd, gearbox.html and gearbox.vtu in {folder}")


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "out"))
