"""What happens when the process is told to end."""

import signal
import sys


def exit_tidily_when_killed() -> None:
    """Leave by the same door as QUIT, which restores the terminal."""
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), lambda number, _: sys.exit(128 + number))
