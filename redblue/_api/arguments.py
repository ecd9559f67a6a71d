"""The types, defaults and checks of the arguments that several questions share."""

import random
from numbers import Integral, Real
from typing import TypeAlias

import networkx as nx
from numpy.random import Generator, RandomState

from .._util.stopping import Stop

Seed: TypeAlias = int | random.Random | Generator | RandomState | None

TIMEOUT = 60
COUNT_ERROR = 0.1
FREQUENCY_ERROR = 0.02


def whole(value: object, name: str, least: int) -> int:
    """Return the argument `name` as an int, or raise an error unless it is `least` or more."""
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < least:
        raise ValueError(f"{name} must be an integer of at least {least}, not {value!r}")
    return int(value)


class _Default(int):
    """A default that prints as its number, and can be told from the same number given by a user."""


TIMEOUT_TO_CONVERGE = _Default(TIMEOUT)


def stop_after(timeout: float | None) -> Stop:
    """Check a user's time limit, and return a stop that keeps it, starting now."""
    if timeout is not None and not (isinstance(timeout, Real) and timeout >= 0):
        raise ValueError(f"timeout must be a number of seconds or None, not {timeout!r}")
    return Stop(timeout)


def generator(seed: Seed) -> random.Random:
    """Make a private random generator from a seed in any form that NetworkX takes."""
    if isinstance(seed, RandomState):  # its integers have 32 bits on Windows by default
        return random.Random(int(seed.randint(0, (1 << 62) + 1, dtype="int64")))
    seed = int(seed) if isinstance(seed, Integral) else seed
    return random.Random(nx.utils.create_py_random_state(seed).randint(0, 1 << 62))


def checked_error(error: float) -> float:
    """Return the argument `error`, or raise `ValueError` unless it is a positive number."""
    if not (isinstance(error, Real) and error > 0):
        raise ValueError(f"error must be a number above 0, not {error!r}")
    return error
