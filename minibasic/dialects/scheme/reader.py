"""Reads s-expressions, keeping the span of every piece."""

import re
from typing import NamedTuple

from minibasic.language import limits
from minibasic.language.errors import BasicError, quoted
from minibasic.language.source import Span

COMMENT = r";[^\n]*|\#lang[^\n]*"
STRING = r'"(?:[^"\\]|\\[\s\S])*+"'
WORD = r"""[^\s()\[\]";'][^\s()\[\]";]*"""
NAME = r"""[A-Za-z_][^\s()\[\]";]*"""
_TOKEN = re.compile(
    rf"(?P<comment>{COMMENT})|(?P<open>[(\[])|(?P<close>[)\]])|(?P<string>{STRING})"
    rf"""|(?P<word>{WORD})|(?P<quote>')|(?P<unclosed>"[\s\S]*)"""
)
_ESCAPE = re.compile(r"\\(x[0-9a-fA-F]{1,2}|u[0-9a-fA-F]{1,4}|[0-7]{1,3}|[\s\S])")
_ESCAPES = {
    "a": "\a", "b": "\b", "t": "\t", "n": "\n", "v": "\v", "f": "\f", "r": "\r", "e": "\x1b",
    '"': '"', "'": "'", "\\": "\\", "\n": "",
}  # fmt: skip


class Word(NamedTuple):
    """A symbol or a number. Which, is for the dialect to say."""

    text: str
    span: Span


class String(NamedTuple):
    source: str  # with its quotes and escapes
    span: Span

    def value(self) -> str:
        return _ESCAPE.sub(self._unescaped, self.source[1:-1])

    def _unescaped(self, match: re.Match[str]) -> str:
        code = match[1]
        if code[0] in "01234567":
            return chr(int(code, 8))
        if len(code) > 1:
            return chr(int(code[1:], 16))
        if code not in _ESCAPES:
            raise BasicError(f"there is no escape {quoted(match[0])}", self.span)
        return _ESCAPES[code]


class Group(NamedTuple):
    items: "list[Datum]"
    span: Span
    quoted: bool = False

    @property
    def head(self) -> str | None:
        """The word that the list starts with, if it starts with one."""
        return word_of(self.items[0]) if self.items else None


Datum = Word | String | Group


def word_of(datum: Datum) -> str | None:
    return datum.text if isinstance(datum, Word) else None


def read_all(text: str) -> list[Datum]:
    items: list[Datum] = []
    outer: list[tuple[list[Datum], int, bool]] = []  # for each open list: its parent, start, quote
    after_quote = False
    for match in _TOKEN.finditer(text):
        kind, span = match.lastgroup, match.span()
        if kind == "word":
            items.append(Word(match[0], span))
        elif kind == "open":
            if len(outer) >= limits.NESTING:
                raise BasicError(f"lists nest at most {limits.NESTING:,} deep", span)
            outer.append((items, span[0], after_quote))
            items = []
        elif kind == "close":
            if not outer:
                raise BasicError(f"this {match[0]} closes nothing", span)
            parent, start, is_quoted = outer.pop()
            parent.append(Group(items, (start, span[1]), is_quoted))
            items = parent
        elif kind == "string":
            items.append(String(match[0], span))
        elif kind == "unclosed":
            raise BasicError("this string has no closing quote", span)
        after_quote = kind == "quote" or (after_quote and kind == "comment")
    if outer:
        start = _likeliest_unclosed(text, outer[-1][1], items)
        raise BasicError("this ( is never closed", (start, start + 1))
    return items


def _likeliest_unclosed(text: str, start: int, items: list[Datum]) -> int:
    """A line that lacks a ) swallows the lines after it, and so takes the program's own )."""
    while items and isinstance(last := items[-1], Group) and "\n" in text[slice(*last.span)]:
        start, items = last.span[0], last.items
    return start


def ends_in_comment(text: str) -> bool:
    return ";" in text and [*_TOKEN.finditer(text)][-1].lastgroup == "comment"


class ParenthesisBalance:
    def __init__(self) -> None:
        self._depth = 0
        self._in_string = False

    def is_open_after(self, line: str) -> bool:
        kind = None
        for match in _TOKEN.finditer('"' + line if self._in_string else line):
            kind = match.lastgroup
            self._depth += (kind == "open") - (kind == "close")
        self._in_string = kind == "unclosed"
        return self._depth > 0
