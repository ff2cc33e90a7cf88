"""What either solver tells of the joints of a production run."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ...solvers.fits.production import Lot
from ..record import Data

SIDES = ("shaft", "bore")
ROUND = np.zeros(1)  # a spectrum


@dataclass
class Joints:
    """Arrays have a value a joint."""

    holding_force: np.ndarray
    holding_torque: np.ndarray
    contact_share: np.ndarray
    loose: np.ndarray
    stresses: np.ndarray  # (2, joints): the peak von Mises stress of shaft and hub
    roundness: np.ndarray | None  # None without a raceway
    raceway: str | None
    carried: tuple[float, float] = (0.0, 0.0)  # the torque and thrust of the study's own loads
    warnings: list[str] = field(default_factory=list)
    model: Data | None = None  # of the mesh, and the joints that were also solved in full


def harmonics(spectrum: np.ndarray) -> list[list[float]]:
    """Rows of order, amplitude and phase in degrees."""
    return [
        [order, float(abs(wave)), float(np.angle(wave, deg=True) % 360)]
        for order, wave in enumerate(spectrum)
        if wave
    ]


def with_forms(item: Data, interference: float, shaft: np.ndarray, bore: np.ndarray) -> Data:
    """The fit's item with these spectra all along it; its taper and barrel stay."""
    forms = {
        f"{side}_form": item[f"{side}_form"]
        | {"sections": [{"position": None, "harmonics": harmonics(spectrum)}]}
        for side, spectrum in zip(SIDES, (shaft, bore), strict=True)
    }
    return item | forms | {"interference": float(interference), "fit": None}


def as_drawn(item: Data, lot: Lot, joint: int) -> Data:
    """The fit's item for one joint of the run."""
    spectra = lot.shaft_spectra[joint], lot.bore_spectra[joint]
    friction = item["friction"] * float(lot.friction[joint])
    return with_forms(item, lot.interference[joint], *spectra) | {"friction": friction}


def with_item(study: Data, index: int, item: Data) -> Data:
    return study | {"items": [item if i == index else own for i, own in enumerate(study["items"])]}
