"""Finds methods by their files, and loads only those asked for."""

from __future__ import annotations

from functools import cache
from importlib import import_module
from pathlib import Path

from ..errors import InputError
from .frame import Method
from .frame.reading import nearest

#: Articles that were read for the library and hold no calculation.
WITHOUT_CALCULATION = (
    '"Tests of a hydraulic diode in the delivery line of a straight-tooth rotary pump" (authors '
    "unknown, Vestnik Mashinostroeniya, 2020, no. 4) only compares pressure traces by eye.",
    '"Automated welding in the repair of nuclear icebreaker steam generators" (O.A. Bykh et al., '
    "Assembling in Mechanical Engineering and Instrument-Making, 2019, no. 5) describes a machine "
    "for plug welding, with no formula or welding data.",
)


@cache
def families() -> dict[str, str]:
    """The family of each method, by its id."""
    files = sorted(Path(__file__).parent.glob("*/[a-z]*.py"))
    return {f.stem.replace("_", "-"): f.parent.name for f in files if f.parent.name != "frame"}


def find(name: object) -> Method:
    """The method with this id, in any letter case and with underscores or hyphens."""
    key = "-".join(str(name).lower().replace("_", " ").split())
    if key not in families():
        raise InputError(
            f"There is no method {name!r}.{nearest(key, families())} `mash calc --list` names all."
        )
    return import_module(f"{__package__}.{families()[key]}.{key.replace('-', '_')}").METHOD


def by_family() -> dict[str, list[Method]]:
    found: dict[str, list[Method]] = {}
    for name, family in families().items():
        found.setdefault(family, []).append(find(name))
    return found
