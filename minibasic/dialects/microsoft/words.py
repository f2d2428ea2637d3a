"""The words of classic BASIC: its keywords with their help, and its names for errors."""

from minibasic.dialects.microsoft.functions import FUNCTIONS
from minibasic.language.dialect import Lexicon, Topic
from minibasic.language.errors import BasicError, Fault

UNSUPPORTED = ("PEEK", "POKE", "INKEY$")

LEXICON = Lexicon(
    statements={
        "PRINT": Topic(
            'PRINT "A";X,Y', "Writes. ; joins and , goes to the next zone. ? is short for it."
        ),
        "INPUT": Topic('INPUT "PROMPT";A,B$', "Asks for values, with commas between them."),
        "LET": Topic("LET A=1", "Stores a value. LET may be left out. Names with $ hold strings."),
        "IF": Topic("IF A<B THEN ... ELSE ...", "THEN and ELSE take a line or statements."),
        "GOTO": Topic("GOTO line", "Goes on at that line."),
        "GOSUB": Topic("GOSUB line", "Runs from that line until RETURN."),
        "RETURN": Topic("RETURN", "Goes back to the statement after the latest GOSUB."),
        "ON": Topic("ON N GOTO lines", "Goes to the Nth line, if there is one. Also with GOSUB."),
        "FOR": Topic("FOR I=1 TO N STEP 2", "Repeats up to NEXT. An empty range is skipped."),
        "NEXT": Topic("NEXT I", "Ends a loop: the innermost without a name, several with commas."),
        "WHILE": Topic("WHILE A<B", "Repeats up to WEND while the condition holds."),
        "WEND": Topic("WEND", "Ends a WHILE."),
        "DATA": Topic('DATA 1,"TWO"', "Holds values for READ."),
        "READ": Topic("READ A,B$", "Takes the next values of DATA."),
        "RESTORE": Topic("RESTORE line", "Has READ start again, from the top if no line is given."),
        "DIM": Topic("DIM A(20,5)", "Makes arrays. Without it the highest subscript is 10."),
        "OPTION": Topic("OPTION BASE 1", "Sets the lowest subscript of new arrays to 0 or 1."),
        "DEF": Topic("DEF FNA(X)=X*X", "Defines a function."),
        "RANDOMIZE": Topic("RANDOMIZE", "Starts other random numbers, from a seed if one follows."),
        "CLS": Topic("CLS", "Clears the screen."),
        "CLEAR": Topic("CLEAR", "Forgets the variables."),
        "STOP": Topic("STOP", "Pauses the run. CONT resumes it."),
        "END": Topic("END", "Ends the run."),
        "REM": Topic("REM text", "Makes the rest of the line a remark, as does an apostrophe."),
    },
    functions={
        **{name: function.topic for name, function in FUNCTIONS.items()},
        "TAB": Topic("PRINT TAB(N)", "Moves right to column N, counted from 1."),
        "SPC": Topic("PRINT SPC(N)", "Writes N blanks."),
    },
    connectives=("THEN", "ELSE", "TO", "STEP", "AND", "OR", "NOT", "FN"),
    jumps=("GOTO", "GOSUB", "THEN", "ELSE", "RESTORE"),
    comment=r"(?i:REM).*|'.*",
    name=r"[A-Za-z][A-Za-z0-9]*\$?",
    crunched=True,
)

_ERROR_NAMES = {
    Fault.DIVIDE_BY_ZERO: "DIVISION BY ZERO",
    Fault.MISSING_LINE: "UNDEF'D STATEMENT",
    Fault.UNDEFINED_FUNCTION: "UNDEF'D FUNCTION",
    Fault.REDIMENSIONED: "REDIM'D ARRAY",
    Fault.TOO_BIG: "OUT OF MEMORY",
    Fault.CANNOT_CONTINUE: "CAN'T CONTINUE",
}


def headline(error: BasicError) -> str:
    name = _ERROR_NAMES.get(error.kind, error.kind.name.replace("_", " "))
    return f"?{name} ERROR" + ("" if error.line_number is None else f" IN {error.line_number}")
