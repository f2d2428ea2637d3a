"""Where the history and the unsaved programs are kept."""

import os
import sys
from pathlib import Path


def state_folders() -> list[Path]:
    """The folder to write in, and then the others, which an earlier release may have used."""
    chosen = os.environ.get("XDG_STATE_HOME", "")
    if os.path.isabs(chosen):
        return [Path(chosen, "minibasic")]
    home, local = os.path.expanduser("~/.local/state"), os.environ.get("LOCALAPPDATA", "")
    bases = [local, home] if sys.platform == "win32" else [home, local]  # WSL can pass it on
    # A relative choice is only read: it would scatter the work over every folder that we start in.
    return list(dict.fromkeys(Path(base, "minibasic") for base in (*bases, chosen) if base))
