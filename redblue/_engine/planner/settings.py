"""How a question may be answered: the budgets, the workers, and the callback for progress."""

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass

from .. import thresholds


def _silent(done: int, total: int) -> None:
    """Progress that nobody watches."""


@dataclass(frozen=True)
class Settings:
    memory: int = thresholds.MEMORY  # bytes for one block's diagram
    force: bool = False  # run a job that is out of reach
    reverse: bool = False  # list graphs by reverse search alone
    jobs: int = 1
    executor: Executor | None = None
    progress: Callable[[int, int], None] = _silent
    warn: Callable[[str], object] = str  # is told the duration of a long exact job before it starts
