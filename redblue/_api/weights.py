"""A user's weights as exact numbers, and exact sums back in the user's own type.

docs/best.md says which numbers are taken, and what a float stands for.
"""

import math
import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping, MappingView, Sequence, Set
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from numbers import Integral, Rational
from operator import lshift
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from .._engine.problem.scaling import Exact
from .._util.edges import Edge, Label
from .._util.errors import InputError, InputWarning
from .encoding import FormulaEncoding, GraphEncoding

Number: TypeAlias = float | Fraction | Decimal
#: An edge attribute, a function of ``(u, v, data)``, or a number for each edge or clause.
Weight: TypeAlias = (
    Hashable
    | Callable[[Label, Label, dict[str, Any]], Number]
    | Mapping[Edge, Number]
    | Mapping[int, Number]
    | Iterable[Number]
    | None
)
#: A vertex attribute, a function of ``(v, data)``, or a number for each vertex.
VertexWeight: TypeAlias = (
    Hashable | Callable[[Label, dict[str, Any]], Number] | Mapping[Label, Number] | None
)

_FORBIDDING = "; to forbid dropping it, use where(include=)"
# A float such as 1/3 is taken to be rounded from a fraction, if the denominator is at most this.
_LARGEST_DENOMINATOR = 10**6
# With more digits than this in a numerator, a float is too likely to be near a fraction by chance.
_MOST_DIGITS = 13
# Floats hold every integer below this.
_EXACT_FLOATS = 1 << 53
# A common denominator with more bits would make every weight too long to keep.
_COMMON_BITS = 4096


class Weights(NamedTuple):
    """Exact weights, of which weight i is ``values[i] * unit``."""

    values: list[Exact]  # integers, unless the common denominator is far too long
    unit: Fraction = Fraction(1)
    kind: type = int  # the type that a sum of the user's weights has

    def magnitudes(self) -> "Weights":
        """Return the absolute values of the weights."""
        return self._replace(values=[max(value, -value) for value in self.values])

    def cost(self, total: Exact) -> Any:
        """Convert a sum of `values` to the user's type. Only a float is rounded, to the nearest."""
        value = total * self.unit
        if self.kind is Decimal:
            digits = value.numerator.bit_length() + value.denominator.bit_length() + 1
            context = Context(min(digits, MAX_PREC), ROUND_FLOOR, MIN_EMIN, MAX_EMAX)
            return context.divide(value.numerator, value.denominator)
        try:
            return math.floor(value) if self.kind is int else self.kind(value)
        except OverflowError:  # no float is that large
            return value

    def bound(self, total: Exact, cost: Exact) -> Any:
        """Convert a lower bound on `cost` to the user's type, without closing a gap by rounding."""
        bound = self.cost(total)
        while total < cost and (bound > total * self.unit or bound == self.cost(cost)):
            bound = math.nextafter(bound, -math.inf)
        return bound


def exact_weights(encoding: GraphEncoding | FormulaEncoding, weight: Weight) -> Weights:
    """Return the weight of each row, from any form of the argument `weight`."""
    if weight is None:
        return Weights([1] * len(encoding.columns))
    weights = _exact(encoding.columns, _listed(encoding, weight))
    signs = isinstance(encoding, GraphEncoding) and encoding.carries_signs(weight)
    return weights.magnitudes() if signs else weights


def vertex_weights(nodes: Mapping[Label, dict[Any, Any]], weight: VertexWeight) -> Weights:
    """Return the weight of each vertex. `nodes` has the attributes of each."""
    given: list[Any]
    if weight is None:
        return Weights([1] * len(nodes))
    if callable(weight):
        given = [weight(v, data) for v, data in nodes.items()]
    elif hasattr(weight, "items"):  # a pandas Series is no Mapping
        by_vertex = dict(weight.items())
        if unknown := [v for v in by_vertex if v not in nodes]:
            raise InputError(f"there is a weight for {unknown[0]!r}, which is not a vertex")
        given = [by_vertex.get(v, 1) for v in nodes]
    elif not isinstance(weight, Hashable):
        raise InputError(
            "weight must be the name of a vertex attribute, a mapping or a function, not "
            f"{type(weight).__name__}"
        )
    elif nodes and not any(weight in data for data in nodes.values()):
        raise InputError(f"no vertex has the attribute {weight!r}")
    else:
        given = [data.get(weight, 1) for data in nodes.values()]
    for v, value in zip(nodes, given, strict=True):
        if _number(v, value, if_infinite="") < 0:
            raise InputError(
                f"the weight of {v!r} is {value}, and a vertex cannot weigh less than 0"
            )
    return _exact(list(nodes), given)


def _exact(columns: Sequence[object], given: Sequence[Any]) -> Weights:
    """Convert the user's numbers. `columns` has what each belongs to, for an error's message."""
    kinds = set(map(type, given))
    if kinds <= {int}:
        return Weights(list(given))
    if _are_plain_floats(given, kinds):
        return _of_floats(given)
    return _of_any([_number(*pair) for pair in zip(columns, given, strict=True)])


def _are_plain_floats(given: Sequence[Any], kinds: set[type]) -> bool:
    """Say whether an array of floats holds these numbers exactly."""
    plain = kinds <= {int, float, np.float64}
    return (
        plain
        and min(given) > -_EXACT_FLOATS
        and max(given) < _EXACT_FLOATS
        and not np.isnan(given).any()
    )


def _of_floats(given: Sequence[float]) -> Weights:
    """Convert floats as `_of_any` does, but with arrays, which is quick on millions of them."""
    floats = np.array(given)
    common = _common_denominator(np.unique(floats[floats != np.rint(floats)]))
    if common and abs(floats).max() * common < _EXACT_FLOATS:
        return Weights(
            np.rint(floats * common).astype(np.int64).tolist(), Fraction(1, common), float
        )
    if common:
        return _of_any(floats.tolist())
    mantissas, exponents = np.frexp(floats)
    least, whole = int(exponents.min()), (mantissas * _EXACT_FLOATS).astype(np.int64)
    values = list(map(lshift, whole.tolist(), (exponents - least).tolist()))
    return Weights(values, Fraction(2) ** least / _EXACT_FLOATS, float)


def _of_any(given: Sequence[Any]) -> Weights:
    """Convert numbers of any mix of types to integers over a common denominator."""
    kinds = set(map(type, given))
    kind: type
    if kinds <= {int}:
        kind = int
    elif kinds - {int, Fraction, Decimal}:
        kind = float
    elif Fraction in kinds:
        kind = Fraction
    else:
        kind = Decimal
    ratios = _ratios(set(given), {x for x in given if type(x) is float and not x.is_integer()})
    common = 1
    for denominator in {denominator for _, denominator in ratios.values()}:
        if (common := math.lcm(common, denominator)).bit_length() > _COMMON_BITS:
            return Weights([Fraction(*ratios[x]) for x in given], Fraction(1), kind)
    scaled = {x: top * (common // bottom) for x, (top, bottom) in ratios.items()}
    return Weights([scaled[x] for x in given], Fraction(1, common), kind)


def _listed(encoding: GraphEncoding | FormulaEncoding, weight: Any) -> Sequence[Any]:
    """Return the value that the user gave for each row, as it was given."""
    size = len(encoding.columns)
    if isinstance(encoding, GraphEncoding):
        edges, data = encoding.snapshot.edges, encoding.snapshot.data
        if callable(weight):
            return [
                weight(e[0], e[1], attributes) for e, attributes in zip(edges, data, strict=True)
            ]
        if isinstance(weight, Hashable) and any(weight in attributes for attributes in data):
            return [attributes.get(weight, 1) for attributes in data]
        if isinstance(weight, str | bytes) or not isinstance(weight, Iterable):
            if data:
                raise InputError(f"no edge has the attribute {weight!r}")
            return []
    if isinstance(weight, Mapping) or hasattr(weight, "items"):  # a pandas Series is no Mapping
        return _by_label(encoding, weight)
    unordered = isinstance(weight, Set) and not isinstance(weight, MappingView)
    if isinstance(weight, str) or unordered or not isinstance(weight, Iterable):
        raise InputError(
            f"weight must be a sequence of numbers or a mapping, not {type(weight).__name__}"
        )
    if len(values := list(weight)) != size:
        raise InputError(f"there are {len(values)} weights for {size} {encoding.noun}s")
    return values


def _by_label(encoding: GraphEncoding | FormulaEncoding, weight: Any) -> list[Any]:
    """Return the value for each row from a mapping or a Series. A missing one counts as 1."""
    pairs, size = list(weight.items()), len(encoding.columns)
    if isinstance(encoding, GraphEncoding) and not isinstance(weight, Mapping) and pairs:
        by_place = {label: value for label, value in pairs if isinstance(label, Integral)}
        if len(pairs) == size and by_place.keys() == set(range(size)):
            message = (
                "the Series is labelled by numbers, which are taken as positions in G.edges. "
                "That is seldom the order of a table's rows; if in doubt, index the Series by "
                "the two ends of each edge"
            )
            warnings.warn(message, InputWarning, stacklevel=5)
            return [value for _, value in sorted(by_place.items())]
    by_row: dict[int, Any] = {}
    for label, value in pairs:
        first = by_row.setdefault(encoding.row(label), value)
        if first is not value and _number(label, first) != _number(label, value):
            raise InputError(f"the {encoding.noun} {label!r} has two weights, {first} and {value}")
    return [by_row.get(row, 1) for row in range(size)]


def _number(column: object, value: Any, if_infinite: str = _FORBIDDING) -> Any:
    """Return `value` as a number of Python's, whose arithmetic cannot overflow.

    Raise `InputError` unless it is a finite number. `if_infinite` is the advice for an infinite
    one.
    """
    if type(value) is int or (type(value) is float and math.isfinite(value)):
        return value
    if isinstance(value, Integral | np.bool_):
        return int(value)
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    try:
        value.as_integer_ratio()
    except (AttributeError, ValueError, OverflowError) as error:
        advice = if_infinite if isinstance(error, OverflowError) else ""
        raise InputError(
            f"the weight of {column!r} is {value!r}, not a finite number{advice}"
        ) from None
    return float(value) if isinstance(value, float) else value


def _ratios(numbers: set[Any], floats: set[float]) -> dict[Any, tuple[int, int]]:
    """Map each number to its numerator and denominator.

    `floats` are those of the numbers that may have been rounded from a simple fraction.
    """
    common = _common_denominator(np.array(sorted(floats)))
    simple = {x: (round(x * common), common) for x in floats} if common else {}
    return {x: simple.get(x) or x.as_integer_ratio() for x in numbers}


def _common_denominator(floats: Any) -> int | None:
    """Find a small d such that each float is the nearest to some k/d, or return None.

    For 0.1 and 1/3, d is 30. Each round at least doubles d, so there are few rounds, however many
    floats there are.
    """
    common = 1
    while len(unexplained := floats[np.rint(floats * common) / common != floats]):
        x = float(unexplained[0])
        simple = Fraction(x).limit_denominator(_LARGEST_DENOMINATOR)
        if float(simple) != x or abs(simple.numerator) * simple.denominator > 10**_MOST_DIGITS:
            simple = Fraction(repr(x))
        larger = math.lcm(common, simple.denominator)
        if larger == common or larger > 10**15 or abs(floats).max() * larger > 10**_MOST_DIGITS:
            return None
        common = larger
    return common
