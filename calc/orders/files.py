"""Users' files, in whichever encoding an editor or Excel saved them."""

import codecs
from pathlib import Path

from calc.sheet import InputError

MEGABYTE = 1_000_000
LARGEST_LOGO = 10 * MEGABYTE
_SPACES = str.maketrans("\u00a0\u2007\u2009\u202f", "    ", "\ufeff\u200b")


def read_bytes(path: Path, most: int = MEGABYTE) -> bytes:
    try:
        if not path.is_file():
            raise InputError(f"{path}: there is no such file. Check its name and folder.")
        with path.open("rb") as file:
            content = file.read(most + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        raise InputError(f"{path}: it cannot be read ({reason}).") from None
    if len(content) > most:
        raise InputError(f"{path}: it is larger than {most // MEGABYTE} MB. Is it the right file?")
    return content


def _encodings(content: bytes) -> tuple[str, ...]:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ("utf-16",)
    if 0 in content[:2]:
        return ("utf-16-le" if content[0] else "utf-16-be",)
    return ("utf-8", "cp1250")


def plain_spaces(text: str) -> str:
    return text.translate(_SPACES)


def read_text(path: Path, most: int = MEGABYTE) -> str:
    content = read_bytes(path, most)
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeError:
            continue
        if "\0" not in text:
            return plain_spaces(text).replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(f"{path}: it is not a text file. Save it as UTF-8.")
