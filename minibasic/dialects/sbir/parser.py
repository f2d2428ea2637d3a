"""Parses one line of SBIR: a number, perhaps a label, and perhaps a statement."""

from minibasic.devices.port import Port, next_word
from minibasic.dialects.sbir.arithmetic import BINARY, COMPARISONS, UNARY
from minibasic.dialects.scheme import numbers, programs
from minibasic.dialects.scheme.reader import Datum, Group, String, Word, word_of
from minibasic.language import nodes
from minibasic.language.dialogue import Dialogue
from minibasic.language.errors import BasicError, did_you_mean, quoted
from minibasic.language.lines import Line
from minibasic.language.source import Span

_SHAPES = {
    "dim": "(dim (name size))",
    "let": "(let name expression)",
    "goto": "(goto label)",
    "if": "(if (comparison a b) label)",
    "print": "(print item ...)",
    "input": "(input name ...)",
}


def parse(text: str) -> Line:
    return programs.parse_line(text, _fill)


def _fill(line: Line, items: list[Datum]) -> None:
    if line.number is None:
        line.statements = (_statement(items, programs.span_of(items)),)
        return
    if items and isinstance(items[0], Word):
        line.label = _name(items.pop(0), "a label")
    match items:
        case []:
            line.statements = (nodes.Remark("", (0, len(line.text))),)
        case [Group(inner, span)] if inner:
            line.statements = (_statement(inner, span),)
        case _:
            raise BasicError(
                "after its number a line has at most a label and one statement in parentheses",
                programs.span_of(items),
                hint=f"write {line.number} {_SHAPES[line.label]}" if line.label in _SHAPES else "",
            )


def _statement(items: list[Datum], span: Span) -> nodes.Statement:
    word = word_of(items[0]) or ""
    match word, items[1:]:
        case "dim", [Group() as array]:
            return nodes.Dim(_element(array), span)
        case "let", [place, value]:
            return nodes.Assign(_place(place), _expression(value), span)
        case "goto", [label]:
            return nodes.Goto(_label(label), span)
        case "if", [condition, label]:
            return nodes.Branch(_condition(condition), _label(label), span)
        case "print", printables:
            return nodes.Print("PRINT", tuple(map(_printable, printables)), True, span)
        case "input", [_, *_] as places:
            return nodes.input_statement("INPUT", _read_numbers, map(_place, places), span)
    if word in _SHAPES:
        raise BasicError(f"expected {_SHAPES[word]}", span)
    hint = did_you_mean(word, _SHAPES)
    raise BasicError(f"a statement starts with {', '.join(_SHAPES)}", items[0].span, hint=hint)


def _condition(datum: Datum) -> nodes.Expression:
    match datum:
        case Group([Word(symbol), left, right], span) if symbol in COMPARISONS:
            return nodes.Apply(COMPARISONS[symbol], (_expression(left), _expression(right)), span)
    raise BasicError(f"expected one of {' '.join(COMPARISONS)} with two operands", datum.span)


def _printable(datum: Datum) -> nodes.Expression:
    if isinstance(datum, String):
        return nodes.Literal(datum.value(), datum.span)
    return _expression(datum)


def _expression(datum: Datum) -> nodes.Expression:
    if isinstance(datum, String):
        raise BasicError("a string can only be printed", datum.span)
    if isinstance(datum, Word) and (number := _number(datum)) is not None:
        return nodes.Literal(number, datum.span)
    if isinstance(datum, Group) and (symbol := datum.head) in BINARY:
        operator = {2: UNARY, 3: BINARY}.get(len(datum.items), {}).get(symbol)
        if operator is None:
            count = "one or two" if symbol in UNARY else "two"
            raise BasicError(f"{symbol} takes {count} operands", datum.span)
        return nodes.Apply(operator, tuple([_expression(x) for x in datum.items[1:]]), datum.span)
    return _place(datum)


def _place(datum: Datum) -> nodes.Place:
    if isinstance(datum, Group):
        return _element(datum)
    return nodes.Variable(_name(datum, "a variable"), datum.span)


def _element(group: Group) -> nodes.Element:
    if len(group.items) != 2:
        raise BasicError("an array or a function takes exactly one operand", group.span)
    name = _name(group.items[0], "an array or a function")
    return nodes.Element(name, (_expression(group.items[1]),), group.span)


def _label(datum: Datum) -> nodes.Reference:
    return nodes.Reference(_name(datum, "a label"), datum.span)


def _name(datum: Datum, what: str) -> str:
    if not isinstance(datum, Word):
        raise BasicError(f"expected the name of {what}", datum.span)
    # Scheme would take these for a symbol, and quietly give it the value 0.
    lookalike = datum.text[0] in "\u201c\u201d\u2018\u2019\u2212\uff08\uff09"
    if lookalike or _number(datum) is not None or datum.text in BINARY or datum.text in COMPARISONS:
        raise BasicError(f"expected the name of {what}, found {quoted(datum.text)}", datum.span)
    return datum.text


def _number(word: Word) -> float | None:
    number = programs.number_of(word)
    return None if number is None else numbers.inexact(number)


def _read_numbers(port: Port, *places: nodes.Place) -> Dialogue:
    count = 0
    while count < len(places):
        word = yield from next_word(port.state)
        if word is None:
            count = -1
            break
        try:
            number = numbers.read(word)
        except BasicError:
            number = None
        if number is None:
            port.devices.screen.warn(f"input: {quoted(word)} is not a number, so it is skipped")
        else:
            port.store(places[count], numbers.inexact(number))
            count += 1
    port.store(nodes.Variable("inputcount", places[0].span), float(count))
