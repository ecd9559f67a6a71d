"""Whether a family has a solution. With rows that must be dropped, this is NP-complete.

A block with no conditions always has one. For any other block we try to find a solution greedily,
and then ask the solver that would count it, which can stop at the first solution that it meets.
"""

import random
from collections.abc import Sequence

from ..._util.errors import OutOfReachError
from ..._util.stopping import stoppable
from ..planner.settings import Settings
from ..problem.blocks import Block
from ..problem.greedy import greedy
from ..solvers import gray_code
from ..solvers.interface import Counter, Solver
from . import counting


def has_solution(blocks: Sequence[Block], settings: Settings) -> bool:
    """Say whether each of the blocks has a solution."""
    if not all(gray_code.count(block.as_linear()) for block in blocks if not block.maximal):
        return False
    doubtful = [
        block
        for block in stoppable(blocks)
        if block.maximal and block.constrained and greedy(block, random.Random(0)) is None
    ]
    try:
        planned = counting.planned(doubtful, settings)
    except OutOfReachError:
        raise OutOfReachError(
            "no solution was found quickly, and it would take too long to prove that there is none",
            advice="Try best(), which searches for a solution until its timeout.",
        ) from None
    return planned is not None and all(map(_finds_one, planned))


def _finds_one(method: Counter | Solver) -> bool:
    """Say whether a counter or a solver finds a solution. A solver stops at the first."""
    if isinstance(method, Solver):
        return any(stoppable(method.counts(0, method.units)))
    return method.count > 0
