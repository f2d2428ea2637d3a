"""The time of day, which a program may read and set. The machine's own clock is never changed."""

import time

DAY = 86_400
_SIMULATED_START = 10_957 * DAY + 12 * 3_600  # noon on 1 January 2000
_SIMULATED_READING = 0.05  # seconds, about one tick of a PC's clock


class Clock:
    def __init__(self, simulated: bool) -> None:
        """A simulated one moves only as it is read, so that runs repeat and waits end."""
        self.simulated = simulated
        self._ahead = 0.0

    def rewind(self) -> None:
        if self.simulated:
            self._ahead = 0.0

    def now(self) -> float:
        """In seconds since 1970, by local time."""
        if self.simulated:
            self._ahead += _SIMULATED_READING
            return _SIMULATED_START + self._ahead
        return time.time() + time.localtime().tm_gmtoff + self._ahead

    def advance(self, seconds: float) -> None:
        self._ahead += seconds
