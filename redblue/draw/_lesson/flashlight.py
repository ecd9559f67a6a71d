"""Chapter 5: the tree of flashlight search for all signatures (Theorem 1.1)."""

from collections.abc import Collection, Sequence

from ...formula import XorFormula
from ...signature import Signature, flashlight, is_maximal
from .._picture.model import ABSENT, RADIUS, Picture, View
from .._player.record import Chapter, Frame, Row, Track

#: Its third clause follows from the first two, so some branches are empty.
PHI = XorFormula.parse("a = b; b != c; a = c; c != d")
_TOPICS = {"plain": "test", "empty": "empty", "output": "output"}  # by the kind of a node


def written(phi: XorFormula) -> list[str]:
    """Write each clause as the page shows it."""
    return [str(clause).replace("!=", "≠") for clause in phi]


def demands(phi: XorFormula, prefix: str) -> XorFormula:
    """Return the clauses that must all hold for a signature to begin with `prefix`."""
    bits = Signature(map(int, prefix), phi)
    return XorFormula([(phi if bit else phi.inverse())[i] for i, bit in enumerate(bits)])


def _tree(words: Sequence[str]) -> Picture:
    """Draw sorted words as a tree, with each below the word that lacks its last letter.

    The first word is the empty one, which is the root.
    """
    levels = [[word for word in words if len(word) == n] for n in range(max(map(len, words)) + 1)]
    width, down = max(map(len, levels)) * 7 * RADIUS // 2, 9 * RADIUS // 2
    at = {
        word: (round(width * (i + 0.5) / len(level)), down * depth + 3 * RADIUS // 2)
        for depth, level in enumerate(levels)
        for i, word in enumerate(level)
    }
    labels = [word or "start" for word in words]
    boxes = [
        (*at[word], round(RADIUS * max(1, 0.3 + 0.33 * len(label))), label)
        for word, label in zip(words, labels, strict=True)
    ]
    paths = [[*at[word[:-1]], *at[word]] for word in words[1:]]
    return Picture(width, down * (len(levels) - 1) + 3 * RADIUS, RADIUS, boxes, paths, [])


def _branch_kind(node: str, tested: Collection[str], prefix: str) -> str:
    """Return the kind of mark for the branch into `node`, while the search is at `prefix`."""
    if node not in tested:
        return ABSENT
    return "path" if prefix.startswith(node) else "branch"


def chapter() -> Chapter:
    """Write the chapter, with a frame for each node that the search tests."""
    signatures = list(map(str, flashlight(PHI)))
    entered = {sigma[:length] for sigma in signatures for length in range(len(PHI) + 1)}
    nodes = sorted({"", *(p + bit for p in entered if len(p) < len(PHI) for bit in "01")})
    track = Track("", _tree(nodes), "The formula", list(map(Row, written(PHI))), numbered=True)
    kinds: dict[str, str] = {}

    def add(
        topic: str, caption: str, prefix: str = "", marked: dict[str, str] | None = None
    ) -> None:
        boxes = [(kinds | (marked or {})).get(node, ABSENT) for node in nodes]
        paths = [_branch_kind(node, kinds, prefix) for node in nodes[1:]]
        status = f"Output: {list(kinds.values()).count('output')} of {len(signatures)}"
        rows = prefix.ljust(len(PHI), ".")
        track.frames.append(Frame(caption, View(boxes, paths), status, rows, topic=topic))

    kinds[""] = "plain"
    add("start", "No bit is fixed yet. The search tries 0 for the first clause, and later 1.")
    for node in nodes[1:]:  # sorted, they are in the order of a depth-first search
        asked = f"{node} asks for {', '.join(written(demands(PHI, node)))}."
        if node not in entered:
            kinds[node], verdict = "empty", "That cannot hold, so the branch is not entered."
        elif node in signatures:
            kinds[node], verdict = "output", "That can hold, and all bits are fixed: output it."
        else:
            kinds[node], verdict = "plain", "That can hold, so some signature lies below."
        add(_TOPICS[kinds[node]], f"{asked} {verdict}", node)
    add("all", f"All {len(signatures)} signatures are out, and no branch was entered in vain.")
    maximal = {sigma: "maximal" for sigma in signatures if is_maximal(PHI, sigma)}
    vain = min((p for p in entered if not any(s.startswith(p) for s in maximal)), key=len)
    add(
        "maximal",
        f"Only {len(maximal)} of them are maximal, and none of those begins with {vain}. To list "
        "just those, the test would have to see that in advance.",
        vain,
        maximal,
    )
    return Chapter("Flashlight search", [track])
