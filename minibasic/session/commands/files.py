"""The commands that read and write files."""

from __future__ import annotations

from minibasic.dialects import ENDINGS, mode_of_file
from minibasic.language.errors import BasicError
from minibasic.session import loading, runs, saving
from minibasic.session.commands import arguments
from minibasic.session.context import Command, Context, Role
from minibasic.session.tasks import Task


def _load(context: Context, argument: str) -> Task[None]:
    if not argument:
        context.devices.disk.require_access()
        context.front.choose_file()
        return
    name, options = arguments.file_name(argument, "AR")
    outline = yield from loading.load(context, name)
    if "R" in options and not (outline.runs_itself or context.finished):
        runs.prepare(context, "")
        yield from runs.carry_on(context)


def _save(context: Context, argument: str) -> Task[None]:
    name, link = arguments.file_name(argument, "A")[0] if argument else None, context.workspace.link
    if name and link and link.leads_to(found := context.devices.disk.find(name, ENDINGS)):
        name = found  # the name that LOAD took for this file
    yield from saving.save(context, name)


def _native_c_lib(context: Context, argument: str) -> Task[None]:
    yield from context.devices.load_library(arguments.file_name(argument)[0])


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
