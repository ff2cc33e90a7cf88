"""The plane mesher and elements against closed forms."""

import numpy as np
import pytest
from scipy import sparse

from freecad_mash.solvers.plane_stress.meshing import Loop, MeshingFailed, circle, triangulate
from freecad_mash.solvers.plane_stress.plate import Plate, factorised
from mesh.elements import TRIANGLE_6, jacobians

E, NU, THICKNESS = 2000.0, 0.35, 4.0


def plate_of(*loops, largest=2.0):
    return Plate(triangulate(loops, largest), THICKNESS, E, NU)


def floating(plate, loads):
    """The displacements under loads in balance."""
    return factorised(plate.stiffness() + 1e-7 * sparse.identity(plate.size))(loads)


@pytest.mark.parametrize("web", [3, 0.02])
def test_the_mesh_fills_the_outline_with_sound_triangles(web):
    holes = [circle(3, 2, np.array([x, 0.0])) for x in (7 - web, -5)]
    mesh = triangulate([circle(10, 2, hole=False), *holes], 3)
    areas = np.linalg.det(jacobians(mesh.nodes[mesh.triangles], TRIANGLE_6[0]))
    assert areas.min() > 0 and (areas @ TRIANGLE_6[1]).sum() == pytest.approx(82 * np.pi, rel=1e-5)
    corners = mesh.nodes[mesh.triangles[:, :3]] @ (1, 1j)
    sides = np.roll(corners, -1, 1) - corners
    assert np.degrees(np.angle(-np.roll(sides, 1, 1) / sides)).min() > 25
    assert np.linalg.norm(mesh.nodes[mesh.rims[0].lines], axis=-1) == pytest.approx(10)
    assert len(np.unique(mesh.triangles)) == len(mesh.nodes)


@pytest.mark.parametrize(
    "other",
    [
        pytest.param(circle(3, 1, np.array([8.0, 0])), marks=pytest.mark.slow),
        circle(3, 1, np.array([20.0, 0])),
        circle(3, 1e-6),
    ],
)
def test_a_hole_that_is_not_inside_or_too_fine_is_refused(other):
    with pytest.raises(MeshingFailed):
        triangulate([circle(10, 1, hole=False), other], 3)


def test_a_ring_under_pressure_follows_lame():
    a, b, pressure, count = 10, 20, 7.0, 1000
    plate = plate_of(circle(b, 1.5, hole=False), circle(a, 0.7), largest=1.5)
    arc = 2 * np.pi * a / count
    centres = arc * np.arange(count)
    unit = plate.patch_loads(plate.mesh.rims[1], centres, arc, circle(a, 1).at(centres) / a)
    moved = floating(plate, unit.T @ np.full(count, pressure * arc * THICKNESS))
    r, mean = np.linalg.norm(plate.mesh.nodes, axis=1), pressure * a**2 / (b**2 - a**2)
    exact = mean / E * ((1 - NU) + (1 + NU) * b**2 / r[:, None] ** 2) * plate.mesh.nodes
    error = moved.reshape(-1, 2) - exact
    error -= error.mean(axis=0)  # the ring floats
    assert abs(np.sum(error * plate.mesh.nodes, axis=1) / r).max() < 3e-4 * abs(exact).max()
    xx, yy, _, xy, *_ = plate.stresses(moved).T
    assert np.hypot((xx - yy) / 2, xy) == pytest.approx(mean * b**2 / r**2, rel=0.01)


def test_a_disc_between_two_forces_follows_hertz():
    radius, force = 10, 100.0
    plate = plate_of(circle(radius, 0.1, hole=False), largest=1)
    ends, inwards = np.array([0, np.pi * radius]), np.array([[0, -1.0], [0, 1]])
    unit = plate.patch_loads(plate.mesh.rims[0], ends, 0.4, inwards)
    moved = floating(plate, unit.T @ [force, force])
    centre = np.linalg.norm(plate.mesh.nodes, axis=1).argmin()
    tension = force / (np.pi * radius * THICKNESS)
    assert plate.stresses(moved)[centre, :2] == pytest.approx([tension, -3 * tension], rel=0.01)
    outwards = np.array([[-1.0, 0], [1, 0]])
    sides = plate.patch_loads(plate.mesh.rims[0], ends + np.pi * radius / 2, 0.01, outwards)
    growth = force / (E * THICKNESS) * (4 / np.pi - 1 + NU)
    assert (sides @ moved).sum() == pytest.approx(growth, rel=1e-3)
    # Flamant's logarithm, averaged over the patch.
    squeeze = 4 * force / (np.pi * E * THICKNESS) * (np.log(2 * radius / 0.4) + 0.5)
    assert (unit @ moved).sum() == pytest.approx(squeeze, rel=0.01)


def test_patches_keep_their_force_and_centre_across_the_seam():
    plate = plate_of(circle(10, 1.3, hole=False))
    centres, length = np.array([0, 0.3, 62.7, -5, 200]), 3.0
    rows = plate.patch_loads(plate.mesh.rims[0], centres, length, np.tile([1.0, 0], (5, 1)))
    shares = rows.toarray()[:, 0::2]
    assert shares.sum(axis=1) == pytest.approx(1) and not rows.toarray()[:, 1::2].any()
    centroids = circle(10, 1, hole=False).at(centres) * np.sinc(length / 20 / np.pi)
    assert shares @ plate.mesh.nodes == pytest.approx(centroids, abs=1e-4)


def test_radial_springs_resist_a_shift_and_not_a_turn():
    plate = plate_of(circle(10, 2, hole=False), circle(4, 1))
    springs, (x, y) = plate.radial_springs(plate.mesh.rims[1], 3.0), plate.mesh.nodes.T
    shift, turn = np.tile([0.6, 0.8], len(x)), np.column_stack([-y, x]).ravel()
    assert shift @ springs @ shift == pytest.approx(3 * np.pi * 4)
    assert abs((springs + plate.stiffness()) @ turn).max() < 1e-8


def test_a_tight_bend_gets_small_elements():
    def ellipse(turn):
        return np.column_stack([10 * np.cos(turn), np.sin(turn)])

    mesh = triangulate([Loop(ellipse, 2 * np.pi, 1)], 5)
    areas = np.linalg.det(jacobians(mesh.nodes[mesh.triangles], TRIANGLE_6[0]))
    assert areas.min() > 0 and (areas @ TRIANGLE_6[1]).sum() == pytest.approx(10 * np.pi, rel=1e-4)
