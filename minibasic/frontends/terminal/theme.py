"""The colours, and BASIC text as coloured fragments."""

from functools import cache

from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.styles import Style
from prompt_toolkit.styles.pygments import pygments_token_to_classname
from pygments.token import _TokenType

from minibasic.frontends.terminal.lexers import BasicLexer
from minibasic.session.messages.explanations import visible

# Middle tones on the terminal's own background, so that they read on light and dark alike.
# Without colour, bold and reverse still tell things apart.
STYLE = Style.from_dict(
    {
        "pygments.keyword": "bold #0087d7",
        "pygments.keyword.reserved": "bold #af5fd7",
        "pygments.name.builtin": "#008787",
        "pygments.name.label": "#808080",
        "pygments.literal.number": "#d75f00",
        "pygments.literal.string": "#00875f",
        "pygments.comment": "italic #808080",
        "prompt": "bold",
        "error": "bold #d70000",
        "warning": "#af8700",
        "note": "#808080",
        "pause": "bold",
        "auto-suggestion": "#808080",
        "bottom-toolbar": "noreverse",
        "status": "reverse #808080",
        "completion-menu.completion.current": "reverse",
        "frame.border": "#808080",
        "frame.label": "bold",
        "active": "reverse",
        "button": "reverse #0087d7",
        "breakpoint": "bold #d70000",
        "next": "reverse",
        "failed": "reverse bold #d70000",
    }
)
_LONGEST_COLOURED = 5_000


def highlighted(text: str, mode: str) -> StyleAndTextTuples:
    if len(text) > _LONGEST_COLOURED:
        return [("", visible(text))]
    return [
        (_style_of(token), visible(piece))
        for _, token, piece in _lexer(mode).get_tokens_unprocessed(text)
    ]


@cache
def _style_of(token: _TokenType) -> str:
    return f"class:{pygments_token_to_classname(token)}"


@cache
def _lexer(mode: str) -> BasicLexer:
    return BasicLexer(mode=mode)
