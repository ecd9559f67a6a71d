"""Choosing which *fields* of an edge, its other columns or attributes, give its sign and weight."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from .._util.edges import SIGN_WORDS
from .._util.messages import Message, Option, Phrase
from .options import CODES, Options
from .raw_graph import RawGraph
from .source import Source
from .values import (
    VALUE_NAMES,
    Codes,
    Value,
    Weighted,
    amount,
    has_signs,
    is_colour,
    is_missing,
    is_value,
    may_be_signs,
    quoted,
)

_WITH_SIGN = Option("columns", ["A", "B", "SIGN"])
#: Fields that say something else about an edge, unless they plainly hold signs.
ASIDE = re.compile("|id|edgeid|index|unnamed0|key|type|label|time(?:stamp|set)?|date|year|notes?")
_IDENTITIES = ("id", "key", "networkx_key")  # attributes that only tell edges apart
_WEIGHTS = ("weight", "rating", "value", "score", "w")


def key(name: str) -> str:
    """Return a name without its case and punctuation, so that names can be compared."""
    return re.sub(r"[\W_]", "", name.lower())


class Field(NamedTuple):
    """A column or an attribute, with the distinct texts that occur in it."""

    place: int  # among all columns or attributes
    name: str  # empty where there is no header
    values: frozenset[str]

    def __str__(self) -> str:
        return repr(self.name[:40]) if self.name else str(self.place + 1)


class Use(NamedTuple):
    """The places of the fields that are read."""

    sign: int | None = None
    weight: int | None = None  # set only if the weight is in another field than the sign
    flags: tuple[tuple[int, int], ...] = ()  # (place, the sign that a true value gives)

    @property
    def places(self) -> list[int]:
        """Return the places of all the fields that are read."""
        plain = [place for place in (self.sign, self.weight) if place is not None]
        return [*plain, *(place for place, _ in self.flags)]

    def values(self, cells: Mapping[int, str]) -> list[Value]:
        """Work out an edge's value from its cells.

        If the flags for both signs are set, the row makes two edges. If neither flag is set, the
        edge has the weight 0.
        """
        signs = ["" if self.sign is None else cells[self.sign]]
        if self.flags:
            raised = [sign for place, sign in self.flags if amount(cells[place])]
            if not raised and len(self.flags) == 1:
                raised = [-self.flags[0][1]]
            signs = ["+" if sign > 0 else "-" for sign in raised] or ["0"]
        weight = "" if self.weight is None else cells[self.weight]
        if not weight:
            return [sign or None for sign in signs]
        return [Weighted(sign, weight) if sign else weight for sign in signs]


def choose(source: Source, fields: Sequence[Field], codes: Codes, fallback: bool) -> Use:
    """Choose the fields that most likely hold the sign and the weight.

    With `fallback`, a field with no telling name or values may be the weight.
    """
    by_key = {key(field.name): field for field in reversed(fields)}
    named = [by_key[name] for name in VALUE_NAMES if name in by_key]
    if not fallback:
        named = [f for f in named if key(f.name)[:3] != "col" or any(map(is_colour, f.values))]
    weight = next((field for field in named if key(field.name) in _WEIGHTS), None)
    flags = _flags(fields)

    def with_weight(sign: Field) -> Use:
        return Use(sign.place, weight.place if weight and weight != sign else None)

    # The evidence is tried from the strongest down. The user's own codes come first.
    if codes.given:
        coded = [field for field in (*named, *fields) if codes.occur_in(field.values)]
        if weight and weight in coded and len(weight.values) > 2:  # it may have a code by chance
            coded = [f for f in coded if f != weight and may_be_signs(f.values)] or coded
        if len(coded) > 1 and coded[0] not in named and all(field.name for field in coded):
            cause = f"the codes of the signs occur in {quoted(field.name for field in coded)}"
            raise source.error(Message(cause, "say which holds the sign, as in {}", _WITH_SIGN))
        if coded:
            return with_weight(coded[0])
    # Next come a field that is called "sign" or holds signs under a telling name, words for signs
    # in any field, and flags such as ``is_inhibition``.
    if named and (key(named[0].name) == "sign" or has_signs(named[0].values)):
        return with_weight(named[0])
    worded = [f for f in fields if has_signs(f.values) and (f in named or _has_words(f))]
    if worded:
        return with_weight(worded[0])
    if flags:
        return Use(None, weight and weight.place, flags)
    # Last, a field with no telling name may have only -1, 0 and 1, or other signed numbers. If none
    # has signs, we take a field that could at least be a weight.
    plain = [field for field in fields if not ASIDE.fullmatch(key(field.name)) or not field.name]
    signed = [field for field in fields if _is_unit(field) and has_signs(field.values)]
    if fallback:
        signed += [field for field in plain if has_signs(field.values) and not named]
    if signed:
        return with_weight(signed[0])
    numeric = [field for field in plain if all(is_value(x) or is_missing(x) for x in field.values)]
    rest = named + (numeric + plain if fallback else [])
    return Use(rest[0].place if rest else None)


def _has_words(field: Field) -> bool:
    """Say whether the field holds a word for a sign, such as "friend"."""
    return any(text.lower() in SIGN_WORDS for text in field.values)


def _is_unit(field: Field) -> bool:
    """Say whether each number in the field is -1, 0 or 1."""
    return all(amount(text) in (-1, 0, 1, None) for text in field.values)


def _flags(fields: Sequence[Field]) -> tuple[tuple[int, int], ...]:
    """Find the first field of truth values that is named for each sign, as ``is_inhibition`` is.

    Return the place of each, with its sign.
    """
    place_of_sign: dict[int, int] = {}
    for field in fields:
        sign = SIGN_WORDS.get(key(field.name).removeprefix("is"))
        if sign and all(amount(text) in (0, 1) or not text for text in field.values):
            place_of_sign.setdefault(sign, field.place)
    return tuple((place, sign) for sign, place in place_of_sign.items())


def tell(raw: RawGraph, fields: Sequence[Field], use: Use, noun: str) -> None:
    """Give notices that say which fields are read as flags, and which are not used."""

    def names(chosen: Sequence[Field]) -> str:
        shown = ", ".join(map(str, chosen[:12])) + (", ..." if chosen[12:] else "")
        return f"{noun}s {shown}" if len(chosen) > 1 else f"{noun} {shown}"

    if use.flags:
        flagged = [field for field in fields if field.place in dict(use.flags)]
        raw.source.notice(f"the signs come from the flags in the {names(flagged)}")
    if unused := [field for field in fields if field.place not in use.places and any(field.values)]:
        left_out, columns = f"the {names(unused)}", Option("columns")
        cause = f"{left_out} {'are' if len(unused) > 1 else 'is'} not used"
        remedy = "use {} to choose the two ends and the sign"
        raw.source.notice(Message(cause, remedy, columns))
        remedy = "if the sign is in {}, give {} or {}. For a graph with no signs, use {}"
        raw.advice = Phrase(remedy, left_out, Option("negative"), columns, Option("signed", False))


def look_for_signs(raw: RawGraph, fields: Sequence[Field], use: Use, noun: str) -> None:
    """Note in `raw` whether the sign's field is called "sign".

    If it is not, and an unused field looks like signs, prepare the error that says so.
    """
    raw.named_signs = any(f.place == use.sign and key(f.name) == "sign" for f in fields)
    unused = (field for field in fields if field.place not in use.places)
    likely = next((field for field in unused if may_be_signs(field.values)), None)
    if likely and not (raw.named_signs or use.flags):
        odd = sorted(text for text in likely.values if not (is_value(text) or is_missing(text)))
        apart = f" apart from {quoted(odd)}" if odd else ""
        cause = f"no edge is negative, but the {noun} {likely} looks like signs{apart}"
        remedy = "Name its codes with {} and {}, or choose the sign with {}"
        raw.unused_signs = Message(cause, remedy, *CODES, _WITH_SIGN)


def add_attributed(
    raw: RawGraph,
    edges: Sequence[tuple[str, str, Mapping[str, str], int]],
    options: Options,
    defaults: Mapping[str, str],
) -> None:
    """Add edges (u, v, attributes, line), as in GraphML or NetworkX's edge lists.

    `defaults` has the values of attributes that an edge leaves out.
    """
    distinct = {id(attributes): attributes for _, _, attributes, _ in edges}.values()
    texts: dict[str, set[str]] = defaultdict(set)
    for name, text in dict.fromkeys(chain.from_iterable(given.items() for given in distinct)):
        texts[name].add(text)
    times = Counter(chain.from_iterable(distinct) if defaults else ())
    for name, text in defaults.items():
        if times[name] < len(distinct):
            texts[name].add(text)
    names = [name for name in texts if name not in _IDENTITIES]
    fields = [Field(i, name, frozenset(texts[name])) for i, name in enumerate(names)]
    if options.columns and len(options.columns) > 2 and not str(options.columns[2]).isdigit():
        asked = [field for field in fields if key(field.name) == key(str(options.columns[2]))]
        if not asked:
            available = f"they have {quoted(names)}" if names else "they have none"
            raise raw.source.error(f"no edge has the attribute {options.columns[2]!r}; {available}")
        use = Use(asked[0].place)
    else:
        colours = [f for f in fields if raw.colours_are_decoration and f.name.endswith("color")]
        usable = [f for f in fields if f not in colours or options.codes.occur_in(f.values)]
        use = choose(raw.source, usable, options.codes, fallback=False)
        look_for_signs(raw, usable, use, "attribute")
    tell(raw, fields, use, "attribute")

    if use.sign is not None and use.places == [use.sign]:
        name = names[use.sign]
        default = defaults.get(name)
        raw.add_all(
            [(u, v, attributes.get(name, default) or None, at) for u, v, attributes, at in edges]
        )
        return
    used = {place: names[place] for place in use.places}
    known: dict[tuple[str, ...], list[Value]] = {}
    for u, v, given, line in edges:
        cells = tuple([given.get(name, defaults.get(name, "")) for name in used.values()])
        if cells not in known:
            known[cells] = use.values(dict(zip(used, cells, strict=True)))
        for value in known[cells]:
            raw.add(u, v, value, line)
