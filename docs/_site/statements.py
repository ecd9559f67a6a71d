"""The statements of docs/paper.md, each beside the source of its functions without docstrings."""

import ast
import inspect
import operator
import re
import textwrap
from collections.abc import Callable, Iterator
from typing import Any

import redblue

Function = Callable[..., Any]

_ROW = re.compile(r"^\| ([^|]+) \| ([^|]+) \| (`[^|]+`) \| (`test_\w+`) \|$", re.MULTILINE)
_TABLE = "| statement | what it says | code | test |"
_HEADING = "The statements beside their code"
#: These functions check the input or a user's own functions, and are not part of any method.
_CHECKS = {"_parts", "_checked", "_of_names", "_solutions_missing_none", "_require_none_missed"}


def _source(function: Function) -> str:
    """Return a function's source with its comments, but without its docstring."""
    text = textwrap.dedent(inspect.getsource(function))
    (definition,), lines = ast.parse(text).body, text.splitlines()
    if ast.get_docstring(definition):
        del lines[definition.body[0].lineno - 1 : definition.body[0].end_lineno]
    return "\n".join(line for line in lines if line.strip())


def _helpers(function: Function) -> Iterator[Function]:
    """Yield the private functions and the methods of its own module that a function calls."""
    module = function.__globals__
    classes = {name: value for name, value in module.items() if inspect.isclass(value)}
    calls = [node for node in ast.walk(ast.parse(_source(function))) if isinstance(node, ast.Call)]
    candidates = []
    for call in sorted(calls, key=lambda call: (call.func.end_lineno, call.func.end_col_offset)):
        if isinstance(call.func, ast.Attribute):
            candidates += [getattr(cls, call.func.attr, None) for cls in classes.values()]
        elif isinstance(call.func, ast.Name) and call.func.id.startswith("_"):
            candidates.append(module.get(call.func.id))
        for argument in call.args:  # a class that is passed on is made, and then iterated
            if cls := classes.get(ast.unparse(argument)):
                candidates += [cls.__init__, getattr(cls, "__iter__", None)]
    for candidate in candidates:
        helper = getattr(candidate, "__func__", candidate)  # a class method wraps its function
        in_this_file = inspect.isfunction(helper) and inspect.getfile(helper) == module["__file__"]
        if in_this_file and helper.__name__ not in _CHECKS:
            yield helper


def _with_helpers(
    function: Function, statement: str, shown_under: dict[Function, str]
) -> Iterator[Function]:
    """Yield a function and its helpers, unless they are shown already, and record where they go."""
    if function not in shown_under:
        shown_under[function] = statement
        yield function
        for helper in _helpers(function):
            yield from _with_helpers(helper, statement, shown_under)


def _listing(function: Function) -> str:
    """Return a function's source, with a comment that names its class if it is a method."""
    owner, _, _ = function.__qualname__.rpartition(".")
    return f"# in class {owner}\n{_source(function)}" if owner else _source(function)


def _link(function: Function, short: bool = False) -> str:
    """Link a public function's name to its reference. Sphinx warns if there is none."""
    name = f"{function.__module__}.{function.__qualname__}"
    target, first = name, function.__qualname__.split(".")[0]
    if getattr(redblue, first, None) is function.__globals__[first]:
        target = f"redblue.{function.__qualname__}"  # its page is under the package's name
    text = function.__name__ if short else name.removeprefix("redblue.")
    return f"[`{text}`](#{target})"


def _functions(names: str) -> list[Function]:
    return [operator.attrgetter(name)(redblue) for name in re.findall(r"[\w.]+", names)]


def _anchor(statement: str) -> str:
    return "code-" + re.sub(r"[^a-z0-9]+", "-", statement.split("](")[0].lower()).strip("-")


def _linked_row(row: re.Match[str]) -> str:
    """Link the statement of a row to its code below, and each function to its reference."""
    statement, meaning, names, test = row.groups()
    linked = re.sub(r"^[^:,]+", rf"[\g<0>](#{_anchor(statement)})", statement)
    return f"| {linked} | {meaning} | {', '.join(map(_link, _functions(names)))} | {test} |"


def _beside_their_code(page: str) -> Iterator[str]:
    """Yield the paragraphs of a section that shows the code of each row of the table."""
    shown_under: dict[Function, str] = {}
    yield f"(beside-their-code)=\n## {_HEADING}"
    for statement, meaning, names, _ in _ROW.findall(page):
        named = _functions(names)
        listed = [
            helper
            for function in named
            for helper in _with_helpers(function, statement, shown_under)
        ]
        public = [function for function in listed if not function.__name__.startswith("_")]
        yield '<div class="beside"><div>'
        yield f"({_anchor(statement)})=\n**{statement}.** {meaning}"
        links = (_link(function, short=True) for function in dict.fromkeys(named + public))
        yield f"Reference: {', '.join(links)}."
        yield "</div>"
        if listed:
            yield "```python\n" + "\n\n".join(map(_listing, listed)) + "\n```"
        else:
            earlier = shown_under[named[0]]
            yield f"The code is shown under [{earlier.split(':')[0]}](#{_anchor(earlier)})."
        yield "</div>"


def with_code(page: str) -> str:
    """Return the Markdown of docs/paper.md with the code at its end, and with links to that."""
    if _TABLE not in page:
        raise ValueError(f"docs/paper.md has lost the header {_TABLE!r}")
    invitation = (
        f"**[{_HEADING}](#beside-their-code)** are further down this page. In the table, each "
        "statement links to its code, and each function to its reference."
    )
    linked = _ROW.sub(_linked_row, page).replace(_TABLE, f"{invitation}\n\n{_TABLE}")
    return "\n\n".join([linked, *_beside_their_code(page), ""])
