"""The bed's invariants and limits, and its fill and duct on the model."""

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx

import freecad_mash as mash
from tests.methods.support import example
from tests.support.models import V, add, box, cylinder, plane, tube

ID = "air-precleaner-bed"
TILT = FreeCAD.Placement(V(300, -200, 50), FreeCAD.Rotation(V(1, 2, 0.5), 125))
FILL = {"air_flow": 500, "bulk_density": 750, "granule_diameter": 3}


@pytest.mark.parametrize(("flow", "factor"), [(1e-3, 4), (1e8, 8)])
def test_doubling_the_layers_in_viscous_and_in_inertial_flow(flow, factor):
    one, two = (example(ID, air_flow=flow, layers_in_series=n) for n in (1, 2))
    assert two.bed_pressure_drop / one.bed_pressure_drop == approx(factor, rel=1e-3)
    assert one.contact_time == two.contact_time


def test_without_a_rate_everything_is_caught():
    found = example(ID, removal_rate=None)
    assert found.captured_rate == approx(150) and found.bed_life == approx(1000 / 24)
    assert "outlet_concentration" not in found


@pytest.mark.parametrize(
    ("reading", "state"),
    [(0, "normal"), ("0.03 g/m**3", "normal"), (30.1, "warning"), (75, "warning"), (76, "alarm")],
)
def test_the_sensors_levels_are_no_exposure_limits(reading, state):
    found = example(ID, room_concentration=reading)
    assert found.gas_state == state and "not exposure limits" in found.warnings[0]


def test_missing_and_unfit_inputs():
    found = example(ID, granule_diameter=None)
    assert "fan_power" not in found and "granule_diameter" in found.warnings[0]
    with pytest.raises(mash.InputError, match="supply_temperature"):
        example(ID, outdoor_temperature=290)


def test_a_tilted_fill_and_its_duct(doc):
    fill, duct = box(doc, "Fill", (2000, 500, 1000)), add(doc, "Duct", tube(103, 100, 500))
    side, pipe = plane(fill, z=0), [cylinder(duct, 100), cylinder(duct, 103), plane(duct, z=0)]
    fill.Placement = duct.Placement = TILT
    for picks in pipe:
        found = mash.make_calculation(doc, ID, [*picks, fill], **FILL).result
        assert (found.bed_mass, found.face_area) == approx((750, 2)) and not found.warnings
        assert found.duct_velocity == approx(500 / 3600 / (np.pi * 0.01))
    assert mash.make_calculation(doc, ID, side, **FILL).result.face_area == approx(1)


def test_unfit_picks(doc):
    cone = add(doc, "Cone", Part.makeCone(900, 500, 500))
    assert "even layer" in mash.make_calculation(doc, ID, [cone], **FILL).result.warnings[0]
    with pytest.raises(mash.InputError, match="no flat side"):
        mash.make_calculation(doc, ID, [add(doc, "Ball", Part.makeSphere(500))], **FILL)
    with pytest.raises(mash.InputError, match="layer_thickness"):
        mash.make_calculation(doc, ID, [cone, box(doc, "Slab", (900, 900, 100))], **FILL)
