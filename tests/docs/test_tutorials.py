"""Follows each tutorial in the real GUI."""

import pytest

from tests.gui.screenshots import TUTORIALS
from tests.gui.test_workbench import gui  # noqa: F401


@pytest.mark.slow
@pytest.mark.parametrize("tutorial", TUTORIALS)
def test_the_steps_give_the_quoted_figures(gui, tutorial, tmp_path):  # noqa: F811
    gui().call("pictures", tutorial, str(tmp_path))
