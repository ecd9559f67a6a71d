"""Progress on stderr. tqdm loads only when something is shown."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any


@contextmanager
def bar(wanted: bool, unit: str = " tasks") -> Iterator[Callable[[int, int], None]]:
    """Yield a function that shows progress from `done` and `total`.

    A total of 0 means that the total is unknown. If no bar is `wanted`, the function does nothing.
    """
    if not wanted:
        yield lambda done, total: None
        return
    from tqdm import tqdm

    with tqdm(delay=0.5, leave=False, unit=unit, unit_scale=True, miniters=0) as line:

        def show(done: int, total: int) -> None:
            line.total = total if 0 < total < 1 << 62 else None
            line.update(done - line.n if total else 1)

        yield show


@contextmanager
def closing_gap(
    wanted: bool, restored: Callable[[Any], object]
) -> Iterator[Callable[[Any, Any], None] | None]:
    """Yield a function that shows a cost and its bound, or None if that is not `wanted`.

    `restored` converts the engine's scaled weights back to the user's.
    """
    if not wanted:
        yield None
        return
    from tqdm import tqdm

    with tqdm(delay=0.5, leave=False, miniters=0, bar_format="{desc} [{elapsed}]") as line:

        def show(cost: Any, bound: Any) -> None:
            so_far = "no solution yet" if cost is None else f"cost {restored(cost)}"
            line.set_description_str(f"{so_far}, bound {restored(bound)}", refresh=False)
            line.update()

        yield show
