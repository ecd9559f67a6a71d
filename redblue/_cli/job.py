"""One run of a listing command: the workers, the output, the progress bar and the summary."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Generic, NamedTuple

import click
from typing_extensions import TypeVar

from .._api.arguments import TIMEOUT
from .._api.packed import PackedSolutions
from .._engine.machine.packing import Batch
from .._engine.planner.settings import Settings
from .._io.values import some
from .._util.errors import InputError, OutOfReachError
from .._util.stopping import Reason
from .cluster import ClusterLost, connected
from .inputs import Input
from .output import Output, destination
from .render import Renderer

_Family = TypeVar("_Family", default=PackedSolutions)  # or an `Induced`, for sets of vertices


class _Enough(Exception):
    """Raised when the limit is reached, and there was more to write."""


class _NothingWritten(Exception):
    """Raised when a run stops before its first line, so that an old output file stays."""


class Subject(NamedTuple, Generic[_Family]):
    """The family that a question is about, and what it takes to write the answer."""

    family: _Family
    renderer: Callable[[], Renderer]
    columns: Callable[[], dict[str, Sequence[Any]]] = dict  # which name each row in a table
    weights: Callable[[], list[float] | None] = lambda: None  # those of the file
    signed: bool = False
    graph: int | None = None  # its number, in a file of several
    vertices: int = 0
    edges: int = 0
    graph6: str = ""  # its line, in a file of that format


@dataclass
class Question:
    """What a run is asked. The fields of a subclass are the options that go with that question."""

    flag: ClassVar[str] = ""
    lists: ClassVar[bool] = False  # whether each line of the answer is a solution

    @property
    def keeps_time(self) -> bool:
        """Say whether the question stops by itself at the timeout, and answers with what it has."""
        return False

    def check(self, job: Job) -> None:
        """Raise `click.UsageError` if the options do not go together."""
        if job.limit is not None and not self.lists:
            raise click.UsageError(f"{self.flag} is about all solutions, so it takes no --limit")

    def has_headings(self, form: str) -> bool:
        """Say whether the answer for each graph of a file comes under a line with its number."""
        return form not in ("jsonl", "graph6")

    def answer(self, job: Job, subject: Subject[Any]) -> None:
        """Put the question to one family, and write the answer."""
        raise NotImplementedError


@dataclass
class Job:
    """The options that all questions share, and the means to write an answer."""

    input: Input
    question: Question
    limit: int | None
    timeout: float | None
    method: str
    to: str | None
    output: str | None
    force: bool
    memory: int = 1024
    jobs: int | None = None
    shard: tuple[int, int] | None = None
    scheduler: str | None = None
    induced: bool = False
    connected: bool = False

    def __post_init__(self) -> None:
        self.question.check(self)
        self.form = self.to or "text"
        self._started = time.perf_counter()
        self._executor: Executor | None = None
        self._bar: Any = None
        self._last: Subject[Any] | None = None

    def seconds(self) -> float:
        return time.perf_counter() - self._started

    def time_left(self) -> float:
        """Return the seconds that a question which keeps time may still take."""
        return TIMEOUT if self.timeout is None else max(0, self.timeout - self.seconds())

    def family(self, make: Callable[..., PackedSolutions], *arguments: Any) -> PackedSolutions:
        """Make a family by calling `make`, and give it the job's method, memory and workers."""
        try:
            family = make(*arguments, self.method, self.memory << 20, self.input.watched)
        except ValueError as error:
            raise click.UsageError(str(error)) from None
        return replace(family, say=self.input.say).using(self.jobs, self._executor, self.force)

    def settings(self) -> Settings:
        """Return settings with the job's workers, for work that belongs to no one family."""
        return Settings(jobs=self.jobs or 1, executor=self._executor)

    def answer(self, subject: Subject[Any]) -> None:
        """Answer the job's question for one family, or for its shard."""
        if subject.graph and self.question.has_headings(self.form):
            self.heading(f"graph {subject.graph}")
        if self.shard:
            subject = subject._replace(family=subject.family.shard(*self.shard))
        self._last = subject
        self.question.answer(self, subject)

    def run(self, body: Callable[[], None]) -> int:
        """Run `body`, and return the exit code."""
        note, stopped, lost = "", None, False

        def work() -> None:
            self._connect(stack)
            self._show_progress(stack)
            body()

        try:
            with suppress(_NothingWritten), destination(self.output) as file:
                self.out = Output(file)
                try:
                    with ExitStack() as stack:
                        stopped = self.out.run(work, self.timeout, self.question.keeps_time)
                except _Enough:
                    note = f"; stopped at the limit of {self.limit:,}"
                except ClusterLost:
                    lost = True
                if (stopped or lost) and not self.out.lines:
                    raise _NothingWritten
        except BrokenPipeError:
            return 0
        lines = self.out.lines
        if lost:
            kept = f"; the {lines:,} lines written so far are complete" if lines else ""
            raise InputError(f"the Dask cluster at {self.scheduler} was lost{kept}")
        if stopped:
            note = self._after_timeout() if stopped is Reason.TIMEOUT else "; interrupted"
        if self.question.lists:
            seconds = self.seconds()
            self.input.say(f"{some(lines, 'solution')} in {seconds:.2f} s{note}")
        return 130 if stopped is Reason.INTERRUPT else 0

    def _after_timeout(self) -> str:
        """Return the end of the summary, or raise if the timeout has left no answer."""
        note, lines = f"; stopped at the timeout of {self.timeout:g} s", self.out.lines
        keeps_time = self.question.keeps_time
        if keeps_time and not self._last:
            raise OutOfReachError(
                f"reading the input takes longer than the timeout of {self.timeout:g} s",
                advice="Give it a longer --timeout.",
            )
        if keeps_time and self._last and self._last.graph:
            self.input.say(f"graph {self._last.graph} was the last{note}")
        has_answer = lines > 0 if keeps_time else self.question.lists
        if not has_answer:
            raise OutOfReachError(f"no complete answer{note}" if lines else f"no answer{note}")
        return note

    def write_lines(self, lines: list[str]) -> None:
        self.out.write("".join(f"{line}\n" for line in lines).encode(), len(lines))

    def heading(self, text: str) -> None:
        """Write a comment line, unless the limit on solutions has been reached."""
        if self.limit is not None and self.out.lines >= self.limit:
            raise _Enough
        self.out.write(f"# {text}\n".encode(), 0)

    def write(self, batches: Iterable[Batch], renderer: Renderer, total: int | None = None) -> None:
        """Write a line for each solution. `total` is their number, where it is known."""
        if self._bar is not None and not self.limit:
            self._bar.total = total
        for batch in batches:
            room = len(batch) if self.limit is None else self.limit - self.out.lines
            for text, lines in renderer.chunks(batch[:room]):
                self.out.write(text, lines)
                if self._bar is not None:
                    self._bar.update(lines)
            if room < len(batch):
                raise _Enough

    def _show_progress(self, stack: ExitStack) -> None:
        """Open a progress bar for a listing, unless the solutions go to the terminal too."""
        if self.input.watched and self.question.lists and (self.output or not sys.stdout.isatty()):
            from tqdm import tqdm

            bar = tqdm(total=self.limit, delay=0.5, leave=False, unit=" solutions", unit_scale=True)
            self._bar = stack.enter_context(bar)

    def _connect(self, stack: ExitStack) -> None:
        """Connect to the cluster of ``--scheduler``, if there is one."""
        if self.scheduler is not None:
            self._executor = cluster = stack.enter_context(connected(self.scheduler))
            if not cluster.threads:
                self.input.say("the cluster has no worker yet, so tasks will wait for one")
            self.jobs = self.jobs or cluster.threads or None
