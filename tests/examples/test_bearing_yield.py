"""The example's two seats."""

import runpy

import pytest

from freecad_mash.paths import RESOURCES

EXAMPLE = runpy.run_path(str(RESOURCES / "examples" / "bearing_yield.py"))


@pytest.mark.slow
def test_only_the_tighter_seat_meets_the_requirement(doc):
    runs = EXAMPLE["make_runs"](doc)
    doc.Seat.ElementSize = 4
    light, tight = (run.solve() for run in runs)
    assert [own.verdicts()[0].passed for own in (light, tight)] == [False, True]
    assert light.summary()["slip_fraction"] > 0.05 and light.summary()["yield_fraction"] == 0
    assert tight.summary()["matters_most"]["raceway_roundness"] == "form"
