"""Edges as redblue writes them, such as ``a-b b+c``, or with arrows, such as ``{1 <-> 2}``."""

import json
import re

from ..._util.messages import Message, Option
from ..raw_graph import RawGraph
from ..source import Source
from ..tables.cells import COMMENTS, sample

_NAME = r"""(\w[\w.']*+|"(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*+")"""  # as in JSON
_LINK = re.compile(rf"[\s,;{{]*+{_NAME}([-+]| ?(?:--|<?->) ?){_NAME}(?![^\s,;}}])[\s,;}}]*+")


def looks_like(source: Source) -> bool:
    """Say whether the file has such edges, and not names with hyphens or a formula of sums."""
    # The sample of a file with one very long line would end in the middle of an edge.
    lines = sample(source) if "\n" in source.head else source.text.strip().split("\n")[:1]
    if not all(_LINK.match(line) and not _LINK.sub("", line) for line in lines):
        return False
    links = [link for line in lines for link in _LINK.findall(line)]
    if all(link[1] == "+" for link in links):
        return False
    if len(lines) == 1 and (links[2:] or set(links[0][::2]) & set(links[-1][::2])):
        return True  # two words with no name in common are more likely the ends of one edge
    return len(lines) == len(links) or all(len(link[1]) > 1 for link in links)


def read(source: Source) -> RawGraph:
    raw = RawGraph(source, "edgelist", default="-")
    for line, text in source.lines(COMMENTS):
        if rest := _LINK.sub("", text):
            raise source.error(f"expected an edge such as a-b, found {rest[:40]!r}", line)
        for first, link, second in _LINK.findall(text):
            u, v = (json.loads(name) if name[0] == '"' else name for name in (first, second))
            raw.add(u, v, "+" if link == "+" else None, line)
    if len(raw.entries) == 2 and re.fullmatch(r"\w+-\w+\W+\w+-\w+", text):
        remedy = "if they are the two ends of one edge, give {}"
        source.notice(Message("its words are read as edges", remedy, Option("format", "edgelist")))
    return raw
