"""Ways for all blocks of a family, or one error that speaks of the whole of it."""

from collections.abc import Sequence
from itertools import zip_longest

from ..._util.errors import OutOfReachError, roughly
from ..problem.blocks import Block
from ..solvers.interface import Way
from ..solvers.truth_table import small_blocks
from . import choice
from .settings import Settings


def ways_to_tally(
    blocks: Sequence[Block], settings: Settings, per_word: int = 0, given: Sequence[Way | None] = ()
) -> list[Way] | None:
    """A way for each block, or None if one is known to have no solution. Some may be `given`."""
    chosen = [
        choice.Choice(way) if way else choice.for_tally(block, settings, per_word)
        for block, way in zip_longest(blocks, given)
    ]
    ways = [way for way, _, _ in chosen if way]
    if any(way.summary and way.summary.empty for way in ways):
        return None
    if len(ways) < len(blocks):
        raise _out_of_reach(blocks, chosen, settings)
    return ways


def _out_of_reach(
    blocks: Sequence[Block], chosen: Sequence[choice.Choice], settings: Settings
) -> OutOfReachError:
    total, sure = 1, True
    for block, (way, solutions, _) in zip(blocks, chosen, strict=True):
        if way and way.summary:
            total *= way.summary.count
        elif small_blocks.suits(block):
            total *= small_blocks.count(block)
        else:
            total *= solutions or 1 << block.freedom
            sure &= bool(solutions)
    amount = f"about {roughly(total)} solutions"
    if not sure:
        amount = f"at most {roughly(total)} solutions, by a crude estimate"
    work = sum(work or 0 for way, _, work in chosen if not way)
    time = f", and going through them would take about {_duration(work)}" if work else ""
    return OutOfReachError(
        f"there are {amount}. No decision diagram fits in {settings.memory >> 20:,} MiB{time}",
        total if sure else None,
    )


def _duration(nanoseconds: int) -> str:
    minutes = nanoseconds // (60 * 10**9)
    for name, length in (("years", 525_600), ("days", 1440), ("hours", 60)):
        if minutes >= 2 * length:
            return f"{roughly(minutes // length)} {name}"
    return f"{minutes} minutes"
