"""The lines typed in earlier runs. Trouble with their file never stops the console."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import islice

from prompt_toolkit.history import FileHistory

from minibasic.storage.recovery import state_folder

_MOST_LINES = 5_000


class History(FileHistory):
    def __init__(self) -> None:
        self._folder = state_folder()
        super().__init__(self._folder / "history")

    def load_history_strings(self) -> Iterable[str]:
        with suppress(OSError):
            return list(islice(super().load_history_strings(), _MOST_LINES))
        return []

    def store_string(self, string: str) -> None:
        with suppress(OSError, UnicodeError):
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            super().store_string(string)
