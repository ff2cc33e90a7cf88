"""A size on the model that a dimension may stand for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

from ..chains.rounds import RoundFace
from ..chains.tolerance import _identity
from ..references import Element

Key = tuple[Any, frozenset[Any]]


def key_of(faces: Sequence[Element]) -> Key:
    """The same for every linked instance of a part."""
    owner, names = _identity(faces)
    return owner, frozenset(names)


@dataclass(frozen=True)
class Size:
    """A diameter has one end and a distance two. An end lists the pieces of one surface."""

    ends: tuple[tuple[Element, ...], ...]
    value: float
    bore: bool | None = None

    @classmethod
    def of_round(cls, face: RoundFace) -> Size:
        return cls((tuple(face.pieces() or [face.element]),), face.diameter, face.bore)

    @cached_property
    def keys(self) -> frozenset[Key]:
        return frozenset(key_of(faces) for faces in product(*self.ends))

    @property
    def faces(self) -> list[Element]:
        return [end[0] for end in self.ends]

    @property
    def label(self) -> str:
        return " to ".join(face.label for face in self.faces)


def is_mating(sizes: Sequence[Size]) -> bool:
    """Whether they are bores and shafts of different parts, as in the section of an assembly."""
    bores, shafts = ({s.faces[0].instance for s in sizes if s.bore is b} for b in (True, False))
    return bool(bores and shafts) and not bores & shafts and all(len(s.ends) == 1 for s in sizes)
