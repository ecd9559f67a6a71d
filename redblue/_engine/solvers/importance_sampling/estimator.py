"""Stratified estimation: finding the solutions that the runs miss, and adding them in.

At first, one stratum holds all of a block's solutions. When its runs have steadied, an arrangement
of hubs that they seem to miss is *probed* by a few runs in which those hubs are tied together. If
it has so many solutions that the runs should have met it more often, it becomes a stratum of its
own, whose runs are checked in the same way. The strata are disjoint, so their estimates add up.
"""

import math
from collections.abc import Iterator

import numpy as np

from ... import thresholds
from ...machine.packing import Array
from ...problem.blocks import GraphBlock
from ..estimates import Mean, Workers
from .strata import Stratum


def _share(part: Mean, rest: Mean) -> float:
    """Return the share that `part` has of the sum of two estimates."""
    return math.exp(part.log - np.logaddexp(part.log, rest.log))


class AnnealedEstimator:
    """An estimate that has converged when the runs of each stratum agree and miss no large part.

    If only the count is wanted, a part is also negligible when it is small beside the count's
    standard error. Samples and frequencies have no interval that would cover such a part.

    The estimate is slightly too low on average, for two reasons. It leaves those parts out, and a
    rare run of high weight makes its set disagree, so that the set is dropped. The mean's
    `shortfall` allows for both.
    """

    def __init__(
        self, block: GraphBlock, rng: np.random.Generator, workers: Workers, only_count: bool
    ) -> None:
        self.block, self._rng, self._only_count = block, rng, only_count
        self.mean, self.work = Mean(), 0
        self._strata = [Stratum.whole(block, rng, workers)]
        # The strata that have converged, each with the negligible share that its runs miss.
        self._checked: dict[Stratum, float] = {}

    def refine(self) -> None:
        """Make one more set of runs where it is needed most, and bring `mean` up to date."""
        if unsure := [candidate for candidate in self._strata if candidate not in self._checked]:
            stratum = max(unsure, key=lambda candidate: candidate.mean.log)
        else:
            parts = zip(self._strata, self._variances() + self._unreached() ** 2, strict=True)
            stratum = max(parts, key=lambda part: part[1] / part[0].work)[0]
        self._checked.pop(stratum, None)
        stratum.refine()
        self._add_up()  # in case the time runs out among the probes
        if (unreached := self._probe(stratum)) is not None and stratum.mean.converged:
            self._checked[stratum] = unreached
        self._add_up()

    def _probe(self, stratum: Stratum) -> float | None:
        """Probe what the runs have not reached, and split off a part that they clearly miss.

        Return the sum of the parts' shares if each of them is negligible, and otherwise None.
        """
        shares, negligible = [], thresholds.NEGLIGIBLE_SHARE
        if self._only_count and stratum.mean.converged:
            error = math.sqrt(stratum.mean.variance)
            negligible = max(negligible, thresholds.NEGLIGIBLE_ERRORS * error)
        for arrangement, mask in stratum.suspects():
            probe, rest = stratum.probe(arrangement), stratum.mean_without(mask)
            missed = (thresholds.MISSED_RUNS + 3 * mask.sum()) / stratum.runs
            # A rough share is confirmed if it may split the stratum, or would hold up convergence.
            doubtful = min(thresholds.SUSPECT * missed, negligible if stratum.mean.converged else 1)
            if _share(probe.mean, rest) >= doubtful and not probe.runs:
                probe.refine()
            share = _share(probe.mean, rest)
            if share >= missed:
                stratum.exclude(arrangement, mask)
                self._strata.append(probe)
                return None
            shares.append(share)
        # Further runs will either reach a larger part, or show that they miss it.
        return sum(shares) if all(share < negligible for share in shares) else None

    def _add_up(self) -> None:
        """Bring `mean` and `work` up to date from the strata."""
        self.work = sum(stratum.work for stratum in self._strata)
        log = float(np.logaddexp.reduce([stratum.mean.log for stratum in self._strata]))
        if log > -math.inf:
            converged = len(self._checked) == len(self._strata)
            variance = float(self._variances().sum())
            shortfall = thresholds.SELECTION_BIAS * variance + float(self._unreached().sum())
            self.mean = Mean(log, variance, converged, shortfall)
        else:
            self.mean = Mean()

    def _shares(self) -> Array:
        """Return the share of the solutions that each stratum holds."""
        logs = np.array([stratum.mean.log for stratum in self._strata])
        return np.asarray(np.exp(logs - np.logaddexp.reduce(logs)))

    def _variances(self) -> Array:
        """Return what each stratum adds to the relative variance of the sum."""
        variances = np.array([stratum.mean.variance for stratum in self._strata])
        shares = self._shares()
        return np.asarray(np.where(shares, variances, 0) * shares**2)

    def _unreached(self) -> Array:
        """Return the share of all the solutions that each stratum's runs are known to miss."""
        return self._shares() * [self._checked.get(stratum, 0) for stratum in self._strata]

    def sample(self, k: int) -> Array:
        """Return `k` near-uniform solutions as a 0/1 matrix, once `mean` has converged."""
        drawn = self._rng.choice(len(self._strata), k, p=self._shares())
        draws = np.empty((k, self.block.size), np.uint8)
        for i in np.unique(drawn):
            draws[drawn == i] = self._strata[i].sample(int((drawn == i).sum()))
        return draws

    def frequencies(self) -> Iterator[tuple[Array, Array]]:
        """Yield ever better shares of the solutions that keep each row, with standard errors.

        An error has two sources: the shares within each stratum, and the sizes of the strata.
        """
        chains = [stratum.frequencies() for stratum in self._strata]
        latest = list(map(next, chains))
        while True:
            within, errors = np.array(latest).swapaxes(0, 1)
            shares = self._shares() @ within
            variances = (self._shares()[:, None] * errors) ** 2
            variances += self._variances()[:, None] * (within - shares) ** 2
            yield shares, np.sqrt(variances.sum(axis=0))
            widest = int(variances.max(axis=1).argmax())
            latest[widest] = next(chains[widest])
