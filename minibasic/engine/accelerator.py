"""Decides when a run has earned compiled code, and passes it between the engines."""

from minibasic.engine import python
from minibasic.engine.compiler.lowering import Experience
from minibasic.engine.compiler.tier import Tier
from minibasic.engine.compiler.unit import Ending
from minibasic.engine.walker import Walker

# Compiling a statement costs about as much as walking it this often. By walking that much first,
# a run never spends more on compiling than it has already spent without.
_COMPILE_COST = 60
_HOT = 20  # runs of a statement


class Accelerator:
    def __init__(self, walker: Walker, engine: str) -> None:
        self._walker = walker
        self._eager = engine != "auto"
        self._experience = Experience()
        self._python = Tier(python.BACK_END, walker, self._experience, self._eager)
        self._tiers = [self._python]  # the fastest first
        self._compile_at = 0  # in steps of the walker
        self._patience = 1

    @property
    def steps(self) -> int:
        return sum(tier.steps for tier in self._tiers)

    def can_enter(self, pc: int) -> bool:
        return pc in self._python.entries or pc in self._tiers[0].entries

    def advance(self, allowance: int | None) -> bool:
        """Run compiled code if there is any here. Tell whether the walker can be spared a turn."""
        walker = self._walker
        if walker.dialogue:
            return False
        self._compile_if_earned()
        for tier in self._tiers:
            if (unit := tier.entries.get(walker.pc)) is None:
                continue
            ending = unit.run(walker, allowance)
            if ending is Ending.REFUSED:
                continue
            if allowance is not None:
                tier.settle_unit(unit)
            tier.review(unit)
            if ending is Ending.BAILED:
                self._experience.note_bail(walker.pc)
            elif ending is Ending.LEFT and walker.pc not in unit.plan.left_out:
                self._compile_if_earned()
            return ending is not Ending.BAILED and walker.pc in tier.entries
        return False

    def settle(self) -> None:
        for tier in self._tiers:
            tier.settle()

    def _compile_if_earned(self) -> None:
        walker = self._walker
        if walker.steps < self._compile_at or not (self._eager or walker.counts[walker.pc] >= _HOT):
            return
        self.settle()
        plan = self._tiers[-1].plan()
        self._patience = 1 if self._tiers[-1].install(plan) else 2 * self._patience
        size = len(plan.steps) + len(plan.left_out)
        wait = 1 if self._eager else _COMPILE_COST * (size + 5)
        self._compile_at = walker.steps + self._patience * wait
