"""TechDraw pages. Places in a view are in mm from its centre, before it is turned."""

import sys
import warnings
from importlib import import_module
from itertools import count
from pathlib import Path

import FreeCAD
import Part

from freecad_mash.document.drawings.projection import await_views
from tests.support.stacks import turned

V = FreeCAD.Vector


def _load_pyside():
    """FreeCAD's program has it on its path; a virtual environment that imports FreeCAD does not."""
    before = list(sys.path)
    sys.path += ["/usr/lib/freecad/Ext", "/usr/lib/python3/dist-packages"]
    try:
        with warnings.catch_warnings(action="ignore"):
            import_module("PySide.QtCore")
    finally:
        sys.path[:] = before


def shaft(doc):
    """Four steps, each 15 long, of which two are Ø20. From the front, y is z - 30."""
    corners = [(0, 0), (10, 0), (10, 15), (15, 15), (15, 30), (10, 30), (10, 45), (6, 45), (6, 60)]
    return turned(doc, "Shaft", [*corners, (0, 60)])


def cylinder(part, radius, z, path=""):
    part.Document.recompute()
    (name,) = (
        f"{path}Face{number}"
        for number, face in enumerate(Part.getShape(part, path).Faces, 1)
        if getattr(face.Surface, "Radius", 0) == radius
        and face.BoundBox.ZMin < z < face.BoundBox.ZMax
    )
    return part, name


def page(doc):
    if not doc.getObject("Page"):
        if int(FreeCAD.Version()[0]) > 0:
            _load_pyside()
        made = doc.addObject("TechDraw::DrawPage", "Page")
        made.Template = doc.addObject("TechDraw::DrawSVGTemplate", "Template")
        folder = Path(FreeCAD.getResourceDir(), "Mod", "TechDraw", "Templates")
        made.Template.Template = str(next(folder.rglob("A4_Landscape_blank.svg")))
    return doc.Page


def settle(doc):
    views = [obj for obj in doc.Objects if obj.isDerivedFrom("TechDraw::DrawViewPart")]
    for _ in range(2):
        await_views(doc, views)
        doc.recompute()
    await_views(doc, views)


def view(sources, direction=(0, -1, 0), x=(1, 0, 0), kind="Part", **properties):
    doc = sources[0].Document
    doc.recompute()
    made = doc.addObject(f"TechDraw::DrawView{kind}", "View")
    page(doc).addView(made)
    made.Source, made.Direction, made.XDirection = sources, V(*direction), V(*x)
    made.ScaleType = "Custom"
    for name, value in properties.items():
        setattr(made, name, value)
    settle(doc)
    return made


def section(sources, origin=(0, 0, 0)):
    base = view(sources, (0, 0, 1))
    cut = {"BaseView": base, "SectionNormal": V(0, -1, 0), "SectionOrigin": V(*origin)}
    return view(sources, kind="Section", **cut)


def _find(shown, kind, place):
    point = Part.Vertex(FreeCAD.Rotation(V(0, 0, 1), shown.Rotation.Value).multVec(V(*place, 0)))
    shape = getattr(shown, f"get{kind}ByIndex")
    return next(f"{kind}{n}" for n in count() if shape(n).distToShape(point)[0] < 0.02)


def dimension(shown, kind, edges=(), vertices=(), **properties):
    doc = shown.Document
    made = doc.addObject("TechDraw::DrawViewDimension", "Dimension")
    made.Type = kind
    names = [_find(shown, "Edge", p) for p in edges] + [_find(shown, "Vertex", p) for p in vertices]
    made.References2D = [(shown, name) for name in names or [""]]
    page(doc).addView(made)
    made.EqualTolerance = "UnderTolerance" not in properties
    for name, value in properties.items():
        setattr(made, name, value)
    settle(doc)
    return made


def deviations(made):
    return made.OverTolerance.Value, made.UnderTolerance.Value
