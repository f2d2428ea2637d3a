"""The helper process. It reads one JSON request a line, and answers each in the same way.

It runs as a plain script, and imports nothing of minibasic.
"""

import ctypes
import json
import os
import sys
import threading
import time
from typing import Any


class _SymbolInfo(ctypes.Structure):
    _fields_ = (
        ("file", ctypes.c_char_p),
        ("base", ctypes.c_void_p),
        ("name", ctypes.c_char_p),
        ("address", ctypes.c_void_p),
    )


class _Libraries:
    def __init__(self) -> None:
        self._system = ctypes.CDLL(None)
        self._loaded: dict[str, ctypes.CDLL] = {}

    def load(self, path: str) -> dict[str, Any]:
        try:
            try:
                self._loaded[path] = ctypes.CDLL(path)
            except OSError:
                # Libraries are kept apart, unless this one needs what the others define.
                for earlier in self._loaded:
                    ctypes.CDLL(earlier, ctypes.RTLD_GLOBAL)
                self._loaded[path] = ctypes.CDLL(path)
        except OSError as error:
            return {"error": str(error).removeprefix(f"{path}: ")}
        return {}

    def call(self, name: str, arguments: list[int | str]) -> dict[str, Any]:
        for path, library in self._loaded.items():
            try:
                function = library[name]
            except AttributeError:
                continue
            if self._defines(path, function):
                result = function(*map(_converted, arguments))
                self._system.fflush(None)
                return {"result": result}
        return {}

    def _defines(self, path: str, function: Any) -> bool:
        """A lookup also finds whatever the library uses, such as all of libc."""
        info = _SymbolInfo()
        self._system.dladdr(ctypes.cast(function, ctypes.c_void_p), ctypes.byref(info))
        return bool(info.file) and os.path.realpath(os.fsdecode(info.file)) == os.path.realpath(
            path
        )


def _converted(argument: int | str) -> object:
    if isinstance(argument, int):
        return ctypes.c_int(argument)
    return ctypes.create_string_buffer(argument.encode(errors="replace"))


def _die_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


def _serve(request_descriptor: int, reply_descriptor: int) -> None:
    threading.Thread(target=_die_with, args=(os.getppid(),), daemon=True).start()
    libraries = _Libraries()
    for descriptor in (request_descriptor, reply_descriptor):
        os.set_inheritable(descriptor, False)
    with open(request_descriptor) as requests, open(reply_descriptor, "w") as replies:
        for line in requests:
            verb, *arguments = json.loads(line)
            reply = libraries.load(*arguments) if verb == "load" else libraries.call(*arguments)
            print(json.dumps(reply), file=replies, flush=True)


if __name__ == "__main__":
    _serve(int(sys.argv[1]), int(sys.argv[2]))
