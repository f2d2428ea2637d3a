"""The pane that shows the transcript."""

from minibasic.frontends.terminal.workbench.pane import OnTouch, Pane
from minibasic.frontends.terminal.workbench.rows import Row, wrapped
from minibasic.frontends.terminal.workbench.transcript import Transcript


class OutputPane(Pane):
    """Follows the end of the output, unless it has been scrolled back."""

    def __init__(self, transcript: Transcript, on_touch: OnTouch) -> None:
        super().__init__("Output", on_touch)
        self.back = 0  # rows from the end
        self._transcript = transcript
        self._rows: list[Row] = []

    def refresh(self) -> None:
        room = self._transcript.columns = max(1, self.width - 1)
        rows: list[Row] = []
        for entry in reversed(self._transcript.entries()):
            rows += reversed([*wrapped(entry.row, room)]) if entry.may_wrap else [entry.row]
            if len(rows) >= self.back + self.height:
                break
        self._rows = rows[::-1]
        self.back = max(0, min(self.back, len(rows) - self.height))
        self.top = max(0, len(rows) - self.height - self.back)

    def length(self) -> int:
        return len(self._rows)

    def row(self, index: int) -> Row:
        return self._rows[index]

    def scroll(self, rows: int) -> None:
        self.back = max(0, self.back - rows)
