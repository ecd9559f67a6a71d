"""The exceptions and the warning that redblue raises."""

import sys
import warnings
from decimal import MAX_EMAX, ROUND_HALF_EVEN, Context


class InputError(ValueError):
    """A file, formula or graph cannot be read as it stands. The message names the cause."""


class InputWarning(UserWarning):
    """A reader made a choice about the meaning of a file, such as merging repeated edges."""


class OutOfReachError(RuntimeError):
    """No method can answer in reasonable time.

    Attributes
    ----------
    estimate : int or None
        The number of solutions, where a quick estimate of it converged.
    """

    _about_size = False  # the engine has found too many solutions, and the API is to say how many

    def __init__(self, message: str, estimate: int | None = None, advice: str = "") -> None:
        super().__init__(message, estimate, advice)
        self.estimate = estimate

    def __str__(self) -> str:
        return f"{self.args[0]}. {self.args[2]}".strip()


def warn_outside(message: str) -> None:
    """Give a RuntimeWarning that points at the user's own line, however deep the call is."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(
        ("redblue.", "contextlib")
    ):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RuntimeWarning, stacklevel=level)


def roughly(number: int, rounding: str = ROUND_HALF_EVEN) -> str:
    """Two significant digits of an integer of any size."""
    digits = Context(2, rounding, Emax=MAX_EMAX).create_decimal(number)
    return f"{number:,}" if number < 1000 else f"{digits:.1e}".replace("e+", "e")


for _public in (InputError, InputWarning, OutOfReachError):
    _public.__module__ = "redblue"  # as tracebacks then show it
