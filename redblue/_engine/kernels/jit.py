"""The `kernel` decorator, and the machine instructions that Numba has no name for."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.extending import intrinsic

_Function = TypeVar("_Function", bound=Callable[..., Any])
_WORD = ir.IntType(64)


def kernel(function: _Function) -> _Function:
    """Compile on first call, without the GIL, and cache on disk where a folder can be written."""
    try:
        return cast(_Function, numba.njit(cache=True, nogil=True)(function))
    except RuntimeError:
        return cast(_Function, numba.njit(nogil=True)(function))


def leaf(function: _Function) -> _Function:
    """A helper that allocates nothing, so calls to it need no reference counting."""
    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(_Function, numba.njit(**options)(function))


def _address(context: Any, builder: Any, kind: Any, array: Any, index: Any, item: Any) -> Any:
    """A pointer to an `item` that starts at ``array[index]``."""
    data = context.make_array(kind)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [index]), item.as_pointer())


def _popcount(typing: Any, word: Any) -> Any:
    return numba.int64(numba.int64), lambda context, builder, sig, args: builder.ctpop(args[0])


def _lowest(typing: Any, word: Any) -> Any:
    def emit(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        return builder.cttz(args[0], ir.Constant(ir.IntType(1), 1))

    return numba.int64(numba.int64), emit


def _operands(context: Any, builder: Any, sig: Any, args: Any, item: Any) -> list[Any]:
    """Pointers for arguments that come as (array, index) pairs."""
    return [
        _address(context, builder, sig.args[i], args[i], args[i + 1], item)
        for i in range(0, len(args), 2)
    ]


def _xor4(typing: Any, out: Any, i: Any, a: Any, j: Any, b: Any, k: Any) -> Any:
    def emit(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        to, x, y = _operands(context, builder, sig, args, ir.VectorType(_WORD, 4))
        builder.store(builder.xor(builder.load(x, align=1), builder.load(y, align=1)), to, align=1)
        return context.get_dummy_value()

    return numba.void(out, numba.int64, a, numba.int64, b, numba.int64), emit


def _spread16(typing: Any, a: Any, i: Any, b: Any, j: Any, lanes: Any, k: Any) -> Any:
    def emit(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        vector = ir.VectorType(_WORD, 16)
        pointers = _operands(context, builder, sig, args, vector)
        x, y, open_lanes = (builder.load(pointer, align=8) for pointer in pointers)
        crossing = builder.and_(builder.xor(x, y), open_lanes)
        builder.store(builder.or_(x, crossing), pointers[0], align=8)
        builder.store(builder.or_(y, crossing), pointers[1], align=8)
        kind = ir.FunctionType(_WORD, [vector])
        reduce = numba.core.cgutils.get_or_insert_function(
            builder.module, kind, "llvm.vector.reduce.or.v16i64"
        )
        return builder.call(reduce, [crossing])

    return numba.int64(a, numba.int64, b, numba.int64, lanes, numba.int64), emit


def _mover(size: int) -> Callable[..., None]:
    def _move(typing: Any, out: Any, i: Any, source: Any, j: Any) -> Any:
        def emit(context: Any, builder: Any, sig: Any, args: Any) -> Any:
            to, start = _operands(context, builder, sig, args, ir.VectorType(ir.IntType(8), size))
            builder.store(builder.load(start, align=1), to, align=1)
            return context.get_dummy_value()

        return numba.void(out, numba.int64, source, numba.int64), emit

    return cast(Callable[..., None], intrinsic(_move))


#: The number of 1 bits in a word.
popcount: Callable[[int], int] = intrinsic(_popcount)
#: The index of the lowest 1 bit of a word that is not 0.
lowest: Callable[[int], int] = intrinsic(_lowest)
#: ``xor4(out, i, a, j, b, k)`` is ``out[i:i+4] = a[j:j+4] ^ b[k:k+4]``, with no bounds check.
xor4: Callable[..., None] = intrinsic(_xor4)
#: ``spread16(a, i, b, j, lanes, k)`` ORs 16 words of a and of b into each other, in the given
#: lanes only, and returns 0 when that changed nothing.
spread16: Callable[..., int] = intrinsic(_spread16)
#: ``move8(out, i, source, j)`` copies 8 bytes from ``source[j]`` on to ``out[i]`` on.
move8, move32 = _mover(8), _mover(32)
