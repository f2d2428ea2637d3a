"""The meaning of statements. Every faster engine must agree with this one."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Generator
from enum import Enum, auto
from typing import Any

from minibasic.devices.port import Dialogue
from minibasic.devices.screen import Output
from minibasic.engine import frames
from minibasic.engine.evaluator import Evaluator
from minibasic.engine.linker import Instruction, Program
from minibasic.engine.state import Memory, Words
from minibasic.language import nodes
from minibasic.language.dialect import Dialect
from minibasic.language.errors import BasicError, Fault, did_you_mean, quoted
from minibasic.language.values import Value


class Stop(Enum):
    """Why the machine has paused."""

    ENDED = auto()
    FAILED = auto()
    NEEDS_INPUT = auto()
    SUSPENDED = auto()  # by the program's own STOP
    BREAKPOINT = auto()
    INTERRUPTED = auto()
    BUDGET_USED = auto()


class Pause(Exception):
    """Unwinds to the machine, which returns the reason."""

    def __init__(self, reason: Stop) -> None:
        self.reason = reason


class Walker(Evaluator):
    """The state of one run, and how each statement changes it."""

    def __init__(self, program: Program, dialect: Dialect, memory: Memory, output: Output) -> None:
        super().__init__(program, dialect, memory, output)
        self.pc = program.start
        self.top = frames.BOTTOM
        self.result: Value = None
        self.steps = 0  # that the walker itself has run
        self.counts = [0] * len(program.code)  # how often each instruction has run
        self.taken: defaultdict[int, int] = defaultdict(int)  # how often each condition held
        self.resumed: defaultdict[int, set[int]] = defaultdict(set)  # by each NEXT and RETURN
        self.dialogue: Dialogue | None = None  # of the statement that is waiting
        self.prompt = ""
        self.answer: str | None = None
        # Carries out a CALL of something that is not a subroutine, if it can.
        self.foreign: Callable[[str, Memory], Dialogue | None] = lambda name, memory: None

    def step(self) -> None:
        """Run one statement. If it raises, `pc` stays on it."""
        pc = self.pc
        instruction = self.program.code[pc]
        statement = instruction.statement
        self.pc = _HANDLERS[type(statement)](self, statement, instruction)
        self.counts[pc] += 1
        self.steps += 1

    # What a dialogue may do, besides `store`.

    def write(self, text: str) -> None:
        self.output.write(text)

    def complain(self, error: BasicError) -> None:
        instruction = self.program.code[self.pc]
        self.output.report(error.at(instruction.statement.span).on(instruction.line))

    def warn(self, text: str) -> None:
        self.output.display.warn(text)

    def next_word(self) -> Generator[str, str | None, str | None]:
        words = self.memory.words
        while words.position == len(words.items):
            line = None if words.final else (yield "")
            if line is None:
                return None
            words = Words(tuple(line.split()))
        self.memory.words = Words(words.items, words.position + 1, words.final)
        return words.items[words.position]

    # Each handler returns the index of the instruction to run next.

    def _nothing(self, node: nodes.Statement, at: Instruction) -> int:
        return at.following

    def _assign(self, node: nodes.Assign, at: Instruction) -> int:
        self.store(node.place, self.value(node.value))
        return at.following

    def _print(self, node: nodes.Print, at: Instruction) -> int:
        for item in node.items:
            self.output.write(self.dialect.show(self.value(item)))
        if node.newline:
            self.output.write_line("")
        return at.following

    def _input(self, node: nodes.Input, at: Instruction) -> int:
        self._converse(self.dialogue or node.reader(node, self))
        return at.following

    def _converse(self, dialogue: Dialogue) -> None:
        """Carry the dialogue on. Until it is over, its statement pauses and is stepped again."""
        answer, self.answer, self.dialogue = self.answer, None, None
        try:
            prompt = dialogue.send(answer)
        except StopIteration:
            return
        self.dialogue = dialogue
        if prompt is None:
            raise Pause(Stop.BUDGET_USED)
        self.prompt = prompt
        self.output.write(prompt)
        raise Pause(Stop.NEEDS_INPUT)

    def _goto(self, node: nodes.Statement, at: Instruction) -> int:
        return _target(at)

    def _branch(self, node: nodes.Branch | nodes.If, at: Instruction) -> int:
        if not self.value(node.condition):
            return at.following
        self.taken[self.pc] += 1
        return _target(at)

    def _while(self, node: nodes.While, at: Instruction) -> int:
        if not self.value(node.condition):
            return _target(at)
        self.taken[self.pc] += 1
        return at.following

    def _select(self, node: nodes.Select, at: Instruction) -> int:
        choice = self.index(self.value(node.selector))
        if not 1 <= choice <= len(at.targets):
            return at.following
        target = _target(at, choice - 1)
        if node.calls:
            self.top = frames.push_call(self.top, at.following)
        return target

    def _gosub(self, node: nodes.Gosub | nodes.Call, at: Instruction) -> int:
        target = _target(at)
        self.top = frames.push_call(self.top, at.following)
        return target

    def _call(self, node: nodes.Call, at: Instruction) -> int:
        if at.targets:
            return self._gosub(node, at)
        dialogue = self.dialogue or self.foreign(node.name, self.memory)
        if dialogue is None:
            hint = did_you_mean(node.name, self.program.routines)
            raise BasicError(f"there is no subroutine {node.name}", hint=hint)
        self._converse(dialogue)
        return at.following

    def _return(self, node: nodes.Return | nodes.EndSub, at: Instruction) -> int:
        frame = frames.find_call(self.top)
        if frame is frames.BOTTOM:
            raise BasicError("there is no call to return from", kind=Fault.RETURN_WITHOUT_GOSUB)
        self.resumed[self.pc].add(frame.resume)
        self.top = frame.below
        return frame.resume

    def _for(self, node: nodes.For, at: Instruction) -> int:
        name = node.variable.name
        start, limit = self.value(node.start), self.value(node.limit)
        step = self.value(node.step) if node.step else 1.0
        outside = frames.without_loop(self.top, name)
        if _is_past(start, limit, step):
            following, self.top = _target(at), outside
        else:
            following = at.following
            self.top = frames.push_loop(outside, following, name, limit, step)
        self.memory.assign(name, start)
        return following

    def _next(self, node: nodes.Next, at: Instruction) -> int:
        frame = frames.find_loop(self.top, node.variable.name if node.variable else None)
        if frame.variable is None:
            which = f"for {node.variable.name} " if node.variable else ""
            raise BasicError(f"no loop {which}is open", kind=Fault.NEXT_WITHOUT_FOR)
        self.resumed[self.pc].add(frame.resume)
        value = self.lookup(frame.variable) + frame.step
        if value - value:  # only an infinity differs from itself
            raise BasicError(f"{frame.variable} has grown too large", kind=Fault.OVERFLOW)
        self.memory.assign(frame.variable, value)
        if _is_past(value, frame.limit, frame.step):
            self.top = frame.below
            return at.following
        self.top = frame
        return frame.resume

    def _read(self, node: nodes.Read, at: Instruction) -> int:
        if self.memory.data_position >= len(self.program.data):
            raise BasicError("all the DATA has been read", kind=Fault.OUT_OF_DATA)
        datum, source = self.program.data[self.memory.data_position]
        value = datum.text if self.holds_strings(node.place.name) else datum.number
        if value is None:
            data = self.program.code[source]
            cause = (
                f"READ needs a number for {node.place.name.rstrip('(')}, not {quoted(datum.text)}"
            )
            raise BasicError(cause, data.statement.span).on(data.line)
        self.store(node.place, value)
        self.memory.data_position += 1
        return at.following

    def _restore(self, node: nodes.Restore, at: Instruction) -> int:
        self.memory.data_position = self.program.data_from(_target(at) if node.target else 0)
        return at.following

    def _dim(self, node: nodes.Dim, at: Instruction) -> int:
        self.dimension(node)
        return at.following

    def _option_base(self, node: nodes.OptionBase, at: Instruction) -> int:
        self.memory.lowest_subscript = node.low
        return at.following

    def _define(self, node: nodes.Define, at: Instruction) -> int:
        self.define(node)
        return at.following

    def _perform(self, node: nodes.Perform, at: Instruction) -> int:
        self.value(node.action)
        return at.following

    def _clear_screen(self, node: nodes.ClearScreen, at: Instruction) -> int:
        self.output.finish_line()
        self.output.display.clear_screen()
        return at.following

    def _reset(self, node: nodes.Reset | nodes.Restart, at: Instruction) -> int:
        self.memory.forget()
        self.memory.lowest_subscript = self.dialect.lowest_subscript
        self.top = frames.BOTTOM
        return at.following

    def _restart(self, node: nodes.Restart, at: Instruction) -> int:
        first = _target(at) if node.target else 0
        self._reset(node, at)
        return first

    def _suspend(self, node: nodes.Suspend, at: Instruction) -> int:
        raise Pause(Stop.SUSPENDED)

    def _end(self, node: nodes.End, at: Instruction) -> int:
        if node.result:
            self.result = self.value(node.result)
        return self.program.halt

    def _halt(self, node: nodes.Halt, at: Instruction) -> int:
        raise Pause(Stop.ENDED)

    def _invalid(self, node: nodes.Invalid, at: Instruction) -> int:
        raise node.error


def _target(at: Instruction, which: int = 0) -> int:
    target = at.targets[which]
    if isinstance(target, BasicError):
        raise target
    return target


def _is_past(value: float, limit: float, step: float) -> bool:
    return value > limit if step > 0 else step < 0 and value < limit


_HANDLERS: dict[type, Callable[[Walker, Any, Instruction], int]] = {
    nodes.Remark: Walker._nothing,
    nodes.Data: Walker._nothing,
    nodes.Assign: Walker._assign,
    nodes.Print: Walker._print,
    nodes.Input: Walker._input,
    nodes.Goto: Walker._goto,
    nodes.Sub: Walker._goto,
    nodes.Wend: Walker._goto,
    nodes.Branch: Walker._branch,
    nodes.If: Walker._branch,
    nodes.While: Walker._while,
    nodes.Select: Walker._select,
    nodes.Gosub: Walker._gosub,
    nodes.Call: Walker._call,
    nodes.Return: Walker._return,
    nodes.EndSub: Walker._return,
    nodes.For: Walker._for,
    nodes.Next: Walker._next,
    nodes.Read: Walker._read,
    nodes.Restore: Walker._restore,
    nodes.Dim: Walker._dim,
    nodes.OptionBase: Walker._option_base,
    nodes.Define: Walker._define,
    nodes.Perform: Walker._perform,
    nodes.ClearScreen: Walker._clear_screen,
    nodes.Reset: Walker._reset,
    nodes.Restart: Walker._restart,
    nodes.Suspend: Walker._suspend,
    nodes.End: Walker._end,
    nodes.Invalid: Walker._invalid,
    nodes.Halt: Walker._halt,
}
