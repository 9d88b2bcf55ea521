"""The Markdown that Jupyter, the site, the PDF and Word all take."""

import re
from collections.abc import Iterable, Sequence

from calc.sheet import labels, numbers, symbols

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")


def text(typed: object) -> str:
    """Text that must stay text, whatever marks it holds."""
    return _PUNCTUATION.sub(r"\\\g<0>", " ".join(str(typed).splitlines()))


def symbol(name: str) -> str:
    return f"${symbols.as_tex(name)}$" if name else ""


def anchor(kind: str, id: str) -> str:
    return f"{kind}-{re.sub(r'[^a-z0-9]+', '-', id.lower())}"


def span(kind: str, content: str) -> str:
    return f'<span class="{kind}">{content}</span>'


def block(kind: str, *paragraphs: str, id: str = "") -> str:
    opening = f'<div class="{kind}" id="{id}">' if id else f'<div class="{kind}">'
    return "\n\n".join([opening, *filter(None, paragraphs), "</div>"])


def status(name: str) -> str:
    return span(f"status {name}", f"**{labels.STATUS[name]}**")


def bar(utilisation: float | None, name: str, *, fit: bool = False) -> str:
    if utilisation is None:
        return "–"
    style = f"--used: {round(100 * min(utilisation, 1))}%"
    percent = text(numbers.percent(utilisation))
    return f'<span class="bar {name}{" fit" * fit}" style="{style}">{percent}</span>'


def table(head: Sequence[str], widths: Sequence[int], rows: Iterable[Sequence[str]]) -> str:
    """`widths` share out the page in print; a negative one aligns its column to the right."""
    rule = ["-" * -width + ":" if width < 0 else ":" + "-" * width for width in widths]
    return "\n".join("| " + " | ".join(row) + " |" for row in (head, rule, *rows))
