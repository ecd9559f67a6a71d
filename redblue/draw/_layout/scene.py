"""A graph laid out: its boxes, and a route for each edge."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ..._engine.machine.packing import Array
from ..._util.edges import Edge, Graph
from .boxes import Boxes, spread
from .routes import Bulge, routed
from .text import Names

SMALL = 50, 150  # the most vertices and edges in a picture that names every vertex
LARGE = 300, 3000  # and in one that is laid out by the graph's own shape
#: The largest radius of a vertex, as a share of the picture's width: in a figure with one picture,
#: and in a panel or on a page, where the picture is smaller.
LARGEST_RADIUS, LARGEST_IN_A_PANEL = 0.052, 0.062


def is_small(G: Graph, most: tuple[int, int] = SMALL) -> bool:
    """Say whether G has at most as many vertices and edges as `most` says."""
    return len(G) <= most[0] and G.number_of_edges() <= most[1]


class Scene(NamedTuple):
    """The boxes of a graph's vertices, and the routes of its edges."""

    boxes: Boxes
    routes: dict[Edge, Array]
    pen: float = 1.0  # thins the edges, where they are many
    strength: float = 1.0  # the opacity of kept edges, which is low where there are thousands

    def label_height(self, room: complex) -> float:
        """Return the height of a label when the scene is scaled to fit a width and a height."""
        low, high = self.boxes.bounds(self.routes.values())
        return self.boxes.font * min(room.real / (high - low).real, room.imag / (high - low).imag)

    def in_sight(self, e: Edge) -> float:
        """Return how much of an edge's length lies outside all boxes."""
        path = self.routes[e]
        return float(abs(np.diff(path)) @ (self.boxes.clearances(path[1:]) > 0))

    def hidden(self, least: float) -> list[Edge]:
        """Return the edges that come nearer than `least` to the box of a third vertex."""
        return [e for e, path in self.routes.items() if self.boxes.clearance(path, e[:2]) < least]


def roomy(
    G: Graph,
    places: Mapping[Any, complex],
    names: Names,
    largest: float = LARGEST_RADIUS,
    bulge: Bulge | None = None,
) -> Scene:
    """Keep the places as they are, and make the boxes small enough that no edge is under one."""
    edges = G.number_of_edges()
    boxes = spread(places, names, largest / max(1, len(G) / 14, edges / 22) ** 0.45)
    for _ in range(6):
        scene = Scene(boxes, routed(boxes, G.edges, bulge), min(1.0, 6 / (1 + edges) ** 0.5))
        if not scene.hidden(0.15):
            break
        boxes = boxes.scaled(1 / 0.88)
    return scene
