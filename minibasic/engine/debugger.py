"""Runs a statement at a time: breakpoints, watches, tracing, and the history behind BACK."""

from collections import deque
from typing import NamedTuple

from minibasic.engine.frames import Frame
from minibasic.engine.state import Change, Words
from minibasic.engine.walker import Pause, Stop, Walker
from minibasic.language import nodes
from minibasic.language.errors import BasicError, Fault
from minibasic.language.lines import Line
from minibasic.language.values import Value

HISTORY = 20_000


class Breakpoint(NamedTuple):
    condition: nodes.Expression | None = None
    text: str = ""  # of the condition


class Probes:
    """What the user has asked to be watched for. These outlast a run."""

    def __init__(self) -> None:
        self.breakpoints: dict[int, Breakpoint] = {}
        self.watches: list[str] = []
        self.tracing = False

    def __bool__(self) -> bool:
        return bool(self.breakpoints or self.watches or self.tracing)


class Sighting(NamedTuple):
    """A change of something that is watched."""

    change: Change
    new: Value
    line: Line


class _Moment(NamedTuple):
    """The state before a statement, and what the statement went on to overwrite."""

    pc: int
    top: Frame
    runs: int
    taken: int
    data_position: int
    lowest_subscript: int
    words: Words
    random_state: int
    changes: list[Change]


class Stepper:
    def __init__(self, walker: Walker, probes: Probes) -> None:
        self.walker = walker
        self.probes = probes
        self.recording = False  # for DEBUG, even when nothing is being watched
        self.steps_left: int | None = None
        self.at_breakpoint = False
        self.sightings: list[Sighting] = []
        self.history: deque[_Moment] = deque(maxlen=HISTORY)
        self._leaving = False  # a run must get past the breakpoint that it is paused on

    @property
    def needed(self) -> bool:
        return self.recording or self.steps_left is not None or bool(self.probes)

    def hold(self) -> None:
        """Count as paused here."""
        self._leaving, self.steps_left = True, None

    def forget(self) -> None:
        """Called when the run goes on unobserved, which makes the history useless."""
        self.history.clear()
        self.walker.memory.journal = None
        self._leaving = False

    def before_step(self) -> None:
        walker = self.walker
        self.at_breakpoint, self.sightings = False, []
        if walker.dialogue or walker.program.halts_at(walker.pc):
            return
        number = walker.program.code[walker.pc].line.number
        if number is not None and walker.program.starts_line(walker.pc):
            if not self._leaving and self._breaks_at(number):
                self.at_breakpoint = True
                self._pause()
            if self.probes.tracing:
                walker.output.write(f"[{number}]")
        self._remember()

    def after_step(self, line: Line) -> None:
        self._leaving = False
        if self.probes.watches:
            self.sightings = self._sightings(line)
        if self.steps_left is not None:
            self.steps_left -= 1
        at_end = self.walker.program.halts_at(self.walker.pc)
        if self.sightings or (self.steps_left == 0 and not at_end):
            self._pause()

    def back(self, steps: int) -> int:
        """Take back up to that many statements, and tell how many that was."""
        walker, memory = self.walker, self.walker.memory
        steps = min(steps, len(self.history))
        for _ in range(steps):
            moment = self.history.pop()
            memory.take_back(moment.changes)
            walker.pc, walker.top, walker.result = moment.pc, moment.top, None
            walker.counts[moment.pc], walker.taken[moment.pc] = moment.runs, moment.taken
            memory.data_position, memory.words = moment.data_position, moment.words
            memory.lowest_subscript = moment.lowest_subscript
            memory.random.state = moment.random_state
        memory.journal = self.history[-1].changes if self.history else None
        self.hold()
        return steps

    def _pause(self) -> None:
        self.hold()
        raise Pause(Stop.BREAKPOINT)

    def _remember(self) -> None:
        walker, memory, pc = self.walker, self.walker.memory, self.walker.pc
        memory.journal = []
        self.history.append(
            _Moment(
                pc,
                walker.top,
                walker.counts[pc],
                walker.taken[pc],
                memory.data_position,
                memory.lowest_subscript,
                memory.words,
                memory.random.state,
                memory.journal,
            )
        )

    def _breaks_at(self, number: int) -> bool:
        breakpoint = self.probes.breakpoints.get(number)
        if breakpoint is None or breakpoint.condition is None:
            return breakpoint is not None
        walker, random = self.walker, self.walker.memory.random
        before = random.state, walker.wrapped
        try:
            return bool(walker.value(breakpoint.condition))
        except BasicError as error:
            if error.kind is Fault.UNDEFINED_VARIABLE:  # not yet, which is no reason to stop
                return False
            walker.warn(f"the condition of the breakpoint on line {number} failed: {error.cause}")
            return True
        finally:
            random.state, walker.wrapped = before

    def _sightings(self, line: Line) -> list[Sighting]:
        found = []
        for change in self.walker.memory.journal or ():
            if change.name.removesuffix("(") in self.probes.watches:
                new: Value = self.walker.memory.variables.get(change.name)
                if change.offset is not None:
                    new = new.cells[change.offset]
                if new != change.old:
                    found.append(Sighting(change, new, line))
        return found
