"""The statements and functions that draw."""

from collections.abc import Callable

from minibasic.devices.port import Port
from minibasic.dialects.microsoft.gw.entries import function, keyword, statement
from minibasic.dialects.microsoft.gw.parser import TypedParser
from minibasic.language import nodes
from minibasic.language.errors import Unsupported

_NO_PICTURES = Unsupported("drawing", "there is only a text screen")


def _point(parser: TypedParser) -> list[nodes.Operand]:
    """Whether it is relative, and its two coordinates."""
    span = parser.span
    relative = nodes.Literal(-1.0, span) if parser.accept("STEP") else None
    parser.expect("(")
    x, y = parser.number(), parser.after_comma(parser.number)
    parser.expect(")")
    return [relative, x, y]


def _options(parser: TypedParser, count: int) -> list[nodes.Expression | None]:
    return parser.optional(count, parser.expression) if parser.accept(",") else [None] * count


def _at_a_point(options: int) -> Callable[[TypedParser], nodes.Statement]:
    def rule(parser: TypedParser) -> nodes.Statement:
        word, start = parser.text, parser.pass_keyword()
        return parser.effect(word, _NO_PICTURES, start, *_point(parser), *_options(parser, options))

    return rule


def _corners(parser: TypedParser) -> list[nodes.Operand]:
    first: list[nodes.Operand] = [None] * 3 if parser.text == "-" else _point(parser)
    parser.expect("-")
    return [*first, *_point(parser)]


def _line(parser: TypedParser) -> nodes.Statement:
    start = parser.pass_keyword()
    return parser.effect("LINE", _NO_PICTURES, start, *_corners(parser), *_options(parser, 3))


def _get(parser: TypedParser) -> nodes.Statement:
    start, corners = parser.pass_keyword(), _corners(parser)
    return parser.effect(
        "GET", _NO_PICTURES, start, *corners, nodes.Target(parser.after_comma(parser.place))
    )


def _put(parser: TypedParser) -> nodes.Statement:
    start, point, array = parser.pass_keyword(), _point(parser), parser.after_comma(parser.place)
    if parser.accept(","):
        parser.advance()
    return parser.effect("PUT", _NO_PICTURES, start, *point, nodes.Target(array))


def _view(parser: TypedParser) -> nodes.Statement:
    word, start = parser.text, parser.pass_keyword()
    parser.accept("SCREEN")
    corners = [] if parser.at_end_of_statement() else _corners(parser)
    return parser.effect(word, _NO_PICTURES, start, *corners, *_options(parser, 2))


def _palette(parser: TypedParser) -> nodes.Statement:
    start = parser.pass_keyword()
    parser.accept("USING")
    return parser.effect("PALETTE", _NO_PICTURES, start, *parser.optional(2, parser.number))


def _screen(port: Port, mode: float | None, *rest: float | None) -> None:
    if mode:
        _NO_PICTURES()


STATEMENTS = (
    statement(
        "SCREEN [MODE],[COLOUR],[PAGE],[SHOWN],[ERASE]", "Chooses text or graphics.", _screen
    ),
    keyword("PSET", "PSET (X,Y),COLOUR", "", _at_a_point(1)),
    keyword("PRESET", "PRESET (X,Y),COLOUR", "", _at_a_point(1)),
    keyword("CIRCLE", "CIRCLE (X,Y),R,COLOUR,FROM,TO,ASPECT", "", _at_a_point(5)),
    keyword("PAINT", "PAINT (X,Y),COLOUR,BORDER", "", _at_a_point(3)),
    keyword("LINE", "LINE (X,Y)-(X,Y),COLOUR,BF,STYLE", "", _line),
    keyword("GET (", "GET (X,Y)-(X,Y),ARRAY", "", _get),
    keyword("PUT (", "PUT (X,Y),ARRAY,XOR", "", _put),
    keyword("VIEW", "VIEW (X,Y)-(X,Y),FILL,BORDER", "", _view),
    keyword("WINDOW", "WINDOW (X,Y)-(X,Y)", "", _view),
    keyword("PALETTE", "PALETTE NUMBER,COLOUR", "", _palette),
    statement("DRAW A$", "", _NO_PICTURES),
    statement("PCOPY FROM,TO", "", _NO_PICTURES),
)
FUNCTIONS = (
    function("POINT(X,[Y])", "", _NO_PICTURES),
    function("PMAP(X,N)", "", _NO_PICTURES, "!"),
)
