"""The extra vertex `U` of the reduction. Stored pickles name this module, so it cannot move."""

import enum


class _Extra(enum.Enum):
    U = "u"

    def __repr__(self) -> str:
        return "U"

    def __str__(self) -> str:
        return "u"


U = _Extra.U
