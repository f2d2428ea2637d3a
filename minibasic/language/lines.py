"""A line of a program: its text as typed, what it parsed to, and where it came from."""

from __future__ import annotations

from typing import NamedTuple

from minibasic.language import limits
from minibasic.language.errors import BasicError, Span
from minibasic.language.nodes import If, Invalid, Statement, flattened

ALL_LINE_NUMBERS = range(limits.LINE_NUMBER + 1)


class Origin(NamedTuple):
    """A position in a file, counted from 1."""

    path: str
    row: int
    column: int = 1
    exact: bool = True  # False if the line's text is not what the file holds there

    def after(self, text: str) -> Origin:
        """The position reached by reading `text` from here."""
        if not self.exact:
            return self
        if "\n" not in text:
            return self._replace(column=self.column + len(text))
        return Origin(self.path, self.row + text.count("\n"), len(text) - text.rfind("\n"))


class Line:
    """A line without a number runs at once. The text of an s-expression may hold newlines."""

    __slots__ = ("label", "number", "origin", "statements", "text")

    def __init__(
        self,
        text: str,
        number: int | None = None,
        statements: tuple[Statement, ...] = (),
        label: str | None = None,
        origin: Origin | None = None,
    ) -> None:
        self.text = text
        self.number = number
        self.statements = statements
        self.label = label
        self.origin = origin

    @classmethod
    def failed(cls, text: str, number: int | None, error: BasicError) -> Line:
        """A line that is nothing but a fault."""
        return cls(text, number, (Invalid(error, error.span or (0, len(text))),))

    @property
    def error(self) -> BasicError | None:
        """Why the line did not parse, if it did not."""
        if self.statements and isinstance(self.statements[-1], (Invalid, If)):
            for statement in flattened(self.statements):
                if isinstance(statement, Invalid):
                    return statement.error.on(self)
        return None

    @property
    def number_span(self) -> Span:
        digits = self.text.lstrip()
        start = len(self.text) - len(digits)
        return start, start + len(digits) - len(digits.lstrip("0123456789"))

    @property
    def after_number(self) -> str:
        return self.text[self.number_span[1] :].strip()


def read_line_number(digits: str, span: Span | None, allowed: range = ALL_LINE_NUMBERS) -> int:
    """The line number that the digits spell."""
    significant = digits.lstrip("0") or "0"
    if len(significant) > 10 or int(significant) not in allowed:
        raise BasicError(f"line numbers run from {allowed[0]} to {allowed[-1]}", span)
    return int(significant)
