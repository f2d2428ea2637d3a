"""Runs a program a slice at a time, and says why it has paused."""

from __future__ import annotations

from time import monotonic

from minibasic.engine.program import Halt, Instruction
from minibasic.engine.walker import Pause, Stop, Walker
from minibasic.language.errors import BasicError, Fault

# Short enough for a screen to stay lively, long enough for pausing to cost nothing.
SLICE_SECONDS = 0.02
STEPS_BETWEEN_CHECKS = 32


class Machine:
    def __init__(self, walker: Walker, max_steps: int | None = None) -> None:
        self.walker = walker
        self._max_steps = max_steps
        self._steps = 0
        self.error: BasicError | None = None
        self._interrupted = False

    @property
    def next_instruction(self) -> Instruction:
        return self.walker.program.code[self.walker.pc]

    def run(self) -> Stop:
        deadline = monotonic() + SLICE_SECONDS
        self.error = None
        try:
            while not self._interrupted:
                self._advance()
                if monotonic() > deadline:
                    return Stop.BUDGET_USED
        except Pause as pause:
            return pause.reason
        except BasicError as error:
            return self._fail(error)
        except (MemoryError, RecursionError):
            return self._fail(BasicError("there is not enough memory", kind=Fault.TOO_BIG))
        self._interrupted = False
        return Stop.INTERRUPTED

    def interrupt(self) -> None:
        """Have `run` return at the next statement boundary. Safe in a signal handler."""
        self._interrupted = True

    def abandon_dialogue(self) -> None:
        """Stop waiting. The statement starts afresh if the run goes on."""
        if self.walker.dialogue:
            self.walker.dialogue.close()
        self.walker.dialogue = self.walker.answer = None

    def pass_suspension(self) -> None:
        """Move beyond the STOP that has paused the run."""
        self.walker.counts[self.walker.pc] += 1
        self.walker.pc = self.next_instruction.following

    def _advance(self) -> None:
        if self._max_steps is not None:
            self._counted_step(self._max_steps)
            return
        step = self.walker.step
        for _ in range(STEPS_BETWEEN_CHECKS):
            step()
            if self._interrupted:
                return

    def _counted_step(self, most: int) -> None:
        if self._steps >= most and not isinstance(self.next_instruction.statement, Halt):
            cause = f"the run has used up its {most:,} steps"
            raise BasicError(cause, kind=Fault.TOO_MANY_STEPS, hint="--max-steps sets that number")
        self.walker.step()
        self._steps += 1

    def _fail(self, error: BasicError) -> Stop:
        instruction = self.next_instruction
        self.walker.counts[self.walker.pc] += 1
        self.error = error.at(instruction.statement.span).on(instruction.line)
        return Stop.FAILED
