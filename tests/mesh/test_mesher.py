"""Meshes of real gmsh against the CAD kernel's own measures."""

import dataclasses
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import Part
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from freecad_mash.document.shapes import describe_shape
from mesh.errors import MeshError, MeshInputError
from mesh.mesher import mesh_shape
from mesh.request import Sizing
from tests.support.meshing import (
    V,
    assert_sound,
    box,
    bracket,
    cylinder,
    mesh_of,
    rounded_block,
    side_lengths,
    solids_in,
    tube,
)


def moved(shape, scale=1, angle=0, shift=(0, 0, 0)):
    shape.scale(scale)
    shape.rotate(V(), V(1, 2, 3), angle)
    shape.translate(V(*shift))
    return shape


def thread():
    corners = [(3.9, -0.6), (5, -0.08), (5, 0.08), (3.9, 0.6), (3.9, -0.6)]
    profile = Part.makePolygon([V(x, 0, z) for x, z in corners])
    ridge = Part.Wire(Part.makeLongHelix(1.5, 12, 4).Edges).makePipeShell([profile], True, True)
    return cylinder(4.1, 18, V(0, 0, -3)).fuse(ridge)


AWKWARD = {
    "sphere": (lambda: Part.makeSphere(10), 20),
    "cone": (lambda: Part.makeCone(10, 0, 30), 5),
    "needle": (lambda: Part.makeCone(3, 0, 30), 5),
    "torus": (lambda: Part.makeTorus(20, 4), 20),
    "void": (lambda: box(40, 40, 40).cut(Part.makeSphere(2, V(20, 20, 20))), 20),
    "thin tube": (lambda: tube(30, 29.5, 20), 30),
    "tiny fillets": (lambda: rounded_block(0.05), 10),
    "sliver face": (lambda: box(40, 30, 10).fuse(box(20, 30, 10.002)).removeSplitter(), 10),
    "cusp": (lambda: box(10, 10, 10).cut(cylinder(10, 10)), 4),
    "nearly cut wall": (lambda: cylinder(20, 10).cut(cylinder(15, 10, V(4.95, 0, 0))), 20),
    "splines": (lambda: bracket().toNurbs(), 20),
    "0.1 mm": (lambda: moved(bracket(), scale=1e-3), 0.02),
    "10 m": (lambda: moved(bracket(), scale=100), 2000),
    "far away": (lambda: moved(bracket(), angle=40, shift=(1e6, -2e6, 5e5)), 20),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_shapes_at_a_coarse_size(name, any_gmsh):
    make, size = AWKWARD[name]
    shape = make()
    meshed = mesh_of(shape, any_gmsh, size)
    assert_sound(meshed.mesh, shape)
    assert meshed.quality["least_jacobian"] >= 0.1


@pytest.mark.slow
@pytest.mark.parametrize("make", [thread, *(make for make, _ in AWKWARD.values())])
def test_awkward_shapes_with_no_size(make, any_gmsh):
    shape = make()
    assert_sound(mesh_of(shape, any_gmsh).mesh, shape)


@pytest.mark.slow
def test_real_parts_with_no_size(real_parts, any_gmsh):
    solids = {round(solid.Volume, 3): solid for _, solid in solids_in(real_parts)}
    for solid in solids.values():
        mesh = mesh_of(solid, any_gmsh).mesh
        assert_sound(mesh, solid)
        assert mesh.unknowns < 180_000


@settings(max_examples=8)
@given(st.floats(0.5, 9), st.floats(0, 80), st.floats(4, 60), st.floats(0, 360))
def test_a_block_drilled_at_any_angle(gmsh, radius, tilt, size, angle):
    axis = V(np.sin(np.radians(tilt)), 0, np.cos(np.radians(tilt)))
    drill = cylinder(radius, 100, V(15, 10, 5) - axis * 50, axis)
    shape = moved(box(30, 20, 10).cut(drill), angle=angle)
    assert_sound(mesh_of(shape, gmsh, size).mesh, shape)


def test_a_size_means_that_size(any_gmsh):
    meshed = mesh_of(bracket(), any_gmsh, 3.6)
    assert meshed.size == 3.6
    assert meshed.mesh.unknowns == pytest.approx(131_000, rel=0.04)
    assert np.median(side_lengths(meshed.mesh, meshed.mesh.triangles)) == pytest.approx(
        3.6, rel=0.05
    )
    assert meshed.quality["worst_shape"] > 0.2
    assert meshed.warnings == []


def test_a_large_size_is_not_overridden(any_gmsh):
    mesh = mesh_of(box(100, 100, 100), any_gmsh, 50).mesh
    assert (np.bincount(mesh.line_edge)[1:] == 2).all()


def test_mid_side_nodes_lie_on_the_surface(any_gmsh):
    mesh = mesh_of(cylinder(25, 40), any_gmsh, 10).mesh
    nodes = mesh.nodes[mesh.triangles[mesh.triangle_face == 1]]
    np.testing.assert_allclose(np.hypot(nodes[..., 0], nodes[..., 1]), 25, rtol=1e-12)


def test_a_refinement_holds_over_a_large_face_and_fades(any_gmsh):
    shape = box(100, 100, 60)
    mesh = mesh_of(shape, any_gmsh, 25, Face5=3).mesh
    fine = side_lengths(mesh, mesh.triangles[mesh.triangle_face == 5])
    assert np.median(fine) == pytest.approx(3, rel=0.1)
    assert fine.max() < 1.5 * 3
    corners = mesh.nodes[mesh.tets[:, :4]]
    wanted = 3 + 0.35 * corners[:, :, 2].mean(axis=1)
    ratios = np.linalg.norm(corners[:, 0] - corners[:, 1], axis=1) / wanted
    for depth in (5, 10, 18):
        assert 0.8 < np.median(ratios[np.abs(wanted - depth) < 2]) < 1.5


def test_a_tiny_size_at_a_vertex_and_on_an_edge(any_gmsh):
    shape = box(100, 100, 5)
    mesh = mesh_of(shape, any_gmsh, 20, Vertex8=0.02, Edge1=0.1).mesh
    assert_sound(mesh, shape)
    at_vertex = (mesh.triangles == mesh.points[mesh.point_vertex == 8]).any(axis=1)
    assert side_lengths(mesh, mesh.triangles[at_vertex]).max() < 0.04
    assert (mesh.line_edge == 1).sum() == pytest.approx(shape.Edge1.Length / 0.1, abs=1)


def test_spots_refine_inside_a_solid(any_gmsh):
    shape, spots = box(60, 60, 60), np.array([(30, 30, 30, 0.5), (10, 10, 0, 1.0)])
    mesh = mesh_shape(describe_shape(shape), Sizing(20, spots=spots), any_gmsh, 10**6, print).mesh
    assert_sound(mesh, shape)
    corners = mesh.nodes[mesh.tets[:, :4]]
    for *point, size in spots:
        nearest = corners[np.linalg.norm(corners.mean(axis=1) - point, axis=1).argmin()]
        assert np.linalg.norm(nearest[1:] - nearest[0], axis=1).mean() < 2 * size


def test_solids_that_share_a_face_share_its_nodes(any_gmsh):
    shape = Part.CompSolid(box(10, 10, 10).generalFuse([box(20, 10, 10, V(10, 0, 0))])[0].Solids)
    mesh = mesh_of(shape, any_gmsh, 5).mesh
    assert_sound(mesh, shape, closed=False)
    shared = np.intersect1d(mesh.tets[mesh.tet_solid == 1], mesh.tets[mesh.tet_solid == 2])
    assert np.array_equal(shared, np.flatnonzero(np.abs(mesh.nodes[:, 0] - 10) < 1e-9))


def test_coincident_faces_of_touching_solids_stay_with_their_solid(any_gmsh):
    shape = Part.Compound([box(10, 10, 10), box(10, 10, 10, V(10, 0, 0))])
    mesh = mesh_of(shape, any_gmsh, 5).mesh
    assert_sound(mesh, shape)
    first = mesh.triangles[mesh.triangle_face <= 6]
    assert np.isin(first, mesh.tets[mesh.tet_solid == 1]).all()


def test_numbering_is_freecads_where_gmsh_counts_otherwise(any_gmsh):
    loose = [Part.makeLine((0, 0, -5), (5, 0, -5)), Part.makePlane(3, 3, V(0, 0, -9))]
    shape = Part.Compound([*loose, box(10, 20, 30)])
    mesh = mesh_of(shape, any_gmsh, 10, Face2=2).mesh
    assert_sound(mesh, shape, closed=False)
    assert set(mesh.triangle_face) == set(range(2, 8))
    assert side_lengths(mesh, mesh.triangles[mesh.triangle_face == 2]).max() < 3


def test_a_face_that_gmsh_does_not_have_is_refused(gmsh):
    shape = describe_shape(box(10, 20, 30))
    faces = shape.faces.copy()
    faces[3, 1] += 5
    with pytest.raises(MeshError, match="Face4 cannot be identified"):
        mesh_shape(dataclasses.replace(shape, faces=faces), Sizing(10), gmsh, 10**6, print)


def test_a_wrong_volume_is_refused(gmsh):
    shape = describe_shape(cylinder(10, 20))
    wrong = dataclasses.replace(shape, solids=shape.solids * [1.058, 1, 1, 1])
    with pytest.raises(MeshError, match="volume is off by -5"):
        mesh_shape(wrong, Sizing(8), gmsh, 10**6, print)


def test_a_self_intersecting_solid_is_refused_by_face(gmsh):
    block, pocket = box(20, 20, 20), box(10, 4, 4, V(15, 7, 9)).reversed()
    broken = Part.Solid(Part.Compound([block.Shells[0], pocket.Shells[0]]))
    stages = []
    with pytest.raises(MeshError, match=r"cannot be meshed.*Face\d"):
        mesh_shape(describe_shape(broken), Sizing(10), gmsh, 10**6, stages.append)
    assert "again" in stages[-1]


def test_the_limit_holds(gmsh):
    shape = box(50, 50, 50)
    unknowns = mesh_of(shape, gmsh, 5).mesh.unknowns
    for tight in (1000, unknowns - 1):
        with pytest.raises(MeshInputError, match=r"limit.*larger element size"):
            mesh_of(shape, gmsh, 5, limit=tight)


def test_a_small_feature_past_the_limit_is_named(gmsh):
    shape = box(100, 60, 20).cut(cylinder(0.005, 20, V(50, 30, 0)))
    with pytest.raises(MeshInputError, match="Face7"):
        mesh_of(shape, gmsh, limit=500_000)


def test_the_same_request_gives_the_same_mesh_from_two_threads(any_gmsh):
    shape = describe_shape(rounded_block(1.5))
    with ThreadPoolExecutor(2) as pool:
        one, other = pool.map(
            lambda _: mesh_shape(shape, Sizing(1.6), any_gmsh, 10**6, print).mesh, range(2)
        )
    for mine, theirs in zip(dataclasses.astuple(one), dataclasses.astuple(other), strict=True):
        assert np.array_equal(mine, theirs)


def test_neighbours_are_near_in_memory(gmsh):
    mesh = mesh_of(box(50, 50, 50), gmsh, 5).mesh
    assert np.median(np.ptp(mesh.tets, axis=1)) < 0.05 * len(mesh.nodes)
    assert np.median(np.abs(np.diff(mesh.tets.min(axis=1)))) < 20
