"""`auto`: the choice of a method for each block. docs/methods.md gives the reasons.

Choices rest on counted work, never on a clock, so the same input gives the same order.
"""

import collections
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from .._errors import OutOfReachError, roughly
from . import estimate, small
from .blocks import Block, GraphBlock, LinearBlock
from .building import NODE_BYTES, diagram_of
from .cubes import CubeSearch, LinearDescent, LinearSweep, Sweep, Trial
from .diagram import Diagram
from .packing import Layout
from .reverse import Bursts, Reverse
from .search import Gray, Search, Table
from .settings import REACH, Settings
from .walk import Walk

_NODE_WORK = 100  # nanoseconds to build a node of a diagram
_SHORT, _LONG = 2_000_000, 60_000_000  # nanoseconds for a trial
_LISTING_NODES = 3_000_000  # a larger diagram would keep the first solution waiting
_SWEEPABLE = 45  # past this many free bits, the diagram gets its whole budget at once
_DESCENT_WORK = 1000  # nanoseconds a solution, at which plain backtracking is likely to win
_FAIR = 100  # solutions that a trial needs to be believed


def quick_diagram(block: Block, settings: Settings) -> Diagram | None:
    """The diagram, if it is so small that no other method is worth a look."""
    return diagram_within(block, min(20_000 + 200 * block.size, 1 << block.freedom >> 10), settings)


def diagram_within(block: Block, nodes: int | None, settings: Settings) -> Diagram | None:
    budget = settings.memory // NODE_BYTES
    return diagram_of(block, budget if nodes is None else min(nodes, budget))


def _sweep(block: Block, layout: Layout) -> CubeSearch:
    return (Sweep if isinstance(block, GraphBlock) else LinearSweep)(block, layout)


def _tried(search: CubeSearch) -> Trial:
    trial = search.trial(_SHORT)
    if trial.solutions < 10 * _FAIR and trial.cubes < search.units:
        trial = search.trial(_LONG)
    return trial


def _believed(search: Search, trial: Trial) -> bool:
    return trial.solutions >= _FAIR or _soon_over(search, trial)


def _soon_over(search: Search, trial: Trial) -> bool:
    return trial.work * search.units <= 20 * _LONG * trial.cubes


def lister(block: Block, layout: Layout, settings: Settings) -> Search:
    """The fastest way to list the block that will not stall."""
    if settings.reverse and isinstance(block, GraphBlock):
        return Reverse(block, layout)
    if small.is_small(block):
        return Table(block, layout)
    if not block.maximal:
        return Gray(block, layout)
    if isinstance(block, LinearBlock):
        search = _sweep(block, layout)
        trial = _tried(search)
        if _soon_over(search, trial) or trial.work < _DESCENT_WORK * trial.solutions:
            return search
        return LinearDescent(block, layout)
    # A diagram lists fastest, but building it must be a small part of the whole job.
    if diagram_within(
        block, min(_LISTING_NODES + 500 * block.size, 1 << block.freedom >> 10), settings
    ):
        return Walk(block, layout)
    if _is_barren(block):
        return Bursts(block, layout)
    search = _sweep(block, layout)
    trial = _tried(search)
    # Bursts need a large graph. On a smaller one the alternative is plain reverse search.
    rival = (block.size if block.rank > 60 else 100 * block.size) * trial.solutions
    if _soon_over(search, trial) or (_believed(search, trial) and trial.work < rival):
        return search
    return Bursts(block, layout)


def _is_barren(block: GraphBlock) -> bool:
    """Whether a random colouring cuts off so many vertices that a trial would find nothing."""
    degrees = collections.Counter(v for edge in block.edges for v in edge[:2])
    return not block.forced and sum(1 << 20 >> degree for degree in degrees.values()) > 20 << 20


class TooLarge(NamedTuple):
    """A block that can be neither put in a diagram nor listed in time."""

    solutions: int | None
    work: int | None


Counter: TypeAlias = Diagram | Search


def counter(block: Block, settings: Settings, per_solution: int = 0) -> Counter | TooLarge:
    """A diagram, or a search that visits every solution in time, at that extra work for each."""
    layout = Layout.local(block.size)
    if small.is_small(block):
        return Table(block, layout)
    if diagram := quick_diagram(block, settings):
        return diagram
    if block.freedom > _SWEEPABLE and (diagram := diagram_within(block, None, settings)):
        return diagram
    search, solutions, work = _full_search(block, layout)
    if work is not None:
        work = (work + (solutions or 0) * per_solution * layout.words) // settings.jobs
    if diagram := diagram_within(block, work and work // _NODE_WORK // 4, settings):
        return diagram
    if settings.force or (work is not None and work <= REACH):
        return search
    if solutions is None and isinstance(block, GraphBlock):
        solutions = estimate.graph_count(block)
    return TooLarge(solutions, work)


def _full_search(block: Block, layout: Layout) -> tuple[Search, int | None, int | None]:
    """The search that gets to the end first, with its solutions and work where they can be told."""
    if not block.maximal:
        gray = Gray(block, layout)
        return gray, gray.count, gray.count * layout.words
    if isinstance(block, GraphBlock) and _is_barren(block):
        return Reverse(block, layout), None, None
    search = _sweep(block, layout)
    trial = _tried(search)
    solutions, work = (x * search.units // trial.cubes for x in (trial.solutions, trial.work))
    if _believed(search, trial) and (isinstance(block, GraphBlock) or work <= REACH // 100):
        return search, solutions, work
    if isinstance(block, GraphBlock):
        return (search, None, work) if work <= REACH else (Reverse(block, layout), None, None)
    tree = estimate.linear_tree(block)
    known = solutions if _believed(search, trial) else tree[0] if tree else None
    if tree and (descent := tree[1] * (30 + block.rank)) < work:
        return LinearDescent(block, layout), known, descent
    if known is not None or work <= REACH:
        return search, known, work
    return LinearDescent(block, layout), None, None


def counters(blocks: Sequence[Block], settings: Settings, per_solution: int = 0) -> list[Counter]:
    """A counter for each block, or one error that speaks of the whole family."""
    chosen = [counter(block, settings, per_solution) for block in blocks]
    fine = [choice for choice in chosen if not isinstance(choice, TooLarge)]
    if len(fine) == len(chosen) or any(isinstance(c, Diagram) and c.empty for c in fine):
        return [Diagram.nothing() if isinstance(choice, TooLarge) else choice for choice in chosen]
    solutions, work, sure = 1, 0, True
    for block, choice in zip(blocks, chosen, strict=True):
        if isinstance(choice, Diagram):
            solutions *= choice.count
        elif isinstance(choice, Table):
            solutions *= small.count(block)
        else:
            found = choice[0] if isinstance(choice, TooLarge) else None
            if isinstance(choice, Search):
                found = _full_search(block, choice.layout)[1]
            else:
                work += choice.work or 0
            solutions *= found or 1 << block.freedom
            sure &= bool(found)
    amount = f"about {roughly(solutions)} solutions"
    if not sure:
        amount = f"at most {roughly(solutions)} solutions, by a crude estimate"
    time = f", and going through them would take about {_duration(work)}" if work else ""
    raise OutOfReachError(
        f"there are {amount}. No decision diagram fits in {settings.memory >> 20:,} MiB{time}",
        solutions if sure else None,
    )


def _duration(nanoseconds: int) -> str:
    minutes = nanoseconds // (60 * 10**9)
    for name, length in (("years", 525_600), ("days", 1440), ("hours", 60)):
        if minutes >= 2 * length:
            return f"{roughly(minutes // length)} {name}"
    return f"{minutes} minutes"
