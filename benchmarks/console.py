"""Measures the console in a pseudo-terminal: how soon Ctrl-C answers, and how editing scales."""

import os
import random
import sys
import tempfile
import threading
import time

import pexpect
from run import figure
from workloads import WORKLOADS

TRIALS = 10


def start(folder: str, *arguments: str) -> pexpect.spawn:
    environment = {**os.environ, "XDG_STATE_HOME": folder, "TERM": "xterm", "NO_COLOR": "1"}
    environment["PROMPT_TOOLKIT_NO_CPR"] = "1"  # nobody here would say where the cursor is
    command = ["-m", "minibasic", *arguments]
    child = pexpect.spawn(sys.executable, command, env=environment, maxread=1 << 16, timeout=120)
    child.delaybeforesend = child.delayafterread = None
    child.searchwindowsize = 1 << 17
    child.expect_exact("quits")
    return child


def break_delays(folder: str, mode: str, program: str) -> list[float]:
    """Each trial breaks a fresh console early, so that some fall while it is compiling."""
    path = os.path.join(folder, "program")
    with open(path, "w") as file:
        file.write(program)
    delays = []
    for _ in range(TRIALS):
        child = start(folder, "--mode", mode)
        child.send(f"LOAD {path}\r")
        child.expect_exact("Loaded")
        child.send("RUN\r")
        child.expect_exact(pexpect.TIMEOUT, timeout=random.uniform(0.03, 0.3))
        started = time.perf_counter()
        child.send("\x03")
        child.expect_exact("BREAK IN")
        delays.append(time.perf_counter() - started)
        child.close(force=True)
    return sorted(delays)


def editing(folder: str, count: int, reverse: bool) -> tuple[float, float]:
    """Seconds and peak megabytes to paste lines, then RUN, RENUM, UNDO and QUIT."""
    lines = [f"{number} LET a = {number} + 1\r" for number in range(1, count + 1)]
    text = "".join(lines[::-1] if reverse else lines) + "RUN\rRENUM\rUNDO\rPRINT -a\r"
    child = start(folder)
    child.expect_exact(">")
    started = time.perf_counter()
    threading.Thread(target=child.send, args=(f"\x1b[200~{text}\x1b[201~",)).start()
    child.expect_exact(f"-{count + 1}")
    child.send("QUIT\r")
    child.expect_exact("Unsaved work is kept")
    _, _, usage = os.wait4(child.pid, 0)
    child.ptyproc.terminated = True
    return time.perf_counter() - started, usage.ru_maxrss / 2**10


def main() -> None:
    random.seed(1)
    wide = "".join(f"{n + 2} IF V{n % 20}<I THEN V{n % 20}=A(I AND 7)+{n}\n" for n in range(140))
    programs = {
        "integer loops": ("minimal", WORKLOADS[0].make(10**7).ours),
        "a loop of 280 statements": ("classic", f"1 FOR I=1 TO 1E9\n{wide}999 NEXT\n"),
        "endless PRINT": ("minimal", "10 PRINT 1\n20 GOTO 10\n"),
    }
    with tempfile.TemporaryDirectory() as folder:
        print("\n| Lines | In order | In reverse |\n|---|---|---|")
        for count in (10_000, 50_000):
            cells = (
                "{} s, {} MB".format(*map(figure, editing(folder, count, way)))
                for way in (False, True)
            )
            print(f"| {count:,} | {' | '.join(cells)} |", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        print("\n| Ctrl-C during | Median | Worst |\n|---|---|---|")
        for name, (mode, program) in programs.items():
            delays = break_delays(folder, mode, program)
            print(f"| {name} | {delays[TRIALS // 2] * 1000:.0f} ms | {delays[-1] * 1000:.0f} ms |")


if __name__ == "__main__":
    main()
