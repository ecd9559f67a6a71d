"""The exceptions and the warning that redblue raises."""

import sys
import warnings
from decimal import MAX_EMAX, ROUND_HALF_EVEN, Context

from .messages import Phrase


class InputError(ValueError):
    """Raised when a file, formula or graph is not valid input. The message says why.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> try:
    ...     rb.frustration_index(nx.path_graph(2))
    ... except rb.InputError as error:
    ...     print(error)
    edge (0, 1) has no 'sign' attribute
    """


class InputWarning(UserWarning):
    r"""Warns that redblue had to interpret its input, for example by merging repeated edges.

    Examples
    --------
    >>> import io, redblue as rb
    >>> import warnings
    >>> with warnings.catch_warnings(action="ignore", category=rb.InputWarning):
    ...     print(rb.read_graph(io.StringIO("a b\nb a\n")))
    Graph with 2 nodes and 1 edges
    """


class OutOfReachError(RuntimeError):
    """Raised when an answer would take too much time or memory. The message says what to try.

    Parameters
    ----------
    message : str
        What is out of reach.
    estimate : int, optional
        The number of solutions, where a quick estimate of it converged. It becomes the attribute
        ``estimate``.
    advice : str
        What to do instead.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> try:
    ...     rb.Solutions.bipartite(nx.gnp_random_graph(60, 0.5, seed=1)).count()
    ... except rb.OutOfReachError as error:
    ...     print(f"{error.estimate:.1e}")
    5.8e+17
    """

    # The engine sets this when it has found too many solutions. The API then adds their number.
    _about_size = False

    def __init__(self, message: str, estimate: int | None = None, advice: str = "") -> None:
        super().__init__(message, estimate, advice)
        self.estimate = estimate

    def __str__(self) -> str:
        return str(message_of(self))


class MissingLibraryError(ImportError):
    """Raised when a job needs an optional library. Users catch it as an `ImportError`."""


def message_of(error: Exception) -> str:
    """Return the message of an error, as a `Phrase` if its options can still be reworded."""
    if isinstance(error, OutOfReachError):
        cause, _, advice = error.args
        return Phrase("{}. {}" if advice else "{}.", cause, advice)
    return error.args[0] if error.args and isinstance(error.args[0], Phrase) else str(error)


def warn_outside(message: str, category: type[Warning] = RuntimeWarning) -> None:
    """Give a warning that points at the user's own line, however deep the call is."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(
        ("redblue.", "contextlib")
    ):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def roughly(number: int, rounding: str = ROUND_HALF_EVEN) -> str:
    """Write an integer for a message, with two significant digits if it is 1,000 or more."""
    digits = Context(2, rounding, Emax=MAX_EMAX).create_decimal(number)
    return f"{number:,}" if number < 1000 else f"{digits:.1e}".replace("e+", "e")


def memory_size(size: int) -> str:
    """Write a number of bytes for a message, in whole MiB if it is at least one."""
    return f"{size >> 20:,} MiB" if size >> 20 else f"{size:,} byte{'' if size == 1 else 's'}"


for _public in (InputError, InputWarning, OutOfReachError):
    _public.__module__ = "redblue"  # as tracebacks then show it
