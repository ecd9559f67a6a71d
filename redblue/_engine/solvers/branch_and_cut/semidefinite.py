"""The semidefinite bound of Delorme and Poljak (1993), for graphs that are far from balance.

Let A have the weights, negated on blue edges, and let W be their total. A colouring x in {-1, 1}^n
costs W/2 - x'Ax/4. If diag(y) - A is positive semidefinite, x'Ax is at most the sum of y.

A good y comes from the mixing method (Wang, Chang and Kolter, arXiv:1706.00476). It gives each
vertex a unit vector, and turns each towards the weighted sum of its neighbours'. The lengths of
those sums, raised a little, are y. Nothing of that is taken on trust: `certified` proves the bound.
"""

import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from ...._util.stopping import stoppable
from ... import thresholds
from ...machine.packing import Array
from .network import Network

_EXACT_BITS = 50  # of the total weight, so that every entry of the matrix is a float


def certified(network: Network, y: Array) -> int | None:
    """Return the bound that `y` proves, or None if diag(y) - A is not seen to be semidefinite.

    The matrix is rounded to integers that floats hold exactly. Weights are rounded down, which
    makes no colouring cost more. If Cholesky's factorisation of it then ends, in floating point,
    no eigenvalue is below about -(n + 1) 2^-53 times the trace (Rump, *Verification of positive
    definiteness*, BIT 46, 2006). The margin here is four times that.
    """
    n, shift = network.n, max(0, int(network.weight.sum()).bit_length() - _EXACT_BITS)
    weight, diagonal = network.weight >> shift, np.ceil(np.ldexp(y, -shift))
    matrix = np.diag(diagonal)
    for ends in ((network.u, network.v), (network.v, network.u)):
        np.add.at(matrix, ends, weight * (2 * network.blue - 1))
    if not _has_cholesky_factor(matrix):
        return None
    most = sum(map(int, diagonal)) * (1 + n * Fraction(4 * (n + 1), 1 << 53))
    return math.ceil((2 * int(weight.sum()) - most) / 4) << shift


def _has_cholesky_factor(matrix: Array) -> bool:
    """Factorise the matrix in place, and say whether every pivot was positive.

    We take a strip of rows at a time, because LAPACK would run for seconds with no pause.
    """
    for top in stoppable(range(0, len(matrix), thresholds.CHOLESKY_ROWS)):
        strip, above = matrix[top : top + thresholds.CHOLESKY_ROWS, top:], matrix[:top, top:]
        strip -= above[:, : len(strip)].T @ above
        for i, row in enumerate(strip):
            row[i:] -= strip[:i, i] @ strip[:i, i:]
            if not row[i] > 0:
                return False
            row[i] = pivot = math.sqrt(row[i])
            row[i + 1 :] /= pivot
    return True


def rising_bounds(network: Network, to_beat: int, step: int) -> Iterator[int]:
    """Yield a bound at each pause, until it is within about `step` of the semidefinite optimum.

    It ends at once if that optimum is seen to be no more than `to_beat`.
    """
    from .semidefinite_kernel import mix

    rank = min(thresholds.MIXING_RANK, math.isqrt(2 * network.n) + 2)
    vectors = np.random.default_rng(0).normal(size=(network.n, rank))
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    y, coupling = np.zeros(network.n), network.coupling.astype(float)
    at_once = max(1, thresholds.WORK_PER_CALL // (rank * len(network.head)))
    half, bound, margin = int(network.weight.sum()) / 2, 0, thresholds.FIRST_MARGIN
    for sweeps in thresholds.MIXING_SWEEPS:
        for _ in range(0, sweeps, at_once):
            mix(network, coupling, min(sweeps, at_once), vectors, y, np.zeros(rank))
            yield bound
        while half - y.sum() / 4 > max(to_beat, bound + step / 2):
            if (proven := certified(network, y + margin * y.mean())) is None:
                break
            bound, margin = max(bound, proven), margin / thresholds.MARGIN_SHRINKING
            yield bound
            if (
                margin * y.sum() < step / thresholds.MARGIN_SHRINKING
                or margin < thresholds.LAST_MARGIN
            ):
                return
        else:
            return
