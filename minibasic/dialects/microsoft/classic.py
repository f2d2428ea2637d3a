"""Microsoft's 8K BASIC of the late 1970s, which also runs ECMA-55 Minimal BASIC."""

from minibasic.dialects.microsoft import numbers, operators, words
from minibasic.dialects.microsoft.statements import parse
from minibasic.language.dialect import Dialect

DIALECT = Dialect(
    name="classic",
    lexicon=words.LEXICON,
    parse=parse,
    keeps_bad_lines=True,
    load_replaces=True,
    show=numbers.show,
    unset=lambda name: "" if "$" in name else 0.0,
    subscript=operators.SUBSCRIPT,
    default_bound=10,
    forgives_rounding=True,
    headline=words.headline,
    run_argument="line",
    echoes_answers=True,
    hides_commands=("CLEAR",),
)
