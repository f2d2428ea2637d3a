"""How a statement waits for input, or for something slow, without blocking the machine."""

from collections.abc import Generator
from typing import NamedTuple

from minibasic.language.errors import BasicError, Fault

# Yields a prompt to ask for a line, and is sent that line, or None at the end of input.
# Yielding None instead just lets the machine pause while something slow goes on.
Dialogue = Generator[str | None, str | None, None]


class Words(NamedTuple):
    """Input that has been split into words but not yet all read."""

    items: tuple[str, ...] = ()
    position: int = 0
    final: bool = False  # no more lines follow


def ask(prompt: str) -> Generator[str, str | None, str]:
    """Ask for a line that the program cannot go on without."""
    answer = yield prompt
    if answer is None:
        raise BasicError("the input ended while INPUT was waiting", kind=Fault.END_OF_INPUT)
    return answer
