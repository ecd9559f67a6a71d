"""A Sphinx extension that makes the pages work from ``file://`` and with a screen reader."""

import base64
import re
from pathlib import Path
from urllib.parse import unquote

from docutils import nodes
from sphinx.application import Sphinx

_DOWNLOAD = re.compile(r'<a(?=[^>]*\sdownload[\s=>])[^>]*\shref="(?!data:)([^"]+)"[^>]*>')
_BACK_LINK = re.compile(r'<a class="viewcode-back" href="([^"#]+)#([^"]+)">\[docs\]</a>')


def describe_outputs(app: Sphinx, tree: nodes.document, name: str) -> None:
    for image in tree.findall(nodes.image) if name.startswith("generated/notebooks/") else ():
        image.setdefault("alt", "The picture that the code above draws")


def mend_links(app: Sphinx, error: Exception | None) -> None:
    for page in () if error else Path(app.outdir).rglob("*.html"):

        def embedded(link: re.Match[str], page: Path = page) -> str:
            """A browser does not download a local file, but it does download a link's own data."""
            file = page.parent / unquote(link[1])
            data = base64.b64encode(file.read_bytes()).decode()
            return f'<a download="{file.name}" href="data:application/octet-stream;base64,{data}">'

        def if_alive(link: re.Match[str], page: Path = page) -> str:
            """The source of a private class links to documentation that it does not have."""
            return link[0] * (f'id="{link[2]}"' in (page.parent / link[1]).read_text("utf-8"))

        text = page.read_text("utf-8")
        if (mended := _BACK_LINK.sub(if_alive, _DOWNLOAD.sub(embedded, text))) != text:
            page.write_text(mended, "utf-8")


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", describe_outputs)
    app.connect("build-finished", mend_links)
