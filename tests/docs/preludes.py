"""What the manual's snippets take for granted: small models, and files in the current folder.

Each is named after its page, and returns the names that the page uses beside `mash` and `doc`.
"""

from pathlib import Path

import numpy as np
import Part
import Sketcher

import freecad_mash as mash
from freecad_mash import units
from freecad_mash.methods import catalogue
from freecad_mash.reports import tables
from tests.support import drawings as techdraw
from tests.support import fem, stacks
from tests.support.models import V, add, box, cylinder, plane, study_of, tube

_LINKS = """name,nominal,upper,lower,ratio
Housing,30.3,0.1,0,1
Bearing,20,0,-0.12,-1
Spacer,10,0.02,-0.02,-1
"""


def _write(name, text):
    Path(name).write_text(text, encoding="utf-8")


def _sheet(doc, name, rows):
    sheet = doc.addObject("Spreadsheet::Sheet", name)
    for number, row in enumerate(rows, 1):
        for letter, value in zip("ABCDEFGH", row, strict=False):
            sheet.set(f"{letter}{number}", str(value))
    doc.recompute()
    return sheet


def _bar(doc):
    bar = doc.addObject("Part::Box", "Box")
    bar.Length, bar.Width, bar.Height = 100, 20, 40
    doc.recompute()
    study = study_of(doc, bar)
    study.fix((bar, "Face1"))
    study.force((bar, "Face2"), (0, 0, -1000), name="Load")
    study.object.ElementSize = 40
    return study


def _joint(doc, length=20):
    """A Ø30 shaft that is held at one end, and a hub that is not yet fitted on it."""
    shaft, hub = add(doc, "Shaft", tube(15, 0, length)), add(doc, "Hub", tube(30, 15, length))
    study = study_of(doc, shaft, hub, material="alloy steel")
    study.fix(plane(shaft, z=0))
    study.object.ElementSize = 15
    faces = {"seat": cylinder(shaft, 15), "bore": cylinder(hub, 15), "rim": cylinder(hub, 30)}
    return {"study": study, **faces}


def _stack(doc, names=("Housing", "BearingA", "BearingB", "Spacer")):
    """Three parts of 9.9 mm in an opening of 30 mm."""
    frame = stacks.bracket(doc, names[0])
    stacks.size(frame, 0, 30, 0.1)
    for place, name in enumerate(names[1:]):
        ends = 9.9 * place, 9.9 * (place + 1)
        stacks.size(part := stacks.block(doc, name, *ends, x=5), *ends, 0.02)
    closing = stacks.level(part, 29.7), stacks.level(frame, 30)
    return mash.make_chain(doc, "Gap", closing, (0.1, 0.5))


def _raceways(doc, angle=360):
    inner = add(doc, "Inner", tube(18, 15, 4, angle=angle))
    outer = add(doc, "Outer", tube(31, 27.535, 4, angle=angle))
    faces = {"inner_raceway": cylinder(inner, 18), "outer_raceway": cylinder(outer, 27.535)}
    for face in faces.values():
        mash.tolerance(face, upper=0.003, lower=-0.003)
    return faces


def analyses(doc):
    return {"study": _bar(doc)}


def reports(doc):
    return {"study": _bar(doc)}


def contact(doc):
    return _joint(doc, 60)


def press_fit(doc):
    lobes = 2 * np.sin(3 * np.radians(range(0, 360, 5)))
    _write("bore.csv", "deviation (um)\n" + "\n".join(map("{:.3f}".format, lobes)))
    return _joint(doc)


def as_built(doc):
    return _joint(doc)


def result_view(doc):
    made = _joint(doc)
    made["study"].press_fit(made["seat"], made["bore"], "30 um")
    return {"result": made["study"].solve()}


def fem_analyses(doc):
    bar = box(doc, "Bar", (100, 20, 20))
    analysis = fem.analysis_of(bar, size=20)
    fem.member(analysis, "ConstraintFixed", [(bar, "Face1")])
    fem.member(analysis, "ConstraintPressure", [(bar, "Face6")], Pressure="1 MPa")
    fem.solver_of(analysis)
    doc.recompute()


def concentrated_contact(doc):
    add(doc, "Ball", Part.makeSphere(5, V(0, 15, 0)))
    add(doc, "Ring", tube(25, 20, 10, at=(0, 0, -5)))
    add(doc, "Wheel", tube(460, 0, 60, at=(0, -30, 460), axis=(0, 1, 0)))
    add(doc, "Rail", tube(300, 0, 200, at=(-100, 0, -300), axis=(1, 0, 0)))


def chains(doc):
    stacks.bracket(doc, "Housing")
    add(doc, "Spacer", tube(4, 0, 29.7, at=(20, 5, 0)))
    shim = stacks.block(doc, "Shim", 0, 5, x=100)
    return {"face_a": stacks.level(shim, 0), "face_b": stacks.level(shim, 5), **_raceways(doc)}


def chain_design(doc):
    _write("links.csv", _LINKS)
    return {"chain": _stack(doc)}


def elastic_links(doc):
    faces = _raceways(doc, angle=90)
    shaft = add(doc, "Shaft", tube(15, 0, 4, angle=90))
    study = study_of(doc, shaft, doc.Inner, doc.Outer)
    for part in (shaft, doc.Inner, doc.Outer):
        study.slide(plane(part, x=0) + plane(part, y=0))
    study.press_fit(cylinder(shaft, 15), cylinder(doc.Inner, 15), fit="H6/p5", friction=0)
    study.object.ElementSize = 6
    chain = mash.make_chain(doc, "Clearance", tuple(faces.values()), limits=(0, None))
    chain.add_link("Balls", nominal=9.525, upper=0.0005, lower=-0.0005, ratio=-2)
    return {"study": study, "chain": chain, **faces}


def parametric_chains(doc):
    """A slider at the end of a crank of 30 mm at 45° and a rod of 100 mm."""
    box(doc, "Frame", (10, 10, 10), at=(-10, 0, 0))
    _sheet(doc, "Sizes", [[100]]).setAlias("A1", "rod")
    sketch = doc.addObject("Sketcher::SketchObject", "Sketch")
    sketch.addGeometry(Part.LineSegment(V(), V(21, 21, 0)))
    sketch.addGeometry(Part.LineSegment(V(21, 21, 0), V(121, 21, 0)))
    for definition in (
        ("Coincident", 0, 1, -1, 1),
        ("Coincident", 0, 2, 1, 1),
        ("Horizontal", 1),
        ("Distance", 0, 30),
        ("Distance", 1, 100),
        ("Angle", 0, np.pi / 4),
    ):
        sketch.addConstraint(Sketcher.Constraint(*definition))
    sketch.renameConstraint(3, "Crank")
    sketch.setExpression("Constraints[4]", "Sizes.rod")
    doc.recompute()
    slider = doc.addObject("Part::Box", "Slider")
    support = "AttachmentSupport" if hasattr(slider, "AttachmentSupport") else "Support"
    setattr(slider, support, [(sketch, "Vertex3")])
    slider.MapMode = "Translate"
    doc.recompute()


def selective_assembly(doc):
    _write(
        "parts.csv",
        "Housing,Bearing,Spacer\n"
        "50.12,30.00,20.004\n50.10,29.98,20.009\n50.11,29.99,20.002\n50.13,30.01,20.010\n",
    )
    frame, block = stacks.bracket(doc), stacks.block(doc, "Block", 0, 29.5, x=5)
    stacks.size(frame, 0, 30, 0.2, name="Opening")
    stacks.size(block, 0, 29.5, 0.2, name="Height")
    header, rows = ["Opening", "Height"], [[30.1, 29.4], [29.9, 29.6], [30, 29.5]]
    tables.write_table("measured.xlsx", header, rows)
    _sheet(doc, "Sizes", [header, *rows])
    closing = stacks.level(block, 29.5), stacks.level(frame, 30)
    chain = mash.make_chain(doc, "Gap", closing, (0.3, 0.7))
    chain.solve()
    return {"chain": chain}


def process_plans(doc):
    """The library's example as a model."""
    axle = stacks.turned(doc, "Axle", [(0, 0), (9, 0), (9, 4), (5, 4), (5, 24), (0, 24)])
    sleeve = stacks.ring(doc, "Sleeve", 5, 7, 5.2, 24.2)
    stacks.size(axle, 0, 4, 0, -0.06)
    stacks.size(axle, 0, 24, 0, -0.1)
    stacks.size(stacks.ring(doc, "Spacer", 5, 8, 4, 5.2), 4, 5.2, 0, -0.02)
    stacks.size(sleeve, 5.2, 24.2, 0.03)
    labels = {"a1": "Axle.1", "a2": "Axle.2", "a3": "Axle.3", "s1": "Sleeve.1", "s2": "Sleeve.2"}
    labels |= {"axle": "Axle", "sleeve": "Sleeve"}

    def table(name):
        rows = catalogue.find("process-dimension-graph").example[name]
        return [list(rows[0]), *([labels.get(v, v) for v in row.values()] for row in rows)]

    _sheet(doc, "Plans", table("plans"))
    _sheet(doc, "Operations", table("operations"))
    header, *rows = table("allowances")
    tables.write_table("stock.csv", header, rows)
    closing = stacks.level(axle, 24), stacks.level(sleeve, 24.2)
    chain = mash.make_chain(doc, "Protrusion", closing, (0.15, 0.27))
    chain.solve()
    return {"chain": chain}


def drawings(doc):
    chain = _stack(doc)
    chain.solve()
    shaft = techdraw.shaft(doc)
    shaft.Placement.Base.x = 200
    stacks.size(shaft, 0, 15, 0.05)
    techdraw.dimension(techdraw.view([shaft]), "Distance", [(10, -20)])
    return {"chain": chain}


def pairing(doc):
    _write("shafts.csv", "Part,Diameter,A2,Phase2\nS1,40.0262,1.4,20\nS2,40.0215,0.6,250\n")
    hubs = [["H1", 40.004, 1.1, 80], ["H2", 40.001, 0.5, 10]]
    tables.write_table("hubs.xlsx", ["Part", "Diameter", "A2", "Phase2"], hubs)


def command_line(doc):
    _write("links.csv", _LINKS)
    _write("arm.csv", "name,nominal,upper,lower\nArm,100,,\nTilt,30 deg,0.5,-0.5\nStop,80,,\n")
    _write("macro.py", "import sys\nassert sys.argv[1:] == ['out'] and App.Version()\n")
    made = _joint(doc)
    made["study"].press_fit(made["seat"], made["bore"], fit="H7/s6", name="Fit")
    made["study"].torque(made["rim"], (0, 0, 1000), name="Drive")
    doc.saveAs(str(Path("gearbox.FCStd").resolve()))


def sweeps(doc):
    _bar(doc)
    doc.saveAs(str(Path("bracket.FCStd").resolve()))


def extending(doc):
    _write("links.csv", _LINKS)
    _write("heights.csv", "0,1,1,0\n1,2,2,1\n0,1,1,0\n")
    readers = {name: getattr(tables, name) for name in ("read_table", "read_grid", "write_table")}
    return {"convert": units.to_number, **readers}


def writing_methods(doc):
    return {"__package__": "freecad_mash.methods.contact"}
