"""The decorators that compile kernels and their helpers."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from ..._util.stopping import check, interrupts_held
from . import cache
from .notice import NOTICE

with interrupts_held():
    import numba
    from numba.core import event

_Function = TypeVar("_Function", bound=Callable[..., Any])


class _Compilations(event.Listener):  # type: ignore[misc]
    """Asks the current stop between the functions of a kernel, which each compile within a second.

    A helper that has been compiled is kept, so the next call goes on where this one stopped.
    """

    def on_start(self, started: Any) -> None:
        if started.data["dispatcher"].py_func.__module__.startswith("redblue."):
            NOTICE.compiling()
            check()

    def on_end(self, ended: Any) -> None:
        if ended.data["dispatcher"].py_func.__module__.startswith("redblue."):
            NOTICE.compiled()
            if "no_cpython_wrapper" in ended.data["dispatcher"].targetoptions:
                check()  # but not after the kernel itself, which has yet to be saved


event.register("numba:compile", _Compilations())


@interrupts_held()
def kernel(function: _Function) -> _Function:
    """Compile on first call, release the GIL, and cache on disk if possible.

    A kernel cannot allocate arrays, so Numba counts no references in it, which would cost more than
    its work. It returns at most a number. Returning an array would run Python code in a place where
    Numba does not expect Ctrl-C, and could crash the process.
    """
    compiled = numba.njit(nogil=True, _nrt=False)(function)
    cache.attach(compiled)
    compiled.compile = interrupts_held()(compiled.compile)
    return cast(_Function, compiled)


@interrupts_held()
def _helper(function: _Function, inline: bool) -> _Function:
    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(_Function, numba.njit(forceinline=inline, **options)(function))


def inlined(function: _Function) -> _Function:
    """Compile a helper that only kernels call, inline, so that passing it tuples costs nothing."""
    return _helper(function, True)


def not_inlined(function: _Function) -> _Function:
    """Compile a helper whose tight loop needs the registers for itself."""
    return _helper(function, False)


@interrupts_held()
def view(function: _Function) -> _Function:
    """Compile a helper that returns a slice, which needs inlining by Numba and not by LLVM."""
    return cast(_Function, numba.njit(inline="always")(function))


def repeated(function: _Function) -> _Function:
    """Wrap a kernel for a series of calls whose arguments all have the types of the first call.

    Numba takes microseconds to find the types of named tuples, which is a tenth of the time to fill
    a batch. So later calls skip that, and go straight to the compiled code.
    """
    direct: Any = None

    def call(*arguments: Any) -> Any:
        nonlocal direct
        if direct:
            return direct(*arguments)
        result = function(*arguments)
        if len(versions := getattr(function, "overloads", {})) == 1:
            direct = getattr(next(iter(versions.values())), "entry_point", None)
        return result

    return cast(_Function, call)
