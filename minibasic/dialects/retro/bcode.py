"""B-code: each token of a line as two cells, its type and its value, with a final 0."""

import re
from collections.abc import Iterator, Sequence
from enum import IntEnum
from string import ascii_uppercase

from minibasic.dialects.retro.parser import CONSTANTS, LINE_NUMBERS, parse
from minibasic.language import nodes
from minibasic.language.entries import Listing
from minibasic.language.errors import BasicError, Fault, quoted
from minibasic.language.lines import Line
from minibasic.language.source import Origin


class Type(IntEnum):
    LINE = 10
    ID = 11
    CONST = 12
    IF = 13
    GOTO = 14
    PRINT = 15
    STOP = 16
    OP = 17


Token = tuple[Type, int]

OPENING = r"\s*10\s+[0-9]+\s+1[1-6]\s+[0-9]+(?:\s|\Z)"  # a line, and the token after its number

_OPERATORS = " +-<="  # by value
_VALUES = {
    Type.LINE: LINE_NUMBERS,
    Type.ID: range(1, 27),
    Type.CONST: CONSTANTS,
    Type.GOTO: LINE_NUMBERS,
    Type.OP: range(1, 5),
}


def encode(lines: Sequence[Line]) -> str:
    rows = (" ".join(f"{kind} {value}" for kind, value in tokens(line)) for line in lines)
    return "".join(row + "\n" for row in rows) + "0\n"


def tokens(line: Line) -> Iterator[Token]:
    yield Type.LINE, line.number or 0
    match line.statements[0]:
        case nodes.Assign(variable, value):
            yield from (
                *_expression(variable),
                (Type.OP, _OPERATORS.index("=")),
                *_expression(value),
            )
        case nodes.Branch(condition, target):
            yield from ((Type.IF, 0), *_expression(condition), (Type.GOTO, int(target.label)))
        case nodes.Goto(target):
            yield Type.GOTO, int(target.label)
        case nodes.Print(items=[variable]):
            yield from ((Type.PRINT, 0), *_expression(variable))
        case _:
            yield Type.STOP, 0


def _expression(node: nodes.Expression) -> list[Token]:
    if isinstance(node, nodes.Literal):
        return [(Type.CONST, node.value)]
    if isinstance(node, nodes.Apply):
        left, right = map(_expression, node.operands)
        return [*left, (Type.OP, _OPERATORS.index(node.operator.symbol)), *right]
    return [(Type.ID, ascii_uppercase.index(node.name) + 1)]


def spelled(token: Token) -> str:
    match token:
        case Type.LINE | Type.CONST, value:
            return str(value)
        case Type.ID, value:
            return ascii_uppercase[value - 1]
        case Type.OP, value:
            return _OPERATORS[value]
        case Type.GOTO, value:
            return f"GOTO {value}"
    return token[0].name


def decode(text: str, path: str) -> Listing:
    cells = _Cells(text, path)
    lines: list[Line] = []
    while not (lines and cells.at_end) and cells.number(start := cells.position) != 0:
        found = [cells.token()]
        if found[0][0] is not Type.LINE:
            raise cells.error(start, "a line starts with the type 10")
        while not cells.at_end and cells.number(cells.position) not in (0, Type.LINE):
            found.append(cells.token())
        lines.append(_line(found, cells, start))
    if cells.at_end:
        return Listing(
            lines,
            (cells.error(cells.position, "the code lacks its final 0, so it may be cut short"),),
        )
    if start + 1 < len(cells.words):
        raise cells.error(start + 1, "nothing follows the 0 that ends the code")
    return Listing(lines)


def _line(found: list[Token], cells: "_Cells", start: int) -> Line:
    """The grammar is checked by spelling the tokens out and parsing them."""
    words = [spelled(token) for token in found]
    if len(found) > 2 and found[1][0] is Type.IF:
        words[-1] = words[-1].removeprefix("GOTO ")
    line = parse(" ".join(words))
    if error := line.error:
        before = line.text[: error.span[0] if error.span else 0]
        raise cells.error(start + 2 * len(before.split()), error.cause)
    if list(tokens(line)) != found:
        raise cells.error(start + 2 * len(found) - 2, "a jump's target has the type 14")
    line.origin = cells.origin(start)._replace(exact=False)
    return line


class _Cells:
    def __init__(self, text: str, path: str) -> None:
        self.position = 0
        self.words = [
            (match[0], row, match.start() + 1)
            for row, content in enumerate(text.split("\n"), 1)
            for match in re.finditer(r"\S+", content)
        ]
        self._path = path

    @property
    def at_end(self) -> bool:
        return self.position == len(self.words)

    def number(self, position: int) -> int:
        if position >= len(self.words):
            raise self.error(position, "the code is cut short")
        word = self.words[position][0]
        if not (word.isascii() and word.isdigit() and len(word) <= 10):
            raise self.error(position, f"expected a number, found {quoted(word)}")
        return int(word)

    def token(self) -> Token:
        position = self.position
        if (number := self.number(position)) not in range(Type.LINE, Type.OP + 1):
            raise self.error(position, f"types run from 10 to 17, found {number}")
        kind, value = Type(number), self.number(position + 1)
        if value not in (allowed := _VALUES.get(kind, range(1))):
            which = f"from {allowed[0]} to {allowed[-1]}" if len(allowed) > 1 else "of 0"
            raise self.error(position + 1, f"{kind.name} takes a value {which}, found {value}")
        self.position += 2
        return kind, value

    def origin(self, position: int) -> Origin:
        _, row, column = (
            self.words[min(position, len(self.words) - 1)] if self.words else ("", 1, 1)
        )
        return Origin(self._path, row, column)

    def error(self, position: int, cause: str) -> BasicError:
        line = Line("", origin=self.origin(position))
        return BasicError(f"cell {position + 1}: {cause}", kind=Fault.FILE).on(line)
