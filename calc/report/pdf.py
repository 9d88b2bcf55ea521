"""The PDF, set by Typst."""

import datetime
import json
import re
import tempfile
from pathlib import Path

import typst

from calc.report import pandoc, pictures
from calc.report.content import Content
from calc.sheet import DossierError

# Latin, Greek, Cyrillic and common signs: what the fonts that Typst carries can print.
_BEYOND_OWN_FONTS = re.compile("[^\0-\u04ff\u1e00-\u22ff]")
_NEW_PAGES = ("index", "revision", "inputs", "parts", "symbols")


def make(content: Content) -> bytes:
    date = datetime.date.fromisoformat(content.date)
    about = {
        "title": content.heading,
        "header": content.header,
        "footer": content.footer,
        "date": {"year": date.year, "month": date.month, "day": date.day},
        "new_pages": [f"page-{name}" for name in _NEW_PAGES],
    }
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        for name, svg in content.figures.items():
            (folder / name).write_text(pictures.for_print(svg), "utf-8")
        (folder / "about.json").write_text(json.dumps(about), "utf-8")
        body = pandoc.convert(content, "typst", "typst.lua", folder)
        (main := folder / "main.typ").write_bytes(
            (pandoc.PRINT / "dossier.typ").read_bytes() + body
        )
        own_fonts_suffice = not _BEYOND_OWN_FONTS.search(content.cover)
        try:
            pdf = typst.compile(str(main), ignore_system_fonts=own_fonts_suffice)
        except typst.TypstError as error:
            raise DossierError(f"The PDF cannot be set: {error}") from None
    assert isinstance(pdf, bytes)
    return pdf
