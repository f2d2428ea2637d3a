"""INDENT and DEDENT, which open and close a scope of variables."""

from collections.abc import Callable

from minibasic.devices.port import Port
from minibasic.language import nodes
from minibasic.language.dialect import Topic
from minibasic.language.source import Span

TOPICS = {
    "INDENT": Topic(
        "INDENT", "Opens a scope. LET and INPUT write into it, and reading looks outward."
    ),
    "DEDENT": Topic("DEDENT", "Closes the innermost scope, and forgets its variables."),
}
_FUNCTIONS: dict[str, Callable[[Port], None]] = {
    "INDENT": lambda port: port.state.open_scope(),
    "DEDENT": lambda port: port.state.close_scope(),
}


def statement(word: str, span: Span) -> nodes.Statement:
    return nodes.Effect(word, _FUNCTIONS[word], (), span)
