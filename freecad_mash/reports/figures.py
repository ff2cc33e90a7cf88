"""Matplotlib figures for the report, untouched by the user's settings and by TeX."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from textwrap import wrap
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from .blocks import Image

WIDTH = 8.0  # inches; every figure spans the page, so all lettering has one size
DPI = 160

INK, MUTED, BLUE, GREEN, RED = "#1c2128", "#6e7781", "#31688e", "#1a7f37", "#c4232b"

_NOT_XML = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]")  # one would blank the whole picture

_STYLE: Any = {
    "font.size": 9,
    "text.color": INK,
    "text.parse_math": False,
    "svg.fonttype": "none",  # the browser sets the text, so every script has its letters
    "svg.hashsalt": "mash",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": MUTED,
    "axes.formatter.useoffset": False,
}


@contextmanager
def drawing(height: float, layout: Any = "constrained", width: float = WIDTH) -> Iterator[Figure]:
    """A figure `height` inches high. Call `svg` or `png` inside the block."""
    with matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_STYLE)
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield Figure((width, height), dpi=DPI, layout=layout)


def svg(figure: Figure) -> Image:
    file = BytesIO()
    figure.savefig(
        file, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type"))
    )
    return Image("image/svg+xml", _NOT_XML.sub(b" ", file.getvalue()))


def png(figure: Figure) -> Image:
    file = BytesIO()
    figure.savefig(file, format="png", metadata={"Software": None})
    return Image("image/png", file.getvalue())


def label(text: str, width: int = 36, most: int = 2) -> str:
    """A user's text as a few short lines, without characters that SVG cannot hold."""
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    lines = wrap(printable, width)
    return "\n".join(lines[:most]) + "…" * (len(lines) > most)
