"""Which columns of an edge list are the two ends."""

import re
from collections.abc import Sequence
from itertools import combinations

from ..._util.messages import Message, Option, Phrase
from ..fields import ASIDE, key
from ..raw_graph import Row
from ..source import Source
from ..values import VALUE_NAMES, has_signs, is_missing, is_odd_name, is_value, is_whole, number
from .headers import Header, hints_ends, names_ends
from .rows import column, counts_up, widths_of
from .table import SAMPLE_ROWS, WIDEST, LayoutError, Table

_COLUMNS = Option("columns")
_QUOTE_IT = "A name with spaces or a separator goes in quotes, and {} takes just two fields"
_REORDER = "name the columns, as in {}", Option("columns", [2, 3, 1])
_MISPLACED = Message("the weight seems to come before an end", *_REORDER)


def asked_for(source: Source, names: list[str], asked: Sequence[str | int]) -> list[int]:
    """Return the columns that the user has asked for, by name or by number from 1.

    They are the two ends, and the sign if there is a third.
    """
    keys, chosen = list(map(key, names)), []
    for name in map(str, asked):
        if key(name) and key(name) in keys:
            chosen.append(keys.index(key(name)))
        elif re.fullmatch("[1-9][0-9]{0,8}", name):
            chosen.append(int(name) - 1)
        else:
            raise source.error(f"there is no column {name!r}; the header has {names}")
    if len(set(chosen)) != len(chosen) or len(chosen) not in (2, 3):
        cause = Phrase("{} takes two different columns, or three with the sign", _COLUMNS)
        raise source.error(cause)
    return chosen


def likely_ends(table: Table, header: Header) -> list[int]:
    """Guess the columns of the two ends, from the header's names if those say it.

    Otherwise they are the first two columns that can hold vertices.
    """
    names, sample = header.names, header.body[:SAMPLE_ROWS]
    if ends := names_ends(names) or hints_ends(names):
        return ends
    width = len(names) or min((len(cells) for _, cells in sample), default=0)
    cells = [set(column(sample, place)) for place in range(min(width, WIDEST))]
    places = list(range(len(cells)))
    if names:
        keys = list(map(key, names))
        places = [i for i in places if keys[i] not in VALUE_NAMES and not ASIDE.fullmatch(keys[i])]
        if len(places) > 2:
            places = [i for i in places if not has_signs(cells[i])]
        if len(places) < 2:
            places = [i for i in range(len(cells)) if names[i]]
    if len(places) > 2 and _is_index(table, header, places[0], [cells[i] for i in places[1:3]]):
        places = places[1:]
    if len(places) < 2:
        return [0, 1]
    return _by_overlap(table, header, places, cells) if names else places[:2]


def _is_index(table: Table, header: Header, place: int, following: list[set[str]]) -> bool:
    """Say whether a column clearly numbers the rows, and so is not an end.

    `following` has the cells of the next two columns, which then must not look like an end and a
    weight.
    """
    for rows in (header.body[:SAMPLE_ROWS], header.body):
        numbers = column(rows, place)
        whole = (is_whole(cells[place]) for _, cells in rows if cells[place:])
        if len(set(numbers)) < len(numbers) or not all(whole):
            return False
    if not any(is_value(cell) for cells in following for cell in cells):
        return counts_up(numbers) or bool(following[0] & following[1])
    only_it_is_quoted = re.match(r'"\d+"[\s,;]+\d', table.written(header.body[0]))
    return counts_up(numbers) and bool(only_it_is_quoted)


def _by_overlap(
    table: Table, header: Header, places: list[int], cells: list[set[str]]
) -> list[int]:
    """Return the first two columns, unless they share no vertex and another two share many."""

    def shared(pair: Sequence[int]) -> float:
        a, b = (cells[place] for place in pair)
        return len(a & b) / max(1, len(a | b))

    pairs = [p for p in combinations(places, 2) if min(len(cells[i]) for i in p) > 1]
    best = max(pairs, key=shared, default=None)
    if best is None or shared(places[:2]) or shared(best) < 1 / 3:
        return places[:2]
    if any(number(cell) is not None for place in best for cell in cells[place]):
        either = (Option("columns", [header.names[i] for i in pair]) for pair in (places[:2], best))
        cause = "the header does not say which columns are the ends"
        remedy = "give {} or {}, and then the column of the sign"
        raise table.source.error(Message(cause, remedy, *either), header.first[0])
    return list(best)


def could_be_indexed(rows: Sequence[Row]) -> bool:
    """Say whether rows of numbers also make a simple graph behind a column of row numbers."""
    if len(rows) < 2 or not counts_up(column(rows[:9], 0)):
        return False
    if not widths_of(rows) <= {3, 4} or not counts_up(column(rows, 0)):
        return False
    pairs = [cells[1:3] for _, cells in rows]
    if not all(is_whole(u) and is_whole(v) and u != v for u, v in pairs):
        return False
    steps = {int(cells[1]) - int(cells[0]) for _, cells in rows[:-1]}
    simple = len(set(map(frozenset, pairs))) == len(pairs)
    if len(rows[0][1]) == 4 and has_signs(column(rows, 3)):
        return True
    firsts, seconds = map(set, zip(*pairs, strict=True))
    return simple and steps != {1} and len(seconds) > 1 and bool(firsts & seconds)


def check_plain(table: Table, header: Header, ends: list[int]) -> None:
    """Refuse a table with no header whose further cells an edge list does not explain."""
    rows, first_two = header.body, Option("columns", [1, 2])
    widths = header.widths - {0, 1}
    if max(widths, default=0) <= 2:
        return
    sample = rows[:SAMPLE_ROWS]
    names = {cell for place in ends for cell in column(sample, place)}
    further = ((line, x) for line, cells in sample for x in cells[max(ends) + 1 :])
    later = [(line, x) for line, x in further if not (is_value(x) or is_missing(x))]
    if len(widths) > 1 and (max(widths) > 3 or later):
        firsts = {len(cells): line for line, cells in reversed(rows) if len(cells) > 1}
        cause = f"rows have from {min(widths)} to {max(widths)} fields, so it is no edge list"
        line = later[0][0] if later else max(firsts.values())
        raise LayoutError(table, Message(cause, _QUOTE_IT, first_two), line, ["adjlist"])
    check_ends(table, sample, ends, max(widths))
    again = next(((line, x) for line, x in later if x in names), None)
    two_words = not table.mark and sum(line == sample[0][0] for line, _ in later) > 1
    if again or two_words:
        line, word = again or later[0]
        cause = f"{word[:40]!r} comes after the two ends, and is not a weight"
        raise LayoutError(table, Message(cause, _QUOTE_IT, first_two), line, ["adjlist", "sif"])
    if later and any(has_signs(column(sample, place)) for place in ends):
        raise table.source.error(_MISPLACED, later[0][0])


def check_ends(table: Table, sample: Sequence[Row], ends: list[int], width: int) -> None:
    """Refuse ends that look like weights, or like the entries of a matrix."""
    source = table.source
    odd = [row for row in sample if any(is_odd_name(x) for i, x in enumerate(row[1]) if i in ends)]
    if _is_cut_matrix(sample, ends, width, bool(odd)):
        cause = "this looks like an adjacency matrix that is not square"
        remedy = "It may be cut short, or be several matrices. For an edge list, give {}"
        raise source.error(Message(cause, remedy, _COLUMNS), sample[0][0])
    if short := next((row for row in odd if len(row[1]) == 2), None):
        advice = "If this is the field of a spin, write it as an edge to one extra vertex"
        raise source.error(f"expected two vertices, found {table.show(short)}. {advice}", short[0])
    weighty = [any(map(is_odd_name, column(sample, place))) for place in range(3)]
    if odd and width == 3 and sum(weighty) == 1 and not weighty[2]:
        raise source.error(_MISPLACED, odd[0][0])


def _is_cut_matrix(sample: Sequence[Row], ends: list[int], width: int, odd: bool) -> bool:
    """Say whether the columns of the ends look like the entries of a matrix."""
    firsts, seconds = ({number(cell) for cell in column(sample, place)} for place in ends)
    if None in seconds or len(sample) < 2:
        return False
    binary = seconds == {0, 1} and (firsts <= {0, 1} or firsts == {None}) and len(sample) > 2
    if width > 3:
        return binary or odd or (firsts | seconds <= {0, 1} and len(sample) > 2)
    return binary and firsts != {None} and width == 3 < len(sample) and "0" in column(sample, 2)
