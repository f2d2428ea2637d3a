"""Gives the next few statements to the engine that suits them, within the limit on steps."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from minibasic.engine.debugger import Stepper
from minibasic.engine.walker import Walker
from minibasic.language.errors import BasicError, Fault

if TYPE_CHECKING:
    from minibasic.engine.accelerator import Accelerator

STEPS_BETWEEN_CHECKS = 32
# The steps that each choice of engine walks before it thinks of compiling.
WARM_UP = {"auto": 3_000, "walker": math.inf, "python": 0, "native": 0}


class Scheduler:
    def __init__(self, stepper: Stepper, engine: str, max_steps: int | None) -> None:
        self._stepper = stepper
        self._walker: Walker = stepper.walker
        self._engine = engine
        self._max_steps = max_steps
        self._accelerator: Accelerator | None = None
        self._warm_at = WARM_UP[engine]
        self._variant: object = None
        self._steps_before = 0  # those of the walker that are not this run's

    @property
    def steps(self) -> int:
        """Of this run, on every engine."""
        self.settle_counts()
        return self._settled_steps

    @property
    def _settled_steps(self) -> int:
        compiled = self._accelerator.steps if self._accelerator else 0
        return self._walker.steps + compiled - self._steps_before

    def restart(self, steps: int = 0, cold: int = 0) -> None:
        """Free the compiled code and count on from `steps`. At least `cold` more are walked."""
        self.settle_counts()
        self._accelerator = None
        self._walker.resumed.clear()
        self._steps_before = self._walker.steps - steps
        self._warm_at = self._walker.steps + max(cold, WARM_UP[self._engine])

    def settle_counts(self) -> None:
        """Bring the walker's counts up to date with what compiled code has run."""
        if self._accelerator:
            self._accelerator.settle()

    def advance(self) -> None:
        if self._variant != self._walker.program.variant:  # compiled code has the old statements
            self._variant = self._walker.program.variant
            self.restart(self.steps)
        walker, clock = self._walker, self._walker.devices.clock
        attend = walker.dialect.running.attend
        expects_events = attend is not None and not walker.dialogue and attend(walker)
        pace = clock.pace if clock.waits else None
        before = walker.steps
        if self._stepper.is_needed():
            self.settle_counts()
            self.steps_allowed(1)
            self._stepper.step()
        elif pace or expects_events:
            walker.run(self.steps_allowed(min(STEPS_BETWEEN_CHECKS, 1 + (pace or 10**6) // 100)))
        else:
            self._run_freely()
        if pace:
            clock.owed += (walker.steps - before) / pace

    def _run_freely(self) -> None:
        walker, accelerator = self._walker, self._accelerator
        if accelerator is None and walker.steps >= self._warm_at:
            from minibasic.engine.accelerator import Accelerator  # a short run is spared this

            accelerator = self._accelerator = Accelerator(walker, self._engine)
        allowance = None if self._max_steps is None else self._surely_left(self._max_steps)
        if accelerator and accelerator.advance(allowance):
            return
        exits = accelerator.entries if accelerator else ()
        walker.run(self.steps_allowed(STEPS_BETWEEN_CHECKS), exits)

    def steps_allowed(self, wanted: int) -> int:
        """How many of them may run. If none may, that is an error."""
        if self._max_steps is None or self._walker.program.halts_at(self._walker.state.pc):
            return wanted
        if (left := self._surely_left(self._max_steps)) <= 0:
            cause = f"the run has used up its {self._max_steps:,} steps"
            raise BasicError(cause, kind=Fault.TOO_MANY_STEPS, hint="--max-steps sets that number")
        return min(wanted, left)

    def _surely_left(self, limit: int) -> int:
        """Counting compiled steps is slow, so an estimate serves while the limit is far off."""
        unsettled = self._accelerator.most_unsettled if self._accelerator else 0
        left = limit - self._settled_steps
        return left - unsettled if left > 2 * unsettled else limit - self.steps
