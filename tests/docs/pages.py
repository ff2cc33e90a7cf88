"""The manual's pages, and their blocks of code."""

import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DOCS = ROOT / "docs"
WRITTEN = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
GENERATED = sorted(DOCS.glob("methods/*.md"))

_FENCE = re.compile(r"^(?:<!-- not run: (.+) -->\n)? *```(\w*)\n((?:.*\n)*?) *```$", re.M)


@dataclass(frozen=True)
class Block:
    line: int  # of the opening fence
    language: str
    text: str
    excuse: str | None

    @property
    def runs(self):
        return self.language in ("python", "sh", "console", "toml") and not self.excuse


def read(page):
    return page.read_text(encoding="utf-8")


def blocks(page):
    text = read(page)
    return [
        Block(text.count("\n", 0, found.start(3)), found[2], found[3], found[1])
        for found in _FENCE.finditer(text)
    ]


def prose(page):
    return _FENCE.sub("", read(page))


def code_spans(page):
    return [" ".join(span.split()) for span in re.findall(r"`([^`]+)`", prose(page))]
