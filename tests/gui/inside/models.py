"""Small models; these work without the GUI too."""

import FreeCAD
import Part
from FreeCAD import Vector


def part(doc, name, shape):
    made = doc.addObject("Part::Feature", name)
    made.Shape = shape
    doc.recompute()
    return made


def face(obj, point, path=""):
    """The ref of the face that a global point lies on."""
    faces = Part.getShape(obj, path).Faces
    gaps = [each.distToShape(Part.Vertex(Vector(*point)))[0] for each in faces]
    return obj, f"{path}Face{gaps.index(min(gaps)) + 1}"


def joint(overhang=0, diameter=50):
    """A shaft in a hub of 100 mm along z; returns the document, seat and bore."""
    r = diameter / 2
    doc = FreeCAD.newDocument("Joint")
    shaft = part(doc, "Shaft", Part.makeCylinder(r, 20 + 2 * overhang, Vector(0, 0, -overhang)))
    hub = part(doc, "Hub", Part.makeCylinder(50, 20).cut(Part.makeCylinder(r, 20)))
    return doc, face(shaft, (0, r, 10)), face(hub, (0, r, 10))


def stack():
    """A block of 29.5 mm stands in a frame that opens 30 mm."""
    doc = FreeCAD.newDocument("Stack")
    outside = Part.makeBox(45, 10, 40, Vector(-5, 0, -5))
    part(doc, "Frame", outside.cut(Part.makeBox(40, 10, 30)))
    block = doc.addObject("Part::Box", "Block")
    block.Height, block.Placement.Base = 29.5, (20, 0, 0)
    doc.recompute()
    return doc


def bar():
    """100 x 20 x 20 along x. Face1 is at x = 0, Face2 at x = 100, Face6 on top."""
    doc = FreeCAD.newDocument("Bar")
    box = doc.addObject("Part::Box", "Bar")
    box.Length, box.Width, box.Height = 100, 20, 20
    doc.recompute()
    return doc
