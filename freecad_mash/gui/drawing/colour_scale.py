"""Viridis (van der Walt and Smith, public domain), which colour-blind readers can order too."""

from __future__ import annotations

import numpy as np

_STOPS = (
    "440154 48186a 472d7b 424086 3b528b 33638d 2c728e 26828e 21918c "
    "1fa088 28ae80 3fbc73 5ec962 84d44b addc30 d8e219 fde725"
)

#: For values beyond a set range; neither is on the scale.
BELOW, ABOVE = (176, 176, 176), (230, 40, 60)


def colours(count: int) -> np.ndarray:
    """(count, 3) bytes from the lowest value's colour to the highest's."""
    stops = np.frombuffer(bytes.fromhex(_STOPS), np.uint8).reshape(-1, 3)
    wanted, known = np.linspace(0, 1, count), np.linspace(0, 1, len(stops))
    channels = [np.interp(wanted, known, channel) for channel in stops.T]
    return np.column_stack(channels).round().astype(np.uint8)
