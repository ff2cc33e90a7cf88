"""Runs each function of `inside/check_*.py` as a test, all in one real FreeCAD GUI."""

import ast
import shutil
import warnings

import pytest

from tests.gui.session import INSIDE, Session

CHECKS = [
    (path.stem, node.name)
    for path in sorted(INSIDE.glob("check_*.py"))
    for node in ast.parse(path.read_text(encoding="utf-8")).body
    if isinstance(node, ast.FunctionDef) and not node.name.startswith("_")
]


@pytest.fixture(scope="module")
def gui(tmp_path_factory):
    """Gives the running FreeCAD, or a new one if a check has killed the last."""
    if not (shutil.which("xvfb-run") and shutil.which("freecad")):
        pytest.skip("needs freecad and xvfb-run")
    sessions = []

    def running():
        if not (sessions and sessions[-1].alive):
            sessions.append(Session(tmp_path_factory.mktemp("profile")))
        return sessions[-1]

    yield running
    for session in sessions:
        session.close()


@pytest.mark.parametrize(("module", "check"), CHECKS, ids=[check for _, check in CHECKS])
def test_in_the_gui(gui, module, check):
    try:
        gui().call(module, check)
    except AssertionError as error:
        # Searching the window leaves PySide wrappers behind, which a new widget can inherit.
        if "Internal C++ object" not in str(error):
            raise
        warnings.warn(f"{check} met a dead wrapper, and ran again in a new FreeCAD", stacklevel=1)
        gui().close()
        gui().call(module, check)
