"""The printer, whose paper is the program's output or the end of a file that the user names."""

from minibasic.devices.files.allowance import Allowance
from minibasic.devices.files.errors import Trouble
from minibasic.devices.screen import Screen


class Printer:
    def __init__(self, screen: Screen, path: str | None, allowance: Allowance) -> None:
        self._screen = screen
        self._path = path
        self._allowance = allowance
        self.width = 80
        self.column = 0

    def write(self, text: str) -> None:
        if self._path is None:
            self._screen.write(text)
            return
        data = text.encode(errors="replace")
        self._allowance.take_bytes(len(data))
        try:
            with open(self._path, "ab") as file:
                file.write(data)
        except (OSError, ValueError) as error:
            why = (getattr(error, "strerror", None) or str(error)).lower()
            raise Trouble.DEVICE_ERROR.error(f"cannot print to {self._path}: {why}") from None
