"""The commands about the console itself: SCREEN, MODE and QUIT."""

from minibasic.dialects import MODES
from minibasic.session.context import Command, Context, Role


def _screen(context: Context, argument: str) -> None:
    context.front.switch_screen()


def _mode(context: Context, argument: str) -> None:
    if argument:
        context.switch_to(argument.lower())
        return
    context.screen.finish_line()
    for name, mode in MODES.items():
        mark = "*" if name == context.workspace.dialect.name else " "
        context.screen.write_line(f"{mark} {name:8} {mode.summary}")


def _quit(context: Context, argument: str) -> None:
    context.finished = True


COMMANDS = (
    Command("SCREEN", "Switches between the prompt and the full-screen workbench.", _screen),
    Command(
        "MODE [name]",
        "Lists the dialects, or switches. Each keeps its program.",
        _mode,
        "mode",
        Role.SWITCHES_MODE,
    ),
    Command("QUIT", "Leaves minibasic.", _quit),
)
