"""The colours, and BASIC text as coloured fragments."""

import os
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.styles import Attrs, DynamicStyle, Style
from prompt_toolkit.styles.pygments import pygments_token_to_classname
from pygments.token import _TokenType

from minibasic.frontends.terminal.lexers import BasicLexer
from minibasic.session.messages.explanations import visible


class Palette(NamedTuple):
    """All are among the 256 standard colours, so that no rounding spoils their contrast."""

    keyword: str
    command: str
    function: str
    number: str
    string: str
    error: str
    warning: str
    quiet: str


_PALETTES = {
    "dark": Palette(
        keyword="#5fafff",
        command="#d787ff",
        function="#00d7d7",
        number="#ffaf5f",
        string="#5fd787",
        error="#ff8787",
        warning="#ffd75f",
        quiet="#a8a8a8",
    ),
    "light": Palette(
        keyword="#005faf",
        command="#8700af",
        function="#005f5f",
        number="#875f00",
        string="#005f00",
        error="#af0000",
        warning="#5f5f00",
        quiet="#585858",
    ),
    # Only these six of the 256 reach a contrast of 4.5 against both black and white.
    "unknown": Palette(
        keyword="#5f5fff",
        command="#875fd7",
        function="#875fd7",
        number="#d700af",
        string="#00875f",
        error="#af5f5f",
        warning="#af5f5f",
        quiet="#767676",
    ),
}


def background(environment: Mapping[str, str]) -> str:
    """Whether the terminal is dark or light, as far as the user or the terminal has told."""
    if (stated := environment.get("MINIBASIC_BACKGROUND", "").lower()) in _PALETTES:
        return stated
    # COLORFGBG ends in the background's number among the 16 basic colours.
    number = environment.get("COLORFGBG", "").rpartition(";")[2]
    return {"0": "dark", "8": "dark", "7": "light", "15": "light"}.get(number, "unknown")


@cache
def style_for(background: str) -> Style:
    palette = _PALETTES[background]
    return Style.from_dict(
        {
            "pygments.keyword": f"bold {palette.keyword}",
            "pygments.keyword.reserved": f"bold {palette.command}",
            "pygments.name.builtin": palette.function,
            "pygments.name.label": palette.quiet,
            "pygments.literal.number": palette.number,
            "pygments.literal.string": palette.string,
            "pygments.comment": f"italic {palette.quiet}",
            "prompt": "bold",
            "error": f"bold {palette.error}",
            "warning": palette.warning,
            "note": palette.quiet,
            "pause": "bold",
            "auto-suggestion": palette.quiet,
            "control-character": palette.quiet,
            "nbsp": f"underline {palette.quiet}",
            "bottom-toolbar": "noreverse",
            "status": _white_on("#585858"),
            "completion-menu.completion.current": _white_on("#005faf"),
            "frame.border": palette.quiet,
            "frame.label": "bold",
            "active": "reverse",
            "button": _white_on("#005faf"),
            "breakpoint": f"bold {_white_on('#d70000')}",
            "next": "reverse",
            "failed": f"bold {_white_on('#d70000')}",
            "cut": f"bold {palette.keyword}",
        }
    )


def _white_on(colour: str) -> str:
    """A band that reads on any background. Being reversed, it shows without colour too."""
    return f"reverse {colour} bg:#ffffff"


class Theme:
    """The terminal may tell its background after the first prompt is drawn."""

    def __init__(self) -> None:
        self.background = background(os.environ)

    def attributes(self, style: str) -> Attrs:
        return _attributes(self.background, style)


THEME = Theme()
STYLE = DynamicStyle(lambda: style_for(THEME.background))
_LONGEST_COLOURED = 5_000


def highlighted(text: str, mode: str) -> StyleAndTextTuples:
    if len(text) > _LONGEST_COLOURED:
        return [("", visible(text))]
    return [
        (_style_of(token), visible(piece))
        for _, token, piece in _lexer(mode).get_tokens_unprocessed(text)
    ]


@cache
def _attributes(background: str, style: str) -> Attrs:
    return style_for(background).get_attrs_for_style_str(style)


@cache
def _style_of(token: _TokenType) -> str:
    return f"class:{pygments_token_to_classname(token)}"


@cache
def _lexer(mode: str) -> BasicLexer:
    return BasicLexer(mode=mode)
