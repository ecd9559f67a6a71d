"""Telling a file's format by its content, and by its name where the content leaves it open."""

import re

from .. import _syntax
from .._errors import InputError
from . import graph6
from .source import Source

GRAPH_FORMATS = {
    "edgelist": "an edge list",
    "matrix": "an adjacency matrix",
    "rudy": "a rudy graph",
    "dimacs": "a DIMACS or PACE graph",
    "graph6": "a graph6 or sparse6 file",
    "gml": "a GML graph",
    "graphml": "a GraphML graph",
    "pajek": "a Pajek network",
    "mtx": "a Matrix Market graph",
}
FORMULA_FORMATS = {"text": "a formula in text form", "cnf": "an XOR DIMACS formula"}
ALIASES = {
    "csv": "edgelist",
    "tsv": "edgelist",
    "gset": "rudy",
    "col": "dimacs",
    "pace": "dimacs",
    "gr": "dimacs",
    "g6": "graph6",
    "s6": "graph6",
    "sparse6": "graph6",
    "net": "pajek",
    "paj": "pajek",
    "xnf": "cnf",
    "xor": "text",
}
_MARKS = {
    "mtx": r"\A\s*%%?MatrixMarket",
    "graphml": r"\A\s*<(?s:.*?)<?graphml[\s>]",
    "pajek": r"^[ \t]*\*(?:vertices|network)\b",
    "cnf": r"^[ \t]*p[ \t]+(?:[cx]nf|xor)[ \t]+\S+[ \t]+\S",
    "dimacs": r"^[ \t]*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+",
    "gml": r"^[ \t]*graph\s*\[",
}
_BY_NAME = ("col", "gr", "g6", "s6", "gml", "graphml", "mtx", "cnf", "xnf", "xor")


def detect(source: Source) -> str | None:
    """The format, or None for a plain table or a formula with no telling sign."""
    head = source.head
    for name, mark in _MARKS.items():
        if re.search(mark, head, re.MULTILINE | re.IGNORECASE):
            return name
    if re.match(
        r"\s*(?:<\?xml|<!DOCTYPE|<gexf|<html|[\[{]\s*[\[{\"\]}\d]"
        r"|(?:strict )?(?:di)?graph\s*(?:\w+|\"[^\"]*\")?\s*\{)",
        head,
    ):
        raise source.error(
            "this looks like XML, HTML, JSON or DOT, and is not a format that redblue reads"
        )
    lines = [line for line in map(str.strip, head.split("\n")) if line]
    if (
        lines
        and all(map(graph6.looks_like, lines[:1]))
        and not re.search(r"[ \t,;=]", "".join(lines[:9]))
    ):
        return "graph6"
    clauses = [line for line in lines[:200] if line[0] not in "cC"]
    if clauses and all(re.fullmatch(r"x ?(?:-?\d+\s+)*0", line) for line in clauses):
        return "cnf"
    if (text := "\n".join([line for line in lines if line[0] != "#"][:20])) and re.search(
        "[=≠⊕^]|xor", text
    ):
        try:
            if list(_syntax.parse(text)) and not re.search(r"\A\"?sep=", text):
                return "text"
        except InputError:
            pass
    suffix = re.sub(r"\.(?:gz|bz2|xz)$", "", source.name.lower()).rpartition(".")[2]
    return ALIASES.get(suffix, suffix) if suffix in _BY_NAME else None
