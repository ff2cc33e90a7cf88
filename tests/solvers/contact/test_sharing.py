"""One-sided contacts against a search through every set of closed ones."""

from itertools import combinations

import numpy as np
import pytest

from freecad_mash.solvers.contact.sharing import share_load


def by_search(compliance, arms, gaps, load):
    for closed in (list(c) for n in range(2, 7) for c in combinations(range(6), n)):
        own = arms[closed]
        matrix = np.block([[compliance[np.ix_(closed, closed)], -own], [own.T, np.zeros((2, 2))]])
        solution, forces = np.linalg.solve(matrix, [*-gaps[closed], *load]), np.zeros(6)
        forces[closed], motion = solution[:-2], solution[-2:]
        if forces.min() >= 0 and (arms @ motion - gaps - compliance @ forces).max() < 1e-9:
            return forces, motion
    raise AssertionError("no set of contacts fits")


def test_it_finds_the_only_set_that_neither_pulls_nor_overlaps():
    random = np.random.default_rng(1)
    for _ in range(40):
        root, arms, gaps = (random.normal(size=size) for size in ((6, 6), (6, 2), 6))
        compliance, start = root @ root.T + 0.01 * np.eye(6), random.random(6)
        start[random.permutation(6)[:3]] = 0
        found = share_load(lambda numbers, c=compliance: c[:, numbers], arms, gaps, start)
        forces, motion = by_search(compliance, arms, gaps, start @ arms)
        assert found.forces == pytest.approx(forces) and found.motion == pytest.approx(motion)
