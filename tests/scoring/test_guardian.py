"""However `score` or `hunt` ends, the student's program ends with it."""

import os
import select
import signal
import subprocess
import sys

import pytest
from support.helpers import COMMAND, script, write

CHILD = "(echo >&3; exec sleep 60) & wait"
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")


@pytest.mark.parametrize(
    ("tool", "how", "program"),
    [
        ("score", signal.SIGTERM, CHILD),
        ("score", signal.SIGHUP, CHILD),
        ("score", signal.SIGINT, CHILD),
        ("score", signal.SIGKILL, CHILD),
        ("hunt", signal.SIGKILL, CHILD),
        pytest.param("score", signal.SIGKILL, f"timeout 60 {script(CHILD)}; :", marks=linux_only),
        pytest.param("score", signal.SIGINT, f"setsid {script(CHILD)}; :", marks=linux_only),
    ],
)
def test_the_program_and_its_children_do_not_outlive_us(tool, how, program):
    write("a.in", "QUIT\n")
    os.mkfifo("held")
    held = os.open("held", os.O_RDONLY | os.O_NONBLOCK)
    words = [*COMMAND, tool, "--timeout", "60", "-e", script(f"exec 3>held; {program}")]
    with subprocess.Popen(words, start_new_session=True, preexec_fn=heed_signals) as process:
        assert select.select([held], [], [], 20)[0] and os.read(held, 1) == b"\n"
        os.killpg(process.pid, how)  # the whole job, as a terminal does
    # A pipe reaches its end only when no process holds it open any more.
    assert select.select([held], [], [], 10)[0] and os.read(held, 1) == b""
    os.close(held)


def heed_signals():
    """Tests that run in the background or under nohup inherit these as ignored."""
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)
