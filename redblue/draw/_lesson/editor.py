"""A student's text as a lesson, and a mistake in it as a line and a column."""

import io
import re

from ..._edges import U
from ..._io import reading
from ..._io.options import Options
from ..._io.source import opened
from ..._util.edges import Graph, parities
from ..._util.errors import InputError
from ...formula import XorFormula
from ...reduction import to_formula


def text_of(subject: Graph | XorFormula) -> str:
    """What a student would have typed."""
    if isinstance(subject, XorFormula) or U in subject:
        phi = subject if isinstance(subject, XorFormula) else to_formula(subject)
        return str(phi)

    def word(v: object) -> str:
        return str(v) if re.fullmatch(r"[\w.]+", str(v)) else '"' + str(v).replace('"', '""') + '"'

    return "\n".join(f"{word(e[0])} {word(e[1])} {'+-'[b]}" for e, b in parities(subject).items())


def subject_of(text: str) -> Graph | XorFormula:
    """A formula if the text has a relation in it, and else an edge list."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    bare = re.sub(r'"[^"\n]*"|#.*', "", text)
    if not bare.strip() and '"' not in text:
        raise InputError("line 1, column 1: write a formula or an edge list")
    if re.search(r"[=≠⊕^]|\bxor\b|\w *\+ *[^\W\d]", bare):
        return _formula(text)
    try:
        with opened(io.StringIO(text), None, lambda notice: None) as source:
            (found,) = reading.graphs(source, Options(format="edgelist", cautious=True))
    except InputError as error:
        raise InputError(_placed(text, str(error))) from None
    return found.snapshot.coloured


def _formula(text: str) -> XorFormula:
    phi = XorFormula.parse(text)
    for line, written in enumerate(text.split("\n"), 1):
        for clause in re.finditer(r'(?:"(?:[^"\\]|\\.)*"|[^;#"])+|#.*', written):
            if any(len(own.variables) > 2 for own in XorFormula.parse(clause[0])):
                column = clause.end() - len(clause[0].lstrip()) + 1
                raise InputError(
                    f"line {line}, column {column}: this clause has over two variables, so it is "
                    "not an edge"
                )
    return phi


def _placed(text: str, message: str) -> str:
    """A reader names the line. The column is that of the last thing that it quotes from there."""
    found = re.match(r"input(?:, line (\d+))?: (.*)", message, re.DOTALL)
    line, cause = (int(found[1] or 1), found[2]) if found else (1, message)
    written = "".join(text.split("\n")[line - 1 : line])
    places = [written.find(word) for word in re.findall(r"'([^']+)'", cause)]
    return f"line {line}, column {max([0, *places]) + 1}: {cause}"
