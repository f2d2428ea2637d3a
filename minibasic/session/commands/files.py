"""The commands that read and write files."""

from __future__ import annotations

import os
from itertools import pairwise

from minibasic.dialects import mode_of_file
from minibasic.language import limits
from minibasic.language.errors import BasicError, Fault
from minibasic.session.commands import arguments
from minibasic.session.commands.editing import start_afresh
from minibasic.session.context import Command, Context, Role
from minibasic.session.intake import dispatcher
from minibasic.session.intake.outline import Outline, fitting_mode
from minibasic.session.intake.source_file import SourceFile, format_of
from minibasic.session.tasks import Task, consent
from minibasic.session.workspace import Workspace
from minibasic.storage import textfiles


def load(context: Context, path: str) -> Task[None]:
    if os.path.realpath(path) in context.loading:
        raise BasicError(f"{path} loads itself", kind=Fault.FILE)
    if len(context.loading) >= limits.LOAD_DEPTH:
        raise BasicError(f"files load each other at most {limits.LOAD_DEPTH} deep", kind=Fault.FILE)
    disk, encoding = context.devices.disk, context.options.encoding
    source = SourceFile.open(disk, path if path != "-" else "./-", encoding, context.commands)
    mode = mode_of_file(path)
    workspace = context.workspace_for(mode) if mode else context.workspace
    outline = Outline(source, workspace.dialect)
    context.switch_to(workspace.dialect.name)
    with workspace.buffer.one_step():
        if mode or workspace.dialect.files.load_replaces:
            start_afresh(context)
        was_empty = not len(workspace.buffer)
        errors_before = context.errors_reported
        yield from dispatcher.type_in(context, source)
    if (
        context.errors_reported > errors_before
        and outline.errors
        and (fit := fitting_mode(outline))
    ):
        context.front.warn(f"The file parses in another mode: try MODE {fit}, or --mode {fit}")
    if workspace.dialect.files.run_in_file_order:
        _warn_of_order(context, [line.number or 0 for line in outline.drafts[0].numbered])
    if was_empty:
        kept = _as_saved(path, workspace)
        workspace.mark_saved(path, _ink(textfiles.whole_text(source.lines)) > _ink(kept))
    if not context.finished:
        context.note(f"Loaded {path}. The program has {workspace.buffer.line_count} line(s).")


def _as_saved(path: str, workspace: Workspace) -> str:
    special = format_of(path, workspace.dialect)
    return (special.encode if special else workspace.dialect.files.write)(workspace.buffer.lines())


def _ink(text: str) -> int:
    return sum(map(len, text.split()))


def _warn_of_order(context: Context, numbers: list[int]) -> None:
    for before, after in pairwise(numbers):
        if after <= before:
            what = "is repeated, and the last is kept" if after == before else f"follows {before}"
            context.front.warn(
                f"line {after} {what}: sorting by number changes the order of the file, "
                "which `minibasic run` would follow"
            )
            return


def _load(context: Context, argument: str) -> Task[None]:
    if argument:
        yield from load(context, arguments.file_name(argument))
    else:
        context.devices.disk.require_access()
        context.front.choose_file()


def _save(context: Context, argument: str) -> Task[None]:
    workspace = context.workspace
    dialect = workspace.dialect
    context.devices.disk.require_access()  # before a question tells whether the file exists
    path = workspace.path if workspace.path and not argument else arguments.file_name(argument)
    if mode_of_file(path) not in (None, dialect.name):
        cause = f"LOAD would read {path} in the {mode_of_file(path)} mode, not as {dialect.name}"
        raise BasicError(cause, kind=Fault.FILE, hint="end the name with .bas")
    own = workspace.path and os.path.realpath(workspace.path) == os.path.realpath(path)
    if (
        context.front.interactive
        and os.path.isfile(path)
        and (workspace.file_holds_more or not own)
    ):
        if own:
            context.note("The file holds more than the program: commands, comments or bad lines.")
        if not (yield from consent(f"Replace {path}?")):
            context.note("Not saved.")
            return
    context.devices.disk.write(path, _as_saved(path, workspace))
    workspace.mark_saved(path)
    context.note(f"Saved {workspace.buffer.line_count} line(s) in {path}.")


def _native_c_lib(context: Context, argument: str) -> Task[None]:
    yield from context.devices.load_library(arguments.file_name(argument))


def _bcode(context: Context, argument: str) -> None:
    workspace = context.workspace
    if ".bcode" not in workspace.dialect.files.formats:
        cause = f"the {workspace.dialect.name} mode has no B-code"
        raise BasicError(cause, hint=f"try MODE {mode_of_file('.bcode')}")
    context.screen.write(workspace.dialect.files.formats[".bcode"].encode(workspace.buffer.lines()))


COMMANDS = (
    Command("LOAD file", "Reads a file as if its lines were typed.", _load, "file", Role.EDITS),
    Command("SAVE [file]", "Writes the program to a file.", _save, "file"),
    Command(
        'NATIVE_C_LIB "file"',
        "Lets CALL reach the functions of a C library.",
        _native_c_lib,
        "file",
        Role.LOADS_LIBRARY,
    ),
    Command("BCODE", "Shows a Retro Basic program as B-code.", _bcode),
)
