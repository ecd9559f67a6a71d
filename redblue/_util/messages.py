"""Errors and notices as data, so that Python, the command and the editor can each word them.

Code that finds a problem never spells an option. It names an `Option`, which is ``header=False`` in
Python and ``--no-header`` in the command. A `Phrase` and a `Message` are strings in Python's
wording, so they go wherever a string does, such as into the constructor of an exception.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple


class Option(NamedTuple):
    """An argument as Python names it, perhaps with a value. The name "call" stands for a call."""

    name: str
    value: Any = None


Spelling = Callable[[Option], str]


def in_python(option: Option) -> str:
    name, value = option
    if name == "call":
        return str(value)
    shown = "" if value is None else f'"{value}"' if isinstance(value, str) else repr(value)
    return f"{name}={shown}"


def worded(text: str | Option, spell: Spelling) -> str:
    """Any text, with its options as `spell` writes them."""
    if isinstance(text, Option):
        return spell(text)
    return text.worded(spell) if isinstance(text, Phrase) else text


class Phrase(str):
    """Text with a ``{}`` for each of its `parts`. Whatever a user wrote must go in as a part."""

    template: str
    parts: tuple[str | Option, ...]

    def __new__(cls, template: str, *parts: str | Option) -> Phrase:
        self = super().__new__(cls, template.format(*(worded(p, in_python) for p in parts)))
        self.template, self.parts = template, parts
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return str.__new__, (type(self), str(self)), vars(self)

    def worded(self, spell: Spelling) -> str:
        return self.template.format(*(worded(part, spell) for part in self.parts))


def joined(separator: str, parts: Iterable[str | Option]) -> Phrase:
    parts = tuple(parts)
    return Phrase(separator.join(["{}"] * len(parts)), *parts)


def call(text: str) -> Option:
    return Option("call", text)
