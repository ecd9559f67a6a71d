"""Writing a file so that a failure leaves the old one as it was."""

import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO


def _descriptor(path: str | os.PathLike[str]) -> int | None:
    """Return the file descriptor that a path such as ``/dev/stdout`` stands for, or None."""
    link, seen = Path(path).absolute(), set()
    while (link := link.parent.resolve() / link.name) not in seen:
        seen.add(link)
        pattern = rf"/(?:dev|proc/{os.getpid()}(?:/task/\d+)?)/fd/(\d{{1,9}})"
        if descriptor := re.fullmatch(pattern, str(link)):
            return int(descriptor[1])
        if link.is_symlink():
            link = link.parent / link.readlink()
    return None


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Yield an unbuffered file that takes the place of `path`, unless the block raises."""
    # An open file goes on where the shell left it, which may be at the end of a log.
    descriptor = _descriptor(path)
    if descriptor is not None or (os.path.exists(path) and not os.path.isfile(path)):
        with open(path if descriptor is None else os.dup(descriptor), "wb", buffering=0) as file:
            yield file
        return
    target = scratch = Path(path).resolve()
    if target.exists():
        target.open("ab").close()  # a file that may not be written is not replaced either
        handle, name = tempfile.mkstemp(".part", target.name + ".", target.parent)
        os.close(handle)
        scratch = Path(name)
        shutil.copymode(target, scratch)
    try:
        with open(scratch, "wb", buffering=0) as file:
            yield file
        scratch.replace(target)
    except BaseException:
        scratch.unlink(missing_ok=True)
        raise


def write_all(file: BinaryIO, data: bytes) -> None:
    """Write to an unbuffered file, which may take only part of the data at a time."""
    rest = memoryview(data)
    while rest:
        rest = rest[file.write(rest) :]


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    with replacing(path) as file:
        write_all(file, data)
