"""Pictures as PNG, drawn by Typst: the company's logo, and the figures for Word."""

import tempfile
from pathlib import Path

import typst

from calc.orders import files
from calc.sheet import InputError

_PAGE = "#set page(width: auto, height: auto, margin: 0pt, fill: none)\n"
_LOGO = """#context {
  let logo = image(read("picture", encoding: none))
  let size = measure(logo)
  scale(100% * calc.min(60mm / size.width, 20mm / size.height), reflow: true, logo)
}"""


def for_print(svg: str) -> str:
    """A figure in the document's typeface, which Typst carries with it."""
    return svg.replace(
        'font-size="13" font-family="sans-serif"', 'font-size="14" font-family="Libertinus Serif"'
    )


def _png(picture: bytes, source: str, ppi: int) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "picture").write_bytes(picture)
        (main := Path(folder) / "main.typ").write_text(_PAGE + source, "utf-8")
        png = typst.compile(str(main), format="png", ppi=ppi, ignore_system_fonts=True)
    assert isinstance(png, bytes)
    return png


def figure(svg: str) -> bytes:
    return _png(for_print(svg).encode(), '#image("picture", format: "svg", width: 150mm)', 220)


def logo(path: Path) -> bytes:
    """At most 60 mm by 20 mm."""
    try:
        return _png(files.read_bytes(path, files.LARGEST_LOGO), _LOGO, 400)
    except typst.TypstError:
        mend = "Give a PNG, JPEG or SVG file as logo."
        raise InputError(f"{path}: it cannot be read as a picture. {mend}") from None
