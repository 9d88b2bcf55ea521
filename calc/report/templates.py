"""The templates in book/templates, which hold the wording of the generated pages."""

from collections.abc import Iterable
from functools import cache

import jinja2

from calc.run.machine import HOME
from calc.sheet import Check, Part, Value, markup, numbers, printing, units
from calc.sheet.advice import advice
from calc.sheet.inputs import Given

BOOK = HOME / "book"


def _link(entry: Check | Part | Value, result_id: str = "") -> str:
    """An entry's title, leading to where it stands in its chapter."""
    if isinstance(entry, Value):
        if not entry.formula:
            return f"[{entry.title}]({result_id.partition('.')[0]}_chapter.html)"
        kind = "eq"
    else:
        kind = "check" if isinstance(entry, Check) else "part"
    page = entry.id.partition(".")[0]
    return f"[{entry.title}]({page}_chapter.html#{markup.anchor(kind, entry.id)})"


def _by_advice(checks: Iterable[Check]) -> dict[str, list[Check]]:
    groups: dict[str, list[Check]] = {}
    for check in checks:
        groups.setdefault(advice(check), []).append(check)
    return groups


def _demand(check: Check) -> str:
    return numbers.as_text(check.demand.to(check.capacity.unit), check.capacity.unit)


def _rating(capacity: Value) -> str:
    return printing.named(capacity) if isinstance(capacity, Given) else capacity.title


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(BOOK / "templates"), trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {
        "by_advice": _by_advice,
        "bar": lambda check: markup.bar(check.utilisation, check.status, fit=check.fit),
        "bare_formula": printing.bare_formula,
        "demand": _demand,
        "empirical_units": printing.empirical_units,
        "inputs": printing.inputs,
        "link": _link,
        "named": printing.named,
        "rating": _rating,
        "status": markup.status,
        "symbol": markup.symbol,
        "text": markup.text,
        "unit": lambda unit: units.as_text(unit) or "–",
    }
    return environment


def render(template: str, /, **context: object) -> str:
    return _environment().get_template(f"{template}.md").render(context)
