"""Zeros and ones from a user: single bits, and vectors and matrices of any common library."""

from collections.abc import Iterable, Mapping, Set
from contextlib import suppress
from typing import Any, Protocol, TypeAlias

from numpy.typing import ArrayLike

from .errors import InputError


class SparseArray(Protocol):
    def toarray(self) -> ArrayLike: ...


Vector: TypeAlias = Iterable[int] | ArrayLike | SparseArray
Matrix: TypeAlias = Iterable[Iterable[int]] | ArrayLike | SparseArray

BIT_OF_DIGIT = {"0": 0, "1": 1}


def checked_bit(value: Any, what: str) -> int:
    """Return `value` as 0 or 1, or raise an `InputError` that calls it `what`."""
    with suppress(TypeError, ValueError):  # an array, or pandas' NA, is neither true nor false
        if value == 0 or value == 1:
            return int(value)
    raise InputError(f"{what} is {value!r}, and must be 0 or 1")


def _bits(values: list[Any], what: str) -> list[int]:
    plain = set(map(type, values)) <= {int} and set(values) <= {0, 1}
    return values if plain else [checked_bit(value, what) for value in values]


def _as_lists(array: Any) -> Any:
    """Convert an array of SciPy, pandas or NumPy to nested lists, and leave anything else."""
    for conversion in ("toarray", "to_numpy", "tolist"):
        if hasattr(array, conversion):
            array = getattr(array, conversion)()
    return array


def right_side(b: Any, labels: Any) -> list[Any]:
    """Return the entries of `b`, which is a vector, a single column or a single row.

    A pandas Series is first put in the order of `labels`, the row labels of the matrix.
    """
    labelled = hasattr(b, "loc") and hasattr(labels, "is_unique") and labels.is_unique
    if labelled and len(b) == len(labels) and set(b.index) == set(labels):
        b = b.loc[labels]
    entries = list(_as_lists(b))
    if not entries or not all(isinstance(entry, list | tuple) for entry in entries):
        return entries
    if len(entries) > 1 and any(len(entry) != 1 for entry in entries):
        raise InputError("b must be a vector or one column, but it has several columns")
    return [bit for entry in entries for bit in entry]


def binary_rows(matrix: Any) -> list[list[int]]:
    """Return the rows of a 0/1 matrix as lists.

    The matrix may be nested sequences, an array, a DataFrame or a sparse array.
    """
    matrix = _as_lists(matrix)
    try:
        rows = list(map(_as_lists, matrix))
        if any(isinstance(row, Set | Mapping) for row in rows):
            raise TypeError
        rows = [_bits(list(row), f"an entry of row {i}") for i, row in enumerate(rows)]
    except TypeError:
        raise InputError("a matrix must be a sequence of rows") from None
    if len({len(row) for row in rows}) > 1:
        raise InputError("the rows of the matrix differ in length")
    return rows
