"""Keeping tables within the width of an A4 page."""

from __future__ import annotations

import re

from .blocks import Table

# All in letters of the widest common font.
_PAGE, _PADDING = 90, 2
_LONG_WORD, _PHRASE = 18, 16
_LEAST_TEXT, _LEAST_BROKEN = 8, 11


def has_long_word(text: str) -> bool:
    """Such a text may be broken anywhere."""
    return _longest_word(text) > _LONG_WORD


def is_phrase(text: str) -> bool:
    """Whether a cell among numbers is long enough to be wrapped."""
    return len(text) > _PHRASE


def narrowed(table: Table) -> list[Table]:
    """The table, or several with a share of its columns, each led by the first."""
    widths = [_width(table, column) for column in range(len(table.header))]
    if sum(widths) <= _PAGE:
        return [table]
    room, rest = _PAGE - widths[0], sum(widths[1:])
    even = rest / -(-rest // room)
    groups: list[list[int]] = [[]]
    for column in range(1, len(widths)):
        used = sum(widths[each] for each in groups[-1])
        if used >= even or used + widths[column] > room:
            groups.append([])
        groups[-1].append(column)
    return [_of_columns(table, [0, *group]) for group in groups]


def _of_columns(table: Table, columns: list[int]) -> Table:
    lines = (table.header, table.total, *table.rows)
    header, total, *rows = ([row[i] for i in columns if i < len(row)] for row in lines)
    return Table(header, rows, sum(column < table.text_columns for column in columns), total)


def _width(table: Table, column: int) -> float:
    """The least that a column can be squeezed to."""
    words = column < table.text_columns

    def least(text: str, wraps: bool) -> int:
        if has_long_word(text):
            return _LEAST_BROKEN
        return _longest_word(text) if wraps or is_phrase(text) else len(text)

    cells = [least(row[column], words) for row in (*table.rows, table.total) if column < len(row)]
    return max(1.1 * least(table.header[column], True), _LEAST_TEXT * words, *cells) + _PADDING


def _longest_word(text: str) -> int:
    return max(map(len, re.split("[ \n\u200b]", text)))
