"""Whatever comes in, nothing but a BASIC error comes out."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.helpers import output
from support.programs import MODES, programs

from minibasic import Fault, Session
from minibasic.session.commands.table import COMMANDS
from minibasic.session.messages.explanations import explanation, summary

SPLINTERS = [
    *"()[]\"';:,$?\\#=<>-+*/^. \t\n\x00\x1a\u201c\u017f\u0663\u00b2",
    *["9" * 12, "1e999", "1/0", "1E300", "-1E300", "\\x", "\\ud800", "REM", "FN", "ELSE", "rem"],
    *["\nSUB f\n", "\nEND SUB\n", "(run ", "(ren ", "(define a ", " a ", "'(", "TAB(", "SPC("],
    *(f"\n{name} " for name in COMMANDS if name not in ("SAVE", "LOAD", "NATIVE_C_LIB", "QUIT")),
]


def survives(mode, name, data):
    Path(name).write_bytes(data)
    with Session(mode, max_steps=200) as session:
        errors = []
        for line in (f"LOAD {name}", "RUN", "TREE", "RENUM", "LIST", "VARS", "WHERE", "BCODE"):
            errors += session.feed(line).errors
            while session.waiting:
                errors += session.end_input().errors
    for error in errors:
        assert error.kind is not Fault.INTERNAL, error.cause
        assert "\x1b" not in explanation(error) + summary(error)


@st.composite
def mutated(draw, text):
    random = draw(st.randoms(use_true_random=True))
    for _ in range(draw(st.integers(1, 4))):
        start, other = (random.randrange(len(text) + 1) for _ in range(2))
        insert = random.choice([random.choice(SPLINTERS), text[other : other + 9], ""])
        text = text[:start] + insert + text[start + random.choice((0, 1, 4)) :]
    return text.encode()


@pytest.mark.parametrize("mode", MODES)
@given(data=st.binary() | st.lists(st.sampled_from(SPLINTERS)).map(lambda it: "".join(it).encode()))
def test_any_bytes(mode, data):
    survives(mode, "a.txt", data)


@pytest.mark.parametrize("mode", MODES)
@given(data=st.data())
def test_mutated_programs(mode, data):
    output("\n".join([*data.draw(programs(mode)), "SAVE a.txt"]), mode)
    text = Path("a.txt").read_text()
    if mode == "basick" and data.draw(st.booleans()):
        text = f"(define a '{text})\n(run (ren a 5 5) '(1 2.5))"
    survives(mode, "a.txt", data.draw(mutated(text)))


@given(data=st.data())
def test_bcode(data):
    code = output("\n".join([*data.draw(programs("retro")), "BCODE"]), "retro")
    cells = st.lists(st.integers(0, 18)).map(
        lambda it: " ".join(map(str, [10, 1, *it, 0])).encode()
    )
    survives("retro", "a.bcode", data.draw(mutated(code) | cells | st.binary()))
