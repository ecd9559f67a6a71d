"""Errors and notices as data, so that Python, the command and the editor can each word them.

Code that finds a problem never spells an option. It names an `Option`, which is ``header=False`` in
Python and ``--no-header`` in the command. A `Phrase` and a `Message` are strings in Python's
wording, so they go wherever a string does, such as into the constructor of an exception.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, cast


class Option(NamedTuple):
    """An argument as Python names it, perhaps with a value. The name "call" stands for a call."""

    name: str
    value: Any = None


Spelling = Callable[[Option], str]


def in_python(option: Option) -> str:
    """Spell an option as a keyword argument, such as ``header=False``."""
    name, value = option
    if name == "call":
        return str(value)
    if value is None:
        return f"{name}="
    if isinstance(value, str | list):
        return f"{name}={json.dumps(value, ensure_ascii=False)}"
    return f"{name}={value}"


def worded(text: str | Option, spell: Spelling) -> str:
    """Return `text` as a plain string, with its options written by `spell`."""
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


class About(NamedTuple):
    """The place in a file that a message is about."""

    file: str = ""
    line: int | None = None
    column: int | None = None
    excerpt: str = ""  # lines that show the place


class Message(Phrase):
    """A cause, its place and a remedy. The remedy is a `Phrase`'s template, followed by its parts.

    >>> Message("it has two sheets", "say which with {}", Option("sheet"), file="a.xlsx")
    'a.xlsx: it has two sheets; say which with sheet='
    """

    cause: str
    remedy: Phrase
    about: About

    def __new__(cls, cause: str, remedy: str = "", *parts: str | Option, **about: Any) -> Message:
        at, advice = About(**about), Phrase(remedy, *parts)
        places = at.file, at.line and f"line {at.line}", at.column and f"column {at.column}"
        place = ", ".join(map(str, filter(None, places)))
        link = ""
        if advice:
            link = ". " if remedy[0].isupper() else "; "
        whole = f"{place}: " if place else "", cause, link, advice, at.excerpt
        self = cast(Message, super().__new__(cls, "{}" * len(whole), *whole))
        self.cause, self.remedy, self.about = cause, advice, at
        return self


def placed(text: str, **about: Any) -> Message:
    """Return `text` as a `Message`, with the fields of `About` that are given filled in."""
    message = text if isinstance(text, Message) else Message(text)
    remedy = message.remedy
    return Message(message.cause, remedy.template, *remedy.parts, **message.about._asdict() | about)


def joined(separator: str, parts: Iterable[str | Option]) -> Phrase:
    """Join texts and options into one `Phrase`, as `str.join` joins strings."""
    parts = tuple(parts)
    return Phrase(separator.join(["{}"] * len(parts)), *parts)


def call(text: str) -> Option:
    """Mark `text` as a call in Python, which the command replaces by a flag."""
    return Option("call", text)
