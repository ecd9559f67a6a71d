"""``--count``, ``--sizes`` and ``--summary`` on a stream of graph6 lines, as nauty writes them.

Small graphs of one order are counted side by side, with no set-up for each. A stream may mix its
orders, so it is read in *windows* of many lines. The graphs of a window are grouped by their order,
and the answers are put back in the order of the lines.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from .._engine import thresholds
from .._engine.machine.packing import Array
from .._engine.questions import workers
from .._engine.solvers.induced import many_graphs as many_induced
from .._engine.solvers.truth_table import many_graphs
from .._io.formats import graph6
from .._io.meaning import Reading, interpret
from .._io.options import Options
from .._io.source import Source
from .._subgraph import Snapshot
from .._util.stopping import stoppable
from .inputs import say_read
from .job import Job
from .questions import Census, Many

_Line = tuple[int, str]  # its number in the file, and its text
_Counter = Callable[[int, Array], Array]  # the counts of a group, from its order and its edges


class _Group(NamedTuple):
    """Graphs of a window that have the same order, and are counted together."""

    places: list[int]  # in the window
    vertices: int
    present: Array  # for each graph and each pair of vertices, 1 if it is an edge


def run(
    job: Job,
    question: Census,
    source: Source,
    together: bool,
    answer: Callable[[Snapshot, int | None, str], None],
) -> None:
    """Answer the question for each graph of the stream.

    With `together`, small graphs are counted side by side. All other graphs are passed to `answer`
    one by one.
    """
    count: _Counter = partial(many_graphs.count, by_size=question.by_size)
    at_once = many_graphs.at_once
    if job.induced:
        count = partial(many_induced.count, by_size=question.by_size, connected=job.connected)
        at_once = many_induced.at_once

    def read(line: _Line) -> Reading:
        return interpret(graph6.decode(source, *line), Options(signed=False))

    def tasks() -> Iterator[tuple[list[_Group], _Counter]]:
        for window in _windows(chain(first, lines), together):
            groups = list(_groups(window, at_once)) if together else []
            waiting.append((window, groups))
            yield groups, count

    def write(window: list[_Line], groups: list[_Group], counts: list[Array], done: int) -> None:
        """Write the answers for a window in order, and call `answer` where one is missing."""
        numbers = range(done + 1, done + len(window) + 1) if several else [None]
        answers = [""] * len(window)
        for (places, n, present), group_counts in zip(groups, counts, strict=True):
            texts, edges = [window[i][1] for i in places], present.sum(axis=1).tolist()
            many = Many([numbers[i] for i in places], texts, n, edges, group_counts)
            for i, text in zip(places, question.many_lines(many, job.form), strict=True):
                answers[i] = text
        start = 0
        for i in [i for i, text in enumerate(answers) if not text]:
            if start < i:
                job.write_lines(answers[start:i])
            answer(read(window[i]).snapshot, numbers[i], window[i][1])
            start = i + 1
        if start < len(window):
            job.write_lines(answers[start:])

    lines, done = graph6.lines(source), 0
    waiting: deque[tuple[list[_Line], list[_Group]]] = deque()
    first = list(islice(lines, 2))
    several = len(first) > 1
    if first:
        say_read(source, read(first[0]), several)
    with workers.pool(job.settings()) as settings:
        for counts in workers.in_order(_counted, tasks(), settings):
            window, groups = waiting.popleft()
            write(window, groups, counts, done)
            done += len(window)


def _windows(lines: Iterable[_Line], together: bool) -> Iterator[list[_Line]]:
    """Cut the lines into windows of about equal work.

    A graph that must be counted by itself never starts a longer window, so that a stream of such
    graphs is answered as it arrives.
    """
    window: list[_Line] = []
    lanes = 0
    for line in lines:
        window.append(line)
        n = ord(line[1][0]) - 63
        is_small = together and 0 <= n <= thresholds.MANY_GRAPHS_VERTICES
        lanes += 1 << (n if is_small else thresholds.MANY_GRAPHS_VERTICES)
        is_full = lanes >= thresholds.WINDOW_LANES or len(window) == thresholds.WINDOW_GRAPHS
        is_alone = len(window) == 1 and not is_small
        if is_full or is_alone or len(line[1]) > thresholds.WINDOW_LINE:
            yield window
            window, lanes = [], 0
    if window:
        yield window


def _groups(window: list[_Line], at_once: Callable[[int], int]) -> Iterator[_Group]:
    """Group the small graphs by order, with ``at_once(order)`` in a group at most.

    A group with a malformed line is left out.
    """
    by_letter = defaultdict(list)
    for place, (_, text) in enumerate(window):
        by_letter[text[0]].append(place)
    for letter, places in by_letter.items():
        if not (most := at_once(ord(letter) - 63)):
            continue
        for start in range(0, len(places), most):
            chosen = places[start : start + most]
            if decoded := graph6.adjacency_bits([window[i][1] for i in chosen]):
                yield _Group(chosen, *decoded)


def _counted(groups: list[_Group], count: _Counter) -> list[Array]:
    return [count(n, present) for _, n, present in stoppable(groups)]
