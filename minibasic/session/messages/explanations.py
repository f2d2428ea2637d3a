"""Puts an error into words: its place, its line with a caret, its cause and its hints."""

import re

from minibasic.language.errors import BasicError

_CONTROLS = r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]"


def visible(text: str) -> str:
    """The text with each character that a terminal would obey replaced by one that it shows."""
    if text.isprintable():
        return text
    return re.sub(_CONTROLS, lambda m: chr(0x2400 + ord(m[0])) if m[0] < " " else "\ufffd", text)


def printable(output: str) -> str:
    """A program's output for a terminal: bell, backspace and return are a teletype's too."""
    if output.rstrip("\n").isprintable():
        return output
    return re.sub(r"[^\x07\x08\r]+", lambda match: visible(match[0]), output)


def reason(error: BasicError) -> str:
    return visible(f"{error.cause} ({'; '.join(error.hints)})" if error.hints else error.cause)


def place(error: BasicError) -> str | None:
    """`file:line:column`, for an error in text that came from a file."""
    if not (error.line and error.line.origin):
        return None
    origin = error.line.origin.after(error.line.text[: error.span[0] if error.span else 0])
    return visible(f"{origin.path}:{origin.row}:{origin.column}")


def summary(error: BasicError) -> str:
    """The error on one line, as a compiler would give it."""
    where = place(error)
    if not where and error.line_number is None:
        return reason(error)
    headline, number = error.title, error.line_number
    if number is not None and not headline.endswith(f" {number}"):
        headline = f"{headline} in line {number}".lstrip()
    return ": ".join(part for part in (where, headline, reason(error)) if part)


def excerpt(error: BasicError, width: int = 76) -> tuple[str, str] | None:
    """The part of the line around the fault, and the carets to put under it."""
    if not (error.line and error.span):
        return None
    text, (start, end) = error.line.text, error.span
    left = text.rfind("\n", 0, start) + 1
    right = len(text) if (newline := text.find("\n", start)) < 0 else newline
    first = max(left, min(start - width // 2, right - width))
    last = min(right, first + width)
    shown = visible(text[first:last]).replace("\t", " ")
    before, marked = shown[: start - first], shown[start - first : end - first]
    return shown, " " * columns(before) + "^" * max(1, columns(marked))


def placed_reason(error: BasicError) -> str:
    where = place(error)
    return f"{where}: {reason(error)}" if where else reason(error)


def explanation(error: BasicError) -> str:
    return "\n".join(f"  {line}" for line in (*(excerpt(error) or ()), placed_reason(error)))


def kept_line(error: BasicError) -> str:
    """The warning for a line that is stored although it does not parse."""
    return f"{summary(error)}; the line is kept, and fails if the run gets there"


def columns(text: str) -> int:
    """How many the text takes on a terminal."""
    if text.isascii():
        return len(text)
    from unicodedata import combining, east_asian_width

    return sum(2 if east_asian_width(each) in "WF" else 1 for each in text if not combining(each))


def warnings(found: list[BasicError], most: int | None) -> list[str]:
    """About a file's layout: each with its place and its likely mend."""
    most = 100 if most is None else most
    rows = [f"{place(each)}: warning: {reason(each)}" for each in found[:most]]
    return rows + ([f"... and {len(found) - most:,} more warnings"] if len(found) > most else [])
