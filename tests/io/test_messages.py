"""One message, as Python and the command word it."""

import io
import pickle

import pytest

import redblue as rb
from redblue._cli.wording import for_the_command
from redblue._util.errors import message_of

ODD = "{0}--from"  # what a user writes is neither a template nor an option
TEXT = f"a b -\nb c {ODD}\n"


def test_a_readers_error_has_a_cause_a_place_and_a_remedy_even_after_pickling():
    with pytest.raises(rb.InputError) as caught:
        rb.read_graph(io.StringIO(TEXT), "edgelist", signed=True)
    message = message_of(pickle.loads(pickle.dumps(caught.value)))
    assert message == str(caught.value) == f"input, line 2: {message.cause}. {message.remedy}"
    assert message.about.line == 2 and ODD in message.cause
    assert "negative= and positive=" in message
    assert for_the_command(message) == message.replace("negative=", "--negative").replace(
        "positive=", "--positive"
    )


def test_a_column_with_a_comma_or_a_quote_is_suggested_as_python_takes_it():
    text = 'p,"x, y",b"c\n' + "".join(f"{i + 100},{i},{(i + 1) % 9}\n" for i in range(9))
    with pytest.raises(rb.InputError) as caught:
        rb.read_graph(io.StringIO(text))
    assert r'columns=["x, y", "b\"c"]' in str(caught.value)
