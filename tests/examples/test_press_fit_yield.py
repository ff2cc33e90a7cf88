"""The example of a production run, against Lamé's solution."""

import math
import runpy

import pytest
from pytest import approx

from freecad_mash.paths import RESOURCES
from tests.support.models import lame_pressure


@pytest.mark.slow
def test_the_tightest_fit_holds(tmp_path, doc, capsys):
    run = runpy.run_path(str(RESOURCES / "examples" / "press_fit_yield.py"))["main"](tmp_path)
    rows = [line.split() for line in capsys.readouterr().out.splitlines() if line[:3] == "H7/"]
    slips, _, torques = ([float(row[column]) for row in rows] for column in (1, 2, 3))
    # The middles of r6, s6 and t6 lie 42, 51 and 56 µm over 40 mm, and that of H7 12.5 µm.
    pressures = [lame_pressure((shaft - 12.5 - 4) / 1000, 20, 40) for shaft in (42, 51, 56)]
    assert torques == approx([0.12 * p * math.pi * 40 * 30 * 0.02 for p in pressures], rel=0.01)
    assert slips[0] > slips[1] > 0.27 > slips[2]
    assert [verdict.passed for verdict in run.result.verdicts()[:2]] == [True, True]
    assert "Which input matters most" in (tmp_path / "press_fit_yield.html").read_text("utf-8")
    assert (tmp_path / "press_fit_yield.FCStd").exists()
