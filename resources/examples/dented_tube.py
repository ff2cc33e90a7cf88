"""A dented heat-exchanger tube under outside pressure: how much of its strength does a dent take?

    mash run dented_tube.py [OUTPUT_FOLDER]

The copper tube is that of I. A. Medelyaev, V. V. Spiryagin, N. I. Konchakov and I. V. Kobzev,
"Numerical modelling of heat-exchanger tube deformation under external load", Assembling in
Mechanical Engineering and Instrument-Making, 2019, no. 5. Its ends are clamped, and a quarter is
modelled. Expect ratios near the article's, and pressures 1.7 to 1.9 times the article's, which no
stated input reproduces. Sizes are in mm, pressures in MPa.
"""

import sys
from pathlib import Path

import FreeCAD
import Part
from FreeCAD import Vector

import freecad_mash as mash
from freecad_mash.methods.stress._tube_shapes import dent_semi_axes

RADIUS, WALL, HALF_LENGTH = 10, 2, 60
COPPER = mash.Material(youngs_modulus=110e3, poisson_ratio=0.34, yield_strength=65)
ARTICLE = {0: 9.6, 3: 8.29, 7: 5.61, 11: 4.7}  # collapse pressure for each depth of dent


def dent(depth, margin):
    """An ellipsoid centred on the outer surface, with its poles and seam off the quarter."""
    ball = Part.makeSphere(1)
    ball.rotate(Vector(), Vector(1, 0, 0), 45)
    stretch = FreeCAD.Matrix()
    stretch.scale(*dent_semi_axes(depth, margin))
    stretch.move(Vector(RADIUS, 0, 0))
    return ball.transformGeometry(stretch)


def tube_shape(depth):
    outside, bore = (
        Part.makeCylinder(r, HALF_LENGTH, Vector(), Vector(0, 0, 1), 180)
        for r in (RADIUS, RADIUS - WALL)
    )
    if depth:
        outside, bore = outside.cut(dent(depth, 0)), bore.cut(dent(depth, WALL))
    return outside.cut(bore).Solids[0]


def sort_faces(tube, depth):
    """The planes of symmetry, the clamped end, and the faces that the pressure is on."""
    mirrors, ends, wetted = [], [], []
    for number, face in enumerate(tube.Shape.Faces, 1):
        point = face.Surface.value(*face.Surface.parameter(face.CenterOfMass))
        if isinstance(face.Surface, Part.Plane):
            group = ends if abs(point.z - HALF_LENGTH) < 1e-6 else mirrors
        elif isinstance(face.Surface, Part.Cylinder):
            group = wetted if face.Surface.Radius > RADIUS - WALL / 2 else []
        else:
            group = wetted if dent(depth, WALL / 2).isInside(point, 1e-6, True) else []
        group.append((tube, f"Face{number}"))
    return mirrors, ends, wetted


def make_study(doc, depth, offset=0):
    tube = doc.addObject("Part::Feature", f"Tube{depth}")
    tube.Shape = tube_shape(depth)
    mirrors, ends, wetted = sort_faces(tube, depth)
    kinds = [type(face.Surface) for face in tube.Shape.Faces]
    curved = [(tube, f"Face{i}") for i, kind in enumerate(kinds, 1) if kind is Part.BSplineSurface]
    tube.Placement.Base = Vector(offset, 0, 0)
    study = mash.make_study(doc, f"Dent{depth}")
    study.add_part(tube, COPPER)
    study.slide(mirrors)
    study.fix(ends)
    study.pressure(wetted, 1)
    if curved:
        study.refine(curved, 1.5)
    return study


def make(doc):
    studies = [make_study(doc, depth, 30 * i) for i, depth in enumerate(ARTICLE)]
    for study in studies:
        settings = study.object
        settings.ElementSize, settings.Analysis = 2.5, "collapse"
        settings.Plastic = settings.LargeDisplacement = True
    return studies


def main(folder):
    doc = FreeCAD.newDocument("DentedTube")
    results = [study.solve(analysis="collapse") for study in make(doc)]
    pressures = [result.summary()["collapse_factor"] for result in results]
    print("dent, mm  collapse, MPa  ratio  the article's ratio")
    for (depth, printed), pressure in zip(ARTICLE.items(), pressures, strict=True):
        print(
            f"{depth:8}{pressure:15.2f}{pressure / pressures[0]:7.3f}{printed / ARTICLE[0]:21.3f}"
        )
    mash.write_report(results, folder / "dented_tube.html", "Dented tube")
    doc.saveAs(str(folder.resolve() / "dented_tube.FCStd"))


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "out"))
