"""When a graph block is counted from its structure, with no decision diagram and no search."""

from .. import thresholds
from ..machine.packing import Array
from ..problem.blocks import Block, GraphBlock, kept_with_block
from ..problem.treewidth import Elimination, elimination
from ..solvers import multipartite
from ..solvers.decision_diagram.construction import widest_frontier
from ..solvers.interface import Counter
from ..solvers.tree_decomposition import joins
from ..solvers.tree_decomposition.tables import Tables
from ..solvers.truth_table import small_blocks
from .settings import Settings


def counter_for(block: Block, settings: Settings, only_count: bool = False) -> Counter | None:
    """Return a counter if one is forecast to beat the other solvers, and fits the memory."""
    if not isinstance(block, GraphBlock) or block.shard or not settings.memory:
        return None
    if small_blocks.suits(block):
        return None
    if (parts := _multipartite_parts(block)) is not None:
        return multipartite.Multipartite(block, parts)
    plan = _plan(block, settings)
    # A count frees each table once it has been joined. The other questions go back down the
    # decomposition, so they need the memory for all the tables at once.
    if plan and (only_count or plan.kept_bytes <= settings.memory):
        return Tables(plan, settings.progress)
    return None


def _plan(block: GraphBlock, settings: Settings) -> joins.Plan | None:
    """Plan the joins of a tree decomposition, or return None if a diagram should be quicker."""
    # Both methods grow exponentially with their widths, and a state of a diagram costs far less
    # than a pair of states in a join. So a narrow frontier settles the matter. We look at it first
    # only on a small block, where the diagram's order is quick to find.
    small = block.n <= thresholds.QUICKLY_ORDERED
    if small and widest_frontier(block) <= thresholds.NARROW_FRONTIER:
        return None
    if not (tree := _elimination(block)):
        return None

    # On a large block, finding the diagram's order takes longer than all the joins of a very
    # narrow decomposition. In any other case, the frontier must be wider by three or more.
    narrow = tree.width <= thresholds.NARROW_TREE and not small
    if not narrow and widest_frontier(block) <= max(tree.width + 2, thresholds.NARROW_FRONTIER):
        return None

    # The width does not say how many states really occur, so the joins are worked out within a
    # budget. It keeps a failed attempt to a few seconds, and within the user's memory limit.
    most_pairs = min(
        thresholds.TREE_PAIRS + thresholds.TREE_PAIRS_PER_ROW * block.size,
        settings.memory // thresholds.PAIR_BYTES,
    )
    return _joins(block, most_pairs)


@kept_with_block
def _multipartite_parts(block: GraphBlock) -> Array | None:
    """Return the part of each vertex, or None if the block is not complete multipartite."""
    return multipartite.parts_of(block)


@kept_with_block
def _elimination(block: GraphBlock) -> Elimination | None:
    """Return an elimination order of the block, or None if it would be too wide."""
    return elimination(block.n, block.columns[:2], thresholds.WIDEST_TREE)


@kept_with_block
def _joins(block: GraphBlock, most_pairs: int) -> joins.Plan | None:
    """Return the joins along the elimination order, or None if they exceed `most_pairs`."""
    tree = _elimination(block)
    assert tree
    return joins.plan(block, tree.order, most_pairs)
