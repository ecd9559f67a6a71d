"""How a question may be answered: the budgets, the workers, and whom to tell of progress."""

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass

MEMORY = 1 << 30
REACH = 600 * 10**9  # estimated nanoseconds of one core


def _silent(done: int, total: int) -> None:
    """Progress that nobody watches."""


@dataclass(frozen=True)
class Settings:
    memory: int = MEMORY  # bytes for one block's diagram
    force: bool = False  # run a job that is beyond REACH
    reverse: bool = False  # list graphs by reverse search alone
    jobs: int = 1
    executor: Executor | None = None
    progress: Callable[[int, int], None] = _silent
