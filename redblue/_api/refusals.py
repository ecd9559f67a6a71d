"""What the user is told of an exact question that is slow or out of reach, and what will work."""

import random
from collections.abc import Callable
from dataclasses import replace
from decimal import ROUND_CEILING

from .._engine import thresholds
from .._engine.family import Family
from .._engine.planner.settings import Settings
from .._engine.questions.estimating import Budget
from .._util.errors import OutOfReachError, roughly, warn_outside
from .results import Estimate

#: Each remedy, as Python and as the command spell it.
_REMEDIES = {
    "best": (
        "best() for the best solution with a bound",
        "--best for the best solution with a bound",
    ),
    "estimate": ("estimate() for an interval", "--estimate for an interval"),
    "frequencies": ("frequencies(exact=False)", "--frequencies --approximate"),
    "sample": ("sample() for uniform draws", "--sample for uniform draws"),
    "near": (
        "sample(exact=False) for near-uniform draws",
        "--sample --approximate for near-uniform draws",
    ),
    "biased": (
        "biased_sample() for draws that are not uniform",
        "--sample --biased for draws that are not uniform",
    ),
    "list": ("iterating for some solutions", "--limit for some solutions"),
}


def explained(
    error: OutOfReachError, question: str, family: Family, settings: Settings, command: bool
) -> OutOfReachError:
    """Add a quick estimate or a bound to the engine's refusal, and advice that fits the family."""
    if not error._about_size:
        return error
    budget = Budget(work=thresholds.REFUSAL_WORK)
    settings = replace(settings, executor=None, jobs=1)
    found = Estimate(*family.estimate(0.3, random.Random(0), budget, settings))
    if found.exact:
        amount = f"{roughly(found.count)} solutions"
    elif found.converged:
        amount = f"about {str(found).replace(' (', ' solutions (')}"
    else:
        amount = f"at most {roughly(found.high, ROUND_CEILING)} solutions, with no quick estimate"
    free = not any(block.constrained for block in family.blocks)
    uniform = question != "sample" and family.samples_quickly(settings)
    # Annealing gets further than the quick estimate, but only on graphs.
    works = {
        "best": question in ("best_first", "sizes"),
        "estimate": question in ("count", "sizes") and (found.converged or family.is_graphic),
        "frequencies": question == "frequencies" and found.converged,
        "sample": uniform,
        "near": not uniform and found.converged,
        "biased": not (uniform or found.converged) and free,
        "list": question != "sample" and free,
    }
    remedies = [_REMEDIES[name][command] for name, true in works.items() if true]
    return OutOfReachError(
        f"there are {amount}. {error.args[0]}",
        found.count if found.converged else None,
        f"Try {', or '.join(remedies)}." if remedies else "",
    )


def announce_wait(duration: str, say: Callable[[str], None] | None, progress: bool) -> None:
    """Tell of a long exact job: by the command's `say`, or by a warning if no bar will show it."""
    message = f"the exact answer will take about {duration}"
    if say:
        say(f"{message}; --estimate and --approximate are quick")
    elif not progress:
        warn_outside(
            f"{message}; estimate() and exact=False are quick, and progress=True shows a bar"
        )
