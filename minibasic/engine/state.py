"""What outlives a run: the variables, and the positions in DATA, input and random numbers."""

from typing import NamedTuple

from minibasic.language.nodes import Expression
from minibasic.language.values import Array, Randomness, Value


class Function(NamedTuple):
    """A function that the program has defined, as the variable table holds it."""

    parameters: tuple[str, ...]
    body: Expression


class Change(NamedTuple):
    """What a variable, or one element of an array, held before it was written."""

    name: str
    offset: int | None
    old: Value  # None: the variable was not set


class Words(NamedTuple):
    """Input that has been split into words but not yet all read."""

    items: tuple[str, ...] = ()
    position: int = 0
    final: bool = False  # no more lines follow


class Memory:
    def __init__(self, random: Randomness, lowest_subscript: int) -> None:
        # One table holds values, arrays and functions; dialects keep them apart by name.
        self.variables: dict[str, Value] = {}
        self.random = random
        self.lowest_subscript = lowest_subscript
        self.data_position = 0
        self.words = Words()
        self.journal: list[Change] | None = None  # kept while a debugger is watching

    def scalars(self) -> dict[str, Value]:
        """The variables that hold a number or a string."""
        return {
            name: value
            for name, value in self.variables.items()
            if not isinstance(value, (Array, Function))
        }

    def assign(self, name: str, value: Value) -> None:
        if self.journal is not None:
            self.journal.append(Change(name, None, self.variables.get(name)))
        self.variables[name] = value

    def assign_element(self, name: str, array: Array, offset: int, value: Value) -> None:
        if self.journal is not None:
            self.journal.append(Change(name, offset, array.cells[offset]))
        array.put(offset, value)

    def forget(self) -> None:
        if self.journal is not None:
            self.journal += [Change(name, None, old) for name, old in self.variables.items()]
        self.variables.clear()
        self.data_position = 0

    def take_back(self, changes: list[Change]) -> None:
        for name, offset, old in reversed(changes):
            if offset is not None:
                self.variables[name].put(offset, old)
            elif old is None:
                self.variables.pop(name, None)
            else:
                self.variables[name] = old
