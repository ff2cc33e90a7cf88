"""Shapes for the meshing tests, and the checks that every mesh must pass."""

import FreeCAD
import numpy as np
import Part

from freecad_mash.document.shapes import describe_shape
from mesh.elements import TRIANGLE_6, determinants, jacobians, shape_values, tet_volumes
from mesh.mesher import mesh_shape
from mesh.request import Refinement, Sizing

V, box, cylinder = FreeCAD.Vector, Part.makeBox, Part.makeCylinder


def bracket():
    body = box(120, 60, 20).fuse([box(20, 60, 90), cylinder(24, 45, V(90, 30, 0))])
    holes = [cylinder(12, 45, V(90, 30, 0)), cylinder(10, 20, V(0, 30, 60), V(1, 0, 0))]
    return body.cut(holes).removeSplitter()


def tube(outer, inner, length):
    return cylinder(outer, length).cut(cylinder(inner, length))


def rounded_block(radius):
    block = box(40, 30, 10)
    return block.makeFillet(radius, block.Edges)


def solids_in(folder):
    """The name and shape of every solid in a folder's STEP files and PartDesign bodies."""
    import _PartDesign  # noqa: F401  (without it, documents open with no bodies)

    shapes = {path.stem: Part.read(str(path)) for path in sorted(folder.glob("*.st*p"))}
    for path in sorted(folder.glob("*.FCStd")):
        document = FreeCAD.openDocument(str(path))
        bodies = [obj for obj in document.Objects if obj.TypeId == "PartDesign::Body"]
        shapes[path.stem] = Part.Compound([body.Shape.copy() for body in bodies])
        FreeCAD.closeDocument(document.Name)
    assert shapes
    assert all(shape.Solids for shape in shapes.values())
    return [
        (f"{name} {number}", solid)
        for name, shape in shapes.items()
        for number, solid in enumerate(shape.Solids, 1)
    ]


def sizing(size=None, **refinements):
    return Sizing(size, tuple(Refinement(*pair) for pair in refinements.items()))


def mesh_of(shape, gmsh, size=None, limit=2_000_000, **refinements):
    return mesh_shape(describe_shape(shape), sizing(size, **refinements), gmsh, limit, [].append)


def side_lengths(mesh, triangles):
    corners = mesh.nodes[triangles[:, :3]]
    return np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2)


def least_jacobian(mesh):
    """Sampled at the corners and at random points, independently of the Bezier bounds."""
    at = np.vstack([np.eye(4), np.random.default_rng(1).dirichlet([0.3] * 4, 30)])
    return determinants(jacobians(mesh.nodes[mesh.tets] - mesh.nodes[mesh.tets[:, :1]], at)).min()


def assert_sound(mesh, shape, closed=True):
    """The mesh is valid, fills the shape, and has each entity where FreeCAD has it."""
    assert least_jacobian(mesh) > 0
    assert np.array_equal(np.unique(mesh.tets), np.arange(len(mesh.nodes)))
    origin = mesh.nodes.mean(axis=0)
    volumes = np.bincount(mesh.tet_solid - 1, tet_volumes(mesh.nodes[mesh.tets] - origin))
    np.testing.assert_allclose(volumes, [solid.Volume for solid in shape.Solids], rtol=0.005)

    at, weights = TRIANGLE_6
    coordinates = mesh.nodes[mesh.triangles] - origin
    slopes, points = jacobians(coordinates, at), shape_values(at) @ coordinates
    normals = np.cross(slopes[..., 0], slopes[..., 1]) * weights[:, None]
    if closed:  # by the divergence theorem, which needs every triangle to point outwards
        assert set(mesh.triangle_face) == set(range(1, len(shape.Faces) + 1))
        np.testing.assert_allclose((points * normals).sum() / 3, volumes.sum(), rtol=1e-8)
    areas, faces = np.linalg.norm(normals, axis=2), shape.Faces
    for number in np.unique(mesh.triangle_face):
        face, own = faces[number - 1], mesh.triangle_face == number
        centre = origin + np.einsum("tq,tqi->i", areas[own], points[own]) / areas[own].sum()
        # Loose enough for a sliver face of one or two triangles.
        assert abs(areas[own].sum() / face.Area - 1) < 0.3
        assert (V(*centre) - face.CenterOfMass).Length < 0.1 * face.BoundBox.DiagonalLength

    edges, vertices, slack = shape.Edges, shape.Vertexes, 1e-3 * shape.BoundBox.DiagonalLength
    for number, line in zip(*np.unique(mesh.line_edge, return_index=True), strict=True):
        end = Part.Vertex(V(*mesh.nodes[mesh.lines[line, 1]]))
        assert edges[number - 1].distToShape(end)[0] < slack
    expected = [tuple(vertices[number - 1].Point) for number in mesh.point_vertex]
    np.testing.assert_allclose(mesh.nodes[mesh.points], expected, rtol=0, atol=slack)
