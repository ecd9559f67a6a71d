"""The sign and the weight of each value that a file lists."""

from collections.abc import Collection
from operator import itemgetter
from typing import NamedTuple

from .._util.edges import SIGN_WORDS
from .._util.errors import InputError
from .._util.messages import Message, Option, Phrase
from .options import CODES, Options
from .raw_graph import RawGraph
from .values import (
    Codes,
    Value,
    Weighted,
    amount,
    is_colour,
    is_missing,
    is_negative,
    may_be_signs,
    number,
    quoted,
    weight_in,
)

_SIGNED = Option("signed", True)
_PLAIN_WORDS = {"+", "-", "−", "–", "red", "blue", "positive", "negative"}  # never mere labels


class Meaning(NamedTuple):
    sign: int  # 0 drops the edge; in a graph without signs every edge is -1, which is blue
    weight: float | None


def read(raw: RawGraph, options: Options) -> tuple[bool, dict[Value, Meaning]]:
    """Return whether the graph has signs, and what each of its values means."""
    values = dict.fromkeys(map(itemgetter(2), raw.entries))
    texts = _sign_texts(values, raw.default if options.signed or any(values) else None)
    codes, signed = options.codes, options.signed
    if signed is None:
        signed = codes.given or _are_signs(set(texts.values()))
        doubt = raw.named_signs or raw.unused_signs or may_be_signs(texts.values())
        if doubt and not (signed or options.cautious or raw.named_signs):
            raw.source.notice(Phrase("it may have signs, which {} would read", _SIGNED))
        signed = signed or bool(doubt and options.cautious)
    if not signed:
        paired = any(isinstance(value, Weighted) for value in values)
        are_weights = not paired and all(number(text or "1") is not None for text in texts.values())
        used = options.weighted and are_weights
        _tell_ignored(raw, set(texts.values()), options.signed is False, used)
        signs = dict.fromkeys(texts.values(), -1)
    elif codes.given:
        signs = _by_codes(raw, texts, codes)
    else:
        signs = _by_value(raw, texts)
        if -1 not in signs.values() and raw.unused_signs:
            raise raw.source.error(raw.unused_signs)
        if signs and -1 not in signs.values() and not options.invert:
            cause = "no edge is negative, so the whole graph is balanced"
            remedy = "if the values are codes, use {} to say which one is negative"
            raw.source.notice(Message(cause, remedy, Option("negative")))
    if signed and options.invert:
        signs = {text: -sign for text, sign in signs.items()}

    numeric = not codes.given and any(number(text) is not None for text in signs)

    def weight(value: Value) -> float | None:
        if isinstance(value, Weighted):
            return weight_in(value.weight)
        text = texts[value]
        return weight_in(text) if numeric and text.lower() not in SIGN_WORDS else None

    return signed, {value: Meaning(signs[texts[value]], weight(value)) for value in values}


def _sign_texts(values: Collection[Value], default: str | None) -> dict[Value, str]:
    """Return the text that gives each value's sign.

    If the file has negative weights, those give the signs, and a colour is only decoration.
    """
    pairs = [value for value in values if isinstance(value, Weighted)]
    weights = [pair.weight for pair in pairs] + [x for x in values if isinstance(x, str)]
    by_weight = bool(pairs) and any(map(is_negative, weights))

    def text(value: Value) -> str:
        if isinstance(value, Weighted):
            return value.weight if by_weight and is_colour(value.sign) else value.sign
        return value or default or ""

    return {value: text(value).strip() for value in values}


def _are_signs(texts: set[str]) -> bool:
    """Say whether the texts are plainly signs, even if the user has not asked for signs."""
    if any(text.lower() in _PLAIN_WORDS or is_negative(text) for text in texts):
        return True
    return bool(texts) and all(text.lower() in SIGN_WORDS for text in texts)


def _tell_ignored(raw: RawGraph, texts: set[str], asked: bool, used: bool) -> None:
    """Say what an unsigned reading leaves out. `used` says that the values serve as weights."""
    tell = raw.source.notice
    if _are_signs(texts) and not used:
        tell(Message("its signs are ignored", "{} uses them", _SIGNED))
    elif words := sorted(text for text in texts if text and number(text) is None):
        tell(f"its values {quoted(words)} are not used, so every listed pair is an edge")
    elif asked and len(set(map(amount, texts))) > 1:
        tell("every listed pair is an edge, whatever its weight")


def _first(raw: RawGraph, texts: dict[Value, str], wrong: Collection[str]) -> tuple[str, str, int]:
    """Find the first edge whose sign is one of `wrong`. Return its name, its sign and its line."""
    u, v, value, line = next(entry for entry in raw.entries if texts[entry[2]] in wrong)
    return f"the edge {u!r} - {v!r}", texts[value], line


def _no_sign(raw: RawGraph, texts: dict[Value, str], wrong: Collection[str]) -> InputError:
    """Return the error for the first edge whose sign is missing or cannot be read."""
    edge, text, line = _first(raw, texts, wrong)
    if text:
        cause = f"{edge} has the sign {text[:40]!r}; expected a number, +, - or a word such as "
        cause += "friend or inhibition"
        remedy = "Name your own codes with {} and {}. With both, edges of other codes are dropped"
        return raw.source.error(Message(cause, remedy, *CODES), line)
    advice = raw.advice or Phrase("for a graph with no signs, use {}", Option("signed", False))
    remedy = "{}" if len(texts) == 1 else ""  # the advice helps only if no edge has a sign
    return raw.source.error(Message(f"{edge} has no sign", remedy, advice), line)


def _by_value(raw: RawGraph, texts: dict[Value, str]) -> dict[str, int]:
    """Give each text a sign by its number or its word, when the user has given no codes."""
    source, amounts = raw.source, {text: amount(text) for text in texts.values()}
    if wrong := {text for text, value in amounts.items() if value is None}:
        raise _no_sign(raw, texts, wrong)
    distinct, words = set(amounts.values()), sorted(t for t in amounts if t.lower() in SIGN_WORDS)
    if 0 in distinct and distinct <= {0, 1} and not words:
        _, _, line = _first(raw, texts, {text for text in amounts if amounts[text] == 0})
        cause = "the signs are all 0 or 1, which is ambiguous"
        remedy = "write them as + and -, or say which is negative with {} or {}"
        either = Option("negative", 0), Option("negative", 1)
        raise source.error(Message(cause, remedy, *either), line)
    if distinct == {1, 2} and raw.named_signs and not words:
        remedy = "say which is negative, as in {}"
        raise source.error(Message("the signs are all 1 or 2", remedy, Option("negative", 2)))
    signs = {text: (x > 0) - (x < 0) for text, x in amounts.items() if x is not None}
    if any(map(is_colour, words)):
        source.notice("red is read as positive (same side) and blue as negative (opposite sides)")
    elif any(word.lower() not in _PLAIN_WORDS for word in words):
        _tell_reading(raw, {word: signs[word] for word in words})
    elif distinct - {-1, 0, 1}:
        source.notice("each edge takes the sign of its weight")
    return signs


def _by_codes(raw: RawGraph, texts: dict[Value, str], codes: Codes) -> dict[str, int]:
    """Give each text a sign, by the user's codes.

    If the user has given codes for only one sign, all other texts get the opposite sign.
    """
    source, signs = raw.source, {text: codes.sign(text) for text in texts.values()}
    others = sorted(text for text, sign in signs.items() if not sign)
    if others == [""] and len(signs) == 1:
        raise _no_sign(raw, texts, others)
    if len(others) == len(signs) > 1:
        asked = quoted(sorted(codes.negative | codes.positive))
        raise source.error(f"no edge has the sign {asked}; its signs are {quoted(others)}")
    if not others or (codes.negative and codes.positive):
        return signs
    rest, named = (1, "negative") if codes.negative else (-1, "positive")
    if absent := set(filter(is_missing, others)):
        raise _no_sign(raw, texts, absent)
    usual = {text: SIGN_WORDS.get(text.lower()) for text in signs}
    swapped = any(usual[text] == rest for text in signs if signs[text])  # which is on purpose
    if not swapped and (alike := [text for text in others if usual[text] == -rest]):
        edge, text, line = _first(raw, texts, alike)
        fault = "{} has the sign {}, which looks {} and is not in {}"
        cause = Phrase(fault, edge, repr(text), named, Option(named))
        raise source.error(Message(cause, "list it under {} or {}", *CODES), line)
    signs = {text: sign or rest for text, sign in signs.items()}
    if len(others) > 1 or len(others) == len(signs):
        _tell_reading(raw, signs)
    return signs


def _tell_reading(raw: RawGraph, signs: dict[str, int]) -> None:
    """Give notice of which words are read as positive, and which as negative."""
    parts = (
        f"{quoted(words)} as {name}"
        for name, sign in (("positive", 1), ("negative", -1))
        if (words := sorted(word for word in signs if signs[word] == sign))
    )
    cause = f"read {' and '.join(parts)}"
    raw.source.notice(Message(cause, "use {} and {} to change that", *CODES))
