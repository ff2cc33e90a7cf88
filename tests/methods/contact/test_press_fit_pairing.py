"""Pairing against `press-fit` and closed forms, its tables' layouts, and its link to the model."""

import FreeCAD
import numpy as np
import pytest
from pytest import approx

import freecad_mash as mash
from freecad_mash.methods.contact.press_fit_pairing import METHOD
from tests.methods.support import example
from tests.support.models import V, add, cylinder, lame_pressure, tube

ID = "press-fit-pairing"
SIZES = {"fit_diameter": 40, "fit_length": 30, "hub_outer_diameter": 60}
ANGLES = np.arange(0, 360, 10)
# A diameter, and the amplitudes and phases of orders 2 and 3.
SHAFTS = {"101": (40.021, 1.5, 30, 0.5, 200), "102": (40.025, 0.5, 310, 0.75, 15)}
HUBS = [("H1", 40.002, None, 2, 1.4, 100), ("H1", None, None, 3, 0.4, 10)]
HUBS += [("H2", 40.005, None, 2, 0.6, 0), ("H2", None, None, 3, 0.8, 70)]


def pair(**inputs):
    return mash.calculate(ID, **SIZES | inputs)


def rows_of(shafts):
    return [
        (n, v[0], None, k, *v[2 * k - 3 : 2 * k - 1]) for n, v in shafts.items() for k in (2, 3)
    ]


def trace(name):
    _, a2, p2, a3, p3 = SHAFTS[name]
    return a2 * np.sin(np.radians(2 * ANGLES + p2)) + a3 * np.sin(np.radians(3 * ANGLES + p3))


def written(path, rows):
    path.write_text("\n".join(",".join(map(str, row)) for row in rows), "utf-8")
    return path


@pytest.mark.parametrize("criterion", ["holding_torque", "peak_pressure", "roundness"])
@pytest.mark.parametrize(("basis", "loss"), [("mean", 0), ("envelope", 9)])
def test_listed_joints_are_those_of_press_fit(criterion, basis, loss):
    common = {"smoothing_loss": loss, "friction_torsion": 0.15, "hub_modulus": 110}
    found = example(ID, criterion=criterion, size_basis=basis, samples=2, **common)
    rows = METHOD.example["shafts"] + METHOD.example["hubs"]
    sizes = {row["part"]: row["diameter"] for row in rows if "diameter" in row}
    assert found.joint_count == 6
    for pick in found.picking_list:
        forms = {
            f"{side}_harmonics": [
                (r["order"], r["amplitude"], r["phase"]) for r in rows if r["part"] == pick[side]
            ]
            for side in ("shaft", "hub")
        }
        fit = mash.calculate(
            "press-fit",
            **SIZES | common | forms,
            interference=1e3 * (sizes[pick["shaft"]] - sizes[pick["hub"]]),
            interference_basis=basis,
            hub_rotation=pick["hub_rotation"],
        )
        for name in ("holding_torque", "peak_pressure", "contact_share"):
            assert pick[name] == approx(fit[name], rel=1e-5)
        assert pick["roundness"] == approx(fit.hub_outer_roundness, rel=1e-5)
        assert pick["interference"] == approx(fit.effective_interference, abs=1e-5)


def test_round_parts_pair_in_order_of_size():
    shafts = [("a", None, 30), ("b", None, 10), ("c", None, 20), ("d", None, 5)]
    found = pair(shafts=shafts, hubs=[("x", 40), ("y", 40.008), ("z", 40.004)])
    assert [p["shaft"] + p["hub"] for p in found.picking_list] == ["ay", "bx", "cz"]
    assert found.leftover_shafts == ["d"] and "leftover_hubs" not in found
    assert found.worst_peak_pressure == approx(lame_pressure(0.022, 20, 30))


def test_the_gain_is_over_the_mean_of_random_assemblies():
    parts = {"shafts": [("a", 40.01), ("b", 40.02)], "hubs": [("x", 39.995), ("y", 40.005)]}
    found = pair(**parts, samples=1000)  # the least interference is 15 or 5 µm, evenly
    assert found.gain == approx(0.5, abs=0.06)
    assert (
        found.gain == pair(**parts, samples=1000).gain != pair(**parts, samples=1000, seed=1).gain
    )


@pytest.mark.parametrize(
    ("convention", "phases", "turn"),
    [("sine", (10, 121.9), 37.3), ("cosine", (121.9, 10), 37.3), ("peak", (50, 12.7), 37.3)],
)
def test_equal_forms_are_turned_to_cancel(convention, phases, turn):
    found = pair(
        shafts=[("S", 40.02, None, 3, 1, phases[0])],
        hubs=[("H", 40, None, 3, 1, phases[1])],
        phase_convention=convention,
    )
    assert found.picking_list[0]["hub_rotation"] % 120 == approx(turn)
    assert found.worst_roundness == approx(0, abs=1e-9)


def test_only_the_allowed_angles_are_used():
    for options, allowed in (({"angle_count": 4, "refine": False}, 90), ({"angle_count": 1}, 360)):
        turns = [pick["hub_rotation"] / allowed for pick in example(ID, **options).picking_list]
        assert turns == approx(np.round(turns))


def test_limits_leave_parts_over_and_fail():
    found = example(ID, min_holding_torque=280)
    assert 0 < found.joint_count < 6 and found.worst_holding_torque >= 280
    assert found.verdicts()[0].passed is False and "left over" in found.warnings[0]
    nothing = example(ID, hub_yield=5)
    assert nothing.joint_count == 0 and len(nothing.leftover_hubs) == 7 and "gain" not in nothing
    assert example(ID, smoothing_loss=23, criterion="peak_pressure").joint_count == 3


def layouts():
    sizes = [("Serial No", "Size (mm)"), *((name, own[0]) for name, own in SHAFTS.items())]
    wide = [("Part", "Diameter", "A2", "Phase 2", "H3 amplitude (um)", "H3 phase")]
    yield wide + [(name, *own) for name, own in SHAFTS.items()] + [("Mean", 40.023)], None
    long = [
        (n, d, *rest) if rest[0] == 2 else ("", "", *rest) for n, d, _, *rest in rows_of(SHAFTS)
    ]
    yield [("Lot 7",), ("Shaft", "Diameter", "UPR", "Amplitude", "Phase"), *long], None
    yield sizes, [("Angle", *SHAFTS), *zip(ANGLES, *map(trace, SHAFTS), strict=True)]
    yield sizes, [("Part", *(f"{a}°" for a in ANGLES)), *((name, *trace(name)) for name in SHAFTS)]
    yield sizes, [("Part", *ANGLES), *((name, *trace(name)) for name in SHAFTS)]
    radii = [(n, a, 20 + r / 1e3) for n in SHAFTS for a, r in zip(ANGLES, trace(n), strict=True)]
    yield sizes, [("Part", "Angle (deg)", "Radius (mm)"), *radii]


@pytest.mark.parametrize(("shafts", "traces"), list(layouts()))
def test_every_layout_gives_the_same_list(tmp_path, shafts, traces):
    options = {"hubs": HUBS, "criterion": "roundness", "samples": 1}
    files = {"shafts": written(tmp_path / "shafts.csv", shafts)}
    files["shaft_traces"] = traces and written(tmp_path / "traces.csv", traces)
    typed = pair(shafts=rows_of(SHAFTS), **options)
    assert pair(**files, **options).picking_list == [approx(p) for p in typed.picking_list]


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"shafts": [("S", 20.01)]}, "off fit_diameter"),
        ({"shafts": [("S",)]}, "no size"),
        ({"shafts": [("S", 40.01), ("S", 40.02)]}, "sizes that differ"),
        ({"shafts": [("S", 40.01, None, 2, 1)]}, "incomplete harmonic"),
        ({"shafts": [("S", 40.01, None, 2, 1, 0)] * 2}, "order 2 twice"),
        ({"shafts": [(n, 40.01) for n in range(501)]}, "501 parts"),
        ({"shaft_traces": [("T", None, 0)] * 40}, "not in shafts"),
        ({"shaft_traces": [("S", None, 0)] * 9}, "part S: .*max_order"),
        ({"shaft_traces": [("S", None, 20.005)] * 40}, "radii in mm"),
        ({"hub_traces": [("H1", None, 0)] * 40}, "Keep one"),
        ({"roundness_of": "shaft"}, "solid"),
    ],
)
def test_refusals(inputs, words):
    with pytest.raises(mash.InputError, match=words):
        pair(**{"shafts": [("S", 40.02)], "hubs": HUBS} | inputs)


def test_doubtful_tables_are_warned_of():
    found = pair(shafts=[("S", None, 0.02)], hubs=[*HUBS, ("H3", 39.99)])
    assert "put (mm)" in found.warnings[0] and "H3 had no harmonics" in found.warnings[1]


def test_on_the_model_with_a_spreadsheet(doc):
    shaft, hub = add(doc, "Shaft", tube(20, 0, 50)), add(doc, "Hub", tube(30, 20, 30))
    place = shaft.Placement = hub.Placement = FreeCAD.Placement(V(5, 6, 7), V(1, 2, 3), 40)
    sheet = doc.addObject("Spreadsheet::Sheet", "Shafts")
    for number, row in enumerate(next(layouts())[0], 1):
        for letter, cell in zip("ABCDEF", row, strict=False):
            sheet.set(f"{letter}{number}", str(cell))
    doc.recompute()
    picks = cylinder(hub, 20) + cylinder(shaft, 20)
    made = mash.make_calculation(doc, ID, picks, shafts=sheet, hubs=[*HUBS, ("=H3", 40.02)])
    typed = pair(shafts=rows_of(SHAFTS), hubs=HUBS)
    assert made.result.picking_list == [approx(pick) for pick in typed.picking_list]
    drawing = made.result._data["drawing"]
    local = np.array([place.inverse().multVec(V(*p)) for p in drawing["shapes"][0]["points"][::50]])
    assert np.hypot(*local.T[:2]) == approx(20)
    assert drawing["shapes"][0]["values"].max() == approx(
        typed.picking_list[0]["peak_pressure"], 1e-3
    )
    assert "101 in H1" in drawing["labels"][0]["lines"][0]
    (picking,) = made.build()
    cells = [picking.get(cell) for cell in ("A2", "B2", "A4", "B4", "A8")]
    assert cells == ["101", "H1", "left over", "=H3", "Gain (%)"]
    assert picking.get("E8") == approx(100 * made.result.gain, abs=0.05)
