"""The record that describes a dialect to the machine, the session and the console."""

from collections.abc import Callable, Mapping, Sequence
from typing import Literal, NamedTuple

from minibasic.language.entries import Balance, Entry, Listing
from minibasic.language.errors import BasicError, Fault
from minibasic.language.lines import ALL_LINE_NUMBERS, Line, Origin
from minibasic.language.values import Operator, Value


class Topic(NamedTuple):
    """What HELP says about a word."""

    usage: str
    text: str


class Lexicon(NamedTuple):
    """The words of a dialect, and regular expressions for the rest, for help and colour."""

    statements: Mapping[str, Topic]
    functions: Mapping[str, Topic] = {}
    connectives: tuple[str, ...] = ()  # keywords that do not start a statement
    jumps: tuple[str, ...] = ()  # keywords that a line number or label follows
    comment: str = r"(?!)"
    string: str = r'"[^"\n]*"?'
    name: str = r"[A-Za-z][A-Za-z0-9_]*"
    crunched: bool = False  # keywords count in either case, even inside other words


_COURSE_WORDS = {
    Fault.DIVIDE_BY_ZERO: "DIVIDE BY ZERO",
    Fault.INVALID_NUMBER: "INVALID NUMBER",
    Fault.UNDEFINED_VARIABLE: "VARIABLE NOT DEFINED",
    Fault.MISSING_LINE: "LINE NUMBER ERROR",
}


def course_headline(error: BasicError) -> str:
    """One of the five messages that the course's traces expect."""
    return _COURSE_WORDS.get(error.kind, "SYNTAX ERROR")


def plain_text(lines: Sequence[Line]) -> str:
    return "".join(line.text + "\n" for line in lines)


class Format(NamedTuple):
    """A file format other than source text."""

    decode: Callable[[str, str], Listing]  # from the text and the path
    encode: Callable[[Sequence[Line]], str]


class Dialect(NamedTuple):
    name: str
    lexicon: Lexicon

    # Reading. `parse` never raises: a fault becomes an Invalid statement of the line.
    parse: Callable[[str], Line]
    line_numbers: range = ALL_LINE_NUMBERS
    branch_template: str = "1 IF {} THEN 1"  # makes a line of a breakpoint's condition
    needs_number: tuple[type, ...] = ()  # statements that cannot run at once
    keeps_bad_lines: bool = False
    # Where an entry may span lines, or be more than a line.
    balance: Callable[[], Balance] | None = None
    read: Callable[[str, Origin | None], list[Entry]] | None = None

    # Files.
    write: Callable[[Sequence[Line]], str] = plain_text
    formats: Mapping[str, Format] = {}  # by extension
    runs_in_file_order: bool = False
    load_replaces: bool = False

    # Values.
    show: Callable[[Value], str] = str  # as PRINT writes it
    unset: Callable[[str], Value] = lambda name: None  # what a new name holds; None is an error
    unbounded_integers: bool = False  # otherwise they have 32 bits
    subscript: Operator | None = None  # turns a value into an index
    lowest_subscript: int = 0
    default_bound: int | None = None  # of an array that is used without DIM
    forgives_rounding: bool = False  # a fraction above the last subscript means that one
    redimensions: bool = False  # DIM may replace whatever has the name

    # Running.
    headline: Callable[[BasicError], str] = course_headline
    closing_word: str | None = None  # a run must end on this statement, not by running out
    checks_jumps_first: bool = False
    run_keeps_variables: bool = False
    run_argument: Literal["line", "input"] | None = None
    echoes_answers: bool = False

    # The console.
    exact_case_commands: bool = False
    hides_commands: tuple[str, ...] = ()  # words that are statements here
    roomier_mode: str | None = None  # the mode to suggest for a line that only it accepts
