"""Runs a program a slice at a time, and says why it has paused."""

from __future__ import annotations

from time import monotonic

from minibasic.engine.debugger import Probes, Stepper
from minibasic.engine.program import Instruction
from minibasic.engine.walker import Pause, Stop, Walker
from minibasic.language.errors import BasicError, Fault

# Short enough for a screen to stay lively, long enough for pausing to cost nothing.
SLICE_SECONDS = 0.02
STEPS_BETWEEN_CHECKS = 32


class Machine:
    def __init__(self, walker: Walker, probes: Probes | None, max_steps: int | None) -> None:
        """Without probes it runs aside, and what it changes joins the paused run's history."""
        self.walker = walker
        self.stepper = Stepper(walker, Probes() if probes is None else probes)
        self._aside = probes is None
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
            return self.fail(error)
        except (MemoryError, RecursionError):
            return self.fail(BasicError("there is not enough memory", kind=Fault.TOO_BIG))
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
        debugging = self.stepper.needed
        if not (debugging or self._aside):
            self.stepper.forget()
        if debugging or self._max_steps is not None:
            self._careful_step(debugging)
            return
        step = self.walker.step
        for _ in range(STEPS_BETWEEN_CHECKS):
            step()
            if self._interrupted:
                return

    def _careful_step(self, debugging: bool) -> None:
        if self._steps == self._max_steps and not self.walker.program.halts_at(self.walker.pc):
            cause = f"the run has used up its {self._steps:,} steps"
            raise BasicError(cause, kind=Fault.TOO_MANY_STEPS, hint="--max-steps sets that number")
        line = self.next_instruction.line
        if debugging:
            self.stepper.before_step()
        self.walker.step()
        self._steps += 1
        if debugging:
            self.stepper.after_step(line)

    def fail(self, error: BasicError) -> Stop:
        instruction = self.next_instruction
        self.walker.counts[self.walker.pc] += 1
        self.error = error.at(instruction.statement.span).on(instruction.line)
        return Stop.FAILED
