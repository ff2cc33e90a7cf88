"""The parts of the view that are plain arithmetic."""

import itertools

import matplotlib
import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from freecad_mash.gui.drawing import colour_scale
from freecad_mash.gui.drawing.label_layout import arrange

VIEW = np.array([1000.0, 600.0])
LEGEND = np.array([[0.0, 330, 160, 600]])
MODEL = np.array([[300.0, 100, 750, 500]])

LABEL = st.tuples(
    st.floats(400, 600), st.floats(250, 350), st.integers(40, 300), st.integers(20, 70)
)


def test_the_scale_is_matplotlibs_viridis():
    viridis = 255 * matplotlib.colormaps["viridis"](np.arange(256))[:, :3]
    assert np.abs(colour_scale.colours(256) - viridis).max() < 8


@given(st.lists(LABEL, min_size=1, max_size=8))
def test_labels_stay_in_view_and_off_each_other_and_the_legend(labels):
    anchors, sizes = np.hsplit(np.array(labels), 2)
    places, has_room = arrange(anchors, sizes, VIEW, LEGEND, MODEL)
    assert has_room.all()
    assert np.allclose(places[:, 2:] - places[:, :2], sizes)
    assert (places[:, :2] >= 0).all() and (places[:, 2:] <= VIEW).all()
    for a, b in itertools.combinations([*places, *LEGEND], 2):
        assert (a[2:] <= b[:2]).any() or (b[2:] <= a[:2]).any()


def test_a_view_too_small_for_the_labels_still_places_them():
    places, _ = arrange(
        np.ones((3, 2)), np.full((3, 2), 200.0), np.array([50, 50]), LEGEND, MODEL[:0]
    )
    assert np.isfinite(places).all()


def test_labels_beyond_the_room_are_left_out_and_not_piled_up():
    anchors = np.random.default_rng(1).uniform((400, 250), (600, 350), (70, 2))
    places, has_room = arrange(anchors, np.tile([220.0, 45], (70, 1)), VIEW, LEGEND, MODEL)
    assert 20 < has_room.sum() < 70
    for a, b in itertools.combinations([*places[has_room], *LEGEND], 2):
        assert (a[2:] <= b[:2]).any() or (b[2:] <= a[:2]).any()
