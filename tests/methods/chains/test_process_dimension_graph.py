"""Process plans against brute force, and against the chains that Mash finds on the model."""

import math
from itertools import product

import FreeCAD
import numpy as np
import Part
import pytest

import freecad_mash as mash
from freecad_mash.methods.chains.process_dimension_graph import METHOD
from tests.methods.support import example
from tests.support.models import cylinder
from tests.support.stacks import block, bracket, container, level, levels, link, ring, size, turned

ID = "process-dimension-graph"
TURN = FreeCAD.Placement(FreeCAD.Vector(300, -40, 70), FreeCAD.Rotation(25, 160, -70))


def test_the_worst_case_is_the_extreme_corner_of_a_random_tree():
    random = np.random.default_rng(1)
    parents = [int(random.integers(child)) for child in range(1, 8)]
    rows = []
    for child, parent in enumerate(parents, 1):
        start, end = random.permutation([parent, child])
        low, high = np.sort(random.uniform(-0.2, 0.2, 2))
        rows.append(["A", "p", f"s{start}", f"s{end}", random.uniform(1, 9), high, low])
    corners = []
    for sides in product((5, 6), repeat=7):
        x = [0.0]
        for parent, row, side in zip(parents, rows, sides, strict=True):
            x.append(x[parent] + (row[4] + row[side]) * (1 if row[2] == f"s{parent}" else -1))
        corners.append(np.array(x[:7]) - x[7])
    tables = {"dimensions": rows, "requirements": [["R", "s7", f"s{i}", 0, 1] for i in range(7)]}
    worst, rss = (mash.calculate(ID, **tables, stacking=s) for s in ("worst_case", "rss"))
    assert worst.requirement_min == pytest.approx(np.min(corners, axis=0))
    assert worst.requirement_max == pytest.approx(np.max(corners, axis=0))
    assert np.less_equal(rss.requirement_spread, worst.requirement_spread).all()


def renamed(labels):
    return {
        name: [{k: labels.get(v, v) for k, v in row.items()} for row in rows]
        for name, rows in METHOD.example.items()
    }


def test_the_names_of_surfaces_do_not_matter():
    found = mash.calculate(ID, **renamed({"a1": "z", "a3": "a1", "s2": "0"})).summary()
    expected = example(ID).summary()
    del found["chosen_operations"], expected["chosen_operations"]
    assert found == expected


def test_each_block_runs_when_its_tables_are_there():
    assert "requirement_met" not in example(ID, requirements=None)
    assert example(ID, requirements=None).chosen_plans == "axle_end,sleeve_turn"
    unplanned = example(ID, operations=None)
    assert "chosen_plans" not in unplanned and "operations is missing" in unplanned.warnings[0]
    assert mash.calculate(ID, dimensions=METHOD.example["dimensions"]).keys() == ["surface_count"]
    with pytest.raises(mash.InputError, match="nothing to work out"):
        mash.calculate(ID)


@pytest.fixture
def unit(doc):
    """The example as a model: its parts, and the two faces of the protrusion."""
    axle = turned(doc, "Axle", [(0, 0), (9, 0), (9, 4), (5, 4), (5, 24), (0, 24)])
    spacer, sleeve = ring(doc, "Spacer", 5, 8, 4, 5.2), ring(doc, "Sleeve", 5, 7, 5.2, 24.2)
    size(axle, 0, 4, 0, -0.06, name="A1")
    size(axle, 0, 24, 0, -0.1, name="A2")
    size(spacer, 4, 5.2, 0, -0.02, name="A3")
    size(sleeve, 5.2, 24.2, 0.03, name="A4")
    return [axle, spacer, sleeve], (level(axle, 24), level(sleeve, 24.2))


def planned():
    labels = {"a1": "Axle.1", "a2": "Axle.2", "a3": "Axle.3", "s1": "Sleeve.1", "s2": "Sleeve.2"}
    tables = renamed(labels | {"axle": "Axle", "sleeve": "Sleeve"})
    return {name: tables[name] for name in ("plans", "operations", "allowances")}


def solved(doc, closing, *limits, **more):
    chain = mash.make_chain(doc, "Play", closing, *limits, **more)
    chain.solve()
    return chain


def assert_agree(made, chain):
    found, expected = made.result, chain.solve().summary()
    assert found.requirement_min[-1] == pytest.approx(expected["worst_min"], abs=1e-9)
    assert found.requirement_max[-1] == pytest.approx(expected["worst_max"], abs=1e-9)


def texts(made):
    return [line for obj in made.object.Group for line in getattr(obj, "LabelText", ())]


@pytest.mark.parametrize("placement", [FreeCAD.Placement(), TURN])
def test_a_chain_and_stated_plans_give_the_example_and_its_blanks(doc, unit, placement):
    parts, closing = unit
    container(doc, "Unit", parts).Placement = placement
    chain = solved(doc, closing[:: 1 if placement.isIdentity() else -1], (0.15, 0.27))
    made = mash.make_calculation(doc, ID, chain, **planned())
    assert_agree(made, chain)
    for name in ("operation_mean", "allowance_max", "chosen_spread", "reject_fraction"):
        assert made.result[name] == pytest.approx(example(ID)[name])
    assert {"Axle.3", "Spacer.1", "NOT MET by the drawing"} <= set(texts(made))
    axle, sleeve = made.build()
    assert axle.Shape.Volume == pytest.approx(math.pi * (81 * 4.7 + 25 * (25.09 - 4.7)))
    assert sleeve.Shape.Volume == pytest.approx(math.pi * (49 - 25) * 19.875)
    assert not chain.solve().summary()["warnings"] and not made.solve().warnings


def test_two_faces_in_either_order_take_their_limits_from_the_table(doc, unit):
    _, closing = unit
    for picks in (closing, closing[::-1]):
        made = mash.make_calculation(doc, ID, list(picks))
        assert (made.result.requirement_min, made.result.requirement_max) == ([0.09], [0.33])
        assert "from Axle.3 to Sleeve.2" in made.result.warnings[0]
    made.set(requirements=[["Proud", "Axle.3", "Sleeve.2", 0, 0.4]])
    assert made.result.requirement_met == [True] and not made.result.warnings
    doc.Spacer.Placement.Base.x = 50  # it is not picked, but the loop goes through it
    doc.recompute()
    assert made.out_of_date and "is open" in made.object.Problem


def test_stated_requirements_come_before_a_chains(doc, unit):
    chain = solved(doc, unit[1], (0.05, None))
    stem = [["Stem", "Axle.2", "Axle.3", 19.95, 20.1]]
    found = mash.make_calculation(doc, ID, chain, requirements=stem).result
    assert (found.requirement_min, found.requirement_met) == ([19.9, 0.09], [False, True])


def test_linked_parts_one_of_them_turned_over(doc):
    frame, shim = bracket(doc), block(doc, "Shim", 0, 9.9, x=100)
    size(frame, 0, 30, 0.1)
    size(shim, 0, 9.9, 0.02, -0.05)
    copies = [link(doc, f"Copy{i}", shim, x=5, z=9.9 * i) for i in range(3)]
    copies[1].Placement = FreeCAD.Placement(
        FreeCAD.Vector(5, 10, 19.8), FreeCAD.Rotation(0, 0, 180)
    )
    chain = solved(doc, (level(copies[2], 29.7), level(frame, 30)), (0, 1))
    made = mash.make_calculation(doc, ID, chain)
    assert_agree(made, chain)
    assert made.result.requirement_links == [4]
    touching = '"start": "Copy0.2", "end": "Copy1.2"'  # a label stays with its face
    assert touching in made.object.Contacts


def test_added_links_general_tolerances_and_heat_count_as_in_the_chain(doc):
    frame, box = bracket(doc), block(doc, "Block", 0, 29)
    size(box, 0, 29, 0.1, -0.3, expansion=2e-5, rise=100)
    chain = mash.make_chain(doc, "Play", (level(frame, 30), level(box, 29)), (0, 2), general="m")
    chain.add_link("Wear", nominal=0.2, upper=0.1, lower=0, ratio=-0.5)
    chain.solve()
    made = mash.make_calculation(doc, ID, chain)
    assert_agree(made, chain)
    assert "ISO" not in made.object.Contacts and "Frame.3" in made.object.Dimensions


def test_parts_alone_give_labels_and_fits(doc, unit):
    (axle, spacer, sleeve), _ = unit
    for part, iso in ((axle, "g6"), (spacer, "F8"), (sleeve, "H7")):
        mash.tolerance(cylinder(part, 5), iso=iso)
    mash.tolerance(cylinder(sleeve, 7), iso="h9")
    container(doc, "Unit", [axle, spacer, sleeve]).Placement = TURN
    made = mash.make_calculation(doc, ID, doc.Unit)
    assert (made.result.least_play, made.result.configuration_points) == (0.005, 16)
    assert made.result.surface_count == 7 and "Sleeve.2" in texts(made)


def test_a_blank_follows_faces_of_lines_and_arcs(doc):
    plate = doc.addObject("Part::Feature", "Plate")
    notch, hole = (Part.makeCylinder(2, 5, FreeCAD.Vector(x, 5, 0)) for x in (0, 10))
    plate.Shape = Part.makeBox(20, 10, 5).cut([notch, hole])
    size(plate, 0, 5, 0.1)
    tables = {
        "plans": [["mill", "Plate", 1]],
        "operations": [
            ["mill", "B", "Plate.1", "raw", 0.4],
            ["mill", "T", "Plate.1", "Plate.2", 0.2],
        ],
    }
    made = mash.make_calculation(
        doc, ID, levels(plate, 0), allowances=[["mill", "Z", "Plate.2", "raw", 1]], **tables
    )
    assert made.build()[0].Shape.Volume == pytest.approx((200 - 6 * math.pi) * 6.3)
    with pytest.raises(mash.InputError, match=r"raw inside the material behind Plate\.2"):
        made.set(allowances=[["mill", "Z", "raw", "Plate.2", 1]])


def test_useless_picks_and_loops_are_refused(doc, unit):
    (axle, spacer, _), closing = unit
    with pytest.raises(mash.InputError, match="no tolerances"):
        mash.make_calculation(doc, ID, block(doc, "Bare", 50, 60))
    with pytest.raises(mash.InputError, match="3 flat faces"):
        mash.make_calculation(doc, ID, [*closing, level(spacer, 4)])
    size(axle, 4, 24, 0.1)
    with pytest.raises(mash.InputError, match=r"over-dimensioned.*Axle\.2"):
        mash.make_calculation(doc, ID, axle)
