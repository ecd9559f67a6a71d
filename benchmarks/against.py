"""This checkout beside another commit: ``python -m benchmarks.against COMMIT``.

Each side has a process of its own. They take turns, so that a busy moment slows both. Both start
from a fresh copy: a process that has compiled its kernels fills batches up to a fifth faster than
one that has loaded them.
"""

import io
import multiprocessing
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import cache, lru_cache, partial
from itertools import chain, repeat

import click

from .measure import agree, heading, rate, row, timed


def _use(folder: str) -> None:
    sys.path.insert(0, folder)


@cache
def _problems(table: str) -> dict[str, partial]:
    from . import inputs  # only here, so that it finds this side's package

    return {name: partial(inputs.family, given) for name, given in getattr(inputs, table)().items()}


def _names(table: str, pattern: str) -> list[str]:
    return [name for name in _problems(table) if re.search(pattern, name)]


def _waits(name: str) -> tuple[float, float]:
    """To the first solution, and to the thousandth."""
    found = rate(lambda: map(len, _problems("streams")[name]().batches()), 0, 999)
    return 1e3 * found.first, 1e3 * found.under_way


@lru_cache(maxsize=1)
def _endless(name: str) -> Iterator[int]:
    family = _problems("streams")[name]()
    return (len(batch) for _ in repeat(None) for batch in family.batches())


def _listing(name: str) -> tuple[float]:
    return (1e9 / rate(partial(_endless, name), 0.02).per_second,)


def _counting(name: str) -> tuple[float, int]:
    seconds, count = timed(lambda: _problems("countable")[name]().count())
    return 1e3 * seconds, count


@click.command()
@click.argument("commit")
@click.option("--rounds", default=5, help="The best of this many runs counts.")
@click.option("--only", default="", metavar="PATTERN", help="Only inputs whose names match.")
def main(commit: str, rounds: int, only: str) -> None:
    """Time the inputs of the listing and counting tables here and at COMMIT."""
    archive = subprocess.check_output(["git", "archive", commit, "redblue"])
    side = partial(ProcessPoolExecutor, 1, multiprocessing.get_context("spawn"), _use)
    with (
        tempfile.TemporaryDirectory() as folder,
        side((f"{folder}/then",)) as then,
        side((f"{folder}/now",)) as now,
    ):
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(f"{folder}/then")
        shutil.copytree("redblue", f"{folder}/now/redblue", ignore=lambda *_: ["__pycache__"])

        def best(work: object, name: str, times: int = rounds) -> list[list[float]]:
            runs = [pool.submit(work, name).result() for pool in (then, now) * times]
            return [list(map(min, zip(*runs[i::2], strict=True))) for i in (0, 1)]

        units = "ns then", "ns now", "speed-up", "first, ms then", "now", "1,000th, ms then", "now"
        heading(f"Listing, beside {commit}", "input", *units)
        for name in now.submit(_names, "streams", only).result():
            waits = zip(*best(_waits, name), strict=True)
            (old,), (new,) = best(_listing, name, 5 * rounds)
            row(name, old, new, old / new, *chain.from_iterable(waits))
        heading(f"Counting, beside {commit}", "input", "ms then", "ms now", "speed-up")
        for name in now.submit(_names, "countable", only).result():
            (old, old_count), (new, count) = best(_counting, name, 3 * rounds)
            agree(name, count, old_count)
            row(name, old, new, old / new)


if __name__ == "__main__":
    main()
