"""The file formats, with one record for each."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from .formats import (
    adjlist,
    dimacs,
    dot,
    edgelist,
    gml,
    graphml_gexf,
    matrix,
    matrix_market,
    metis,
    node_link,
    pajek,
    rudy,
    sif,
)
from .options import Options
from .raw_graph import RawGraph
from .source import Source
from .tables.table import Candidate, Table


class Format(NamedTuple):
    """How a format is named, recognized and read.

    A format that marks its files has `read`. A layout of a plain table has `candidates`. The rest
    hold several graphs or a formula, and `reading` calls their readers itself.
    """

    title: str  # as in "this is an edge list"
    aliases: tuple[str, ...] = ()
    suffixes: tuple[str, ...] = ()  # which decide if the content does not
    mark: str = ""  # a pattern that the head of such a file matches
    read: Callable[[Source, Options], RawGraph] | None = None
    candidates: Callable[[Table], Iterator[Candidate]] | None = None
    edge: str = ""  # patterns by which a huge file's edges and vertices are counted before parsing
    vertex: str = ""
    attributes: bool = False  # whether its vertices have any, which can then name them
    formula: bool = False


_GAP = r"(?:\s|//.*|/\*(?s:.*?)\*/)*+"  # white space and comments, for which JSON is refused later
_DOT_OPENING = rf'(?:strict\s+)?(?:di)?graph\b{_GAP}(?:[\w.]+|"[^"]*")?{_GAP}\{{'
_XML = Format("", edge=r"<edge\s", vertex=r"<node\s", attributes=True)
# Marks are tried in this order, and layouts that fit equally well are named in it.
FORMATS = {
    "edgelist": Format("an edge list", ("csv", "tsv"), candidates=edgelist.candidates),
    "matrix": Format("an adjacency matrix", candidates=matrix.candidates),
    "rudy": Format("a rudy graph", ("gset",), candidates=rudy.candidates),
    "metis": Format("a METIS graph", candidates=metis.candidates),
    "adjlist": Format("an adjacency list", candidates=adjlist.candidates),
    "sif": Format("a SIF network", candidates=sif.candidates),
    "mtx": Format(
        "a Matrix Market graph",
        suffixes=("mtx",),
        mark=r"\A\s*%%?MatrixMarket",
        read=matrix_market.read,
    ),
    "gexf": _XML._replace(
        title="a GEXF graph",
        suffixes=("gexf",),
        mark=r"\A\s*(?:<[?!](?s:.*?))?<gexf[\s>]",
        read=graphml_gexf.gexf,
    ),
    "graphml": _XML._replace(
        title="a GraphML graph",
        suffixes=("graphml",),
        mark=r"\A\s*<(?s:.*?)<?graphml[\s>]",
        read=graphml_gexf.graphml,
    ),
    "json": Format(
        "a node-link JSON graph",
        mark=rf'\A{_GAP}\{{{_GAP}["}}]',
        read=node_link.read,
        edge=r'"target"\s*:',
        vertex=r'"id"\s*:',
        attributes=True,
    ),
    "dot": Format(
        "a DOT graph",
        ("gv",),
        suffixes=("dot", "gv"),
        mark=rf"""\A(?:{_GAP}#.*)*+{_GAP}{_DOT_OPENING}(?!')""",  # but not in `graph b {'w': 1}`
        read=dot.read,
        attributes=True,
    ),
    "pajek": Format(
        "a Pajek network", ("net", "paj"), mark=r"^[ \t]*\*(?:vertices|network)\b", read=pajek.read
    ),
    "dimacs": Format(
        "a DIMACS or PACE graph",
        ("col", "pace", "gr"),
        suffixes=("col", "gr"),
        mark=r"^[ \t]*p[ \t]+(?!qubo|(?:[cx]nf|xor)\b)[a-z]+[ \t]+\d+[ \t]+\d+",
        read=dimacs.read,
        edge=r"\n[ea ]*\d",
    ),
    "gml": Format(
        "a GML graph",
        suffixes=("gml",),
        mark=r"^[ \t]*graph\s*\[",
        read=gml.read,
        edge=r"edge\s*\[",
        vertex=r"node\s*\[",
        attributes=True,
    ),
    "graph6": Format("a graph6 or sparse6 file", ("g6", "s6", "sparse6"), suffixes=("g6", "s6")),
    "xlsx": Format("a spreadsheet or an archive"),  # each sheet is a table in any layout
    "text": Format("a formula in text form", ("xor",), suffixes=("xor",), formula=True),
    "cnf": Format(
        "an XOR DIMACS formula",
        ("xnf",),
        suffixes=("cnf", "xnf"),
        mark=r"^[ \t]*p[ \t]+(?:[cx]nf|xor)[ \t]+\S+[ \t]+\S",
        formula=True,
    ),
    "augmented": Format("an augmented matrix", formula=True),
}


def named(text: str | None) -> str | None:
    """Return the format that a name or an alias stands for, in upper or lower case."""
    if text is None:
        return None
    for name, known in FORMATS.items():
        if text.lower() in (name, *known.aliases):
            return name
    raise ValueError(f"there is no format {text!r}; there are {', '.join(FORMATS)}")
