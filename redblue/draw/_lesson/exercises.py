"""An exercise for each chapter, on a small random instance, answered by the readable layer.

The page offers the answer among tempting wrong ones. The sheet asks openly, and has a key. Each
function returns None for an instance that would teach nothing, and is then given another.
"""

import cmath
import random
from collections.abc import Callable, Iterable
from functools import cache
from itertools import combinations, count, product
from typing import NamedTuple

import networkx as nx

from ... import bipartite, extension, proximity, signature
from ..._edges import U
from ..._util.edges import Edge
from ...formula import XorClause, XorFormula
from ...reduction import to_formula, to_multigraph
from .._picture.board import Board
from .._picture.model import View
from .._player.record import Answer, Question
from . import flashlight, hardness


class Exercise(NamedTuple):
    clauses: list[str]
    text: str
    answer: str
    reason: str
    wrong: dict[str, str]  # each with a hint
    board: Board | None = None
    view: View | None = None  # of the answer


def _instance(rng: random.Random, variables: str, size: int, units: bool = False) -> Board:
    """A connected graph on a circle. Its clauses are in the order in which COMP takes its edges."""
    vertices = [U] * units + list(variables)
    while True:
        pairs = sorted(rng.sample(list(combinations(range(len(vertices)), 2)), size))
        graph = nx.Graph(pairs)
        if len(graph) == len(vertices) and nx.is_connected(graph):
            break
    ends = ([vertices[i] for i in pair if vertices[i] is not U] for pair in pairs)
    phi = XorFormula([XorClause(own, rng.randrange(2)) for own in ends], variables)
    places = (cmath.rect(1, cmath.tau * (0.375 - i / len(vertices))) for i in count())
    return Board(
        to_multigraph(phi), {v: (z.real, z.imag) for v, z in zip(vertices, places, strict=False)}
    )


def _clauses(board: Board) -> list[str]:
    return [board.clause(e) for e in board.edges]


def _listed(items: Iterable[object]) -> str:
    return ", ".join(map(str, items)) or "none"


def _maximal_ones(rng: random.Random) -> Exercise | None:
    board = _instance(rng, "pqrs", 5)
    phi = to_formula(board.G)
    every = list(signature.flashlight(phi))
    maximal = [sigma for sigma in every if signature.is_maximal(phi, sigma)]
    sizes = sorted(len(sigma.ones) for sigma in maximal)
    if sizes[0] == sizes[-1]:
        return None
    lower = max((sigma for sigma in every if sigma not in maximal), key=sum)
    upper = next(sigma for sigma in maximal if set(sigma.ones) > set(lower.ones))
    smallest = min(maximal, key=sum)
    largest = (sigma for sigma in maximal if sum(sigma) == sizes[-1])
    wrong = {
        _listed(largest): f"Those have the most ones. But is any signature above {smallest}?",
        _listed(sorted([*maximal, lower])): f"Compare {lower} with {upper}.",
    }
    text = f"The signatures of this formula are {_listed(every)}. Which of them are maximal?"
    reason = f"Every other signature lies below one of these, as {lower} lies below {upper}."
    return Exercise(_clauses(board), text, _listed(maximal), reason, wrong)


def _blue_edges(rng: random.Random) -> Exercise | None:
    board = _instance(rng, "pqr", 5, units=True)
    if len({(U in e, blue) for e, blue in board.blue.items()}) < 4:
        return None

    def those(test: Callable[[Edge], object]) -> str:
        return _listed(map(board.ends, filter(test, board.edges)))

    wrong = {
        those(lambda e: not board.blue[e]): "Those ask for equal values, and so are red.",
        those(lambda e: board.blue[e] and U not in e): "Clauses with one variable are edges too.",
        those(lambda e: board.blue[e] != (U in e)): "The vertex u stands for 0, and not for 1.",
    }
    text, answer = (
        "Draw the graph of this formula. Which of its edges are blue?",
        those(board.blue.__getitem__),
    )
    reason = "A blue edge asks for different values, and u is 0."
    return Exercise(_clauses(board), text, answer, reason, wrong, board, board.view(board.edges))


def _flipped_part(rng: random.Random) -> Exercise | None:
    board = _instance(rng, "vwxyz", 6)
    side, phi = {v: rng.randrange(2) for v in board.vertices}, to_formula(board.G)
    sigma = signature.signature_of(phi, side)
    H = [board.edges[i] for i in sigma.ones]
    parts = sorted(dict.fromkeys(frozenset(board.part(H, v)) for v in board.vertices), key=len)
    if list(map(len, parts)) != [2, 3]:
        return None

    def after(flipped: Iterable[str]) -> str:
        return str(signature.signature_of(phi, side | {v: 1 - side[v] for v in flipped}))

    part = sorted(parts[0])
    wrong = {after(v): f"Flipping {v} alone loses a clause. Flip its whole part." for v in part}
    wrong[str(sigma)] = "That is the assignment's own signature, which is not maximal."
    values = _listed(f"{v} = {x}" for v, x in side.items())
    text = (
        "Draw the graph of this formula, and mark the edges that are kept by the assignment "
        f"{values}. Which maximal signature lies above its signature?"
    )
    reason = f"The assignment has {sigma}. No kept edge leaves {{{_listed(part)}}}, so it can flip."
    gain = [e for e in board.edges if (e[0] in part) != (e[1] in part)]
    view = board.view(H, side, {"part": part}, gain=gain)
    return Exercise(_clauses(board), text, after(part), reason, wrong, board, view)


def _one_move(rng: random.Random) -> Exercise | None:
    board = _instance(rng, "vwxyz", 7)
    if not (steps := list(proximity.steps(board.G))):
        return None
    H, e, K, partial, completion, _ = rng.choice(steps)
    which = proximity.removables(board.G, e).index(K)
    other = proximity.complete(board.G, H - proximity.removables(board.G, e)[1 - which] | {e})
    if len({partial, completion, other}) < 3:
        return None
    wrong = {
        board.signature(partial): "That is H ∖ K ∪ {e}. Now apply COMP.",
        board.signature(other): f"That comes from the removable at {e[1 - which]}.",
        board.signature(H | {e}): "That has a conflicting cycle. Take out the removable first.",
    }
    text = (
        f"In the graph of this formula, the solution H has the signature {board.signature(H)}. "
        "Make the move with e = "
        f"{board.ends(e)} and the removable at {e[which]}, where COMP takes the clauses in order. "
        "Which signature results?"
    )
    added = sorted(completion - partial, key=board.number.__getitem__)
    reason = (
        f"H ∖ K ∪ {{e}} is {board.signature(partial)}, and COMP adds "
        f"{_listed(map(board.ends, added))}."
    )
    view = board.view(completion, board.sides(completion), added=added, e=[e])
    return Exercise(_clauses(board), text, board.signature(completion), reason, wrong, board, view)


def _closer_move(rng: random.Random) -> Exercise | None:
    board = _instance(rng, "vwxyz", 7)
    if len(solutions := list(proximity.search(board.G))) < 2:
        return None
    H, target = rng.sample(solutions, 2)
    mu, prefix = proximity.mu(board.G, target), proximity.proximity(board.G, H, target)
    e, *later = (f for f in mu if f not in H)
    if len(prefix) < 2 or not later:
        return None
    spared, harmed = sorted(e[:2], key=lambda v: any(v in f for f in prefix))

    def move(f: Edge, v: str) -> str:
        return f"e = {board.ends(f)}, removable at {v}"

    wrong = {
        move(later[0], v): "H drops an edge that comes earlier in μ(H*)." for v in later[0][:2]
    }
    wrong[move(e, harmed)] = f"The prefix has an edge at {harmed}, which that would take out."
    text = (
        f"In the graph of this formula, H has the signature {board.signature(H)} and H* has "
        f"{board.signature(target)}. Work out μ(H*), with the BFS from v. Which move puts in the "
        "first edge of μ(H*) that H lacks, and takes out no edge of the shared prefix?"
    )
    reason = (
        f"μ(H*) is {_listed(map(board.ends, mu))}. H has the first {len(prefix)} of these, and "
        f"none of those is at {spared}."
    )
    view = board.view(target, board.sides(target), prefix=prefix, e=[e])
    board.tagged(view, {f: i for i, f in enumerate(mu, 1)})
    return Exercise(_clauses(board), text, move(e, spared), reason, wrong, board, view)


def _open_branches(rng: random.Random) -> Exercise | None:
    board = _instance(rng, "pqrs", 5)
    phi = to_formula(board.G)
    prefix = str(rng.choice(list(signature.flashlight(phi))))[:3]
    both = [prefix + bit for bit in "01"]
    entered = [own for own in both if flashlight.demands(phi, own).is_satisfiable()]
    if len(entered) == 2 and rng.randrange(3):  # mostly, ask where one branch is empty
        return None
    asked = _listed(flashlight.written(flashlight.demands(phi, prefix)))
    hint = f"{prefix} asks for {asked}. Does that settle clause 4?"
    wrong = {_listed(own): hint for own in (both[:1], both[1:], both) if own != entered}
    settled = (
        "leaves clause 4 free"
        if entered[1:]
        else f"makes clause 4 {('false', 'true')[int(entered[0][-1])]}"
    )
    text = (
        f"Flashlight search for all signatures of this formula has fixed the bits {prefix}. Which "
        f"of the branches {' and '.join(both)} does it enter?"
    )
    reason = f"{prefix} asks for {asked}, which {settled}."
    return Exercise(_clauses(board), text, _listed(entered), reason, wrong)


def _cut_off(rng: random.Random) -> Exercise | None:
    every = [
        [s * v for s, v in zip(signs, trio, strict=True)]
        for trio in combinations((1, 2, 3, 4), 3)
        for signs in product((1, -1), repeat=3)
    ]
    cnf, values = rng.sample(every, 3), {v: rng.randrange(2) for v in (1, 2, 3, 4)}
    G, A, B = extension.from_3sat(cnf)
    true = {extension._vertex(v if x else -v) for v, x in values.items()}
    H, clauses = [*A, *G.edges(true & set(G))], sorted(c for _, c in B)
    if bipartite.is_maximal(G, H):
        return None
    cut = [c for c in clauses if not any(c in e for e in H)]
    wrong = {c: f"Look for a true literal in clause {c[1:]}." for c in clauses if c not in cut}
    wrong["none"] = "Then the assignment would be a model. Is it?"
    given = _listed(f"{hardness.literal(v, 'w')} = {x}" for v, x in values.items())
    text = (
        f"Build the graph of this 3-CNF, and put its vertices on the sides for {given}, so that "
        "A is kept and B is dropped. Which of the vertices c1, c2 and c3 have no kept edge?"
    )
    reason = "A clause with no true literal has no kept edge, so the subgraph is not maximal."
    return Exercise([hardness.clause(own, "w") for own in cnf], text, _listed(cut), reason, wrong)


KINDS = _maximal_ones, _blue_edges, _flipped_part, _one_move, _closer_move, _open_branches, _cut_off


def exercise(chapter: int, rng: random.Random) -> Exercise:
    while not (found := KINDS[chapter](rng)):
        pass
    return found


@cache
def question(chapter: int) -> Question:
    """The question at the end of a chapter, which is the same on every page."""
    own = exercise(chapter, rng := random.Random(chapter))
    answers = [Answer(text, f"Not yet. {hint}") for text, hint in own.wrong.items()]
    answers.append(Answer(own.answer, f"Right. {own.reason}", right=True))
    kind = "3-CNF" if KINDS[chapter] is _cut_off else "formula"
    about = f"This question is about a new {kind}, and not about the picture. Its clauses are:"
    return Question(about, own.clauses, own.text, rng.sample(answers, len(answers)))
