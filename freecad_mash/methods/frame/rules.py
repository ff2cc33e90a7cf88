"""Which optional inputs go together, and which exclude each other."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from ...errors import InputError


@dataclass(frozen=True)
class Either:
    """Each way is a set of inputs that are given together."""

    ways: tuple[tuple[str, ...], ...]
    required: bool

    @property
    def text(self) -> str:
        ways = ", or ".join(map(_listed, self.ways))
        return f"Give either {ways}{'' if self.required else ', or neither'}."

    def rivals(self, name: str) -> set[str]:
        """The inputs that cannot be given beside this one."""
        own = {other for way in self.ways if name in way for other in way}
        return {other for way in self.ways for other in way if own} - own

    def check(self, given: Collection[str]) -> None:
        named = list(dict.fromkeys(name for way in self.ways for name in way if name in given))
        fitting = [way for way in self.ways if set(named) <= set(way)]
        if not fitting:
            raise InputError(f"{_listed(named)} are given at once. {self.text}")
        missing = min(([name for name in way if name not in given] for way in fitting), key=len)
        if missing and (named or self.required):
            raise InputError(f"{missing[0]} is missing. {self.text}")


@dataclass(frozen=True)
class Needs:
    """If any of `names` is given, all of `needed` must be."""

    names: tuple[str, ...]
    needed: tuple[str, ...]

    @property
    def text(self) -> str:
        if self.names == self.needed:
            return f"Give {_listed(self.names)} together."
        return f"With {_listed(self.names)}, give {_listed(self.needed)} too."

    def rivals(self, name: str) -> set[str]:
        return set()

    def check(self, given: Collection[str]) -> None:
        missing = [name for name in self.needed if name not in given]
        if missing and any(name in given for name in self.names):
            raise InputError(f"{missing[0]} is missing. {self.text}")


Rule = Either | Needs


def either(*ways: str | tuple[str, ...], required: bool = True) -> Either:
    """`either("diameter", ("width", "height"))`. All these inputs have the default None."""
    return Either(tuple((way,) if isinstance(way, str) else way for way in ways), required)


def together(*names: str) -> Needs:
    return Needs(names, names)


def needs(name: str, *needed: str) -> Needs:
    return Needs((name,), needed)


def _listed(names: Iterable[str]) -> str:
    *first, last = names
    return f"{', '.join(first)} and {last}" if first else last
