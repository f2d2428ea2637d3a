"""The four panes: program, output, syntax tree and variables."""

from collections.abc import Callable, Iterator
from itertools import islice

from minibasic.engine.debugger import Breakpoint
from minibasic.engine.linker import Program
from minibasic.frontends.terminal.theme import highlighted
from minibasic.frontends.terminal.workbench.pane import Pane, Row, wrapped
from minibasic.frontends.terminal.workbench.transcript import Transcript
from minibasic.language.lines import Line
from minibasic.language.source import SourceLine
from minibasic.language.tree import tree
from minibasic.session.context import Context
from minibasic.session.messages import descriptions
from minibasic.session.messages.explanations import visible

OnTouch = Callable[[Pane], None]


class ProgramPane(Pane):
    def __init__(self, context: Context, on_touch: OnTouch) -> None:
        super().__init__("Program", on_touch)
        self._context = context
        self._lines: list[Line] = []
        self._next: SourceLine | None = None
        self._failed: SourceLine | None = None

    def refresh(self) -> None:
        workspace = self._context.workspace
        lines, machine = workspace.buffer.lines(), workspace.machine
        if lines is not self._lines:
            old = set(self._lines)
            self._lines = lines
            self._show(next((line for line in lines if line not in old), None))
        waiting = machine.paused or machine.walker.dialogue
        following = machine.next_instruction.line if waiting else None
        failed = machine.failure.line if machine.failure else None
        if (following, failed) != (self._next, self._failed):
            self._next, self._failed = following, failed
            self._show(following or failed)

    def length(self) -> int:
        return len(self._lines)

    def row(self, index: int) -> Row:
        line, workspace = self._lines[index], self._context.workspace
        text = line.text[: self.left + self.width].replace("\n", " ")
        stop: Row = [
            ("class:breakpoint", "*" if line.number in workspace.probes.breakpoints else " ")
        ]
        if line is self._failed:
            return [*stop, ("class:failed", "!" + visible(text))]
        if line is self._next:
            return [*stop, ("class:next", ">" + visible(text))]
        return [*stop, ("", " "), *highlighted(text, workspace.dialect.name)]

    def click(self, index: int) -> None:
        breakpoints, number = self._context.workspace.probes.breakpoints, self._lines[index].number
        if number is not None and breakpoints.pop(number, None) is None:
            breakpoints[number] = Breakpoint()

    def _show(self, line: SourceLine | None) -> None:
        if isinstance(line, Line) and line in self._lines:
            self.reveal(self._lines.index(line))


class OutputPane(Pane):
    """Follows the end of the output, unless it has been scrolled back."""

    def __init__(self, transcript: Transcript, on_touch: OnTouch) -> None:
        super().__init__("Output", on_touch)
        self.back = 0  # rows from the end
        self._transcript = transcript
        self._rows: list[Row] = []

    def refresh(self) -> None:
        rows: list[Row] = []
        for line in reversed(self._transcript.lines()):
            rows += reversed([*wrapped(line, max(1, self.width - 1))])
            if len(rows) >= self.back + self.height:
                break
        self._rows = rows[::-1]
        self._transcript.columns = self.width - 1
        self.back = max(0, min(self.back, len(rows) - self.height))
        self.top = max(0, len(rows) - self.height - self.back)

    def length(self) -> int:
        return len(self._rows)

    def row(self, index: int) -> Row:
        return [("", " "), *self._rows[index]]

    def scroll(self, rows: int) -> None:
        self.back = max(0, self.back - rows)

    def pan(self, columns: int) -> None:
        pass


class TreePane(Pane):
    """Shows the program as it was at the last RUN."""

    def __init__(self, context: Context, on_touch: OnTouch) -> None:
        super().__init__("Syntax tree", on_touch)
        self._context = context
        self._program: Program | None = None
        self._mode = ""
        self._rows: list[str] = []
        self._more: Iterator[str] = iter(())

    def clear(self) -> None:
        self._rows, self._more, self.top, self.left = [], iter(()), 0, 0

    def refresh(self) -> None:
        workspace = self._context.workspace
        if workspace.dialect.name != self._mode:
            self._mode, self._program = workspace.dialect.name, None
            self.clear()
        if workspace.machine.has_run and workspace.machine.walker.program is not self._program:
            self._program = workspace.machine.walker.program
            self._rows, self._more = [], tree(workspace.buffer.lines(), workspace.dialect)
        self._rows += islice(self._more, max(0, self.top + 20 * self.height - len(self._rows)))

    def length(self) -> int:
        return len(self._rows)

    def row(self, index: int) -> Row:
        text = self._rows[index]
        return [("", " "), ("" if text[:1] == " " else "bold", visible(text))]


class VariablesPane(Pane):
    def __init__(self, context: Context, on_touch: OnTouch) -> None:
        super().__init__("Variables", on_touch)
        self._context = context
        self._names: list[str] = []

    def refresh(self) -> None:
        self._names = sorted(self._context.workspace.state.variables)

    def length(self) -> int:
        return len(self._names)

    def row(self, index: int) -> Row:
        name, kind, value = descriptions.variable(self._names[index], self._context.workspace)
        return [
            ("bold", f" {visible(name)}"),
            ("", f" = {visible(value)}"),
            ("class:note", f"  {kind}"),
        ]
