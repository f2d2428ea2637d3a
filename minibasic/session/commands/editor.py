"""The commands that serve a person at a terminal: EDIT, AUTO, EXAMPLES, RECOVER and SCREEN."""

from __future__ import annotations

import os
from contextlib import suppress
from typing import TYPE_CHECKING

from minibasic.dialects import MODES
from minibasic.examples import EXAMPLES
from minibasic.language.buffer import keyed
from minibasic.language.errors import BasicError, Fault, did_you_mean, missing_line, quoted
from minibasic.session.commands import arguments, files
from minibasic.session.commands.editing import start_afresh
from minibasic.session.context import Command, Context
from minibasic.session.intake import dispatcher
from minibasic.session.intake.outline import Source
from minibasic.session.intake.reader import command_in
from minibasic.session.tasks import Ask, Task, Want, consent
from minibasic.storage import textfiles

if TYPE_CHECKING:
    from minibasic.storage.recovery import Leftover, Recovery


def _edit(context: Context, argument: str) -> Task[None]:
    if not context.front.interactive:
        raise BasicError("EDIT needs a terminal", kind=Fault.UNSUPPORTED)
    if not argument:
        yield from _edit_whole_program(context)
    elif line := context.workspace.buffer.get(number := arguments.line_number(argument)):
        context.front.offer(line.text, len(line.text))
    else:
        raise missing_line(number)


def _edit_whole_program(context: Context) -> Task[None]:
    import tempfile

    if context.options.safe:
        raise BasicError("--safe refuses to start an editor", kind=Fault.FILE)
    workspace = context.workspace
    dialect = workspace.dialect
    own = [ending for ending in MODES[dialect.name].extensions if ending not in dialect.formats]
    try:
        descriptor, path = tempfile.mkstemp(own[0] if own else ".bas", "minibasic-")
    except OSError as error:
        raise textfiles.cannot("write", "a temporary file", error) from None
    os.close(descriptor)
    textfiles.write_file(path, dialect.write(workspace.buffer.lines()))
    while True:
        context.front.run_editor(path)
        source = Source(textfiles.read_file(path), dialect, context.commands).read()
        if not (faults := source.faults_as_a_listing()):
            break
        for fault in faults[:10]:
            context.report(fault)
        if not (yield from consent("Edit again?")):
            context.note(f"The program is unchanged. Your text is in {path}.")
            return
    lines = source.drafts[-1].lines()
    if [line.text for line in lines] != [line.text for line in workspace.buffer.lines()]:
        workspace.buffer.replace(keyed(dialect.parse(line.text) for line in lines))
    with suppress(OSError):
        os.remove(path)


def _auto(context: Context, argument: str) -> Task[None]:
    workspace = context.workspace
    numbers = [line.number for line in workspace.buffer.lines() if line.number is not None]
    number, step = arguments.numbers(argument, max(numbers, default=0) // 10 * 10 + 10, 10)
    if step < 1:
        raise BasicError("the step between line numbers is at least 1")
    context.note("An empty line ends AUTO.")
    old = workspace.buffer.get(number)
    while number in workspace.dialect.line_numbers:
        if old:  # rather than overwrite it unseen
            context.front.offer(old.after_number, len(old.after_number))
        typed = yield Ask(Want.STATEMENT, f"{number} ")
        if typed is None or not typed.text.strip():
            return
        line = workspace.dialect.parse(f"{number} {typed.text}")
        if line.error and command_in(typed, workspace.dialect, context.commands):
            yield from dispatcher.enter(context, typed)
            return
        dispatcher.store(context, [line])
        old = None
        if not line.error:
            number += step
            old = workspace.buffer.get(number)


def _examples(context: Context, argument: str) -> Task[None]:
    name = argument.lower().strip('"')
    if not name:
        for name, each in EXAMPLES.items():
            context.output.write_line(f"{name:10} {each.mode:8} {each.summary}")
        context.note("EXAMPLES name loads one.")
        return
    if name not in EXAMPLES:
        raise BasicError(f"there is no example {quoted(name)}", hint=did_you_mean(name, EXAMPLES))
    example = EXAMPLES[name]
    context.switch_to(example.mode)
    workspace = context.workspace
    had_work = workspace.unsaved
    with workspace.buffer.one_step():
        start_afresh(context)
        yield from files.type_in(context, example.path, textfiles.read_file(example.path))
    workspace.mark_saved(None)
    undo = " UNDO brings your own program back." if had_work else ""
    context.note(f"Loaded {name}. Type RUN or LIST.{undo}")


def _recover(context: Context, argument: str) -> None:
    recovery = context.recovery
    if recovery is None:
        raise BasicError("RECOVER needs a terminal", kind=Fault.UNSUPPORTED)
    leftovers = recovery.leftovers()
    if not leftovers:
        context.note("There is nothing to recover.")
    elif argument.upper() == "LIST":
        for number, leftover in enumerate(leftovers, 1):
            context.output.write_line(f"{number}  {leftover}")
    elif argument.upper() == "DISCARD":
        for leftover in leftovers:
            recovery.discard(leftover)
        context.note(f"Discarded the unsaved work of {len(leftovers)} earlier console(s).")
    else:
        (number,) = arguments.numbers(argument, 1)
        if not 1 <= number <= len(leftovers):
            raise BasicError(f"there are {len(leftovers)} to recover", hint="try RECOVER LIST")
        _bring_back(context, recovery, leftovers[number - 1])
        if len(leftovers) > 1:
            context.note("There is more: RECOVER LIST shows it.")


def _bring_back(context: Context, recovery: Recovery, leftover: Leftover) -> None:
    workspaces = [context.workspace_for(kept.mode) for kept in leftover.programs]
    if in_the_way := [workspace for workspace in workspaces if workspace.unsaved]:
        recovery.set_aside(in_the_way)
        context.note("What you had typed here is kept too: RECOVER brings that back in turn.")
    for workspace, kept in zip(workspaces, leftover.programs, strict=True):
        workspace.buffer.replace(keyed(map(workspace.dialect.parse, kept.lines)))
        workspace.path = kept.path
    context.note(f"Recovered {leftover}.")
    if context.workspace not in workspaces:
        context.switch_to(workspaces[0].dialect.name)
    recovery.keep(context.workspaces.values())
    recovery.discard(leftover)


def _screen(context: Context, argument: str) -> None:
    context.front.switch_screen()


COMMANDS = (
    Command("EDIT [line]", "Recalls a line, or opens the program in $EDITOR.", _edit, "line"),
    Command("AUTO [start [step]]", "Numbers the lines for you, until an empty one.", _auto),
    Command("EXAMPLES [name]", "Lists the example programs, or loads one.", _examples, "example"),
    Command(
        "RECOVER [n|LIST|DISCARD]", "Brings back unsaved work of an earlier console.", _recover
    ),
    Command("SCREEN", "Switches between the prompt and the full-screen workbench.", _screen),
)
