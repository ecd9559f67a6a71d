"""The statements of docs/paper.md, each beside the source of its functions without docstrings."""

import ast
import inspect
import operator
import re
import textwrap
from collections.abc import Callable, Iterator
from typing import Any

import redblue

_ROW = re.compile(r"^\| ([^|]+) \| ([^|]+) \| (`[^|]+`) \| `test_\w+` \|$", re.MULTILINE)
_CHECKS = {"_parts", "_solution", "_checked", "_missing_none"}  # of the input, and not the method


def _source(function: Callable[..., Any]) -> str:
    """Return a function's source with its comments, but without its docstring."""
    text = textwrap.dedent(inspect.getsource(function))
    (definition,), lines = ast.parse(text).body, text.splitlines()
    if ast.get_docstring(definition):
        del lines[definition.body[0].lineno - 1 : definition.body[0].end_lineno]
    return "\n".join(line for line in lines if line.strip())


def _with_helpers(function: Callable[..., Any], shown: set[Any]) -> Iterator[str]:
    """Yield the source of a function and of the private ones that it calls, each once a page."""
    if function not in shown:
        shown.add(function)
        yield (source := _source(function))
        for name in re.findall(r"(?<![\w.])(_\w+)\(", source):
            if name not in _CHECKS and inspect.isfunction(helper := function.__globals__.get(name)):
                yield from _with_helpers(helper, shown)


def beside_their_code(page: str) -> str:
    """Return a section of Markdown for the table of statements on `page`."""
    parts, shown = ["## The statements beside their code"], set()
    for statement, meaning, names in _ROW.findall(page):
        functions = [operator.attrgetter(name)(redblue) for name in re.findall(r"[\w.]+", names)]
        code = "\n\n".join(text for own in functions for text in _with_helpers(own, shown))
        parts += ['<div class="beside"><div>', f"**{statement}.** {meaning}", "</div>"]
        parts += [f"```python\n{code}\n```" if code else f"See {names} above.", "</div>"]
    return "\n\n".join(["", *parts, ""])
