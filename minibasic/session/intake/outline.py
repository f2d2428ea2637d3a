"""Reads a file without carrying anything out, for the tools that must know it first."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from minibasic.dialects import MODES, dialect_named
from minibasic.language import nodes
from minibasic.language.dialect import Dialect
from minibasic.language.entries import Listing, Script
from minibasic.language.errors import BasicError
from minibasic.language.lines import Line
from minibasic.session.context import Command
from minibasic.session.intake.reader import Deletion, Item, Order, Reader, Routine
from minibasic.session.messages.hints import add_hints
from minibasic.session.tasks import Task, Typed

_STARTS_A_RUN = ("RUN", "DEBUG")
_EDITS_UNSEEN = ("LOAD", "DELETE", "RENUM", "UNDO")


class Draft:
    """The program that some stretch of a file builds up."""

    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self.complete = True  # no command has changed it in a way that is not followed here
        self._entries: list[Line | Deletion] = []
        self._routines: dict[str, tuple[Line, ...]] = {}

    def add(self, item: Line | Deletion | Routine) -> None:
        if isinstance(item, Routine):
            self._routines[item.name] = item.lines
        else:
            self._entries.append(item)

    def deletions(self) -> list[Deletion]:
        return [entry for entry in self._entries if isinstance(entry, Deletion)]

    def lines(self) -> list[Line]:
        """In the order that a run follows. Lines that did not parse are among them."""
        if self.dialect.runs_in_file_order:
            return [entry for entry in self._entries if isinstance(entry, Line)]
        latest = {entry.number or 0: entry for entry in self._entries}
        numbered = [line for _, line in sorted(latest.items()) if isinstance(line, Line)]
        return numbered + [line for lines in self._routines.values() for line in lines]


class Source:
    """The programs of a file and its faults."""

    def __init__(
        self, lines: list[Typed], dialect: Dialect, commands: Mapping[str, Command]
    ) -> None:
        self.lines = lines
        self.dialect = dialect
        self.drafts = [Draft(dialect)]
        self.direct: list[Line] = []  # the statements that run at once
        self.orders: list[Line] = []  # the commands
        self.guesses: list[str] = []  # of encodings
        self.errors: list[BasicError] = []
        self.only_program = True  # no command, script or statement to run at once
        self.runs_itself = False
        self.loads_libraries = False
        self._commands = commands
        self._has_input = False
        self._may_be_answers = False

    def read(self) -> Source:
        remaining = iter(self.lines)
        reader = Reader(self.dialect, self._commands, self._fault, self.guesses)
        for typed in remaining:
            if reader.dialect is not self.drafts[-1].dialect:
                reader = reader._replace(dialect=self.drafts[-1].dialect)
            for item in _completed(reader.read(typed), remaining):
                self.add(item)
        if self.dialect.runs_in_file_order and not self.orders:
            self._require_numbers()
        return self

    def add(self, item: Item) -> None:
        match item:
            case Line(number=None):
                self._add_direct(item)
            case Line():
                self._note_faults_and_input([item])
                self.drafts[-1].add(item)
            case Deletion() if self._may_be_answers:
                pass
            case Deletion():
                self.drafts[-1].add(item)
            case Routine():
                self._note_faults_and_input(item.lines)
                self.drafts[-1].add(item)
            case Listing(lines):
                for line in lines:
                    self.add(line)
            case Script():
                self.only_program = False
                self.runs_itself |= item.prints
                for listing in item.listings:
                    self.drafts.append(Draft(self.drafts[-1].dialect))
                    self.add(listing)
            case Order():
                self._add_order(item)

    def programs(self) -> list[Draft]:
        return [draft for draft in self.drafts if draft.lines()]

    def faults_as_a_listing(self) -> list[BasicError]:
        """What keeps the file from being stored, just as it is, as the program."""
        tolerant = self.dialect.keeps_bad_lines
        faults = [error for error in self.errors if not tolerant or error.line_number is None]
        cause = "only the lines of a program belong here"
        strays = self.orders + self.direct
        return faults or [BasicError(cause, (0, len(line.text))).on(line) for line in strays]

    def _add_direct(self, line: Line) -> None:
        if line.error and self._may_be_answers:
            return
        self._note_faults_and_input([line])
        if not line.error:
            self.direct.append(line)
            self.only_program = False
            self._may_be_answers |= self._has_input

    def _add_order(self, order: Order) -> None:
        name, draft = order.command.name, self.drafts[-1]
        self.orders.append(order.line)
        self.only_program = False
        if name in _STARTS_A_RUN:
            self.runs_itself = True
            self._may_be_answers |= self._has_input or not draft.complete
        elif name in _EDITS_UNSEEN:
            draft.complete = False
        elif name == "NATIVE_C_LIB":
            self.loads_libraries = True
        elif name in ("CLEAR", "NEW"):
            self.drafts.append(Draft(draft.dialect))
        elif name == "MODE" and order.argument.lower() in MODES:
            self.drafts.append(Draft(dialect_named(order.argument.lower())))

    def _note_faults_and_input(self, lines: list[Line] | tuple[Line, ...]) -> None:
        for line in lines:
            if error := line.error:
                self._fault(error)
            if not self._has_input:
                statements = nodes.flattened(line.statements)
                self._has_input = any(isinstance(each, nodes.Input) for each in statements)

    def _fault(self, error: BasicError) -> None:
        if len(self.errors) < 100:
            add_hints(error, self.drafts[-1].dialect)
        self.errors.append(error)

    def _require_numbers(self) -> None:
        """With no command in it, a file is a program and not a typed session."""
        for line in self.direct:
            self._fault(BasicError("every line starts with a line number").at((0, 1)).on(line))
        for deletion in self.drafts[0].deletions():
            cause = "a statement follows the line number"
            self._fault(BasicError(cause, (0, len(deletion.line.text))).on(deletion.line))


def fitting_mode(source: Source, commands: Mapping[str, Command]) -> str | None:
    """Another mode in which the whole file parses."""
    if len(source.lines) > 20_000:  # not worth parsing again four times
        return None
    # The strictest dialect that takes the file is the likeliest, and the roomiest comes last.
    for name in MODES:
        if name != source.dialect.name:
            other = Source(source.lines, dialect_named(name), commands).read()
            lines = [line for draft in other.programs() for line in draft.lines()]
            acts = any(not isinstance(line.statements[0], nodes.Remark) for line in lines)
            if acts and not other.errors:
                return name
    return None


def _completed(task: Task[list[Item]], lines: Iterator[Typed]) -> list[Item]:
    try:
        next(task)
        while True:
            task.send(next(lines, None))
    except StopIteration as done:
        items: list[Item] = done.value
        return items
