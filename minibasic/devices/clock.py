"""The time of day, which a program may read and set. The machine's own clock is never changed."""

import time

DAY = 86_400
_SIMULATED_START = 10_957 * DAY + 12 * 3_600  # noon on 1 January 2000
_SIMULATED_READING = 0.05  # seconds, about one tick of a PC's clock
PERIOD_PACE = 750  # an IBM PC took about 1.3 s for an empty loop of 1,000
_STEPS_OF_A_WAIT = 12  # at most, between two looks
_LOOKS_OF_A_WAIT = 20
_REST_OF_A_LOOK = 0.001


class Clock:
    def __init__(self, simulated: bool) -> None:
        """A simulated one moves only as it is read, so that runs repeat and waits end."""
        self.simulated = simulated
        self._ahead = 0.0
        self.pace: int | None = None  # statements a second
        self.waits = False  # for a person. Otherwise time that is owed is simply skipped
        self.owed = 0.0  # seconds that the run should rest, once its statement is done
        self._last_look = (0, 0)
        self._idle_looks = 0

    def rest(self, seconds: float) -> None:
        if self.waits:
            self.owed += seconds
        if self.simulated or not self.waits:
            self.advance(seconds)

    def note_look(self, steps: int, screen_version: int) -> None:
        """A run has looked for a key or at the time. One that does little else is waiting."""
        last_steps, last_version = self._last_look
        self._last_look = steps, screen_version
        is_idle = screen_version == last_version and 0 <= steps - last_steps <= _STEPS_OF_A_WAIT
        self._idle_looks = self._idle_looks + 1 if is_idle else 0
        if self._idle_looks > _LOOKS_OF_A_WAIT and (self.waits or not self.simulated):
            self.rest(_REST_OF_A_LOOK if self.waits else _SIMULATED_READING)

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
