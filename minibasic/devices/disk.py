"""The files of the machine. This is where --safe is enforced, for commands and programs alike."""

import os
from collections.abc import Iterable
from contextlib import suppress
from io import FileIO

from minibasic.language.errors import BasicError, Fault, did_you_mean

_DEVICES = {"CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"}
_DEVICES |= {port + digit for port in ("COM", "LPT") for digit in "123456789¹²³"}


class Disk:
    def __init__(self, safe: bool = False) -> None:
        self._safe = safe

    def require_access(self) -> None:
        if self._safe:
            raise BasicError("--safe refuses all use of files", kind=Fault.FILE)

    def read(self, path: str, most: int = -1) -> bytes:
        self.require_access()
        _refuse_device("read", path)
        try:
            with open(path, "rb") as file:
                return file.read(most)
        except (OSError, ValueError) as error:
            raise cannot("read", path, error) from None

    def write(self, path: str, content: str | bytes) -> None:
        self.require_access()
        write_file(path, content)

    def find(self, path: str, endings: Iterable[str]) -> str:
        """The file that a name means, with its case and its ending as people leave them out."""
        self.require_access()
        _refuse_device("use", path)
        if os.path.isfile(path) or not (name := os.path.basename(path)):
            return path
        folder = os.path.dirname(path)
        try:
            present = sorted(os.listdir(folder or "."))
        except (OSError, ValueError):
            return path
        for wanted in (name + ending for ending in ("", *endings)):
            alike = [each for each in present if each.lower() == wanted.lower()]
            # Of several, the one whose case is as typed, as far as it was typed.
            for each in sorted(alike, key=lambda it: (it != wanted, not it.startswith(name))):
                if os.path.isfile(found := os.path.join(folder, each)):
                    return found
        return path

    def listing(self, pattern: str) -> list[str]:
        """The names in a folder, or those that fit a pattern in any case. Folders end with a /."""
        from fnmatch import fnmatchcase

        self.require_access()
        folder, wanted = (pattern, "*") if os.path.isdir(pattern) else os.path.split(pattern)
        try:
            names = sorted(os.listdir(folder or "."), key=str.lower)
        except (OSError, ValueError) as error:
            raise cannot("list", os.path.join(folder, wanted), error) from None
        return [
            name + "/" * os.path.isdir(os.path.join(folder, name))
            for name in names
            if fnmatchcase(name.lower(), wanted.lower()) and (name[0] != "." or wanted[:1] == ".")
        ]

    def new_scratch_file(self, ending: str) -> str:
        import tempfile

        self.require_access()
        try:
            descriptor, path = tempfile.mkstemp(ending, "minibasic-")
        except OSError as error:
            raise cannot("write", "a temporary file", error) from None
        os.close(descriptor)
        return path


def is_device_name(name: str) -> bool:
    """To DOS and Windows these are devices, in any folder and with any ending."""
    return name.replace(":", ".").partition(".")[0].rstrip().upper() in _DEVICES


def _refuse_device(verb: str, path: str) -> None:
    """A program would vanish into NUL, and reading CON would wait for the keyboard."""
    if os.name == "nt" and is_device_name(os.path.basename(path)):
        raise BasicError(
            f"cannot {verb} {path}: that name is reserved for a device", kind=Fault.FILE
        )


def write_file(path: str, content: str | bytes) -> None:
    """A failure half way leaves the old file whole."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    _refuse_device("write", path)
    try:
        target = os.path.realpath(path)
        if not os.path.exists(target):
            _replace(target, data, None)
            return
        if not (os.path.isfile(target) and os.access(target, os.W_OK)):
            raise PermissionError(0, "it is not a file that may be written")
        if (old := os.stat(target)).st_nlink == 1:
            # The folder is read-only, the file is another's, or on Windows someone has it open.
            with suppress(PermissionError):
                _replace(target, data, old)
                return
        _overwrite(target, data)
    except (OSError, ValueError) as error:
        raise cannot("write", path, error) from None


def _replace(target: str, data: bytes, old: os.stat_result | None) -> None:
    """Put a new file in its place in one step, which is safe even from a kill."""
    draft = os.path.join(os.path.dirname(target), f".minibasic-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            if old:
                new = os.stat(draft)
                if (new.st_uid, new.st_gid) != (old.st_uid, old.st_gid):
                    os.chown(draft, old.st_uid, old.st_gid)
                os.chmod(draft, old.st_mode)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)
    finally:
        with suppress(OSError):
            os.remove(draft)


def _overwrite(target: str, data: bytes) -> None:
    """Write into the file itself. It grows first, so a full disk stops us before any harm."""
    with open(target, "r+b", buffering=0) as file:
        old_size = file.seek(0, os.SEEK_END)
        try:
            _write_all(file, data[old_size:])
        except OSError:
            file.truncate(old_size)
            raise
        file.seek(0)
        _write_all(file, data[:old_size])
        file.truncate(len(data))
        os.fsync(file.fileno())


def _write_all(file: FileIO, data: bytes) -> None:
    while data:
        data = data[file.write(data) :]


def cannot(verb: str, path: str, error: OSError | ValueError) -> BasicError:
    hint = ""
    folder = os.path.dirname(path) or "."
    if isinstance(error, ValueError):
        why = "that is not a possible file name"
    elif os.path.isdir(path):
        why = "it is a folder"
    elif isinstance(error, FileNotFoundError) and os.path.isdir(folder):
        why = "there is no such file"
        with suppress(OSError):
            hint = did_you_mean(os.path.basename(path), os.listdir(folder)[:2000])
    elif isinstance(error, FileNotFoundError):
        why = "there is no such folder"
    else:
        why = (error.strerror or str(error)).lower()
    return BasicError(f"cannot {verb} {path}: {why}", kind=Fault.FILE, hint=hint)
