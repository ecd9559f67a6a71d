"""Listing a block's solutions up to a cost, by backtracking over the core and then the rest.

The dual values split any colouring's cost into the bound and terms that are never negative, so a
branch is cut as soon as the terms so far pass the limit.
"""

import heapq

import numpy as np

from ...._util.stopping import check
from ... import thresholds
from ...machine.packing import Array, Batch, Layout
from ...problem.searches import grouped
from ..interface import Scored, Slack
from .network import Components, NearCursor, NearState, Network, Parities, Rows, Terms
from .reductions import Reduction
from .relaxation import Certificate


class NearSearch:
    """The search for the solutions of one block that are near the optimum.

    Costs are in the units of the reduction. `guide` is a good colouring of the core, whose sides
    are tried first.
    """

    def __init__(
        self,
        block: Network,
        reduction: Reduction,
        core: Network,
        certificate: Certificate,
        guide: Array,
    ) -> None:
        order = _closest_first(core)
        names = list(reduction.couplings)
        vertices = [*(names[v] for v in order), *(v for v, _ in reversed(reduction.removed))]
        place = np.argsort(vertices)
        self._guide = np.append(guide[order], np.zeros(len(reduction.removed), np.int64))
        self._least = certificate.bound()
        self._terms, self._parities = _costs(core, certificate, reduction, place, place[names])
        ends = np.sort([place[block.u], place[block.v]], axis=0)
        self._row_order, starts = grouped(ends[1], block.n)
        degree = np.diff(block.starts)[vertices]
        rows = self._row_order
        self._rows = Rows(starts, ends[0][rows], block.blue[rows], rows, degree)
        self.work = 0

    def within(self, most: Slack, layout: Layout, base: Batch) -> Scored:
        """Yield the solutions that cost at most ``most.most``, XORed onto `base`, with their costs.

        A batch may be empty, so that the caller gets its turn.
        """
        from ...machine.jit import repeated
        from .near_optimum_kernel import search_near

        n, search = len(self._guide), repeated(search_near)
        rows = self._rows._replace(position=layout.positions[self._row_order])
        parities = self._parities._replace(odd=np.zeros_like(self._parities.price))
        parts = Components(
            np.arange(n), np.ones(n, np.int64), np.zeros(n, np.int64), np.zeros_like(rows.other)
        )
        tried, cost = np.zeros((2, n + 1), np.int64)
        cost[0] = self._least
        state = NearState(
            NearCursor(), base.flatten(), self._guide, np.zeros(n, np.int64), tried, cost
        )
        room = thresholds.RANK_FIRST_ROOM
        while state.cursor.depth >= 0:
            check()
            room = min(room, layout.capacity)
            out, costs = np.empty((room, layout.words), np.int64), np.empty(room, np.int64)
            state.cursor.work = 0
            found = search(out, costs, most.most, state, self._terms, parities, rows, parts)
            self.work += int(state.cursor.work)
            yield out[:found], costs[:found]
            room += found


def _closest_first(core: Network) -> Array:
    """Return a maximum adjacency order of the core.

    It always takes the vertex that has the most weight to those already taken.
    """
    starts, head = core.starts.tolist(), core.head.tolist()
    weight = core.weight[core.edge].tolist()
    strength = [sum(weight[starts[v] : starts[v + 1]]) for v in range(core.n)]
    attachment = [0] * core.n
    taken: dict[int, None] = {}
    heap = sorted((0, -strength[v], v) for v in range(core.n))
    while heap:
        if (v := heapq.heappop(heap)[2]) not in taken:
            taken[v] = None
            for arc in range(starts[v], starts[v + 1]):
                if (w := head[arc]) not in taken:
                    attachment[w] += weight[arc]
                    heapq.heappush(heap, (-attachment[w], -len(taken), w))
    return np.array(list(taken), np.int64)


def _costs(
    core: Network, certificate: Certificate, reduction: Reduction, place: Array, core_place: Array
) -> tuple[Terms, Parities]:
    """Return the terms into which the kernel splits the cost of a colouring.

    The pairs of the terms are the core's edges, sorted by their later place, and then the couplings
    of the removed vertices.
    """
    ends = np.sort([core_place[core.u], core_place[core.v]], axis=0)
    edges, starts = grouped(ends[1], core.n)
    coupling = certificate.reduced * (1 - 2 * core.blue)
    floor = np.zeros(core.n, np.int64)
    np.add.at(floor, ends[1], np.maximum(0, -coupling))
    removed = [couplings for _, couplings in reversed(reduction.removed)]
    others, couplings = (
        np.array([pair for vertex_couplings in removed for pair in vertex_couplings], np.int64)
        .reshape(-1, 2)
        .T
    )
    terms = Terms(
        starts=np.append(
            starts,
            starts[-1]
            + np.cumsum([len(vertex_couplings) for vertex_couplings in removed], dtype=np.int64),
        ),
        other=np.append(ends[0][edges], place[others]),
        coupling=np.append(coupling[edges], couplings),
        floor=np.append(floor, np.full(len(removed), -1)),
    )
    literals = certificate.cycles.literals
    differ = 1 ^ literals & 1 ^ core.blue[literals >> 1]
    order, runs = grouped(2 * np.argsort(edges)[literals >> 1] + differ, 2 * len(terms.coupling))
    cycle = certificate.cycles.spread(np.arange(certificate.cycles.size))
    return terms, Parities(runs, cycle[order], 2 * certificate.values, np.zeros(0, np.int64))
