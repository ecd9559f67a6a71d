"""Binary matroids, and general XOR formulas in incremental polynomial time (Theorem 1.3).

Circuits are listed by the saturation method of Boros, Elbassioni, Gurvich and Khachiyan. It stores
every circuit that it finds, so its space is not polynomial.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import chain
from typing import NamedTuple, TypeAlias

from ._util.edges import Label
from ._util.errors import InputError
from ._util.gf2 import Basis, dependencies, mask_of, ones, overlapping, transpose
from ._util.matrices import Matrix, binary_rows
from .formula import XorFormula
from .signature import Signature

__all__ = [
    "BinaryMatroid",
    "Pairing",
    "maximal_signatures",
    "minimal_infeasible_subsystems",
    "minimal_signatures",
]

Elements: TypeAlias = frozenset[Label]


class Pairing(NamedTuple):
    """One step of the saturation method: two circuits that meet, and the circuit that they give.

    Attributes
    ----------
    C : frozenset
        A known circuit.
    D : frozenset
        A circuit that was found before `C`, and shares an element with it.
    circuit : frozenset
        A circuit inside their symmetric difference, ``C ^ D``.
    new : bool
        Whether that circuit had not been found before.

    Examples
    --------
    >>> import redblue as rb
    >>> M = rb.matroid.BinaryMatroid.from_matrix([[1, 0, 1, 1], [0, 1, 1, 1]])
    >>> C, D, circuit, new = next(M.saturation())
    >>> sorted(C), sorted(D), sorted(circuit), new
    ([0, 1, 3], [0, 1, 2], [2, 3], True)
    """

    C: frozenset[Label]
    D: frozenset[Label]
    circuit: frozenset[Label]
    new: bool


class BinaryMatroid:
    """A matroid whose elements are named vectors over the two-element field.

    A set of elements is independent if no non-empty subset of its vectors sums to 0.

    Parameters
    ----------
    vectors : mapping
        For each element, its vector as an integer: bit i is coordinate i.

    Attributes
    ----------
    elements : tuple
        The names, in order.

    Raises
    ------
    InputError
        If a vector is not a non-negative integer.

    Examples
    --------
    >>> import redblue as rb
    >>> rb.matroid.BinaryMatroid({"a": 0b01, "b": 0b10, "c": 0b11})
    <BinaryMatroid of rank 2 on 3 elements>
    """

    def __init__(self, vectors: Mapping[Label, int]) -> None:
        if not all(isinstance(vector, int) and vector >= 0 for vector in vectors.values()):
            raise InputError(
                "each vector must be a non-negative integer, whose bits are its entries; for a "
                "matrix, use BinaryMatroid.from_matrix"
            )
        self.elements: tuple[Hashable, ...] = tuple(vectors)
        self._vectors = list(vectors.values())
        self._index = {element: i for i, element in enumerate(vectors)}
        self._all = frozenset(vectors)

    @classmethod
    def from_matrix(cls, A: Matrix) -> BinaryMatroid:
        """Make the matroid of the columns of a matrix.

        Parameters
        ----------
        A : nested sequences, array, DataFrame or sparse array
            Zeros and ones.

        Returns
        -------
        BinaryMatroid
            A matroid whose elements are the column numbers, from 0.

        Raises
        ------
        InputError
            If the matrix is ragged, or an entry is not 0 or 1.

        Examples
        --------
        >>> import redblue as rb
        >>> rb.matroid.BinaryMatroid.from_matrix([[1, 0, 1], [0, 1, 1]]).elements
        (0, 1, 2)
        """
        rows = binary_rows(A)
        columns = zip(*rows, strict=True) if rows else [()] * getattr(A, "shape", (0,))[-1]
        return cls({j: mask_of(i for i, x in enumerate(c) if x) for j, c in enumerate(columns)})

    @classmethod
    def from_formula(cls, phi: XorFormula) -> BinaryMatroid:
        """Make the matroid of a formula's clauses, with one more element for ``0 = 1``.

        The vector of a clause has a coordinate for each variable, and one for its right side. A set
        of clauses cannot hold together exactly when it spans the vector of ``0 = 1``.

        Parameters
        ----------
        phi : XorFormula
            The formula.

        Returns
        -------
        BinaryMatroid
            A matroid whose elements are the indices of the clauses, and ``"e"`` for ``0 = 1``.

        References
        ----------
        Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, the proof of Theorem 1.3.

        Examples
        --------
        >>> import redblue as rb
        >>> M = rb.matroid.BinaryMatroid.from_formula(rb.XorFormula.parse("a = b; c = 1; a != b"))
        >>> "e" in M.closure([0, 1]), "e" in M.closure([0, 2])
        (False, True)
        """
        vectors: dict[Label, int] = dict(enumerate(phi._equations()))
        return cls({**vectors, "e": 1})  # coordinate 0 is the right side

    def __repr__(self) -> str:
        return f"<BinaryMatroid of rank {self.rank()} on {len(self.elements)} elements>"

    def _checked(self, S: Iterable[Hashable]) -> Elements:
        S = frozenset(S)
        for element in S - self._all:
            raise InputError(f"{element!r} is not an element of the matroid")
        return S

    def _span(self, S: Elements) -> Basis:
        return Basis(self._vectors[self._index[element]] for element in S)

    def _fundamental(self, S: Elements) -> Iterator[Elements]:
        """Yield the circuit that each element of S makes with the independent ones before it."""
        basis = Basis()
        for i in sorted(self._index[element] for element in S):
            # Gaussian elimination, in which bit i of `used` says that vector i is part of the sum.
            rest, used = basis.add(self._vectors[i], 1 << i)
            if rest == 0:
                yield frozenset(self.elements[j] for j in ones(used))

    def _component(self, e: Hashable, S: Elements) -> Elements:
        """Return e and the elements that lie on a circuit with it inside S.

        Those are the elements that a chain of overlapping fundamental circuits links to e.
        """
        circuits, component = list(self._fundamental(S)), frozenset([e])
        while linked := [C for C in circuits if not C.isdisjoint(component)]:
            circuits = [C for C in circuits if C.isdisjoint(component)]
            component = component.union(*linked)
        return component

    def rank(self, S: Iterable[Hashable] | None = None) -> int:
        """Find the rank of a set of elements.

        Parameters
        ----------
        S : iterable, optional
            Some elements; by default, all.

        Returns
        -------
        int
            The size of a largest independent subset of `S`.

        Raises
        ------
        InputError
            If the matroid has no such element.

        Examples
        --------
        >>> import redblue as rb
        >>> M = rb.matroid.BinaryMatroid.from_matrix([[1, 0, 1, 1], [0, 1, 1, 1]])
        >>> M.rank(), M.rank([2, 3])
        (2, 1)
        """
        return len(self._span(self._all if S is None else self._checked(S)))

    def closure(self, S: Iterable[Hashable]) -> frozenset[Label]:
        """Find the elements that a set spans.

        Parameters
        ----------
        S : iterable
            Some elements.

        Returns
        -------
        frozenset
            The elements that are sums of members of `S`.

        Raises
        ------
        InputError
            If the matroid has no such element.

        Examples
        --------
        >>> import redblue as rb
        >>> M = rb.matroid.BinaryMatroid.from_matrix([[1, 0, 1, 1], [0, 1, 1, 1]])
        >>> M.closure([2])
        frozenset({2, 3})
        """
        span = self._span(self._checked(S))
        return frozenset(e for e, i in self._index.items() if span.spans(self._vectors[i]))

    def dual(self) -> BinaryMatroid:
        """Make the dual matroid.

        Returns
        -------
        BinaryMatroid
            The matroid on the same elements whose bases are the complements of this one's.

        Examples
        --------
        >>> import redblue as rb
        >>> rb.matroid.BinaryMatroid({"a": 1, "b": 2, "c": 3}).dual()
        <BinaryMatroid of rank 1 on 3 elements>
        """
        vectors = transpose(dependencies(self._vectors), len(self.elements))
        return BinaryMatroid(dict(zip(self.elements, vectors, strict=True)))

    def components(self) -> list[frozenset[Label]]:
        """Split the elements into connected components.

        Returns
        -------
        list of frozenset
            The classes in which every two elements lie on a common circuit.

        Examples
        --------
        >>> import redblue as rb
        >>> sorted(map(sorted, rb.matroid.BinaryMatroid({"a": 1, "b": 1, "c": 2}).components()))
        [['a', 'b'], ['c']]
        """
        circuits_of: dict[Hashable, list[int]] = {element: [] for element in self.elements}
        for number, C in enumerate(self._fundamental(self._all)):
            for element in C:
                circuits_of[element].append(number)
        groups = overlapping(circuits_of.values())
        return [frozenset(self.elements[i] for i in group) for group in groups]

    def fundamental_circuits(
        self, basis: Iterable[Hashable] | None = None
    ) -> list[frozenset[Label]]:
        """Find the circuit that each element outside a basis makes with it.

        Parameters
        ----------
        basis : iterable, optional
            The basis. By default, it has each element that the earlier elements do not span.

        Returns
        -------
        list of frozenset
            One circuit for each element outside the basis.

        Raises
        ------
        InputError
            If `basis` is not a basis of the matroid.

        Examples
        --------
        >>> import redblue as rb
        >>> M = rb.matroid.BinaryMatroid.from_matrix([[1, 0, 1, 1], [0, 1, 1, 1]])
        >>> M.fundamental_circuits()
        [frozenset({0, 1, 2}), frozenset({0, 1, 3})]
        """
        if basis is None:
            return list(self._fundamental(self._all))
        B = self._checked(basis)
        if not len(B) == self.rank(B) == self.rank():
            raise InputError("these elements are not a basis of the matroid")
        return [next(self._fundamental(B | {e})) for e in self.elements if e not in B]

    def _saturate(self, found: list[Elements], known: set[Elements]) -> Iterator[Pairing]:
        """Pair each circuit in `found` with the earlier ones, and append each new result.

        `known` is the set of the same circuits. The caller may add circuits to both at any time.
        """

        @lru_cache(1 << 16)  # many pairs have the same difference
        def circuit_inside(dependent: Elements) -> Elements:
            return next(self._fundamental(dependent))

        for i, C in enumerate(found):  # `found` grows while this runs
            for D in found[:i]:
                if C.isdisjoint(D):
                    continue
                difference = C ^ D
                if difference in known:  # the usual case, which needs no elimination
                    yield Pairing(C, D, difference, False)
                    continue
                circuit = circuit_inside(difference)
                new = circuit not in known
                if new:
                    found.append(circuit)
                    known.add(circuit)
                yield Pairing(C, D, circuit, new)

    def saturation(self) -> Iterator[Pairing]:
        """Trace the saturation method, which finds all circuits from the fundamental ones.

        The vectors of a circuit sum to 0. Hence so do those of the symmetric difference of two
        circuits, which therefore contains a third. The method starts from `fundamental_circuits`,
        and takes one such circuit for each pair of known circuits that share an element. When no
        pair is left to try, all circuits are known.

        Yields
        ------
        Pairing
            A record of each pair that is tried. The circuits take their turn as `C` in the order in
            which they were found, and each is paired with the earlier circuits in that order too.

        See Also
        --------
        circuits : Lists the fundamental circuits, and then the new circuit of each pairing.
        redblue.draw.steps : Plays this method on a formula with longer clauses.

        Notes
        -----
        Two disjoint circuits are not tried, because their symmetric difference is only their union.
        With k circuits known, at most k(k - 1)/2 pairs are tried before the next circuit is found
        or the method ends. This bound grows with the output, which is called incremental
        polynomial time. Every circuit is stored.

        References
        ----------
        Boros, Elbassioni, Gurvich and Khachiyan, Algorithms for enumerating circuits in matroids,
        ISAAC 2003.

        Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorem 1.3.

        Examples
        --------
        >>> import redblue as rb
        >>> M = rb.matroid.BinaryMatroid.from_matrix([[1, 0, 1, 1], [0, 1, 1, 1]])
        >>> for C, D, circuit, new in M.saturation():
        ...     print(sorted(C), sorted(D), sorted(circuit), new)
        [0, 1, 3] [0, 1, 2] [2, 3] True
        [2, 3] [0, 1, 2] [0, 1, 3] False
        [2, 3] [0, 1, 3] [0, 1, 2] False
        """
        fundamental = self.fundamental_circuits()
        return self._saturate(fundamental, set(fundamental))

    def circuits(self) -> Iterator[frozenset[Label]]:
        """List the minimal dependent sets in incremental polynomial time, storing them.

        Yields
        ------
        frozenset
            Each circuit once, starting with the fundamental ones.

        See Also
        --------
        saturation : Shows each step of the method.
        redblue.circuits : Lists the circuits much faster, and without storing them.

        Examples
        --------
        >>> import redblue as rb
        >>> M = rb.matroid.BinaryMatroid.from_matrix([[1, 0, 1, 1], [0, 1, 1, 1]])
        >>> sorted(map(sorted, M.circuits()))
        [[0, 1, 2], [0, 1, 3], [2, 3]]
        """
        yield from self._fundamental(self._all)
        for pairing in self.saturation():
            if pairing.new:
                yield pairing.circuit

    def circuits_through(self, e: Hashable) -> Iterator[frozenset[Label]]:
        """List the circuits that contain an element, in incremental polynomial time.

        Parameters
        ----------
        e : hashable
            The element.

        Yields
        ------
        frozenset
            Each such circuit once.

        Raises
        ------
        InputError
            If the matroid has no such element.

        Notes
        -----
        If we filtered the list of all circuits, a long time could pass between two outputs. So each
        circuit D that avoids e is written at once as the symmetric difference of two through e.
        After k outputs, at most k(k + 1)/2 circuits are known.

        Examples
        --------
        >>> import redblue as rb
        >>> M = rb.matroid.BinaryMatroid.from_matrix([[1, 0, 1, 1], [0, 1, 1, 1]])
        >>> sorted(map(sorted, M.circuits_through(3)))
        [[0, 1, 3], [2, 3]]
        """
        self._checked([e])
        return self._circuits_through(e)

    def _circuits_through(self, e: Hashable) -> Iterator[Elements]:
        ground = self._component(e, self._all)  # no other element is on a circuit with e
        found: list[Elements] = []
        known: set[Elements] = set()

        def store_new(circuits: Iterable[Elements]) -> Iterator[Elements]:
            for C in circuits:
                if C not in known:
                    found.append(C)
                    known.add(C)
                    yield C

        from_pairs = (pairing.circuit for pairing in self._saturate(found, known) if pairing.new)
        for D in chain(store_new(self._fundamental(ground)), from_pairs):
            if e in D:
                yield D
            else:
                yield from store_new(self._two_through(e, D, ground))

    def _two_through(self, e: Hashable, D: Elements, ground: Elements) -> list[Elements]:
        """Return two circuits through e whose symmetric difference is the circuit D."""
        # Drop every element that is not needed to keep D in the component of e.
        left = ground
        for f in self.elements:
            if f in left and f not in D | {e}:
                smaller = self._component(e, left - {f})
                left = smaller if smaller >= D else left
        # What is left is D with one detour through e, like a cycle with a path across it. It has
        # just three circuits: D, and the two that we want.
        C = next(C for C in self._fundamental(left) if e in C)
        return [C, C ^ D]

    def hyperplanes_avoiding(self, e: Hashable) -> Iterator[frozenset[Label]]:
        """List the maximal sets that do not span an element.

        Parameters
        ----------
        e : hashable
            The element.

        Yields
        ------
        frozenset
            The complement of each circuit through `e` in the dual.

        Raises
        ------
        InputError
            If the matroid has no such element.

        Examples
        --------
        >>> import redblue as rb
        >>> M = rb.matroid.BinaryMatroid.from_matrix([[1, 0, 1, 1], [0, 1, 1, 1]])
        >>> sorted(map(sorted, M.hyperplanes_avoiding(3)))
        [[0], [1]]
        """
        return (self._all - C for C in self.dual().circuits_through(e))


def maximal_signatures(phi: XorFormula) -> Iterator[Signature]:
    """List the maximal signatures of any formula in incremental polynomial time.

    Parameters
    ----------
    phi : XorFormula
        The formula.

    Yields
    ------
    Signature
        A signature for each maximal set of clauses that does not span ``0 = 1``.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorem 1.3.

    Examples
    --------
    >>> import redblue as rb
    >>> print(*sorted(rb.matroid.maximal_signatures(rb.XorFormula.parse("a = b; b = c; a != c"))))
    011 101 110
    """
    feasible = BinaryMatroid.from_formula(phi).hyperplanes_avoiding("e")
    return (Signature((int(i in kept) for i in range(len(phi))), phi) for kept in feasible)


def minimal_signatures(phi: XorFormula) -> Iterator[Signature]:
    """List the minimal signatures of any formula in incremental polynomial time.

    Parameters
    ----------
    phi : XorFormula
        The formula.

    Yields
    ------
    Signature
        The complement of each maximal signature of the inverse formula.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Proposition 1.2.

    Examples
    --------
    >>> import redblue as rb
    >>> print(*rb.matroid.minimal_signatures(rb.XorFormula.parse("a = b; b = c; a != c")))
    000
    """
    return (
        Signature((1 - bit for bit in sigma), phi) for sigma in maximal_signatures(phi.inverse())
    )


def minimal_infeasible_subsystems(phi: XorFormula) -> Iterator[frozenset[int]]:
    """List the minimal sets of clauses that cannot all hold, in incremental polynomial time.

    Parameters
    ----------
    phi : XorFormula
        The formula.

    Yields
    ------
    frozenset of int
        The indices of each minimal set of clauses that spans ``0 = 1``.

    Examples
    --------
    >>> import redblue as rb
    >>> list(rb.matroid.minimal_infeasible_subsystems(rb.XorFormula.parse("a = b; c = 1; a != b")))
    [frozenset({0, 2})]
    """
    return (C - {"e"} for C in BinaryMatroid.from_formula(phi).circuits_through("e"))
