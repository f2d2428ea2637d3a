"""What happens when the process is told to end."""

import signal

from prompt_toolkit.application import get_app_or_none


def exit_tidily_when_killed() -> None:
    """Leave by the same door as QUIT, which restores the terminal."""
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), _on_signal)


def _on_signal(number: int, frame: object) -> None:
    leaving, app = SystemExit(128 + number), get_app_or_none()
    if not (app and app.loop and app.is_running and app.full_screen):
        raise leaving

    def leave() -> None:
        if not app.is_running or app.is_done:
            raise leaving
        app.exit(exception=leaving)

    # Raised in the middle of a drawing, it could leave the terminal half restored.
    app.loop.call_soon_threadsafe(leave)
