"""Routes around the boxes, for edges that must be seen and that no parabola can keep clear."""

from collections.abc import Collection
from typing import Any

import networkx as nx
import numpy as np

from ..._engine.machine.packing import Array
from ..._util.edges import Edge
from .routes import POINTS
from .scene import Scene

CLEAR = 0.3  # how far such an edge should keep from the box of a third vertex
_FINEST, _MOST_CELLS = 0.35, 150  # the spacing of the grid, and its cells along one side
_DIRECTIONS = (0, 1), (1, 0), (1, 1), (1, -1), (1, 2), (2, 1), (1, -2), (2, -1)


def cleared(scene: Scene, marked: Collection[Edge]) -> Scene:
    """Give a new route to each marked edge that passes under a third vertex.

    The route is a cheapest path in a grid. A step costs more the nearer it is to a box, and also
    next to another marked edge, which it could otherwise be mistaken for.
    """
    if not marked:
        return scene
    boxes, routes = scene.boxes, dict(scene.routes)
    of_marked = Scene(boxes, {e: routes[e] for e in marked if e[0] != e[1]})
    if not (hidden := of_marked.hidden(CLEAR)):
        return scene
    z, grid = _grid(*boxes.bounds(routes.values()))
    for e in hidden:
        gap = boxes.clearances(z, e[:2])
        price = 1 + 6 * (1 - gap).clip(0) ** 2 + 300 * (CLEAR - gap).clip(0)
        for f in of_marked.routes:
            if f != e and f not in hidden[hidden.index(e) :]:
                price += 1.5 * (abs(z[:, None] - routes[f]).min(axis=1) < 0.9)
        path = _cheapest(grid, z, price, boxes.places[e[0]], boxes.places[e[1]])
        options = [_smoothed(path, rounds) for rounds in (60, 20, 6, 1)]
        routes[e] = max(options, key=lambda route: min(CLEAR, boxes.clearance(route, e[:2])))
    return scene._replace(routes=routes)


def _grid(low: complex, high: complex) -> tuple[Array, "nx.Graph[int]"]:
    """Return points that fill a rectangle but for its margin, and the graph of steps among them."""
    step = max(_FINEST, (high - low).real / _MOST_CELLS, (high - low).imag / _MOST_CELLS)
    x = np.arange(low.real + 0.6, high.real - 0.6, step)
    y = np.arange(low.imag + 0.6, high.imag - 0.6, step)
    grid: nx.Graph[int] = nx.Graph()
    number = np.arange(len(x) * len(y)).reshape(len(x), len(y))
    for across, up in _DIRECTIONS:
        starts = number[: len(x) - across, max(0, -up) : len(y) - max(0, up)].ravel()
        grid.add_edges_from(
            zip(starts.tolist(), (starts + across * len(y) + up).tolist(), strict=True)
        )
    return (x[:, None] + 1j * y).ravel(), grid


def _cheapest(grid: "nx.Graph[int]", z: Array, price: Array, a: complex, b: complex) -> Array:
    """Return the cheapest path in the grid from a to b, where each point has a `price`."""
    points, prices = z.tolist(), price.tolist()

    def distance(i: int, j: int) -> float:
        return float(abs(points[i] - points[j]))

    def cost(i: int, j: int, _: Any) -> float:
        return float(abs(points[i] - points[j]) * (prices[i] + prices[j]) / 2)

    first, last = (int(abs(z - end).argmin()) for end in (a, b))
    return np.array([a, *z[nx.astar_path(grid, first, last, distance, cost)], b])


def _smoothed(path: Array, rounds: int) -> Array:
    """Space the points of a path evenly, and then round its corners."""
    length = np.append(0, abs(np.diff(path)).cumsum())
    route = np.interp(np.linspace(0, length[-1], 3 * POINTS - 2), length, path)
    for _ in range(rounds):
        route[1:-1] = (route[:-2] + 2 * route[1:-1] + route[2:]) / 4
    return np.asarray(route)
