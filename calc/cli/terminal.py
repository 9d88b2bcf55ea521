"""What the command prints, in whatever encoding the terminal has."""

import codecs
import io
import sys
import unicodedata
from collections.abc import Iterable, Sequence

DONE, FAILS, BAD_INPUT, OTHER = range(4)
_STAND_INS = {
    "−": "-",
    "·": "*",
    "×": "x",
    "Ø": "D",
    "°": " deg",
    "“": '"',
    "”": '"',
    "…": "...",
    "đ": "d",
    "Đ": "D",
}


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    plain = unicodedata.normalize("NFKD", error.object[error.start : error.end])
    letters = (_STAND_INS.get(each, each) for each in plain if not unicodedata.combining(each))
    return "".join(letters).encode("ascii", "replace").decode(), error.end


def prepare() -> None:
    codecs.register_error("stand-in", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="stand-in")


def _plain(text: str) -> str:
    """With ordinary spaces, and with nothing that a terminal would act on."""
    return "".join(each if each.isprintable() else " " for each in text)


def say(*lines: str) -> None:
    print(*map(_plain, lines), sep="\n", flush=True)


def progress(line: str) -> None:
    sys.stderr.write(f"{_plain(line)}\n")


def complain(problem: object) -> None:
    for line in str(problem).splitlines():
        progress(f"error: {line}")


def table(rows: Iterable[Sequence[str]], right: Sequence[int] = ()) -> None:
    """Print rows in columns. Those numbered in `right` are aligned to the right."""
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            (str.rjust if n in right else str.ljust)(cell, widths[n]) for n, cell in enumerate(row)
        )
        say("  ".join(cells).rstrip())
