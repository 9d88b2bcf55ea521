"""Everything that one run of a machine writes down."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from calc.sheet.checks import Check
from calc.sheet.inputs import Given, OwnRows
from calc.sheet.parts import Part, Search
from calc.sheet.source import Source
from calc.sheet.value import Value


@dataclass(frozen=True, slots=True)
class Prose:
    markdown: str


@dataclass(frozen=True, slots=True)
class Data:
    """Figures taken from a catalogue."""

    lead: str
    source: Source
    values: Sequence[Value]


@dataclass(frozen=True, slots=True)
class Figure:
    """`draw` returns SVG, and is called only when the figure is printed."""

    id: str
    caption: str
    draw: Callable[[], str]


Entry = Value | Check | Part | Prose | Data | Figure


@dataclass
class Record:
    """`values` holds the results by id, and the settled choices and readings by name."""

    inputs: Mapping[str, Given]
    own_rows: OwnRows = field(default_factory=dict)
    search: Search = field(default_factory=Search)
    values: dict[str, Value] = field(default_factory=dict)
    checks: dict[str, Check] = field(default_factory=dict)
    parts: dict[str, Part] = field(default_factory=dict)
    entries: dict[str, list[Entry]] = field(default_factory=dict)
    has_doubts: bool = False
    _starts: dict[str, tuple[int, int, int, int]] = field(default_factory=dict)

    def begin(self, chapter: str) -> list[Entry]:
        """Start a chapter. If it ran before, forget it and all that followed."""
        books: tuple[dict[str, Any], ...] = (self.values, self.checks, self.parts, self.entries)
        if chapter in self.entries:
            values, checks, parts, entries = self._starts[chapter]
            for check in list(self.checks.values())[checks:]:
                if check.part:
                    check.part.checks.remove(check)
            for book, size in zip(books, (values, checks, parts, entries), strict=True):
                while len(book) > size:
                    book.popitem()
        self._starts[chapter] = (len(books[0]), len(books[1]), len(books[2]), len(books[3]))
        return self.entries.setdefault(chapter, [])

    def settled(self, name: str) -> Given:
        """An input as it was used: a choice as selected, a reading with its doubt."""
        value = self.values.get(name)
        return value if isinstance(value, Given) else self.inputs[name]
