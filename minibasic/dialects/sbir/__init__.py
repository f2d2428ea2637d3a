"""SBIR, the Silly Basic intermediate language: s-expressions over doubles."""

from minibasic.dialects.sbir import arithmetic
from minibasic.dialects.sbir.parser import parse
from minibasic.dialects.scheme import programs, reader
from minibasic.language.dialect import Dialect, Lexicon, Topic

DIALECT = Dialect(
    name="sbir",
    lexicon=Lexicon(
        statements={
            "dim": Topic("(dim (a n))", "Makes an array with the subscripts 1 to n."),
            "let": Topic("(let x expression)", "Stores in a variable, or in an element (a i)."),
            "goto": Topic("(goto label)", "Jumps. A label stands between number and statement."),
            "if": Topic("(if (< a b) label)", "Jumps if = < > <> <= or >= holds."),
            "print": Topic('(print "text" x ...)', "Writes strings and values, and a newline."),
            "input": Topic("(input x ...)", "Reads numbers, and sets inputcount (-1 at the end)."),
        },
        functions={
            name: Topic(f"({name} x)", function.help)
            for name, function in arithmetic.FUNCTIONS.items()
        },
        jumps=("goto",),
        comment=reader.COMMENT,
        string=reader.STRING,
        name=reader.NAME,
    ),
    parse=parse,
    branch_template="1 (if {} here)",
    balance=reader.ParenthesisBalance,
    read=lambda text, origin: programs.Text(text, origin, parse).entries(),
    write=programs.write,
    runs_in_file_order=True,
    show=arithmetic.show,
    unset=lambda name: arithmetic.BUILTINS.get(name, 0.0),
    subscript=arithmetic.SUBSCRIPT,
    lowest_subscript=1,
    redimensions=True,
)
