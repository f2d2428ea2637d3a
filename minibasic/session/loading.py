"""Brings a file into a workspace, and ties the program to it."""

import os

from minibasic.dialects import ENDINGS, mode_of_file
from minibasic.language import limits
from minibasic.language.errors import BasicError, Fault
from minibasic.session import saving
from minibasic.session.commands.editing import start_afresh
from minibasic.session.context import Context
from minibasic.session.intake import dispatcher
from minibasic.session.intake.outline import Outline, fitting_mode
from minibasic.session.intake.source_file import SourceFile
from minibasic.session.messages import explanations
from minibasic.session.safekeeping import keeping_unsaved_work
from minibasic.session.tasks import Task
from minibasic.session.workspace import Workspace
from minibasic.storage.link import FileLink


def load(context: Context, name: str) -> Task[Outline]:
    source = _open(context, name)
    mode = mode_of_file(source.path)
    workspace = context.workspace_for(mode) if mode else context.workspace
    outline = Outline(source, workspace.dialect)
    context.switch_to(workspace.dialect.name)
    for warning in explanations.warnings(outline.warnings):
        context.front.warn(warning)
    errors_before = context.errors_reported
    with keeping_unsaved_work(context), workspace.buffer.one_step():
        if mode or workspace.dialect.files.load_replaces:
            start_afresh(context)
        yield from _type_in(context, workspace, outline)
    has_faults = context.errors_reported > errors_before and outline.errors
    if has_faults and (fit := fitting_mode(outline)):
        context.front.warn(f"The file parses in another mode: try MODE {fit}, or --mode {fit}")
    if not context.finished:
        count = context.workspace.buffer.line_count
        context.note(f"Loaded {source.path}. The program has {count} line(s).")
    return outline


def _open(context: Context, name: str) -> SourceFile:
    disk = context.devices.disk
    path = disk.find(name if name != "-" else "./-", ENDINGS)
    if os.path.realpath(path) in context.loading:
        raise BasicError(f"{path} loads itself", kind=Fault.FILE)
    if len(context.loading) >= limits.LOAD_DEPTH:
        raise BasicError(f"files load each other at most {limits.LOAD_DEPTH} deep", kind=Fault.FILE)
    return SourceFile.open(disk, path, context.options.encoding, context.commands)


def _type_in(context: Context, workspace: Workspace, outline: Outline) -> Task[None]:
    file = outline.source.file
    link = FileLink(
        os.path.abspath(outline.source.path),
        file.data,
        file.named_encoding,
        is_own=False,  # until all of it has been read, which Ctrl-C may prevent
        lacks=outline.beyond_the_program(),
        borrowed=saving.guessed_lines(context, workspace) if len(workspace.buffer) else {},
    )
    workspace.relink(link)
    yield from dispatcher.type_in(context, outline.source)
    workspace.link = link  # even if the file has loaded another, or started with NEW
    program, in_file = workspace.buffer.lines(), outline.stored_lines()
    has_all = {line.number for line in in_file} <= {line.number for line in program}
    if has_all and (in_file or not link.lacks) and set(program) <= set(in_file):
        workspace.link = link._replace(is_own=True, borrowed={})
        workspace.mark_saved()
