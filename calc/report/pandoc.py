"""All the pages as one document, converted by Pandoc."""

import re
import subprocess
from pathlib import Path

import pypandoc

from calc.report.content import FIGURE, Content, Page
from calc.report.templates import BOOK
from calc.sheet import DossierError, markup

PRINT = BOOK / "print"
_LEFT_OUT = (
    "smart raw_tex citations implicit_figures auto_identifiers yaml_metadata_block "
    "pandoc_title_block subscript superscript fancy_lists example_lists"
)
_READER = "-".join(["markdown", *_LEFT_OUT.split()])
# The program that the wheel carries, whichever other Pandoc the computer has.
_PROGRAM = Path(pypandoc.__file__).parent / "files" / "pandoc"


def _in_document(page: Page) -> str:
    markdown = FIGURE.sub(markup.block("drawing", r"\g<0>"), page.in_print or page.markdown)
    return re.sub(r"^# .*", rf"\g<0> {{#page-{page.name}}}", markdown, count=1, flags=re.MULTILINE)


def convert(content: Content, writer: str, lua: str, folder: Path) -> bytes:
    """`folder` holds the pictures."""
    if content.logo:
        (folder / "logo.png").write_bytes(content.logo)
    markdown = "\n\n".join([content.cover, *map(_in_document, content.pages)])
    filters = [f"--lua-filter={PRINT / name}" for name in ("links.lua", lua)]
    # With so few columns every table takes its widths from its Markdown.
    options = [f"--from={_READER}", f"--to={writer}", "--columns=10", "--wrap=none", "--output=-"]
    done = subprocess.run(
        [str(_PROGRAM), *options, *filters],
        input=markdown.encode(),
        capture_output=True,
        cwd=folder,
    )
    if done.returncode or done.stderr:
        raise DossierError(f"The pages cannot be converted: {done.stderr.decode(errors='replace')}")
    return done.stdout
