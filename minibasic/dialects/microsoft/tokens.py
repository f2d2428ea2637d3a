"""Finds keywords wherever they stand, even with no blanks around them."""

import re

from minibasic.dialects.microsoft import numbers
from minibasic.dialects.microsoft.functions import FUNCTIONS
from minibasic.dialects.microsoft.words import LEXICON, UNSUPPORTED
from minibasic.dialects.scanner import Scanner, token_pattern

_WORDS = [*LEXICON.statements, *LEXICON.connectives, *FUNCTIONS, *UNSUPPORTED, "RUN"]
_SPACED = (r"GO\s*TO", r"GO\s*SUB", r"TAB\s*\(", r"SPC\s*\(", r"OPTION\s*BASE")
KEYWORD = "|".join([*_SPACED, *(re.escape(word) for word in _WORDS if word != "OPTION")])

_TOKENS = token_pattern(
    # Unicode has letters that count as S and K when case is ignored, hence the (?a).
    rf"(?P<keyword>(?ai:{KEYWORD}))|(?P<name>(?ai:[A-Z](?:(?!{KEYWORD})[A-Z0-9])*\$?))"
    rf'|(?P<number>{numbers.UNSIGNED})|(?P<string>"[^"]*"?)'
    r"|(?P<symbol><\s*[=>]|>\s*[=<]|=\s*[<>]|\*\*|[?'\u2191])"
)
_SYNONYMS = {"=<": "<=", "=>": ">=", "><": "<>", "**": "^", "\u2191": "^", "?": "PRINT", "'": "REM"}


class Tokens(Scanner):
    """Gives each keyword, name and symbol in its one standard spelling."""

    def __init__(self, source: str) -> None:
        super().__init__(source, _TOKENS)

    def advance(self) -> str:
        left_behind = super().advance()
        if self.kind == "name":
            self.text = self.text.upper()
        elif self.kind in ("keyword", "symbol"):
            packed = "".join(self.text.upper().split())
            self.text = _SYNONYMS.get(packed, packed)
        return left_behind
