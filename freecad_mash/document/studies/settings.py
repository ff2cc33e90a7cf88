"""The arguments of `Study.solve`, which the study keeps as properties."""

from __future__ import annotations

from typing import Any

from ...errors import InputError
from ...jobs.record import Data
from ..base import Property
from ..quantities import to_number

ANALYSES = ("static", "modal", "buckling", "collapse")
MAX_MODES = 200

#: By keyword. Each property's default is the argument's.
SETTINGS = {
    "analysis": Property("Analysis", "Enumeration", "What to find", "", "static", choices=ANALYSES),
    "modes": Property("Modes", "Integer", "How many frequencies or buckling factors", "", 10),
    "plastic": Property("Plastic", "Bool", "The parts may yield", "", False),
    "large_displacement": Property(
        "LargeDisplacement", "Bool", "Equilibrium in the deformed shape", "", False
    ),
    "imperfection": Property("Imperfection", "Distance", "Amplitude of a buckling mode", "mm", 0.0),
    "imperfection_mode": Property("ImperfectionMode", "Integer", "Which buckling mode", "", 1),
    "accuracy": Property(
        "Accuracy", "Float", "Of the hot-spot stress, such as 0.02; 0 solves once", "", 0.0
    ),
}


def checked(given: Data) -> Data:
    """The settings by keyword, as a job takes them."""
    analysis = given["analysis"].lower() if isinstance(given["analysis"], str) else None
    if analysis not in ANALYSES:
        raise InputError(
            f"There is no analysis {given['analysis']!r}. Choose one of {', '.join(ANALYSES)}."
        )
    settings: Data = {
        "analysis": analysis,
        "modes": _count(given["modes"], "modes"),
        "plastic": _switch(given["plastic"], "plastic"),
        "large_displacement": _switch(given["large_displacement"], "large_displacement"),
        "imperfection": to_number(given["imperfection"], "mm", "The imperfection"),
        "imperfection_mode": _count(given["imperfection_mode"], "imperfection_mode"),
        "accuracy": to_number(given["accuracy"], "", "The accuracy"),
    }
    nonlinear = settings["plastic"] or settings["large_displacement"]
    if settings["accuracy"] and not 0.001 <= settings["accuracy"] <= 0.5:
        raise InputError(
            f"The accuracy is {given['accuracy']}. Give a share from 0.001 to 0.5, such as 0.02."
        )
    if settings["accuracy"] and (analysis != "static" or nonlinear):
        raise InputError(
            "Only a linear static analysis refines to an accuracy. Give an element size."
        )
    if nonlinear and analysis in ("modal", "buckling"):
        raise InputError(
            f"A {analysis} analysis is linear. Leave out plastic and large_displacement."
        )
    if analysis == "collapse" and not nonlinear:
        raise InputError("A linear solid never collapses. Switch on plastic or large_displacement.")
    if settings["imperfection"] and not settings["large_displacement"]:
        raise InputError("An imperfection acts only with large displacements. Switch those on.")
    return settings


def to_safety(value: Any, what: str) -> float:
    """A required safety factor; 0 stands for none."""
    safety = to_number(value, "", what)
    if safety and safety < 1:
        raise InputError(f"{what} is {value}. Give a factor of 1 or more, or 0 for none.")
    return safety


def _count(value: Any, name: str) -> int:
    count = to_number(value, "", name)
    if count != int(count) or not 1 <= count <= MAX_MODES:
        raise InputError(f"{name} is {value}. Give a whole number from 1 to {MAX_MODES}.")
    return int(count)


def _switch(value: Any, name: str) -> bool:
    if value not in (True, False):
        raise InputError(f"{name} is {value!r}. Give True or False.")
    return bool(value)
