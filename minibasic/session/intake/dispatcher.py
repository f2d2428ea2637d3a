"""Carries out what was typed: stores it, deletes it, runs it or hands it to a command."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from minibasic.language import nodes
from minibasic.language.buffer import by_number
from minibasic.language.entries import Listing, Script
from minibasic.language.errors import BasicError, Fault
from minibasic.language.lines import Line
from minibasic.session import runs
from minibasic.session.context import Context
from minibasic.session.intake.reader import Deletion, Item, Order, Reader, Routine
from minibasic.session.messages import explanations
from minibasic.session.messages.hints import add_hints
from minibasic.session.scripts import ScriptHost
from minibasic.session.tasks import Task, Typed


def enter(context: Context, typed: Typed) -> Task[None]:
    """Errors are reported here, so that whatever follows still gets its turn."""
    reader = Reader(context.workspace.dialect, context.commands, partial(fail, context), [])
    for item in (yield from reader.read(typed)):
        try:
            if reader.guesses and isinstance(item, (Line, Listing, Routine)):
                lines = [item] if isinstance(item, Line) else item.lines
                warn_of_guess(context, lines, reader.guesses[0])
            yield from _carry_out(context, item)
        except BasicError as error:
            fail(context, error)


def fail(context: Context, error: BasicError) -> None:
    if context.stops_at_errors:
        raise error
    context.report(error)
    # Whoever loads a file hears about its bad lines, even with explanations off.
    if context.loading and not context.front.explains and error.kind is Fault.SYNTAX:
        context.front.warn(explanations.summary(error))


def store(context: Context, lines: Sequence[Line]) -> None:
    """Put numbered lines into the program, as far as the dialect takes them."""
    workspace = context.workspace
    kept = []
    for line in lines:
        error = line.error
        if error and (line.number is None or not workspace.dialect.keeps_bad_lines):
            fail(context, error)
            continue
        if error:
            add_hints(error, workspace.dialect)
            context.front.doubt(error)
        kept.append(line)
    workspace.buffer.change(by_number(kept))
    if context.loading:
        context.loaded_numbers += (line.number or 0 for line in kept)


def warn_of_guess(context: Context, lines: Sequence[Line], encoding: str) -> None:
    """A guessed encoding does no harm in a remark, but it decides what a string says."""
    for line in lines:
        if not line.text.isascii() and not "".join(_strings(line)).isascii():
            where = f"{line.origin.path}:{line.origin.row}: " if line.origin else ""
            context.front.warn(
                f"{where}a string is not UTF-8, so it was read as {encoding}; "
                "--encoding names another"
            )
            return


def _strings(line: Line) -> list[str]:
    found = []
    for statement in nodes.flattened(line.statements):
        if isinstance(statement, nodes.Data):
            found += [item.text for item in statement.items]
        elif isinstance(statement, nodes.Input):
            found.append(statement.prompt)
        for node in nodes.evaluated(statement):
            if isinstance(node, nodes.Literal) and isinstance(node.value, str):
                found.append(node.value)
    return found


def _carry_out(context: Context, item: Item) -> Task[None]:
    buffer = context.workspace.buffer
    match item:
        case Line(number=None):
            if error := item.error:
                raise error
            yield from runs.run_at_once(context, item)
        case Line():
            store(context, [item])
        case Deletion(number):
            buffer.change({number: ()})
        case Routine(name, lines):
            buffer.change({name: lines})
        case Listing(lines):
            store(context, lines)
        case Script():
            yield from item.perform(ScriptHost(context))
        case Order():
            yield from _obey(context, item)


def _obey(context: Context, order: Order) -> Task[None]:
    command, argument, line = order
    end = len(line.text.rstrip())
    try:
        if command.unsafe and context.options.safe:
            raise BasicError(f"--safe refuses {command.name}", (0, end), Fault.FILE)
        if argument and not command.takes_argument:
            raise BasicError(f"nothing follows {command.name}")
        if task := command.handler(context, argument):
            yield from task
    except BasicError as error:
        raise error.at((end - len(argument) if argument else 0, end)).on(line) from None
