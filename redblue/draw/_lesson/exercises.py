"""An exercise for each chapter, on a small random instance, answered by the readable layer.

The page offers the answer among tempting wrong ones. The sheet asks openly, and has a key. Each
function returns None for an instance that would teach nothing, and is then given another.
An answer has to be hard to guess, so none is a mere yes or no, or a choice among a few.
"""

import cmath
import random
from collections.abc import Callable, Collection, Iterable
from functools import cache
from itertools import combinations, count, product
from typing import NamedTuple

import networkx as nx

from ... import extension, matroid, proximity, signature
from ..._edges import U
from ..._util.edges import Edge
from ...formula import XorClause, XorFormula
from ...reduction import to_formula, to_multigraph
from .._picture.board import Board
from .._picture.model import View
from .._picture.table import bits_with_false, clauses_in_words, equations, set_name
from .._player.record import Answer, Question
from . import flashlight, hardness


class Exercise(NamedTuple):
    """A question on some clauses, with its answer, the reason for it, and wrong answers."""

    clauses: list[str]
    text: str
    answer: str
    reason: str
    wrong: dict[str, str]  # each with a hint
    board: Board | None = None
    view: View | None = None  # of the answer


def _instance(
    rng: random.Random, variables: str, size: int, units: bool = False, shuffled: bool = False
) -> Board:
    """Return a connected graph on a circle.

    Unless they are `shuffled`, its clauses are in the order in which COMP takes its edges.
    """
    vertices = [U, *variables] if units else list(variables)
    while True:
        pairs = sorted(rng.sample(list(combinations(range(len(vertices)), 2)), size))
        graph = nx.Graph(pairs)
        if len(graph) == len(vertices) and nx.is_connected(graph):
            break
    if shuffled:
        rng.shuffle(pairs)
    ends = ([vertices[i] for i in pair if vertices[i] is not U] for pair in pairs)
    phi = XorFormula([XorClause(in_clause, rng.randrange(2)) for in_clause in ends], variables)
    places = (cmath.rect(1, cmath.tau * (0.375 - i / len(vertices))) for i in count())
    return Board(
        to_multigraph(phi), {v: (z.real, z.imag) for v, z in zip(vertices, places, strict=False)}
    )


def _clauses(board: Board) -> list[str]:
    return [board.clause(e) for e in board.edges]


def _listed(items: Iterable[object]) -> str:
    return ", ".join(map(str, items)) or "none"


def _maximal_ones(rng: random.Random) -> Exercise | None:
    """Ask which of a formula's signatures are maximal (chapter 0)."""
    board = _instance(rng, "pqrs", 5, shuffled=True)
    phi = to_formula(board.G)
    signatures = list(signature.flashlight(phi))
    maximal = [sigma for sigma in signatures if signature.is_maximal(phi, sigma)]
    sizes = sorted(len(sigma.ones) for sigma in maximal)
    if sizes[0] == sizes[-1]:
        return None
    lower = max((sigma for sigma in signatures if sigma not in maximal), key=sum)
    upper = next(sigma for sigma in maximal if set(sigma.ones) > set(lower.ones))
    smallest = min(maximal, key=sum)
    largest = (sigma for sigma in maximal if sum(sigma) == sizes[-1])
    wrong = {
        _listed(largest): f"Those have the most ones. But is any signature above {smallest}?",
        _listed(sorted([*maximal, lower])): f"Compare {lower} with {upper}.",
    }
    text = f"The signatures of this formula are {_listed(signatures)}. Which of them are maximal?"
    reason = f"Every other signature lies below one of these, as {lower} lies below {upper}."
    return Exercise(_clauses(board), text, _listed(maximal), reason, wrong)


def _blue_edges(rng: random.Random) -> Exercise | None:
    """Ask which edges of a formula's graph are blue (chapter 1)."""
    board = _instance(rng, "pqr", 5, units=True, shuffled=True)
    if len({(U in e, blue) for e, blue in board.blue.items()}) < 4:
        return None

    def edges_where(test: Callable[[Edge], object]) -> str:
        return _listed(map(board.ends, filter(test, board.edges)))

    wrong = {
        edges_where(lambda e: not board.blue[e]): "Those ask for equal values, and so are red.",
        edges_where(
            lambda e: board.blue[e] and U not in e
        ): "Clauses with one variable are edges too.",
        edges_where(
            lambda e: board.blue[e] != (U in e)
        ): "The vertex u stands for 0, and not for 1.",
    }
    text = "Draw the graph of this formula. Which of its edges are blue?"
    answer = edges_where(board.blue.__getitem__)
    reason = "A blue edge asks for different values, and u is 0."
    return Exercise(_clauses(board), text, answer, reason, wrong, board, board.view(board.edges))


def _flipped_part(rng: random.Random) -> Exercise | None:
    """Ask which part to flip to make an assignment's signature maximal (chapter 2)."""
    board = _instance(rng, "vwxyz", 7, shuffled=True)
    side, phi = {v: rng.randrange(2) for v in board.vertices}, to_formula(board.G)
    sigma = signature.signature_of(phi, side)
    H = [board.edges[i] for i in sigma.ones]
    parts = sorted(dict.fromkeys(frozenset(board.part(H, v)) for v in board.vertices), key=len)
    if list(map(len, parts)) != [2, 3]:
        return None

    def after(flipped: Iterable[str]) -> str:
        return str(signature.signature_of(phi, side | {v: 1 - side[v] for v in flipped}))

    part = sorted(parts[0])
    if "0" not in after(part):  # all ones is the first thing that a student would guess
        return None

    def answer(flipped: Collection[str]) -> str:
        return f"{after(flipped)}, by flipping {' and '.join(flipped)}"

    kept_inside = (e for e in H if e[0] not in part)
    wrong = {answer(e[:2]): "That flip loses a clause. Flip a whole part." for e in kept_inside}
    values = _listed(f"{v} = {x}" for v, x in side.items())
    text = (
        "Draw the graph of this formula, and mark the edges that are kept by the assignment "
        f"{values}. Which maximal signature lies above its signature, and which two vertices can "
        "you flip to get it?"
    )
    reason = f"The assignment has {sigma}. No kept edge leaves {{{_listed(part)}}}, so it can flip."
    gain = [e for e in board.edges if (e[0] in part) != (e[1] in part)]
    view = board.view(H, side, {"part": part}, gain=gain)
    return Exercise(_clauses(board), text, answer(part), reason, wrong, board, view)


def _one_move(rng: random.Random) -> Exercise | None:
    """Ask for the result of one move of proximity search (chapter 3)."""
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
    """Ask for the move that brings a solution closer to a target (chapter 4)."""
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
        return f"prefix {_listed(map(board.ends, prefix))}; e = {board.ends(f)}, removable at {v}"

    wrong = {
        move(later[0], v): "H drops an edge that comes earlier in μ(H*)." for v in later[0][:2]
    }
    wrong[move(e, harmed)] = f"The prefix has an edge at {harmed}, which that would take out."
    text = (
        f"In the graph of this formula, H has the signature {board.signature(H)} and H* has "
        f"{board.signature(target)}. Work out μ(H*), with the BFS from v. What is the shared "
        "prefix? And which move puts in the first edge of μ(H*) that H lacks, and takes out no "
        "edge of that prefix?"
    )
    reason = (
        f"μ(H*) is {_listed(map(board.ends, mu))}. H has the first {len(prefix)} of these, and "
        f"none of those is at {spared}."
    )
    view = board.view(target, board.sides(target), prefix=prefix, e=[e])
    board.tagged(view, {f: i for i, f in enumerate(mu, 1)})
    return Exercise(_clauses(board), text, move(e, spared), reason, wrong, board, view)


def _empty_branch(rng: random.Random) -> Exercise | None:
    """Ask which branch flashlight search does not enter, and why (chapter 5)."""
    board = _instance(rng, "pqrst", 7, shuffled=True)
    phi = to_formula(board.G)
    prefix = str(rng.choice(list(signature.flashlight(phi))))[:4]
    both = [prefix + bit for bit in "01"]
    conflicts = {
        branch: list(matroid.minimal_infeasible_subsystems(flashlight.demands(phi, branch)))
        for branch in both
    }
    entered, empty = sorted(both, key=lambda branch: len(conflicts[branch]))
    if len(conflicts[empty]) != 1 or len(conflicts[empty][0]) == len(empty):
        return None
    (cycle,) = conflicts[empty]

    def answer(branch: str, clauses: Collection[int]) -> str:
        return f"{branch}, because of {clauses_in_words(clauses)}"

    wrong = {
        answer(entered, cycle): "A bit 0 asks for the opposite of its clause. Count the ≠ again.",
        answer(empty, range(len(empty))): "They cannot all hold, but they are not one cycle.",
        answer(entered, range(len(empty))): "Draw what that branch asks for, and find its cycle.",
    }
    text = (
        f"Flashlight search for all signatures of this formula has fixed the bits {prefix}. Which "
        f"of the branches {' and '.join(both)} does it not enter? Show why, by naming the clauses "
        "that form a conflicting cycle in that branch."
    )
    asked = flashlight.written(flashlight.demands(phi, empty))
    reason = f"{empty} asks for {_listed(asked[i] for i in sorted(cycle))}, which cannot all hold."
    return Exercise(_clauses(board), text, answer(empty, cycle), reason, wrong)


def _cut_off(rng: random.Random) -> Exercise | None:
    """Ask which clause of a 3-CNF an assignment cuts off in the graph (chapter 6)."""
    variables = 1, 2, 3, 4
    all_clauses = [
        [sign * v for sign, v in zip(signs, trio, strict=True)]
        for trio in combinations(variables, 3)
        for signs in product((1, -1), repeat=3)
    ]
    cnf, values = rng.sample(all_clauses, 3), {v: rng.randrange(2) for v in variables}
    G, _, B = extension.from_3sat(cnf)
    true = {extension._vertex(v if x else -v) for v, x in values.items()}
    clauses = sorted(c for _, c in B)
    cut = [c for c in clauses if true.isdisjoint(G[c])]
    if len(cut) != 1 or not true <= set(G):
        return None

    def answer(cut_off: str, literals: Collection[str]) -> str:
        kept = (f"{c}–{v}" for c in clauses if c != cut_off for v in sorted(G[c]) if v in literals)
        return f"{cut_off} has no kept edge; the others keep {_listed(kept)}"

    other = next(c for c in clauses if c not in cut)
    wrong = {
        answer(other, true): f"Look for a true literal in clause {other[1:]}.",
        answer(cut[0], set(G) - true - {"u"}): "A false literal is on side 0, as the clauses are.",
        answer(cut[0], true | {"u"}): "The edges to u are in B, and do not cross.",
    }
    given = _listed(f"{hardness.literal(v, 'w')} = {x}" for v, x in values.items())
    text = (
        f"Build the graph of this 3-CNF, and put its vertices on the sides for {given}, so that "
        "A is kept and B is dropped. Which one of the vertices c1, c2 and c3 has no kept edge, and "
        "which edges do the other two keep?"
    )
    reason = "A clause with no true literal has no kept edge, so the subgraph is not maximal."
    board = Board(G, hardness.PLACES_FOR_FOUR, largest=0.042)
    side = {v: int(v in true) for v in G}
    view = board.view([e for e in board.edges if side[e[0]] != side[e[1]]], side, {"cut": cut})
    written = [hardness.clause(literals, "w") for literals in cnf]
    return Exercise(written, text, answer(cut[0], true), reason, wrong, board, view)


def _one_pair(rng: random.Random) -> Exercise | None:
    """Ask for the maximal signature that a pair of circuits gives (chapter 7)."""
    sums = [*combinations("wxyz", 2), *combinations("wxyz", 3)]
    phi = XorFormula([XorClause(terms, rng.randrange(2)) for terms in rng.sample(sums, 7)], "wxyz")
    dual = matroid.BinaryMatroid.from_formula(phi).dual()
    pairings = [
        pairing
        for pairing in dual.saturation()
        if pairing.circuit == pairing.C ^ pairing.D and "e" in pairing.circuit
    ]
    if not pairings:
        return None
    C, D, circuit, _ = rng.choice(pairings)
    true = {i for i in range(len(phi)) if i not in circuit}
    false = min(circuit - {"e"})
    conflicts = [X for X in matroid.minimal_infeasible_subsystems(phi) if X - true == {false}]
    if len(conflicts) != 1 or conflicts[0] > true:
        return None
    (conflict,) = conflicts
    if all(len(phi[i].variables) == 2 for i in conflict):  # the earlier chapters would do for it
        return None

    def answer(zeros: Collection[int], clauses: Collection[int]) -> str:
        return f"{bits_with_false(phi, zeros)}, with {clauses_in_words(clauses)}"

    too_many = true | {false}
    wrong = {
        answer(true, conflict): "A circuit of the dual lists the clauses that are false.",
        answer(circuit, too_many): "They cannot hold together, but they are not a minimal set.",
        answer(true, too_many): "Which clauses are false? And is that conflict minimal?",
    }
    text = (
        f"Two circuits of this formula's dual matroid are {set_name(C)} and {set_name(D)}. Which "
        "maximal signature does the saturation method get from this pair? Show that its first "
        "false clause cannot be added, by giving the minimal conflict that this clause forms with "
        "true clauses."
    )
    reason = (
        f"The symmetric difference is {set_name(circuit)}, whose clauses are the false ones. The "
        f"sum of {clauses_in_words(conflict)} is 0 = 1."
    )
    return Exercise(equations(phi), text, answer(circuit, conflict), reason, wrong)


#: One for each chapter.
KINDS = (
    _maximal_ones,
    _blue_edges,
    _flipped_part,
    _one_move,
    _closer_move,
    _empty_branch,
    _cut_off,
    _one_pair,
)


def exercise(chapter: int, rng: random.Random) -> Exercise:
    """Return an exercise for a chapter, by trying random instances until one teaches something."""
    while not (candidate := KINDS[chapter](rng)):
        pass
    return candidate


@cache
def question(chapter: int) -> Question:
    """Return the question at the end of a chapter, which is the same on every page."""
    task = exercise(chapter, rng := random.Random(chapter))
    answers = [Answer(text, f"Not yet. {hint}") for text, hint in task.wrong.items()]
    answers.append(Answer(task.answer, f"Right. {task.reason}", right=True))
    kind = "3-CNF" if KINDS[chapter] is _cut_off else "formula"
    about = f"This question is about a new {kind}, and not about the picture. Its clauses are:"
    return Question(about, task.clauses, task.text, rng.sample(answers, len(answers)))
