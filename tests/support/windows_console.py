"""Runs the real command at a Windows console of its own, and types at it.

A process can be at only one console, so this file does the typing as a script.
"""

import ctypes
import json
import os
import struct
import subprocess
import sys
import time

_CELLS_READ = 12_000


def at_a_console(arguments, *steps, stdout=None):
    """Each step is a text to wait for and one to type. Gives the exit status and the screen.

    The rows are joined as they are, so a line that has wrapped is whole again.
    """
    task = json.dumps([[sys.executable, "-m", "minibasic", *arguments], steps, stdout])
    done = subprocess.run(
        [sys.executable, "-IS", __file__],
        input=task.encode(),
        capture_output=True,
        creationflags=subprocess.CREATE_NO_WINDOW,
        timeout=90,
    )
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    return json.loads(done.stdout)


def _call(function, descriptor, *arguments):
    import msvcrt

    handle = ctypes.c_void_p(msvcrt.get_osfhandle(descriptor))
    assert getattr(ctypes.windll.kernel32, function)(handle, *arguments), function


def _shown(screen):
    text, count = ctypes.create_unicode_buffer(_CELLS_READ + 1), ctypes.c_ulong()
    _call("ReadConsoleOutputCharacterW", screen, text, len(text) - 1, 0, ctypes.byref(count))
    return text[: count.value].rstrip()


def _type(keyboard, text):
    for character in text:
        key = 13 if character == "\r" else 0
        record = struct.pack("HiHHHHI", 1, True, 1, key, 0, ord(character), 0)
        _call("WriteConsoleInputW", keyboard, record, 1, ctypes.byref(ctypes.c_ulong()))


def _drive(words, steps, stdout):
    keyboard, screen = os.open("CONIN$", os.O_RDWR), os.open("CONOUT$", os.O_RDWR)
    output = os.open(stdout, os.O_WRONLY | os.O_CREAT) if stdout else screen
    child = subprocess.Popen(words, stdin=keyboard, stdout=output, stderr=screen)
    try:
        deadline = time.monotonic() + 40
        for awaited, typed in steps:
            while awaited not in _shown(screen):
                assert time.monotonic() < deadline, f"no {awaited!r} in {_shown(screen)!a}"
                time.sleep(0.05)
            _type(keyboard, typed)
        return child.wait(40), _shown(screen)
    finally:
        child.kill()


if __name__ == "__main__":
    print(json.dumps(_drive(*json.load(sys.stdin))))
