"""Starts the console on a terminal, and moves between the prompt and the workbench."""

import sys

from prompt_toolkit.input import create_input
from prompt_toolkit.output import create_output
from prompt_toolkit.output.plain_text import PlainTextOutput
from prompt_toolkit.utils import is_dumb_terminal

from minibasic import __version__
from minibasic.frontends.terminal.console import Console
from minibasic.frontends.terminal.prompt import Prompt
from minibasic.frontends.terminal.questions import asking
from minibasic.frontends.terminal.signals import exit_tidily_when_killed
from minibasic.frontends.terminal.workbench.app import Workbench
from minibasic.language.errors import BasicError, Fault
from minibasic.session import loading
from minibasic.session.session import Session


def main(session: Session, on_screen: bool = False, path: str | None = None) -> int:
    terminal = sys.stdout if sys.stdout.isatty() else sys.stderr
    dumb = is_dumb_terminal()
    if dumb and on_screen:
        raise BasicError("this terminal cannot show the workbench", kind=Fault.UNSUPPORTED)
    keyboard = None if dumb else create_input()
    screen = PlainTextOutput(terminal) if dumb else create_output(terminal)
    exit_tidily_when_killed()

    console = Console(session)
    prompt = Prompt(console, keyboard, screen)
    workbench = Workbench(console, keyboard, screen) if keyboard else prompt
    face, other = (workbench, prompt) if on_screen else (prompt, workbench)
    try:
        session.context.show_on(face.front_end)
        _greet(console)
        if other is not prompt:
            other.front_end.note("Type lines and commands in the box below.")
        if path:
            session.start(loading.load(session.context, path))
        with asking(keyboard, screen):
            while not session.finished:
                session.context.show_on(face.front_end)
                face.run()
                face, other, console.switching = other, face, False
    finally:
        console.keep_work()
        console.recovery.close()
    unsaved = any(workspace.unsaved for workspace in session.context.workspaces.values())
    if not console.keeping_fails and (unsaved or console.recovery.has_set_aside()):
        prompt.front_end.note("Unsaved work is kept: RECOVER brings it back next time.")
        prompt.front_end.flush()
    return 0


def _greet(console: Console) -> None:
    front = console.context.front
    front.announce(f"minibasic {__version__}, mode {console.session.mode}")
    front.note("Type EXAMPLES for a program to run, or HELP to write your own. Ctrl-D quits.")
    if leftovers := console.recovery.leftovers():
        front.warn(f"RECOVER brings back unsaved work: {leftovers[0]}.")
