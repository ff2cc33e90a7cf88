"""The sweep example against Lamé's pressure."""

import csv
import math
import subprocess
import sys
from pathlib import Path

import pytest

from freecad_mash.paths import RESOURCES
from tests.support.models import lame_pressure

LOOSEST = {"H7/r6": 0.009, "H7/s6": 0.018, "H7/u6": 0.035}  # on 32 mm


@pytest.mark.slow
def test_the_variants_that_pass_are_those_that_hold(tmp_path):
    command = [Path(sys.executable).with_name("mash"), "run", RESOURCES / "examples/hub_sweep.py"]
    subprocess.run([*command, tmp_path], check=True, timeout=600)
    with open(tmp_path / "sweep.csv", encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 6
    for row in rows:
        pressure = lame_pressure(LOOSEST[row["Seat.Fit"]], 16, float(row["Blank.Radius"]))
        holds = 0.12 * pressure * math.pi * 32 * 30 * 16
        found = float(row["Joint.contacts.Seat.cases.loosest.holding_torque"])
        assert found == pytest.approx(holds, rel=0.01)
        assert row["passed"] == str(holds >= 1.5 * 150e3)
