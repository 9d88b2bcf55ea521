"""What changed between two revisions, the most important first."""

import json
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from calc.orders import files
from calc.orders.order import Order
from calc.run.evaluation import Source, evaluate_source
from calc.run.machine import Folders
from calc.run.result import FORMAT, RESULTS
from calc.sheet import InputError, labels, numbers

Results = Mapping[str, Any]
PREVIOUS = "previous.json"
_LEAST_CHANGE = 0.005  # of a utilisation
_SEVERITY = {"fail": 0, "open": 1, "pass": 2}


@dataclass(frozen=True)
class Change:
    """`kind` is machine, verdict, check, part, input or utilisation, and sorts in that order."""

    kind: str
    id: str
    title: str
    old: str
    new: str


def _input(entry: Results) -> str:
    value = entry["value"]
    if value is None or isinstance(value, str):
        return value or "not given"
    return numbers.as_text(value, entry["unit"], 8)


def _part(entry: Results) -> str:
    return f"{entry['count']} × {entry['designation']}"


def _check(entry: Results) -> str:
    used = entry["utilisation"]
    return labels.STATUS[entry["status"]] + ("" if used is None else f", {numbers.percent(used)}")


def _changes(
    kind: str, old: Results, new: Results, describe: Callable[[Results], str]
) -> Iterator[Change]:
    for id in {**new, **old}:
        before, after = (describe(each[id]) if id in each else "none" for each in (old, new))
        if before != after:
            yield Change(kind, id, str((new.get(id) or old[id]).get("title", "")), before, after)


def _checks(old: Results, new: Results) -> tuple[list[Change], list[Change]]:
    """Those whose status changed, worst first, and the others, by how far they moved."""

    def status(id: str, checks: Results) -> str | None:
        return checks[id]["status"] if id in checks else None

    def move(change: Change) -> float:
        before, after = (each[change.id]["utilisation"] or 0 for each in (old, new))
        return math.fabs(after - before)

    turned, moved = [], []
    for change in _changes("check", old, new, _check):
        if status(change.id, old) != status(change.id, new):
            turned.append(change)
        elif move(change) >= _LEAST_CHANGE:
            moved.append(replace(change, kind="utilisation"))
    turned.sort(key=lambda change: _SEVERITY.get(status(change.id, new) or "", len(_SEVERITY)))
    return turned, sorted(moved, key=move, reverse=True)


def compare(old: Results, new: Results) -> list[Change]:
    heads = {"machine": str, "verdict": labels.STATUS.__getitem__}
    turned, moved = _checks(old["checks"], new["checks"])
    inputs = _changes("input", old["inputs"], new["inputs"], _input)
    return [
        *(
            Change(k, k, "", show(old[k]), show(new[k]))
            for k, show in heads.items()
            if old[k] != new[k]
        ),
        *turned,
        *_changes("part", old["parts"], new["parts"], _part),
        *sorted(inputs, key=lambda c: new["inputs"].get(c.id, {}).get("origin") == "selected"),
        *moved,
    ]


def read_results(path: Path) -> Results:
    text = files.read_text(path, 20 * files.MEGABYTE)
    try:
        results: Results = json.loads(text)
        if results["format"] != FORMAT:
            raise InputError(f"{path}: this version reads results of format {FORMAT}. Upgrade it.")
        empty = {"machine": "", "verdict": "open", "inputs": {}, "parts": {}, "checks": {}}
        compare(empty, results)  # Touches every field that a comparison needs.
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError):
        raise InputError(f"{path}: it is not a dossier's {RESULTS}. Build it again.") from None
    return results


def results_of(source: Source, machines: Folders = ()) -> Results:
    """The results of a dossier folder, a results file, an order or a machine."""
    path = Path(source)
    if (path / RESULTS).is_file():
        return read_results(path / RESULTS)
    if path.suffix.lower() == ".json":
        return read_results(path)
    return evaluate_source(source, machines=machines).to_dict()


def previous_results(order: Order, machines: Folders = ()) -> Results | None:
    """The results of the revision that an order names as its previous one."""
    if (path := order.files.get("previous")) is None:
        return None
    results = results_of(path, machines)
    is_this_revision = results.get("order", {}).get("revision") == order.block.get("revision")
    if is_this_revision and (path / PREVIOUS).is_file():
        return read_results(path / PREVIOUS)  # This revision has replaced the one in that folder.
    return results
