"""The series and parallel classes of a system's matroid: rows that are interchangeable.

Rows in *parallel* are the same equation, so they are kept or dropped together, as a *bundle*.
Bundles in *series* lie on the same circuits. A maximal signature drops at most one bundle of such a
class, and any one will do.
"""

from collections.abc import Collection, Hashable, Iterable
from typing import NamedTuple

from ..._util.gf2 import Basis, flags_of, transpose
from .space import Space


class Reduction(NamedTuple):
    """A smaller system with one row for each class."""

    space: Space
    classes: list[list[list[int]]]  # for each class, its bundles of rows


def by_classes(space: Space, size: int, apart: Collection[int]) -> Reduction:
    """Reduce a system of `size` rows to its classes.

    Each row in `apart` stays a class by itself.
    """
    kept = flags_of(space.offset, size)
    equations = zip(transpose(space.generators, size), kept, strict=False)
    bundles = _alike(None if row in apart else equation for row, equation in enumerate(equations))
    if len(bundles) < size:
        space = space.at([bundle[0] for bundle in bundles])
    cycles = Basis(space.generators).residues(len(bundles))
    series = _alike(
        None if bundle[0] in apart else through or None
        for bundle, through in zip(bundles, cycles, strict=True)
    )
    if len(series) < len(bundles):
        contracted = space.fixing([(i, 1) for members in series for i in members[1:]])
        assert contracted  # no cycle lies within those
        space = contracted.at([members[0] for members in series])
    return Reduction(space, [[bundles[i] for i in members] for members in series])


def _alike(keys: Iterable[Hashable]) -> list[list[int]]:
    """Group the indices of equal keys. An index whose key is None gets a group by itself."""
    groups: dict[Hashable, list[int]] = {}
    for i, key in enumerate(keys):
        groups.setdefault((i,) if key is None else key, []).append(i)
    return list(groups.values())
