"""The default dialect: the BASIC that the course's traces are written in."""

from minibasic.dialects.sjtu.parser import parse
from minibasic.dialects.sjtu.words import LEXICON
from minibasic.language import nodes
from minibasic.language.dialect import Dialect

DIALECT = Dialect(
    name="minimal",
    lexicon=LEXICON,
    parse=parse,
    needs_number=(nodes.Goto, nodes.Branch, nodes.Remark, nodes.End),
    run_keeps_variables=True,
    exact_case_commands=True,
    roomier_mode="classic",
)
