"""What a cell can say about an edge: a number, a word for a sign, a code, or nothing."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from decimal import Context, Decimal, localcontext
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from .._util.edges import COLOURS, SIGN_WORDS

#: Names of a column or attribute that can hold the sign, the most telling first.
VALUE_NAMES = ("sign", "weight", "rating", "value", "score", "polarity", "w", "color", "colour")
_NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,' \xa0\u202f]\d+)*[.]?|[.,]\d+)(?:[eE][-+]?\d+)?", re.ASCII)
_PLAIN_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]{1,99})?")
_MISSING = {"", "na", "nan", "-nan", "n/a", "#n/a", "<na>", "null", "none"}
SHEET_ERROR = re.compile(r"#(?:N/A|NAME\?|(?:REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC)!)")
_TRUTHS = {"true": 1.0, "false": 0.0}


class Weighted(NamedTuple):
    """A sign, and a weight in a cell of its own."""

    sign: str
    weight: str


Value: TypeAlias = str | Weighted | None


def without_numpy(text: str) -> str:
    """Unwrap a number that NumPy 2 prints as ``np.float64(0.5)``, or GML in capitals."""
    return re.sub(r"(?i)^np\.\w+\((.*)\)$", r"\1", text) if text[-1:] == ")" else text


@lru_cache(maxsize=4096)
def number(text: str) -> float | None:
    """Return the number in a text, or None if it is no number.

    It may have a decimal point or comma, groups of digits, and any kind of minus.
    """
    if _PLAIN_NUMBER.fullmatch(text):
        return float(text)
    text = without_numpy(text.strip()).replace("−", "-").replace("–", "-")
    if not _NUMBER.fullmatch(text):
        return None
    text = re.sub("[' \xa0\u202f]", "", text)
    marks = re.findall("[.,]", text)
    if marks and marks.count(marks[-1]) > 1:
        text = re.sub("[.,]", "", text)
    elif marks:
        text = text.replace("," if marks[-1] == "." else ".", "").replace(",", ".")
    value = float(text)
    if not value and re.match(r"[^eE]*[1-9]", text):  # too small for a float, but it has a sign
        return math.copysign(5e-324, value)
    return value


def weight_in(text: str) -> float | None:
    """Return the weight in a text, or None if the text is empty.

    Unlike `number`, this keeps an integer exact that no float holds, and gives NaN for a text that
    is no number.
    """
    if re.fullmatch("[-+]?[0-9]{16,4000}", text):
        return _whole_or_float(Decimal(text))
    return math.nan if (value := number(text)) is None and text else value


def decimal_sum(numbers: Iterable[float]) -> float:
    """Add numbers as decimals, so that 0.1 and 0.2 make 0.3, as they do on paper."""
    with localcontext(Context(prec=5000, traps=[])):
        return _whole_or_float(sum((Decimal(repr(x)) for x in numbers), Decimal(0)))


def _whole_or_float(value: Decimal) -> float:
    """Return a float, or an int if the value is whole and a float would round it."""
    lossy = value.is_finite() and Decimal(repr(float(value))) != value == int(value)
    return int(value) if lossy else float(value)


def amount(text: str) -> float | None:
    """Return a text's number, the sign that its word stands for, or its truth as 0 or 1.

    Return None for any other text.
    """
    if (value := number(text)) is None:
        return SIGN_WORDS.get(text.lower(), _TRUTHS.get(text.lower()))
    return value


def is_negative(text: str) -> bool:
    return without_numpy(text.lstrip())[:1] in "-−–" and (number(text) or 0) < 0


def is_value(text: str) -> bool:
    """Say whether a cell is a number, a word for a sign, or a truth value."""
    return amount(text) is not None


def is_missing(text: str) -> bool:
    return text.lower() in _MISSING


def is_whole(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 19


def is_odd_name(text: str) -> bool:
    """Say whether a cell is a negative or fractional number, which is hardly ever a name."""
    return (value := number(text)) is not None and (value < 0 or not value.is_integer())


def has_signs(texts: Iterable[str]) -> bool:
    """Say whether all the cells are values, and one is negative or a word for a sign."""
    given = [text for text in set(texts) if not is_missing(text)]
    telling = (text.lower() in SIGN_WORDS or is_negative(text) for text in given)
    return any(telling) and all(map(is_value, given))


def may_be_signs(texts: Iterable[str]) -> bool:
    """Say whether some cell is negative or starts with a word for a sign, or all are 0 or 1."""
    given = {text for text in texts if not is_missing(text)}
    if any(is_negative(text) or text.lower().partition(" ")[0] in SIGN_WORDS for text in given):
        return True
    return all(amount(text) in (0, 1) for text in given) and len(set(map(amount, given))) == 2


def is_colour(text: str) -> bool:
    return text.lower() in COLOURS


def code_of(text: Any) -> str:
    """Return one spelling for ``1``, ``1.0`` and ``TRUE``, or for ``Ally`` and ``ally``."""
    word = str(text).strip().casefold()
    value = _TRUTHS.get(word, number(word))
    return word if value is None else repr(value + 0.0).removesuffix(".0")


class Codes(NamedTuple):
    """The user's own codes for the signs."""

    negative: frozenset[str]
    positive: frozenset[str]

    @classmethod
    def of(cls, negative: Any, positive: Any) -> Codes:
        """Make the codes from the arguments `negative` and `positive`, in any form."""

        def listed(given: Any) -> frozenset[str]:
            if given is None:
                return frozenset()
            if isinstance(given, str):
                given = given.split(",")
            codes = frozenset(map(code_of, given if isinstance(given, Iterable) else [given]))
            if not codes or "" in codes:
                raise ValueError("a code for a sign cannot be empty")
            return codes

        return cls(listed(negative), listed(positive))

    @property
    def given(self) -> bool:
        return bool(self.negative or self.positive)

    def sign(self, text: str) -> int:
        """Return 1 for a positive code, -1 for a negative one, and 0 for any other text."""
        code = code_of(text)
        return (code in self.positive) - (code in self.negative)

    def occur_in(self, texts: Iterable[str]) -> bool:
        """Say whether any of the texts is one of the codes."""
        return self.given and any(map(self.sign, set(texts)))


def some(count: int, noun: str, plural: str = "") -> str:
    """Write a count with its noun, such as "1 edge" or "2,000 edges"."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def quoted(words: Iterable[object], most: int = 6) -> str:
    """Write the first few words in quotes, for a message."""
    words = list(words)
    shown = ", ".join(repr(str(word)[:40]) for word in words[:most])
    return shown + (f" and {len(words) - most:,} more" if len(words) > most else "")
