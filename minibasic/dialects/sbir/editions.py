"""Tells from its text which year's SBIR a program is written in."""

import re

from minibasic.dialects.scheme.reader import Datum, Group, read_all, word_of
from minibasic.language.errors import BasicError

_MARKS_OF_2020 = {"!=", "ceiling", "truncate"}
_PRESET_IN_2019 = {"eof", "nan"}


def shown_by(text: str) -> str | None:
    """The later edition that the text belongs to, if it shows one."""
    if not re.search("asub|!=|ceiling|truncate|eof|nan", text):
        return None
    try:
        groups = _groups(read_all(text))
    except BasicError:  # any edition will say what is wrong
        return None
    stored, read = set(), set()
    for group in groups:
        head, operands = group.head or "", group.items[1:]
        if head in ("let", "dim", "input"):
            places = operands if head == "input" else operands[:1]
            stored |= {each.head if isinstance(each, Group) else word_of(each) for each in places}
        # In the other places a word is a label, and eof is a common one.
        if head not in ("goto", "if") and not head.isdigit():
            read |= {word_of(each) for each in operands}
    if ({group.head for group in groups} - stored) & _MARKS_OF_2020:
        return "mbir"
    has_asub = any(group.head == "asub" and len(group.items) == 3 for group in groups)
    return "sbir2019" if has_asub or (read - stored) & _PRESET_IN_2019 else None


def _groups(data: list[Datum]) -> list[Group]:
    """At every depth."""
    found = [datum for datum in data if isinstance(datum, Group)]
    for group in found:
        found += [item for item in group.items if isinstance(item, Group)]
    return found
