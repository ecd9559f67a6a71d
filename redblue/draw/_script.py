"""The frames of the step player, written from the records of `redblue.proximity`."""

from collections import deque
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, TypeAlias

from .. import proximity
from .._edges import Edge, Edges, Graph, parities
from ..bipartite import bipartition
from ._scene import name

Mark: TypeAlias = tuple[Any, ...]  # a kind of mark, and what it is about


@dataclass
class Frame:
    caption: str
    status: str
    marks: list[Mark]
    new: bool  # a new solution appears


@dataclass
class Script:
    G: Graph
    title: str
    frames: list[Frame] = field(default_factory=list)
    solutions: dict[Edges, str] = field(default_factory=dict)
    since: dict[Mark, int] = field(default_factory=dict)  # marks that stay, by their first frame
    target: Edges | None = None
    note: str = ""  # says that the script was cut
    status: str = ""

    def edge_name(self, e: Edge) -> str:
        colour = "blue" if parities(self.G)[e] else "red"
        return f"the {colour} edge {name(self.G, e[0])}–{name(self.G, e[1])}"

    def stay(self, *mark: Any) -> None:
        self.since.setdefault(mark, len(self.frames))

    def meet(self, H: Edges) -> str:
        self.stay("solution", H)
        letter = "" if self.target is None else "H"  # a walk's numbers are not the search's
        return self.solutions.setdefault(H, f"{letter}{len(self.solutions) + 1}")

    def add(
        self, caption: str, H: Edges, marks: list[Mark], sided: bool = True, new: bool = False
    ) -> None:
        marks = [*marks, *(("kept" if e in H else "dropped", e) for e in parities(self.G))]
        if sided:
            sides = bipartition(self.G, H)
            marks += [("side", v, int(v in sides[1])) for v in self.G]
        self.frames.append(Frame(caption, self.status, marks, new))

    def add_step(self, step: proximity.Step, first_caption: str, steady: list[Mark]) -> None:
        """The edge, the removable, what is left, and COMP edge by edge."""
        edges = parities(self.G)
        steady = [*steady, ("e", step.e), ("current", step.H)]
        self.add(first_caption, step.H, steady)
        which = proximity.removables(self.G, step.e).index(step.K)
        removed = [("removed", f) for f in edges if f in step.K & step.H]
        at = name(self.G, step.e[which])
        self.add(
            f"The removable K{'₁₂'[which]} is all edges at {at}, and H has {len(removed)} of them.",
            step.H,
            steady + removed,
        )
        self.add("H ∖ K ∪ {e} is red-blue bipartite again.", step.partial, steady, sided=False)
        grown = step.partial
        if grown == step.completion:
            self.add("COMP finds no edge to add.", grown, steady, sided=False)
        for f in edges:
            if f in step.completion - step.partial:
                grown |= {f}
                steady.append(("added", f))
                self.add(
                    f"COMP adds {self.edge_name(f)}, which closes no conflicting cycle.",
                    grown,
                    steady,
                    sided=False,
                )


def search(G: Graph, max_steps: int, max_solutions: int | None) -> Script:
    script, first = Script(G, "Proximity search"), proximity.complete(G)
    queue = deque([first])

    def waiting() -> list[Mark]:
        numbers = [script.solutions[H] for H in islice(queue, 14)]
        more = f" and {len(queue) - 14} more" if len(queue) > 14 else ""
        script.status = (
            f"Queue: {', '.join(numbers) or 'empty'}{more}   ·   Seen: {len(script.solutions)}"
        )
        return [("queued", H) for H in queue]

    script.meet(first)
    script.add(
        "COMP of no edges gives solution 1, which starts the queue.", first, waiting(), new=True
    )
    here = None
    for taken, step in enumerate(proximity.steps(G)):
        if taken == max_steps or len(script.solutions) == max_solutions:
            script.note = f"The search is cut here, unfinished, after step {taken}."
            script.add(script.note, here or first, waiting())
            return script
        if here != step.H:
            here = queue.popleft()
            caption = f"Take solution {script.solutions[here]} from the queue, and call it H."
            script.add(caption, here, [*waiting(), ("current", here)])
        script.add_step(
            step, f"Try to put in e, {script.edge_name(step.e)}, which conflicts with H.", waiting()
        )
        number = script.meet(step.completion)
        script.stay("found" if step.new else "again", step.H, step.completion)
        if step.new:
            queue.append(step.completion)
        verdict = "is new, so it joins the queue" if step.new else "has been seen already"
        marks = [*waiting(), ("current", step.H), ("arc", step.H, step.completion)]
        script.add(
            f"The result is solution {number}, which {verdict}.",
            step.completion,
            marks,
            new=step.new,
        )
    queue.clear()
    count = len(script.solutions)
    found = f"all {count} solutions are found" if count > 1 else "this is the only solution"
    script.add(f"The queue is empty, so {found}.", here or first, waiting())
    return script


def walk(G: Graph, start: Edges, target: Edges, max_steps: int) -> Script:
    script, here = Script(G, "A walk from H to H*", target=target), start
    steps = proximity.walk(G, start, target)

    def prefix() -> list[Mark]:
        shared = proximity.proximity(G, here, target)
        script.status = f"Proximity to H*: {len(shared)} of {len(target)} edges"
        return [(kind, e) for e in shared for kind in ("prefix", "target prefix")]

    script.meet(start)
    script.add(
        "The proximity is the length of the longest prefix of μ(H*) that lies in H.",
        here,
        [*prefix(), ("current", here)],
        new=True,
    )
    for step in steps[:max_steps]:
        before = len(prefix()) // 2
        e = script.edge_name(step.e)
        caption = f"The first edge of μ(H*) that H lacks is number {before + 1}: e, {e}."
        script.add_step(step, caption, [*prefix(), ("target e", step.e)])
        here = step.completion
        script.meet(here)
        script.stay("found", step.H, here)
        caption = (
            f"K missed the prefix, so the proximity rose from {before} to {len(prefix()) // 2}."
        )
        script.add(caption, here, [*prefix(), ("current", here)], new=True)
    if here != target:
        script.note = f"The walk is cut here after {max_steps} of its {len(steps)} steps."
    script.add(
        script.note or "H holds all of μ(H*), so H = H*.", here, [*prefix(), ("current", here)]
    )
    return script
