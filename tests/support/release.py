"""What a release promises: its public surface, and files of each kind that users store.

With the release's own package importable, ``python tests/support/release.py FOLDER`` writes both.
"""

import inspect
import json
import pickle
import sys
from pathlib import Path

import click
import networkx as nx

import redblue as rb
from redblue._cli import redblue

_PROTOCOLS = {"__call__", "__contains__", "__getitem__", "__iter__", "__len__"}


def _parameters(function):
    """[name, kind, default] for each parameter, or None for what cannot be called."""
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in found]


def _members(cls):
    own = [base for base in cls.__mro__ if base.__module__.startswith("redblue")]
    names = {name for base in own for name in (*vars(base), *inspect.get_annotations(base))}
    return sorted(name for name in names if name[0] != "_" or name in _PROTOCOLS)


def names():
    """Each public name, with its parameters."""
    modules = {
        name: getattr(rb, name)
        for name in (*rb.__all__, "draw", *["exercises"] * hasattr(rb, "exercises"))
    }
    modules = {f"{name}.": module for name, module in modules.items() if inspect.ismodule(module)}
    found = {}
    for prefix, module in {"": rb, **modules}.items():
        for name in module.__all__:
            value = getattr(module, name)
            made_for_the_user = name in ("Solutions", "Subgraph", "Player")
            found[prefix + name] = None if made_for_the_user else _parameters(value)
            for member in _members(value) if inspect.isclass(value) else ():
                found[f"{prefix}{name}.{member}"] = _parameters(getattr(value, member, None))
    return found


def flags():
    """Each command's flags, with the number of values and the words that they take."""
    return {
        f"{name} {flag}": [
            0 if option.is_flag else option.nargs,
            sorted(getattr(option.type, "choices", ())),
        ]
        for name, command in redblue.commands.items()
        for option in command.params
        if isinstance(option, click.Option)
        for flag in (*option.opts, *option.secondary_opts)
    }


def write(folder):
    for name, entries in (("names", names()), ("flags", flags())):
        lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
        (folder / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
    phi = rb.XorFormula.parse('a = b; b != "c d"; a = "c d"; a = 1; a + b + e = 0; 0 = 0; 0 = 1')
    for name in ("formula.txt", "formula.cnf", "formula.cnf.gz"):
        rb.write_formula(phi, folder / name)
    G = nx.Graph([("a", "b", {"weight": 2.5}), ("b", (1, 2)), ((1, 2), "a")], name="triangle")
    G.add_node("alone", size=3)
    fresh, used = (
        next(iter(rb.Solutions.bipartite(G).where(exclude=[("a", (1, 2))]))) for _ in range(2)
    )
    assert used.sides and ("a", "b") in used  # which leaves cached tables in the pickle
    units = rb.to_multigraph(rb.XorFormula.parse("a = 1; a = b; b = 0"))
    keyed = rb.Solutions.red_blue(units)
    stored = {
        "subgraph": fresh,
        "used-subgraph": used,
        "keyed-subgraph": next(H for H in keyed if {key for *_, key in H} == {0, 1}),
        "signature": rb.signature.signature_of(phi, {"a": 1, "b": 1, "c d": 0, "e": 0}),
        "formula": phi,
        "graph": units,
    }
    assert phi.conflict()  # and this does so for the formula
    for name, value in stored.items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(value))


if __name__ == "__main__":
    write(Path(sys.argv[1]))
