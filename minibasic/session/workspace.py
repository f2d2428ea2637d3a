"""What each mode keeps for itself: its program, its variables and its paused run."""

from __future__ import annotations

from typing import Any

from minibasic.engine.debugger import Probes
from minibasic.engine.linker import Program
from minibasic.engine.machine import Machine
from minibasic.engine.state import Memory
from minibasic.language.buffer import Buffer
from minibasic.language.dialect import Dialect
from minibasic.language.errors import BasicError, Fault
from minibasic.language.values import Randomness


class Workspace:
    def __init__(self, dialect: Dialect, seed: int) -> None:
        self.dialect = dialect
        self.buffer = Buffer()
        self.memory = self.new_memory(seed)
        self.probes = Probes()
        self.definitions: dict[str, Any] = {}  # made by the dialect's scripts
        self.path: str | None = None
        self.file_holds_more = False  # than the program, such as commands or bad lines
        self._saved_version = 0
        self._program: tuple[int, Program] | None = None
        self._machine: Machine | None = None
        self._machine_version = 0
        self._paused = False

    def new_memory(self, seed: int) -> Memory:
        return Memory(Randomness(seed), self.dialect.lowest_subscript)

    @property
    def unsaved(self) -> bool:
        return len(self.buffer) > 0 and self.buffer.version != self._saved_version

    def mark_saved(self, path: str | None, file_holds_more: bool = False) -> None:
        self.file_holds_more = file_holds_more
        self.path, self._saved_version = path, self.buffer.version

    def program(self) -> Program:
        if not self._program or self._program[0] != self.buffer.version:
            self._program = self.buffer.version, Program(self.buffer.lines(), self.dialect)
        return self._program[1]

    def keep_run(self, machine: Machine | None, paused: bool) -> None:
        if self._machine and self._machine is not machine:
            self._machine.release_code()
        self._machine, self._machine_version, self._paused = machine, self.buffer.version, paused

    @property
    def last_run(self) -> Machine | None:
        """The latest run, unless the program has changed since."""
        return self._machine if self._machine_version == self.buffer.version else None

    @property
    def paused_run(self) -> Machine | None:
        return self.last_run if self._paused else None

    def require_paused_run(self) -> Machine:
        if machine := self.paused_run:
            return machine
        if self._paused:
            cause = "the program was edited, which ended the paused run"
        elif self._machine and self._machine.error:
            cause = "the last run stopped with an error"
        else:
            cause = "no run is paused"
        raise BasicError(cause, kind=Fault.CANNOT_CONTINUE, hint="RUN or DEBUG starts a new one")
