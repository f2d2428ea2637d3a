"""PRINT and WRITE."""

from functools import partial
from typing import Protocol

from minibasic.devices.port import Port
from minibasic.dialects.microsoft.gw import formatting
from minibasic.dialects.microsoft.gw.arithmetic import integer
from minibasic.dialects.microsoft.gw.entries import keyword
from minibasic.dialects.microsoft.gw.parser import TypedParser
from minibasic.dialects.microsoft.operators import ZONE
from minibasic.language import nodes
from minibasic.language.dialogue import Dialogue, Waiting
from minibasic.language.values import Value

_ENDLESS = 255  # the width of paper that never wraps


class Paper(Protocol):
    """Something to print on."""

    width: int
    column: int  # from 1

    def write(self, codes: str) -> None: ...

    def write_whole(self, codes: str) -> None:
        """On a new line, rather than split it."""

    def end_line(self) -> None: ...


def _print(parser: TypedParser) -> nodes.Statement:
    start = parser.pass_keyword()
    kinds: list[str] = []  # a type, or a comma, TAB( or SPC(
    items: list[nodes.Expression | None] = []
    ends_line = True
    while not parser.at_end_of_statement():
        ends_line = parser.text not in (";", ",", "TAB(", "SPC(")
        if ends_line:
            items.append(item := parser.expression())
            kinds.append(parser.type_of(item))
        elif (kind := parser.advance()) != ";":
            kinds.append(kind)
            items.append(None if kind == "," else parser.number())
            if kind != ",":
                parser.expect(")")
    function = partial(_print_items, tuple(kinds), ends_line)
    return nodes.Effect("PRINT", function, tuple(items), parser.since(start), lazy=True)


def _print_items(
    kinds: tuple[str, ...], ends_line: bool, port: Port, *items: nodes.Expression | None
) -> Dialogue:
    paper = port.devices.monitor
    for kind, item in zip(kinds, items, strict=True):
        while True:
            try:
                _print_item(paper, kind, item and port.value(item))
                break
            except Waiting as waiting:  # to start the statement again would print twice
                yield waiting.request
    if ends_line:
        paper.end_line()


def _print_item(paper: Paper, kind: str, value: Value) -> None:
    if kind == "$":
        paper.write_whole(value)
    elif kind == ",":
        zone = (paper.column - 1) // ZONE + 1
        if zone >= paper.width // ZONE and paper.width != _ENDLESS:
            paper.write("\n")
        else:
            paper.write(" " * (zone * ZONE + 1 - paper.column))
    elif kind == "SPC(":
        paper.write(" " * (max(0, integer(value)) % paper.width))
    elif kind == "TAB(":
        column = (max(1, integer(value)) - 1) % paper.width + 1
        if column < paper.column:
            paper.write("\n")
        paper.write(" " * (column - paper.column))
    else:
        paper.write_whole(formatting.text_of(value, kind) + " ")


def _write(parser: TypedParser) -> nodes.Statement:
    start = parser.pass_keyword()
    items = () if parser.at_end_of_statement() else parser.with_commas(parser.expression)
    return parser.effect(
        "WRITE", partial(_write_items, tuple(map(parser.type_of, items))), start, *items
    )


def _write_items(types: tuple[str, ...], port: Port, *values: Value) -> None:
    texts = (
        f'"{value}"' if type == "$" else formatting.text_of(value, type).lstrip()
        for type, value in zip(types, values, strict=True)
    )
    port.devices.monitor.write(",".join(texts))
    port.devices.monitor.end_line()


STATEMENTS = (
    keyword(
        "PRINT",
        'PRINT "A";X,Y',
        "Writes. ; joins and , goes to the next zone. ? is short for it.",
        _print,
    ),
    keyword(
        "WRITE",
        "WRITE A,B$",
        "Writes values with commas between them, and strings in quotes.",
        _write,
    ),
)
