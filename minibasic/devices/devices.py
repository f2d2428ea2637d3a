"""The set of devices that a session's programs and commands share."""

from __future__ import annotations

import os
from collections.abc import Generator
from functools import cached_property
from typing import TYPE_CHECKING, Any

from minibasic.devices.clock import Clock
from minibasic.devices.disk import Disk
from minibasic.devices.keyboard import Keyboard
from minibasic.devices.screen import Screen
from minibasic.language.errors import BasicError, Fault

if TYPE_CHECKING:
    from minibasic.devices.clibs.libraries import Libraries
    from minibasic.devices.memory import Memory
    from minibasic.devices.monitor import Monitor


class Devices:
    def __init__(self, screen: Screen, keyboard: Keyboard, disk: Disk, clock: Clock) -> None:
        self.screen = screen
        self.keyboard = keyboard
        self.disk = disk
        self.clock = clock
        self.libraries: Libraries | None = None

    @cached_property
    def monitor(self) -> Monitor:
        """Only dialects that address the screen have one."""
        from minibasic.devices.monitor import Monitor

        return Monitor(self.screen)

    @cached_property
    def memory(self) -> Memory:
        from minibasic.devices.memory import Memory

        return Memory(self.monitor, self.keyboard, self.clock)

    def load_library(self, path: str) -> Generator[None, Any, None]:
        self.disk.require_access()
        if os.name != "posix":
            raise BasicError("C libraries need Linux, macOS or the like", kind=Fault.UNSUPPORTED)
        from minibasic.devices.clibs.libraries import Libraries  # slow to import, and seldom used

        self.libraries = self.libraries or Libraries(self.screen)
        yield from self.libraries.add(path)

    def close(self) -> None:
        if self.libraries:
            self.libraries.close()
