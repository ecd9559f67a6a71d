"""What the user is told of an exact question that is slow or out of reach, and what will work."""

import random
from collections.abc import Callable
from dataclasses import replace
from decimal import ROUND_CEILING

from .._engine import thresholds
from .._engine.family import Family
from .._engine.planner.settings import Settings
from .._util.errors import OutOfReachError, roughly, warn_outside
from .._util.messages import Option, Phrase, call, joined
from .._util.stopping import Stop
from .results import Estimate

_REMEDIES = {
    "best": Phrase("{} for the best solution with a bound", call("best()")),
    "estimate": Phrase("{} for an interval", call("estimate()")),
    "frequencies": Phrase("{}", call("frequencies(exact=False)")),
    "sample": Phrase("{} for uniform draws", call("sample()")),
    "near": Phrase("{} for near-uniform draws", call("sample(exact=False)")),
    "biased": Phrase("{} for draws that are not uniform", call("biased_sample()")),
    "slow": Phrase(
        "{} for an interval, which may need a long {}", call("estimate()"), Option("timeout")
    ),
    "list": Phrase("{} for some solutions", call("iterating")),
}


def explained(
    error: OutOfReachError, question: str, family: Family, settings: Settings
) -> OutOfReachError:
    """Add a quick estimate or a bound to the engine's refusal, and advice that fits the family."""
    if not error._about_size:
        return error
    stop = Stop(thresholds.REFUSAL_SECONDS, thresholds.REFUSAL_WORK)
    settings = replace(settings, executor=None, jobs=1, stop=stop)
    estimate = Estimate(*family.estimate(0.3, random.Random(0), settings))
    if estimate.exact:
        amount = f"{roughly(estimate.count)} solutions"
    elif estimate.converged:
        amount = f"about {str(estimate).replace(' (', ' solutions (')}"
    else:
        amount = (
            f"at most {roughly(estimate.high, ROUND_CEILING)} solutions, with no quick estimate"
        )
    unconstrained = not any(block.constrained for block in family.blocks)
    stop.pass_on_interrupt()
    stop = Stop(thresholds.REFUSAL_SECONDS / 5)  # enough, as the estimate has planned the blocks
    uniform = question != "sample" and stop.run(family.samples_quickly, settings)
    stop.pass_on_interrupt()
    converged = estimate.converged
    counts = question in ("count", "sizes")
    works = {
        "best": question in ("best_first", "sizes") or (question == "count" and not converged),
        "estimate": counts and converged,
        "frequencies": question == "frequencies" and converged,
        "sample": uniform,
        "near": not uniform and converged,
        "biased": not (uniform or converged) and unconstrained,
        "list": question != "sample" and unconstrained,
        # Annealing gets further than the quick estimate, but only on graphs.
        "slow": counts and not converged and family.is_graphic,
    }
    remedies = [_REMEDIES[name] for name, applies in works.items() if applies]
    return OutOfReachError(
        Phrase("there are {}. {}", amount, error.args[0]),
        estimate.count if converged else None,
        Phrase("Try {}.", joined(", or ", remedies)) if remedies else "",
    )


def announce_wait(duration: str, say: Callable[[str], None] | None, progress: bool) -> None:
    """Announce a long exact job, through `say` or by a warning if no bar will show it."""
    quick = call("estimate()"), Option("exact", False)
    message = Phrase("the exact answer will take about {}; {} and {} are quick", duration, *quick)
    if say:
        say(message)
    elif not progress:
        warn_outside(f"{message}, and progress=True shows a bar")
