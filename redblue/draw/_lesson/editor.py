"""A student's text as a lesson, and a mistake in it as a line and a column.

The editor takes more spellings than the command does. They are rewritten here, to text of the same
length, so that a mistake keeps its column.
"""

import io
import re

import networkx as nx

from ..._edges import U
from ..._io import reading
from ..._io.options import Options
from ..._io.source import opened
from ..._util.edges import COLOURS, Graph, parities
from ..._util.errors import InputError, message_of
from ..._util.messages import Message, placed
from ...formula import XorFormula
from ...reduction import to_formula

_QUOTED = r'"(?:[^"\\\n]|\\.)*"'
_WORD = r"(?i:(?<![\w.'])(?:{})(?![\w.'\[]))"
_AND = r"∧|&&?|/\\|,|" + _WORD.format("and")
_RELATION = "[=≠]"
_NAME = r"""(?:[\w.]+|"[^"\n]*"|'[^'\n]*')"""
_DASH = r"[ \t]*(?:--|[-–—+])[ \t]*"
_EDGES = re.compile(
    rf"""[(\[{{]\s*(?P<u>{_NAME})\s*,\s*(?P<v>{_NAME})\s*(?:,\s*(?P<sign>[^\s,()\[\]{{}}]+)\s*)?[)\]}}]
    | (?P<path>{_NAME}(?:{_DASH}{_NAME})+)(?:[ \t]+(?P<last>[-+]|red|blue)(?![ \t]*\w))?
    | (?P<gap>[\s,;\[\]{{}}]|\#.*)
    | (?P<other>\w+|.)""",
    re.VERBOSE,
)
_BLUE = {"+": 0, "1": 0, "+1": 0, "red": 0, "-": 1, "-1": 1, "blue": 1}


def text_of(subject: Graph | XorFormula) -> str:
    """What a student would have typed."""
    if isinstance(subject, XorFormula) or U in subject:
        phi = subject if isinstance(subject, XorFormula) else to_formula(subject)
        keywords = f"({_QUOTED})|{_WORD.format('and|true|false')}"
        return re.sub(keywords, lambda found: found[1] or f'"{found[0]}"', str(phi))

    def word(v: object) -> str:
        plain = re.fullmatch(r"[\w.]+", str(v)) and str(v).lower() not in ("and", "xor")
        return str(v) if plain else '"' + str(v).replace('"', '""') + '"'

    return "\n".join(f"{word(e[0])} {word(e[1])} {'+-'[b]}" for e, b in parities(subject).items())


def subject_of(text: str) -> Graph | XorFormula:
    """A formula if the text has a relation or a sum in it, and else a graph."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    bare = _masked(text)
    if not bare.strip():
        raise _error(text, 0, "write a formula or an edge list")
    logic = re.search(rf"{_RELATION}|[⊕^∧&]|{_WORD.format('xor|and')}", bare)
    dashes = re.search(r"^[^\w\n]*[\w.]+ *(--|[-–—]) *[\w.]|\w[-–—]+\w", bare, re.MULTILINE)
    if logic or (not dashes and re.search(r"\w *\+ *[^\W\d]", bare)):
        return _formula(text)
    return _written_edges(text) or _edge_list(text)


def _masked(text: str) -> str:
    """The text with its comments blanked, and each quoted name made a plain one."""
    return re.sub(f"({_QUOTED})|#.*", lambda found: "_ "[not found[1]] * len(found[0]), text)


def _error(text: str, at: int, cause: str) -> InputError:
    line, column = text.count("\n", 0, at) + 1, at - text.rfind("\n", 0, at)
    return InputError(Message(cause, line=line, column=column))


def _formula(text: str) -> XorFormula:
    plain, bare = list(text), _masked(text)
    for word in re.finditer(_WORD.format("true|false"), bare):
        plain[word.start() : word.end()] = str(int(word[0].lower() == "true")).ljust(len(word[0]))
    for line in re.finditer(r"[^;\n]+", bare):
        plain_line = _separated(line[0])
        for at, (before, after) in enumerate(zip(line[0], plain_line, strict=True), line.start()):
            if before != after:
                plain[at] = after
    rewritten = "".join(plain)
    try:
        phi = XorFormula.parse(rewritten)
    except InputError as error:  # its excerpt would show the rewritten text
        raise InputError(placed(message_of(error), excerpt="")) from None
    for clause in re.finditer(r"[^;\s][^;\n]*", _masked(rewritten)):
        if len(XorFormula.parse(rewritten[clause.start() : clause.end()])[0].variables) > 2:
            cause = "this clause has over two variables, so it is not an edge"
            raise _error(text, clause.start(), cause)
    return phi


def _separated(line: str) -> str:
    """With a semicolon for each "and" between clauses, and no brackets round a clause.

    In ``a & b = 0`` the sign is a product. So if one clause has a bare relation, all need one.
    """
    parts = re.split(f"({_AND})", line)
    clauses = [own for own in parts[::2] if own.strip()]
    bare = [own for own in clauses if not re.fullmatch(r"\s*\([^()]*\)\s*", own)]
    if len({bool(re.search(_RELATION, own)) for own in bare}) > 1:
        return line
    parts[1::2] = (";".ljust(len(word)) for word in parts[1::2])
    return "".join(re.sub(r"^(\s*)\(([^()]*)\)(\s*)$", r"\1 \2 \3", part) for part in parts)


def _written_edges(text: str) -> Graph | None:
    """Edges such as ``a-b``, ``a -- b -- c`` and ``(1, 2)``. None if the text does not start so.

    They are blue, except for ``a+b`` and those that a sign follows.
    """
    edges: list[tuple[str, str, int]] = []
    sure, first_line = False, len(text) - len(_masked(text).lstrip().partition("\n")[2])
    for found in _EDGES.finditer(text):
        if found["other"]:
            if not sure and found.start() < first_line:
                return None
            cause = f"expected an edge such as a-b or (a, b), found {found[0]!r}"
            raise _error(text, found.start(), cause)
        sign = (found["sign"] or found["last"] or "-").strip("'\"")
        if sign not in _BLUE:
            raise _error(text, found.start("sign"), f"expected + or - as the sign, found {sign!r}")
        if found["u"]:
            edges.append((found["u"], found["v"], _BLUE[sign]))
        elif found["path"]:
            words = re.findall(f"{_NAME}|[-–—+]+", found["path"])
            links = zip(words[::2], words[1::2], words[2::2], strict=False)
            edges += [(u, v, int(link != "+" and _BLUE[sign])) for u, link, v in links]
        sure |= bool(found["u"] or "--" in (found["path"] or ""))
    numbered = all(re.fullmatch("0|[1-9][0-9]*", v) for edge in edges for v in edge[:2])
    G: Graph = nx.MultiGraph()
    for *ends, blue in edges:
        u, v = (int(x) if numbered else x[1:-1] if x[0] in "'\"" else x for x in ends)
        G.add_edge(u, v, key=COLOURS[blue], color=COLOURS[blue])  # so repeats merge
    return G


def _edge_list(text: str) -> Graph:
    notices: list[str] = []
    try:
        with opened(io.StringIO(text), None, notices.append) as source:
            (found,) = reading.graphs(source, Options(format="edgelist", cautious=True))
    except InputError as error:
        raise _in_the_editor(text, placed(message_of(error))) from None
    for notice in map(placed, notices):
        if unused := notice.about.unused:  # the page has no place for a notice
            raise _in_the_editor(text, Message(f"{unused} would not be used"))
    return found.snapshot.coloured


def _in_the_editor(text: str, message: Message) -> InputError:
    """A reader's message with a column, and with a remedy that needs no option."""
    line = message.about.line or 1
    column = max(0, "".join(text.split("\n")[line - 1 : line]).rfind(message.about.found or "\n"))
    remedy = "Write each edge as a b -, a b + or a-b"
    return InputError(Message(message.cause, remedy, line=line, column=column + 1))
