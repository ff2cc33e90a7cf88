"""Chapters as one self-contained HTML page. All markup and all escaping are here."""

from __future__ import annotations

import re
from base64 import b64encode
from collections.abc import Iterable, Sequence
from html import escape

from .blocks import Bullets, Chapter, Picture, Section, Table
from .columns import has_long_word, is_phrase, narrowed

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_MARKS = {True: ("pass", "PASS"), False: ("fail", "FAIL"), None: ("note", "NOTE")}
_SHORT_TABLE = 12  # rows that are kept on one page
_LEAST_LISTED = 10  # sections for which a contents list is worth its room
#: Control characters, those that reverse the text after them, and halves of characters.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)

_STYLE = """
body { font: 14px/1.45 system-ui, "Segoe UI", Arial, sans-serif; color: #1c2128;
  background: #fff; max-width: 860px; margin: 2em auto; padding: 0 1em;
  overflow-wrap: break-word; print-color-adjust: exact; -webkit-print-color-adjust: exact }
h1 { font-size: 1.8em; margin: 0 }
h2 { font-size: 1.35em; margin: 1.6em 0 .5em; border-bottom: 2px solid }
h3 { font-size: 1.1em; margin: 1.5em 0 .4em }
[data-number]::before { content: attr(data-number); margin-right: .6em; color: #505863 }
h2, h3, h3 + p { break-after: avoid }
header p, figcaption, section > p { color: #505863; margin: .3em 0 }
table { border-collapse: collapse; width: 100%; margin: .5em 0 .9em; font-size: .93em }
th, td { text-align: left; vertical-align: top; padding: .3em .55em;
  border-bottom: 1px solid #d8dde3 }
thead th { background: #f0f2f5; vertical-align: bottom }
.long { overflow-wrap: anywhere; min-width: 7em }
td:not(.number) { min-width: 5em }
.number { text-align: right; font-variant-numeric: tabular-nums }
td.number:not(.phrase, .long) { white-space: nowrap }
.total td, .subject { font-weight: 600 }
.total td { border-top: 2px solid #8b949e }
.verdicts { font-size: 1em }
.verdicts td:first-child { min-width: 0; width: 6em; white-space: nowrap }
.subject { width: 16% }
.subject.long { width: 30% }
.mark { font-size: .85em; padding: .15em .5em; border-radius: 3px; border: 1px solid }
.pass { color: #11632b; background: #e2f5e7 }
.fail { color: #a3151d; background: #fde7e7 }
.note { color: #424a53; background: #f0f2f5 }
.warning { color: #754b00; background: #fff4d1 }
.overall { font-weight: 600; padding: .6em .8em; border-left: 5px solid }
figure { margin: .8em 0 1.4em }
img { display: block; width: 100% }
table + p { break-before: avoid }
tr, figure, li, footer { break-inside: avoid }
.short, ul, p, nav div { break-inside: avoid }
p.lead { break-after: avoid; break-before: auto }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: .1em 1.2em;
  margin: .7em 0 }
dt { color: #505863 }
dd { margin: 0 }
.stale { font-weight: 600; padding: .6em .8em; border: 2px solid; margin: .6em 0 }
nav div { margin: .5em 0 }
nav a { color: #1f5c99; text-decoration: none }
nav ol { columns: 3; margin: .2em 0; padding: 0; list-style: none }
footer div { display: flex; gap: 2em; margin-top: 3.6em; color: #505863 }
footer span { flex: 1; border-top: 1px solid }
@page { size: A4; margin: 16mm;
  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt sans-serif } }
@media print {
  body { font-size: 9.5pt; margin: 0; padding: 0; max-width: none }
  article + article { break-before: page }
  img { max-height: 235mm; object-fit: contain }
}
"""


def page(title: str, chapters: Sequence[Chapter], facts: Sequence[tuple[str, str]]) -> str:
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"{_text('title', title)}\n<style>{_STYLE}</style>\n</head>\n<body>",
        f"<header>{_text('h1', title)}",
        "<p>Calculation report</p>",
        f"<dl>{''.join(_text('dt', name) + _text('dd', fact) for name, fact in facts)}</dl>",
        "</header>",
        "<h2>Verdicts</h2>",
        _overall(chapters),
        *(_findings(chapter, titled=len(chapters) > 1) for chapter in chapters),
        f"<footer>{''.join(map(_signature, ('Prepared by', 'Checked by')))}</footer>",
        _contents(chapters),
        *(_chapter(chapter, number) for number, chapter in enumerate(chapters, 1)),
        "</body>\n</html>\n",
    ]
    return "\n".join(lines)


def _escaped(text: str) -> str:
    return escape(_UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", text))


def _signature(role: str) -> str:
    return f"<div><span>{role}</span><span>Signature</span><span>Date</span></div>"


def _filled(chapter: Chapter) -> list[Section]:
    """Its sections that have something to show."""

    def shows(block: object) -> bool:
        return bool(block.rows if isinstance(block, Table) else block)

    return [section for section in chapter.sections if any(map(shows, section.content))]


def _contents(chapters: Sequence[Chapter]) -> str:
    if sum(len(_filled(chapter)) for chapter in chapters) < _LEAST_LISTED:
        return ""
    entries = []
    for number, chapter in enumerate(chapters, 1):
        listed = "".join(
            f'<li><a href="#s{number}.{i}">{number}.{i} {_escaped(section.title)}</a></li>'
            for i, section in enumerate(_filled(chapter), 1)
        )
        link = f'<a href="#s{number}"><b>{number} {_escaped(chapter.title)}</b></a>'
        entries.append(f"<div>{link}<ol>{listed}</ol></div>\n")
    return f"<nav><h2>Contents</h2>\n{''.join(entries)}</nav>"


def _stale(chapter: Chapter) -> str:
    return chapter.stale and _text("p", chapter.stale, "stale fail")


def _text(tag: str, text: str, style: str = "") -> str:
    attribute = f' class="{style}"' if style else ""
    return f"<{tag}{attribute}>{_escaped(text)}</{tag}>"


def _overall(chapters: Sequence[Chapter]) -> str:
    marks = [verdict.passed for chapter in chapters for verdict in chapter.verdicts]
    judged = [bool(mark) for mark in marks if mark is not None]
    warnings = sum(len(chapter.warnings) for chapter in chapters)
    counts = {
        "check{} failed": judged.count(False),
        "check{} passed": judged.count(True),
        "finding{} not judged": len(marks) - len(judged),
        "warning{}": warnings,
        "result{} out of date": (stale := sum(bool(chapter.stale) for chapter in chapters)),
    }
    text = ", ".join(f"{n} {words.format('s' * (n > 1))}" for words, n in counts.items() if n)
    settled = "pass" if judged and len(judged) == len(marks) else "note"
    style = "fail" if stale or not all(judged) else "warning" if warnings else settled
    return _text("p", f"{text or 'No findings'}.", f"overall {style}")


def _findings(chapter: Chapter, titled: bool) -> str:
    """Failures come first."""
    verdicts = sorted(chapter.verdicts, key=lambda v: v.passed is None or bool(v.passed))
    rows = [
        _finding(*_MARKS[v.passed], _cell("td", v.subject, "subject") + _cell("td", v.text))
        for v in verdicts
    ]
    rows += [
        _finding("warning", "WARNING", f'<td colspan="2" class="long">{_escaped(warning)}</td>')
        for warning in chapter.warnings
    ]
    heading = _text("h3", chapter.title) if titled else ""
    return f'{heading}{_stale(chapter)}<table class="verdicts">\n{"".join(rows)}</table>'


def _finding(style: str, mark: str, cells: str) -> str:
    return f"<tr><td>{_text('b', mark, f'mark {style}')}</td>{cells}</tr>\n"


def _chapter(chapter: Chapter, number: int) -> str:
    filled = enumerate(_filled(chapter), 1)
    sections = "".join(_section(section, f"{number}.{index}") for index, section in filled)
    heading = _heading("h2", chapter.title, str(number))
    return f"<article>{heading}\n{_stale(chapter)}{sections}</article>"


def _section(section: Section, number: str) -> str:
    content = "\n".join(filter(None, map(_block, section.content)))
    return f"<section>{_heading('h3', section.title, number)}\n{content}</section>\n"


def _heading(tag: str, title: str, number: str) -> str:
    return f'<{tag} id="s{number}" data-number="{number}">{_escaped(title)}</{tag}>'


def _block(block: Picture | Table | Bullets | str) -> str:
    if isinstance(block, Picture):
        source = f"data:{block.image.media_type};base64,{b64encode(block.image.content).decode()}"
        image = f'<img alt="{_escaped(block.caption)}" src="{source}">'
        return f"<figure>{image}{_text('figcaption', block.caption)}</figure>"
    if isinstance(block, Table):
        return "\n".join(map(_table, narrowed(block))) if block.rows else ""
    if isinstance(block, Bullets):
        return f"<ul>{''.join(_text('li', line) for line in block.lines)}</ul>"
    return block and _text("p", block, "lead" * block.endswith(":"))


def _cell(tag: str, text: str, style: str = "") -> str:
    """Only a word too long for any column may be broken, and a number never."""
    if has_long_word(text):
        style += " long"
    elif style == "number" and is_phrase(text):
        style += " phrase"
    return _text(tag, text, style.strip())


def _table(table: Table) -> str:
    def cells(tag: str, row: Iterable[str]) -> str:
        return "".join(
            _cell(tag, cell, "number" if column >= table.text_columns else "")
            for column, cell in enumerate(row)
        )

    body = "".join(f"<tr>{cells('td', row)}</tr>\n" for row in table.rows)
    if table.total:
        body += f'<tr class="total">{cells("td", table.total)}</tr>\n'
    style = ' class="short"' * (len(table.rows) <= _SHORT_TABLE)
    return f"<table{style}><thead><tr>{cells('th', table.header)}</tr></thead>\n{body}</table>"
