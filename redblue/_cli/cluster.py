"""``--scheduler``: running tasks on a Dask cluster, and noticing when it is lost."""

import logging
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor, Future, InvalidStateError
from contextlib import ExitStack, contextmanager, suppress
from typing import Any
from weakref import WeakSet

from .._util.errors import InputError

_WATCH_SECONDS = 0.1  # between two looks at the connection


class ClusterLost(Exception):
    """Raised when the scheduler is gone, or a task has killed one worker after another."""


class Cluster(Executor):
    """Wraps Dask's executor, whose futures would wait for ever once the scheduler is gone."""

    def __init__(self, client: Any) -> None:
        self.threads: int = sum(client.nthreads().values())
        self._client, self._executor = client, client.get_executor(pure=False)
        self._futures: WeakSet[Future[Any]] = WeakSet()
        self._lock, self.lost = threading.Lock(), False

    def submit(self, function: Callable[..., Any], /, *arguments: Any, **named: Any) -> Future[Any]:
        with self._lock:
            if self.lost:
                raise ClusterLost
            future: Future[Any] = self._executor.submit(function, *arguments, **named)
            self._futures.add(future)
        return future

    def watch(self, until: threading.Event) -> None:
        """Fail all waiting futures as soon as the client has lost its scheduler."""
        while self._client.status == "running":
            if until.wait(_WATCH_SECONDS):
                return
        with self._lock:
            self.lost = True
            for future in self._futures:
                with suppress(InvalidStateError):  # it is done
                    future.set_exception(ClusterLost())


@contextmanager
def connected(address: str) -> Iterator[Cluster]:
    """Yield the cluster at `address`.

    Its loss is raised as `ClusterLost`, however Dask reports it.
    """
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("--scheduler needs Dask; install redblue with its extra [dask]") from None
    with ExitStack() as stack:
        stack.callback(logging.disable, logging.root.manager.disable)
        logging.disable()  # Dask logs a loss with pages of tracebacks
        try:
            client = stack.enter_context(Client(address, timeout=10, set_as_default=False))
            cluster = Cluster(client)
        except (OSError, ValueError) as error:
            raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
        over = threading.Event()
        stack.callback(over.set)
        threading.Thread(target=cluster.watch, args=[over], daemon=True).start()
        try:
            yield cluster
        except Exception as error:
            if isinstance(error, CancelledError | KilledWorker) or client.status != "running":
                raise ClusterLost from error
            raise
