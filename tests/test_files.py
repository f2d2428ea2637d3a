import os
from pathlib import Path

import pytest
from helpers import command, only_error, output, write

from minibasic import Session


def test_load_treats_lines_as_typed():
    write("a.bas", "20 INPUT y\n30 PRINT x + y\nRUN\n1\n")
    assert output("10 INPUT x\nLOAD a.bas\n2\nLIST -10") == " ?  ? 3\n10 INPUT x\n"


@pytest.mark.parametrize("name", ["my file.bas", '"my file.bas"', "'~/my file.bas'"])
def test_load_takes_quotes_spaces_and_home(name):
    write("my file.bas", "PRINT 1\n")
    assert output(f"LOAD {name}") == "1\n"


def test_load_reports_every_bad_line_and_keeps_the_rest():
    write("a.bas", "10 PRINT\n20 PRINT 2\n30 LET\n")
    done = command(stdin="LOAD a.bas\nLIST\n")
    assert done.stdout == "SYNTAX ERROR\nSYNTAX ERROR\n20 PRINT 2\n"
    assert [line.split(": ")[0] for line in done.stderr.splitlines()] == ["a.bas:1:9", "a.bas:3:7"]


@pytest.mark.parametrize(
    ("name", "cause"),
    [("none.bas", "no such file"), (".", "it is a folder"), ("loop.bas", "loads itself")],
)
def test_load_says_what_is_wrong_with_the_file(name, cause):
    write("loop.bas", "LOAD other.bas\n")
    write("other.bas", "LOAD ./loop.bas\n")
    done = command(stdin=f"LOAD {name}\nPRINT 1\n")
    assert cause in done.stderr
    assert done.stdout == "SYNTAX ERROR\n1\n"


def test_one_undo_takes_back_a_load():
    write("a.bas", "10 PRINT 2\n20 PRINT 3\nRENUM 1 1\n")
    assert output("10 PRINT 1\nLOAD a.bas\nUNDO\nLIST") == "10 PRINT 1\n"


def test_save_and_load_give_the_same_listing():
    lines = ["  5  REM größe  ", "10PRINT\t1"]
    output("\n".join([*lines, "SAVE a.bas"]))
    assert Path("a.bas").read_bytes() == "".join(line + "\n" for line in lines).encode()
    session = Session()
    session.feed("LOAD a.bas")
    assert session.listing == lines
    assert os.listdir() == ["a.bas"]


def test_save_keeps_links_and_permissions():
    os.chmod(write("real.bas", ""), 0o640)
    os.symlink("real.bas", "link.bas")
    output("10 END\nSAVE link.bas")
    assert Path("real.bas").read_text() == "10 END\n"
    assert os.stat("real.bas").st_mode & 0o777 == 0o640


@pytest.mark.parametrize(("name", "cause"), [("no/a.bas", "no such folder"), (".", "a folder")])
def test_save_says_why_it_cannot(name, cause):
    assert cause in only_error(f"10 END\nSAVE {name}").cause


def test_run_runs_once_whether_or_not_the_file_says_run():
    assert command("run", write("a.bas", "10 PRINT 1\n")).stdout == "1\n"
    assert command(write("b.bas", "10 INPUT x\n20 PRINT x\nRUN\n-5\n")).stdout == " ? -5\n"
    assert command("run", "-", stdin="10 PRINT 3\n").stdout == "3\n"


def test_run_puts_errors_on_stderr_with_their_place():
    done = command("run", write("a.bas", "10 PRINT 1\n\n20 PRINT 2 / 0\n"))
    assert (done.stdout, done.returncode) == ("1\n", 1)
    assert done.stderr == "a.bas:3:10: DIVIDE BY ZERO in line 20: the divisor is zero\n"


def test_run_survives_an_invalid_answer():
    done = command("run", write("a.bas", "10 INPUT x\n20 PRINT x\n"), stdin="no\n7\n")
    assert (done.stdout, done.returncode) == (" ?  ? 7\n", 0)
    assert "INVALID NUMBER" in done.stderr


def test_a_file_with_a_syntax_error_does_not_run():
    done = command("run", write("a.bas", "PRINT 1\n10 PRINT 2\nRUN\n20 PRINT (\n"))
    assert (done.stdout, done.returncode) == ("", 1)
    assert done.stderr.startswith("a.bas:4:11: SYNTAX ERROR")


def test_check_reports_syntax_and_missing_lines_of_every_file():
    write("good.bas", "10 PRINT 1 / 0\n")
    done = command("check", write("a.bas", "10 GOTO 99\n20 LET\n"), "none.bas", "good.bas")
    assert (done.stdout, done.returncode) == ("", 1)
    first, second, third = done.stderr.splitlines()
    assert first == "a.bas:1:9: LINE NUMBER ERROR in line 10: there is no line 99"
    assert second.startswith("a.bas:2:7: SYNTAX ERROR")
    assert "none.bas" in third
    assert command("check", "good.bas").returncode == 0


def test_renum_writes_the_program_and_leaves_the_file():
    done = command("renum", write("a.bas", "2 GOTO  1\n1 REM x\n"), 100, 5)
    assert done.stdout == "100 REM x\n105 GOTO  100\n"
    assert Path("a.bas").read_text() == "2 GOTO  1\n1 REM x\n"
