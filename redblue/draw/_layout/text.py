"""The texts of labels, and the room that a text needs."""

import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias
from unicodedata import east_asian_width

from ..._edges import U
from ..._util.edges import Graph, Label
from ..._util.errors import InputWarning, warn_outside

Labels: TypeAlias = bool | Mapping[Label, object]
Names: TypeAlias = Mapping[Any, str]
LONGEST_LABEL = 18
_NARROW = " .,:;!'()fijlrtI"
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def width(text: str) -> float:
    """Return about how many times as wide as high a text is, in a broad font."""
    wide = sum(c in "mwMW@%…" or east_asian_width(c) in "WF" for c in text)
    return 0.62 * len(text) + 0.4 * wide + 0.1 * sum(map(str.isupper, text))


def prose_width(lines: Iterable[str]) -> float:
    """Return the width of the longest line. Unlike `width`, this leaves nothing to spare."""
    return max((width(line) - 0.26 * sum(c in _NARROW for c in line) for line in lines), default=0)


def wrapped(text: str, room: float) -> list[str]:
    """Break a text into lines that are at most `room` times as wide as high."""
    lines = []
    for paragraph in text.splitlines():
        letters, broken = len(paragraph), [paragraph]
        while prose_width(broken) > room and letters > 1:
            letters -= 1
            broken = textwrap.wrap(paragraph, letters, break_on_hyphens=False)
        lines += broken
    return lines


def names(G: Graph) -> dict[Any, str]:
    """Return the name of each vertex. The extra vertex is u, primed if a variable has that name."""
    full = {v: str(v) for v in G}
    while U in full and full[U] in G:
        full[U] += "′"
    return shortened(full)


def variable_name(name: str, all_names: Names) -> str:
    """Return a name as it stands in a clause, where a number would pass for a value."""
    if not re.fullmatch(r"[-+]?[\d.]+", name):
        return name
    return f'"{name}"' if f"x{name}" in all_names.values() else f"x{name}"


def subscripted(text: str) -> str:
    """Lower the digits of a text, so that "v12" becomes "v₁₂"."""
    return text.translate(_SUBSCRIPTS)


def shortened(texts: Names, longest: int = LONGEST_LABEL) -> dict[Any, str]:
    """Take the middle out of each long text, unless two would then be alike."""
    full = {v: "".join(c if c.isprintable() else "\ufffd" for c in x) for v, x in texts.items()}
    head = longest * 5 // 9
    tail = longest - head - 1
    short = {v: x if len(x) <= longest else f"{x[:head]}…{x[-tail:]}" for v, x in full.items()}
    times = Counter(short.values())
    return {v: text if times[text] == 1 else full[v] for v, text in short.items()}


def relabelled(usual: Names, labels: Labels) -> dict[Any, str]:
    """Apply a user's ``labels=``. As in NetworkX, a vertex that a mapping lacks gets no label."""
    blank = dict.fromkeys(usual, "")
    if hasattr(labels, "items"):
        given = dict(labels.items())
        texts = {v: str(given[v]).replace("\n", " ") for v in usual if v in given}
        if texts or not given:
            return blank | shortened(texts)
        warn_outside(
            f"labels is ignored, because its keys, such as {next(iter(given))!r}, are not the "
            "vertices of this picture",
            InputWarning,
        )
    elif isinstance(labels, Iterable):
        raise TypeError(
            "labels must be True, False or a dict such as {0: 'A'}, not " + type(labels).__name__
        )
    return dict(usual) if labels else blank
