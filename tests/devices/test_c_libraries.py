import os
import shutil
import subprocess
import threading
from pathlib import Path

import pytest
from support.helpers import command, only_error, output, write
from support.systems import WINDOWS

from minibasic import Session

pytestmark = pytest.mark.skipif(
    WINDOWS or not shutil.which("cc"), reason="needs POSIX and a C compiler"
)

SOURCE = r"""
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
int total;
int accumulate(int n) { return total += n; }
int greet(const char *name, int n) {
    fprintf(stdout, "hello %s %d\n", name, n);
    return strlen(name);
}
int crash(void) { puts("last words"); return *(volatile int *)0; }
int leave(void) { exit(3); }
int spin(void) { fclose(fopen("spinning", "w")); for (;;); }
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("c, code")
    write(folder / "one.c", SOURCE)
    write(folder / "two.c", "int total = 100; int index(void) { return total; }")
    script = "cc -c one.c && ar rcs one.a one.o && for n in one two; do"
    script += " cc -w -shared -fPIC -o $n.so $n.c; done"
    subprocess.run(script, shell=True, check=True, cwd=folder)
    return lambda name: f'NATIVE_C_LIB "{folder / name}"\n'


@pytest.mark.parametrize("name", ["one.so", "one.a"])
def test_arguments_results_globals_and_output(built, name):
    text = """LET c_para1 = 2
        CALL accumulate
        CALL accumulate
        PRINT c_retval
        LET c_para1 = "Ada"
        LET c_para2 = -1
        CALL greet
        PRINT c_retval"""
    assert command(stdin=built(name) + text).stdout == "4\nhello Ada -1\n3\n"


def test_libraries_stay_apart_and_basic_comes_first(built):
    text = "CALL index\nPRINT c_retval\nSUB index\nPRINT 0\nEND SUB\nCALL index"
    assert output(built("one.so") + built("two.so") + text) == "100\n0\n"


def test_libc_is_not_reachable_by_accident(built):
    assert "no subroutine or C function" in only_error(built("one.so") + "CALL exit").cause


@pytest.mark.parametrize(
    ("function", "cause", "printed"),
    [("crash", "segmentation fault", "last words\n"), ("leave", "exit(3)", "")],
)
def test_the_program_survives_its_c_function(built, function, cause, printed):
    with Session() as session:
        reply = session.feed(built("one.a") + f"10 CALL {function}\nRUN")
        assert reply.output == printed + "SYNTAX ERROR\n"
        assert cause in reply.errors[0].cause
        text = "LET c_para1 = 5\nCALL accumulate\nPRINT c_retval\nLIST"
        assert session.feed(text).output == f"5\n10 CALL {function}\n"


def test_ctrl_c_stops_a_c_function(built):
    with Session() as session:

        def interrupt_once_it_spins():
            while not (os.path.exists("spinning") or session.finished):
                os.sched_yield()
            session.interrupt()

        threading.Thread(target=interrupt_once_it_spins).start()
        (error,) = session.feed(built("one.so") + "10 CALL spin\nRUN").errors
        assert (error.cause, error.line_number) == ("the C function spin was interrupted", 10)


def test_a_static_library_needs_a_compiler(built, monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("CC", raising=False)
    assert "C compiler" in only_error(built("one.a")).cause


def test_what_is_not_a_library_is_refused():
    assert "no such file" in only_error('NATIVE_C_LIB "none.so"').cause
    assert "cannot load" in only_error(f"NATIVE_C_LIB {write('text.so', 'text')}").cause


@pytest.mark.parametrize("line", ['NATIVE_C_LIB "a.so"', "LOAD a.bas", "SAVE b.bas"])
def test_safe_refuses_files_and_native_code(line):
    write("a.bas", "PRINT 1")
    done = command("--safe", stdin=line)
    assert (done.stdout, Path("b.bas").exists()) == ("SYNTAX ERROR\n", False)
    assert "--safe refuses" in done.stderr


def test_the_compiler_is_any_command_in_cc(built, monkeypatch):
    os.chmod(write("my cc", '#!/bin/sh\ntouch used; exec cc "$@"\n'), 0o755)
    monkeypatch.setenv("CC", "'~/my cc' -w")
    assert (output(built("one.a")), os.path.exists("used")) == ("", True)
    monkeypatch.setenv("CC", "'cc")
    assert "cannot read the command in $CC" in only_error(built("one.a")).cause
