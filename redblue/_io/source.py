"""Opening a file: unpacking, decoding, the limits, and messages that name their place."""

from __future__ import annotations

import bz2
import gzip
import io
import lzma
import os
import re
import sys
import threading
import warnings
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from copy import copy
from functools import cached_property
from tempfile import SpooledTemporaryFile
from typing import IO, Any, TypeAlias

from .._util.edges import wrong_type
from .._util.errors import InputError
from .._util.messages import Message, Option, Phrase, placed

MAX_BYTES = 1 << 28
LIMITS = {"vertices": 2_000_000, "variables": 2_000_000, "edges": 5_000_000, "clauses": 5_000_000}
_MAX_LINES = 20_000_000
_SPARE_ROWS = 100  # for a title and a header, which can look like edges
_HEAD = 1 << 16
_ENCODING = Option("encoding")
_MARKED = "utf-8-sig", "utf-16", "utf-32"  # chardet's names for text with a byte-order mark
_ENCODINGS = *_MARKED, "ascii", "utf-8", "utf-16-le", "utf-16-be", "cp1252"  # that are detected
_PACKERS: dict[bytes, Callable[[Any], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh[1-9](?:1AY&SY|\x17rE8P\x90)": bz2.open,
    b"\xfd7zXZ\0": lzma.open,
}
_FILTERING = threading.RLock()  # threads that overlap would restore each other's warning filters
File: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]
Tell: TypeAlias = Callable[[str], None]  # gets each notice


class _Rejoined(io.RawIOBase):
    """A stream with the bytes that were read to identify it put back."""

    def __init__(self, head: bytes, rest: Any) -> None:
        self._head, self._rest = io.BytesIO(head), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        read = getattr(self._rest, "read1", self._rest.read)
        data = self._head.read(len(buffer)) or read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


class Source:
    """One input file, with its text and the means to report on it.

    `head` is its first 64 KiB as text, for telling the format.
    """

    def __init__(self, name: str, stream: Any, encoding: str | None, tell: Tell):
        self.name, self._tell = name, tell
        self._told: set[str] = set()
        self._held: list[list[str]] = []
        with self._reading():
            head = stream.read(_HEAD)
            if isinstance(head, str):
                stream, encoding = io.BytesIO((head + stream.read(MAX_BYTES)).encode()), "utf-8"
                head = stream.read(_HEAD)
            for magic, unpack in _PACKERS.items():
                if re.match(magic, head):
                    stream = unpack(io.BufferedReader(_Rejoined(head, stream)))
                    head = stream.read(_HEAD)
                    break
        if head.startswith(b"\xd0\xcf\x11\xe0") or head[257:262] == b"ustar":
            cause = "this is an archive or an old spreadsheet; unpack it, or save it as xlsx"
            raise self.error(cause)
        self._stream = io.BufferedReader(_Rejoined(head, stream))
        self.zipped = head.startswith(b"PK\3\4")
        if self.zipped:
            head = b""
        detected = _detected(head)
        self._named = None if detected in _MARKED else encoding or _declared(head)
        self._head_encoding = self._named or detected
        try:
            self.head = _tidy(head.decode(self._head_encoding, "replace"))
        except (LookupError, UnicodeError):
            raise self.error(f"there is no text encoding {self._named!r}") from None
        if len(head) == _HEAD and "\n" in self.head:
            self.head = self.head[: self.head.rfind("\n") + 1]
        if "\0" in self.head:
            raise self.error(Phrase("this is not text, or its encoding needs {}", _ENCODING))

    @contextmanager
    def _reading(self) -> Iterator[None]:
        """Turn an error in reading or unpacking the stream into an `InputError`."""
        try:
            yield
        except EOFError:
            raise self.error("the compressed data stops early; the file may be cut short") from None
        except (OSError, zlib.error, lzma.LZMAError, UnicodeError) as error:
            raise self.error(f"cannot be read: {error}") from None

    @property
    def suffix(self) -> str:
        """Return the ending of the name, without the ending of its compression."""
        return re.sub(r"\.(?:gz|bz2|xz)$", "", self.name.lower()).rpartition(".")[2]

    def part(self, name: str) -> Source:
        """Return the source for one sheet of a workbook. It has no text, and its errors name it."""
        part = copy(self)
        part.name, part.text = f"{self.name}, {name}", ""
        return part

    def error(self, message: str, line: int | None = None) -> InputError:
        """Return an error whose message names the file, and the line if that is given."""
        if line:
            return InputError(placed(message, file=self.name, line=line))
        return InputError(placed(message, file=self.name))

    def second(self, what: str, line: int) -> InputError:
        """Return the error for a file that goes on with `what` after its graph."""
        return self.error(f"{what} starts here; save each graph in a file of its own", line)

    def notice(self, message: str) -> None:
        """Tell the user of a choice that was made about the file, once."""
        if self._held:
            self._held[-1].append(message)
        elif message not in self._told:
            self._told.add(message)
            self._tell(placed(message, file=self.name))

    @contextmanager
    def holding(self) -> Iterator[list[str]]:
        """Collect the notices of a reading that may not be the one that is taken."""
        self._held.append([])
        try:
            yield self._held[-1]
        finally:
            self._held.pop()

    def check_size(self, size: int, lines: int = 0) -> None:
        """Refuse a file that has too many bytes or too many lines."""
        if size > MAX_BYTES:
            raise self.error(f"once it is unpacked, it exceeds the limit of {MAX_BYTES >> 20} MiB")
        if lines > _MAX_LINES:
            raise self.error(f"it has more than the limit of {_MAX_LINES:,} lines")

    def check_limit(self, number: int, what: str, line: int | None = None) -> None:
        """Refuse a number of vertices, edges, variables or clauses that exceeds its limit."""
        if number > LIMITS[what]:
            raise self.error(f"{number:,} {what} is past the limit of {LIMITS[what]:,}", line)

    def check_marks(self, edge: str, vertex: str = "", edge_has_both: bool = False) -> None:
        """Refuse a file past the limits before it is parsed, by patterns that mark each item."""
        if len(self.text) > 4 * min(LIMITS.values()):
            edges = len(re.findall(f"{edge}()", self.text))
            vertices = len(re.findall(f"{vertex}()", self.text)) if vertex else 0
            if edge_has_both:  # each edge matches the pattern for a vertex too
                vertices -= edges
            for what, number in ("edges", edges), ("vertices", vertices):
                if number > LIMITS[what] + _SPARE_ROWS:
                    raise self.error(f"its number of {what} is past the limit of {LIMITS[what]:,}")

    def check_header(self, claimed: int, found: int, what: str) -> None:
        """Give notice if the header's count differs from what the file has."""
        if claimed != found:
            cause = "; it may be cut short" if found < claimed else ""
            self.notice(f"the header says {claimed:,} {what}, but the file has {found:,}{cause}")

    def whole(self, word: str, what: str, line: int) -> int:
        """Return `word` as an integer of 0 or more, or raise an error that expects `what`."""
        if not (word.isascii() and word.isdigit() and len(word) < 19):
            raise self.error(f"expected {what}, found {word[:40]!r}", line)
        return int(word)

    def read_all(self) -> bytes:
        """Return all the bytes, unpacked. This can be called only once."""
        with SpooledTemporaryFile(1 << 24) as spool, self._reading():  # a bomb fills no memory
            breaks = 0
            while chunk := self._stream.read(1 << 20):
                spool.write(chunk)
                breaks += chunk.count(b"\n") or chunk.count(b"\r")
                self.check_size(spool.tell(), breaks)
            spool.seek(0)
            return spool.read()

    @cached_property
    def text(self) -> str:
        """Return the whole file as text, with a single newline at the end of each line."""
        if self.zipped:
            raise self.error("this is an archive or a spreadsheet, and not text")
        text = _tidy(self._decode(self.read_all()))
        if (at := text.find("\0")) >= 0:
            raise self.error("found a NUL byte, so this is not text", text.count("\n", 0, at) + 1)
        return text

    def _decode(self, data: bytes) -> str:
        """Decode the whole file, and give notice if it is taken for Windows-1252."""
        encoding = self._named or _detected(data)
        if not self._named and encoding == "cp1252" and not data.isascii():
            if data.decode("utf-8", "ignore").isascii():
                cause = "it is not UTF-8, so it is read as Windows-1252"
                self.notice(Message(cause, "{} chooses another", _ENCODING))
            else:  # UTF-8 letters would be garbled, so the other bytes are reported as errors
                encoding = "utf-8"
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            cause = f"byte {error.object[error.start]:#04x} is not {encoding}"
            line = error.object.count(b"\n", 0, error.start) + 1
            raise self.error(Message(cause, "name the right {}", _ENCODING), line) from None

    def lines(self, comments: tuple[str, ...] = ()) -> Iterator[tuple[int, str]]:
        """Yield the numbered, stripped lines that are neither blank nor comments."""
        for number, line in enumerate(self.text.split("\n"), 1):
            if (line := line.strip()) and not line.startswith(comments):
                yield number, line

    def streamed_lines(self) -> Iterator[tuple[int, str]]:
        """Yield the numbered lines that are not blank, as they arrive.

        Each line has a limit on its length, but there is none on their number.
        """
        text = io.TextIOWrapper(self._stream, self._head_encoding, "replace")
        with self._reading():
            for number, line in enumerate(iter(lambda: text.readline(1 << 25), ""), 1):
                if len(line) == 1 << 25:
                    raise self.error("the line is past the limit of 32 MiB", number)
                if line := line.strip().lstrip("\ufeff"):
                    yield number, line


def _detected(data: bytes) -> str:
    """Ask chardet for the encoding of all of `data`. DOS's end mark would make it seem binary."""
    import chardet

    encoding = chardet.detect(
        data.rstrip(b"\x1a"), max_bytes=MAX_BYTES, include_encodings=_ENCODINGS, compat_names=False
    )["encoding"]
    return "utf-8" if encoding is None or encoding == "ascii" else encoding


def _declared(head: bytes) -> str | None:
    """Return the encoding that an XML declaration names, unless it is a UTF."""
    xml = re.match(rb"<\?xml[^>]*encoding=[\"'](?!(?i:utf))([\w-]+)", head)
    return xml[1].decode() if xml else None


def _tidy(text: str) -> str:
    """Make all line ends alike, and remove byte-order marks and DOS's end mark."""
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff").replace("\n\ufeff", "\n").rstrip("\x1a")


@contextmanager
def without_warnings() -> Iterator[None]:
    """Silence another library while it parses a file. One thread at a time is let in."""
    with _FILTERING, warnings.catch_warnings(action="ignore"):
        yield


@contextmanager
def opened(file: File, encoding: str | None, tell: Tell) -> Iterator[Source]:
    """Yield the `Source` for a path, for an open file, or for standard input if `file` is ``-``."""
    with ExitStack() as stack:
        stream: Any = file
        name = str(getattr(file, "name", "input"))
        if isinstance(file, str) and file == "-":
            name, stream = "standard input", getattr(sys.stdin, "buffer", sys.stdin)
        elif isinstance(file, str | os.PathLike):
            name = os.fspath(file)
            try:
                stream = stack.enter_context(open(name, "rb"))
            except OSError as error:
                raise InputError(f"{name}: {error.strerror}") from None
        elif not hasattr(file, "read"):
            raise wrong_type(file, "a path or an open file")
        yield Source(name, stream, encoding, tell)
