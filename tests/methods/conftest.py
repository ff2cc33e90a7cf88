"""A method that uses every part of the frame, so that the frame is tested by itself."""

import sys

import pytest

from freecad_mash.methods import catalogue
from tests.methods import stepped_bar


@pytest.fixture
def bar(monkeypatch):
    """Puts "stepped-bar" into the library."""
    monkeypatch.setitem(sys.modules, "freecad_mash.methods.stress.stepped_bar", stepped_bar)
    monkeypatch.setitem(catalogue.families(), "stepped-bar", "stress")
    return "stepped-bar"
