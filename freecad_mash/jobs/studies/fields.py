"""The fields of a study's result, and its outer surface made ready for drawing."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from operator import itemgetter

import numpy as np

from ...solvers.stress.measures import principal, von_mises
from ...wording import number
from ..record import Data
from .modes import has_stresses

#: A six-node triangle as four flat ones.
QUARTERS = np.array([(0, 3, 5), (3, 1, 4), (5, 4, 2), (3, 4, 5)])

MODE_SHAPE = "Mode shape"

AUTOMATIC, UNDEFORMED, TRUE_SCALE, MAGNIFIED, BY_FACTOR = DEFORMATIONS = (
    "Automatic",
    "Undeformed",
    "True scale",
    "Magnified",
    "By a factor",
)

_DRAWN_MOTION = 0.06  # of the model's extent
_DRAWN_SLOPE = 0.3  # more would fold a thin wall through itself


@dataclass(frozen=True)
class Field:
    """The `measure` of what `source` holds at each node; NaN where it does not apply.

    Between nodes it is the source that is interpolated. A field with `classes` takes the values
    0, 1, 2 ... for them. `side` is the source's key in a contact's side, if it lies there.
    """

    unit: str
    source: Callable[[Data], np.ndarray]
    measure: Callable[[np.ndarray], np.ndarray]
    classes: tuple[str, ...] = ()
    applies: Callable[[Data], object] = has_stresses
    side: str = ""

    def values(self, data: Data, nodes: np.ndarray) -> np.ndarray:
        return self.measure(self.source(data)[nodes])


def node_parts(data: Data) -> np.ndarray:
    """The index of each node's part."""
    counts = [part["nodes"] for part in data["parts"]]
    return np.repeat(np.arange(len(counts)), counts)


def contact_field(data: Data, name: str) -> np.ndarray:
    """A field of the contacts at every node; NaN off their faces."""
    values = np.full(len(data["mesh"]["nodes"]), np.nan)
    for contact in data["contacts"]:
        for side in contact["sides"]:
            np.fmax.at(values, data["mesh"]["triangles"][side["triangles"]], side[name])
    return values


def _on_contacts(name: str, unit: str, scale: float = 1.0, classes: tuple[str, ...] = ()) -> Field:
    source = partial(contact_field, name=name)
    return Field(unit, source, partial(np.multiply, scale), classes, itemgetter("contacts"), name)


def _length(vectors: np.ndarray) -> np.ndarray:
    return np.linalg.norm(vectors, axis=-1)


def _has_strength(data: Data) -> bool:
    return has_stresses(data) and any(part["material"]["yield_strength"] for part in data["parts"])


def _stress_in_per_cent(data: Data) -> np.ndarray:
    strengths = np.array([part["material"]["yield_strength"] or np.nan for part in data["parts"]])
    return 100 * data["stress"] / strengths[node_parts(data), None]


def _per_cent(strain: np.ndarray) -> np.ndarray:
    return 100 * np.maximum(strain, 0)


def has_yielded(data: Data) -> bool:
    return bool(data["plastic"] and data["plastic_strain"].any())


def mode_count(data: Data) -> int:
    return len(data["modes"]["values"]) if "modes" in data else 0


def mode_title(data: Data, mode: int) -> str:
    value = data["modes"]["values"][mode - 1]
    if data["analysis"] == "buckling":
        return f"Mode {mode}: load factor {number(value)}"
    return f"Mode {mode}: {number(value)} Hz" if value else f"Mode {mode}: rigid"


def collapse_point(data: Data) -> tuple[float, float]:
    """The largest displacement and the load factor; the curve may rise on beyond them."""
    return float(np.linalg.norm(data["displacement"], axis=1).max()), data["collapse"]["factor"]


def in_mode(data: Data, mode: int) -> Data:
    """The result with the shape of a mode, counted from 1, as its displacement."""
    return data | {"displacement": data["modes"]["shapes"][mode - 1]}


_MOTION, _STRESS = itemgetter("displacement"), itemgetter("stress")

#: Along the global axes.
COMPONENTS = {
    f"Displacement {axis}": Field("mm", _MOTION, partial(np.take, indices=i, axis=-1))
    for i, axis in enumerate("XYZ")
} | {
    f"Stress {axes}": Field("MPa", _STRESS, partial(np.take, indices=i, axis=-1))
    for i, axes in enumerate(("XX", "YY", "ZZ", "XY", "YZ", "ZX"))
}

#: The values of `MODE_SHAPE` come from a result `in_mode`.
FIELDS = {
    "Von Mises stress": Field("MPa", _STRESS, von_mises),
    "Displacement": Field("mm", _MOTION, _length),
    "Contact pressure": _on_contacts("pressure", "MPa"),
    "Contact status": _on_contacts("status", "", classes=("open", "slip", "stick")),
    "Friction stress": _on_contacts("shear", "MPa"),
    "Slip distance": _on_contacts("slip", "µm", 1e3),
    "Contact gap": _on_contacts("gap", "µm", 1e3),
    "Greatest principal stress": Field("MPa", _STRESS, lambda stress: principal(stress)[..., 0]),
    "Least principal stress": Field("MPa", _STRESS, lambda stress: principal(stress)[..., 2]),
    "Share of yield strength": Field("%", _stress_in_per_cent, von_mises, applies=_has_strength),
    "Plastic strain": Field(
        "%", itemgetter("plastic_strain"), _per_cent, applies=itemgetter("plastic")
    ),
    MODE_SHAPE: Field("", _MOTION, _length, applies=mode_count),
    **COMPONENTS,
}


def offered(data: Data) -> list[str]:
    """The fields that a result has, first the one that suits its analysis."""
    usual = "Displacement" if data["analysis"] == "collapse" else "Von Mises stress"
    usual = MODE_SHAPE if mode_count(data) else "Plastic strain" if has_yielded(data) else usual
    return [usual, *(n for n, field in FIELDS.items() if n != usual and field.applies(data))]


def magnification(data: Data) -> float:
    """A round factor on the displacement that shows it well; 0 if nothing moves."""
    nodes, motion = data["mesh"]["nodes"], data["displacement"]
    extent, largest = np.ptp(nodes, axis=0).max(), np.linalg.norm(motion, axis=1).max()
    if largest < 1e-12 * extent:
        return 0.0
    sides = data["mesh"]["triangles"][:, [0, 1, 2, 0]]
    change, length = (np.linalg.norm(np.diff(v[sides], axis=1), axis=2) for v in (motion, nodes))
    slope = np.quantile(change / length, 0.99)
    return float(f"{1 / max(largest / (_DRAWN_MOTION * extent), slope / _DRAWN_SLOPE):.1g}")


Point = tuple[float, ...]


@dataclass(frozen=True)
class View:
    """How a result is drawn. `scale` is the factor on its displacement, or on its mode's shape."""

    field: str
    mode: int
    scale: float
    limits: tuple[float, float] | None = None  # of the legend
    section: tuple[Point, float] | None = None  # a unit normal, and the plane's position along it
    hidden: tuple[int, ...] = ()  # parts
    probes: tuple[tuple[Point, str], ...] = ()  # each with its part's key, or ""
    path: tuple[Point, ...] = ()  # of the plot

    @classmethod
    def of(cls, data: Data, field: str, mode: int, deformation: str, factor: float) -> View:
        """Any choice gives a view that can be drawn."""
        field = field if FIELDS[field].applies(data) else offered(data)[0]
        mode = max(min(mode, mode_count(data)), 1)
        if field == MODE_SHAPE and deformation in (AUTOMATIC, TRUE_SCALE, MAGNIFIED):
            scale = magnification(in_mode(data, mode))  # a mode has no size of its own
        elif deformation == MAGNIFIED:
            scale = max(magnification(data), 1.0)
        elif deformation == BY_FACTOR:
            scale = factor if np.isfinite(factor) else 0.0
        else:
            true = data["large_displacement"] if deformation == AUTOMATIC else False
            scale = float(true or deformation == TRUE_SCALE)
        return cls(field, mode, scale)


@dataclass(frozen=True)
class Skin:
    """All faces of all parts as flat triangles, in global coordinates."""

    nodes: np.ndarray  # (k,) each point's node in the mesh, for `Field.values`
    points: np.ndarray  # (k, 3)
    triangles: np.ndarray  # (m, 3) into `points`, anticlockwise from outside
    triangle_part: np.ndarray  # (m,)
    triangle_face: np.ndarray  # (m,) the CAD face's number in its part
    outline: np.ndarray  # (s, 2) into `points`: the CAD edges, two for each of the mesh's lines


def skin(data: Data) -> Skin:
    """Flat triangles 4 i to 4 i + 3 come from the mesh's triangle i."""
    mesh = data["mesh"]
    used = np.zeros(len(mesh["nodes"]), bool)
    used[mesh["triangles"]] = used[mesh["lines"]] = True
    nodes, renumbered = np.flatnonzero(used), np.cumsum(used, dtype=np.int32) - 1
    flat = mesh["triangles"][:, QUARTERS].reshape(-1, 3)
    return Skin(
        nodes,
        mesh["nodes"][nodes],
        renumbered[flat],
        node_parts(data)[flat[:, 0]],
        np.repeat(mesh["triangle_face"], len(QUARTERS)),
        renumbered[mesh["lines"][:, [0, 2, 2, 1]].reshape(-1, 2)],
    )
