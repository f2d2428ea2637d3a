import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.programs import MODES, programs

from minibasic import Session


def behaviour(mode, lines, *commands):
    session = Session(mode, max_steps=300, seed=1)
    assert session.feed("\n".join([*lines, *commands])).errors == ()
    replies = [session.feed("RUN")]
    while session.waiting:
        replies.append(session.feed("5"))
    return (
        re.sub(r"(?i) IN [0-9]+", "", "".join(reply.output for reply in replies)),
        [error.kind for reply in replies for error in reply.errors],
        {name: hash(str(it) if it != it else it) for name, it in session.variables.items()},
        [re.sub("[0-9]+", "", line) for line in session.listing],
    )


@pytest.mark.parametrize("mode", MODES)
@given(data=st.data(), start=st.integers(1, 25), step=st.integers(1, 10))
def test_renumbering_never_changes_what_a_program_does(mode, data, start, step):
    lines = data.draw(programs(mode))
    assert behaviour(mode, lines, f"RENUM {start} {step}") == behaviour(mode, lines)
