"""A trace as a structure that can be shrunk, and its rehearsal, which proves it fair."""

from dataclasses import dataclass

from minibasic.language.errors import BasicError, Fault
from minibasic.language.source import Typed
from minibasic.session.frontend import FrontEnd
from minibasic.session.session import Session, State

_MOST_STEPS = 1_000
_MOST_LINES = 120
_PRECEDENCE = {"+": 1, "-": 1, "*": 2, "/": 2}


@dataclass(frozen=True)
class Operation:
    left: "Term"
    operator: str
    right: "Term"


# A literal without a sign, a name, or two terms joined.
Term = int | str | Operation


@dataclass(frozen=True)
class Row:
    """A typed line. Its terms fill the {} of its template."""

    number: int | None
    template: str
    terms: tuple[Term, ...] = ()

    def __str__(self) -> str:
        text = self.template.format(*map(_spelled, self.terms))
        return text if self.number is None else f"{self.number} {text}".rstrip()


@dataclass(frozen=True)
class Sketch:
    """Answers are kept apart, and handed out as INPUT asks, so no edit can misplace them."""

    rows: tuple[Row, ...]
    answers: tuple[str, ...] = ()


@dataclass(frozen=True)
class Trace:
    text: bytes
    output: bytes  # minibasic's


class _Audience(FrontEnd):
    def __init__(self, allows_overflow: bool) -> None:
        self.output = ""
        self.fair = True
        self._allows_overflow = allows_overflow

    def write(self, text: str) -> None:
        self.output += text

    def report(self, error: BasicError) -> None:
        self.write(error.headline + "\n")
        self.fair &= error.kind is not Fault.TOO_MANY_STEPS

    def wrapped(self) -> None:
        self.fair &= self._allows_overflow


def rehearse(sketch: Sketch, allows_overflow: bool) -> Trace | None:
    """The whole trace, or None if it runs on too long or overflows without leave."""
    session, audience = Session(max_steps=_MOST_STEPS), _Audience(allows_overflow)
    session.context.show_on(audience)
    rows, answers = map(str, sketch.rows), iter(sketch.answers)
    lines: list[str] = []
    while not session.finished:
        if not audience.fair or len(lines) > _MOST_LINES:
            return None
        lines.append(next(answers, "1") if session.waiting else next(rows, "QUIT"))
        session.submit(Typed(lines[-1]))
        while session.state is State.BUSY:
            session.advance()
    return Trace("".join(line + "\n" for line in lines).encode(), audience.output.encode())


def _spelled(term: Term, binding: int = 0) -> str:
    """With only the parentheses that are needed, so that precedence gets tested."""
    if not isinstance(term, Operation):
        return str(term)
    own = _PRECEDENCE[term.operator]
    text = f"{_spelled(term.left, own)} {term.operator} {_spelled(term.right, own + 1)}"
    return f"( {text} )" if own < binding else text
