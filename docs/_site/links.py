"""A Sphinx extension that adapts Markdown, which is written for the repository, to the site.

In the repository, a guide links a function to the file that has its docstring. On the site, that
link leads to the function's entry in the reference.
"""

import inspect
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from types import ModuleType

from sphinx.application import Sphinx

import redblue
from redblue._util import errors

_COMMAND_LINK = re.compile(r"\[(`redblue (\w+)[^`]*`)\]\([^)]+\)")
_SOURCE_LINK = re.compile(r"\[`([^`]+)`\]\(\.\./(redblue/[\w/]+\.py)\)")
_SITE_ONLY = re.compile(r"<!-- site: (.*?) -->", re.DOTALL)


def _members(module: ModuleType) -> Iterator[tuple[str, object]]:
    """Yield the public names of a module and the methods of its classes, each with its object."""
    for name in module.__all__:
        found = getattr(module, name)
        yield f"{module.__name__}.{name}", found
        if inspect.isclass(found):
            for method in vars(found):
                if not method.startswith("_"):
                    yield f"{module.__name__}.{name}.{method}", found


def _file_of(found: object) -> str:
    module = inspect.getmodule(found)
    if module is redblue:  # the errors give the package as their module, for shorter tracebacks
        module = errors
    return Path(module.__file__).relative_to(Path(redblue.__file__).parents[1]).as_posix()


@cache
def files_of_names() -> dict[str, str]:
    """Return the file that defines each public name. The top level's names come first."""
    modules = [redblue, redblue.draw, redblue.exercises]
    modules += [found for _, found in _members(redblue) if inspect.ismodule(found)]
    return {
        name: _file_of(found)
        for module in modules
        for name, found in _members(module)
        if callable(found) or inspect.ismodule(found)
    }


def full_name(text: str, file: str) -> str:
    """Return the public name that a link's text, such as ``S.shard(i, n)``, means in that file."""
    name = re.sub(r"^(rb|S)\.|\(.*", "", text)
    names = [
        full
        for full, its_file in files_of_names().items()
        if its_file == file and full.endswith(f".{name}")
    ]
    if not names:
        raise ValueError(f"a link says that {file} defines the public name {name}, but it does not")
    return names[0]


def for_the_site(text: str) -> str:
    """Return a page's Markdown with its links pointed at the site's pages."""
    text = _SITE_ONLY.sub(r"\1", text)
    text = _COMMAND_LINK.sub(r"[\1](/generated/commands/\2.md)", text)
    text = _SOURCE_LINK.sub(lambda link: f"[`{link[1]}`](#{full_name(*link.groups())})", text)
    text = re.sub(r"\]\(\.\./(notebooks|figures)/", r"](generated/\1/", text)
    return text.replace("](gallery/)", "](generated/gallery/index.rst)")


def adapt_page(app: Sphinx, name: str, source: list[str]) -> None:
    if not name.startswith("generated/"):
        source[0] = for_the_site(source[0])


def setup(app: Sphinx) -> None:
    app.connect("source-read", adapt_page)
