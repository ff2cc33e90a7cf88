"""The piecewise exact discharge against numerical integration and its energy balance."""

import FreeCAD
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import freecad_mash as mash
from freecad_mash.methods import catalogue
from tests.methods.support import example
from tests.support.models import V, box, edges

ID = "capacitive-ignition"
TILT = FreeCAD.Placement(V(300, -200, 50), FreeCAD.Rotation(V(1, 2, 0.5), 125))


def integrated(diode, cold, heat, hot):
    """The example's loop in µs, µF and µH: spark energy, duration, peak and residual voltage."""

    def stage(state, plug, arc, sense, stop=None):
        def slope(_, y):
            shorted = diode and y[0] <= 0
            push = 0 if shorted else y[0] - 30 * sense
            gain = 1e-6 * (arc * sense + plug * y[1]) * y[1]
            return [
                0 if shorted else -y[1],
                (push - (0.44 + plug) * y[1] - arc * sense) / 20.8,
                gain,
            ]

        def event(_, y):
            return stop - y[2] if stop else sense * y[1]

        event.terminal, event.direction = True, -1
        return solve_ivp(slope, (0, 500), [*state, 0], events=event, rtol=1e-9, max_step=0.25)

    first = stage([2800, 0], cold, 0, 1, heat)
    state, runs = first.y[:2, -1], []
    while not runs or abs(state[0]) > 300:
        runs.append(stage(state, hot, 70, (-1) ** len(runs)))
        state = [runs[-1].y[0, -1], 0]
    peak = max(abs(run.y[1]).max() for run in [first, *runs])
    return sum(run.y[2, -1] for run in runs), sum(run.t[-1] for run in runs), peak, state[0]


@pytest.mark.parametrize(
    ("diode", "cold", "heat", "hot"),
    [(False, 50, 0.15, 1), (False, 1, 1.2, 0.5), (True, 50, 1, 0.3), (True, 1, 2, 0)],
)
def test_agrees_with_numerical_integration(diode, cold, heat, hot):
    found = example(
        ID,
        discharge="aperiodic" if diode else "oscillatory",
        preparation_resistance=cold,
        preparation_energy=heat,
        plug_resistance=hot,
    )
    *expected, residual = integrated(diode, cold, heat, hot)
    assert [found.spark_energy, found.spark_duration, found.peak_current] == approx(expected, 1e-3)
    assert found.residual_voltage == approx(residual, abs=0.01)
    left = 1e-6 * found.residual_voltage**2 / 2
    assert heat + found.spark_energy + found.circuit_loss + left == approx(3.92, rel=1e-10)


@pytest.mark.parametrize(
    ("change", "name", "value"),
    [
        ({"inductance": 40}, "energy_utilisation", 0.350),
        ({"inductance": 40}, "preparation_time", 2.11),
        ({"arc_voltage": 105}, "energy_utilisation", 0.384),
        ({"capacitance": 2}, "energy_utilisation", 0.248),
        ({"cable_length": 6}, "energy_utilisation", 0.273),
        ({"initial_voltage": 3360}, "preparation_time", 1.28),
    ],
)
def test_the_articles_trends(change, name, value):
    assert example(ID, **change)[name] == approx(value, rel=4e-3)


def test_a_lossless_loop_dies_on_reaching_the_arc_voltage():
    ideal = {"circuit_resistance": 0, "cable_length": 0, "preparation_energy": 0}
    found = example(ID, **ideal, restrike_voltage=0, initial_voltage=2100)
    assert (found.half_cycles, found.residual_voltage) == (10, approx(100))
    assert found.spark_duration == approx(10 * np.pi * 20**0.5)
    with pytest.raises(mash.InputError, match="half-cycles"):
        example(ID, **ideal, arc_voltage=0.01, switch_voltage=0)


def test_a_plug_that_does_not_fire():
    found = example(ID, preparation_energy=3.9)
    assert not found.plug_fires and found.spark_energy == found.half_cycles == 0
    assert "does not fire" in found.warnings[0] and found.verdicts()[0].passed is False


def test_an_overdamped_spark_has_energy_but_no_duration():
    found = example(ID, circuit_resistance=30, preparation_energy=0)
    assert found.spark_energy == approx(70 * 2700e-6) and found.residual_voltage == approx(100)
    assert "spark_duration" not in found and "overdamped" in found.warnings[0]


def test_a_route_gives_the_cables_length(doc):
    frame = box(doc, "Frame", (600, 400, 100))
    route = edges(frame, lambda edge: edge.BoundBox.ZMax < 1)
    frame.Placement = TILT
    unit = {k: v for k, v in catalogue.find(ID).example.items() if k != "cable_length"}
    found = mash.make_calculation(doc, ID, route, **unit).result
    assert found.spark_energy == approx(example(ID).spark_energy)
    with pytest.raises(mash.InputError, match="No route"):
        mash.make_calculation(doc, ID, [frame], **unit)
