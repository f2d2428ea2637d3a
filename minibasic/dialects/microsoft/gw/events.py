"""The statements for function keys, events and sound."""

from minibasic.dialects.microsoft.gw.control import line_unless_0
from minibasic.dialects.microsoft.gw.entries import function, keyword
from minibasic.dialects.microsoft.gw.parser import TypedParser
from minibasic.language import nodes

_SOURCES = ("KEY", "TIMER", "PLAY", "PEN", "STRIG", "COM")


def _unheard(*operands: object) -> None:
    """There are neither events nor sound."""


def _which(parser: TypedParser) -> nodes.Expression | None:
    if not parser.accept("("):
        return None
    number = parser.number()
    parser.expect(")")
    return number


def _on_event(parser: TypedParser) -> nodes.Statement:
    word, start, number = f"ON {parser.text[2:]}", parser.pass_keyword(), _which(parser)
    parser.expect("GOSUB")
    return parser.effect(word, _unheard, start, number, line_unless_0(parser))


def _switch(parser: TypedParser) -> nodes.Statement:
    word, start = parser.text, parser.pass_keyword()
    number = None if word == "PLAY" else _which(parser)
    if parser.text in ("ON", "OFF", "STOP", "LIST"):
        return parser.effect(f"{word} {parser.advance()}", _unheard, start, number)
    operands = (
        parser.optional(3, parser.expression)
        if number is None
        else [number, parser.after_comma(parser.expression)]
    )
    return parser.effect(word, _unheard, start, *operands)


STATEMENTS = (
    *(keyword(f"ON {word}", f"ON {word}(N) GOSUB line", "", _on_event) for word in _SOURCES),
    *(keyword(word, f"{word} ON", "", _switch) for word in (*_SOURCES, "SOUND", "BEEP")),
)
FUNCTIONS = (function("PLAY(N)", "", lambda _: 0.0),)
