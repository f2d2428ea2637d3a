"""The words of the minimal dialect, with their help."""

from minibasic.dialects.sjtu import scopes
from minibasic.language.dialect import Lexicon, Topic

# Every other word, ours included, stays free to name a variable.
RESERVED = {
    "REM", "LET", "PRINT", "INPUT", "END", "GOTO", "IF", "THEN",
    "RUN", "LIST", "CLEAR", "QUIT", "HELP",
}  # fmt: skip

LEXICON = Lexicon(
    statements={
        "REM": Topic("REM text", "A remark, which does nothing."),
        "LET": Topic("LET name = expression", "Stores a value. Operators: + - * / MOD ** ( )."),
        "PRINT": Topic("PRINT expression", "Writes a value and ends the line."),
        "INPUT": Topic("INPUT name", "Asks for an integer."),
        "GOTO": Topic("GOTO line", "Goes on at that line."),
        "IF": Topic("IF a < b THEN line", "Jumps if the comparison (<, > or =) holds."),
        "END": Topic("END", "Ends the run."),
        "PRINTF": Topic('PRINTF "a = {}", a', "Writes the text with a value for each {}."),
        "INPUTS": Topic("INPUTS name", "Asks for a line of text."),
        "SUB": Topic("SUB name ... END SUB", "Defines a subroutine, with or without numbers."),
        "CALL": Topic("CALL name", "Runs a subroutine, or else a C function."),
        **scopes.TOPICS,
    },
    connectives=("THEN", "MOD", "Sub", "End"),
    jumps=("GOTO", "THEN"),
    comment=r"(?<![A-Za-z_])REM\b.*",
    string=r""""[^"\n]*"?|'[^'\n]*'?""",
)
