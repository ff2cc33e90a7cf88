"""What a method's file is written with. `marks` and `solids` hold what it draws and builds."""

from ...errors import InputError, SolveError
from ...wording import Verdict
from . import marks, rounds, solids
from .axes import Axes
from .fields import (
    Fields,
    array,
    choice,
    count,
    detail,
    flag,
    number,
    result,
    result_table,
    seed,
    table,
    temperature,
    text,
)
from .linked_studies import Load
from .method import Method, OnModel, Provenance, Run
from .picks import Edge, Face, Part, Picked
from .plots import Axis, Contours, Curve, Plot
from .rules import either, needs, together
from .systems import MM, SI
from .torques import torque_loads

__all__ = [
    "MM",
    "SI",
    "Axes",
    "Axis",
    "Contours",
    "Curve",
    "Edge",
    "Face",
    "Fields",
    "InputError",
    "Load",
    "Method",
    "OnModel",
    "Part",
    "Picked",
    "Plot",
    "Provenance",
    "Run",
    "SolveError",
    "Verdict",
    "array",
    "choice",
    "count",
    "detail",
    "either",
    "flag",
    "marks",
    "needs",
    "number",
    "result",
    "result_table",
    "rounds",
    "seed",
    "solids",
    "table",
    "temperature",
    "text",
    "together",
    "torque_loads",
]
