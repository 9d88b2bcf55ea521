"""One function for each command. Each returns the exit status."""

import json
import os
from argparse import Namespace
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict

from calc import api
from calc.cli import terminal
from calc.cli.terminal import BAD_INPUT, DONE, FAILS, OTHER
from calc.orders.writing import blank_order
from calc.publish.build import Build, Built
from calc.publish.identity import BOOK_FOLDER, folder_names
from calc.run import scaffold as scaffolding
from calc.run.evaluation import evaluate_changed, is_table, machine_of, orders_of
from calc.run.machine import find_machine
from calc.run.result import Result
from calc.sheet import DossierError, InputError, labels, numbers
from calc.sheet.advice import advice
from calc.sheet.errors import quoted
from calc.study import sweep_output
from calc.study.sweep import Point

_POINTS_BETWEEN_REPORTS = 500


def status_of(error: DossierError) -> int:
    return BAD_INPUT if isinstance(error, InputError) else OTHER


def _machines(options: Namespace) -> list[str]:
    return [*options.machines_first, *options.machines]


def _print_json(content: object) -> None:
    print(json.dumps(content, indent=1))


def _pairs(texts: Sequence[str], form: str) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in texts:
        name, equals, value = (each.strip() for each in text.partition("="))
        if not equals or (".." in form and ".." not in value):
            raise InputError(f"{quoted(text)} must have the form {form}.")
        if name in pairs:
            raise InputError(f"{quoted(name)} is given twice. Keep one.")
        pairs[name] = value
    return pairs


def _summary(built: Built) -> tuple[str, str, str]:
    if built.error:
        return built.name, "ERROR", "not built"
    return (
        built.name,
        labels.STATUS[built.verdict or ""],
        f"{built.folder}{' (unchanged)' * built.unchanged}",
    )


def build(options: Namespace) -> int:
    formats = [each.strip().lower() for each in options.format.split(",")]
    work = Build(
        options.out,
        formats,
        _machines(options),
        replacing=options.replace,
        progress=terminal.progress,
    )
    built = []
    for each in work.dossiers(options.sources) if options.sources else work.book():
        built.append(each)
        terminal.complain(each.error or "")
        for note in each.notes:
            terminal.progress(note)
    terminal.table(map(_summary, built))
    if not options.sources and "html" in formats:
        terminal.say(f"The reference book: {options.out / BOOK_FOLDER / 'index.html'}")
    unproven = options.strict and any(each.verdict != "pass" for each in built)
    return max(
        [FAILS if unproven else DONE, *(status_of(each.error) for each in built if each.error)]
    )


def _tally(result: Result) -> str:
    counts = result.counts
    return f"{counts['fail']} failing, {counts['open']} open, {counts['pass']} passing"


def _print_checks(result: Result) -> None:
    checks = result.checks.values()
    used = (
        "-" if each.utilisation is None else numbers.percent(each.utilisation) for each in checks
    )
    rows = zip(checks, used, strict=True)
    terminal.table(((labels.STATUS[c.status], u, c.id, c.title) for c, u in rows), right=[1])
    terminal.say("")
    terminal.table((part.title, part.counted) for part in result.parts.values())
    for status in ("open", "fail"):
        for each in (each for each in checks if each.status == status):
            terminal.say("", f"{labels.STATUS[status]} {each.id}: {advice(each).replace('`', '')}")
    terminal.say("", f"{result.order.name}: {labels.STATUS[result.verdict]} ({_tally(result)})")


def check(options: Namespace) -> int:
    changes, machines = _pairs(options.set, "NAME=VALUE"), _machines(options)
    orders, many = orders_of(options.source, machines), is_table(options.source)
    status, rows, dumps = DONE, [], []
    for order, name in zip(orders, folder_names(orders), strict=True):
        try:
            result = evaluate_changed(
                machine_of(order, machines), order, changes, options.parts, "--set"
            )
        except DossierError as error:
            if not many:
                raise
            terminal.complain(error)
            status = max(status, status_of(error))
            rows.append((name, "ERROR", order.machine.where))
            dumps.append({"name": name, "error": str(error)})
            continue
        status = max(status, FAILS if result.verdict == "fail" else DONE)
        rows.append((name, labels.STATUS[result.verdict], _tally(result)))
        if options.json:
            dumps.append({"name": name, **result.to_dict()} if many else result.to_dict())
    if options.json:
        _print_json(dumps if many else dumps[0])
    elif many:
        terminal.table(rows)
    else:
        _print_checks(result)
    return status


def new(options: Namespace) -> int:
    machine = find_machine(options.machine, _machines(options))
    chapters = {each.title: list(each.reference.values()) for each in machine.chapters}
    print(blank_order(machine.name, chapters), end="")
    return DONE


def limit(options: Namespace) -> int:
    limits = api.limit(options.source, options.name, machines=_machines(options))
    if options.json:
        _print_json(limits.to_dict())
    else:
        terminal.say(*limits.sentences())
    return DONE


def _counted(points: Iterable[Point], total: int, verdicts: Counter[str]) -> Iterator[Point]:
    for done, point in enumerate(points, 1):
        verdicts[point.verdict] += 1
        if done % _POINTS_BETWEEN_REPORTS == 0:
            terminal.progress(f"{done} of {total} points")
        yield point


def sweep(options: Namespace) -> int:
    typed = _pairs(options.ranges, "NAME=FROM..TO")
    ranges = {name: text.partition("..")[::2] for name, text in typed.items()}
    select, machines = options.parts == "auto", _machines(options)
    points = api.sweep(
        options.source, ranges, steps=options.steps, select=select, machines=machines
    )
    [name] = folder_names([points.result.order])
    verdicts: Counter[str] = Counter()
    counted = _counted(points, len(points), verdicts)
    written = sweep_output.write(points, counted, options.out, "-".join([name, *ranges]))
    tally = ", ".join(
        f"{count} {labels.STATUS.get(each, labels.NO_RESULT)}" for each, count in verdicts.items()
    )
    terminal.say(f"{len(points)} points: {tally}", *map(os.fspath, written))
    return DONE


def diff(options: Namespace) -> int:
    changes = api.diff(options.old, options.new, machines=_machines(options))
    if options.json:
        _print_json([asdict(change) for change in changes])
    elif changes:
        terminal.table((each.kind, each.id, each.old, "->", each.new) for each in changes)
    else:
        terminal.say("No input, part or check has changed.")
    return DONE


def scaffold(options: Namespace) -> int:
    folder = scaffolding.scaffold(options.name, options.out)
    terminal.say(
        f"{folder}: edit its notebooks, then try",
        f'  dossier check {options.name} --machines "{options.out}"',
    )
    return DONE
