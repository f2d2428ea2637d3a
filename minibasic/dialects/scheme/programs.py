"""Finds the lines and programs in s-expression text, and writes them back."""

from collections.abc import Callable, Sequence

from minibasic.dialects.scheme import numbers
from minibasic.dialects.scheme.reader import Datum, Group, Word, ends_in_comment, read_all, word_of
from minibasic.language.entries import Entry, Listing
from minibasic.language.errors import BasicError
from minibasic.language.lines import Line, read_line_number
from minibasic.language.source import Origin, Span

Parse = Callable[[str], Line]


def is_line_number(datum: Datum) -> bool:
    return isinstance(datum, Word) and datum.text.isascii() and datum.text.isdigit()


def number_of(word: Word) -> numbers.Number | None:
    try:
        return numbers.read(word.text)
    except BasicError as error:
        raise error.at(word.span) from None


def parse_line(text: str, fill: Callable[[Line, list[Datum]], None]) -> Line:
    """Read the line's number, and have `fill` complete the line from the rest."""
    line = Line(text)
    try:
        items = read_all(text)
        if items and is_line_number(first := items[0]):
            line.number = read_line_number(word_of(first) or "", first.span)
            del items[0]
        elif len(items) == 1 and isinstance(items[0], Group):
            items = items[0].items
        if not items and line.number is None:
            raise BasicError("expected a statement")
        fill(line, items)
    except BasicError as error:
        return Line.failed(text, line.number, error)
    return line


def span_of(items: Sequence[Datum]) -> Span:
    return items[0].span[0], items[-1].span[1]


class Text:
    """Some complete s-expressions, and where in a file they stand."""

    def __init__(self, source: str, origin: Origin | None, parse: Parse) -> None:
        self.source = source
        self._parse = parse
        self._first = self._origin = origin
        self._position = 0

    def entries(self, special: Callable[[Group], Entry | None] = lambda _: None) -> list[Entry]:
        """`special` gets the first look at each list."""
        try:
            data = read_all(self.source)
        except BasicError as error:
            return [self.failure((0, len(self.source)), error)]
        groups = [datum for datum in data if isinstance(datum, Group)]
        if len(groups) < len(data):
            return [self._line(0, len(self.source))]
        return [special(group) or self._entry(group) for group in groups]

    def listing(self, group: Group) -> Listing:
        return Listing([self._numbered(item) for item in group.items])

    def line_for(self, span: Span) -> Line:
        """A stretch of the text, for an error to point into."""
        return Line(self.source[slice(*span)], origin=self._origin_at(span[0]))

    def failure(self, span: Span, error: BasicError) -> Line:
        line = Line.failed(self.source[slice(*span)], None, error)
        line.origin = self._origin_at(span[0])
        return line

    def _entry(self, group: Group) -> Entry:
        if not group.items or isinstance(group.items[0], Group):
            return self.listing(group)
        return self._numbered(group) if is_line_number(group.items[0]) else self._line(*group.span)

    def _numbered(self, datum: Datum) -> Line:
        if isinstance(datum, Group) and datum.items and is_line_number(datum.items[0]):
            return self._line(datum.items[0].span[0], datum.span[1] - 1)
        cause = "each line of a program is a list that starts with its number"
        return self.failure(datum.span, BasicError(cause))

    def _line(self, start: int, end: int) -> Line:
        text = self.source[start:end]
        line = self._parse(text.strip())
        line.origin = self._origin_at(end - len(text.lstrip()))
        return line

    def _origin_at(self, position: int) -> Origin | None:
        # Counting on from the last position keeps a long file linear.
        if position < self._position:
            self._origin, self._position = self._first, 0
        if self._origin:
            self._origin = self._origin.after(self.source[self._position : position])
        self._position = position
        return self._origin


def write(lines: Sequence[Line]) -> str:
    """The program as one list, a line of text for each of its lines."""
    forms = (
        f"({line.text}\n )" if ends_in_comment(line.text) else f"({line.text})" for line in lines
    )
    return "(" + "\n ".join(forms) + ")\n"
