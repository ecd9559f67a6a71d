"""Writing a file so that a failure leaves the old one as it was."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """An unbuffered file that takes the place of `path` unless the block raises."""
    if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe
        with open(path, "wb", buffering=0) as file:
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


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    with replacing(path) as file:
        rest = memoryview(data)
        while rest:
            rest = rest[file.write(rest) :]
