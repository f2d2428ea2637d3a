"""Parses a line of classic BASIC. The statements before a fault are kept, and will run."""

import re
from collections.abc import Callable

from minibasic.dialects.microsoft import answers, functions, operators
from minibasic.dialects.microsoft.expressions import ExpressionParser, is_string, require
from minibasic.dialects.microsoft.tokens import KEYWORD
from minibasic.dialects.microsoft.words import LEXICON
from minibasic.language import nodes
from minibasic.language.errors import BasicError, did_you_mean
from minibasic.language.lines import Line, read_line_number
from minibasic.language.nodes import Statement

_LINE_NUMBER = re.compile(r"\s*([0-9]*)")
_DATA = re.compile(r'(?:"[^"]*"?|[^":]+)*+')
_BARE: dict[str, Callable[[tuple[int, int]], Statement]] = {
    "RETURN": nodes.Return,
    "WEND": nodes.Wend,
    "CLS": nodes.ClearScreen,
    "STOP": nodes.Suspend,
    "END": lambda span: nodes.End(None, span),
}


def parse(text: str) -> Line:
    line = _parse(text)
    if (error := line.error) and (hint := _keyword_inside_name(text, error)):
        error.hints.insert(0, hint)
    return line


def _parse(text: str) -> Line:
    match = _LINE_NUMBER.match(text)
    assert match, "the pattern also matches nothing"
    try:
        number = read_line_number(match[1], match.span(1)) if match[1] else None
    except BasicError as error:
        return Line.failed(text, None, error)
    parser = _Parser(text)
    parser.skip_to(match.end())
    statements = parser.statements(inside_if=False)
    return Line(text, number, statements or (nodes.Remark("", (0, len(text))),))


def _keyword_inside_name(text: str, error: BasicError) -> str:
    """Blame a word only if the line gets further with a plain name in its place."""
    fault = error.span[0] if error.span else 0
    words = [word for word in re.finditer(LEXICON.name, text[:1000]) if word.start() <= fault]
    for word in reversed(words[-8:]):
        keyword = re.search(KEYWORD, word[0].upper())
        if keyword and keyword[0] != word[0].upper():
            plain = re.sub("[^$]", "Z", word[0])
            other = _parse(text[: word.start()] + plain + text[word.end() :]).error
            if other is None or (other.span and other.span[0] > max(fault, word.end() + 1)):
                return f"the name {word[0]} has the keyword {keyword[0]} inside: choose another"
    return ""


class _Parser(ExpressionParser):
    def statements(self, inside_if: bool) -> tuple[Statement, ...]:
        found: list[Statement] = []
        try:
            if inside_if and self.kind == "number":
                found.append(nodes.Goto(target := self.line_reference(), target.span))
                self.end_of_statement()
            while self.kind != "end" and not (inside_if and self.text == "ELSE"):
                if not self.accept(":"):
                    found += self.statement()
                    self.end_of_statement()
        except BasicError as error:
            found.append(nodes.Invalid(error, error.span or self.span))
            self.skip_to(len(self.source))
        return tuple(found)

    def at_end_of_statement(self) -> bool:
        return self.kind == "end" or self.text in (":", "ELSE", "REM")

    def end_of_statement(self) -> None:
        if not self.at_end_of_statement():
            raise self.unexpected("the end of the statement")

    def statement(self) -> list[Statement]:
        """DIM, READ and NEXT give a statement for each of their names."""
        start = self.start
        if self.accept("DIM"):
            places = self.with_commas(self.place)
            return [
                nodes.Dim(each, each.span) for each in places if isinstance(each, nodes.Element)
            ]
        if self.accept("READ"):
            return [nodes.Read(each, each.span) for each in self.with_commas(self.place)]
        if self.accept("NEXT"):
            if self.at_end_of_statement():
                return [nodes.Next(None, self.since(start))]
            return [nodes.Next(each, each.span) for each in self.with_commas(self.counter)]
        if self.kind == "name" or self.accept("LET"):
            return [self.assignment(start)]
        if self.text in _BARE:
            return [_BARE[self.advance()](self.since(start))]
        if self.text in ("REM", "DATA"):
            return [self.remark(start) if self.text == "REM" else self.data(start)]
        if self.text not in _RULES:
            raise self.unexpected("a statement")
        return [_RULES[self.advance()](self, start)]

    def assignment(self, start: int) -> Statement:
        place = self.place()
        if self.text != "=":
            raise self.expected("=", did_you_mean(place.name, LEXICON.statements))
        self.advance()
        return nodes.Assign(place, require(self.expression(), is_string(place)), self.since(start))

    def remark(self, start: int) -> Statement:
        text = self.source[self.end :]
        self.skip_to(len(self.source))
        return nodes.Remark(text.strip(), self.since(start))

    def data(self, start: int) -> Statement:
        match = _DATA.match(self.source, self.end)
        assert match, "the pattern also matches nothing"
        self.skip_to(match.end())
        return nodes.Data(tuple(answers.split(match[0])), self.since(start))

    def print(self, start: int) -> Statement:
        items: list[nodes.Expression] = []
        newline = True
        while not self.at_end_of_statement():
            first = self.start
            newline = self.text not in (";", ",", *operators.SPACING)
            if self.accept(","):
                items.append(nodes.Apply(operators.NEXT_ZONE, (), self.since(first)))
            elif self.text in operators.SPACING:
                operator, amount = operators.SPACING[self.advance()], self.number()
                self.expect(")")
                items.append(nodes.Apply(operator, (amount,), self.since(first)))
            elif not self.accept(";"):
                items.append(self.expression())
        return nodes.Print("PRINT", tuple(items), newline, self.since(start))

    def input(self, start: int) -> Statement:
        prompt = "? "
        if self.kind == "string":
            prompt = self.string()
            if not self.accept(","):
                self.accept(";")
                prompt += "? "
        places = self.with_commas(self.place)
        return nodes.Input("INPUT", places, prompt, answers.read_answers, self.since(start))

    def conditional(self, start: int) -> Statement:
        self.nest()
        condition = self.number()
        if self.text != "GOTO":
            self.expect("THEN")
        then = self.statements(inside_if=True)
        otherwise = self.statements(inside_if=True) if self.accept("ELSE") else ()
        if len(then) == 1 and isinstance(then[0], nodes.Goto) and not otherwise:
            return nodes.Branch(condition, then[0].target, self.since(start))
        return nodes.If(condition, then, otherwise, self.since(start))

    def goto(self, start: int) -> Statement:
        return nodes.Goto(self.line_reference(), self.since(start))

    def gosub(self, start: int) -> Statement:
        return nodes.Gosub(self.line_reference(), self.since(start))

    def select(self, start: int) -> Statement:
        selector = self.number()
        if self.text not in ("GOTO", "GOSUB"):
            raise self.unexpected("GOTO or GOSUB")
        calls = self.advance() == "GOSUB"
        return nodes.Select(
            selector, self.with_commas(self.line_reference), calls, self.since(start)
        )

    def for_loop(self, start: int) -> Statement:
        variable = self.counter()
        self.expect("=")
        first = self.number()
        self.expect("TO")
        limit = self.number()
        step = self.number() if self.accept("STEP") else None
        return nodes.For(variable, first, limit, step, self.since(start))

    def counter(self) -> nodes.Variable:
        require(variable := self.variable(), string=False)
        return variable

    def while_loop(self, start: int) -> Statement:
        return nodes.While(self.number(), self.since(start))

    def restore(self, start: int) -> Statement:
        return nodes.Restore(self.optional_line(), self.since(start))

    def run(self, start: int) -> Statement:
        return nodes.Restart(self.optional_line(), self.since(start))

    def optional_line(self) -> nodes.Reference | None:
        return None if self.at_end_of_statement() else self.line_reference()

    def clear(self, start: int) -> Statement:
        if not self.at_end_of_statement():
            self.number()  # the room to set aside for strings, of which there is plenty
        return nodes.Reset(self.since(start))

    def option_base(self, start: int) -> Statement:
        if self.text not in ("0", "1"):
            raise self.unexpected("0 or 1")
        return nodes.OptionBase(int(self.advance()), self.since(start))

    def definition(self, start: int) -> Statement:
        name = self.function_name()
        parameters = self.in_parentheses(self.variable) if self.text == "(" else ()
        self.expect("=")
        body = require(self.expression(), string="$" in name)
        return nodes.Define(name, tuple(each.name for each in parameters), body, self.since(start))

    def randomize(self, start: int) -> Statement:
        # Later listings seed from the clock, which is what RANDOMIZE alone amounts to.
        seed = () if self.accept("TIMER") or self.at_end_of_statement() else (self.number(),)
        span = self.since(start)
        return nodes.Perform(nodes.Apply(functions.RANDOMIZE, seed, span), span)


_RULES: dict[str, Callable[[_Parser, int], Statement]] = {
    "PRINT": _Parser.print,
    "INPUT": _Parser.input,
    "IF": _Parser.conditional,
    "GOTO": _Parser.goto,
    "GOSUB": _Parser.gosub,
    "ON": _Parser.select,
    "FOR": _Parser.for_loop,
    "WHILE": _Parser.while_loop,
    "RESTORE": _Parser.restore,
    "RUN": _Parser.run,
    "CLEAR": _Parser.clear,
    "OPTIONBASE": _Parser.option_base,
    "DEF": _Parser.definition,
    "RANDOMIZE": _Parser.randomize,
}
