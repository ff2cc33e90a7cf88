"""The pairing search against brute force, and its bounds against solved joints."""

from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest
from pytest import approx

from freecad_mash.errors import InputError
from freecad_mash.solvers.fits import form
from freecad_mash.solvers.fits.pairing import Limits, Pairing, Parts, assign, pair_parts
from freecad_mash.solvers.fits.pairing_bounds import Bounds
from freecad_mash.solvers.fits.plane import solve_plane
from freecad_mash.solvers.fits.rings import Ring

CRITERIA = ("mean_pressure", "peak_pressure", "roundness")
SHAFT, HUB = Ring(40, 20, 210e3, 0.3), Ring(40, 60, 110e3, 0.34)


def parts(random, count, size):
    waves = random.normal(size=(count, 6)) + 1j * random.normal(size=(count, 6))
    return Parts(random.normal(size, 1.5e-3, count), waves * [0, 1, 1, 0.5, 0.4, 0.2] * 0.7e-3)


def task_of(seed, shape, interference, criterion, **options):
    random = np.random.default_rng(seed)
    batches = parts(random, shape[0], interference), parts(random, shape[1], 0)
    return Pairing(SHAFT, HUB, *batches, criterion, **{"turn_count": 12, "refine": False} | options)


def rank(costs):
    costs = [cost for cost in costs if np.isfinite(cost)]
    return -len(costs), max(costs, default=0), sum(costs)


def brute_force(costs):
    costs = costs if len(costs) <= costs.shape[1] else costs.T
    rows = np.arange(len(costs))
    return min(rank(costs[rows, own]) for own in permutations(range(costs.shape[1]), len(rows)))


def all_costs(task):
    """Every pair at every turn, straight from the plane solution."""
    limits, interference = task.limits, task.interferences[..., None]
    spectra = task.shafts.spectra[:, None, None], task.hubs.spectra[None, :, None]
    mismatch = form.difference(*spectra, task.turns)
    state = solve_plane(SHAFT, HUB, interference, mismatch, task.search_nodes)
    mean, peak = state.mean_pressure, state.peak_pressure
    roundness = getattr(state, task.roundness_of).roundness
    allowed = (interference > limits.interference) & (mean >= limits.mean_pressure)
    allowed &= (peak <= limits.peak_pressure) & (roundness <= limits.roundness)
    allowed &= state.hub.von_mises <= limits.hub_stress
    allowed &= state.shaft.von_mises <= limits.shaft_stress
    allowed &= state.contact_share >= limits.full_contact
    costs = dict(zip(CRITERIA, (-mean, peak, roundness), strict=True))[task.criterion]
    return np.where(allowed, costs, np.inf).min(axis=2)


def test_assignment_is_the_best_of_all_permutations():
    random = np.random.default_rng(0)
    for _ in range(150):
        costs = random.integers(-4, 5, random.integers(1, 6, 2)).astype(float)
        costs[random.random(costs.shape) < random.random()] = np.inf
        assert rank(costs[assign(costs)]) == brute_force(costs)


@pytest.mark.parametrize("criterion", CRITERIA)
@pytest.mark.parametrize(
    ("shape", "interference", "options"),
    [
        ((5, 5), 20e-3, {}),
        ((4, 6), 5e-3, {}),
        ((6, 4), 1e-3, {"roundness_of": "shaft"}),
        ((5, 5), 7e-3, {"limits": Limits(full_contact=True)}),
        ((5, 5), 6e-3, {"limits": Limits(hub_stress=18, shaft_stress=22, mean_pressure=2)}),
        ((5, 5), 6e-3, {"limits": Limits(interference=4e-3, peak_pressure=8, roundness=2.5e-3)}),
    ],
)
def test_search_equals_brute_force(shape, interference, options, criterion):
    task = task_of(3, shape, interference, criterion, **options)
    joints, costs = pair_parts(task), all_costs(task)
    assert len(joints.shafts) and joints.allowed.all()
    again = task.solve(joints.shafts, joints.hubs, joints.turns, task.search_nodes)
    assert rank(task.cost(again)) == approx(brute_force(costs), rel=1e-6)


@pytest.mark.parametrize("criterion", CRITERIA)
def test_a_larger_search_equals_solving_everything(criterion):
    task = task_of(5, (11, 12), 4e-3, criterion)
    joints, costs = pair_parts(task), all_costs(task)
    assert rank(costs[joints.shafts, joints.hubs]) == approx(rank(costs[assign(costs)]), rel=1e-6)


@pytest.mark.parametrize("steps", [None, 0, 3, 16])
@pytest.mark.parametrize("hub", [HUB, Ring(40, 43, 210e3, 0.3)])
def test_bounds_are_never_too_gloomy(hub, steps):
    random, bounds = np.random.default_rng(1), Bounds(SHAFT, hub, hub, 128)
    spectra, interference = parts(random, 200, 0).spectra, 10 ** random.uniform(-4.5, -1.5, 200)
    state = solve_plane(SHAFT, hub, interference, spectra, 128)
    best = bounds.best(state.lame_pressure, bounds.waves(spectra), steps)
    assert 0.1 < best.full_contact.mean() < 0.9
    assert (best.mean_pressure >= state.mean_pressure * (1 - 1e-6)).all()
    assert (best.peak_pressure <= state.peak_pressure * (1 + 1e-6)).all()
    assert (best.roundness <= state.hub.roundness * (1 + 1e-6)).all()
    assert best.peak_pressure[best.full_contact] == approx(state.peak_pressure[best.full_contact])


def test_refining_only_improves():
    task = task_of(2, (4, 4), 6e-3, "peak_pressure")
    coarse, fine = pair_parts(task), pair_parts(replace(task, refine=True))
    assert (fine.peak_pressure <= coarse.peak_pressure).all()
    assert fine.peak_pressure.sum() < coarse.peak_pressure.sum()


def test_a_limit_holds_on_the_fine_grid_too():
    task = task_of(4, (1, 1), 20e-3, "peak_pressure")
    best = pair_parts(task)
    coarse = task.solve(*best[:3], task.search_nodes).peak_pressure[0]
    assert coarse < best.peak_pressure[0]
    between = Limits(peak_pressure=(coarse + best.peak_pressure[0]) / 2)
    assert not len(pair_parts(replace(task, limits=between)).shafts)


def test_too_large_a_search_is_refused():
    with pytest.raises(InputError, match="angle_count"):
        pair_parts(task_of(0, (500, 500), 20e-3, "roundness", turn_count=720))
