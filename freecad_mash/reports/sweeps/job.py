"""The job that runs a sweep and writes its files.

Its data: `name`, `models` (paths), `sets` (pairs of a target and its values, as texts or as one
text with commas), `table` (a path or None), `out`, `workers` and `scheduler` (or None), `plots`
(columns), `goal` (a column and whether more is better, or None), `copy` (whether to write a
labelled copy of the model), and `freecad` (a folder in which to look for FreeCAD first, or "").
"""

from __future__ import annotations

import difflib
import re
import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack, closing, suppress
from pathlib import Path

from ...errors import InputError, MashError
from ...files import writing
from ...jobs.record import Data, Record
from ...jobs.sweeps.columns import is_number
from ...jobs.sweeps.finished import FOLDER, Finished
from ...jobs.sweeps.host import Host
from ...jobs.sweeps.pools import MAX_WORKERS, ClusterPool, LocalPool
from ...jobs.sweeps.result import FAILED, PENDING, SOLVED, SweepResult
from ...jobs.sweeps.running import solve_variants, unsolved
from ...jobs.worker import Progress
from ..tables import write_table
from .plan import Plan, make_plan

TABLE, UNITS, REPORT = "sweep.csv", "sweep-units.csv", "sweep.html"

_WRITTEN = "written.txt"  # the names of the last sweep's files, which the next one clears away
_MOST_PLOTS, _PLOT_INCHES = 8, 4.8  # small enough to read in the panel
_TABLE_SECONDS = 5  # between rewrites of the table while the sweep runs


def run(request: Data, progress: Progress) -> Record:
    out, workers = Path(request["out"]), request["workers"]
    _require_sound(request)
    finished = Finished(out)
    with ExitStack() as stack:
        scratch = tempfile.TemporaryDirectory(prefix="mash-", ignore_cleanup_errors=True)
        folder = Path(stack.enter_context(scratch))

        def host(name: object) -> Host:
            return stack.enter_context(closing(Host(folder / str(name), request["freecad"])))

        first = host("first")
        plan = make_plan(request, first)
        found = {i: kept for i, v in enumerate(plan.variants) if (kept := finished.get(v))}
        left = {i: variant for i, variant in enumerate(plan.variants) if i not in found}
        reused, count = len(found), len(plan.variants)
        pool = ClusterPool(request["scheduler"]) if request["scheduler"] and left else LocalPool()
        stack.callback(pool.close)

        def result() -> SweepResult:
            return _gather(request, plan, found, reused)

        _clear(request)
        _write_tables(result(), out)
        progress(f"{reused} of {count} variants are done" + " already" * bool(reused))
        if left:
            hosts = [first, *map(host, range(1, min(workers or pool.width(), len(left))))]
            try:
                solve_variants(
                    left, hosts, pool, finished, _noting(plan, found, result, out, progress)
                )
            finally:
                _write_tables(result(), out)
        progress("Writing the plots and the report")
        return _write_rest(result(), request, host("last") if left else first)


def _require_sound(request: Data) -> None:
    workers, out = request["workers"], Path(request["out"])
    if workers is not None and not (type(workers) is int and 1 <= workers <= MAX_WORKERS):
        raise InputError(f"workers is {workers!r}. Give a whole number from 1 to {MAX_WORKERS}.")
    for model in request["models"]:
        if not model.lower().endswith(".fcstd"):
            raise InputError(f"{model} is no FreeCAD document. Give a .FCStd file.")
        if not Path(model).is_file():
            raise InputError(f"There is no file {model}. Check the path.")
    if request["table"] and any(_is_input(request, out / name) for name in (TABLE, UNITS)):
        raise InputError(f"The sweep would replace {request['table']}. Choose another folder.")


def _is_input(request: Data, path: Path) -> bool:
    inputs = filter(None, [*request["models"], request["table"]])
    return path.exists() and any(Path(p).exists() and path.samefile(p) for p in inputs)


def _noting(
    plan: Plan,
    found: dict[int, Data],
    result: Callable[[], SweepResult],
    out: Path,
    progress: Progress,
) -> Callable[[int, Data], None]:
    due = 0.0

    def done(index: int, outcome: Data) -> None:
        nonlocal due
        found[index] = outcome
        inputs = ", ".join(
            f"{key}={value}" for key, value in plan.variants[index]["inputs"].items()
        )
        ending = f"failed: {outcome['reason']}" if outcome["reason"] else SOLVED
        progress(f"{len(found)} of {len(plan.variants)}: {inputs} {ending}")
        if (start := time.monotonic()) > due:
            _write_tables(result(), out)
            due = time.monotonic() + max(_TABLE_SECONDS, 20 * (time.monotonic() - start))

    return done


def _gather(request: Data, plan: Plan, found: dict[int, Data], reused: int) -> SweepResult:
    inputs = list(plan.variants[0]["inputs"])
    variants: list[Data] = []
    units: Data = dict(plan.units)
    main: Data = {}

    def apart(columns: Data) -> Data:
        """A calculation may have a result that is named as one of its inputs."""
        return {key + ".result" * (key in inputs): value for key, value in columns.items()}

    for index, variant in enumerate(plan.variants):
        own: Data = found.get(index) or unsolved("")
        status = PENDING if index not in found else FAILED if own["reason"] else SOLVED
        units |= apart(own["units"])
        main |= apart(own["main"])
        variants.append(
            {key: own[key] for key in ("reason", "passed", "unmet", "warnings")}
            | {"inputs": variant["inputs"], "values": apart(own["values"]), "status": status}
        )
    warnings = list(plan.warnings)
    if warned := [text for variant in variants for text in variant["warnings"][:1]]:
        warnings.append(f"{len(warned)} of the variants have warnings, such as: {warned[0]}")
    data: Data = {"name": request["name"], "inputs": inputs, "variants": variants, "units": units}
    data |= _shown(request, variants, main, warnings)
    return SweepResult(
        Record("sweep", data | {"warnings": warnings, "reused": reused, "files": []})
    )


def _shown(request: Data, variants: list[Data], main: Data, warnings: list[str]) -> Data:
    """The columns to plot, and the one that ranks the variants."""
    seen: dict[str, list[float]] = {}
    for variant in variants:
        for key, value in variant["values"].items():
            if is_number(value):
                seen.setdefault(key, []).append(value)
    goal = request["goal"]
    asked = dict.fromkeys([*(goal or [])[:1], *request["plots"]])
    for column in (column for column in asked if seen and column not in seen):
        nearest = ", ".join(difflib.get_close_matches(column, seen, 3, 0))
        warnings.append(f"No variant has a number for {column}. The nearest columns: {nearest}.")
    varying = [k for k in main if max(seen[k]) - min(seen[k]) > 1e-6 * max(map(abs, seen[k]))]
    chosen = [column for column in asked if column in seen]
    if not request["plots"]:
        chosen += (varying or list(main))[:_MOST_PLOTS]
    if not goal and chosen:
        column = next((key for key in chosen if main.get(key) is not None), chosen[0])
        goal = [column, main.get(column)]
    return {"main": {key: main.get(key) for key in chosen}, "goal": goal}


def _clear(request: Data) -> None:
    """An earlier sweep's plots and report would pass for this one's."""
    out = Path(request["out"])
    with suppress(OSError, ValueError):
        for name in (out / FOLDER / _WRITTEN).read_text(encoding="utf-8").splitlines():
            path = out / Path(name).name
            if path.suffix in (".png", ".html") and not _is_input(request, path):
                path.unlink(missing_ok=True)


def _write_tables(result: SweepResult, out: Path) -> None:
    write_table(out / TABLE, result.columns, (row.values() for row in result.rows))
    write_table(out / UNITS, ("column", "unit"), result.units().items())


def _write_rest(result: SweepResult, request: Data, host: Host) -> Record:
    from .. import figures, report  # matplotlib is slow to load
    from .plots import plot

    out, data = Path(request["out"]), result._data
    files = [out / TABLE, out / UNITS, out / REPORT]
    for column in data["main"]:
        path = out / f"sweep-{_file_name(column)}.png"
        files.append(path.with_stem(f"{path.stem}-{len(files)}") if path in files else path)
        with writing(files[-1]) as scratch:
            scratch.write_bytes(plot(result, column, figures.png, _PLOT_INCHES).content)
    names = ", ".join(Path(model).stem for model in request["models"])
    models = ", ".join(map(str, request["models"]))
    results = [{"kind": "sweep", "data": data, "origin": {"document": names, "file": models}}]
    report.run({"results": results, "path": out / REPORT, "title": data["name"]}, lambda _: None)
    with writing(out / FOLDER / _WRITTEN) as scratch:
        scratch.write_text("\n".join(path.name for path in files), encoding="utf-8")
    if request["copy"] and len(request["models"]) == 1:
        model, lines = request["models"][0], result._notes()[0].lines
        try:
            copy = host.ask("label", model=model, lines=lines, targets=data["inputs"], out=str(out))
            files.append(Path(copy))
        except MashError as error:
            data["warnings"].append(f"The labelled copy was not written. {error}")
    return Record("sweep", data | {"files": [str(path) for path in files]})


def _file_name(column: str) -> str:
    return re.sub(r"[^\w.-]", "_", column)[-80:]
