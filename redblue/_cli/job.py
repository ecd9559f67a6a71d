"""One run of a listing command: the question, the workers, the progress bar and the summary."""

import random
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

import click

from .._api.solutions import Solutions
from .._api.weights import exact_weights
from .._engine.machine.packing import Batch, pack, words_for
from .._util.errors import InputError, OutOfReachError
from .best import BEST_SECONDS, best_lines, verdict
from .cluster import ClusterLost, connected
from .inputs import Input
from .output import Output, destination
from .render import Renderer

_ADVICE = "List some with --limit, draw some with --sample, raise --memory, or insist with --force."
_SAMPLE_ADVICE = "Add --biased for a quick sample that is not uniform, or raise --memory."
_SAMPLE_CHUNK_BITS = 1 << 26
_GRACE = 1.0  # seconds


class _Enough(Exception):
    """The limit is reached, and there was more."""


class _NothingWritten(Exception):
    """The run was stopped before its first line, so an old output file should stay."""


def in_full(number: int) -> str:
    """All digits, even past Python's limit for `str`."""
    return str(Decimal(number))


@dataclass
class Job:
    input: Input
    count: bool
    limit: int | None
    timeout: float | None
    method: str
    to: str | None
    output: str | None
    force: bool
    sizes: bool = False
    sample: int | None = None
    seed: int | None = None
    biased: bool = False
    best_first: bool = False
    best: bool = False
    weight: bool = False
    include: tuple[str, ...] = ()
    exclude: tuple[str, ...] = ()
    memory: int = 1024
    jobs: int | None = None
    shard: tuple[int, int] | None = None
    scheduler: str | None = None
    out: Output = field(init=False)
    _executor: Executor | None = None
    _bar: Any = None
    _started: float = 0

    def __post_init__(self) -> None:
        asked = {
            "--count": self.count,
            "--sizes": self.sizes,
            "--sample": self.sample is not None,
            "--best-first": self.best_first,
            "--best": self.best,
        }
        if len(given := [name for name, on in asked.items() if on]) > 1:
            raise click.UsageError(f"{given[0]} and {given[1]} cannot be combined")
        if self.counts_all and self.limit is not None:
            raise click.UsageError(f"{given[0]} is about all solutions, so it takes no --limit")
        if self.best and self.limit is not None:
            raise click.UsageError("--best gives one solution; --best-first takes --limit")
        if self.weight and not (self.best or self.best_first):
            raise click.UsageError("--weight goes with --best or --best-first")
        if self.sample is None and (self.biased or self.seed is not None):
            raise click.UsageError("--seed and --biased go with --sample")

    @property
    def counts_all(self) -> bool:
        return self.count or self.sizes

    @property
    def form(self) -> str:
        return self.to or "text"

    @property
    def watched(self) -> bool:
        return not self.input.quiet and sys.stderr.isatty()

    def family(self, make: Callable[..., Solutions[Any]], *arguments: Any) -> Solutions[Any]:
        try:
            return make(*arguments, self.method, self.memory << 20, self.watched)
        except ValueError as error:
            raise click.UsageError(str(error)) from None

    def run(self, body: Callable[[], None], advice: str = _ADVICE) -> int:
        self._started, note, lost = time.perf_counter(), "", False
        # The best solution keeps to the time by itself, unless even reading the file takes longer.
        timeout = self.timeout if self.timeout is None or not self.best else self.timeout + _GRACE
        try:
            with suppress(_NothingWritten), destination(self.output) as file:
                self.out = Output(file)
                try:
                    with ExitStack() as stack, self.out.guarded(timeout):
                        self._connect(stack)
                        self._show_progress(stack)
                        try:
                            body()
                        except _Enough:
                            note = f"; stopped at the limit of {self.limit:,}"
                except ClusterLost:
                    lost = True
                if (self.out.stopped or lost) and not self.out.lines:
                    raise _NothingWritten
        except BrokenPipeError:
            return 0
        except OutOfReachError as error:
            if self.sample is not None:
                advice = "" if self.biased else _SAMPLE_ADVICE
            elif self.best_first or self.sizes:
                advice = f"--best finds the best solution, with a bound. {advice}"
            elif self.best:
                advice = "Give it a longer --timeout."
            raise OutOfReachError(error.args[0], error.estimate, advice) from None
        if lost:
            kept = f"; the {self.out.lines:,} lines so far are whole" * bool(self.out.lines)
            raise InputError(f"the Dask cluster at {self.scheduler} was lost{kept}")
        if self.out.stopped == "timeout":
            note = f"; stopped at the timeout of {self.timeout:g} s"
            if self.counts_all or (self.best and not self.out.lines):
                raise OutOfReachError(f"no {'complete ' * bool(self.out.lines)}answer{note}")
        elif self.out.stopped:
            note = "; interrupted"
        if not (self.counts_all or self.best):
            lines = self.out.lines
            seconds = time.perf_counter() - self._started
            self.input.say(f"{lines:,} solution{'s' * (lines != 1)} in {seconds:.2f} s{note}")
        return 130 if self.out.stopped == "interrupt" else 0

    def answer(
        self,
        family: Solutions[Any],
        renderer: Callable[[], Renderer],
        weight: list[float] | None = None,
        report: Callable[..., list[str]] = best_lines,
    ) -> None:
        if self.shard:
            family = family.shard(*self.shard)
        how: dict[str, Any] = {"force": self.force, "jobs": self.jobs, "executor": self._executor}
        if self.count:
            self.write_lines([in_full(family.count(**how))])
        elif self.sizes:
            self.write_lines([f"{size} {in_full(n)}" for size, n in family.sizes(**how).items()])
        elif self.best:
            self._write_best(family, weight, renderer, report)
        elif self.best_first:
            weights = exact_weights(family._encoding, weight).values
            self.write(family._best_first(weights, self.force), renderer())
        elif self.sample is not None:
            self.write(self._samples(family, self.sample), renderer())
        else:
            self.write(family._batches(family._settings(self.jobs, self._executor)), renderer())

    def _write_best(
        self,
        family: Solutions[Any],
        weight: list[float] | None,
        renderer: Callable[[], Renderer],
        report: Callable[..., list[str]],
    ) -> None:
        spent = time.perf_counter() - self._started
        self.out.insistent = (
            False  # a second interrupt could fall between the search and its answer
        )
        found = family.best(
            weight, BEST_SECONDS if self.timeout is None else max(0, self.timeout - spent)
        )
        with self.out.last_word():
            self.out.insistent = True
            if self.to in (None, "jsonl"):
                self.write_lines(report(found, as_json=bool(self.to)))
            else:
                mask = family._encoding.mask(found.solution) or 0
                self.write([pack([mask], words_for(len(family.columns)))], renderer())
            more = "" if found.proven else "; a longer --timeout may close the gap"
            if found._rounded:
                more = "; the weights have too many digits to tell the closest solutions apart"
            self.input.say(
                f"{verdict(found)}, in {time.perf_counter() - self._started:.2f} s{more}"
            )

    def _samples(self, family: Solutions[Any], wanted: int) -> Iterator[Batch]:
        rng = random.Random(self.seed)
        step = max(1, _SAMPLE_CHUNK_BITS // (len(family.columns) + 64))
        for done in range(0, wanted, step):
            yield from family._sample(min(step, wanted - done), rng, self.force, self.biased)

    def write_lines(self, lines: list[str]) -> None:
        self.out.write("".join(f"{line}\n" for line in lines).encode(), len(lines))

    def heading(self, text: str) -> None:
        if self.limit is not None and self.out.lines >= self.limit:
            raise _Enough
        self.out.write(f"# {text}\n".encode(), 0)

    def write(self, batches: Iterable[Batch], renderer: Renderer) -> None:
        for batch in batches:
            room = len(batch) if self.limit is None else self.limit - self.out.lines
            for text, lines in renderer.chunks(batch[:room]):
                self.out.write(text, lines)
                if self._bar is not None:
                    self._bar.update(lines)
            if room < len(batch):
                raise _Enough

    def _show_progress(self, stack: ExitStack) -> None:
        listing = not (self.counts_all or self.best)
        if self.watched and listing and (self.output or not sys.stdout.isatty()):
            from tqdm import tqdm

            total = self.limit or self.sample
            bar = tqdm(total=total, delay=0.5, leave=False, unit=" solutions", unit_scale=True)
            self._bar = stack.enter_context(bar)

    def _connect(self, stack: ExitStack) -> None:
        if self.scheduler is not None:
            self._executor = cluster = stack.enter_context(connected(self.scheduler))
            if not cluster.threads:
                self.input.say("the cluster has no worker yet, so tasks will wait for one")
            self.jobs = self.jobs or cluster.threads or None
