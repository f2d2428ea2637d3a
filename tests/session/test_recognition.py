"""A file plays in the mode that it is written for."""

from pathlib import Path

import pytest
from support.helpers import ROOT, command, write

BOOK = """10 PRINT TAB(5);"SQUARES"
20 FOR I=1 TO 3
30 PRINT I*I;
40 NEXT I
50 PRINT
60 END
"""
COURSE = "10 LET a = 1\n20 {}\n30 {}\n40 END\n"


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (BOOK, "    SQUARES\n 1  4  9 \n"),
        (BOOK + "70 PRINT (\n", "    SQUARES\n 1  4  9 \n"),
        ("10 FOR I=1 TO 2:PRINT I;:NEXT\n", " 1  2 "),
        ("((1 (print 1)))\n", " 1.0\n"),
        ("((1 return 2/4))\n", "1/2\n"),
        ("1 A = 1\n2 B = A + A\n3 C = B\n4 PRINT C\n5 STOP\n", "2\n"),
        ("10 1 15 0 11 1\n10 2 16 0\n0\n", "0\n"),
    ],
)
def test_it_just_runs(text, shown):
    done = command(write("a.txt", text))
    assert (done.stdout, done.returncode) == (shown, 0)


def test_every_subcommand_recognises_it():
    write("a.bas", BOOK)
    assert command("check", "a.bas").returncode == 0
    assert "20 FOR" in command("tree", "a.bas").stdout
    assert command("renum", "a.bas", 1, 1).stdout.startswith("1 PRINT TAB")
    assert command("check", "--mode", "minimal", "a.bas").returncode == 1


@pytest.mark.parametrize(
    "text",
    [
        COURSE.format("b = 2", "PRINT a;"),
        COURSE.format("PRNT a", "IF a <> 1 THEN 10"),
        COURSE.format("print a", "goto 40").lower(),
        "10 a = 7\n20 b = 2\n30 c = a / b\n40 PRINT c\n",
    ],
)
def test_a_course_program_with_typos_gets_its_errors(text):
    done = command(write("a.bas", text))
    assert (done.stdout, done.returncode, "SYNTAX ERROR in line 20" in done.stderr) == ("", 1, True)


def test_no_trace_is_taken_for_another_mode():
    for trace in (ROOT / "traces").glob("*.in"):
        text = trace.read_text(encoding="utf-8")
        if "MODE" not in text and "SYNTAX ERROR" in trace.with_suffix(".out").read_text("utf-8"):
            assert "?SYNTAX" not in command("check", trace).stderr, trace.name


def test_a_terminal_is_told(start):
    start(write("a.bas", BOOK)).see("a.bas is read in the classic mode.\n    SQUARES")


def test_load_switches_and_leaves_the_program_where_it_was(start):
    terminal = start().ready().enter("60 PRINT 77", f"LOAD {write('a.bas', BOOK)}", "RUN")
    terminal.see("Mode is now classic").see(" 1  4  9").enter("MODE minimal", "LIST")
    assert "ERROR" not in terminal.see("LIST\n60 PRINT 77\n").text


@pytest.mark.parametrize("answer", ["y", "n"])
def test_load_asks_first_if_the_mode_was_chosen(start, answer):
    terminal = start("--mode", "minimal").ready().enter(f"LOAD {write('a.bas', BOOK)}")
    terminal.see("Switch to that mode?").see("minimal | 0 lines").enter(answer)
    terminal.see("classic | a.bas | 6 lines" if answer == "y" else "minimal | a.bas | 1 line")


def test_bcode_in_a_text_file_is_saved_as_bcode(start):
    write("a.txt", "10 1 16 0\n0\n")
    start().ready().enter("LOAD a.txt", "2 STOP", "SAVE").see("Saved")
    assert Path("a.txt").read_text() == "10 1 16 0\n10 2 16 0\n0\n"


@pytest.mark.parametrize("mode", ["minimal", "classic"])
def test_errors_fill_one_screen_at_most(start, mode):
    write("a.bas", "".join(f"{n} PRINT (\n" for n in range(300, 0, -1)))
    for arguments in (["check", "a.bas", "a.bas"], ["a.bas"]):
        terminal = start("--mode", mode, *arguments)
        terminal.exit_status()
        assert terminal.text.startswith("a.bas:2:1") and "more" in terminal.text
    terminal = start("--mode", mode, rows=30).ready().enter("LOAD a.bas").see("Loaded")
    assert "> LOAD a.bas" in terminal.text and "297 more" in terminal.text


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("; mine\n((1 (print 1))\n (2 (prnt 2)))", "did you mean print?"),
        ("((1 read x)\n (2 ad 3 to x))", "did you mean add?"),
        ("((1 (print 1))", "never closed"),
        ("10 1 16 0 10 2 99 0 0", "types run from 10 to 17"),
    ],
)
def test_a_fault_does_not_hide_what_cannot_be_mistaken(text, said):
    assert said in command(write("a.txt", text)).stderr
