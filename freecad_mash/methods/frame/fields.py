"""How a method declares its inputs and results. Units are spelt as pint reads them.

Defaults and limits are in the declared unit. A default of None makes an input optional.
"""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from typing import Any, TypedDict, Unpack, dataclass_transform

from ...wording import quantity

REQUIRED: Any = ...
MAX_VALUES, MAX_ROWS = 1_000_000, 100_000


@dataclass_transform(kw_only_default=True, frozen_default=True)
class Fields:
    """Base of a method's inputs, its results and the rows of its tables: a frozen dataclass."""

    def __init_subclass__(cls) -> None:
        dataclass(frozen=True, kw_only=True, eq=False)(cls)

    @classmethod
    def declared(cls) -> dict[str, Any]:
        """The `Input` or `Result` behind each field."""
        own = fields(cls)  # type: ignore[arg-type]
        return {f.name: f.metadata["declared"] for f in own if f.metadata}


class Limits(TypedDict, total=False):
    """Outside these an input is refused; outside `usual` it is used, with a warning."""

    above: float
    at_least: float
    below: float
    at_most: float
    usual: tuple[float, float]


@dataclass(frozen=True)
class Input:
    kind: str  # number, temperature, count, choice, flag, text, array or table
    help: str
    unit: str = ""
    default: Any = REQUIRED
    limits: Limits = field(default_factory=Limits)
    choices: tuple[str, ...] = ()
    length: tuple[int, int] = (1, MAX_VALUES)
    whole: bool = False
    row: type[Fields] = Fields

    @property
    def required(self) -> bool:
        return self.default is REQUIRED

    @property
    def plain_default(self) -> Any:
        """As a checked value would be: a list for an array or table; None if there is none."""
        if isinstance(self.default, tuple):
            return list(self.default)
        return None if self.required else self.default

    @property
    def range_text(self) -> str:
        """Such as "above 0 and at most 1.5 mm"."""
        limits: dict[str, Any] = dict(self.limits)
        bounds = [(word.replace("_", " "), v) for word, v in limits.items() if word != "usual"]
        units = [""] * (len(bounds) - 1) + [self.unit]
        return " and ".join(
            f"{word} {quantity(value, unit if value else '', 10)}"
            for (word, value), unit in zip(bounds, units, strict=False)
        )


@dataclass(frozen=True)
class Result:
    help: str
    unit: str = ""
    printed: bool = False
    row: type[Fields] | None = None


def number(unit: str, help: str, default: Any = REQUIRED, **limits: Unpack[Limits]) -> Any:
    """A float. In K it is a difference."""
    return _input(Input("number", help, unit, default, limits))


def temperature(help: str, default: Any = REQUIRED, **limits: Unpack[Limits]) -> Any:
    """An absolute temperature in K, which users may also give in °C or °F."""
    return _input(Input("temperature", help, "K", default, limits or {"above": 0}))


def count(help: str, default: Any = REQUIRED, *, at_least: int, at_most: int) -> Any:
    """An int."""
    limits: Limits = {"at_least": at_least, "at_most": at_most}
    return _input(Input("count", help, "", default, limits, whole=True))


def seed() -> Any:
    return count("The same seed gives the same answer", 0, at_least=0, at_most=2**31 - 1)


def choice(help: str, choices: tuple[str, ...], default: Any = REQUIRED) -> Any:
    return _input(Input("choice", help, "", default, choices=choices))


def flag(help: str, default: Any = REQUIRED) -> Any:
    return _input(Input("flag", help, "", default))


def text(help: str, default: Any = REQUIRED) -> Any:
    return _input(Input("text", help, "", default))


def array(
    unit: str,
    help: str,
    default: Any = REQUIRED,
    *,
    length: tuple[int, int] = (1, MAX_VALUES),
    whole: bool = False,
    **limits: Unpack[Limits],
) -> Any:
    """A 1-D numpy array with from `length[0]` to `length[1]` values, each within the limits."""
    return _input(Input("array", help, unit, default, limits, length=length, whole=whole))


def table(
    row: type[Fields],
    help: str,
    default: Any = REQUIRED,
    *,
    length: tuple[int, int] = (1, MAX_ROWS),
) -> Any:
    """A list of `row`, whose fields are single inputs. An empty table counts as not given."""
    return _input(Input("table", help, "", default, length=length, row=row))


def result(unit: str, help: str, *, printed: bool = False) -> Any:
    """A number, text, boolean or array; left out of the answer while it is None.

    `printed` marks a value that follows the article's error or doubtful claim, kept to trace it.
    """
    return field(default=None, metadata={"declared": Result(help, unit, printed)})


def result_table(row: type[Fields], help: str) -> Any:
    """A list of `row`, whose fields are results."""
    return field(default=None, metadata={"declared": Result(help, row=row)})


def detail() -> Any:
    """What plots and drawings need and users do not see. In a slow method it must be plain data:
    arrays, numbers, text, and lists and dicts of those."""
    return field(default=None)


def _input(declared: Input) -> Any:
    return field(metadata={"declared": declared})
