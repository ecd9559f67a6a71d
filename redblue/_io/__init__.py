"""Reading graphs and formulas from files, and writing formulas. docs/formats.md has each format.

A file goes through four steps. `source` unpacks and decodes it. `detect` tells its format, or
`layouts` does for a plain table. A module of `formats/` reads it into a `RawGraph`. `signs` and
`meaning` then interpret its values and merge its repeats.
"""

import bz2
import gzip
import lzma
import os
import warnings
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from pathlib import Path

from .._util import syntax
from .._util.edges import Graph
from .._util.errors import InputError, InputWarning
from .._util.garbage_collector import garbage_collector_paused
from ..formula import XorFormula
from . import reading
from .formats import xor_dimacs
from .options import Options, Words
from .registry import named
from .replacing import write_whole
from .source import File, opened

_PACKERS: dict[str, Callable[[bytes], bytes]] = {
    ".gz": gzip.compress,
    ".bz2": bz2.compress,
    ".xz": lzma.compress,
}


def _graphs(
    path: File, encoding: str | None, options: Options, notices: list[str]
) -> Iterator[Graph]:
    """Yield each graph of a file as a NetworkX graph, and collect the notices in `notices`."""
    with opened(path, encoding, notices.append) as source:
        for snapshot, *_ in reading.graphs(source, options):
            yield snapshot.graph(zip(snapshot.edges, snapshot.data, strict=True))


def _warn(notices: list[str]) -> None:
    """Give each notice as a warning that points at the user's call, and empty the list."""
    while notices:
        warnings.warn(str(notices.pop(0)), InputWarning, stacklevel=3)


def read_graph(
    path: File,
    format: str | None = None,
    *,
    signed: bool | None = None,
    negative: Words = None,
    positive: Words = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    names: str | None = None,
    sheet: str | int | None = None,
    repeats: str = "first",
    encoding: str | None = None,
) -> Graph:
    """Read a graph from a file, whose format is detected from its content.

    Wherever redblue has to interpret the file, for example by merging repeated edges, it says so
    with an `InputWarning`.

    Parameters
    ----------
    path : path or open file
        The file to read, which may be compressed with gzip, bzip2 or xz.
    format : str, optional
        One of edgelist, matrix, adjlist, sif, rudy, metis, dimacs, graph6, dot, gml, graphml,
        gexf, json, pajek, mtx and xlsx. By default, it is detected from the content.
    signed : bool, optional
        Whether to read signs, into the attributes ``sign`` and ``color``. By default they are read
        if any edge is negative, or has a word for a sign.
    negative, positive : code or sequence of codes, optional
        The numbers or words that stand for that sign. A string may list several, separated by
        commas. If you give only one of the two arguments, all other values get the opposite sign.
        If you give both, edges with any other value are dropped.
    header : bool, optional
        Whether an edge list starts with the names of its columns.
    columns : sequence, optional
        An edge list's columns for the two ends and the weight, by name or by number from 1.
    names : str, optional
        The attribute that names the vertices, in DOT, GML, GraphML, GEXF and JSON.
    sheet : str or int, optional
        The sheet of a workbook, by name or by number from 1.
    repeats : {"first", "sum"}
        If a pair of vertices is listed again with the same sign, whether the edge keeps the first
        weight or gets the sum. In a sum, a row with no weight weighs 1.
    encoding : str, optional
        The text encoding, if it is not UTF or Windows-1252.

    Returns
    -------
    networkx.Graph
        The graph. It is a MultiGraph if some pair of vertices has both a positive and a negative
        edge. If the file gives a vertex a weight, that is the vertex's attribute ``weight``.

    Raises
    ------
    InputError
        If the file cannot be read. The content of a file never causes any other exception.

    Examples
    --------
    >>> import io, redblue as rb
    >>> list(rb.read_graph(io.StringIO("007,7,-\\n7,NA,+\\n")).edges(data="sign"))
    [('007', '7', -1), ('7', 'NA', 1)]
    """
    notices: list[str] = []
    options = Options(
        format=named(format),
        signed=signed,
        negative=negative,
        positive=positive,
        header=header,
        columns=columns,
        names=names,
        sheet=sheet,
        repeats=repeats,
    )
    with garbage_collector_paused():
        graphs = list(islice(_graphs(path, encoding, options, notices), 2))
    if len(graphs) != 1:
        amount = "several graphs; use read_graphs" if graphs else "no graph"
        name = path if isinstance(path, str | os.PathLike) else "the file"
        raise InputError(f"{name} holds {amount}")
    _warn(notices)
    return graphs[0]


def read_graphs(path: File, format: str | None = None) -> Iterator[Graph]:
    r"""Yield each graph of a graph6 or sparse6 file as it is read.

    A file in any other format holds just one graph, which is yielded too.

    Parameters
    ----------
    path : path or open file
        The file to read, which may be compressed with gzip, bzip2 or xz.
    format : str, optional
        As in `read_graph`. By default, it is detected from the content.

    Yields
    ------
    networkx.Graph
        Each graph, in the file's order.

    Raises
    ------
    InputError
        At the first graph that cannot be read.

    Examples
    --------
    >>> import io, redblue as rb
    >>> [G.number_of_edges() for G in rb.read_graphs(io.StringIO("Bw\nC~\n"))]
    [3, 6]
    """
    notices: list[str] = []
    for G in _graphs(path, None, Options(format=named(format)), notices):
        _warn(notices)
        yield G


def read_formula(
    path: File, format: str | None = None, *, xor_only: bool = False, encoding: str | None = None
) -> XorFormula:
    r"""Read an XOR formula from a file.

    Parameters
    ----------
    path : path or open file
        The file to read, which may be compressed with gzip, bzip2 or xz.
    format : {"text", "cnf", "augmented"}, optional
        ``"text"`` is the syntax of `XorFormula.parse`, ``"cnf"`` is XOR DIMACS, and ``"augmented"``
        is the matrix [A | b] of a linear system. By default, the content decides between the first
        two.
    xor_only : bool
        If true, drop the OR clauses of a DIMACS file that do not together express an XOR clause.
    encoding : str, optional
        The text encoding, if it is not UTF or Windows-1252.

    Returns
    -------
    XorFormula
        The formula. If the file is in DIMACS, the variables are the integers that it uses.

    Raises
    ------
    InputError
        If the file cannot be read, or has such an OR clause and `xor_only` is false.

    Examples
    --------
    >>> import io, redblue as rb
    >>> rb.read_formula(io.StringIO("p cnf 3 2\nx1 2 3 0\nx-1 2 0\n"))
    XorFormula.parse('x1 + x2 + x3 = 1; x1 = x2')
    """
    notices: list[str] = []
    with opened(path, encoding, notices.append) as source:
        phi, _ = reading.formula(source, Options(format=named(format), xor_only=xor_only))
    _warn(notices)
    return phi


def write_formula(phi: XorFormula, path: str | os.PathLike[str], format: str | None = None) -> None:
    """Write a formula to a file, which `read_formula` opens.

    Parameters
    ----------
    phi : XorFormula
        The formula.
    path : path
        The file to write. It is compressed if its name ends in .gz, .bz2 or .xz.
    format : {"text", "cnf"}, optional
        By default, a file whose name has .cnf, .xnf or .dimacs is written as XOR DIMACS, and any
        other file as text. The text format leaves out variables that are in no clause.

    Raises
    ------
    InputError
        If two variables would be written alike in text.

    Examples
    --------
    >>> import redblue as rb
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     rb.write_formula(rb.example("triangle"), f"{folder}/triangle.cnf")
    ...     rb.read_formula(f"{folder}/triangle.cnf")
    XorFormula.parse('x1 = x2; x2 = x3; x1 != x3')
    """
    name = Path(os.fspath(path).lower())
    pack = _PACKERS.get(name.suffix)
    suffix = (name.with_suffix("") if pack else name).suffix
    format = format or ("cnf" if suffix in (".cnf", ".xnf", ".dimacs") else "text")
    if format not in ("text", "cnf"):
        raise ValueError(f"a formula is written as 'text' or 'cnf', not {format!r}")
    if format == "text" and len(set(map(syntax.spell, phi.variables))) < len(phi.variables):
        raise InputError(
            "two variables would be written alike, so the file could not be read back; rename "
            "one of them, or use the format 'cnf'"
        )
    text = xor_dimacs.write(phi) if format == "cnf" else f"{str(phi) or '# no clauses'}\n"
    write_whole(path, pack(text.encode()) if pack else text.encode())
