"""Mash: fits, contact, stress and dimensional chains on FreeCAD models.

This module is the whole public interface. Its names load on first use, so importing it is free.
"""

from __future__ import annotations

from importlib import import_module

from .errors import Cancelled, InputError, MashError, SolveError

__version__ = "0.1.0"

_HOMES = {
    "Material": "document.materials",
    "calculate": "library",
    "find": "document.base",
    "from_drawing": "document.drawings.exchange",
    "half_space": "document.patches.grid",
    "hertz": "document.patches.patch",
    "import_fem": "document.fem.analysis",
    "make_calculation": "document.calculations.calculation",
    "make_chain": "document.chains.chain",
    "make_parameter_chain": "document.chains.parameter_chain",
    "make_production_run": "document.studies.production",
    "make_study": "document.studies.study",
    "rolling": "document.patches.grid",
    "stack_up": "document.chains.table",
    "sweep": "document.sweep",
    "to_drawing": "document.drawings.exchange",
    "to_spreadsheet": "document.summary_sheet",
    "tolerance": "document.chains.tolerance",
    "write_report": "jobs.outcome",
}

__all__ = ["Cancelled", "InputError", "MashError", "SolveError"]
__all__ += sorted(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    try:
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    except ModuleNotFoundError as error:
        if error.name not in ("FreeCAD", "Part"):
            raise
        raise MashError(
            f"mash.{name} needs FreeCAD. Run this script with `mash run SCRIPT.py`, "
            "or as a macro in FreeCAD."
        ) from None


def __dir__() -> list[str]:
    return sorted(__all__)
