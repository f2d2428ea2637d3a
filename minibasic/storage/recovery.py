"""Keeps a console's unsaved programs on disk, and finds what earlier consoles left there.

Each console has a file of its own, and holds a lock beside it for as long as it lives.
"""

import json
import os
import sys
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, NamedTuple, Protocol

from minibasic.devices.disk import write_file
from minibasic.dialects import MODES
from minibasic.language.buffer import Buffer
from minibasic.language.dialect import Dialect
from minibasic.language.errors import BasicError

FORMAT_VERSION = 1


class Workspace(Protocol):
    """As much of one as is kept."""

    dialect: Dialect
    buffer: Buffer
    path: str | None

    @property
    def unsaved(self) -> bool: ...


class Kept(NamedTuple):
    mode: str
    path: str | None  # of the file that it was loaded from or last saved in
    lines: list[str]


class Leftover(NamedTuple):
    file: Path
    time: float
    programs: list[Kept]

    def __str__(self) -> str:
        parts = (f"{len(kept.lines)} line(s) of {kept.mode}" for kept in self.programs)
        return f"{', '.join(parts)}, from {time.strftime('%d %b %H:%M', time.localtime(self.time))}"


def state_folder() -> Path:
    base = os.environ.get("XDG_STATE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(base or os.path.expanduser("~/.local/state"), "minibasic")


class Recovery:
    def __init__(self) -> None:
        self._folder = state_folder() / "recovery"
        self._file = self._new_name()
        self._lock: IO[bytes] | None = None
        self._kept_versions: list[tuple[str, int]] = []

    def keep(self, workspaces: Iterable[Workspace]) -> None:
        """Bring this console's file up to date, if anything has changed."""
        unsaved = [workspace for workspace in workspaces if workspace.unsaved]
        versions = [(workspace.dialect.name, workspace.buffer.version) for workspace in unsaved]
        if versions == self._kept_versions:
            return
        try:
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._lock = self._lock or _take_lock(self._file)
            if unsaved:
                _write(self._file, unsaved)
            else:
                self._file.unlink(missing_ok=True)
        except OSError as error:
            raise BasicError(f"cannot write in {self._folder}: {error.strerror}") from None
        self._kept_versions = versions

    def set_aside(self, workspaces: Sequence[Workspace]) -> None:
        """Keep programs that are about to be replaced, as if another console had left them."""
        _write(self._new_name(), workspaces)

    def close(self) -> None:
        if self._lock:
            self._lock.close()
            with suppress(OSError):
                self._file.with_suffix(".lock").unlink()

    def leftovers(self) -> list[Leftover]:
        """The newest first. A file that is damaged, or of a later format, is left alone."""
        found = []
        with suppress(OSError):
            for file in self._folder.glob("*.json"):
                with suppress(OSError, ValueError, LookupError, TypeError, RecursionError):
                    if file != self._file and not _is_locked(file):
                        found.append(_read(file))
        return sorted(found, key=lambda leftover: -leftover.time)

    def discard(self, leftover: Leftover) -> None:
        for file in (leftover.file, leftover.file.with_suffix(".lock")):
            with suppress(OSError):
                file.unlink()

    def _new_name(self) -> Path:
        return self._folder / f"{time.strftime('%Y%m%d-%H%M%S')}-{os.urandom(4).hex()}.json"


def _write(file: Path, workspaces: Sequence[Workspace]) -> None:
    programs = [
        Kept(each.dialect.name, each.path, [line.text for line in each.buffer.lines()])._asdict()
        for each in workspaces
    ]
    write_file(str(file), json.dumps({"version": FORMAT_VERSION, "programs": programs}))


def _read(file: Path) -> Leftover:
    content = json.loads(file.read_bytes())
    programs = [Kept(each["mode"], each["path"], each["lines"]) for each in content["programs"]]
    sound = all(
        kept.mode in MODES
        and isinstance(kept.path, str | None)
        and isinstance(kept.lines, list)
        and all(isinstance(line, str) for line in kept.lines)
        for kept in programs
    )
    if content["version"] != FORMAT_VERSION or not (programs and sound):
        raise ValueError("not a recovery file that this release can read")
    return Leftover(file, file.stat().st_mtime, programs)


def _take_lock(file: Path) -> IO[bytes]:
    """The system releases the lock however the process ends."""
    lock = file.with_suffix(".lock").open("wb")
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        lock.close()
        raise BlockingIOError from None
    except OSError:
        pass  # some network drives have no locks, and the work matters more
    return lock


def _is_locked(file: Path) -> bool:
    try:
        if file.with_suffix(".lock").exists():
            _take_lock(file).close()
    except OSError as error:
        return isinstance(error, BlockingIOError)
    return False
