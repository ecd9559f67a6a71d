"""Machine instructions that Numba has no name for, as LLVM intrinsics.

They are listed at the end.
"""

from collections.abc import Callable
from typing import Any

from ..._util.stopping import interrupts_held
from . import compiler

compiler.require()
with interrupts_held():
    import numba
    from llvmlite import ir
    from numba.extending import intrinsic

WORD = ir.IntType(64)
_BYTES = ir.VectorType(ir.IntType(8), 32)


def address(context: Any, builder: Any, kind: Any, array: Any, index: Any, item: Any) -> Any:
    """Return an LLVM pointer to an `item` that starts at ``array[index]``."""
    data = context.make_array(kind)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [index]), item.as_pointer())


def _popcount(typing: Any, word: Any) -> Any:
    return numba.int64(numba.int64), lambda context, builder, sig, args: builder.ctpop(args[0])


def _lowest(typing: Any, word: Any) -> Any:
    def emit(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        return builder.cttz(args[0], ir.Constant(ir.IntType(1), 1))

    return numba.int64(numba.int64), emit


def _without_lowest(typing: Any, word: Any) -> Any:
    def emit(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        return builder.and_(args[0], builder.sub(args[0], WORD(1)))

    return numba.int64(numba.int64), emit


def _operands(context: Any, builder: Any, sig: Any, args: Any, item: Any) -> list[Any]:
    """Return an LLVM pointer for each (array, index) pair of arguments."""
    return [
        address(context, builder, sig.args[i], args[i], args[i + 1], item)
        for i in range(0, len(args), 2)
    ]


def _xor4(typing: Any, out: Any, i: Any, a: Any, j: Any, b: Any, k: Any) -> Any:
    def emit(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        to, x, y = _operands(context, builder, sig, args, ir.VectorType(WORD, 4))
        builder.store(builder.xor(builder.load(x, align=1), builder.load(y, align=1)), to, align=1)
        return context.get_dummy_value()

    return numba.void(out, numba.int64, a, numba.int64, b, numba.int64), emit


def _move32(typing: Any, out: Any, i: Any, source: Any, j: Any) -> Any:
    def emit(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        to, start = _operands(context, builder, sig, args, _BYTES)
        builder.store(builder.load(start, align=1), to, align=1)
        return context.get_dummy_value()

    return numba.void(out, numba.int64, source, numba.int64), emit


def _spell32(typing: Any, out: Any, i: Any, source: Any, j: Any) -> Any:
    def emit(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        to, start = _operands(context, builder, sig, args, ir.VectorType(_BYTES.element, 4))
        four, spread = builder.load(start, align=1), [k // 8 for k in range(32)]
        copies = builder.shuffle_vector(four, four, ir.VectorType(ir.IntType(32), 32)(spread))
        bits = _BYTES([128 >> k % 8 for k in range(32)])
        minus_ones = builder.sext(
            builder.icmp_unsigned("==", builder.and_(copies, bits), bits), _BYTES
        )
        digits = builder.sub(_BYTES([ord("0")] * 32), minus_ones)
        builder.store(digits, builder.bitcast(to, _BYTES.as_pointer()), align=1)
        return context.get_dummy_value()

    return numba.void(out, numba.int64, source, numba.int64), emit


#: The number of 1 bits in a word.
popcount: Callable[[int], int] = intrinsic(_popcount)
#: The index of the lowest 1 bit of a word that is not 0.
lowest: Callable[[int], int] = intrinsic(_lowest)
#: ``word & word - 1``, which would overflow a signed word that has only its highest bit.
without_lowest: Callable[[int], int] = intrinsic(_without_lowest)
#: ``xor4(out, i, a, j, b, k)`` is ``out[i:i+4] = a[j:j+4] ^ b[k:k+4]``, with no bounds check.
xor4: Callable[..., None] = intrinsic(_xor4)
#: ``move32(out, i, source, j)`` copies 32 bytes from ``source[j]`` on to ``out[i]`` on.
move32: Callable[..., None] = intrinsic(_move32)
#: ``spell32(out, i, source, j)`` writes four bytes as 32 binary digits.
spell32: Callable[..., None] = intrinsic(_spell32)
