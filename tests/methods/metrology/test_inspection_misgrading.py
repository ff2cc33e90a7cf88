"""Acceptance limits and misgrading, against simulation, closed forms and scipy's statistics."""

import FreeCAD
import numpy as np
import Part
import pytest
from scipy import stats

import freecad_mash as mash
from tests.support.models import V, add, box, cylinder, plane, tube

ID = "inspection-misgrading"
CLASSES = {"class_midpoints": [1.983, 1.989, 1.995, 2.001, 2.007]}
MOVED = FreeCAD.Placement(V(40, -7, 13), FreeCAD.Rotation(V(1, 2, 3), 50))


def ring(**inputs):
    usual = {"lower_limit": 1.988, "upper_limit": 2.0, "instrument_error": 0.002}
    return mash.calculate(ID, **usual | inputs)


def test_risks_agree_with_a_simulated_inspection():
    found = ring(
        other_random_errors=[0.001, 0.002],
        systematic_errors=[0.0015, -0.0005],
        process_mean=1.993,
        process_std_dev=0.004,
    )
    assert found.total_error == pytest.approx(0.004) and not found.instrument_suitable
    random = np.random.default_rng(0)
    sizes = random.normal(1.993, 0.004, 10**6)
    readings = sizes + random.normal(0.001, 0.0015, sizes.size)
    good, passed = abs(sizes - 1.994) <= 0.006, abs(readings - 1.994) <= 0.006
    guarded = abs(readings - 1.994) <= found.production_tolerance / 2
    for name, parts in {
        "out_of_tolerance": ~good,
        "false_accept": passed & ~good,
        "false_reject": good & ~passed,
        "guarded_false_accept": guarded & ~good,
        "guarded_false_reject": good & ~guarded,
    }.items():
        assert found[name] == pytest.approx(parts.mean(), abs=4e-3 * found[name] ** 0.5), name
    escaped = passed & (sizes < 1.988 - found.overrun)
    assert escaped.mean() == pytest.approx(0.00135, rel=0.1)


@pytest.mark.parametrize("error", [1e-7, 0.002, 0.5])
@pytest.mark.parametrize("sigma", [1e-6, 0.003, 2])
def test_the_passed_share_balances_at_any_ratio_of_spreads(error, sigma):
    found = ring(
        instrument_error=error, systematic_errors=[-4e-4], process_mean=1.999, process_std_dev=sigma
    )
    readings = stats.norm(1.999 - 4e-4, np.hypot(sigma, error / 2))
    passed = 1 - found.out_of_tolerance - found.false_reject + found.false_accept
    assert passed == pytest.approx(readings.cdf(2) - readings.cdf(1.988), abs=1e-12)


def test_risks_vanish_in_proportion_to_a_small_error():
    found = ring(instrument_error=2e-8, process_std_dev=0.004)
    each = 2 * stats.norm(0, 0.004).pdf(0.006) * 1e-8 / np.sqrt(2 * np.pi)
    assert [found.false_accept, found.false_reject] == pytest.approx([each, each], rel=1e-4)
    assert found.overrun == 0 and found.acceptance_upper == 2


def test_parts_of_one_size_pass_by_the_instruments_chance():
    found = ring(process_mean=2.001, process_std_dev=0)
    assert found.out_of_tolerance == 1 and found.false_reject == 0
    assert found.false_accept == pytest.approx(stats.norm.cdf(-1))
    assert found.overrun == pytest.approx(0.001, rel=1e-6)


def test_pooled_samples_are_the_merged_readings():
    random = np.random.default_rng(1)
    groups = [random.normal(m, 0.002, n) for m, n in ((1.992, 2), (1.995, 30), (1.997, 11))]
    found = ring(samples=[[len(g), g.mean(), g.std(ddof=1)] for g in groups], significance=0.05)
    merged = np.concatenate(groups)
    assert [found.mean, found.std_dev] == pytest.approx([merged.mean(), merged.std(ddof=1)])
    assert found.mean_half_interval == pytest.approx(stats.t.ppf(0.975, 42) * stats.sem(merged))


def test_a_stray_part_is_an_outlier_and_an_empty_class_is_not():
    midpoints = 1.99 + 0.001 * np.arange(12)
    counts = [5, 25, 40, 25, 5, 0, 0, 0, 0, 0, 0]
    assert ring(class_midpoints=midpoints, class_counts=[*counts, 1]).outlier_suspected
    assert not ring(class_midpoints=midpoints, class_counts=[*counts, 0]).outlier_suspected


def test_histograms_that_defeat_the_tests_are_warned_of():
    single = ring(**CLASSES, class_counts=[0, 0, 9, 0, 0])
    assert single.std_dev == 0 and "skewness" not in single and "one class" in single.warnings[0]
    stray = ring(**CLASSES, class_counts=[10**6, 0, 0, 0, 1])
    assert "chi_square" not in stray and not stray.chi_square_normal


@pytest.mark.parametrize(
    ("inputs", "suitable"),
    [
        ({"instrument_error": 0.003}, True),
        ({"systematic_errors": [-0.0011]}, False),
        ({"instrument_range": 2}, False),
        ({"lower_limit": 1.99, "upper_limit": 2.002, "indicating_span": 0.012}, False),
    ],
)
def test_suitability_at_its_bounds(inputs, suitable):
    assert ring(**inputs).instrument_suitable is suitable


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"lower_limit": 2}, "not below upper_limit"),
        ({"mate_lower_limit": 3, "mate_upper_limit": 2}, "Swap"),
        (CLASSES | {"class_counts": [1, 2, 3, 4]}, "one count for each"),
        (CLASSES | {"class_counts": [0, 0, 1, 0, 0]}, "fewer than two"),
        ({"class_midpoints": [1, 2, 3, 5], "class_counts": [1, 2, 3, 4]}, "equal steps"),
    ],
)
def test_refusals(inputs, words):
    with pytest.raises(mash.InputError, match=words):
        ring(**inputs)


def limits(made):
    return made.result.acceptance_lower, made.result.acceptance_upper


def test_a_ring_and_its_groove_give_the_limits_in_any_order(doc):
    part = add(doc, "Ring", tube(40, 36, 2))
    piston = add(doc, "Piston", tube(39, 0, 10, (0, 0, -4)).cut(tube(40, 35, 2.05)))
    height = plane(part, z=0) + plane(part, z=2)
    groove = plane(piston, z=0) + plane(piston, z=2.05)
    own = mash.tolerance(*height, lower=-0.012)
    mash.tolerance(*groove, upper=0.02)
    part.Placement = piston.Placement = MOVED
    for picks in ([groove[0], height[1], groove[1], height[0]], [*groove, own, *height]):
        made = mash.make_calculation(doc, ID, picks, instrument_error=0.001)
        assert [made.result.clearance_min, made.result.clearance_max] == pytest.approx(
            [0.05, 0.082]
        )
    assert made.object.Group[-1].LabelText == ["Accept 1.9895 to 1.9985 mm", "Instrument: suitable"]
    own.object.Lower = -0.02
    doc.recompute()
    assert limits(made) == pytest.approx((1.9825, 1.9975)) and not made.result.warnings
    made.set(upper_limit=2.01)
    assert "1.98 to 2 mm" in made.result.warnings[0]


def test_either_half_of_a_linked_shaft_has_its_tolerance(doc):
    halves = [Part.makeCylinder(15, 40, V(), V(0, 0, 1), 180) for _ in range(2)]
    shaft = add(doc, "Shaft", halves[0].fuse(halves[1].rotated(V(), V(0, 0, 1), 180)))
    pieces = cylinder(shaft, 15)
    mash.tolerance(pieces[0], iso="h7")
    link = doc.addObject("App::Link", "Link")
    link.LinkedObject, link.Placement = shaft, MOVED
    assert len(pieces) == 2
    for picks in (pieces, pieces[1], (link, pieces[1][1])):
        made = mash.make_calculation(doc, ID, picks, instrument_error=0.002, permitted_error=0.006)
        assert limits(made) == pytest.approx((29.982, 29.997))


def test_picks_of_no_use_are_refused(doc):
    bush = add(doc, "Bush", tube(10, 6, 20))
    ends = plane(bush, z=0) + plane(bush, z=20)
    both = [mash.tolerance(*ends, lower=-0.1), mash.tolerance(cylinder(bush, 10), iso="h9")]
    for picks, words in (
        (cylinder(bush, 6), "no tolerance on"),
        (ends[0], "which face"),
        (bush, "No size"),
        (both, "2 sizes"),
    ):
        with pytest.raises(mash.InputError, match=words):
            mash.make_calculation(doc, ID, picks, instrument_error=0.001)


def test_the_batch_feeds_links_of_a_chain(doc):
    block = box(doc, "Block", (10, 10, 2))
    height = plane(block, z=0) + plane(block, z=2)
    own = mash.tolerance(*height, lower=-0.012)
    made = mash.make_calculation(
        doc, ID, height, name="Batch", instrument_error=0.001, samples=[[50, 1.995, 0.0015]]
    )
    own.object.setExpression("Shift", "Batch.Mean - Nominal - (Upper + Lower) / 2")
    own.object.setExpression("Cpk", "((Upper - Lower) / 2 - abs(Shift)) / (3 * Batch.StdDev)")
    chain = mash.make_chain(doc, "Height", height)
    added = chain.add_link("Second block", nominal=1, upper=0.1, lower=0).object
    for name, formula in (("Nominal", "Mean"), ("Upper", "StdDev * 3"), ("Lower", "StdDev * -3")):
        added.setExpression(name, f"Batch.{formula}")

    def moments():
        return np.array([(k["mean"], k["sigma"]) for k in chain.solve().summary()["links"]])

    assert moments() == pytest.approx(np.array([(1.995, 0.0015)] * 2))
    made.set(samples=[[50, 1.992, 0.002]])
    assert moments() == pytest.approx(np.array([(1.992, 0.002)] * 2))
    own.object.Lower = -0.02
    assert moments() == pytest.approx(np.array([(1.992, 0.002)] * 2))
