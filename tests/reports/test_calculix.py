"""CalculiX runs the exported deck to Mash's answer."""

import numpy as np
import Part
import pytest

import freecad_mash as mash
from tests.support.calculix import HAS_CALCULIX, solve_deck
from tests.support.models import add, box, cylinder, plane, study_of, surface, tube

needs_calculix = pytest.mark.skipif(not HAS_CALCULIX, reason="ccx is not installed")


def agree(result, folder, displacement, stress):
    result.export(folder / "deck.INP")
    deck = (folder / "deck.INP").rename(folder / "deck.inp")
    theirs = solve_deck(deck, len(result._data["displacement"]))
    for name, band in (("displacement", displacement), ("stress", stress)):
        ours = result._data[name]
        assert np.abs(theirs[name] - ours).max() <= band * np.abs(ours).max(), name


@needs_calculix
def test_every_load_and_support(doc, tmp_path):
    bar = box(doc, "Bar\n*END STEP", (60, 20, 10))
    study = study_of(doc, bar)
    study.fix(plane(bar, x=0), name="Стена")
    study.displace(plane(bar, x=60), x=0.01)
    study.force(plane(bar, x=60), (0, 200, -100))
    study.torque(plane(bar, y=20), (3000, 0, 0))
    study.pressure(plane(bar, z=10), 0.5)
    study.traction(plane(bar, z=0), ("x / 30", 0.2, 0))
    study.gravity((0, 3e6, -4e6))
    agree(study.solve(5), tmp_path, 1e-5, 1e-4)  # the .frd file has six digits


@needs_calculix
def test_oblique_slides_and_free_motions(doc, tmp_path):
    """A plug in a rigid bore, which may turn, and a wedge pushed along a slope."""
    plug = add(doc, "Plug", tube(10, 0, 20))
    corners = [(30, 0, 0), (60, 0, 10), (60, 0, 25), (30, 0, 25), (30, 0, 0)]
    wedge = add(
        doc, "Wedge", Part.Face(Part.makePolygon(corners)).extrude(Part.Vertex(0, 10, 0).Point)
    )
    study = study_of(doc, plug)
    study.add_part(wedge, "aluminium")
    study.slide(cylinder(plug, 10) + plane(plug, z=0) + [(wedge, "Face1")])
    study.pressure(plane(plug, z=20) + plane(wedge, z=25), 70)
    study.displace(plane(wedge, x=60), x=0.02)
    agree(study.solve(4), tmp_path, 2e-3, 1e-2)


@needs_calculix
def test_bond(doc, tmp_path):
    root, tip = box(doc, "Root", (50, 10, 10)), box(doc, "Tip", (50, 10, 10), (50, 0, 0))
    study = study_of(doc, root, tip)
    study.fix(plane(root, x=0))
    study.force(plane(tip, x=100), (0, 0, -100))
    study.refine(plane(tip, x=50), 2.5)
    study.bond(plane(root, x=50), plane(tip, x=50))
    agree(study.solve(4), tmp_path, 2e-3, 0.1)  # *TIE ties nodes, which roughens the stress there


def test_contact_has_no_deck(doc, tmp_path):
    shaft, hub = add(doc, "Shaft", tube(10, 0, 4)), add(doc, "Hub", tube(15, 10, 4))
    study = study_of(doc, shaft, hub)
    study.press_fit(surface(shaft, "Cylinder"), cylinder(hub, 10), 0.01)
    with pytest.raises(mash.InputError, match="not linear, because of PressFit"):
        study.solve(6).export(tmp_path / "fit.inp")
    assert not list(tmp_path.iterdir())
