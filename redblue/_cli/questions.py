"""The questions of the listing commands. Each one checks its options, asks, and writes."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, fields
from itertools import chain, repeat
from typing import Any, NamedTuple

import click
import numpy as np

from .._api.arguments import COUNT_ERROR, FREQUENCY_ERROR
from .._api.encoding import GraphEncoding
from .._api.induced import Induced
from .._api.orbits import Orbits
from .._api.packed import PackedSolutions
from .._api.saved import read_mask
from .._api.weights import Weights, exact_weights
from .._engine.machine.packing import Array, Batch, Layout, pack, words_for
from .._util.stopping import Stop
from .best import NO_BEST_CONNECTED, best_induced_lines, best_lines, closing_line, cut_of
from .estimates import (
    estimate_lines,
    frequency_lines,
    in_full,
    many_size_lines,
    size_lines,
    summary_lines,
)
from .inputs import Input, weights_of_vertices
from .job import Job, Question, Subject
from .render import WithOrbitSizes

_SAMPLE_CHUNK_BITS = 1 << 26
_WRITING_SECONDS_PER_ROW = 1e-6  # for the report of `--best`


class Listing(Question):
    lists = True

    def answer(self, job: Job, subject: Subject[Any]) -> None:
        job.write(subject.family.batches(), subject.renderer())


class ListOrbits(Question):
    flag, lists = "--orbits", True

    def answer(self, job: Job, subject: Subject) -> None:
        renderer = WithOrbitSizes(subject.renderer(), job.form == "jsonl")

        def batches() -> Iterator[Batch]:
            for batch, sizes in Orbits(subject.family):
                renderer.sizes = map(in_full, sizes)
                yield batch

        job.write(batches(), renderer)


class Many(NamedTuple):
    """Small graphs with the same number of vertices, which were counted together."""

    numbers: list[int | None]  # in their file, if that has several
    graph6: list[str]
    vertices: int
    edges: list[int]
    counts: Array  # a line for each graph: its count, or its counts by size


class Census(Question):
    """A question that can be answered for many small graphs at once."""

    by_size = True

    def many_lines(self, many: Many, form: str) -> list[str]:
        """Return one text for each graph, which may have several lines."""
        raise NotImplementedError


@dataclass
class Count(Census):
    flag, by_size = "--count", False
    orbits: bool = False

    def check(self, job: Job) -> None:
        super().check(job)
        if self.orbits and job.induced:
            raise _only_for_edges("--orbits")

    def has_headings(self, form: str) -> bool:
        return False

    def answer(self, job: Job, subject: Subject[Any]) -> None:
        job.write_lines(
            [in_full((Orbits(subject.family) if self.orbits else subject.family).count())]
        )

    def many_lines(self, many: Many, form: str) -> list[str]:
        return list(map(str, many.counts.ravel().tolist()))


class Sizes(Census):
    flag = "--sizes"

    def has_headings(self, form: str) -> bool:
        return form != "jsonl"

    def answer(self, job: Job, subject: Subject[Any]) -> None:
        job.write_lines(size_lines(subject.family.sizes(), job.form == "jsonl", subject.graph))

    def many_lines(self, many: Many, form: str) -> list[str]:
        return many_size_lines(many.counts, form == "jsonl", many.numbers)


class Summary(Census):
    flag = "--summary"

    def check(self, job: Job) -> None:
        super().check(job)
        check_table_form(self, job)

    def has_headings(self, form: str) -> bool:
        return False

    def answer(self, job: Job, subject: Subject[Any]) -> None:
        sizes, edges = subject.family.sizes(), subject.edges
        about = subject.graph, subject.graph6, subject.vertices, edges, in_full(sum(sizes.values()))
        row = *about, min(sizes, default=None), max(sizes, default=None)
        job.write_lines(summary_lines([row], job.form == "jsonl"))

    def many_lines(self, many: Many, form: str) -> list[str]:
        occurs = many.counts > 0
        ends = occurs.argmax(axis=1), occurs.shape[1] - 1 - occurs[:, ::-1].argmax(axis=1)
        figures = (array.tolist() for array in (many.counts.sum(axis=1), *ends))
        rows = zip(many.numbers, many.graph6, repeat(many.vertices), many.edges, *figures)
        return summary_lines(list(rows), form == "jsonl")


def check_table_form(question: Question, job: Job) -> None:
    """Refuse an output form other than text and jsonl, for a question that gives a table."""
    if job.to not in (None, "text", "jsonl"):
        raise click.UsageError(
            f"{question.flag} can be written as text or jsonl, but not as {job.to}"
        )


@dataclass
class _Statistic(Question):
    error: float | None = None
    seed: int | None = None

    def check(self, job: Job) -> None:
        super().check(job)
        if self.error is not None and not self.error > 0:
            raise click.UsageError("--error must be a number above 0")
        check_table_form(self, job)


class Estimate(_Statistic):
    flag, keeps_time = "--estimate", True

    def answer(self, job: Job, subject: Subject) -> None:
        with job.out.answering(job.time_left()) as stop:
            estimate = subject.family.estimate(self.error or COUNT_ERROR, self.seed, stop)
            job.write_lines(estimate_lines(estimate, job.form == "jsonl", subject.graph))
            warning = (
                "" if estimate.converged else "; the count may be far too low, so raise --timeout"
            )
            job.input.say(f"{estimate}, in {job.seconds():.2f} s{warning}")


@dataclass
class Frequencies(_Statistic):
    flag = "--frequencies"
    approximate: bool = False

    @property
    def keeps_time(self) -> bool:
        return self.approximate

    def check(self, job: Job) -> None:
        super().check(job)
        if not self.approximate and (self.error, self.seed) != (None, None):
            flag = "--seed" if self.error is None else "--error"
            raise click.UsageError(f"{flag} goes with --frequencies only if it is --approximate")

    def has_headings(self, form: str) -> bool:
        return False

    def answer(self, job: Job, subject: Subject) -> None:
        def write(shares: list[float]) -> None:
            as_json = job.form == "jsonl"
            job.write_lines(frequency_lines(subject.columns(), shares, as_json, subject.graph))

        if not self.approximate:
            write(subject.family.frequencies())
            return
        with job.out.answering(job.time_left()) as stop:
            error = self.error or FREQUENCY_ERROR
            shares, within = subject.family.approximate_frequencies(error, self.seed, stop)
            write([round(share, 4) for share in shares] if within else shares)
            if within:
                job.input.say(f"approximate: at 95% confidence, all are within ±{within:.2g}")


@dataclass
class Sample(Question):
    flag, lists = "--sample", True
    sample: int = 1
    seed: int | None = None
    biased: bool = False
    approximate: bool = False

    def check(self, job: Job) -> None:
        if self.biased and self.approximate:
            raise click.UsageError("--biased goes with --sample, and not with --approximate")

    def answer(self, job: Job, subject: Subject) -> None:
        job.write(self._draws(job, subject.family), subject.renderer(), self.sample)

    def _draws(self, job: Job, family: PackedSolutions) -> Iterator[Batch]:
        """Yield the draws a part at a time, so that a large sample does not fill the memory."""
        how = "exact"
        if self.biased:
            how = "biased"
        elif self.approximate:
            how = "approximate"
        rng = random.Random(self.seed)
        step = max(1, _SAMPLE_CHUNK_BITS // (family.family.size + 64))
        for done in range(0, self.sample, step):
            # Runs that have converged once are trusted to do so again.
            stop = Stop(job.time_left() if self.approximate and not done else None)
            yield from family.sample(min(step, self.sample - done), rng, how, stop)


@dataclass
class _Ranking(Question):
    weight: bool = False

    def weights(self, job: Job, subject: Subject) -> tuple[Weights, Weights]:
        """Return what it costs to drop each row, and the weights or signs as the file has them."""
        encoding = subject.family.encoding
        given = subject.weights() if self.weight else None
        if given is None and subject.signed and isinstance(encoding, GraphEncoding):
            given = [1 - 2 * (blue ^ job.input.invert) for blue in encoding.snapshot.parities]
        written = exact_weights(encoding, given)
        return written.magnitudes() if subject.signed else written, written


class Best(_Ranking):
    flag, keeps_time = "--best", True

    def check(self, job: Job) -> None:
        if job.limit is not None:
            raise click.UsageError(
                "--best gives one solution; for several, use --best-first with --limit"
            )

    def answer(self, job: Job, subject: Subject) -> None:
        family = subject.family.using(None if job.scheduler else job.jobs)  # it runs only here
        size = family.family.size
        with job.out.answering(max(0, job.time_left() - _WRITING_SECONDS_PER_ROW * size)) as stop:
            costs, written = self.weights(job, subject)
            best = family.best(costs, stop)
            cut = cut_of(best.solution, written)
            if job.to in (None, "jsonl"):
                job.write_lines(best_lines(best, cut, bool(job.to), subject.signed, subject.graph))
            else:
                mask = read_mask(family.encoding, best.solution)
                job.write([pack([mask], words_for(size))], subject.renderer())
            # The camps of a signed network are a maximum cut only when its signs are inverted.
            if subject.signed and not job.input.invert:
                cut = None
            job.input.say(closing_line(best, job.seconds(), cut, family.misses_maximum_cut(costs)))


class BestInduced(Best):
    def check(self, job: Job) -> None:
        if job.limit is not None:
            raise click.UsageError("--best gives one solution, so it takes no --limit")
        if job.connected:
            raise click.UsageError(NO_BEST_CONNECTED)

    def answer(self, job: Job, subject: Subject[Any]) -> None:
        family: Induced = subject.family
        vertices = family.snapshot.nodes
        writing = _WRITING_SECONDS_PER_ROW * subject.edges
        with job.out.answering(max(0, job.time_left() - writing)) as stop:
            best = family.best(
                weights_of_vertices(family.snapshot, self.weight), stop, job.input.watched
            )
            if job.to in (None, "jsonl"):
                job.write_lines(best_induced_lines(best, family, bool(job.to), subject.graph))
            else:
                kept = np.array([[v in best.solution for v in vertices]], np.uint8)
                job.write([Layout.local(len(vertices)).place_bits(kept)], subject.renderer())
            job.input.say(closing_line(best, job.seconds()))


class BestFirst(_Ranking):
    flag, lists = "--best-first", True

    def answer(self, job: Job, subject: Subject) -> None:
        family = subject.family.using(force=job.force)
        job.write(family.best_first(self.weights(job, subject)[0]), subject.renderer())


QUESTIONS: tuple[type[Question], ...] = (
    Count,
    Sizes,
    Summary,
    ListOrbits,
    Estimate,
    Frequencies,
    Sample,
    Best,
    BestFirst,
)
#: The questions that go with ``--induced``, each with the class that answers it for vertices.
_INDUCED: dict[type[Question], type[Question]] = {
    Listing: Listing,
    Count: Count,
    Sizes: Sizes,
    Summary: Summary,
    Best: BestInduced,
}


def _only_for_edges(flag: str) -> click.UsageError:
    return click.UsageError(
        f"{flag} is about sets of edges. With --induced, redblue can list the sets of vertices, "
        "and answer --count, --sizes, --summary and --best"
    )


def job_of(given: dict[str, Any]) -> Job:
    """Make the job that a command's options ask for."""
    by_name = {question.flag[2:].replace("-", "_"): question for question in QUESTIONS}
    takes = {question: [field.name for field in fields(question)] for question in QUESTIONS}
    names = dict.fromkeys(chain(by_name, *takes.values()))
    values = {name: given.pop(name, None) for name in names}
    values = {
        name: value for name, value in values.items() if not (value is None or value is False)
    }
    asked = [question for name, question in by_name.items() if name in values]
    if Count in asked and ListOrbits in asked:  # together, they count the orbits
        asked.remove(ListOrbits)
    if len(asked) > 1:
        raise click.UsageError(f"{asked[0].flag} and {asked[1].flag} cannot be combined")
    kind = asked[0] if asked else Listing
    arguments = {name: values.pop(name) for name in takes.get(kind, []) if name in values}
    if stray := next((name for name in values if name not in by_name), None):
        takers = " or ".join(question.flag for question in QUESTIONS if stray in takes[question])
        raise click.UsageError(f"--{stray} goes with {takers}")
    if induced := given.get("induced"):
        if kind not in _INDUCED:
            raise _only_for_edges(kind.flag)
        kind = _INDUCED[kind]
    return Job(
        Input.take(given, weighted="weight" in arguments and not induced),
        kind(**arguments),
        **given,
    )
