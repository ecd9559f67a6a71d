"""What a user can say about a file."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from .._util.messages import Option
from .values import Codes

Words: TypeAlias = str | float | Iterable[str | float] | None
CODES = Option("negative"), Option("positive")


@dataclass(frozen=True, kw_only=True)
class Options:
    """The arguments of `read_graph` and `read_formula`, and a few that only the command sets."""

    format: str | None = None  # under its own name, which `registry.named` gives
    signed: bool | None = None
    negative: Words = None
    positive: Words = None
    header: bool | None = None
    columns: Sequence[str | int] | None = None
    names: str | None = None
    sheet: str | int | None = None
    repeats: str = "first"
    invert: bool = False
    xor_only: bool = False
    weighted: bool = False  # whether the weights will be used, and so their signs too
    cautious: bool = False  # if `signed` is None, take values that may be signs as signs

    def __post_init__(self) -> None:
        if self.repeats not in ("first", "sum"):
            raise ValueError(f"repeats must be 'first' or 'sum', not {self.repeats!r}")
        if both := self.codes.negative & self.codes.positive:
            raise ValueError(f"{min(both)!r} cannot be both negative and positive")

    @cached_property
    def codes(self) -> Codes:
        return Codes.of(self.negative, self.positive)
