"""How the chain methods' sizes read in verdicts and labels."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...wording import number

if TYPE_CHECKING:
    from ._process_rows import Closing, Requirement
    from .process_dimension_graph import Results


def length(millimetres: float) -> str:
    """To a hundredth of a micrometre, whatever the size."""
    return number(round(float(millimetres), 5), 12)


def finding(row: Requirement | Closing, found: Results, at: int) -> list[str]:
    """A requirement's range by the drawing, then its limits and rejects if it has any."""
    lines = [f"{length(found.requirement_min[at])} to {length(found.requirement_max[at])} mm"]
    if row.min is not None and row.max is not None:
        lines.append(f"required {length(row.min)} to {length(row.max)} mm")
    elif row.min is not None:
        lines.append(f"required at least {length(row.min)} mm")
    elif row.max is not None:
        lines.append(f"required at most {length(row.max)} mm")
    if (rejects := found.reject_fraction[at]) >= 1e-6:
        lines.append(f"{number(100 * rejects, 3)} % rejects")
    return lines
