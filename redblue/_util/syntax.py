"""The text form of XOR formulas. docs/formats.md has the grammar."""

import json
import re
from collections.abc import Hashable, Iterator

from .errors import InputError
from .messages import Message

_NAME = r"[^\W\d](?:[\w.']|\[\w+\])*"
_TOKEN = re.compile(
    rf"""[^\S\n]*(?:
      (?P<end>\#[^\n]*|[;\n]|\Z)
    | (?P<relation>==?|!=|≠)
    | (?P<plus>[+^⊕]|(?i:xor)(?![\w.'\[]))
    | (?P<minus>[-−~!¬]|(?i:not)(?![\w.'\[]))
    | (?P<constant>[01](?![\w.]))
    | (?P<name>{_NAME})
    | (?P<quoted>"(?:[^"\\\n]|\\.)*")
    | (?P<other>\w+|.)
    )""",
    re.VERBOSE,
)
_OPERAND = "a variable, 0 or 1"


def parse(text: str) -> Iterator[tuple[list[str], int]]:
    """Yield each clause as its variables, with any repeats, and the parity of their sum."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    variables: list[str] = []
    parity, has_relation, started, expects_operand = 0, False, False, True
    for token in _TOKEN.finditer(text):
        kind = token.lastgroup or ""
        word = token[kind]
        if kind == "end" and not (started and expects_operand):
            if started:
                yield variables, parity ^ (not has_relation)  # a bare sum is claimed to be true
            variables, parity, has_relation, started, expects_operand = [], 0, False, False, True
            continue
        started = True
        if expects_operand and kind in ("minus", "constant", "name", "quoted"):
            expects_operand = kind == "minus"
            parity ^= kind == "minus" or word == "1"
            if kind in ("name", "quoted"):
                try:
                    variables.append(json.loads(word) if kind == "quoted" else word)
                except ValueError:
                    raise _error(text, token, "a quoted name with JSON's escapes") from None
        elif not expects_operand and (kind == "plus" or (kind == "relation" and not has_relation)):
            parity ^= word in ("!=", "≠")
            has_relation |= kind == "relation"
            expects_operand = True
        else:
            after = "'+' or the end of the clause" if has_relation else "'+', '=' or '!='"
            raise _error(text, token, _OPERAND if expects_operand else after)


def _error(text: str, token: re.Match[str], wanted: str) -> InputError:
    """Return the error for an unexpected token, with an excerpt that points at it."""
    kind = token.lastgroup or ""
    at = token.start(kind)
    start = text.rfind("\n", 0, at) + 1
    left = max(start, at - 60)
    excerpt = text[left : at + 20].split("\n")[0].replace("\t", " ")
    found = "the end of the clause" if kind == "end" else repr(token[kind][:40])
    hint = ""
    if token[kind].lower() in ("*", "&", "∧", "and", "·", "|", "∨", "or"):
        hint = " (only XOR clauses can be read; a product or an OR is not linear)"
    line = text.count("\n", 0, at) + 1
    shown = f"\n    {excerpt}\n    {' ' * (at - left)}^"
    cause = f"expected {wanted}, found {found}{hint}"
    return InputError(Message(cause, line=line, column=at - start + 1, excerpt=shown))


def spell(variable: Hashable) -> str:
    """Write a variable as the text form does. The number 3 becomes ``x3``."""
    name = f"x{variable}" if type(variable) is int else str(variable)
    plain = re.fullmatch(_NAME, name) and name.lower() not in ("xor", "not")
    return name if plain else json.dumps(name, ensure_ascii=not name.isprintable())
