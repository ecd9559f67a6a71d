"""``--count``, ``--sizes`` and ``--summary`` on a stream of graph6 lines, as nauty writes them.

Small graphs of one order are counted side by side, with no set-up for each.
"""

from collections import deque
from collections.abc import Callable, Iterator
from itertools import chain, groupby, islice

from .._engine.machine.packing import Array
from .._engine.questions import workers
from .._engine.solvers.truth_table import many_graphs
from .._io.formats import graph6
from .._io.meaning import Reading, interpret
from .._io.options import Options
from .._io.source import Source
from .._subgraph import Snapshot
from .inputs import say_read
from .job import Job
from .questions import Census, Many

_Lines = list[tuple[int, str]]


def run(
    job: Job,
    question: Census,
    source: Source,
    together: bool,
    answer: Callable[[Snapshot, int | None, str], None],
) -> None:
    """Answer for each graph. Those that cannot go `together` are passed to `answer` one by one."""

    def read(line: tuple[int, str]) -> Reading:
        return interpret(graph6.decode(source, *line), Options(signed=False))

    def tasks() -> Iterator[tuple[int, Array | None, bool]]:
        for letter, same in groupby(chain(first, lines), key=lambda item: item[1][0]):
            at_once = many_graphs.at_once(ord(letter) - 63) * together
            while chunk := list(islice(same, at_once or 1)):
                found = graph6.adjacency_bits([text for _, text in chunk]) if at_once else None
                n, present = found or (0, None)
                waiting.append((chunk, n, present))
                yield n, present, question.by_size

    lines, done = graph6.lines(source), 0
    waiting: deque[tuple[_Lines, int, Array | None]] = deque()
    if first := list(islice(lines, 2)):
        say_read(source, read(first[0]), len(first) > 1)
    with workers.pool(job.settings()) as settings:
        for counts in workers.in_order(_counted, tasks(), settings):
            chunk, n, present = waiting.popleft()
            numbers = [done + i if len(first) > 1 else None for i in range(1, len(chunk) + 1)]
            done += len(chunk)
            if counts is None or present is None:
                for number, line in zip(numbers, chunk, strict=True):
                    answer(read(line).snapshot, number, line[1])
            else:
                texts, edges = [text for _, text in chunk], present.sum(axis=1).tolist()
                job.write_lines(
                    question.many_lines(Many(numbers, texts, n, edges, counts), job.form)
                )


def _counted(n: int, present: Array | None, by_size: bool) -> Array | None:
    return None if present is None else many_graphs.count(n, present, by_size)
