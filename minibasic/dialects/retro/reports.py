"""What the course's lister and tracing interpreter print."""

from collections.abc import Sequence

from minibasic.dialects.retro import bcode
from minibasic.language import nodes
from minibasic.language.lines import Line
from minibasic.language.values import Operator

_ONE_OR_ZERO = Operator("", int, result=int)


def listing(lines: Sequence[Line]) -> str:
    """The cells, and then the program, with a blank after every word as the course has it."""
    cells = " ".join(bcode.encode(lines).split())
    rows = ("".join(bcode.spelled(token) + " " for token in bcode.tokens(line)) for line in lines)
    return f"{cells}\n\n" + "".join(row + "\n" for row in rows)


def narrated(line: Line) -> Line:
    """The line with statements added that print what it does, so any engine can trace it."""
    statement = line.statements[0]
    span = statement.span

    def say(*items: str | nodes.Expression) -> nodes.Print:
        parts = (nodes.Literal(item, span) if isinstance(item, str) else item for item in items)
        return nodes.Print("PRINT", tuple(parts), True, span)

    steps: tuple[nodes.Statement, ...]
    match statement:
        case nodes.Assign(variable):
            steps = statement, say(f"set {variable.name} with ", variable)
        case nodes.Branch(condition):
            steps = say("boolean ", nodes.Apply(_ONE_OR_ZERO, (condition,), span)), statement
        case nodes.Print(items=items):
            steps = (say("<", *items, ">"),)
        case nodes.End():
            steps = say("stop"), statement
        case _:
            steps = (statement,)
    return Line(line.text, line.number, (say(f"# {line.number}"), *steps), origin=line.origin)
