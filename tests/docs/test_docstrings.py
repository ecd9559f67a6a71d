"""Each public name has a valid numpydoc docstring, an example that runs alone, and real types."""

import doctest
import inspect
import re

import pytest
from manual import public_objects
from numpydoc.validate import validate

# An extended summary and See Also are optional, and the summary opens on the first line.
OPTIONAL = {"ES01", "SA01", "GL01"}
# The library makes these, or lists their fields under Attributes, so they have no Parameters.
RESULTS = {
    "Best",
    "Estimate",
    "Solutions",
    "Subgraph",
    "draw.Player",
    "matroid.Pairing",
    "proximity.Step",
    "exercises.Counterexample",
}
PUBLIC = public_objects()
pytestmark = pytest.mark.parametrize(("name", "found"), PUBLIC.items(), ids=PUBLIC)


def test_the_docstring_is_complete_and_its_example_runs_alone(name, found):
    assert found.__doc__
    if isinstance(found, property):
        return
    ignored = OPTIONAL | ({"PR01"} if name in RESULTS else set())
    if "Yields\n" in found.__doc__:  # it checks its input at once, and returns an iterator
        ignored.add("RT01")
    assert [
        error for error in validate(f"redblue.{name}")["errors"] if error[0] not in ignored
    ] == []
    example = doctest.DocTestParser().get_doctest(found.__doc__, {}, name, None, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example)
    assert tried and not failed


def test_the_signature_has_real_types(name, found):
    function = found.fget if isinstance(found, property) else found
    function = vars(found).get("__init__") if inspect.isclass(found) else function
    if inspect.isfunction(function) and function.__code__.co_filename.endswith(".py"):
        header = re.search(r"def .*?:\n", inspect.getsource(function), re.DOTALL)[0]
        assert not re.search(r"\bAny\b", header)
