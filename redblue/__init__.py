"""Maximal bipartite subgraphs, balanced subgraphs and the signatures of XOR formulas.

After Creignou, Defrain, Olive and Vilmin, *On the enumeration of signatures of XOR-CNF's*,
arXiv:2402.18537. The names in `__all__`, here and in each module with no leading underscore, are
the public API.

>>> import networkx as nx, redblue as rb
>>> rb.Solutions.bipartite(nx.petersen_graph()).count()
135
"""

from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from . import bipartite, extension, formula, matroid, proximity, reduction, reverse, signature
from ._api.arcs import merge_arcs
from ._api.circuits import circuits, minimal_infeasible_subsystems
from ._api.examples import example
from ._api.generators import (
    frustration_index,
    maximal_balanced_subgraphs,
    maximal_bipartite_subgraphs,
    maximal_red_blue_subgraphs,
    maximal_signatures,
    minimal_signatures,
    signatures,
)
from ._api.induced import maximal_induced_balanced_subgraphs, maximal_induced_bipartite_subgraphs
from ._api.results import Best, Estimate
from ._api.solutions import Solutions
from ._api.transversal import maximum_induced_balanced_subgraph, maximum_induced_bipartite_subgraph
from ._io import read_formula, read_graph, read_graphs, write_formula
from ._subgraph import Subgraph
from ._util.errors import InputError, InputWarning, OutOfReachError
from .formula import XorClause, XorFormula
from .reduction import to_formula, to_multigraph
from .signature import Signature

if TYPE_CHECKING:  # so that editors see through `__getattr__`
    from . import draw as draw
    from . import exercises as exercises

__version__ = "0.1.0"
__all__ = [
    "Best",
    "Estimate",
    "InputError",
    "InputWarning",
    "OutOfReachError",
    "Signature",
    "Solutions",
    "Subgraph",
    "XorClause",
    "XorFormula",
    "bipartite",
    "circuits",
    "example",
    "extension",
    "formula",
    "frustration_index",
    "matroid",
    "maximal_balanced_subgraphs",
    "maximal_bipartite_subgraphs",
    "maximal_induced_balanced_subgraphs",
    "maximal_induced_bipartite_subgraphs",
    "maximal_red_blue_subgraphs",
    "maximal_signatures",
    "maximum_induced_balanced_subgraph",
    "maximum_induced_bipartite_subgraph",
    "merge_arcs",
    "minimal_infeasible_subsystems",
    "minimal_signatures",
    "proximity",
    "read_formula",
    "read_graph",
    "read_graphs",
    "reduction",
    "reverse",
    "signature",
    "signatures",
    "to_formula",
    "to_multigraph",
    "write_formula",
]


def __getattr__(name: str) -> ModuleType:
    if name in ("draw", "exercises"):  # on first use; `draw` loads matplotlib
        return import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def _picture(H: Subgraph) -> bytes | None:
    """Draw a `Subgraph` for a notebook. `draw` is built on that class, so it cannot do this."""
    from .draw._stills import thumbnail  # on first use, because it loads matplotlib

    return thumbnail(H)


Subgraph._repr_png_ = _picture
