"""Asks the terminal about itself. Nothing waits: an answer is picked out whenever it arrives."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager

from prompt_toolkit.input import Input
from prompt_toolkit.output import Output

from minibasic.frontends.terminal.theme import THEME

_BACKGROUND = re.compile(r"\x1b\]11;rgba?:([0-9a-fA-F/]+)(?:\x07|\x1b\\)")
_UNFINISHED = re.compile(r"\x1b\]1[0-9a-fA-Frgb;:/]{0,40}\x1b?\Z")


@contextmanager
def asking(keyboard: Input | None, screen: Output) -> Iterator[None]:
    parser = getattr(keyboard, "vt100_parser", None)
    # Linux's own console would show the question rather than answer it.
    if not (keyboard and parser) or os.environ.get("TERM") == "linux":
        yield
        return
    feed, held = parser.feed, ""

    def feed_all_but_answers(data: str) -> None:
        nonlocal held
        data = _BACKGROUND.sub(_take_background, held + data)
        held = unfinished[0] if (unfinished := _UNFINISHED.search(data)) else ""
        feed(data.removesuffix(held))

    parser.feed = feed_all_but_answers
    with keyboard.raw_mode():  # or the answer would be echoed
        if THEME.background == "unknown":
            screen.write_raw("\x1b]11;?\x1b\\")
            screen.flush()
        yield


def _take_background(answer: re.Match[str]) -> str:
    levels = [int(part, 16) / (16 ** len(part) - 1) for part in answer[1].split("/")[:3] if part]
    if levels:
        THEME.background = "dark" if sum(levels) / len(levels) < 0.5 else "light"
    return ""
