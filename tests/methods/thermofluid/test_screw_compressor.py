"""The screw compressor's limits and balances, and what it takes from a model."""

import math

import FreeCAD
import pytest

import freecad_mash as mash
from freecad_mash.methods import catalogue
from freecad_mash.methods.frame import running
from freecad_mash.methods.thermofluid._screw_chamber import _orifice, periodic_cycle
from freecad_mash.methods.thermofluid.screw_compressor import machine_of
from tests.methods.support import example
from tests.support.models import V, add, box, cylinder, plane, tube
from tests.support.stacks import block, level, size

ID = "screw-compressor"
METHOD = catalogue.find(ID)
TIGHT = {"tip_clearance": 0, "end_gap_area": 0, "interlobe_gap_area": 0}
DUTY = {
    name: value
    for name, value in METHOD.example.items()
    if name.endswith(("volume", "speed", "pressure", "temperature"))
}


def single(**changes):
    return example(ID, **{"sweep_speeds": None} | changes)


def test_a_tight_dry_slow_air_compressor_is_isentropic():
    k, lift, dead = 1.4, 1000 / 300, 0.001
    found = single(
        **TIGHT,
        oil_ratio=0,
        speed=100,
        heat_capacity_ratio=k,
        gas_constant=287,
        built_in_volume_ratio=lift ** (1 / k),
        dead_volume_fraction=dead,
        suction_port_area=100,
        discharge_port_area=100,
        discharge_temperature=283.15 * lift ** (1 - 1 / k),
    )
    filling = 1 - dead * (lift ** (1 / k) - 1)
    power = k / (k - 1) * 300 * 250e-6 * filling * 400 / 60 * (lift ** (1 - 1 / k) - 1)
    assert found.volumetric_efficiency == pytest.approx(filling, rel=2e-3)
    assert found.indicated_power == pytest.approx(power, rel=2e-3)


def test_a_leaky_oiled_cycle_conserves_mass_and_energy():
    machine = machine_of(running.typed_inputs(METHOD, dict(METHOD.example) | {"male_lobes": 7}))
    cycle = periodic_cycle(machine, lambda _: None)
    assert cycle.drawn_in == pytest.approx(cycle.delivered, rel=1e-4)
    assert cycle.work == pytest.approx(cycle.enthalpy_out + cycle.heat_to_oil, rel=2e-4)


def test_a_gap_chokes():
    inflow = _orifice(287, 1.4)
    for low in (1e3, 5e4):  # Fliegner's formula
        flow, _ = inflow(1.0, (low, 500), (1e5, 300))
        assert flow == pytest.approx(0.04042 * 1e5 / math.sqrt(300), rel=1e-3)


def test_oil_pays_at_low_speed_and_a_sweep_agrees_with_a_single_run():
    inputs = dict(METHOD.example) | {"sweep_speeds": [1000], "sweep_oil_ratios": [2, 0]}
    _, found = running.calculate(METHOD, inputs, running.Run())
    ((dry, oiled),) = found.sweep
    assert dry < oiled == pytest.approx(found.isothermal_efficiency, rel=1e-4)


@pytest.mark.slow
def test_slower_rotors_want_more_oil_and_do_worse():
    inputs = dict(METHOD.example) | {
        "sweep_speeds": [500, 1000, 3000],
        "sweep_oil_ratios": [0, 2, 4, 8],
    }
    sweep = running.calculate(METHOD, inputs, running.Run())[1].sweep
    assert sweep.argmax(axis=1).tolist() in ([2, 1, 0], [3, 1, 0])
    assert sweep.max(axis=1)[:2] == pytest.approx([0.53, 0.65], abs=0.01)


def test_warns_of_bulky_oil():
    assert "gas's volume" in single(**TIGHT, oil_ratio=4).warnings[0]


@pytest.mark.parametrize(
    "changes",
    [
        {"discharge_pressure": 300},
        {"port_flow_coefficient": 0},
        {"pump_efficiency": 0},
        {"speed": 100, "interlobe_gap_area": 200},
    ],
)
def test_refusals_name_the_input(changes):
    with pytest.raises(mash.InputError, match=next(iter(changes))):
        single(**TIGHT | changes)


@pytest.mark.slow
def test_takes_rotor_clearance_and_ports_from_a_moved_model(doc):
    rotor, casing = add(doc, "Rotor", tube(62.5, 0, 150)), add(doc, "Casing", tube(80, 62.54, 150))
    inlet, outlet = box(doc, "Inlet", (50, 50, 5)), box(doc, "Outlet", (30, 40, 5), (90, 0, 0))
    bore, ports = cylinder(casing, 62.54), plane(outlet, z=5) + plane(inlet, z=5)
    picks = ports + bore + cylinder(rotor, 62.5)
    rotor.Placement = casing.Placement = FreeCAD.Placement(V(9, 8, 7), FreeCAD.Rotation(10, 20, 30))
    doc.recompute()
    made = mash.make_calculation(doc, ID, picks, **DUTY)
    sizes = {"suction_port_area": 25, "discharge_port_area": 12, "rotor_diameter": 125}
    wanted = mash.library.calculate(ID, **DUTY, **sizes, tip_clearance=0.04)
    found = made.solve()
    assert found.mass_flow == pytest.approx(wanted.mass_flow) and not found.warnings
    with pytest.raises(mash.InputError, match="male rotor's tips"):
        made.edit(bore + ports, **DUTY)


def test_a_chain_gives_its_mean_gap(doc):
    plate = block(doc, "Plate", 0, 5)
    ends = level(plate, 0), level(plate, 5)
    size(plate, 0, 5, 0.02, 0)
    chain = mash.make_chain(doc, "Gap", ends)
    chain.add_link("Rotor", nominal=4.95, upper=0, lower=-0.01, ratio=-1)
    chain.solve()
    sizes = {"suction_port_area": 25, "discharge_port_area": 12, "rotor_diameter": 125}
    made = mash.make_calculation(doc, ID, chain.object, **DUTY, **sizes)
    assert made.object.TipClearance.Value == pytest.approx(0.065)
