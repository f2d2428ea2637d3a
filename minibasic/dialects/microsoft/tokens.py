"""Finds keywords wherever they stand, even with no blanks around them."""

import re
from collections.abc import Iterable

from minibasic.dialects.microsoft import numbers
from minibasic.dialects.scanner import Scanner, token_pattern

_SPACED = (r"GO\s*TO", r"GO\s*SUB", r"TAB\s*\(", r"SPC\s*\(")
_SYNONYMS = {"=<": "<=", "=>": ">=", "><": "<>", "**": "^", "\u2191": "^", "?": "PRINT", "'": "REM"}


def keyword_pattern(keywords: Iterable[str]) -> str:
    longest_first = sorted(keywords, key=len, reverse=True)
    spellings = (r"\s*".join(map(re.escape, keyword.split())) for keyword in longest_first)
    return "|".join([*_SPACED, *spellings])


def crunched_tokens(keyword: str) -> re.Pattern[str]:
    return token_pattern(
        # Unicode has letters that count as S and K when case is ignored, hence the (?a).
        rf"(?P<keyword>(?ai:{keyword}))|(?P<name>(?ai:[A-Z](?:(?!{keyword})[A-Z0-9])*\$?))"
        rf'|(?P<number>{numbers.UNSIGNED})|(?P<string>"[^"]*"?)'
        r"|(?P<symbol><\s*[=>]|>\s*[=<]|=\s*[<>]|\*\*|[?'\u2191])"
    )


class Tokens(Scanner):
    """Gives each keyword, name and symbol in its one standard spelling."""

    def advance(self) -> str:
        left_behind = super().advance()
        if self.kind == "name":
            self.text = self.text.upper()
        elif self.kind in ("keyword", "symbol"):
            packed = "".join(self.text.upper().split())
            self.text = _SYNONYMS.get(packed, packed)
        return left_behind
