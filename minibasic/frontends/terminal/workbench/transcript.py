"""The workbench's front end: it keeps the latest output, however fast that comes."""

from collections import deque

from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.formatted_text.utils import split_lines

from minibasic.frontends.terminal.console import Console
from minibasic.frontends.terminal.styled import StyledFrontEnd
from minibasic.frontends.terminal.workbench.pane import cut
from minibasic.session.messages.explanations import visible

MOST_LINES = 2_000
_LONGEST_LINE = 2_000
_MOST_PENDING = 100_000  # characters


class Transcript(StyledFrontEnd):
    def __init__(self, console: Console) -> None:
        super().__init__(console)
        self.columns = 40
        self._lines: deque[StyleAndTextTuples] = deque(maxlen=MOST_LINES)
        self._pending: list[str] = []  # written, but not yet split into lines
        self._size = 0

    def write(self, text: str) -> None:
        self._pending.append(text)
        self._size += len(text)
        if self._size > _MOST_PENDING:
            self._settle()

    def show(self, fragments: StyleAndTextTuples) -> None:
        if self._settle():
            self.write("\n")
            self._settle()
        self._lines += (cut(line, 0, _LONGEST_LINE) for line in split_lines(fragments))

    def width(self) -> int:
        return self.columns

    def clear_screen(self) -> None:
        self._lines.clear()
        self._pending, self._size = [], 0

    def lines(self) -> list[StyleAndTextTuples]:
        tail = self._settle()
        return [*self._lines, _plain(tail)] if tail else [*self._lines]

    def _settle(self) -> str:
        """Move the complete lines out of what is pending, and return the rest."""
        *whole, tail = "".join(self._pending).split("\n")
        self._lines += map(_plain, whole[-MOST_LINES:])
        self._pending, self._size = [tail[-_LONGEST_LINE:]], 0
        return self._pending[0]


def _plain(text: str) -> StyleAndTextTuples:
    return [("", visible(text[-_LONGEST_LINE:].replace("\a", "").replace("\r", "").expandtabs()))]
