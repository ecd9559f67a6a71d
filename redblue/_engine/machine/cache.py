"""The disk cache of compiled kernels.

Numba looks only at a kernel's own file, though it compiles helpers, thresholds and the order of
fields into it as well. Here a kernel goes stale with any file that it is allowed to import.

This builds on classes of Numba that are not public. If they change, kernels are not cached.
"""

import pickle
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

_MACHINE = Path(__file__).parent


def folders_in_sight(folder: Path) -> list[Path]:
    """Return the folders from which a kernel in `folder` may import.

    They are that folder, the folders above it in the engine, and `machine`.
    """
    above = [parent for parent in folder.parents if parent.is_relative_to(_MACHINE.parent)]
    return sorted({folder, *above, _MACHINE})


@cache
def _stamp(folder: Path) -> tuple[int, ...]:
    """Return a checksum of each source file that a kernel in `folder` may import."""
    files = [file for seen in folders_in_sight(folder) for file in sorted(seen.glob("*.py"))]
    return tuple(zlib.crc32(file.read_bytes()) for file in files)


def attach(compiled: Any) -> None:
    """Give a Numba function the cache, unless no folder can be written or Numba has changed."""
    with suppress(Exception):
        compiled._cache = _cache_class()(compiled.py_func)


@cache
def _cache_class() -> Any:
    """Define the cache class. This waits for the first use, because it has to import Numba."""
    from numba import __version__
    from numba.core import caching

    class Files(caching.IndexDataCacheFile):  # type: ignore[misc]
        """Code is stored with a checksum of itself and of all that it was compiled for.

        A full disk cuts files short. Two machines that share the folder can take one file name for
        different keys. Either can leave an index that points at the wrong code.
        """

        def _checksum(self, key: Any, data: bytes) -> int:
            made_for = repr((self._source_stamp, key, __version__))
            return zlib.crc32(data, zlib.crc32(made_for.encode()))

        def load(self, key: Any) -> Any:
            checksum, data = super().load(key)
            return pickle.loads(data) if checksum == self._checksum(key, data) else None

        def save(self, key: Any, code: Any) -> None:
            data = self._dump(code)
            super().save(key, (self._checksum(key, data), data))

        def _load_index(self) -> Any:
            with suppress(Exception):  # so that a damaged index is written anew
                return super()._load_index()
            return {}

    class KernelCache(caching.FunctionCache):  # type: ignore[misc]
        """A cache that never raises: code that cannot be loaded or saved is compiled again."""

        def __init__(self, function: Callable[..., Any]) -> None:
            super().__init__(function)
            if not isinstance(vars(self)["_cache_file"], caching.IndexDataCacheFile):
                raise TypeError("Numba keeps its files in another way")
            stamp = _stamp(Path(function.__code__.co_filename).parent)
            self._cache_file = Files(self.cache_path, self._impl.filename_base, stamp)

        def load_overload(self, *arguments: Any) -> Any:
            with suppress(Exception):
                return super().load_overload(*arguments)
            return None

        def save_overload(self, *arguments: Any) -> None:
            with suppress(Exception):
                super().save_overload(*arguments)

    return KernelCache
