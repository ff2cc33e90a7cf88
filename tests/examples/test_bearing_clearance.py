"""The mounted bearing's clearance against Lamé's closed form."""

import runpy

import pytest
from pytest import approx

from freecad_mash.paths import RESOURCES

EXAMPLE = runpy.run_path(str(RESOURCES / "examples" / "bearing_clearance.py"))


def test_the_raceways_give_the_clearance_as_made(doc):
    chain = EXAMPLE["make_chain"](doc)
    for name in ("Inner ring growth", "Outer ring growth"):
        doc.removeObject(doc.getObjectsByLabel(name)[0].Name)
    found = chain.solve().summary()
    assert [link["nominal"] for link in found["links"]] == approx([55.545, 36.475, 9.525])
    assert found["nominal"] == approx(0.02)


@pytest.mark.slow
def test_the_clearance_is_lames(tmp_path, doc, capsys):
    EXAMPLE["main"](tmp_path)
    rows = [map(float, line.split()[-2:]) for line in capsys.readouterr().out.splitlines()[-5:]]
    # The closed form has plain rings, so it misses how a groove's bottom moves.
    for (found, expected), band in zip(rows, (0.5, 0.1, 0.9, 0.1, 2.0), strict=True):
        assert found == approx(expected, abs=band)
    assert {path.suffix for path in tmp_path.iterdir()} == {".html", ".FCStd"}
