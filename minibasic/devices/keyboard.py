"""The keyboard, as far as a run notices it. Answers to INPUT come through the machine's pauses."""

from collections.abc import Callable


class Keyboard:
    def __init__(self, listen: Callable[[], None]) -> None:
        # Has the front end look for keys, in a statement too long to leave it waiting.
        self.listen = listen
        self.break_pressed = False  # safe to set in a signal handler or from another thread
