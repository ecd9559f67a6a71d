"""The editor's small language, in which a student writes clauses and edges.

The text is a list of items, between which stand line breaks, commas, semicolons or "and". Each item
is read by itself, and gives one clause, or one for each edge of a path:

- a clause, as in a formula file: ``a = b``, ``a != b``, ``a = 1``, ``a xor b = true``;
- a path, ``a-b`` or ``a -- b + c``, in which a dash is a blue edge and a plus a red one;
- two names with an optional colour: ``a b``, ``a b +``, ``a b red``, ``(a, b, -1)``.
"""

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..._edges import U
from ..._util.edges import COLOURS
from ..._util.errors import InputError, message_of
from ..._util.messages import Message, placed
from ...formula import XorClause, XorFormula
from .._picture.board import Board

_QUOTED = r'"(?:[^"\\]|\\.)*"'
_WORD = r"(?i:(?<![\w.'])(?:{})(?![\w.'\[]))"
_NAME = rf"(?:\w[\w.']*|{_QUOTED}|'[^']*')"
_SEPARATOR = r"[,;∧]|&&?|/\\|" + _WORD.format("and")
_LINK = r"--|[-–—−+]"
_BLUE = {"+": 0, "1": 0, "+1": 0, "red": 0, "-": 1, "−": 1, "-1": 1, "blue": 1}
_PIECES = re.compile(
    rf"""(?P<gap>[\s\]}}]|{_SEPARATOR}|[\[{{](?=\s*(?:[(\[{{]|$))|\#.*)
    | [(\[{{]\s*(?P<u>{_NAME})\s*,\s*(?P<v>{_NAME})\s*(?:,\s*(?P<sign>[^\s,()\[\]{{}}]+)\s*)?[)\]}}]
    | \((?P<bracketed>[^()]+)\)(?=\s*(?:{_SEPARATOR}|\#|$))
    | (?P<item>(?:{_QUOTED}|(?!{_SEPARATOR})[^\#])+)""",
    re.VERBOSE,
)
_PATH = re.compile(rf"{_NAME}(?:\s*(?:{_LINK})\s*{_NAME})+")
_PAIR = re.compile(rf"(?P<u>{_NAME})(?:\s+|\s*--?\s*)(?P<v>{_NAME})\s*(?P<sign>\S*)")
_HELP = "Write a clause such as a = b, or an edge such as a-b (blue) or a+b (red)"
_COMMAS = "A comma or a semicolon ends an item. Write an edge as a-b, or in brackets as (a, b)"
_QUOTES = 'If a name has a dash or a space in it, put it in quotes, as in "Jean-Luc"'


class Reading(NamedTuple):
    """The formula of a text, and the number of the line that each clause comes from."""

    formula: XorFormula
    lines: list[int]


class _Mistake(Exception):
    """Raised for a mistake in a line, with an index into that line, a cause and a remedy."""


def read(text: str) -> Reading:
    """Read a student's text, or raise an `InputError` with the line and column of a mistake."""
    clauses, variables, lines = [], [], []
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        try:
            for names, parity in _clauses(line):
                clauses.append(XorClause._of_names(names, parity))
                variables += names
                lines.append(number)
        except _Mistake as mistake:
            at, *words = mistake.args
            raise InputError(Message(*words, line=number, column=at + 1)) from None
    if not clauses:
        raise InputError(Message("there is no clause and no edge yet", _HELP, line=1, column=1))
    return Reading(XorFormula(clauses, variables), lines)


def _clauses(line: str) -> Iterator[tuple[list[Any], int]]:
    """Yield the variables and the parity of each clause that a line gives."""
    for piece in _PIECES.finditer(line):
        if piece["u"]:
            yield _edge(piece, 0)
        elif not piece["gap"]:
            group = "item" if piece["item"] else "bracketed"
            text = piece[group]
            at = piece.start(group) + len(text) - len(text.lstrip())
            try:
                yield from _item(text.strip(), at)
            except _Mistake as mistake:
                where, cause, *remedies = mistake.args
                remedies = _advice(line, text.strip(), at, remedies)
                raise _Mistake(where, cause, ". ".join(remedies)) from None


def _advice(line: str, item: str, at: int, usual: list[str]) -> list[str]:
    """Add to the usual advice on an item, if a comma or a name of two words may be the cause."""
    beside = line[:at].rstrip()[-1:] + line[at + len(item) :].lstrip()[:1]
    if re.fullmatch(_NAME, item) and re.search("[,;]", beside):
        usual, item = [_COMMAS], line
    words = re.sub(f"{_QUOTED}|{_WORD.format('xor|and')}", "+", item)
    return [*usual, _QUOTES] if re.search(r"\w(-|\s+)\w", words) else usual


def _item(text: str, at: int) -> Iterator[tuple[list[Any], int]]:
    """Yield the clauses of one item, which starts at index `at` of its line."""
    if re.search(rf"[=≠⊕^!]|{_WORD.format('xor')}", re.sub(_QUOTED, "_", text)):
        yield _clause(text, at)
    elif _PATH.fullmatch(text):
        words = re.findall(f"{_NAME}|{_LINK}", text)
        for u, link, v in zip(words[::2], words[1::2], words[2::2], strict=False):
            yield [_vertex(u), _vertex(v)], int(link != "+")
    elif pair := _PAIR.fullmatch(text):
        yield _edge(pair, at)
    else:
        matches = filter(None, (_PATH.match(text), _PAIR.match(text)))
        good = max((match.end() for match in matches), default=0)
        rest = text[good:].lstrip()
        cause = f"{rest[:30]!r} is " + ("left over" if good else "neither a clause nor an edge")
        raise _Mistake(at + len(text) - len(rest), cause, _HELP)


def _edge(pair: re.Match[str], at: int) -> tuple[list[Any], int]:
    """Return the ends and the parity of a pair that has matched, with its optional colour."""
    if (sign := (pair["sign"] or "-").strip("'\"").lower()) not in _BLUE:
        cause = f"{pair['sign'][:30]!r} is not a colour"
        raise _Mistake(at + pair.start("sign"), cause, "Write + for red, or - for blue")
    return [_vertex(pair["u"]), _vertex(pair["v"])], _BLUE[sign]


def _vertex(word: str) -> Any:
    """Return the vertex that a word names. It loses its quotes, and a plain number is an int."""
    if word[0] == '"':
        try:
            return json.loads(word)
        except ValueError:  # a backslash that escapes nothing
            return word[1:-1]
    if word[0] == "'":
        return word[1:-1]
    if re.fullmatch("0|[1-9][0-9]{0,17}", word):
        return int(word)
    return word


def _clause(text: str, at: int) -> tuple[list[Any], int]:
    """Return the variables and the parity of a clause, in which true and false mean 1 and 0."""

    def as_digit(match: re.Match[str]) -> str:
        return match[1] or str(int(match[0].lower() == "true")).ljust(len(match[0]))

    try:  # a digit is padded to the length of its word, so that a mistake keeps its column
        phi = XorFormula.parse(re.sub(f"({_QUOTED})|{_WORD.format('true|false')}", as_digit, text))
    except InputError as error:
        message = placed(message_of(error))
        raise _Mistake(at + (message.about.column or 1) - 1, message.cause) from None
    if len(phi[0].variables) > 2:
        raise _Mistake(at, "this clause has over two variables, so it is not an edge")
    return list(phi[0].variables), phi[0].parity


def echo(board: Board, lines: list[int]) -> list[str]:
    """Say how each line was read."""
    return [
        f"Line {line}: {board.clause(e)}, the {COLOURS[board.blue[e]]} edge {board.ends(e)}"
        for line, e in zip(lines, board.edges, strict=True)
    ]


def text_of(board: Board, as_clauses: bool) -> str:
    """Return what a student would have typed, with a line for each edge."""
    if as_clauses or U in board.G:
        keywords = f"({_QUOTED})|{_WORD.format('and|true|false')}"
        return re.sub(keywords, lambda match: match[1] or f'"{match[0]}"', str(board.formula))

    def word(v: object) -> str:
        plain = re.fullmatch(r"\w[\w.]*", str(v)) and str(v).lower() not in ("and", "xor")
        return str(v) if plain else json.dumps(str(v), ensure_ascii=False)

    return "\n".join(f"{word(e[0])}{'+-'[board.blue[e]]}{word(e[1])}" for e in board.edges)
