"""`minibasic run`: loads a file and runs it."""

from argparse import Namespace

from minibasic.cli.opening import new_session, open_source, report
from minibasic.engine.linker import Program
from minibasic.engine.state import Words
from minibasic.frontends.pipe import FAILED, Batch, say, serve
from minibasic.session import runs
from minibasic.session.commands import files
from minibasic.session.context import Context
from minibasic.session.intake import dispatcher
from minibasic.session.intake.outline import Source
from minibasic.session.messages import explanations
from minibasic.session.session import Session, State
from minibasic.session.tasks import Task


def main(args: Namespace) -> int:
    source = open_source(args.file, args.mode, args.encoding)
    if not may_run(source):
        return FAILED
    with new_session(args, source.dialect.name) as session:
        return execute(session, Batch(args.explain), args.file, source)


def may_run(source: Source) -> bool:
    """Report the file's faults, and tell whether its dialect would run it all the same."""
    if source.dialect.keeps_bad_lines and all(e.line_number is not None for e in source.errors):
        for error in source.errors if source.only_program else ():
            say(explanations.kept_line(error))
        return True
    report(source.errors, source)
    return not source.errors


def execute(session: Session, front: Batch, path: str, source: Source) -> int:
    session.context.show_on(front)
    session.context.stops_at_errors = True
    session.start(_load_and_run(session.context, path, source))
    return serve(session, front, until=State.READY)


def _load_and_run(context: Context, path: str, source: Source) -> Task[None]:
    program = None
    if source.only_program:
        lines = source.drafts[-1].lines()
        program = Program(lines, source.dialect)
        if not lines:
            context.front.warn(f"{path} holds no program")
        if source.guesses:
            dispatcher.warn_of_guess(context, lines, source.guesses[0])
    else:
        yield from files.type_in(context, path, source.lines)
    if not (source.runs_itself or context.finished):
        machine = runs.prepare(context, "", program)
        machine.walker.memory.words = Words()  # the input is whatever stdin holds
        yield from runs.carry_on(context, machine)
