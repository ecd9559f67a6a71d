"""One run of a listing command: the question, the workers, the progress bar and the summary."""

import random
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import click

from .._api.arguments import COUNT_ERROR, FREQUENCY_ERROR, TIMEOUT, deadline_in
from .._api.solutions import Solutions
from .._api.weights import exact_weights
from .._engine.machine.packing import Batch, pack, words_for
from .._engine.questions.estimating import Budget
from .._util.errors import InputError, OutOfReachError
from .best import best_lines, closing_line
from .cluster import ClusterLost, connected
from .estimates import estimate_lines, frequency_lines, in_full
from .inputs import Input
from .output import Output, destination
from .render import Renderer

_SAMPLE_CHUNK_BITS = 1 << 26
_GRACE = 0.5  # seconds
_WRITING_SECONDS_PER_ROW = 1e-6  # for the report of `--best`


class _Enough(Exception):
    """The limit is reached, and there was more."""


class _NothingWritten(Exception):
    """The run was stopped before its first line, so an old output file should stay."""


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
    estimate: bool = False
    frequencies: bool = False
    approximate: bool = False
    error: float | None = None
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
    _asked: bool = False  # whether the input has been read, and a question put
    _graph: int | None = None  # the number of the last graph, in a file of several

    def __post_init__(self) -> None:
        asked = {
            "--count": self.count,
            "--sizes": self.sizes,
            "--estimate": self.estimate,
            "--frequencies": self.frequencies,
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
        if self.biased and (self.sample is None or self.approximate):
            raise click.UsageError("--biased goes with --sample, and not with --approximate")
        if self.approximate and self.sample is None and not self.frequencies:
            raise click.UsageError("--approximate goes with --sample or --frequencies")
        if self.error is not None and not self.error > 0:
            raise click.UsageError("--error must be a number above 0")
        if self.error is not None and not self._estimates:
            raise click.UsageError("--error goes with --estimate or --frequencies --approximate")
        if self.seed is not None and self.sample is None and not self._estimates:
            raise click.UsageError("--seed goes with --sample, --estimate or --approximate")
        if (self.estimate or self.frequencies) and self.form not in ("text", "jsonl"):
            raise click.UsageError(f"{given[0]} has the forms text and jsonl, and not {self.to}")

    @property
    def counts_all(self) -> bool:
        return self.count or self.sizes or self.estimate or self.frequencies

    @property
    def _estimates(self) -> bool:
        return self.estimate or (self.frequencies and self.approximate)

    @property
    def _keeps_time(self) -> bool:
        """Whether the question stops by itself at the timeout, and answers with what it has."""
        return self.best or self._estimates

    def _time_left(self) -> float:
        spent = time.perf_counter() - self._started
        return TIMEOUT if self.timeout is None else max(0, self.timeout - spent)

    @property
    def form(self) -> str:
        return self.to or "text"

    @property
    def watched(self) -> bool:
        return not self.input.quiet and sys.stderr.isatty()

    def family(self, make: Callable[..., Solutions[Any]], *arguments: Any) -> Solutions[Any]:
        try:
            family = make(*arguments, self.method, self.memory << 20, self.watched)
        except ValueError as error:
            raise click.UsageError(str(error)) from None
        return replace(family, _say=self.input.say)

    def run(self, body: Callable[[], None], advice: str = "") -> int:
        """Run `body`, and return the exit code. `advice` replaces that of a refusal."""
        self._started, note, lost = time.perf_counter(), "", False
        timeout = self.timeout
        if timeout is not None and self._keeps_time:  # needed only if reading the file takes long
            timeout += _GRACE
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
            if self.best:
                advice = "Give it a longer --timeout."
            cause = error.args[0].replace("force=True", "--force")
            raise OutOfReachError(cause, error.estimate, advice or error.args[2]) from None
        if lost:
            kept = f"; the {self.out.lines:,} lines so far are whole" * bool(self.out.lines)
            raise InputError(f"the Dask cluster at {self.scheduler} was lost{kept}")
        if self.out.stopped == "timeout":
            note = f"; stopped at the timeout of {self.timeout:g} s"
            if self._keeps_time and not self._asked:
                raise OutOfReachError(
                    f"reading the input takes longer than the timeout of {self.timeout:g} s",
                    advice="Give it a longer --timeout.",
                )
            if self._keeps_time and self._graph:
                self.input.say(f"graph {self._graph} was the last{note}")
            if not self.out.lines if self._keeps_time else self.counts_all:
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
        signed: bool = False,
        columns: Callable[[], dict[str, Sequence[Any]]] = dict,
        graph: int | None = None,
    ) -> None:
        """Ask the question, and write the answer. `graph` is its number in a file of several."""
        self._asked, self._graph = True, graph
        if self.shard:
            family = family.shard(*self.shard)
        how: dict[str, Any] = {"force": self.force, "jobs": self.jobs, "executor": self._executor}
        if self.count:
            self.write_lines([in_full(family.count(**how))])
        elif self.sizes:
            self.write_lines([f"{size} {in_full(n)}" for size, n in family.sizes(**how).items()])
        elif self.estimate:
            self._write_estimate(family, graph)
        elif self.frequencies:
            self._write_frequencies(family, columns(), graph)
        elif self.best:
            self._write_best(
                family, weight, renderer, partial(best_lines, signed=signed, graph=graph)
            )
        elif self.best_first:
            weights = exact_weights(family._encoding, weight).values
            self.write(family._best_first(weights, self.force), renderer())
        elif self.sample is not None:
            self.write(self._samples(family, self.sample), renderer())
        else:
            self.write(family._batches(family._settings(self.jobs, self._executor)), renderer())

    def _patiently(self, ask: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
        """Ask a question that answers Ctrl-C. A second interrupt could lose that answer."""
        self.out.insistent = False
        found = ask(*arguments, **options)
        self.out.insistent = not self.out.stopped
        return found

    def _write_estimate(self, family: Solutions[Any], graph: int | None) -> None:
        how = self.error or COUNT_ERROR, self._time_left(), self.seed
        found = self._patiently(family.estimate, *how, jobs=self.jobs, executor=self._executor)
        with self.out.last_word():
            self.write_lines(estimate_lines(found, self.form == "jsonl", graph))
            more = "" if found.converged else "; the count may be far too low, so raise --timeout"
            self.input.say(f"{found}, in {time.perf_counter() - self._started:.2f} s{more}")

    def _write_frequencies(
        self, family: Solutions[Any], columns: dict[str, Sequence[Any]], graph: int | None
    ) -> None:
        if self.approximate:
            how = (
                self.error or FREQUENCY_ERROR,
                self._time_left(),
                self.seed,
                self.jobs,
                self._executor,
            )
            shares, within = self._patiently(family._approximate_frequencies, *how)
        else:
            shares = family.frequencies(force=self.force, jobs=self.jobs, executor=self._executor)
            within = 0
        values = [round(share, 4) if within else share for share in shares.values()]
        with self.out.last_word():
            self.write_lines(frequency_lines(columns, values, self.form == "jsonl", graph))
            if within:
                self.input.say(f"approximate: at 95% confidence, all are within ±{within:.2g}")

    def _write_best(
        self,
        family: Solutions[Any],
        weight: list[float] | None,
        renderer: Callable[[], Renderer],
        report: Callable[..., list[str]],
    ) -> None:
        writing = _WRITING_SECONDS_PER_ROW * len(family.columns)
        timeout, jobs = max(0, self._time_left() - writing), None if self.scheduler else self.jobs
        with self.out.finishing:
            found = self._patiently(family.best, weight, timeout, jobs=jobs)
            with self.out.last_word():
                if self.to in (None, "jsonl"):
                    self.write_lines(report(found, as_json=bool(self.to)))
                else:
                    mask = family._encoding.mask(found.solution) or 0
                    self.write([pack([mask], words_for(len(family.columns)))], renderer())
                self.input.say(closing_line(found, time.perf_counter() - self._started))

    def _samples(self, family: Solutions[Any], wanted: int) -> Iterator[Batch]:
        rng = random.Random(self.seed)
        step = max(1, _SAMPLE_CHUNK_BITS // (len(family.columns) + 64))
        for done in range(0, wanted, step):
            how: str | Budget = "biased" if self.biased else "exact"
            if self.approximate:  # runs that have converged once are trusted to do so again
                how = Budget(None if done else deadline_in(self._time_left()))
            k = min(step, wanted - done)
            yield from family._sample(k, rng, how, self.force, self.jobs, self._executor)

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
