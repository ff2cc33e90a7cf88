import FreeCAD
import Part
import pytest

import freecad_mash as mash
from tests.support.drawings import (
    V,
    cylinder,
    deviations,
    dimension,
    page,
    section,
    settle,
    shaft,
    view,
)
from tests.support.stacks import block, container, level, link, ring, size


def reasons(exchange):
    return {match.name: match.reason for match in exchange.matches if match.status == "left"}


def tolerances(doc):
    found = (obj for obj in doc.Objects if hasattr(obj, "IsoClass"))
    return [(o.Nominal.Value, o.Upper.Value, o.Lower.Value, o.IsoClass) for o in found]


def toleranced_shaft(doc):
    part = shaft(doc)
    size(part, 0, 15, 0.0125, -0.1)
    size(part, 45, 60, 0.05)
    mash.tolerance(cylinder(part, 10, 40), iso="k6")
    return part


def check_steps(shown):
    steps = [dimension(shown, "Distance", [p]) for p in ((10, -20), (10, 5), (6, 20))]
    seats = [dimension(shown, "Distance", [(-10, y), (10, y)]) for y in (-20, 5)]
    left = reasons(mash.to_drawing(shown.Document))
    assert set(left) == {steps[1].Name, seats[0].Name}, left
    assert [deviations(step) for step in steps] == [(0.0125, -0.1), (0, 0), (0.05, -0.05)]
    assert [seat.FormatSpec.endswith(" k6") for seat in seats] == [False, True]


@pytest.mark.parametrize(("scale", "rotation"), [(1, 0), (2.5, 90), (0.5, -33)])
def test_equal_sizes_are_told_apart(doc, scale, rotation):
    part = toleranced_shaft(doc)
    turn = FreeCAD.Rotation(V(1, 2, 3), rotation)
    part.Placement = FreeCAD.Placement(V(100, -7, 31), turn)
    axes = turn.multVec(V(0, -1, 0)), turn.multVec(V(1, 0, 0))
    check_steps(view([part], *axes, Scale=scale, Rotation=rotation))


@pytest.mark.parametrize("source", ["container", "link", "inner part", "inner link"])
def test_parts_in_containers_and_links(doc, source):
    part = toleranced_shaft(doc)
    inner = link(doc, "Copy", part, x=40) if "link" in source else part
    unit = container(doc, "Unit", [inner])
    unit.Placement = FreeCAD.Placement(V(5, 6, 7), FreeCAD.Rotation(V(0, 1, 0), 180))
    shown = view([inner if "inner" in source else unit], x=(-1, 0, 0))
    ends = [shown.getEdgeByIndex(i).BoundBox for i in range(len(shown.getVisibleEdges()))]
    if next(box for box in ends if abs(box.XMax - 6) < 0.01).YMax < 0:  # it is upside down
        shown.XDirection = V(1, 0, 0)
        settle(doc)
    check_steps(shown)


def test_a_projection_group_and_a_detail(doc):
    part = toleranced_shaft(doc)
    group = doc.addObject("TechDraw::DrawProjGroup", "Group")
    page(doc).addView(group)
    group.Source = [part]
    front, left, top = (group.addProjection(name) for name in ("Front", "Left", "Top"))
    settle(doc)
    check_steps(left)
    either = dimension(top, "Diameter", [(0, 10)])
    assert "It could be" in reasons(mash.to_drawing(doc))[either.Name]
    detail = view([part], kind="Detail", BaseView=front, AnchorPoint=V(5, 22, 0), Radius=14)
    tail = dimension(detail, "DistanceY", [(1, 0)])
    mash.to_drawing(doc, tail)
    assert deviations(tail) == (0.05, -0.05)


def joint(doc, bore=10):
    part, hub = shaft(doc), ring(doc, "Hub", bore, 25, 30, 42)
    study = mash.make_study(doc)
    fit = study.press_fit(cylinder(part, 10, 40), cylinder(hub, bore, 40), fit="H7/s6")
    return part, hub, fit


def test_a_fit_goes_to_both_parts_and_the_assembly(doc):
    part, hub, fit = joint(doc)
    front, end, cut = view([part]), view([hub], (0, 0, 1)), section([part, hub])
    made = [
        dimension(front, "DistanceX", [(-10, 5), (10, 5)], FormatSpec="⌀%.2f h9 ground"),
        dimension(front, "DistanceX", [(-10, -20), (10, -20)], FormatSpec="%.2f"),
        dimension(end, "Diameter", [(0, 10)], FormatSpec="⌀%.0f", OverTolerance=0.3),
        dimension(cut, "DistanceX", [(-10, 5), (10, 5)], FormatSpec="⌀%.0f"),
    ]
    radius = dimension(end, "Radius", [(0, 10)])
    mash.to_drawing(doc)
    texts = ["⌀%.2f s6 ground", "%.2f", "⌀%.0f H7", "⌀%.0f H7/s6"]
    assert [d.FormatSpec for d in made] == texts
    assert (deviations(made[2]), deviations(radius)) == ((0, 0), (0.0105, 0))
    assert mash.to_drawing(doc).summary()["changed"] == 0
    assert not reasons(mash.from_drawing(doc))
    assert sorted(tolerances(doc)) == [(20, 0.021, 0, "H7"), (20, 0.048, 0.035, "s6")]
    fit.object.Fit = "H7/p6"
    assert "disagree" in reasons(mash.to_drawing(doc))[made[0].Name]


def test_a_class_is_not_put_on_a_modelled_overlap(doc):
    _, hub, _ = joint(doc, bore=9.99)
    made = dimension(view([hub], (0, 0, 1)), "Diameter", [(0, 9.99)])
    assert "nominal size" in reasons(mash.to_drawing(doc))[made.Name]


def test_a_section_leaves_out_what_is_cut_away(doc):
    part = doc.addObject("Part::Feature", "Fork")
    hole = Part.makeCylinder(4, 30, V(12, -15, 10), V(0, 1, 0))
    body = Part.makeBox(40, 30, 20, V(0, -15, 0)).cut(Part.makeBox(30, 10, 20, V(0, -5, 0)))
    part.Shape = body.fuse(Part.makeBox(20, 4, 20, V(40, -15, 0))).cut(hole).removeSplitter()
    both = dimension(view([part]), "Diameter", [(-18, 4)], FormatSpec="%.0f H8")
    rear = dimension(section([part]), "Diameter", [(-8, 4)], FormatSpec="%.0f H7")
    assert list(reasons(mash.from_drawing(doc))) == [both.Name], rear.Name
    (face,) = mash.find(doc, "Fork diameter")._faces()
    assert face.shape.CenterOfMass.y == pytest.approx(10)


def test_a_chain_uses_the_drawing_and_gives_back_its_allocation(doc):
    doc.UndoMode = 1
    lower, upper = block(doc, "Lower", 0, 20), block(doc, "Upper", 20, 40, width=6)
    shown = view([lower, upper])
    first = dimension(shown, "DistanceY", [(5, -10)], OverTolerance=0.1)
    given = {"OverTolerance": 0.3, "UnderTolerance": 0.1}
    second = dimension(shown, "DistanceY", vertices=[(1, 0), (1, 20)], **given)
    assert mash.from_drawing(doc, preview=True).summary()["changed"] == 2 and not tolerances(doc)
    steps = doc.UndoCount
    mash.from_drawing(doc)
    assert doc.UndoCount == steps + 1
    chain = mash.make_chain(doc, "Height", (level(lower, 0), level(upper, 40)), (39.95, 40.05))
    found = chain.solve().summary()
    assert (found["worst_min"], found["worst_max"]) == pytest.approx((40, 40.4))
    chain.allocate().apply()
    mash.to_drawing(doc)
    (a, b), (c, d) = deviations(first), deviations(second)
    assert (a + c, b + d, a - b) == pytest.approx((0.05, -0.05, 0.05))
    doc.undo()
    assert deviations(second) == (0.3, 0.1)
    mash.find(doc, "Lower length").object.Law = "uniform"
    mash.from_drawing(doc, page(doc))
    assert tolerances(doc) == [(20, 0.1, -0.1, ""), (20, 0.3, 0.1, "")]
    assert mash.find(doc, "Lower length").object.Law == "uniform"


def test_what_the_text_says(doc):
    made = dimension(view([shaft(doc)]), "DistanceX", [(-10, 5), (10, 5)])
    cases = {
        "⌀%.2fh6": "Ø20 h6",
        "2x ⌀%.2f js7 ground": "Ø20 js7",
        "%.2f ±0,05": "Ø20 ±0.05",
        "%.2f +0.1/−0.02": "Ø20 +0.1/-0.02",
        "%.2f h6 (0/-0.013)": "Ø20 h6",
        "Ø20 g6": "Ø20 g6",
        "%.2f h6 (0/-0.02)": "not those of h6",
        "%.2f H7": "is a shaft",
        "%.2f H7/s6": "is a fit",
        "%.2f q7": "not an ISO 286",
        "%.2f -0.1/+0.1": "Swap",
        "%.2f +0.1": "not understood",
        "%.2f x4": None,
        "Ø21 g6": "typed over",
        "M%.0f-6g": "thread",
        "(%.2f h6)": "reference",
    }
    for text, expected in cases.items():
        made.FormatSpec, made.Arbitrary = text, "%" not in text
        found = [m.reason or m.new for m in mash.from_drawing(doc, preview=True).matches]
        assert expected in found[0] if expected else not found, (text, found)


def test_doubts_are_listed_and_left_alone(doc):
    part = shaft(doc)
    shown = view([part])
    twice = [dimension(shown, "Distance", [(x, -20)], OverTolerance=abs(x + 11)) for x in (10, -10)]
    skew = dimension(shown, "Distance", vertices=[(10, -30), (15, 0)], OverTolerance=0.1)
    basic = dimension(shown, "Distance", [(6, 20)], FormatSpec="%.0f h9", TheoreticalExact=True)
    left = reasons(mash.from_drawing(doc))
    assert all("different tolerances" in left[d.Name] for d in twice)
    assert "neither" in left[skew.Name] and "exact" in left[basic.Name] and not tolerances(doc)
    lone = size(part, 0, 60, 0.2).object
    assert "No dimension measures" in reasons(mash.to_drawing(doc))[lone.Name]
    with pytest.raises(mash.InputError, match="no dimension or page"):
        mash.to_drawing(doc, ["Shaft"])


def test_references_in_space(doc):
    part = toleranced_shaft(doc)
    shown = view([part])
    edges = {
        (edge.Curve.Radius, edge.Curve.Center.z): f"Edge{number}"
        for number, edge in enumerate(part.Shape.Edges, 1)
        if isinstance(edge.Curve, Part.Circle)
    }
    true = {"MeasureType": "True"}
    seat = dimension(shown, "Diameter", [(3, 15)], References3D=[(part, edges[10, 45])], **true)
    corners = [(round(v.X), round(v.Z)) for v in part.Shape.Vertexes]
    ends = [(part, f"Vertex{corners.index((6, z)) + 1}") for z in (45, 60)]
    tail = dimension(shown, "Distance", [(6, 20)], References3D=ends, **true)
    left = reasons(mash.to_drawing(doc))
    assert seat.FormatSpec.endswith(" k6") and deviations(tail) == (0.05, -0.05), left


def test_a_saved_drawing_and_one_that_is_behind_the_model(doc, tmp_path):
    box = block(doc, "Spacer", 0, 20.125)
    size(box, 0, 20.125, 0.02, 0)
    name = dimension(view([box]), "DistanceY", [(5, 0)]).Name
    doc.saveCopy(str(tmp_path / "saved.FCStd"))
    again = FreeCAD.openDocument(str(tmp_path / "saved.FCStd"))
    try:
        assert not reasons(mash.to_drawing(again))
        made = again.getObject(name)
        assert (made.FormatSpec, deviations(made)) == ("%.6w", (0.02, 0))
        again.save()
        again.restore()
        made = again.getObject(name)
        assert (made.FormatSpecOverTolerance, made.FormatSpecUnderTolerance) == ("%+.9w", "%.9w")
    finally:
        FreeCAD.closeDocument(again.Name)
    page(doc).KeepUpdated = False
    box.Height = 20.15
    assert name in reasons(mash.to_drawing(doc))
