"""What a chapter of the report is made of. All strings are plain text, never markup."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..jobs.outcome import Verdict


@dataclass(frozen=True)
class Image:
    media_type: str
    content: bytes


@dataclass(frozen=True)
class Picture:
    image: Image
    caption: str


@dataclass(frozen=True)
class Table:
    """The first `text_columns` hold words and the rest numbers. `total` is a closing row."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    text_columns: int = 1
    total: Sequence[str] = ()


@dataclass(frozen=True)
class Bullets:
    lines: Sequence[str]


@dataclass(frozen=True)
class Section:
    """Content under a heading; a string is a paragraph. Tables without rows are left out."""

    title: str
    content: Sequence[Picture | Table | Bullets | str]


@dataclass(frozen=True)
class Chapter:
    """All that the report says about one result. `stale` says why it is out of date, if it is."""

    title: str
    verdicts: Sequence[Verdict]
    warnings: Sequence[str]
    sections: Sequence[Section]
    stale: str = ""
