"""A scrolling view of rows that are made only when they are shown."""

from collections.abc import Callable, Iterator

from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.layout import UIContent, UIControl
from prompt_toolkit.mouse_events import MouseEvent, MouseEventType
from prompt_toolkit.utils import get_cwidth

Row = StyleAndTextTuples

_WHEEL = 3


class Pane(UIControl):
    def __init__(self, title: str, on_touch: Callable[["Pane"], None]) -> None:
        self.title = title
        self.top = 0
        self.left = 0
        self.width = 40
        self.height = 10
        self._on_touch = on_touch

    def length(self) -> int:
        raise NotImplementedError

    def row(self, index: int) -> Row:
        raise NotImplementedError

    def refresh(self) -> None:
        """Catch up with whatever is shown, just before drawing."""

    def click(self, index: int) -> None:
        pass

    def scroll(self, rows: int) -> None:
        self.top = max(0, min(self.top + rows, self.length() - self.height))

    def pan(self, columns: int) -> None:
        self.left = max(0, self.left + columns)

    def reveal(self, index: int) -> None:
        if not self.top <= index < self.top + self.height:
            self.top = max(0, index - self.height // 2)

    def create_content(self, width: int, height: int) -> UIContent:
        self.width, self.height = max(1, width), max(1, height)
        self.refresh()
        self.top = max(0, min(self.top, self.length() - self.height))
        indices = range(self.top, min(self.top + self.height, self.length()))
        rows = [cut(self.row(index), self.left, self.left + width) for index in indices]
        # Blank rows below, so that the mouse finds its place everywhere in the pane.
        rows += [[("", " ")]] * (self.height - len(rows))
        return UIContent(rows.__getitem__, len(rows), show_cursor=False)

    def mouse_handler(self, event: MouseEvent) -> None:
        match event.event_type:
            case MouseEventType.SCROLL_UP:
                self.scroll(-_WHEEL)
            case MouseEventType.SCROLL_DOWN:
                self.scroll(_WHEEL)
            case MouseEventType.MOUSE_UP:
                self._on_touch(self)
                if self.top + event.position.y < self.length():
                    self.click(self.top + event.position.y)


def cut(row: Row, start: int, end: int) -> Row:
    """The characters of the row from `start` to `end`."""
    pieces: Row = []
    position = 0
    for style, text, *_ in row:
        if position >= end:
            break
        piece = text[max(0, start - position) : end - position]
        pieces.append((style, piece.replace("\t", " ").replace("\n", " ")))
        position += len(text)
    return pieces


def wrapped(row: Row, width: int) -> Iterator[Row]:
    text = "".join(fragment[1] for fragment in row)
    start = 0
    while True:
        end = start + _fitting(text[start : start + width], width)
        if end < len(text) and (blank := text.rfind(" ", start + width // 2, end)) > 0:
            end = blank + 1
        yield cut(row, start, end)
        if (start := end) >= len(text):
            return


def _fitting(text: str, width: int) -> int:
    """How many of the characters fit, some being two columns wide."""
    count = len(text)
    while count > 1 and not text.isascii() and get_cwidth(text[:count]) > width:
        count -= 1
    return count
