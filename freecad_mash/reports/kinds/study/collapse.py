"""The load-displacement curve of a collapse."""

from __future__ import annotations

import numpy as np

from ....jobs.record import Data
from ....jobs.studies.fields import collapse_point
from ....wording import number
from ...blocks import Picture, Section
from ...figures import BLUE, MUTED, RED, drawing, svg


def section(data: Data) -> Section:
    (motion, factor), curve = collapse_point(data), data["collapse"]["curve"]
    text = (
        f"The parts collapse at {number(factor)} times the loads, having moved by up to "
        f"{number(motion, 3)} mm. The stresses, displacements and reactions below are those at "
        "the collapse load."
    )
    return Section("Collapse", [text, _curve(curve, factor, motion)])


def _curve(curve: np.ndarray, factor: float, motion: float) -> Picture:
    with drawing(3.4) as figure:
        axes = figure.subplots()
        axes.plot(curve[:, 1], curve[:, 0], ".-", color=BLUE, label="Load path")
        axes.axhline(factor, color=RED, lw=0.8, ls="--")
        marked = f"Collapse at {number(factor)} times the loads"
        axes.plot(motion, factor, "o", ms=9, mfc="none", mec=RED, mew=1.5, label=marked)
        if 0.02 < factor < 50:
            axes.axhline(1, color=MUTED, lw=0.8, ls=":", label="The loads as given")
        axes.set(xlabel="Largest displacement, mm", ylabel="Load factor")
        axes.set_xlim(left=0)
        axes.set_ylim(0, 1.12 * max(curve[:, 0].max(), float(factor > 0.02)))
        figure.legend(loc="center", bbox_to_anchor=(0.5, 0.96), ncol=3, frameon=False)
        figure.get_layout_engine().set(rect=(0, 0, 1, 0.92))  # type: ignore[union-attr, call-arg]
        image = svg(figure)
    return Picture(image, "Load against displacement. Each dot is a state of equilibrium.")
