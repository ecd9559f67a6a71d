"""The exceptions and the warning that redblue raises."""

from decimal import Decimal


class InputError(ValueError):
    """A file, formula or graph cannot be read as it stands. The message names the cause."""


class InputWarning(UserWarning):
    """A reader made a choice about the meaning of a file, such as merging repeated edges."""


class OutOfReachError(RuntimeError):
    """No method can answer in reasonable time.

    Attributes
    ----------
    estimate : int or None
        A rough number of solutions, where one could be made.
    """

    def __init__(self, message: str, estimate: int | None = None, advice: str = "") -> None:
        super().__init__(message, estimate, advice)
        self.estimate = estimate

    def __str__(self) -> str:
        return f"{self.args[0]}. {self.args[2]}".strip()


def roughly(number: int) -> str:
    """Two significant digits of an integer of any size."""
    return f"{number:,}" if number < 1000 else f"{Decimal(number):.1e}".replace("e+", "e")


for _public in (InputError, InputWarning, OutOfReachError):
    _public.__module__ = "redblue"  # as tracebacks then show it
