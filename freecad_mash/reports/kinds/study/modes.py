"""Natural frequencies and buckling factors, with the first shapes."""

from __future__ import annotations

import numpy as np

from ....jobs.record import Data
from ....wording import number
from ...blocks import Picture, Section, Table
from ...cells import figure
from .pictures import Scene

_PICTURES = {"modal": 6, "buckling": 4}


def frequencies(data: Data, scene: Scene) -> Section:
    modes = data["modes"]
    masses, whole = modes["effective"][:, :3], modes["whole"][:3]
    shares = 100 * np.cumsum(masses, axis=0) / whole
    header = ["Mode", "Frequency, Hz", *(f"Effective mass {axis}, kg" for axis in "XYZ")]
    header += [f"Cumulative {axis}, %" for axis in "XYZ"]
    rows = [
        [
            str(index + 1),
            number(value) if value else "0 (rigid)",
            *(figure(mass * (mass > 1e-4 * whole[0]), 3) for mass in masses[index]),
            *(f"{share:.1f}" for share in shares[index]),
        ]
        for index, value in enumerate(modes["values"])
    ]
    note = (
        f"The parts weigh {number(whole[0])} kg. An effective mass is what a mode moves when the "
        "supports shake along a global axis; under 0.01 % of the whole it reads 0. The cumulative "
        "share tells how much of the mass the modes so far account for."
    )
    return Section("Natural frequencies", [Table(header, rows), note, *_shapes(data, scene)])


def buckling(data: Data, scene: Scene) -> Section:
    rows = [[str(mode), number(value)] for mode, value in enumerate(data["modes"]["values"], 1)]
    note = (
        "The parts buckle at all loads times the factor."
        if rows
        else "No buckling mode was found under these loads."
    )
    note += " The stresses, displacements and reactions below are those of the loads as given."
    return Section("Buckling", [Table(["Mode", "Load factor"], rows), note, *_shapes(data, scene)])


def _shapes(data: Data, scene: Scene) -> list[Picture]:
    """Of the first modes that deform the parts."""
    elastic = [mode for mode, value in enumerate(data["modes"]["values"], 1) if value]
    return [scene.mode_shape(mode) for mode in elastic[: _PICTURES[data["analysis"]]]]
