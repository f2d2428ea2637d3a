"""Retro Basic: five statements on the variables A to Z, and their compiled form, B-code."""

from minibasic.dialects.retro import bcode
from minibasic.dialects.retro.parser import LINE_NUMBERS, parse
from minibasic.language.dialect import (
    Dialect,
    Files,
    Format,
    Lexicon,
    Running,
    Syntax,
    Topic,
    Values,
    telling_title,
)

DIALECT = Dialect(
    name="retro",
    lexicon=Lexicon(
        statements={
            "=": Topic("A = B + 1", "Stores a term, or two joined by + or -. Constants: 0 to 100."),
            "IF": Topic("IF A < B line", "Jumps if < or = holds. There is no THEN."),
            "PRINT": Topic("PRINT A", "Writes the value of a variable."),
            "GOTO": Topic("GOTO line", "Goes on at that line, from 1 to 1000."),
            "STOP": Topic("STOP", "Ends the run. Every run must end here."),
        },
        jumps=("GOTO",),
        string="(?!)",
    ),
    syntax=Syntax(parse, LINE_NUMBERS, branch_template="1 IF {} 1"),
    files=Files(
        formats={".bcode": Format(bcode.decode, bcode.encode, bcode.OPENING)},
        run_in_file_order=True,
    ),
    values=Values(unset=lambda name: 0),
    running=Running(title=telling_title, closing_word="STOP", checks_jumps_first=True),
)
