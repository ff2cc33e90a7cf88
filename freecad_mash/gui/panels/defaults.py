"""Starting values that suit what was selected."""

from __future__ import annotations

import numpy as np

from ...document.materials import NAMED
from ...document.references import Element
from ...document.surfaces import describe_surface
from ...jobs.record import Data
from ...preferences import preference


def material() -> str:
    """For a part that has none of its own."""
    return dict(enumerate(NAMED)).get(preference("Material"), "steel")


def force(picked: list[Element]) -> list[float]:
    """1 kN into a flat face, else downwards."""
    flat = [s for s in _surfaces(picked) if s["kind"] == "plane"]
    return _along(flat, -1000.0)


def bearing_force(picked: list[Element]) -> list[float]:
    """1 kN across the cylinder's axis, downwards if that can be."""
    axes = [np.array(s["axis"]) for s in _surfaces(picked) if s["kind"] == "cylinder"]
    axis = axes[0] if axes else np.zeros(3)
    wanted = np.array((0, 0, -1) if abs(axis[2]) < 0.9 else (1, 0, 0))
    across = wanted - (wanted @ axis) * axis
    return (1000 * across / np.linalg.norm(across)).round(3).tolist()


def middle(picked: list[Element]) -> list[float]:
    centres = [list(element.shape.BoundBox.Center) for element in picked]
    return np.mean(centres or [[0, 0, 0]], axis=0).round(6).tolist()


def torque(picked: list[Element]) -> list[float]:
    """100 N·m about the face's axis or normal."""
    return _along([s for s in _surfaces(picked) if "axis" in s], 100e3)


def element_size(picked: list[Element]) -> float:
    extent = min((element.shape.BoundBox.DiagonalLength for element in picked), default=0)
    return float(f"{extent / 20:.1g}") or 1.0


def interference_source(picked: list[Element]) -> str:
    """An overlap that the user has modelled is meant."""
    radii = {round(s["radius"], 7) for s in _surfaces(picked) if s["kind"] == "cylinder"}
    return "Modelled overlap" if len(radii) > 1 else "ISO fit"


def interference(picked: list[Element]) -> float:
    """About a thousandth of the diameter, as is usual for steel."""
    radii = [s["radius"] for s in _surfaces(picked) if s["kind"] == "cylinder"]
    return float(f"{radii[0] / 500:.1g}") if radii else 0.02


def tolerance_source(picked: list[Element]) -> str:
    return "iso" if any(s["kind"] == "cylinder" for s in _surfaces(picked)) else "deviations"


def iso_class(picked: list[Element]) -> str:
    cylinders = [s for s in _surfaces(picked) if s["kind"] == "cylinder"]
    return "h11" if not cylinders else "h6" if cylinders[0]["convex"] else "H7"


def _surfaces(picked: list[Element]) -> list[Data]:
    faces = (element.shape for element in picked if element.name.startswith("Face"))
    return [describe_surface(face, free_form=False) for face in faces]


def _along(surfaces: list[Data], size: float) -> list[float]:
    axis = np.array(surfaces[0]["axis"] if surfaces else (0, 0, 1))
    return (size * axis).round(6).tolist()
