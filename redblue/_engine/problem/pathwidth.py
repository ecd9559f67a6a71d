"""Heuristics for vertex orders of small pathwidth.

The *frontier* of a prefix of an order is its vertices that have a neighbour outside it. The least
size of the largest frontier, over all orders, is the graph's vertex separation number, which equals
its pathwidth. Decision diagrams and backtracking grow exponentially in it.

Every order here has connected prefixes. It is made with integers alone, because shards depend on it
and must come out the same on every machine.
"""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, combinations, islice
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ..._util.gf2 import mask_of, ones
from ..._util.stopping import check, stoppable, stoppable_in_chunks
from .. import thresholds
from ..machine.packing import Array
from .searches import as_columns, neighbours

Edge: TypeAlias = tuple[int, int, int]
_Adjacency: TypeAlias = list[list[int]]

# This exceeds any distance, and the states of any frontier narrower than `_HOPELESS_WIDTH`.
_HOPELESS = 1 << 80
_HOPELESS_WIDTH = 39
_CORNERS = 4  # of a mesh
_OTHER_STARTS = thresholds.ORDER_TRIES - thresholds.ORDER_EARLY_TRIES


def low_pathwidth_order(n: int, edges: Sequence[Edge]) -> list[int]:
    """Try several orders of the vertices, and return the one with the smallest frontiers.

    We try more orders when the job is large, because a better order then saves more work.
    """
    adjacency = _adjacency(n, edges)
    best = _following(adjacency, range(n))
    cost = _cost(adjacency, best)
    tries = max(1, min(thresholds.ORDER_TRIES, thresholds.ORDER_EDGE_VISITS // len(edges)))
    for tried, order in enumerate(stoppable(islice(_candidates(adjacency), tries)), 1):
        if (its_cost := _cost(adjacency, order)) < cost:
            best, cost = order, its_cost
        if not _worth_going_on(n, len(edges), cost, tried):
            return best
    beam_helps = thresholds.BEAM_LEAST_COST < cost < thresholds.ORDER_USABLE_COST
    if beam_helps and n in thresholds.BEAM_VERTICES:
        width = min(thresholds.BEAM_PREFIXES // n, cost // thresholds.BEAM_STATES_PER_WIDTH)
        if _cost(adjacency, order := _beam(adjacency, width)) < cost:
            return order
    return best


def has_small_pathwidth(n: int, edges: Sequence[Edge], width: int) -> bool:
    """Say whether one greedy order keeps the frontier within about `width` vertices."""
    adjacency, most = _adjacency(n, edges), n << 2 * width
    if states_of([_early_frontier(adjacency, thresholds.PREFIX_PER_WIDTH * width)]) > most:
        return False
    return _cost(adjacency, next(_candidates(adjacency))) <= most


def has_large_pathwidth(n: int, u: Array, v: Array) -> bool:
    """Test quickly whether the frontier is far too large for a decision diagram.

    We look at the vertices' own order and at the start of a greedy order. `low_pathwidth_order`
    would give up after the same two, but it takes much longer to do so.
    """
    across = np.minimum(u, v)[(u < n // 2) != (v < n // 2)]
    if len(np.unique(across)) <= thresholds.WIDE_FRONTIER:
        return False
    return _early_frontier(neighbours(n, u, v), thresholds.WIDE_PREFIX) > thresholds.WIDE_FRONTIER


def _early_frontier(adjacency: _Adjacency, steps: int) -> int:
    """Return the size of the first greedy order's frontier after `steps` vertices.

    If the graph has fewer than twice as many vertices, the order stops at half of them.
    """
    start = min(range(len(adjacency)), key=lambda w: len(adjacency[w]))
    taken = set(_greedy(adjacency, start, min(len(adjacency) // 2, steps)))
    return sum(not taken.issuperset(adjacency[w]) for w in taken)


def _adjacency(n: int, edges: Sequence[Edge]) -> _Adjacency:
    return neighbours(n, *as_columns(edges)[:2])


def _worth_going_on(n: int, m: int, cost: int, tried: int) -> bool:
    """Say whether the tries so far cost less than the job, and a better order could still help."""
    job = min(cost, 1 << n >> thresholds.ORDER_SEARCH_GAIN_BITS)
    early = tried < thresholds.ORDER_EARLY_TRIES
    hope = thresholds.ORDER_HALVABLE_COST if early else thresholds.ORDER_USABLE_COST
    return job >= tried * m * thresholds.ORDER_STATES_PER_VISIT and cost <= min(hope, 1 << n)


def edge_order(order: Sequence[int], edges: Sequence[Edge]) -> list[int]:
    """Sort the edges by their later end.

    Among the edges at one vertex, those that take their other end off the frontier come first.
    """
    place = {v: i for i, v in enumerate(order)}
    spans = [sorted((place[u], place[v])) for u, v, _ in stoppable_in_chunks(edges)]
    last = [0] * len(order)
    for early, late in stoppable_in_chunks(spans):
        last[early] = max(last[early], late)
    return sorted(range(len(edges)), key=lambda e: (spans[e][1], last[spans[e][0]], spans[e][0]))


def _cost(adjacency: _Adjacency, order: list[int]) -> int:
    """Return a rough number of nodes for a decision diagram in this order."""
    place = {v: i for i, v in enumerate(order)}
    change = [0] * len(order)
    for v, i in stoppable_in_chunks(place.items()):
        change[i] += 1
        change[max(i, *(place[w] for w in adjacency[v]))] -= 1
    return states_of(accumulate(change))


def states_of(widths: Iterable[int]) -> int:
    """Return a rough number of nodes for frontiers of these widths, at a factor of 4 a vertex."""
    return sum(4**w if w < _HOPELESS_WIDTH else _HOPELESS * w for w in widths)


def _candidates(adjacency: _Adjacency) -> Iterator[list[int]]:
    """Yield the orders to try.

    The first orders grow greedily from vertices that are far apart. The next go layer by layer from
    one side of a mesh, and the last grow greedily from other vertices.
    """
    n = len(adjacency)
    corners = [min(range(n), key=lambda v: len(adjacency[v]))]
    yield _greedy(adjacency, corners[0])
    nearest = [_HOPELESS] * n
    routes = []
    for _ in range(min(_CORNERS, n)):
        distance, previous = _routes(adjacency, corners[-1])
        routes.append(previous)
        nearest = list(map(min, nearest, distance))
        corners.append(max(range(n), key=nearest.__getitem__))
        yield _greedy(adjacency, corners[-1])
    # On a mesh, greedy growth from a corner has a long front. Layers from one side do not.
    for a, b in combinations(range(len(routes)), 2):
        side = [corners[b]]
        while side[-1] != corners[a]:
            side.append(routes[a][side[-1]])
        yield _following(adjacency, _breadth_first(adjacency, side))
    for start in range(0, n, max(1, n // _OTHER_STARTS)):
        yield _greedy(adjacency, start)


def _routes(adjacency: _Adjacency, source: int) -> tuple[list[int], list[int]]:
    """Return each vertex's distance from `source`, and its predecessor, by Dijkstra's algorithm.

    Passing a vertex costs its degree, so that routes follow the boundary of a mesh.
    """
    distance, previous = [-1] * len(adjacency), [source] * len(adjacency)
    heap = [(0, source, source)]
    while heap:
        check()
        length, v, before = heapq.heappop(heap)
        if distance[v] < 0:
            distance[v], previous[v] = length, before
            for w in adjacency[v]:
                if distance[w] < 0:
                    heapq.heappush(heap, (length + len(adjacency[v]), w, v))
    return distance, previous


def _breadth_first(adjacency: _Adjacency, sources: list[int]) -> list[int]:
    """Order the vertices layer by layer, each layer by its neighbours in the layer before."""
    place = {v: i for i, v in enumerate(sources)}
    layer = sources
    while layer:
        check()
        fresh = {w for v in layer for w in adjacency[v] if w not in place}
        layer = sorted(
            fresh, key=lambda w: (sorted(place[v] for v in adjacency[w] if v in place), w)
        )
        place.update({v: len(place) + i for i, v in enumerate(layer)})
    return list(place)


def _following(adjacency: _Adjacency, wish: Sequence[int]) -> list[int]:
    """Follow the order `wish` as closely as possible, while keeping every prefix connected."""
    place = {v: i for i, v in enumerate(wish)}
    heap, seen, order = [0], {wish[0]}, []
    while heap:
        check()
        order.append(wish[heapq.heappop(heap)])
        for w in adjacency[order[-1]]:
            if w not in seen:
                seen.add(w)
                heapq.heappush(heap, place[w])
    return order


def _greedy(adjacency: _Adjacency, start: int, most: int = -1) -> list[int]:
    """Grow an order from `start`, always by the vertex that leaves the smallest frontier.

    The order ends after `most` vertices, if that is given.
    """
    waiting = list(map(len, adjacency))  # neighbours not yet taken
    retires = [0] * len(adjacency)  # frontier vertices that wait for this one alone
    met: dict[int, int] = {}
    taken: dict[int, None] = {}
    heap = [(0, 0, 0, start)]
    while heap and len(taken) != most:
        v = heapq.heappop(heap)[-1]
        if v in taken:
            continue
        check()
        taken[v] = None
        changed = [w for w in adjacency[v] if w not in taken]
        for w in adjacency[v]:
            waiting[w] -= 1
        for u in (v, *adjacency[v]):
            if waiting[u] == 1 and u in taken:
                last = next(w for w in adjacency[u] if w not in taken)
                retires[last] += 1
                changed.append(last)
        for w in changed:
            growth = (waiting[w] > 0) - retires[w]
            outward = 2 * waiting[w] - len(adjacency[w])
            heapq.heappush(heap, (growth, outward, met.setdefault(w, len(taken)), w))
    return list(taken)


class _Prefix(NamedTuple):
    """The start of an order, with its sets of vertices as masks."""

    promise: int  # lower is better: the frontier counts twice, and the fringe once
    cost: int  # of the shorter prefixes
    taken: int
    frontier: int
    fringe: int  # the vertices that can come next
    earlier: tuple[int, ...]
    last: int


def _beam(adjacency: _Adjacency, width: int) -> list[int]:
    """Grow `width` prefixes side by side, always keeping those with the smallest frontiers."""
    neighbour_masks = list(map(mask_of, adjacency))
    beam = [
        _Prefix(0, 0, 1 << v, 1 << v, neighbour_masks[v], (), v)
        for v in range(len(neighbour_masks))
    ]
    for _ in stoppable(range(len(neighbour_masks) - 1)):
        grown: dict[int, tuple[Any, ...]] = {}
        for prefix in beam:
            _grow(prefix, neighbour_masks, grown)
        beam = list(map(_Prefix._make, heapq.nsmallest(width, grown.values())))
    return [*beam[0].earlier, beam[0].last]


def _grow(prefix: _Prefix, neighbour_masks: list[int], grown: dict[int, tuple[Any, ...]]) -> None:
    """Extend a prefix by each vertex that can come next, and record the results in `grown`.

    `grown` keeps the cheapest prefix for each set of vertices, as a plain tuple with the fields of
    a `_Prefix`. Few of them survive, and plain tuples are quicker to make.
    """
    _, cost, taken, frontier, fringe, earlier, last = prefix
    cost, order = cost + 4 ** frontier.bit_count(), (*earlier, last)
    retired: dict[int, int] = {}
    for u in ones(frontier):
        if (outside := neighbour_masks[u] & ~taken).bit_count() == 1:
            retired[outside] = retired.get(outside, 0) | 1 << u
    for v in ones(fringe):
        bit = 1 << v
        mask = taken | bit
        if mask not in grown or cost < grown[mask][1]:
            new_frontier = frontier & ~retired.get(bit, 0) | (
                bit if neighbour_masks[v] & ~mask else 0
            )
            new_fringe = (fringe | neighbour_masks[v]) & ~mask
            promise = 2 * new_frontier.bit_count() + new_fringe.bit_count()
            grown[mask] = promise, cost, mask, new_frontier, new_fringe, order, v
