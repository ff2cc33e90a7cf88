"""Runs a method between plain data in the declared units and its own typed values."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import fields
from typing import Any

import numpy as np

from ...errors import SolveError
from ...wording import quantity
from .fields import Fields, Input
from .method import Method, Run
from .picks import Picked
from .reading import Convert, read_all, require_all
from .systems import System

Data = dict[str, Any]


def read_inputs(method: Method, given: Mapping[str, Any], convert: Convert) -> Data:
    """Those given, each checked by itself."""
    return read_all(method.declared_inputs, given, convert, f"an input of {method.id}")


def require_complete(method: Method, inputs: Data) -> None:
    require_all(method.declared_inputs, inputs)
    for rule in method.rules:
        rule.check(inputs)


def typed_inputs(method: Method, inputs: Data) -> Any:
    require_complete(method, inputs)
    return _typed(method.inputs, inputs, method.system)


def calculate(method: Method, inputs: Data, run: Run) -> tuple[Any, Any]:
    """The typed inputs and results."""
    given = typed_inputs(method, inputs)
    if method.caveat:
        run.warn(method.caveat)
    for name, value in inputs.items():
        _warn_of_unusual(method.declared_inputs[name], name, value, run)
    with guarded(method):
        return given, method.calculate(given, run)


@contextmanager
def guarded(method: Method) -> Iterator[None]:
    """Inputs that are each in range can still overflow together, or defeat a root finder."""
    try:
        with np.errstate(all="ignore"):
            yield
    except (ArithmeticError, ValueError, RuntimeError) as error:
        raise _beyond(method, f"the arithmetic fails ({error})") from error


def plain_results(method: Method, found: Fields) -> Data:
    """JSON-ready, in the declared units, and without those that are None."""
    plain: Data = {}
    for name, declared in found.declared().items():
        if (value := getattr(found, name)) is None:
            continue
        if declared.row:
            plain[name] = [plain_results(method, row) for row in value]
            continue
        values = np.asarray(value)
        if declared.unit or values.dtype.kind == "f":
            values = method.system.to(values.astype(float), declared.unit) + 0.0
            if not np.isfinite(values).all():
                raise _beyond(method, f"{name} has no finite value")
        plain[name] = values.tolist()
    return plain


def typed_results(method: Method, plain: Data, details: Data) -> Any:
    """The reverse of `plain_results`, for results that come from the worker."""
    return _typed_results(method.results, plain, method.system, details)


def details_of(found: Any) -> Data:
    return {f.name: getattr(found, f.name) for f in fields(found) if not f.metadata}


def taken_inputs(method: Method, picked: Picked) -> Data:
    """What the picks determine, in the declared units and not yet checked."""
    if not (picked and method.on_model and method.on_model.take):
        return {}
    with guarded(method):
        return _declared(method.inputs, method.on_model.take(picked), method.system)


def _typed(kind: type[Fields], values: Data, system: System) -> Any:
    typed = {}
    for name, declared in kind.declared().items():
        value = values.get(name, declared.default)
        if value is not None and declared.kind == "table":
            value = [_typed(declared.row, row, system) for row in value]
        elif value is not None and declared.kind == "array":
            value = np.array(value, int if declared.whole else float)
            value = value if declared.whole else system.of(value, declared.unit)
        elif value is not None and declared.kind in ("number", "temperature"):
            value = system.of(float(value), declared.unit)
        typed[name] = value
    return kind(**typed)


def _typed_results(kind: type[Fields], plain: Data, system: System, details: Data) -> Any:
    typed = dict(details)
    for name, value in plain.items():
        declared = kind.declared()[name]
        if declared.row:
            typed[name] = [_typed_results(declared.row, row, system, {}) for row in value]
        else:
            value = np.array(value) if isinstance(value, list) else value
            typed[name] = system.of(value, declared.unit) if declared.unit else value
    return kind(**typed)


def _declared(kind: type[Fields], values: Mapping[str, Any], system: System) -> Data:
    plain: Data = {}
    for name, value in values.items():
        declared = kind.declared()[name]
        if value is None:
            continue
        if declared.kind == "table":
            plain[name] = [_declared(declared.row, row, system) for row in value]
        elif declared.kind in ("number", "temperature", "array") and not declared.whole:
            exact = system.to(np.asarray(value, float), declared.unit)
            # The kernel's noise would show as 39.99999999999999.
            tidy = [float(f"{number:.12g}") + 0.0 for number in exact.ravel()]
            plain[name] = tidy if exact.ndim else tidy[0]
        else:
            plain[name] = np.asarray(value).tolist()
    return plain


def _warn_of_unusual(declared: Input, name: str, value: Any, run: Run) -> None:
    if declared.kind == "table":
        for column, own in declared.row.declared().items():
            _warn_of_unusual(
                own, f"{column} in {name}", [r[column] for r in value if column in r], run
            )
    elif "usual" in declared.limits:
        low, high = declared.limits["usual"]
        if odd := [v for v in np.ravel(value) if not low - 1e-12 <= v <= high + 1e-12]:
            run.warn(
                f"{name} is {quantity(odd[0], declared.unit)}, outside the usual {low:g} to "
                f"{quantity(high, declared.unit)}. Check it; the method is not tried there."
            )


def _beyond(method: Method, cause: str) -> SolveError:
    return SolveError(
        f"{method.id} has no answer for these inputs: {cause}. Check their sizes and units "
        f"against `mash calc {method.id} --help`."
    )
