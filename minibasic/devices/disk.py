"""The files of the machine. This is where --safe is enforced, for commands and programs alike."""

import os
from contextlib import suppress

from minibasic.language.errors import BasicError, Fault, did_you_mean


class Disk:
    def __init__(self, safe: bool = False) -> None:
        self._safe = safe

    def require_access(self) -> None:
        if self._safe:
            raise BasicError("--safe refuses all use of files", kind=Fault.FILE)

    def read(self, path: str, most: int = -1) -> bytes:
        self.require_access()
        try:
            with open(path, "rb") as file:
                return file.read(most)
        except (OSError, ValueError) as error:
            raise cannot("read", path, error) from None

    def write(self, path: str, content: str | bytes) -> None:
        self.require_access()
        write_file(path, content)

    def new_scratch_file(self, ending: str) -> str:
        import tempfile

        self.require_access()
        try:
            descriptor, path = tempfile.mkstemp(ending, "minibasic-")
        except OSError as error:
            raise cannot("write", "a temporary file", error) from None
        os.close(descriptor)
        return path


def write_file(path: str, content: str | bytes) -> None:
    """Replace the file in one step, so that a failure half way leaves the old one whole."""
    temporary = None
    try:
        target = os.path.realpath(path)
        exists = os.path.exists(target)
        if exists and not (os.path.isfile(target) and os.access(target, os.W_OK)):
            raise PermissionError(0, "it is not a file that may be written")
        draft = os.path.join(os.path.dirname(target), f".minibasic-{os.urandom(6).hex()}.tmp")
        with open(draft, "xb") as file:
            temporary = draft
            file.write(content.encode(errors="replace") if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        if exists:
            os.chmod(temporary, os.stat(target).st_mode)
        os.replace(temporary, target)
    except (OSError, ValueError) as error:
        raise cannot("write", path, error) from None
    finally:
        if temporary:
            with suppress(OSError):
                os.remove(temporary)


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
