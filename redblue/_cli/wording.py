"""How the command spells the options that errors and notices name."""

from .._api.packed import MAXIMUM_CUT
from .._util.messages import Option, worded

_CALLS = {
    "best()": "--best",
    "count()": "--count",
    "estimate()": "--estimate",
    "frequencies(exact=False)": "--frequencies --approximate",
    "sample()": "--sample",
    "sample(exact=False)": "--sample --approximate",
    "biased_sample()": "--sample --biased",
    "iterating": "--limit",
    "the command `redblue circuits`": "`redblue circuits`",
    "draw.steps": "`redblue steps`",
    "read_formula": "`redblue signatures`",
    "read_graph": "`redblue bipartite` or `redblue balanced`",
}
_SPECIAL = {
    MAXIMUM_CUT: "`redblue balanced --invert --best --weight`",
    Option("exact", False): "--approximate",
    Option("signed", False): "`redblue bipartite`",
    Option("signed", True): "`redblue balanced`",
    **{Option("call", name): flags for name, flags in _CALLS.items()},
}


def _spell(option: Option) -> str:
    """Spell an option as the command takes it, such as ``--no-header``."""
    name, value = option
    if not isinstance(value, list) and option in _SPECIAL:
        return _SPECIAL[option]
    name = "from" if name == "format" else name
    flag = name.replace("_", "-")
    if value is False:
        return f"--no-{flag}"
    if value is None or value is True:
        return f"--{flag}"
    if isinstance(value, list):
        return f"--{flag} {','.join(map(str, value))}"
    return f"--{flag} {value}"


def for_the_command(text: str) -> str:
    """Return a message with its options spelled as flags."""
    return worded(text, _spell)
