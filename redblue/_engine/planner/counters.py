"""When a graph block is counted from its structure, with no decision diagram and no search."""

from .. import thresholds
from ..problem.blocks import Block, GraphBlock
from ..problem.treewidth import elimination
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
    if "parts" not in block.cache:
        block.cache["parts"] = multipartite.parts_of(block)
    if block.cache["parts"] is not None:
        return multipartite.Multipartite(block, block.cache["parts"])
    plan = _plan(block, settings)
    if plan and (only_count or plan.kept_bytes <= settings.memory):
        return Tables(plan, settings.progress)
    return None


def _plan(block: GraphBlock, settings: Settings) -> joins.Plan | None:
    """Plan the joins of a tree decomposition, unless a diagram is likely to be quicker.

    Both grow exponentially with their widths, and a state of a diagram costs far less. But finding
    a diagram's order takes longer than all the joins of a very narrow decomposition.
    """
    small = block.n <= thresholds.QUICKLY_ORDERED
    if small and widest_frontier(block) <= thresholds.NARROW_FRONTIER:
        return None
    if "elimination" not in block.cache:
        block.cache["elimination"] = elimination(block.n, block.columns[:2], thresholds.WIDEST_TREE)
    if not (found := block.cache["elimination"]):
        return None
    narrow = found.width <= thresholds.NARROW_TREE and not small
    if not narrow and widest_frontier(block) <= max(found.width + 2, thresholds.NARROW_FRONTIER):
        return None
    pairs = min(
        thresholds.TREE_PAIRS + thresholds.TREE_PAIRS_PER_ROW * block.size,
        settings.memory // thresholds.PAIR_BYTES,
    )
    if ("joins", pairs) not in block.cache:
        block.cache["joins", pairs] = joins.plan(block, found.order, pairs)
    plan: joins.Plan | None = block.cache["joins", pairs]
    return plan
