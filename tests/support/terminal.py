"""Runs the real command in a pseudo-terminal, and reads its screen as a person would."""

import os
import shlex
import time

import pexpect
import pyte
import pytest
from support.helpers import COMMAND
from support.systems import WINDOWS

KEYS = {
    **{f"F{n}": f"\x1bO{letter}" for n, letter in enumerate("PQRS", 1)},
    **{f"F{n}": f"\x1b[{code}~" for n, code in enumerate((15, 17, 18, 19, 20, 21), 5)},
    "Up": "\x1b[A",
    "Down": "\x1b[B",
    "Left": "\x1b[D",
    "Home": "\x1b[H",
    "Escape": "\x1b",
    "Backspace": "\x7f",
    "Right": "\x1b[C",
    "Shift-Left": "\x1b[1;2D",
    "Shift-Right": "\x1b[1;2C",
    "Delete": "\x1b[3~",
    "PageUp": "\x1b[5~",
    "PageDown": "\x1b[6~",
    "Enter": "\r",
    "Tab": "\t",
    **{f"Ctrl-{letter}": chr(ord(letter) - 64) for letter in "CDOPRUZ"},
}
# A shell with job control, which says when its job has stopped and resumes it after Enter.
AS_A_JOB = "set -m; {}; echo stopped; read line; fg"
_ALTERNATE = 1049


class _Screen(pyte.Screen):
    """Adds the alternate screen."""

    main = None  # while the alternate one shows: its rows and its cursor

    def set_mode(self, *modes, **options):
        if _ALTERNATE in modes and not self.main:
            self.main = dict(self.buffer), self.cursor.x, self.cursor.y
            self.buffer.clear()
        super().set_mode(*modes, **options)

    def reset_mode(self, *modes, **options):
        if _ALTERNATE in modes and self.main:
            (rows, self.cursor.x, self.cursor.y), self.main = self.main, None
            self.buffer.clear()
            self.buffer.update(rows)
        super().reset_mode(*modes, **options)


class Terminal:
    def __init__(
        self, *arguments, rows=24, columns=80, redirect="", shell="exec {}", **environment
    ):
        if WINDOWS:
            pytest.skip("Windows has no pseudo-terminal of POSIX's kind")
        self.screen = _Screen(columns, rows)
        self.raw = ""
        self._stream = pyte.Stream(self.screen)
        self.child = pexpect.spawn(
            "/bin/sh",
            ["-c", shell.format(f"{shlex.join([*COMMAND, *arguments])} {redirect}")],
            env={**os.environ, "TERM": "xterm-256color", "PYTHONUTF8": "1", **environment},
            dimensions=(rows, columns),
            encoding="utf-8",
            codec_errors="replace",
        )
        self.child.delaybeforesend = self.child.delayafterread = None
        self.screen.write_process_input = self.child.send  # answers "where is the cursor?"

    @property
    def text(self):
        return "\n".join(row.rstrip() for row in self.screen.display)

    @property
    def typed(self):
        """The cursor's row, up to the cursor."""
        return self.screen.display[self.screen.cursor.y][: self.screen.cursor.x]

    @property
    def is_restored(self):
        """Is it as a shell expects to find it?"""
        is_plain = not (self.screen.main or self.screen.cursor.hidden)
        return is_plain and pyte.modes.DECAWM in self.screen.mode and self.child.getecho()

    def until(self, condition):
        deadline = time.monotonic() + 20
        while not condition():
            assert time.monotonic() < deadline, f"waited in vain on this screen:\n{self.text}"
            assert self._read() or condition(), f"it ended on this screen:\n{self.text}"
        return self

    def see(self, text):
        return self.until(lambda: text in self.text)

    def ready(self, typed="> "):
        """Wait for the line editor itself, whose status bar is drawn last."""
        return self.until(lambda: self.typed == typed and " | " in self.screen.display[-1])

    def send(self, text):
        self.child.send(text)
        return self

    def enter(self, *lines):
        return self.send("".join(line + "\r" for line in lines))

    def paste(self, text):
        return self.send(f"\x1b[200~{text}\x1b[201~")

    def press(self, *keys):
        return self.send("".join(KEYS[key] for key in keys))

    def find(self, text):
        self.see(text)
        return next(
            (row.index(text), y) for y, row in enumerate(self.screen.display) if text in row
        )

    def cell(self, text):
        x, y = self.find(text)
        return self.screen.buffer[y][x]

    def click(self, text, button=0):
        return self.click_at(*self.find(text), button)

    def click_at(self, x, y, button=0):
        press = f"\x1b[<{button};{x + 1};{y + 1}"
        return self.send(f"{press}M" if button else f"{press}M{press}m")

    def resize(self, rows, columns):
        self.screen.resize(rows, columns)
        self.child.setwinsize(rows, columns)
        return self

    def exit_status(self):
        deadline = time.monotonic() + 20
        while self._read():
            assert time.monotonic() < deadline, f"it did not end:\n{self.text}"
        self.child.wait()
        assert "Traceback" not in self.raw
        return self.child.exitstatus

    def _read(self):
        try:
            data = self.child.read_nonblocking(1 << 16, timeout=0.05)
        except pexpect.TIMEOUT:
            return True
        except pexpect.EOF:
            return False
        self.raw += data
        self._stream.feed(data)
        return True
