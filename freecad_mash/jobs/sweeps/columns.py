"""A result's summary as the columns of a sweep's table."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ..outcome import Outcome
from ..record import Data

#: The figures that are plotted unless others are asked for, each with whether more is better.
MAIN = {
    "collapse_factor": True,
    "buckling_factors.1": True,
    "frequencies.1": True,
    "slip_fraction": False,
    "yield_fraction": False,
    "mean_holding_torque": True,
    "max_von_mises": False,
    "max_displacement": False,
    "safety_factor": True,
    "holding_torque": True,
    "peak_pressure": False,
    "reject_fraction": False,
    "worst_min": None,
    "worst_max": None,
}
_VECTORS, _ALWAYS = ("force", "moment", "point"), ("frequencies", "buckling_factors")
_LONGEST = 24  # a longer list without names is a curve or a sample, and no set of scalars


def columns_of(name: str, outcome: Outcome) -> tuple[Data, dict[str, str], dict[str, bool | None]]:
    """The values by column, their units, and the main columns as `MAIN` has them."""
    summary = {key: value for key, value in outcome.summary().items() if key != "warnings"}
    found = list(_scalars(summary, (), "", outcome.units()))
    values = {".".join((name, *path)): value for path, value, _ in found}
    units = {".".join((name, *path)): unit for path, _, unit in found if unit}
    paths = [path for path, value, _ in found if is_number(value)]
    main = {
        ".".join((name, *path)): more
        for key, more in MAIN.items()
        for path in paths
        if ".".join(path) == key or (path[0] == "contacts" and path[2:] == (key,))
    }
    own = [key for key in outcome._data.get("headline", ()) if (key,) in paths]
    if own or not main:
        keys = own or [path[0] for path in paths if len(path) == 1][:4]
        main = {f"{name}.{key}": MAIN.get(key) for key in keys}
    return values, units, main


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _scalars(
    value: Any, path: tuple[str, ...], unit: str, units: dict[str, str]
) -> Iterator[tuple[tuple[str, ...], Any, str]]:
    if isinstance(value, dict):
        for key, member in value.items():
            yield from _scalars(member, (*path, str(key)), units.get(key, unit), units)
    elif isinstance(value, list | tuple):
        for key, member in _entries(path[-1], value):
            yield from _scalars(member, (*path, key), unit, units)
    elif value is not None:
        yield path, value, unit if is_number(value) else ""


def _entries(key: str, members: Any) -> list[tuple[str, Any]]:
    """By name, as x, y and z, or by number from 1."""
    names = [member.get("name") if isinstance(member, dict) else None for member in members]
    if all(isinstance(name, str) for name in names):
        unique = len(set(names)) == len(names)
        return [
            (member["name"] if unique else str(n), {k: v for k, v in member.items() if k != "name"})
            for n, member in enumerate(members, 1)
        ]
    if key in _VECTORS and len(members) == 3:
        return list(zip("xyz", members, strict=True))
    if len(members) > _LONGEST and key not in _ALWAYS:
        return []
    return [(str(n), member) for n, member in enumerate(members, 1)]
