"""What only gw knows does not pass in silence in classic and altair."""

import subprocess
import sys

import pytest
from support.helpers import command, only_error, write

from minibasic import Session


def warned_of(text, mode="classic"):
    warnings = Session(mode).feed(text).warnings
    return [each.split("warning: ")[1].split()[0] for each in warnings]


@pytest.mark.parametrize("mode", ["classic", "altair"])
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("PRINT 7 MOD 2;fix(2.7);7 MOD 3", ["MOD", "FIX"]),
        ("10 IF TIMER<5 THEN 10\n20 A=TIMER", ["TIMER"]),
        ("10 IF 1 THEN A$=STRING$(3,4)", ["STRING$"]),
        ("10 DEF FNA(X)=FIX(X)", ["FIX"]),
        ("X=1:C=1:PRINT 5 XOR 3;CINT(2.5)", ["XOR", "CINT"]),
        ("10 IF XOR Y THEN PRINT UNSET", []),
        ('10 RANDOMIZE TIMER:PRINT "MOD":REM FIX', []),
        ("10 INPUT TIMER:DIM FIX(3)\n20 PRINT TIMER;FIX(1)\nPRINT TIMER", []),
        ("10 DEF FNA(MOD)=MOD", []),
        ("MOD=1\nPRINT MOD", []),
    ],
)
def test_a_typed_line_is_warned_of(mode, text, words):
    assert warned_of(text, mode) == words


def test_gw_and_minimal_are_not():
    assert warned_of("PRINT 7 MOD 2", "gw") == warned_of("10 PRINT TIMER", "minimal") == []


@pytest.mark.parametrize(
    ("arguments", "shown"), [(["check", "a.bas"], ""), (["a.bas"], " 7  0  2  0 \n"), ([], "")]
)
def test_a_file_is_warned_of_once_and_only_on_stderr(arguments, shown):
    write("a.bas", "10 PRINT 7 MOD 2;ERR\n20 ERR=1:A=MOD\n")
    done = command("--mode", "classic", *arguments, stdin="LOAD a.bas\n")
    assert (done.stdout, done.returncode) == (shown, 0)
    assert done.stderr == (
        "a.bas:1:12: warning: MOD is a word of the gw mode, but here a variable that nothing sets"
        " (try MODE gw)\n"
    )


def test_a_clean_run_does_not_import_gw():
    write("a.bas", "10 COUNT=COUNT+UNSET:ERR=1:PRINT ERR\n")
    arguments = [sys.executable, "-v", "-m", "minibasic", "--mode", "classic", "a.bas"]
    said = subprocess.run(arguments, text=True, capture_output=True).stderr
    assert "microsoft.classic'" in said and "microsoft.gw.parser'" not in said


@pytest.mark.parametrize("mode", ["classic", "altair"])
@pytest.mark.parametrize("text", ["LOCATE 1,2", "color 7", "DEFINT A-Z", "LINE INPUT A$", "BEEP"])
def test_a_later_statement_is_named(mode, text):
    (warning,) = Session(mode).feed(f"10 IF A THEN {text}:B=1").warnings
    word = text.split()[0].upper()
    assert f": {word} is a word of the gw mode, and no statement here (try MODE gw)" in warning


def test_an_assignment_is_not_taken_for_one():
    assert "keyword OR inside" in only_error("COLOR=7", "classic").hints[0]


@pytest.mark.parametrize(
    ("mode", "text", "advised"),
    [
        ("minimal", "PRINT 1:PRINT 2", "classic"),
        ("minimal", "PRINT 7 MOD 2;", "gw"),
        ("minimal", "LOCATE 1,2", "gw"),
        ("classic", "POKE 1,2", "gw"),
        ("classic", "CALL A", None),
        ("altair", "FORI=1TO2:LOCATE I,1", None),
    ],
)
def test_a_hint_names_a_mode_that_takes_the_line(mode, text, advised):
    said = command("check", "--mode", mode, write("a.bas", f"10 {text}\n")).stderr.split("\n")[0]
    assert f"try MODE {advised})" in said if advised else "try MODE" not in said


def test_check_names_machine_code():
    write("a.bas", "10 IF A THEN CALL B\n20 DEF FNA(X)=1+USR(X)\n")
    done = command("check", "--mode", "gw", "a.bas")
    said = [row.split(" is unsupported, because")[0] for row in done.stderr.splitlines()]
    assert (said, done.returncode) == (["a.bas:1:14: warning: CALL", "a.bas:2:17: warning: USR"], 0)
