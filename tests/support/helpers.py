"""Ways to drive minibasic as its users do."""

import shlex
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from minibasic import Session

ROOT = Path(__file__).resolve().parents[2]
COMMAND = [sys.executable, "-m", "minibasic"]
ENGINES = ["walker", "python", "auto", *(["native"] if find_spec("llvmlite") else [])]


def command(*arguments, stdin="", **options):
    """Run the real command. Its output is decoded without touching the line ends."""
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)],
        input=stdin if isinstance(stdin, bytes) else stdin.encode(),
        capture_output=True,
        timeout=60,
        **options,
    )
    done.stdout, done.stderr = (x.decode(errors="replace") for x in (done.stdout, done.stderr))
    assert "Traceback" not in done.stderr
    assert "internal fault" not in done.stderr
    return done


def output(text, mode="minimal", **options):
    with Session(mode, **options) as session:
        return session.feed(text).output


def clean(text, mode="minimal", **options):
    """The output of lines that must lead to no error."""
    with Session(mode, **options) as session:
        reply = session.feed(text)
    assert [error.cause for error in reply.errors] == []
    return reply.output


def only_error(text, mode="minimal", **options):
    with Session(mode, **options) as session:
        (error,) = session.feed(text).errors + session.end_input().errors
    return error


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


def student(fault=""):
    return shlex.join(
        [sys.executable, "-IS", str(ROOT / "tests" / "support" / "student.py"), fault]
    )


def script(text):
    return shlex.join(["sh", "-c", text])
