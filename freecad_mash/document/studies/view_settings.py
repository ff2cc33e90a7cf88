"""The properties that say how a colour map is viewed. Any values give a view that can be drawn."""

from __future__ import annotations

from contextlib import suppress
from itertools import chain, repeat
from typing import Any

import numpy as np
import Part

from ...errors import InputError
from ...jobs.record import Data
from ...jobs.studies.fields import FIELDS
from ..base import Property
from ..instances import Instance
from ..references import Element
from . import profiles

NO_PLOT, LINE, EDGE, FIT = PLOTS = ("None", "Along a line", "Along an edge", "Round a fit")

PROPERTIES = (
    Property("RangeField", "String", "The field whose legend has a set range; empty for none"),
    Property("RangeMin", "Float", "The legend's lower end, in the field's unit"),
    Property("RangeMax", "Float", "The legend's upper end, in the field's unit"),
    Property("Section", "Bool", "Whether the parts are cut open"),
    Property("SectionNormal", "Vector", "Points to the side that is cut away", default=(1, 0, 0)),
    Property("SectionPosition", "Distance", "From the global origin, along the normal", "mm"),
    Property("HiddenParts", "StringList", "The names or paths of parts that are not drawn"),
    Property("Probes", "VectorList", "Points of the undeformed parts whose values are shown"),
    Property("ProbeParts", "StringList", "The part of each probe; needed only where two touch"),
    Property("Plot", "Enumeration", "Where the field is plotted", choices=PLOTS),
    Property("PlotPoints", "VectorList", "For a plot along a line"),
    Property("PlotEdge", "String", "For a plot along an edge: its path, such as Hub.Edge3"),
    Property("PlotFit", "String", "For a plot round a fit: its name"),
    Property("PlotPosition", "Distance", "For a plot round a fit: from its start", "mm"),
    Property("PlotPart", "String", "The part whose values are plotted where two touch"),
)


def read(obj: Any, data: Data, field: str) -> Data:
    """The fields of a `View` that these properties set."""
    found: Data = {"hidden": hidden_parts(obj, data)}
    low, high = obj.RangeMin, obj.RangeMax
    if obj.RangeField == field and not FIELDS[field].classes and 0 < high - low < np.inf:
        found["limits"] = low, high
    size, position = obj.SectionNormal.Length, obj.SectionPosition.Value
    if obj.Section and 0 < size < np.inf and np.isfinite(position):
        found["section"] = tuple(obj.SectionNormal / size), position
    found["probes"] = tuple(zip(map(tuple, obj.Probes), chain(obj.ProbeParts, repeat(""))))  # noqa: B905
    with suppress(InputError):  # the panel says why there is no plot
        if laid := route(obj, data):
            found["path"] = tuple(map(tuple, laid.points.tolist()))
    if obj.Plot == LINE and len(obj.PlotPoints) == 1:
        found["path"] = (tuple(obj.PlotPoints[0]),)
    return found


def hidden_parts(obj: Any, data: Data) -> tuple[int, ...]:
    names = set(obj.HiddenParts)
    return tuple(i for i, part in enumerate(data["parts"]) if names & {part["key"], part["name"]})


def route(obj: Any, data: Data) -> profiles.Route | None:
    """Where the plot runs; None until that has been picked."""
    if obj.Plot == LINE and len(obj.PlotPoints) > 1:
        return profiles.along(obj.PlotPoints)
    if obj.Plot == FIT:
        return profiles.around(data, obj.PlotFit or None, obj.PlotPosition.Value)
    if obj.Plot == EDGE and obj.PlotEdge:
        try:
            return profiles.along_edge(edge(obj))
        except (AttributeError, LookupError, ValueError, TypeError, Part.OCCError):
            raise InputError(f"There is no edge {obj.PlotEdge}. Pick one again.") from None
    return None


def edge(obj: Any) -> Element:
    top, _, rest = obj.PlotEdge.partition(".")
    path, dot, name = rest.rpartition(".")
    return Element(Instance(obj.Document.getObject(top), path + dot), name)
