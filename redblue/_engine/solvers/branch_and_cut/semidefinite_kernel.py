"""Sweeps of the mixing method, which is coordinate ascent on unit vectors."""

import math

from ... import thresholds
from ...machine.jit import kernel
from ...machine.packing import Array
from .network import Network


@kernel
def mix(
    network: Network, coupling: Array, sweeps: int, vectors: Array, y: Array, pull: Array
) -> None:
    """Turn each vector to the weighted sum of its neighbours', and a little past it.

    `y` gets the lengths of those sums. Overshooting is the momentum of Wang, Chang and Kolter's
    Mixing++, and saves most of the sweeps.
    """
    for _ in range(sweeps):
        for v in range(len(y)):
            pull[:] = 0
            for arc in range(network.starts[v], network.starts[v + 1]):
                neighbour_vector, weight = vectors[network.head[arc]], coupling[arc]
                for i in range(len(pull)):
                    pull[i] += weight * neighbour_vector[i]
            vector, square = vectors[v], 0.0
            for x in pull:
                square += x * x
            y[v], square = math.sqrt(square), 0.0
            if y[v]:
                for i in range(len(pull)):
                    vector[i] += thresholds.OVERSHOOT * (pull[i] / y[v] - vector[i])
                    square += vector[i] * vector[i]
                for i in range(len(pull)):
                    vector[i] /= math.sqrt(square)
