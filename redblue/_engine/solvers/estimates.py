"""What the estimators share: the form of their result, and of the workers that run their tasks."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, TypeAlias

#: Takes a function, some tasks and the work of one task, and yields ``function(*task)`` for each.
Workers: TypeAlias = Callable[[Callable[..., Any], Iterable[tuple[Any, ...]], int], Iterator[Any]]


class Mean(NamedTuple):
    """An estimate of the share of a block's assignments that are solutions."""

    log: float = -math.inf
    variance: float = math.inf  # relative: the square of the standard error of `log`
    converged: bool = False  # whether that variance can be trusted
    shortfall: float = 0  # an allowance for how far `log` may be too low on average
