"""The latest steps of a run, which BACK takes back. It is bounded in steps and in bytes."""

from collections import deque
from sys import getsizeof

from minibasic.engine.state import Change, Snapshot, take_back
from minibasic.engine.walker import Walker
from minibasic.language import limits
from minibasic.language.records import Record
from minibasic.language.values import Array, Value

_CHANGE_BYTES = 100  # of the record itself


class _Moment(Record):
    """The state before a statement, and what was overwritten from then until the next."""

    state: Snapshot
    runs: int
    taken: int
    changes: list[Change]


class History:
    def __init__(self, walker: Walker) -> None:
        self._walker = walker
        self._moments: deque[_Moment] = deque()
        self._sizes: deque[int] = deque()  # one for each moment
        self._total = 0

    def __len__(self) -> int:
        return len(self._moments)

    def begin_step(self) -> None:
        walker, pc = self._walker, self._walker.state.pc
        self._moments.append(
            _Moment(walker.state.snapshot(), walker.counts[pc], walker.taken[pc], [])
        )
        self._sizes.append(0)
        if len(self) > limits.HISTORY_STEPS:
            self._forget_oldest()

    def add(self, changes: list[Change]) -> None:
        """Make the changes part of the latest step."""
        if self._moments:
            self._moments[-1].changes.extend(changes)
            self.charge(sum(_CHANGE_BYTES + footprint(change.old) for change in changes))

    def charge(self, size: int) -> None:
        """Count bytes that only the latest step keeps alive."""
        if self._moments:
            self._sizes[-1] += size
            self._total += size
        while self._total > limits.HISTORY_BYTES:
            self._forget_oldest()

    def back(self) -> None:
        walker, moment = self._walker, self._moments.pop()
        self._total -= self._sizes.pop()
        take_back(moment.changes)
        walker.state.restore(moment.state)
        walker.counts[walker.state.pc], walker.taken[walker.state.pc] = moment.runs, moment.taken

    def clear(self) -> None:
        while self._moments:
            self._forget_oldest()

    def _forget_oldest(self) -> None:
        self._moments.popleft()
        self._total -= self._sizes.popleft()


def footprint(value: Value) -> int:
    """About how many bytes the value takes."""
    if isinstance(value, Array):
        strings = value.cells if type(value.cells[0]) is str else ()
        return getsizeof(value.cells) + sum(map(len, strings))
    if hasattr(value, "denominator"):
        return getsizeof(value.numerator) + getsizeof(value.denominator)
    return getsizeof(value)
