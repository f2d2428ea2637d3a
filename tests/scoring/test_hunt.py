import re
from pathlib import Path

import pytest
from support.helpers import command, script, student


@pytest.mark.parametrize("fault", ["floor", "clear", "right-minus", "no-prompt", "hang"])
def test_hunt_finds_a_fault_and_shrinks_it(fault):
    done = command("hunt", "-e", student(fault), "--seed", 1, "--timeout", 2, "--save", "found")
    trace = Path("found/hunt-1.in").read_text().splitlines()
    assert done.returncode == 1
    assert len(trace) <= 6
    assert all(f"    {line}\n" in done.stdout for line in trace)
    assert command("score", "found", "-e", student()).returncode == 0


def test_hunt_is_repeatable():
    hunt = ("hunt", "-e", student("floor"), "--seed", 7)
    assert command(*hunt).stdout == command(*hunt).stdout


def test_hunt_covers_the_language_and_raises_no_false_alarm():
    spy = script(f"tee -a in | {student()} | tee -a out")
    done = command("hunt", "-e", spy, "--seed", 3, "--count", 80)
    assert (done.stdout, done.returncode) == ("No disagreement in 80 trace(s) of seed 3.\n", 0)
    typed, printed = Path("in").read_text(), Path("out").read_text()
    for word in ("REM", "LET", "PRINT", "INPUT", "END", "GOTO", "IF", "RUN", "LIST", "CLEAR"):
        assert word in typed
    for message in ("DIVIDE BY", "INVALID NUMBER", "NOT DEFINED", "LINE NUMBER", "SYNTAX"):
        assert message in printed
    assert not re.search(r"  |\*\*|HELP|(PRINT|[-+*/(=<>]) [-+]", typed)


def test_overflow_is_tried_only_on_request():
    assert command("hunt", "-e", student(), "--seed", 3, "--overflow").returncode == 1
