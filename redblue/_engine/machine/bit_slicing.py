"""The Numba type for bit-slicing: 1,024 bits as one value, with ``&``, ``|`` and ``^``.

Bit-slicing (Biham, *A fast new DES implementation in software*, 1997) runs one Boolean computation
on many inputs at once. Each input has one bit position, its *lane*, in every value.

LLVM keeps such a value in whatever vector registers the machine has. Plain loops over 16 words come
out scalar, because the compiler cannot tell that the arrays do not overlap.
"""

import operator
from collections.abc import Callable
from typing import Any

from ..._util.stopping import interrupts_held
from .intrinsics import WORD, address
from .packing import LANE_WORDS

with interrupts_held():
    import numba
    from llvmlite import ir
    from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

_VECTOR = ir.VectorType(WORD, LANE_WORDS)


class _LanesType(numba.types.Type):  # type: ignore[misc]
    pass


_LANES = _LanesType("Lanes")
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def _entry(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    """Return an LLVM pointer to the entry that an (array, index) pair of arguments names."""
    first_word = builder.mul(args[1], WORD(LANE_WORDS))
    return address(context, builder, sig.args[0], args[0], first_word, _VECTOR)


def _load(typing: Any, array: Any, index: Any) -> Any:
    def emit(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        return builder.load(_entry(context, builder, sig, args), align=8)

    return _LANES(array, numba.int64), emit


def _store(typing: Any, array: Any, index: Any, lanes: Any) -> Any:
    def emit(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        builder.store(args[2], _entry(context, builder, sig, args), align=8)
        return context.get_dummy_value()

    return numba.void(array, numba.int64, _LANES), emit


def _splat(typing: Any, word: Any) -> Any:
    def emit(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        one = builder.insert_element(_VECTOR(None), args[0], WORD(0))
        return builder.shuffle_vector(one, one, ir.VectorType(ir.IntType(32), LANE_WORDS)(None))

    return _LANES(numba.int64), emit


def _some(typing: Any, lanes: Any) -> Any:
    def emit(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        reduce = numba.core.cgutils.get_or_insert_function(
            builder.module, ir.FunctionType(WORD, [_VECTOR]), "llvm.vector.reduce.or.v16i64"
        )
        return builder.icmp_unsigned("!=", builder.call(reduce, args), WORD(0))

    return numba.boolean(_LANES), emit


#: ``load(array, i)`` is entry i of a flat array of `Lanes`, with no bounds check.
load: Callable[..., Any] = intrinsic(_load)
#: ``store(array, i, lanes)`` writes entry i, also with no bounds check.
store: Callable[..., None] = intrinsic(_store)
#: ``splat(word)`` repeats one word in all 16 places.
splat: Callable[[int], Any] = intrinsic(_splat)
#: ``some(lanes)`` says whether any bit is 1.
some: Callable[[Any], bool] = intrinsic(_some)


def _define(name: str) -> None:
    """Give `Lanes` the operator of this name, as the LLVM instruction of the same name."""
    symbol = getattr(operator, name)
    type_callable(symbol)(lambda context: lambda a, b: _LANES if a == b == _LANES else None)
    lower_builtin(symbol, _LanesType, _LanesType)(
        lambda context, builder, sig, args: getattr(builder, name)(*args)
    )


for _name in ("and_", "or_", "xor"):
    _define(_name)
