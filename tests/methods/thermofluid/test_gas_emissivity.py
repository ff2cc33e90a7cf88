"""Limits of the gas radiation, and the gas space on the model."""

import FreeCAD
import numpy as np
import pytest
from pytest import approx

import freecad_mash as mash
from tests.methods.support import example
from tests.support.models import V, box

ID = "gas-emissivity"
TILT = FreeCAD.Placement(V(300, -200, 50), FreeCAD.Rotation(V(1, 2, 0.5), 125))


def test_a_wall_as_hot_as_the_gas_takes_nothing():
    found = example(ID, wall_temperature=1500)
    assert found.radiant_coefficient == approx(4 * 5.67e-8 * found.gas_emissivity * 1500**3, 1e-4)
    assert found.radiant_flux == 0


def test_an_absent_gas_does_not_radiate():
    dry = example(ID, h2o_pressure=0)
    assert (dry.h2o_emissivity, dry.h2o_correction, dry.in_range) == (0, 1, True)
    assert dry.gas_emissivity == example(ID).co2_emissivity
    assert example(ID, h2o_pressure=0, co2_pressure=0).radiant_flux == 0
    assert example(ID, h2o_pressure=1e-5).h2o_correction == approx(1, abs=1e-5)


def test_the_wall_lies_between_gas_and_air():
    air = {"wall_temperature": None, "air_temperature": 600}
    assert example(ID, **air).wall_temperature_used == approx(np.sqrt(1500 * 600))
    found = example(ID, **air, gas_side_coefficient=100, air_side_coefficient=50)
    assert found.wall_temperature_used == approx(1200)
    assert "radiant_flux" not in example(ID, wall_temperature=None)


@pytest.mark.parametrize(
    ("name", "limit", "beyond"),
    [
        ("gas_temperature", 473.15, 470),
        ("gas_temperature", 2273.15, 2280),
        ("co2_pressure", 0.15, 0.14),
        ("h2o_pressure", 0.5, 0.49),
    ],
)
def test_warns_just_beyond_the_fits(name, limit, beyond):
    layer = {"beam_length": 1, "gas_volume": None, "enclosure_area": None}
    assert example(ID, **layer, **{name: limit}).in_range
    found = example(ID, **layer, **{name: beyond})
    assert not found.in_range and name in found.warnings[0]


def test_refusals():
    with pytest.raises(mash.InputError, match="gas_temperature"):
        example(ID, gas_temperature=9000)
    with pytest.raises(mash.InputError, match="beam_length"):
        example(ID, gas_volume=None)


def test_a_tilted_gas_space_gives_the_beam_length(doc):
    space = box(doc, "Gas", (2000, 3000, 4000))
    space.Placement = TILT
    gas = {"gas_temperature": 1500, "co2_pressure": 13, "h2o_pressure": 11}
    found = mash.make_calculation(doc, ID, [space], **gas).result
    assert found.effective_beam_length == approx(3.6 * 24 / 52) and not found.warnings
    with pytest.raises(mash.InputError, match="one solid"):
        mash.make_calculation(doc, ID, [space, box(doc, "Other", (1, 1, 1))], **gas)
