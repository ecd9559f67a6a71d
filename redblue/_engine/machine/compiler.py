"""Whether kernels can be compiled. They cannot if Numba is missing, or has been switched off.

A kernel cannot run as plain Python, because it is partly written in LLVM's instructions.
"""

from functools import cache

from ..._util.errors import MissingLibraryError
from ..._util.stopping import interrupts_held


@cache
def _obstacle() -> str | None:
    """Load Numba, and return the reason why it cannot compile, or None if it can."""
    try:
        with interrupts_held():
            import numba
    except ImportError as error:
        return f"Numba cannot be imported ({error}). Install it, or try a smaller input"
    if numba.config.DISABLE_JIT:
        return "NUMBA_DISABLE_JIT has switched Numba off. Unset that variable, and start again"
    return None


def is_available() -> bool:
    """Say whether work that NumPy can also do may be handed to a kernel. This loads Numba."""
    return _obstacle() is None


def require() -> None:
    """Raise an error that names the cause, unless kernels can be compiled."""
    if obstacle := _obstacle():
        raise MissingLibraryError(f"this job needs compiled code, but {obstacle}.", name="numba")
