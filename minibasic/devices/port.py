"""How a statement that reads input talks to the machine without blocking it."""

from collections.abc import Generator
from typing import Protocol

from minibasic.language.errors import BasicError, Fault
from minibasic.language.nodes import Place
from minibasic.language.values import Value

# Yields a prompt to ask for a line, and is sent that line, or None at the end of input.
# Yielding None instead just lets the machine pause while something slow goes on.
Dialogue = Generator[str | None, str | None, None]


class Port(Protocol):
    """What a dialogue may do to the run."""

    def store(self, place: Place, value: Value) -> None: ...

    def write(self, text: str) -> None: ...

    def complain(self, error: BasicError) -> None:
        """Report an error that does not stop the run."""

    def warn(self, text: str) -> None:
        """Say something that must stay out of the program's output."""

    def next_word(self) -> Generator[str, str | None, str | None]:
        """The next blank-separated word of the input, or None at its end."""


def ask(prompt: str) -> Generator[str, str | None, str]:
    """Ask for a line that the program cannot go on without."""
    answer = yield prompt
    if answer is None:
        raise BasicError("the input ended while INPUT was waiting", kind=Fault.END_OF_INPUT)
    return answer
