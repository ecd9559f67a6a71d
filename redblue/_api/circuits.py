"""Conflicts and circuits, which are minimal sets of clauses or of columns."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, compress, repeat

from .. import matroid
from .._engine import minimal_sets
from .._engine.machine.packing import Batch, pack, to_flags, words_for
from .._util.edges import Label
from .._util.gf2 import mask_of, transpose
from .._util.matrices import Matrix
from ..formula import XorFormula
from ..matroid import BinaryMatroid
from .encoding import check_formula, check_method

METHODS = "auto", "circuits"


@dataclass(frozen=True)
class MinimalSets:
    """Sets of numbers below `size`, from the engine or from the readable layer."""

    size: int
    method: str
    _count: Callable[[bool], int]
    _listing: Callable[[], Iterator[Batch]]
    _readable: Callable[[], Iterable[frozenset[int]]]

    @classmethod
    def conflicts(cls, phi: XorFormula, method: str) -> "MinimalSets":
        """Make the minimal sets of a formula's clauses that cannot all hold."""
        check_formula(phi)
        check_method(method, METHODS, "conflicts")
        return cls(
            len(phi),
            method,
            lambda force: minimal_sets.count_conflicts(phi._numbered, force),
            lambda: minimal_sets.list_conflicts(phi._numbered),
            lambda: matroid.minimal_infeasible_subsystems(phi),
        )

    @classmethod
    def circuits(cls, size: int, checks: Sequence[int], method: str) -> "MinimalSets":
        """Make the circuits of a matrix with `size` columns, whose rows are the masks `checks`."""
        check_method(method, METHODS, "circuits")
        return cls(
            size,
            method,
            lambda force: minimal_sets.count_circuits(size, checks, force),
            lambda: minimal_sets.list_circuits(size, checks),
            lambda: BinaryMatroid(dict(enumerate(transpose(checks, size)))).circuits(),
        )

    def batches(self) -> Iterator[Batch]:
        if self.method == "auto":
            return self._listing()
        return (pack([mask_of(members)], words_for(self.size)) for members in self._readable())

    def named(self, names: Sequence[Label]) -> Iterator[frozenset[Label]]:
        """Yield each set as a frozenset, with the name from `names` in place of each number."""
        lines = chain.from_iterable(map(to_flags, self.batches()))
        return map(frozenset, map(compress, repeat(names), lines))

    def count(self, force: bool) -> int:
        return self._count(force) if self.method == "auto" else sum(map(len, self.batches()))


def minimal_infeasible_subsystems(
    phi: XorFormula, *, method: str = "auto"
) -> Iterator[frozenset[int]]:
    """Yield each minimal set of clauses that cannot all hold.

    Parameters
    ----------
    phi : XorFormula
        The formula.
    method : {"auto", "circuits"}
        ``"auto"`` is the fastest. ``"circuits"`` takes incremental polynomial time, and stores what
        it finds.

    Yields
    ------
    frozenset of int
        The indices of the clauses, from 0.

    Raises
    ------
    ValueError
        If `method` is unknown, or cannot be used for this input.

    See Also
    --------
    XorFormula.conflict : Finds just one such set.

    Notes
    -----
    For ``to_formula(G)``, these are the cycles with an odd number of blue edges.

    Examples
    --------
    >>> import redblue as rb
    >>> list(rb.minimal_infeasible_subsystems(rb.XorFormula.parse("a = b; c = 1; a != b")))
    [frozenset({0, 2})]
    """
    return MinimalSets.conflicts(phi, method).named(tuple(range(len(phi))))


def circuits(matrix: Matrix | BinaryMatroid, *, method: str = "auto") -> Iterator[frozenset[Label]]:
    """Yield each minimal set of columns that sums to 0 over the two-element field.

    For a parity-check matrix, these are the supports of the code's minimal codewords.

    Parameters
    ----------
    matrix : nested sequences, array, DataFrame, sparse array or BinaryMatroid
        Zeros and ones.
    method : {"auto", "circuits"}
        ``"auto"`` is the fastest. ``"circuits"`` takes incremental polynomial time, and stores what
        it finds.

    Yields
    ------
    frozenset
        The numbers of the columns, from 0, or the elements of the matroid.

    Raises
    ------
    InputError
        If the matrix is ragged, or an entry is not 0 or 1.

    Examples
    --------
    >>> import redblue as rb
    >>> sorted(map(sorted, rb.circuits([[1, 1, 0, 1], [0, 1, 1, 1]])))
    [[0, 1, 2], [0, 2, 3], [1, 3]]
    """
    M = matrix if isinstance(matrix, BinaryMatroid) else BinaryMatroid.from_matrix(matrix)
    checks = transpose(M._vectors, max(M._vectors, default=0).bit_length())
    return MinimalSets.circuits(len(M.elements), checks, method).named(M.elements)
