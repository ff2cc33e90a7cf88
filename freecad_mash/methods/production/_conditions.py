"""Boolean conditions on named signals. They are parsed here, and never run as Python."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from ..frame import InputError

MOST_CHARACTERS, MOST_NESTING = 2000, 50

_NAME = r"[^\W\d]\w*(?:\.\d+)*"  # such as S1 or I0.3
_WORDS = ("and", "or", "not", "true", "false")
_CURE = "Use signal names, and, or, not, true and round brackets."


class Condition(NamedTuple):
    """`word` is a signal's name, true or false, or else the operator that joins the `terms`."""

    word: str
    terms: tuple[Condition, ...] = ()

    def signals(self) -> set[str]:
        return {self.word}.union(*(term.signals() for term in self.terms)) - set(_WORDS)

    def truth(self, columns: Mapping[str, int]) -> int:
        """A bit for each combination of the signals. `columns` has theirs, and that of "true"."""
        if not self.terms:
            return 0 if self.word == "false" else columns[self.word]
        bits, *others = (term.truth(columns) for term in self.terms)
        for other in others:
            bits = bits & other if self.word == "and" else bits | other
        return columns["true"] ^ bits if self.word == "not" else bits

    def text(self, within: str = "or") -> str:
        """As an operand of `within`, with only the brackets that it needs there."""
        if not self.terms:
            return self.word
        texts = [term.text(self.word) for term in self.terms]
        text = f"not {texts[0]}" if self.word == "not" else f" {self.word} ".join(texts)
        strength = ("or", "and", "not").index
        return f"({text})" if strength(self.word) < strength(within) else text


def signals_in(text: str) -> set[str]:
    """The names in a text that may not be a valid condition."""
    return {name for name in re.findall(_NAME, text) if name.lower() not in _WORDS}


def parse(text: str, what: str) -> Condition:
    """`what` names the condition in errors."""
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"{what} has {len(text)} characters. Use at most {MOST_CHARACTERS}.")
    return _Parser(text, what).whole()


class _Parser:
    """Recursive descent: not binds tighter than and, and that tighter than or."""

    def __init__(self, text: str, what: str) -> None:
        tokens = re.findall(rf"{_NAME}|\S", text)
        self._left = [t.lower() if t.lower() in _WORDS else t for t in reversed(tokens)]
        self._what, self._depth = what, 0

    def whole(self) -> Condition:
        condition = self._any()
        if self._left:
            raise self._misfit("and, or or the end")
        return condition

    def _any(self) -> Condition:
        return self._joined("or", lambda: self._joined("and", self._operand))

    def _joined(self, word: str, read: Callable[[], Condition]) -> Condition:
        terms = [read()]
        while self._took(word):
            terms.append(read())
        return Condition(word, tuple(terms)) if len(terms) > 1 else terms[0]

    def _operand(self) -> Condition:
        if self._took("not"):
            return Condition("not", (self._nested(self._operand),))
        if self._took("("):
            inner = self._nested(self._any)
            if not self._took(")"):
                raise self._misfit("a closing bracket")
            return inner
        if self._left and self._left[-1] not in ("and", "or") and re.match(_NAME, self._left[-1]):
            return Condition(self._left.pop())
        raise self._misfit("a signal")

    def _nested(self, read: Callable[[], Condition]) -> Condition:
        self._depth += 1
        if self._depth > MOST_NESTING:
            raise InputError(f"{self._what} is nested over {MOST_NESTING} deep. Simplify it.")
        inner = read()
        self._depth -= 1
        return inner

    def _took(self, token: str) -> bool:
        return self._left[-1:] == [token] and bool(self._left.pop())

    def _misfit(self, wanted: str) -> InputError:
        met = f"has {self._left[-1][:30]!r}" if self._left else "ends"
        return InputError(f"{self._what} {met} where {wanted} should be. {_CURE}")
