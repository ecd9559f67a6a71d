"""The decorators that compile kernels and their helpers."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from ..._util.stopping import check, interrupts_held
from . import cache, compiler
from .notice import NOTICE

compiler.require()
with interrupts_held():
    import numba
    from numba.core import event

_Function = TypeVar("_Function", bound=Callable[..., Any])


#: Our kernels and their helpers, by their `id`.
_OURS: dict[int, Any] = {}


class _Compilations(event.Listener):  # type: ignore[misc]
    """Checks the current stop between the functions of a kernel, while Numba compiles them.

    Each function compiles within a second.

    A helper that has been compiled is kept, so the next call goes on where this one stopped.
    Numba tells a listener of every compilation in the process, so this must assume nothing about
    the functions of other people.
    """

    def on_start(self, started: Any) -> None:
        if id(started.data["dispatcher"]) in _OURS:
            NOTICE.compiling()
            check()

    def on_end(self, ended: Any) -> None:
        if id(ended.data["dispatcher"]) in _OURS:
            NOTICE.compiled()
            if "no_cpython_wrapper" in ended.data["dispatcher"].targetoptions:
                check()  # but not after the kernel itself, which has yet to be saved


event.register("numba:compile", _Compilations())


def _njit(function: Callable[..., Any], **options: object) -> Any:
    compiled = numba.njit(**options)(function)
    _OURS[id(compiled)] = compiled
    return compiled


@interrupts_held()
def kernel(function: _Function) -> _Function:
    """Compile on first call, release the GIL, and cache on disk if possible.

    A kernel cannot allocate arrays, so Numba counts no references in it, which would cost more than
    its work. It returns at most a number. Returning an array would run Python code in a place where
    Numba does not expect Ctrl-C, and could crash the process.
    """
    compiled = _njit(function, nogil=True, _nrt=False)
    cache.attach(compiled)
    compiled.compile = interrupts_held()(compiled.compile)
    return cast(_Function, compiled)


@interrupts_held()
def _helper(function: _Function, inline: bool) -> _Function:
    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(_Function, _njit(function, forceinline=inline, **options))


def inlined(function: _Function) -> _Function:
    """Compile a helper that only kernels call, inline, so that passing it tuples costs nothing."""
    return _helper(function, True)


def not_inlined(function: _Function) -> _Function:
    """Compile a helper whose tight loop needs the registers for itself."""
    return _helper(function, False)


@interrupts_held()
def view(function: _Function) -> _Function:
    """Compile a helper that returns a slice, which needs inlining by Numba and not by LLVM."""
    return cast(_Function, _njit(function, inline="always"))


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
