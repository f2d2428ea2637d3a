"""The commands that read and write files."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from itertools import pairwise

from minibasic.dialects import mode_of_file
from minibasic.language import limits
from minibasic.language.dialect import Dialect, Format
from minibasic.language.errors import BasicError, Fault
from minibasic.session.commands import arguments
from minibasic.session.commands.editing import start_afresh
from minibasic.session.context import Command, Context
from minibasic.session.intake import dispatcher
from minibasic.session.intake.outline import Source, fitting_mode
from minibasic.session.tasks import Task, Typed, Want, consent
from minibasic.session.workspace import Workspace
from minibasic.storage import textfiles


def format_of(path: str, dialect: Dialect) -> Format | None:
    return dialect.formats.get(os.path.splitext(path)[1].lower())


def load(context: Context, path: str) -> Task[None]:
    if os.path.realpath(path) in context.loading:
        raise BasicError(f"{path} loads itself", kind=Fault.FILE)
    if len(context.loading) >= limits.LOAD_DEPTH:
        raise BasicError(f"files load each other at most {limits.LOAD_DEPTH} deep", kind=Fault.FILE)
    lines = textfiles.read_file(path if path != "-" else "./-", context.options.encoding)
    mode = mode_of_file(path)
    workspace = context.workspace_for(mode) if mode else context.workspace
    decoded = None
    if special := format_of(path, workspace.dialect):
        decoded = special.decode(textfiles.whole_text(lines), path).lines
    context.switch_to(workspace.dialect.name)
    with workspace.buffer.one_step():
        if mode or workspace.dialect.load_replaces:
            start_afresh(context)
        was_empty = not len(workspace.buffer)
        if decoded is None:
            errors_before, context.loaded_numbers = context.errors_reported, []
            yield from type_in(context, path, lines)
            if context.errors_reported > errors_before:
                _suggest_mode(context, lines, workspace.dialect)
            if workspace.dialect.runs_in_file_order:
                _warn_of_order(context, context.loaded_numbers)
        else:
            dispatcher.store(context, decoded)
            _warn_of_order(context, [line.number or 0 for line in decoded])
    if was_empty:
        kept = _as_saved(path, workspace)
        workspace.mark_saved(path, _ink(textfiles.whole_text(lines)) > _ink(kept))
    if not context.finished:
        context.note(f"Loaded {path}. The program has {len(workspace.buffer.lines())} line(s).")


def _as_saved(path: str, workspace: Workspace) -> str:
    special = format_of(path, workspace.dialect)
    return (special.encode if special else workspace.dialect.write)(workspace.buffer.lines())


def _ink(text: str) -> int:
    return sum(map(len, text.split()))


def _suggest_mode(context: Context, lines: list[Typed], dialect: Dialect) -> None:
    source = Source(lines, dialect, context.commands).read()
    if source.errors and (mode := fitting_mode(source, context.commands)):
        context.front.warn(f"The file parses in another mode: try MODE {mode}, or --mode {mode}")


def _warn_of_order(context: Context, numbers: list[int]) -> None:
    for before, after in pairwise(numbers):
        if after <= before:
            what = "is repeated, and the last is kept" if after == before else f"follows {before}"
            context.front.warn(
                f"line {after} {what}: sorting by number changes the order of the file, "
                "which `minibasic run` would follow"
            )
            return


def type_in(context: Context, path: str, lines: Sequence[Typed]) -> Task[None]:
    """Treat each line of a file as if it were typed."""
    remaining = iter(lines)
    context.loading.append(os.path.realpath(path))
    try:
        for count, typed in enumerate(remaining, 1):
            yield from _answered_from(remaining, dispatcher.enter(context, typed))
            if context.finished:
                return
            if count % 500 == 0:
                yield None
    finally:
        context.loading.pop()


def _answered_from(lines: Iterator[Typed], task: Task[None]) -> Task[None]:
    """Run the task, giving it the file's next lines before any of the console's."""
    try:
        ask = next(task)
        while True:
            reply = next(lines, None) if ask and ask.want is not Want.CONSENT else None
            # An entry that is unfinished at the end of the file does not go on outside it.
            if reply is None and not (ask and ask.want in (Want.MORE, Want.STATEMENT)):
                try:
                    reply = yield ask
                except Exception as interruption:
                    ask = task.throw(interruption)
                    continue
            ask = task.send(reply)
    except StopIteration:
        return


def _load(context: Context, argument: str) -> Task[None]:
    if argument:
        yield from load(context, arguments.file_name(argument))
    else:
        context.front.choose_file()


def _save(context: Context, argument: str) -> Task[None]:
    workspace = context.workspace
    dialect = workspace.dialect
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
    textfiles.write_file(path, _as_saved(path, workspace))
    workspace.mark_saved(path)
    context.note(f"Saved {len(workspace.buffer.lines())} line(s) in {path}.")


def _native_c_lib(context: Context, argument: str) -> Task[None]:
    path = arguments.file_name(argument)
    if os.name != "posix":
        raise BasicError("C libraries need Linux, macOS or the like", kind=Fault.UNSUPPORTED)
    from minibasic.devices.clibs.libraries import Libraries  # slow to import, and seldom used

    context.libraries = context.libraries or Libraries(context.output)
    yield from context.libraries.add(path)


def _bcode(context: Context, argument: str) -> None:
    workspace = context.workspace
    if ".bcode" not in workspace.dialect.formats:
        cause = f"the {workspace.dialect.name} mode has no B-code"
        raise BasicError(cause, hint=f"try MODE {mode_of_file('.bcode')}")
    context.output.write(workspace.dialect.formats[".bcode"].encode(workspace.buffer.lines()))


COMMANDS = (
    Command("LOAD file", "Reads a file as if its lines were typed.", _load, "file", unsafe=True),
    Command("SAVE [file]", "Writes the program to a file.", _save, "file", unsafe=True),
    Command(
        'NATIVE_C_LIB "file"',
        "Lets CALL reach the functions of a C library.",
        _native_c_lib,
        "file",
        unsafe=True,
    ),
    Command("BCODE", "Shows a Retro Basic program as B-code.", _bcode),
)
