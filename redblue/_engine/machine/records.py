"""Named integers that a kernel can change in place."""

import inspect
from operator import itemgetter, setitem
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

if TYPE_CHECKING:  # NumPy's stubs call `void` final, though `numpy.record` is made in just this way
    _Scalar = object
else:
    _Scalar = np.void


class Record(_Scalar):
    """A subclass declares its fields, and calling it gives a NumPy record of them, 0 by default.

    >>> class Cursor(Record):
    ...     depth: int
    ...     work: int
    >>> cursor = Cursor(depth=-1)
    >>> cursor.work += 5
    >>> print(cursor)
    (-1, 5)
    """

    _dtype: ClassVar[Any]

    def __init_subclass__(cls) -> None:
        bases = reversed(cls.__mro__[: cls.__mro__.index(Record)])
        names = [name for base in bases for name in inspect.get_annotations(base)]
        cls._dtype = np.dtype((cls, [(name, np.int64) for name in names]))
        for name in names:
            setattr(cls, name, _field(name))

    def __new__(cls, **values: int) -> Any:
        record = np.zeros(1, cls._dtype)[0]
        for name, value in values.items():
            record[name] = value
        return record


def _field(name: str) -> property:
    """Return a property for one field of a record.

    `numpy.record` has such attributes too, but they are ten times as slow.
    """
    return property(itemgetter(name), lambda record, value: setitem(record, name, value))
