"""The stage of a ranking for blocks with a decision diagram: its paths that are near the best."""

from collections.abc import Sequence

import numpy as np

from ...._util.stopping import check
from ... import thresholds
from ...machine.packing import Batch, Layout
from ..diagram import Diagram, joined
from ..interface import ANY_LOSS, Scored, Slack
from .diagram_arrays import Levels, RankedCursor, RankedWalk, Scores


class DiagramStage:
    """Walks a diagram over the rows of the whole problem, and cuts branches that lose too much."""

    stride = ANY_LOSS

    def __init__(self, diagram: Diagram, whole: Layout, weights: Sequence[int]) -> None:
        self._whole = whole
        self._levels = Levels(joined(diagram.levels), whole.positions[np.asarray(diagram.rows)])
        self._scores = Scores(
            np.array([weights[row] for row in diagram.rows], np.int64),
            np.concatenate(diagram.best(weights)),
        )

    def extend(self, prefix: Batch, lost: int, slack: Slack) -> Scored:
        from .path_kernel import walk_near_best

        path, taken, so_far = np.zeros((3, len(self._levels.positions) + 1), np.int64)
        so_far[0] = lost
        walk = RankedWalk(RankedCursor(), prefix.flatten(), path, taken, so_far)
        room = thresholds.RANK_FIRST_ROOM
        while walk.cursor.depth >= 0 and lost <= slack.most:
            check()
            room = min(room, self._whole.capacity)
            out, losses = np.empty((room, self._whole.words), np.int64), np.empty(room, np.int64)
            found = walk_near_best(out, losses, slack.most, walk, self._levels, self._scores)
            yield out[:found], losses[:found]
            room *= 2
