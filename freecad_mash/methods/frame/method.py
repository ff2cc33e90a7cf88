"""A method's declaration, from which its command, panel, report and page are made."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, TypeVar

from ...wording import Verdict
from .fields import Fields, Input, Result
from .linked_studies import Load
from .marks import Mark
from .picks import Picked
from .plots import Plot
from .rules import Rule
from .solids import Nothing, Piece
from .systems import System

Given = TypeVar("Given", bound=Fields)
Found = TypeVar("Found", bound=Fields)

Fidelity = Literal["reproduces the article", "article plus closures", "own model"]


@dataclass
class Run:
    """Takes a calculation's warnings and progress. `Run()` serves where nobody listens.

    Call `progress` a few times a second in long work; it raises `Cancelled` to stop it.
    """

    progress: Callable[[str], None] = lambda stage: None
    warnings: list[str] = field(default_factory=list)

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)


@dataclass(frozen=True, kw_only=True)
class Provenance:
    """Whose the calculation is, in short sentences."""

    source: str  # author, title and journal
    fidelity: Fidelity
    article: Sequence[str]  # what is the article's
    closures: Sequence[str] = ()  # what is added from textbooks
    corrections: Sequence[str] = ()  # where the article is wrong, and what is used instead
    not_reproduced: Sequence[str] = ()
    limits: Sequence[str] = ()  # what the model leaves out

    def sections(self) -> dict[str, Sequence[str]]:
        titled = {
            "From the article": self.article,
            "Textbook closures": self.closures,
            "Corrected": self.corrections,
            "Not reproduced": self.not_reproduced,
            "Not covered": self.limits,
        }
        return {title: lines for title, lines in titled.items() if lines}


@dataclass(frozen=True, kw_only=True)
class OnModel(Generic[Given, Found]):
    """A method's link to the model. `help` says what to pick, and what is drawn or built.

    `take` gives the inputs that the picks determine, tables as lists of dicts, and `check` gives
    warnings about the picks. These two are called only when something is picked.
    """

    help: str
    take: Callable[[Picked], Mapping[str, Any]] | None = None
    check: Callable[[Given, Found, Picked], Iterable[str]] | None = None
    draw: Callable[[Given, Found, Picked], Iterable[Mark]] | None = None
    build: Callable[[Given, Found, Picked], Iterable[Piece | Nothing]] | None = None
    loads: Callable[[Given, Found, Picked], Iterable[Load]] | None = None


@dataclass(frozen=True, kw_only=True)
class Method(Generic[Given, Found]):
    """All its functions take and give numbers in `system`."""

    title: str
    russian_title: str
    purpose: str
    provenance: Provenance
    system: System
    inputs: type[Given]
    results: type[Found]
    calculate: Callable[[Given, Run], Found]
    example: Mapping[str, Any]  # plain data in the declared units
    headline: Sequence[str]  # the results to show first
    rules: Sequence[Rule] = ()
    verdicts: Callable[[Given, Found], Iterable[Verdict]] | None = None
    plots: Callable[[Given, Found], Iterable[Plot]] | None = None
    on_model: OnModel[Given, Found] | None = None
    #: Whether it takes over a second, so that FreeCAD runs it in the worker, and only when asked.
    slow: Callable[[Given], bool] = lambda given: False
    caveat: str = ""  # shown beside every result

    @property
    def id(self) -> str:
        return self.inputs.__module__.rpartition(".")[2].replace("_", "-")

    @property
    def family(self) -> str:
        return self.inputs.__module__.split(".")[-2]

    @property
    def declared_inputs(self) -> dict[str, Input]:
        return self.inputs.declared()

    @property
    def declared_results(self) -> dict[str, Result]:
        return self.results.declared()

    def rivals(self, names: Iterable[str]) -> set[str]:
        """The inputs that cannot be given beside these."""
        return {rival for name in names for rule in self.rules for rival in rule.rivals(name)}
