"""The balance against Faraday's law and the thermoneutral voltage."""

import FreeCAD
import pytest
from pytest import approx

import freecad_mash as mash
from freecad_mash.methods import catalogue
from tests.methods.support import example
from tests.support.models import V, box, plane

ID = "electrolyser-balance"
TILT = FreeCAD.Placement(V(300, -200, 50), FreeCAD.Rotation(V(1, 2, 0.5), 125))


def test_an_ampere_minute():
    assert example(ID, current=1, duration=1).faraday_volume == approx(7.48, abs=0.005)
    normal = example(ID, current=1, duration=1, gas_temperature=273.15)
    assert normal.faraday_volume == approx(6.969, abs=0.001)


@pytest.mark.parametrize(("voltage", "closes"), [(1.48, False), (1.482, True)])
def test_no_heat_is_left_below_the_thermoneutral_voltage(voltage, closes):
    litres = example(ID).faraday_volume / 1000
    found = example(ID, voltage=voltage, hydrogen_volume=litres, water_mass=0)
    assert found.balance_closes is closes and found.corrosion_heat == approx(0, abs=1e-9)


def test_a_gram_of_aluminium_gives_its_hydrogen():
    litres = example(ID).faraday_volume / 1000 + 1.5 / 26.98 * 24.055
    assert example(ID, hydrogen_volume=litres).aluminium_consumed == approx(1, rel=1e-4)


def test_surplus_heat_is_called_an_error():
    found = example(ID, temperature_rise=3)
    assert found.heat_ratio > 1 and found.verdicts()[0].passed is False
    assert "measurement error" in found.warnings[0]


def test_wetted_faces_give_the_area(doc):
    plate = box(doc, "Cathode", (100, 50, 2))
    wetted = plane(plate, z=0) + plane(plate, z=2)
    plate.Placement = TILT
    readings = {k: v for k, v in catalogue.find(ID).example.items() if k != "cathode_area"}
    for picks, area in (wetted, 100), ([plate], 106):
        found = mash.make_calculation(doc, ID, picks, **readings).result
        assert found.specific_output == approx(445 / area / 20)
