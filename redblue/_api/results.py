"""What `Solutions.best` and `Solutions.estimate` return."""

from dataclasses import dataclass, field
from decimal import ROUND_CEILING, ROUND_FLOOR
from typing import Generic, TypeVar

from .._engine.solvers.incumbent import Outlook
from .._util.errors import roughly

_Solution = TypeVar("_Solution")


@dataclass(frozen=True, repr=False)
class Best(Generic[_Solution]):
    """The best solution that a search found, with a bound on how far from optimal it is.

    It comes from `Solutions.best`, `maximum_induced_bipartite_subgraph` or
    `maximum_induced_balanced_subgraph`.

    Attributes
    ----------
    solution : Subgraph, Signature or frozenset of vertices
        The solution of least cost that was found.
    cost : number
        The total weight of the edges, clauses or vertices that `solution` drops. For minimal
        signatures, it is the weight of the satisfied clauses.
    bound : number
        A lower bound on the cost of every solution. It equals `cost` if the solution is optimal.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.Solutions.bipartite(nx.petersen_graph()).best()
    Best(cost=3, bound=3, proven=True)
    """

    solution: _Solution
    cost: float
    bound: float
    _outlook: Outlook = field(default=Outlook.WIDE, compare=False)

    @property
    def proven(self) -> bool:
        """Whether `solution` is known to be optimal."""
        return self.cost == self.bound

    def __repr__(self) -> str:
        return f"Best(cost={self.cost}, bound={self.bound}, proven={self.proven})"


@dataclass(frozen=True, repr=False)
class Estimate:
    """A number of solutions from `Solutions.estimate`, with a 95% confidence interval.

    Attributes
    ----------
    count : int
        The estimate. It is an integer because a float could overflow, so only its first digits are
        meaningful.
    low : int
        The lower end of the interval.
    high : int
        The upper end of the interval.
    exact : bool
        Whether the count is exact, so that ``low == count == high``.
    converged : bool
        False if the estimator's runs disagree. `count` may then be far too low, so the interval is
        made very wide. `low` comes from Markov's inequality. `high` combines a proven bound for the
        parts that have not converged with the upper ends of the other parts' intervals.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> print(rb.Solutions.bipartite(nx.petersen_graph()).estimate())
    135 (exact)
    >>> print(rb.Estimate(6912, 6640, 7170, exact=False, converged=True))
    6.9e3 (95%: 6.6e3 to 7.2e3)
    """

    count: int
    low: int
    high: int
    exact: bool
    converged: bool

    def __str__(self) -> str:
        if self.exact:
            if self.count < 10**18:
                return f"{self.count:,} (exact)"
            return f"{roughly(self.count)} (exact, shown rounded)"
        ends = f"{roughly(self.low, ROUND_FLOOR)} to {roughly(self.high, ROUND_CEILING)}"
        return f"{roughly(self.count)} ({'95%' if self.converged else 'not converged'}: {ends})"

    def __repr__(self) -> str:
        return f"<Estimate {self}>"
