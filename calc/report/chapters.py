"""An executed notebook as a page: its prose and its outputs, without its code."""

import re
from functools import cache

from nbconvert import TemplateExporter
from nbformat import NotebookNode

from calc.report.content import Page
from calc.run.chapter import Chapter

_TEMPLATE = """
{%- for cell in nb.cells %}
{% if cell.cell_type == "markdown" %}{{ cell.source }}{% endif %}
{% for output in cell.outputs %}
{% if "image/svg+xml" in output.data %}
![]({{ output.metadata.filenames["image/svg+xml"] }})
{% else %}
{{ output.data.get("text/markdown", "") }}
{% endif %}
{% endfor %}
{% endfor %}
"""


@cache
def _exporter() -> TemplateExporter:
    extractor = "nbconvert.preprocessors.ExtractOutputPreprocessor"
    return TemplateExporter(
        raw_template=_TEMPLATE,
        default_preprocessors=[],
        preprocessors=[extractor],
        optimistic_validation=True,
    )


def chapter_page(chapter: Chapter, notebook: NotebookNode) -> tuple[Page, dict[str, str]]:
    """The page, headed with the chapter's number, and its figures."""
    markdown, resources = _exporter().from_notebook_node(notebook, {"unique_key": chapter.name})
    markdown = re.sub(r"^# ", f"# {chapter.number}\u2002", markdown, count=1, flags=re.MULTILINE)
    figures = {name: svg.decode() for name, svg in resources["outputs"].items() if ".svg" in name}
    return Page(f"{chapter.name}_chapter", markdown), figures
