"""Starts and resumes runs, and passes input and pauses between machine and front end."""

from __future__ import annotations

from minibasic.engine import frames
from minibasic.engine.linker import Program
from minibasic.engine.machine import Machine
from minibasic.engine.state import Memory, Words
from minibasic.engine.walker import Stop, Walker
from minibasic.language import nodes
from minibasic.language.errors import BasicError, missing_line
from minibasic.language.lines import Line
from minibasic.session.commands.arguments import line_number
from minibasic.session.context import Command, Context
from minibasic.session.messages import descriptions
from minibasic.session.tasks import Ask, Interrupted, Task, Want

# Statements that can run at once without the program being linked, however large it is.
_SELF_CONTAINED = (nodes.Print, nodes.Assign, nodes.Input, nodes.Dim, nodes.Remark, nodes.Reset)
# These take the place of the last run, paused or not. Others leave it as it is.
_TAKE_OVER = (nodes.Goto, nodes.Branch, nodes.Return, nodes.Reset, nodes.Restart)


def new_machine(context: Context, program: Program, memory: Memory, alone: bool = False) -> Machine:
    if program.faults:
        raise program.faults[0]
    walker = Walker(program, context.workspace.dialect, memory, context.output)
    walker.foreign = context.call_c
    options = context.options
    probes = None if alone else context.workspace.probes
    return Machine(walker, probes, options.engine, options.max_steps)


def prepare(context: Context, argument: str, program: Program | None = None) -> Machine:
    """A machine at the start of the program, as RUN with this argument wants it."""
    workspace = context.workspace
    dialect = workspace.dialect
    program = program or workspace.program()
    if argument and not dialect.run_argument:
        raise BasicError(f"in the {dialect.name} mode a run starts at the top, with no argument")
    memory = workspace.memory
    if not dialect.run_keeps_variables:
        memory = workspace.new_memory(context.seed())
    machine = new_machine(context, program, memory)
    if dialect.run_argument == "input":
        memory.words = Words(tuple(argument.split()), final=True)
    elif argument:
        number = line_number(argument)
        if number not in program.labels:
            raise missing_line(number)
        machine.walker.pc = program.labels[number]
    workspace.memory = memory
    return machine


def run_at_once(context: Context, line: Line) -> Task[None]:
    workspace = context.workspace
    statements = list(nodes.flattened(line.statements))
    alone = all(isinstance(statement, _SELF_CONTAINED) for statement in statements)
    program = Program([] if alone else workspace.buffer.lines(), workspace.dialect, line)
    machine = new_machine(context, program, workspace.memory, alone)
    if workspace.dialect.run_argument == "input":
        workspace.memory.words = workspace.memory.words._replace(final=True)
    paused = workspace.paused_run
    if paused and not alone:
        # The program sits at the same indices in both, so RETURN and NEXT can use its frames.
        stack = paused.walker.top
        if all(frame.resume < program.start for frame in frames.frames(stack)):
            machine.walker.top = stack
    takes_over = any(isinstance(statement, _TAKE_OVER) for statement in statements)
    if takes_over:
        workspace.keep_run(None, paused=False)
    yield from carry_on(context, machine, aside=alone or not takes_over)


def carry_on(context: Context, machine: Machine, aside: bool = False) -> Task[None]:
    """Run until the machine stops, and show its result if it has one."""
    if (yield from until_stopped(context, machine, aside)) and machine.walker.result is not None:
        context.output.write_line(context.workspace.dialect.show(machine.walker.result))


def until_stopped(context: Context, machine: Machine, aside: bool = False) -> Task[bool]:
    """Tell whether the run has ended. A run `aside` leaves the workspace's own run as it is."""
    workspace, walker = context.workspace, machine.walker
    had_wrapped = walker.wrapped
    if not aside:
        workspace.keep_run(machine, paused=False)
    try:
        stop = yield from _drive(context, machine)
    except Interrupted:
        if not (aside and workspace.paused_run):
            workspace.keep_run(machine, paused=True)
        raise
    finally:
        machine.stepper.steps_left = None
        if workspace.probes.tracing and not machine.alone:
            context.output.finish_line()
        if walker.wrapped and not had_wrapped:
            context.front.wrapped()
    if stop is Stop.SUSPENDED:
        _announce_break(context, machine)
        machine.pass_suspension()
    elif stop is Stop.BREAKPOINT:
        _announce_pause(context, machine)
    if stop is not Stop.ENDED:
        workspace.keep_run(machine, paused=True)
    return stop is Stop.ENDED


def _drive(context: Context, machine: Machine) -> Task[Stop]:
    """Serve the machine until it ends or pauses for good. An error is raised."""
    context.running = machine
    try:
        while True:
            stop = machine.run()
            if stop is Stop.NEEDS_INPUT:
                machine.walker.answer = yield from _answer(context, machine.walker.prompt)
            elif stop in (Stop.BUDGET_USED, Stop.INTERRUPTED):
                yield None
            elif machine.error:
                raise machine.error
            else:
                return stop
    except Interrupted:
        function = context.libraries and context.libraries.calling
        machine.abandon_dialogue()
        if function:
            cause = f"the C function {function} was interrupted"
            error = BasicError(cause, hint="the libraries start afresh at the next CALL")
            machine.fail(error)
            raise error from None
        _announce_break(context, machine)
        show_position(context, machine)
        raise
    finally:
        context.running = None


def _answer(context: Context, prompt: str) -> Task[str | None]:
    typed = yield Ask(Want.ANSWER, prompt)
    if typed is None:
        return None
    front = context.front
    if typed.guess:
        front.warn(f"this answer is not UTF-8, so it was read as {typed.guess}; see --encoding")
    shown = front.echoes_typing and typed.origin is None
    if not shown and (front.interactive or context.workspace.dialect.echoes_answers):
        context.output.write_line(typed.text)
    context.output.column = 0
    return typed.text


def show_position(context: Context, machine: Machine) -> None:
    """Show the line about to run, and which of its statements if that is not the first."""
    instruction, walker = machine.next_instruction, machine.walker
    context.output.finish_line()
    if walker.program.halts_at(walker.pc):
        context.front.announce("-> the end")
        return
    context.front.show_line(instruction.line, "-> ")
    if instruction.statement is not instruction.line.statements[0] and ":" in instruction.line.text:
        context.front.announce(" " * (3 + instruction.statement.span[0]) + "^")


def _announce_pause(context: Context, machine: Machine) -> None:
    if machine.stepper.at_breakpoint:
        _announce_break(context, machine)
    for sighting in machine.stepper.sightings:
        context.output.finish_line()
        context.front.announce(descriptions.sighting(sighting, context.workspace))
    show_position(context, machine)


def _announce_break(context: Context, machine: Machine) -> None:
    number = machine.next_instruction.line.number
    context.output.finish_line()
    context.front.announce("BREAK" if number is None else f"BREAK IN {number}")


def _run(context: Context, argument: str) -> Task[None]:
    yield from carry_on(context, prepare(context, argument))


def _cont(context: Context, argument: str) -> Task[None]:
    yield from carry_on(context, context.workspace.require_paused_run())


COMMANDS = (
    Command(
        "RUN [start]",
        "Runs the program. In classic a line may follow, and in basick the input.",
        _run,
    ),
    Command("CONT", "Resumes a paused run.", _cont),
)
