"""What a session needs from whatever shows it: a pipe, a prompt, a screen or a caller."""

from minibasic.language.errors import BasicError, Fault
from minibasic.language.lines import Line
from minibasic.session.messages import explanations


class FrontEnd:
    """The defaults suit a front end with no person behind it."""

    echoes_typing = False  # does an answer show in the output without our help?
    interactive = False  # can a person be asked?
    explains = False  # are the causes and hints of errors shown?
    most_faults: int | None = None  # of one file, that there is room to show

    def write(self, text: str) -> None:
        """The output of programs and commands."""
        raise NotImplementedError

    def report(self, error: BasicError) -> None:
        raise NotImplementedError

    def warn(self, text: str) -> None:
        """Something that must be said, but is no part of the output."""
        raise NotImplementedError

    def warn_of_kept_line(self, error: BasicError) -> None:
        """A line is stored although it does not parse."""
        self.warn(explanations.kept_line(error))

    def note(self, text: str) -> None:
        """A remark that only a person would want."""

    def wrapped(self) -> None:
        """A run's arithmetic has gone beyond 32 bits."""

    def announce(self, text: str) -> None:
        """Why a run has paused."""
        self.write(text + "\n")

    def show_line(self, line: Line, mark: str = "") -> None:
        self.write(f"{mark}{line.text}\n")

    def width_of(self, text: str) -> int:
        """How far the text moves the cursor."""
        return len(text)

    def listen(self) -> None:
        """Look for Ctrl-C now, because a statement is taking long."""

    def clear_screen(self) -> None:
        pass

    def bell(self) -> None:
        pass

    def cleared(self) -> None:
        """The program and the variables have been dropped."""

    def offer(self, text: str, cursor: int) -> None:
        """Have the next line start out as this text."""

    def choose_file(self) -> None:
        raise BasicError("expected the name of a file")

    def run_editor(self, path: str) -> None:
        raise BasicError("an editor needs a terminal", kind=Fault.UNSUPPORTED)

    def switch_screen(self) -> None:
        raise BasicError("SCREEN needs a terminal", kind=Fault.UNSUPPORTED)
