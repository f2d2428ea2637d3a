"""Microsoft's 8K BASIC of the late 1970s, which also runs ECMA-55 Minimal BASIC."""

from minibasic.dialects.microsoft import errors, numbers, operators
from minibasic.dialects.microsoft.parser import Grammar, Parser
from minibasic.dialects.microsoft.statements import STATEMENTS
from minibasic.language import nodes
from minibasic.language.dialect import (
    Arrays,
    Dialect,
    Files,
    Running,
    Start,
    Syntax,
    Values,
    command_in_any_case,
)
from minibasic.language.errors import BasicError, Fault
from minibasic.language.lines import line_number
from minibasic.language.values import Array

_GRAMMAR = Grammar(STATEMENTS, Parser)


def _command_name(word: str, rest: str) -> str | None:
    name = command_in_any_case(word, rest)
    return None if name == "CLEAR" else name  # which is a statement here


def _locate(subscript: float, bound: int) -> int:
    # Microsoft cut fractions off, so its listings expect 10.7 to be inside an array of 10.
    return bound if bound < subscript < bound + 1 else operators.nearest(subscript)


def _replaces(held: Array, dim: nodes.Dim, bounds: tuple[int, ...]) -> bool:
    # In standard BASIC a DIM only declares, so passing the same one again is harmless.
    if held.declaration is not dim or held.bounds != bounds:
        raise BasicError(f"the array {dim.array.name}) already exists", kind=Fault.REDIMENSIONED)
    return False


DIALECT = Dialect(
    name="classic",
    lexicon=_GRAMMAR.lexicon,
    syntax=Syntax(_GRAMMAR.parse, command_name=_command_name, keeps_bad_lines=True),
    files=Files(load_replaces=True),
    values=Values(
        show=numbers.show,
        unset=lambda name: "" if "$" in name else 0.0,
        arrays=Arrays(
            operators.SUBSCRIPT,
            lowest=0,
            locate=_locate,
            implicit_bounds=lambda name, rank: (10,) * rank,
            replaces=_replaces,
        ),
    ),
    running=Running(
        start=lambda argument: Start(line_number(argument) if argument else None),
        headline=errors.headline,
        echoes_answers=True,
    ),
)
