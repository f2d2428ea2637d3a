"""All that a run can change, as one object."""

from operator import attrgetter
from typing import Any, NamedTuple

from minibasic.engine import frames
from minibasic.language import randomness
from minibasic.language.dialect import Dialect
from minibasic.language.nodes import Expression
from minibasic.language.values import Array, Value


class Function(NamedTuple):
    """A function that the program has defined, as the variable table holds it."""

    parameters: tuple[str, ...]
    body: Expression
    size: int  # of the body, in nodes


Snapshot = tuple[Any, ...]


class RunState:
    """BACK, RUN and CLEAR handle it whole, so a new field needs only its slot and first value.

    Every field is replaced rather than changed, which makes a snapshot cheap. The exception is
    what `variables` holds: each store into that is a Change, which a journal can take back.
    """

    __slots__ = (
        "data_position",
        "lowest_subscript",
        "pc",
        "random_state",
        "result",
        "seed",
        "top",
        "variables",
        "words",
        "wrapped",
    )

    def __init__(self, dialect: Dialect, seed: int) -> None:
        self.pc = 0  # the index of the next instruction
        self.top = frames.BOTTOM
        # One table holds values, arrays and functions; dialects keep them apart by name.
        self.variables: dict[str, Value] = {}
        self.lowest_subscript = dialect.values.arrays.lowest if dialect.values.arrays else 0
        self.data_position = 0
        self.words = dialect.running.start("").words
        self.wrapped = False  # has any arithmetic wrapped around?
        self.result: Value = None
        self.seed = self.random_state = seed
        randomness.reseed(self, seed)

    def snapshot(self) -> Snapshot:
        fields: Snapshot = _all_fields(self)
        return fields

    def restore(self, snapshot: Snapshot) -> None:
        for name, value in zip(self.__slots__, snapshot, strict=True):
            setattr(self, name, value)

    def reset(self, dialect: Dialect, seed: int, keeping: tuple[str, ...] = ()) -> None:
        """Start afresh, but for the fields that are named."""
        fresh = RunState(dialect, seed)
        for name in keeping:
            setattr(fresh, name, getattr(self, name))
        self.restore(fresh.snapshot())

    def scalars(self) -> dict[str, Value]:
        """The variables that hold a number or a string."""
        return {
            name: value
            for name, value in self.variables.items()
            if not isinstance(value, (Array, Function))
        }


_all_fields = attrgetter(*RunState.__slots__)


class Change(NamedTuple):
    """What a variable, or one element of an array, held before it was written."""

    name: str
    holder: dict[str, Value] | Array
    offset: int  # in the array
    old: Value  # None: the variable was not set

    @property
    def new(self) -> Value:
        holder = self.holder
        return holder.cells[self.offset] if isinstance(holder, Array) else holder.get(self.name)


def take_back(changes: list[Change]) -> None:
    for name, holder, offset, old in reversed(changes):
        if isinstance(holder, Array):
            holder.put(offset, old)
        elif old is None:
            del holder[name]
        else:
            holder[name] = old
