"""Solutions by falling score, in bounded memory.

A solution's *loss* is how far it falls short of the best score. The family is passed over in
rounds. One pass streams the solutions of a single loss, however many tie. The next collects the
few thousand that follow, sorts them, and so finds the loss at which to go on. Diagrams prune
every branch that loses too much. Blocks with no diagram are listed again in each pass.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from math import prod
from typing import TypeAlias

import numpy as np

from . import plan, product, small
from .blocks import Block
from .diagram import Diagram, joined
from .packing import Array, Batch, Layout, to_bits
from .search import Table
from .settings import Settings

_ANY = (1 << 62) - 1
_BUFFER_WORDS = 1 << 21
_Scored: TypeAlias = Iterator[tuple[Batch, Array]]
_Stage: TypeAlias = Callable[[Batch, int], _Scored]  # extends a prefix that has lost so much


@dataclass
class _Bound:
    slack: int = _ANY


def best_first(
    blocks: Sequence[Block], base: Batch, weights: Sequence[int], settings: Settings
) -> Iterator[Batch]:
    """`weights` has an integer for each row, and their absolute sum is below 2**60."""
    whole, bound = Layout.local(len(weights)), _Bound()
    stages = _stages(blocks, whole, weights, bound, settings)
    level, wanted = 0, 256
    while stages:
        bound.slack = level
        for batch, losses in _within(stages, base):
            if (tied := losses == level).any():
                yield batch[tied]
        bound.slack = _ANY
        held, count = [(base[:0], np.zeros(0, np.int64))], 0
        for batch, losses in _within(stages, base):
            new = (level < losses) & (losses <= bound.slack)
            if new.any():
                held.append((batch[new], losses[new]))
                count += len(held[-1][1])
            if count > 2 * wanted:
                batch, losses = map(np.concatenate, zip(*held, strict=True))
                bound.slack = int(np.partition(losses, wanted)[wanted]) - 1
                held = [(batch[losses <= bound.slack], losses[losses <= bound.slack])]
                count = len(held[0][1])
        batch, losses = map(np.concatenate, zip(*held, strict=True))
        order = np.argsort(losses, kind="stable")
        for at in range(0, len(order), whole.capacity):
            yield batch[order[at : at + whole.capacity]]
        if bound.slack == _ANY:
            return
        level, wanted = bound.slack + 1, max(256, min(8 * wanted, _BUFFER_WORDS // whole.words))


def _within(stages: list[_Stage], base: Batch) -> _Scored:
    """Every way through the stages, with a stack in place of recursion."""

    def prefixes(stage: _Stage, prefix: Batch, lost: int) -> Iterator[tuple[Batch, int]]:
        for batch, losses in stage(prefix, lost):
            for i in np.argsort(losses, kind="stable"):
                yield batch[i : i + 1], int(losses[i])

    stack: list[Iterator[tuple[Batch, int]]] = [iter([(base, 0)])]
    while stack:
        if (entry := next(stack[-1], None)) is None:
            stack.pop()
        elif len(stack) == len(stages):
            yield from stages[-1](*entry)
        else:
            stack.append(prefixes(stages[len(stack) - 1], *entry))


def _stages(
    blocks: Sequence[Block],
    whole: Layout,
    weights: Sequence[int],
    bound: _Bound,
    settings: Settings,
) -> list[_Stage]:
    """A stage for each block that must be streamed, and one for all diagrams. None if empty."""
    chain: list[tuple[list[int], list[Array]]] = []
    if all(map(small.is_small, blocks)) and prod(map(small.count, blocks)) * whole.words <= 1 << 18:
        groups = [list(blocks)]
    else:
        groups = []
        for block, counter in zip(
            blocks, plan.counters(blocks, settings, per_solution=8), strict=True
        ):
            if isinstance(counter, Table):
                bits = to_bits(small.table(block), block.size)
                counter = Diagram.of_table(bits) if len(bits) else Diagram.nothing()
            if not isinstance(counter, Diagram):
                groups.append([block])
            elif counter.empty:
                return []
            else:
                chain.append(([block.rows[row] for row in counter.rows], counter.levels))
    streamed = [_streamed(group, whole, weights, bound, settings) for group in groups]
    stages = [stage for stage in streamed if stage]
    if len(stages) < len(streamed):
        return []
    if chain:
        rows, levels = ([x for part in side for x in part] for side in zip(*chain, strict=True))
        stages.append(_walked(Diagram(rows, levels), whole, weights, bound))
    return stages


def _streamed(
    blocks: list[Block], whole: Layout, weights: Sequence[int], bound: _Bound, settings: Settings
) -> _Stage | None:
    size = len(weights)
    by_bit = np.zeros(-(-size // 8) * 8, np.int64)
    by_bit[:size] = weights
    by_byte = by_bit.reshape(-1, 8) @ np.unpackbits(np.arange(256, dtype=np.uint8)[None], axis=0)
    compiled = not all(map(small.is_small, blocks))

    def scored() -> _Scored:
        for batch in product.batches(blocks, whole.zero(), size, settings):
            if compiled:
                from .kernels.rows import add_scores

                scores = np.zeros(len(batch), np.int64)
                add_scores(batch.view(np.uint8), by_byte, scores)
            else:
                scores = to_bits(batch, size) @ by_bit[:size]
            settings.progress(0, 0)
            yield batch, scores

    best = max((int(scores.max()) for _, scores in scored()), default=None)
    if best is None:
        return None

    def stage(prefix: Batch, lost: int) -> _Scored:
        if lost <= bound.slack:
            for batch, scores in scored():
                near = np.flatnonzero(scores >= lost + best - bound.slack)
                if len(near):
                    yield batch[near] ^ prefix, lost + best - scores[near]

    return stage


def _walked(diagram: Diagram, whole: Layout, weights: Sequence[int], bound: _Bound) -> _Stage:
    from .kernels.walk import walk_near_best

    fixed = (
        joined(diagram.levels),
        whole.positions[np.asarray(diagram.rows)],
        np.array([weights[row] for row in diagram.rows], np.int64),
        np.concatenate(diagram.best(weights)),
    )

    def stage(prefix: Batch, lost: int) -> _Scored:
        path, taken, so_far = np.zeros((3, len(diagram.rows) + 1), np.int64)
        so_far[0] = lost
        cursor, line, room = np.zeros(1, np.int64), prefix.ravel().copy(), 64
        while cursor[0] >= 0 and lost <= bound.slack:
            room = min(2 * room, whole.capacity)
            out, losses = np.empty((room, whole.words), np.int64), np.empty(room, np.int64)
            found = walk_near_best(
                out, losses, bound.slack, cursor, path, taken, so_far, line, *fixed
            )
            yield out[:found], losses[:found]

    return stage
