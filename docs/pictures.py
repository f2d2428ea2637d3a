"""Captures the README's pictures from the real program. `make pictures` runs it."""

import tempfile
from html import escape
from itertools import groupby
from pathlib import Path

from PIL import Image
from pyte import Screen
from pyte.screens import Char
from support.helpers import command
from support.terminal import Terminal

CELL_WIDTH, CELL_HEIGHT, MARGIN = 8.4, 17, 10
INK, PAPER = "#dddddd", "#16181d"


def colours(cell: Char) -> tuple[str, str]:
    ink = INK if cell.fg == "default" else f"#{cell.fg}"
    paper = PAPER if cell.bg == "default" else f"#{cell.bg}"
    return (paper, ink) if cell.reverse else (ink, paper)


def as_svg(screen: Screen) -> str:
    width = screen.columns * CELL_WIDTH + 2 * MARGIN
    height = screen.lines * CELL_HEIGHT + 2 * MARGIN
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}" height="{height}" '
        'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14" '
        'xml:space="preserve">',
        f'<rect width="100%" height="100%" rx="6" fill="{PAPER}"/>',
    ]
    for row in range(screen.lines):
        cells = [screen.buffer[row][column] for column in range(screen.columns)]
        x, y = float(MARGIN), MARGIN + row * CELL_HEIGHT
        for (ink, paper, bold), run in groupby(cells, lambda cell: (*colours(cell), cell.bold)):
            text = "".join(cell.data for cell in run)
            span = len(text) * CELL_WIDTH
            if paper != PAPER:
                size = f'width="{span + 0.5:g}" height="{CELL_HEIGHT}"'
                parts.append(f'<rect x="{x:g}" y="{y}" {size} fill="{paper}"/>')
            if text.strip():
                look = f'fill="{ink}"' + (' font-weight="bold"' if bold else "")
                place = f'x="{x:g}" y="{y + 13}" textLength="{span:g}"'
                parts.append(f"<text {place} {look}>{escape(text)}</text>")
            x += span
    return "\n".join([*parts, "</svg>\n"])


def prompt(home: str) -> Terminal:
    terminal = Terminal(rows=23, XDG_STATE_HOME=home, MINIBASIC_BACKGROUND="dark").ready()
    terminal.enter("10 INPUT side", '20 PRINTF "The area is {}.", side * sid', "RUN", "12")
    terminal.see("did you mean").ready().enter("EDIT 20").see("* sid\n\n").enter("e", "RUN", "12")
    return terminal.see("144").ready().send("30 GOTO ").press("Tab").see("20     PRINTF")


def workbench(home: str) -> Terminal:
    terminal = Terminal("--screen", XDG_STATE_HOME=home, MINIBASIC_BACKGROUND="dark").ready()
    terminal.enter("EXAMPLES collatz", "BREAK 120 IF n = 16", "RUN", "6")
    return terminal.see("paused at 120").ready()


def examples(folder: str) -> Image.Image:
    """The screens of the game and of the plot, side by side."""
    both = Image.new("RGB", (1290, 400), PAPER)
    for left, name in ((0, "snake"), (650, "ripple")):
        flags = "--seed", 1, "--snapshot", f"{folder}/{name}.png"
        command(
            "--mode", "gw", *flags, stdin=f"EXAMPLES {name}\nRUN\n" + "\n" * 12
        )  # a key for each move
        with Image.open(f"{folder}/{name}.png") as screen:
            both.paste(screen.resize((640, 400)), (left, 0))
    return both


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        examples(folder).save(Path(__file__).with_name("examples.png"), optimize=True)
    for scene in (prompt, workbench):
        with tempfile.TemporaryDirectory() as folder:
            shown = scene(folder)
            picture = Path(__file__).with_name(f"{scene.__name__}.svg")
            picture.write_text(as_svg(shown.screen), encoding="utf-8")
            shown.child.close(force=True)
