"""One small solved object of every kind, with names of the caller's choice."""

import FreeCAD
import Part

import freecad_mash as mash
from freecad_mash.document.base import features
from freecad_mash.document.solvable import Solvable
from freecad_mash.jobs.record import Record
from freecad_mash.jobs.sweeps.result import SweepResult
from tests.support.analyses import column_studies
from tests.support.models import V, add, box, cylinder, plane, study_of, tube
from tests.support.stacks import block, bracket, level, size

STEEL = mash.Material(210e3, 0.3, 7850, 12e-6, 355)


def stack(doc):
    frame = bracket(doc)
    low, high = block(doc, "Low", 0, 12), block(doc, "High", 12, 29.5)
    size(frame, 0, 30, 0.1)
    size(low, 0, 12, 0.05)
    size(high, 12, 29.5, 0, -0.1)
    return mash.make_chain(doc, "Gap", (level(high, 29.5), level(frame, 30)), (0.2, 0.9))


def ball_on_plate(doc):
    ball = add(doc, "Ball", Part.makeSphere(10, V(200, 0, 10)))
    plate = box(doc, "Plate", (40, 40, 8), (180, -20, -8))
    return (ball, "Face1"), plane(plate, z=0)


def fitted(doc):
    """A fit, with a production run, an elastic chain and a calculation on it."""
    shaft = add(doc, "Shaft", tube(15, 8, 14, (100, 0, -4)))
    hub = add(doc, "Hub", tube(24, 15, 6, (100, 0, 0)))
    sleeve = add(doc, "Sleeve", tube(30, 24.03, 6, (100, 0, 0)))
    study = study_of(doc, shaft, hub, material=STEEL)
    study.object.ElementSize = 9
    faces = cylinder(shaft, 15), cylinder(hub, 15)
    fit = study.press_fit(*faces, fit="H7/s6", name="Seat")
    mash.tolerance(cylinder(hub, 24), upper=0, lower=-0.01, name="Outside")
    mash.tolerance(cylinder(sleeve, 24.03), iso="H6", name="Bore")
    play = mash.make_chain(doc, "Play", (cylinder(hub, 24), cylinder(sleeve, 24.03)), (0, None))
    play.add_elastic_link(study, cylinder(hub, 24), name="Growth")
    mash.make_production_run(fit, 200, solver="plane", torque=3e4, shaft_roundness="3 um")
    mash.make_calculation(doc, "press-fit", [*faces[0], *faces[1]], interference="30 um")


def punch(doc):
    base, top = (
        box(doc, "Base", (20, 20, 8), (300, 0, 0)),
        box(doc, "Punch", (8, 8, 8), (306, 6, 8)),
    )
    study = mash.make_study(doc, "Press")
    for part in (base, top):
        study.add_part(part, STEEL)
    study.object.ElementSize = 7
    study.fix(plane(base, z=0))
    study.contact(plane(base, z=8), plane(top, z=8), friction=0.2)
    study.pressure(plane(top, z=16), 40)


def sweep(name):
    """A result with wide columns, a failed variant and an unmet requirement."""
    inputs, outputs = [f"{name}.Size{i}" for i in range(6)], [f"{name}.peak", f"{name}.mass"]
    variants = [
        {"inputs": dict.fromkeys(inputs, name) | {inputs[0]: 1.0 + i}, "warnings": [name]}
        | {"values": dict.fromkeys(outputs, 10.0 * i) if i else {}, "unmet": [name] * (i == 1)}
        | {"status": "solved" if i else "failed", "reason": "" if i else name, "passed": i > 1}
        for i in range(3)
    ]
    data = {"name": name, "inputs": inputs, "units": dict.fromkeys(outputs, "MPa"), "goal": None}
    data |= {"main": dict.fromkeys(outputs), "warnings": [], "reused": 0, "files": []}
    return SweepResult(Record("sweep", data | {"variants": variants}))


def solved(rename=None):
    """The document. `rename(label)` gives every object another label before it is solved."""
    doc = FreeCAD.newDocument("Kinds")
    stack(doc)
    fitted(doc)
    punch(doc)
    sides = ball_on_plate(doc)
    mash.hertz(*sides, 200, "bearing steel")
    mash.half_space(*sides, 200, "bearing steel", friction=0.2, shear=(20, 0, 0))
    for study in column_studies(doc).values():
        study.object.ElementSize = 25
    for each in (*doc.Objects, doc) if rename else ():
        each.Label = rename(each.Label)
    for solvable in features(doc.Objects, Solvable):
        solvable.solve(**solvable._arguments())
    return doc
