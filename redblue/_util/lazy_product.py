"""A Cartesian product that stores none of its factors."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

_Item = TypeVar("_Item")


def odometer(factors: Sequence[Callable[[], Iterable[_Item]]]) -> Iterator[list[_Item]]:
    """Go through the product as an odometer does, with the first factor turning fastest.

    For each combination, yield the new items of the first few factors; the others stay as they
    were. A factor is a function that is called again whenever its items run out.
    """
    wheels = [iter(factor()) for factor in factors]
    changed = [item for wheel in wheels for item in islice(wheel, 1)]
    if len(changed) < len(factors):
        return
    while True:
        yield changed
        changed = []
        for i, factor in enumerate(factors):
            changed += islice(wheels[i], 1)
            if len(changed) > i:
                break
            wheels[i] = iter(factor())
            changed.append(next(wheels[i]))
        else:
            return
