"""A Sphinx extension that writes the pages which have no source in docs/, to docs/generated/.

They are the command's reference, the lesson, and copies of the notebooks and the paper's figures.
"""

import html
import inspect
import re
import shutil
from collections.abc import Iterator
from pathlib import Path

import click
from pygments.lexers import TextLexer
from sphinx.application import Sphinx
from sphinx.config import Config
from statements import with_code

from redblue._cli import redblue
from redblue._cli.sections import SectionedCommand
from redblue._io.registry import FORMATS

LESSON = """# The lesson

```{raw} html
<p><a href="../lesson.html">Open it in the whole window</a>, or
<a href="../lesson.html" download>save it</a> as one file.</p>
<iframe src="../lesson.html" title="The lesson" style="width: 100%; height: 44rem"></iframe>
```
"""


def _markdown(text: str) -> str:
    """Plain text as Markdown that shows the same, with each flag as code."""
    escaped = re.sub(r"([*_|\[\]`\\])", r"\\\1", html.escape(text, quote=False))
    return re.sub(r"(?<![\w-])(--?[a-z][a-z-]*)", r"`\1`", escaped)


def _command_page(name: str, command: SectionedCommand) -> Iterator[str]:
    context = click.Context(command, help_option_names=["-h", "--help"])
    yield f"# redblue {name}\n"
    yield f"```text\nredblue {name} {' '.join(command.collect_usage_pieces(context))}\n```\n"
    yield _markdown(inspect.cleandoc(command.help or ""))
    examples = re.findall(r"redblue .*", command.epilog or "")
    yield "\n".join(["\n```sh", *examples, "```"])
    for title, options in command.sections(context):
        yield f"\n## {title}"
        yield from (f"\n`{spelling}`\n: {_markdown(text)}" for spelling, text in options)


def write_pages(app: Sphinx, config: Config) -> None:
    root, generated = app.srcdir.parent, app.srcdir / "generated"
    for folder in ("notebooks", "figures", "commands", "api", "extra"):
        shutil.rmtree(generated / folder, ignore_errors=True)  # a page may have lost its source
        (generated / folder).mkdir(parents=True)
    for folder in ("notebooks", "figures"):
        for path in filter(Path.is_file, (root / folder).iterdir()):
            shutil.copy2(path, generated / folder)
    with (generated / "notebooks/README.md").open("a", encoding="utf-8") as page:
        names = sorted(path.name for path in (root / "notebooks").glob("*.ipynb"))
        links = (f"{{download}}`notebook {name[0]} <{name}>`" for name in names)
        page.write(f"\nYou can download {', '.join(links)}.\n")
        page.write("\n```{toctree}\n:glob:\n:hidden:\n\n*\n```\n")
    for name, command in redblue.commands.items():
        text = "\n".join(_command_page(name, command))
        (generated / f"commands/{name}.md").write_text(text + "\n", "utf-8")
    (generated / "lesson.md").write_text(LESSON, "utf-8")
    redblue.main(
        ["lesson", "-q", "-o", str(generated / "extra/lesson.html")], standalone_mode=False
    )


def add_the_papers_code(app: Sphinx, name: str, source: list[str]) -> None:
    if name == "paper":
        source[0] = with_code(source[0])


def skip_tuple_fields(app: Sphinx, what: str, name: str, member: object, *_: object) -> bool | None:
    """A named tuple's docstring describes its fields, which have only a stock text themselves."""
    return (member.__doc__ or "").startswith("Alias for field number") or None


def setup(app: Sphinx) -> None:
    for name in FORMATS:  # formats.md marks each example with its format
        app.add_lexer(name, TextLexer)
    app.connect("config-inited", write_pages, priority=0)
    app.connect("source-read", add_the_papers_code)
    app.connect("autodoc-skip-member", skip_tuple_fields)
