"""Telling a file's format by its content, and by its name where the content leaves it open.

A file with no mark of any format is a plain table, and `layouts` tells those apart.
"""

import re

from .._util import syntax
from .._util.errors import InputError
from .formats import binary_matrix, graph6
from .registry import FORMATS
from .source import Source

_NOT_READ = {
    r"\s*(?:<\?xml|<!DOCTYPE|<html)": "XML or HTML other than GraphML and GEXF",
    r"\s*\[\s*[\[{\]]|\s*\[\s*[\"\d][^\n]*\s*\Z": "JSON other than the node-link form",
    r"\s*Graph \d+, order \d+\.": "the output of nauty's showg (give the graph6 file itself)",
    r"(?i)\s*dl[\s,]+(?:n[rcm]?\s*=|n[rc]?\s+\d+[\s,]+format|format\s*=)": "UCINET's DL",
    r"(?:\s*c.*\n)*+\s*p[ \t]+qubo\b": "a QUBO for qbsolv (give its Ising form as an edge list)",
    r"(?:\s*#.*\n)*+\s*LEDA\.GRAPH\b": "a LEDA graph",
    r"\s*(?:\w+\([^{\n]*)?\{\s*(?:[-\w.]+|'[^']*'|\([^()]*\))\s*:": "a printed dict (save it as an "
    "edge list or an adjacency list)",
}


def detect(source: Source) -> str | None:
    """Return the file's format, or None for a plain table or a formula with no telling sign."""
    if source.zipped:
        return "xlsx"
    head = source.head
    for name, known in FORMATS.items():
        if known.mark and re.search(known.mark, head, re.MULTILINE | re.IGNORECASE):
            return name
    lines = [line for line in map(str.strip, head.split("\n")) if line]
    if lines and graph6.looks_like(lines[0]) and not re.search(r"[ \t,;=]", "".join(lines[:9])):
        return "graph6"
    for mark, name in _NOT_READ.items():
        if re.match(mark, head) and not binary_matrix.printed_adjacency(source):
            raise source.error(f"this looks like {name}, which redblue does not read")
    clauses = [line for line in lines[:200] if line[0] not in "cC"]
    if clauses and all(re.fullmatch(r"x ?(?:-?\d+\s+)*0", line) for line in clauses):
        return "cnf"
    if _is_anf(source, lines):
        raise source.error(
            "this looks like ANF, which redblue does not read, as a product of variables is not "
            "linear. If all lines are sums, end each with '= 0'"
        )
    if _is_formula(lines):
        return "text"
    return next((name for name, known in FORMATS.items() if source.suffix in known.suffixes), None)


def _is_anf(source: Source, lines: list[str]) -> bool:
    """Say whether the lines are polynomials over GF(2), each of which is meant to be 0."""
    body = [line for line in lines[:200] if not re.match(r"#|c(?:\s+[^+*\s]|$)", line)]
    factor = r"(?:[A-Za-z]\w*(?:\(\d+\))?|[01])"
    if not body or not all(re.fullmatch(rf"{factor}(?:\s*[+*]\s*{factor})*", x) for x in body):
        return False
    return source.suffix == "anf" or any(re.search(r"[*(]", line) for line in body)


def _is_formula(lines: list[str]) -> bool:
    """Say whether the first lines are clauses in the text form of a formula."""
    text = "\n".join([line for line in lines if line[0] != "#"][:20])
    if not re.search("[=≠⊕^]|xor", text) or re.match('"?sep=', text):
        return False
    try:
        return bool(list(syntax.parse(text)))
    except InputError:
        return False
