"""The result of a sweep.

The record's data: `name`, `inputs` (the varied columns), `units` by column, `main` (columns to
show, each with whether more is better, or None), `goal` (a column and the same, or None),
`warnings`, `reused`, `files`, and `variants`. Each of those has `inputs` and `values` by column,
`status`, `reason`, `passed`, `unmet` and `warnings`.
"""

from __future__ import annotations

from functools import cached_property
from typing import Any

from ...wording import quantity
from ..outcome import Note, Outcome, Verdict
from ..record import Data
from .columns import is_number

SOLVED, FAILED, PENDING = "solved", "failed", "pending"
_LABELLED = 4  # ranges in the label on the model


class SweepResult(Outcome):
    @cached_property
    def columns(self) -> list[str]:
        """The header of sweep.csv."""
        found = (key for variant in self._data["variants"] for key in variant["values"])
        first = ("variant", *self._data["inputs"], "status", "passed", "reason")
        return list(dict.fromkeys((*first, *found, "unmet", "warnings")))

    @cached_property
    def rows(self) -> list[Data]:
        """A row a variant, by column; None where there is no value."""
        return [
            dict.fromkeys(self.columns)
            | variant["values"]
            | variant["inputs"]
            | {"variant": number, **{key: variant[key] for key in ("status", "passed", "reason")}}
            | {"unmet": " | ".join(variant["unmet"]), "warnings": " | ".join(variant["warnings"])}
            for number, variant in enumerate(self._data["variants"], 1)
        ]

    @property
    def files(self) -> list[str]:
        return list(self._data["files"])

    def summary(self) -> Data:
        best, worst = self._ends() or ({}, {})
        statuses = [row["status"] for row in self.rows]
        return {
            "variants": [dict(row) for row in self.rows],
            "solved": statuses.count(SOLVED),
            "failed": statuses.count(FAILED),
            "reused": self._data["reused"],
            "not_met": sum(row["passed"] is False for row in self.rows),
            "goal": self._data["goal"] and self._data["goal"][0],
            "best": best.get("variant"),
            "worst": worst.get("variant"),
            "warnings": list(self._data["warnings"]),
        }

    def units(self) -> dict[str, str]:
        return dict(self._data["units"])

    def verdicts(self) -> list[Verdict]:
        found, count = self.summary(), len(self.rows)
        text = f"{found['solved']} of {count} solved"
        text += f", {found['failed']} failed" * bool(found["failed"])
        verdicts = [Verdict("Variants", text, False if found["failed"] else None)]
        if judged := [row["passed"] for row in self.rows if row["passed"] is not None]:
            text = f"met by {judged.count(True)} of {len(judged)} variants"
            verdicts.append(Verdict("Requirements", text, all(judged)))
        verdicts += [Verdict(subject, text) for subject, text in self._ranking()]
        return verdicts + [Verdict(column, text) for column, text in self._ranges()]

    def _notes(self) -> list[Note]:
        """Its point is the document's to choose."""
        lines = [f"{column}: {text}" for column, text in self._ranges()[:_LABELLED]]
        for subject, text in self._ranking():
            variant, _, figure = text.rpartition("): ")
            lines += [f"{subject}: {variant})", f"    {figure}"]
        return [Note((0, 0, 0), [f"Sweep: {self.verdicts()[0].text}", *lines])]

    def _having(self, column: str) -> list[Data]:
        return [row for row in self.rows if is_number(row.get(column))]

    def _text(self, column: str, value: Any, digits: int = 4) -> str:
        if not is_number(value):
            return "" if value is None else str(value)
        return quantity(value, self._data["units"].get(column, ""), digits)

    def _describe(self, row: Data) -> str:
        return ", ".join(f"{key} = {self._text(key, row[key], 8)}" for key in self._data["inputs"])

    def _ranges(self) -> list[tuple[str, str]]:
        found = []
        for column in self._data["main"]:
            if values := [row[column] for row in self._having(column)]:
                ends = (self._text(column, end(values)) for end in (min, max))
                found.append((column, " to ".join(dict.fromkeys(ends))))
        return found

    def _ends(self) -> tuple[Data, Data] | None:
        """The best and the worst. A variant that fails a requirement ranks below all others."""
        column, more = self._data["goal"] or ("", None)
        rows = [row for row in self._having(column) if row["status"] == SOLVED]
        if len(rows) < 2:
            return None
        rows.sort(key=lambda row: row[column], reverse=bool(more))
        rows.sort(key=lambda row: row["passed"] is False)
        return rows[0], rows[-1]

    def _ranking(self) -> list[tuple[str, str]]:
        if not (ends := self._ends()):
            return []
        column, more = self._data["goal"]
        subjects = ("Least", "Greatest") if more is None else ("Best", "Worst")
        if more is None:
            rows = sorted(self._having(column), key=lambda row: row[column])
            ends = rows[0], rows[-1]
        return [
            (
                subject,
                f"variant {row['variant']} ({self._describe(row)}): {column} "
                + self._text(column, row[column])
                + ", fails a requirement" * (row["passed"] is False),
            )
            for subject, row in zip(subjects, ends, strict=True)
        ]
