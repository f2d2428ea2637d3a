"""Runs a program a slice at a time, and says why it has paused."""

from __future__ import annotations

import math
from time import monotonic
from typing import TYPE_CHECKING

from minibasic.engine.debugger import Probes, Stepper
from minibasic.engine.linker import Instruction
from minibasic.engine.walker import Pause, Stop, Walker
from minibasic.language.errors import BasicError, Fault

if TYPE_CHECKING:
    from minibasic.engine.accelerator import Accelerator

# Short enough for a screen to stay lively, long enough for pausing to cost nothing.
SLICE_SECONDS = 0.02
STEPS_BETWEEN_CHECKS = 32
# The steps that each choice of engine walks before it thinks of compiling.
WARM_UP = {"auto": 3_000, "walker": math.inf, "python": 0, "native": 0}


class Machine:
    def __init__(
        self, walker: Walker, probes: Probes | None, engine: str, max_steps: int | None
    ) -> None:
        """With no probes it runs one line alone, whose changes join the paused run's history."""
        self.walker = walker
        self.stepper = Stepper(walker, Probes() if probes is None else probes)
        self.alone = probes is None
        self._max_steps = max_steps
        self._engine = engine
        # The journal must see the stores of a line that runs alone.
        self._warm_up = math.inf if self.alone else WARM_UP[engine]
        self._accelerator: Accelerator | None = None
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

    def settle_counts(self) -> None:
        """Bring the walker's counts up to date with what compiled code has run."""
        if self._accelerator:
            self._accelerator.settle()

    def release_code(self) -> None:
        """Free compiled code now. An error's traceback can keep a machine alive for long."""
        self.settle_counts()
        self._accelerator = None

    def _advance(self) -> None:
        if self.stepper.needed:
            self._observed_step()
            return
        if not self.alone:
            self.stepper.forget()
        walker, accelerator = self.walker, self._accelerator
        if accelerator is None and walker.steps >= self._warm_up:
            from minibasic.engine.accelerator import Accelerator  # a short run is spared this

            accelerator = self._accelerator = Accelerator(walker, self._engine)
        if accelerator and accelerator.advance(self._allowance()):
            return
        for _ in range(self._steps_allowed(STEPS_BETWEEN_CHECKS)):
            walker.step()
            if self._interrupted or (accelerator and accelerator.can_enter(walker.pc)):
                return

    def _observed_step(self) -> None:
        self.settle_counts()
        self._steps_allowed(1)
        line = self.next_instruction.line
        self.stepper.before_step()
        self.walker.step()
        self.stepper.after_step(line)

    def _allowance(self) -> int | None:
        if self._max_steps is None:
            return None
        compiled = self._accelerator.steps if self._accelerator else 0
        return self._max_steps - self.walker.steps - compiled

    def _steps_allowed(self, wanted: int) -> int:
        allowance = self._allowance()
        if allowance is None or self.walker.program.halts_at(self.walker.pc):
            return wanted
        if allowance <= 0:
            cause = f"the run has used up its {self._max_steps:,} steps"
            raise BasicError(cause, kind=Fault.TOO_MANY_STEPS, hint="--max-steps sets that number")
        return min(wanted, allowance)

    def fail(self, error: BasicError) -> Stop:
        instruction = self.next_instruction
        self.walker.counts[self.walker.pc] += 1
        self.error = error.at(instruction.statement.span).on(instruction.line)
        return Stop.FAILED
