"""Selective assembly on a chain: matches its measured parts, and writes the picking list."""

from __future__ import annotations

import json
import os
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...errors import InputError, MashError
from ...jobs import worker
from ...jobs.outcome import Note
from ...jobs.record import Data, Record, same_data
from ...jobs.selection import Kits, Measured, findings, length, picking_list
from ...reports.tables import write_table
from ...solvers.chains.selection import on_one_part
from ...solvers.chains.stackup import SLACK, Limits, Link, stack_up
from .. import spreadsheet
from ..annotations import OUT_OF_DATE, add_label, mark_out_of_date
from ..base import HIDDEN, transaction
from .selection_sizes import read_sizes

_MARK = "MashKits"  # on the label and the spreadsheet: the name of the chain that they are for
_INPUTS = "MashInputs"  # on both too: the chain as it was then, as JSON
_LABEL, _STALE = "App::AnnotationLabel", "OUT OF DATE: "

_Batch = list[tuple[Link, Measured]]  # the sizes that are on one part


def select(chain: Any, sizes: Any, out: Any, within_limits: bool, seed: int) -> Kits:
    """Does a chain's `select`. The document is changed last, once nothing can fail."""
    doc = chain._doc
    path = None if out is None else _target(out, sizes)
    doc.recompute()
    job, warnings = chain._job()
    try:
        if spreadsheet.is_spreadsheet(sizes) and getattr(sizes, _MARK, "") == chain.object.Name:
            raise InputError(f"{sizes.Label} is the picking list. Give the measured sizes.")
        found, batches = _match(job, sizes, within_limits, seed)
        header, rows = picking_list([[size for _, size in batch] for batch in batches], found)
        if path:
            write_table(path, header, rows)
        else:
            spreadsheet.require_room(len(rows) + 1, len(header))
    except InputError as error:
        raise InputError(f"{job['name']}: {error}") from None
    found["warnings"] = [*warnings, *found["warnings"]]
    with transaction(doc, f"Select parts for {job['name']}"):
        if not path:
            spreadsheet.fill_spreadsheet(_sheet(chain), header, rows)
        _label(chain, job, found)
    return Kits(found)


def refresh_status(chain: Any) -> None:
    """Marks the label and the picking list while the chain differs from the one they are for."""
    if not (made := [*made_for(chain, _LABEL), *made_for(chain, spreadsheet.TYPE)]):
        return
    try:
        now = _inputs(chain)
    except MashError:
        now = None
    for obj in made:
        try:
            stale = now is None or not same_data(now, json.loads(getattr(obj, _INPUTS, "")))
        except ValueError:
            stale = True
        if spreadsheet.is_spreadsheet(obj):
            if obj.Label.startswith(_STALE) != stale:
                obj.Label = _STALE * stale + obj.Label.removeprefix(_STALE)
        elif (OUT_OF_DATE in obj.LabelText) != stale:
            mark_out_of_date(obj, stale)


def _inputs(chain: Any) -> Data:
    """Monte Carlo's settings do not change the kits."""
    return {k: v for k, v in chain._inputs().items() if k not in ("samples", "seed", "sampling")}


def measurable(job: Data) -> list[Link]:
    """The links that need sizes."""
    return list(filter(is_measurable, (Link(**link) for link in job["links"])))


def is_measurable(link: Link) -> bool:
    """Floats, zones and sizes without a tolerance are not."""
    return bool(link.spread) and not link.note


def made_for(chain: Any, kind: str) -> list[Any]:
    """The objects of a type that an earlier selection on the chain has made."""
    return [o for o in chain._doc.findObjects(kind) if getattr(o, _MARK, "") == chain.object.Name]


def _target(out: Any, source: Any) -> str:
    path = worker.target(out)
    if not path.lower().endswith((".csv", ".tsv", ".xlsx")):
        raise InputError(f"Cannot write the picking list to {out}. End it in .csv, .tsv or .xlsx.")
    is_file = isinstance(source, str | os.PathLike) and os.fspath(source)
    if is_file and os.path.realpath(worker.target(source)) == os.path.realpath(path):
        raise InputError(f"The picking list would replace the sizes in {out}. Give another name.")
    return path


def _match(job: Data, source: Any, within_limits: bool, seed: int) -> tuple[Data, list[_Batch]]:
    everything, links = [Link(**link) for link in job["links"]], measurable(job)
    if not job.get("linear", True) or {job.get("unit", "mm"), *(k.unit for k in links)} != {"mm"}:
        raise InputError("Parts can be matched only on a linear chain of lengths. Choose another.")
    if isinstance(seed, bool) or not isinstance(seed, int | np.integer):
        raise InputError(f"The seed is {seed!r}. Give a whole number.")
    sizes, warnings = read_sizes(source, [link.name for link in links])
    batches = _by_part(list(zip(links, sizes, strict=True)))
    if len(batches) < 2:
        raise InputError("Fewer than two parts vary, so there is nothing to match. Add tolerances.")
    rest = [link for link in everything if link not in links]
    play = sum(link.spread for link in rest) / 2
    limits = _narrowed(job["limits"], play)
    if limits[0] is not None and limits[1] is not None and limits[0] >= limits[1]:
        if within_limits:
            raise InputError("Floats and zones alone fill the limits. Tighten them first.")
        warnings.append("Floats and zones alone fill the limits, whichever parts are matched.")
    if within_limits and limits == (None, None):
        raise InputError("The chain has no limits to keep within. Give it some.")
    columns = [sum(k.ratio * k.stretch * size.sizes for k, size in batch) for batch in batches]
    columns[0] += sum(link.ratio * link.middle for link in rest)
    if job.get("nominal") is not None:
        columns[0] += job["nominal"] - sum(link.ratio * link.nominal for link in everything)
    names = [" + ".join(link.name for link, _ in batch) for batch in batches]
    data = {"links": [{"name": name} for name in names], "sizes": columns, "seed": int(seed)}
    found = worker.run(Record("selection", data | {"limits": limits if within_limits else None}))
    results: Data = {"links": names} | found.data | _fields(everything)
    if limits != (None, None):
        results.setdefault("kits_inside", _count_inside(results["kit_closing"], limits))
    if play:
        unmeasured = ", ".join(link.name for link in rest if link.spread)
        warnings.append(f"Each kit may differ by ±{length(play)} mm more, from {unmeasured}.")
    return results | {"warnings": warnings + _doubts(batches, results)}, batches


def _by_part(measured: _Batch) -> list[_Batch]:
    groups = on_one_part([(link.name, link.part, len(size.sizes)) for link, size in measured])
    return [[measured[index] for index in group] for group in groups]


def _narrowed(limits: Limits, play: float) -> Limits:
    low, high = limits
    return None if low is None else low + play, None if high is None else high - play


def _count_inside(closing: Sequence[float], limits: Limits) -> int:
    low, high = limits
    return sum(
        (low is None or size >= low - SLACK) and (high is None or size <= high + SLACK)
        for size in closing
    )


def _fields(links: Sequence[Link]) -> Data:
    """The chain's own, so that they agree with its label."""
    stackup = stack_up(links)
    worst, rss = round(stackup.worst_max - stackup.worst_min, 12), round(6 * stackup.sigma, 12)
    exceeds = rss > worst * (1 + 1e-9)
    return {"worst_case_field": worst, "rss_field": rss, "rss_exceeds_worst_case": exceeds}


def _doubts(batches: Sequence[_Batch], found: Data) -> list[str]:
    doubts = []
    for link, size in (pair for batch in batches for pair in batch):
        low, high = link.nominal + link.lower, link.nominal + link.upper
        if outside := len(size.sizes) - _count_inside(size.sizes.tolist(), (low, high)):
            doubts.append(
                f"{link.name}: {outside} of {len(size.sizes)} sizes are outside {length(low)} to "
                f"{length(high)} mm. They were used; check that they are whole sizes in mm."
            )
    if outside := len(found["kits"]) - found.get("kits_inside", len(found["kits"])):
        doubts.append(
            f"{outside} of {len(found['kits'])} kits break the chain's limits. "
            "Ask for kits within the limits to leave them out."
        )
    return doubts


def _sheet(chain: Any) -> Any:
    if earlier := made_for(chain, spreadsheet.TYPE):
        return _marked(earlier[0], chain)
    sheet = chain._doc.addObject(spreadsheet.TYPE, "PickingList")
    sheet.Label = f"{chain.object.Label} picking list"
    return _marked(sheet, chain)


def _label(chain: Any, job: Data, found: Data) -> None:
    for old in made_for(chain, _LABEL):
        chain._doc.removeObject(old.Name)
    if job.get("point") is not None:
        note = Note(job["point"], [f"{job['name']}: selective assembly", *findings(found)])
        chain.object.addObject(_marked(add_label(chain._doc, note), chain))


def _marked(obj: Any, chain: Any) -> Any:
    for name, tip, value in (
        (_MARK, "The chain that this is for", chain.object.Name),
        (_INPUTS, "The chain as it was, as JSON", json.dumps(_inputs(chain))),
    ):
        if not hasattr(obj, name):
            obj.addProperty("App::PropertyString", name, "Mash", tip, HIDDEN)
        setattr(obj, name, value)
    return obj
