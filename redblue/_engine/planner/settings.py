"""How a question may be answered: the budgets, the workers, the stop, and whom to report to."""

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, field

from ..._util.stopping import Stop
from .. import thresholds


def _silent(done: int, total: int) -> None:
    """Ignore a report of progress."""


@dataclass(frozen=True)
class Settings:
    """The limits and the resources of one question."""

    memory: int = thresholds.MEMORY  # bytes for one block's diagram
    force: bool = False  # run a job that is out of reach
    reverse: bool = False  # list graphs by reverse search alone
    jobs: int = 1
    executor: Executor | None = None
    stop: Stop = field(default_factory=Stop)  # for a question that answers with what it has
    progress: Callable[[int, int], None] = _silent  # is told (done, total); 0 is an unknown total
    warn: Callable[[str], object] = str  # is told the duration of a long exact job before it starts
