"""What a subcommand prints: text for people, or JSON."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any


def show(
    as_json: bool,
    lines: Iterable[str],
    results: Mapping[str, Any],
    units: Mapping[str, str],
    warnings: Sequence[str] = (),
) -> None:
    if as_json:
        answer = {"results": results, "units": units, "warnings": list(warnings)}
        print(json.dumps(answer, indent=2, allow_nan=False))
        return
    for warning in warnings:
        print(f"mash: warning: {warning}", file=sys.stderr)
    for line in lines:
        print(line)


def near(name: str) -> Path:
    path = Path(name)
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
