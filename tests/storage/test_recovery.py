import signal
from pathlib import Path

import pytest
from support.helpers import command, write

FOLDER = Path(".local/state/minibasic/recovery")


@pytest.mark.parametrize("ending", ["quit", "kill", "hangup"])
def test_unsaved_programs_of_every_mode_come_back(start, ending):
    terminal = start().ready().enter("10 CALL f", "SUB f", "PRINT 41", "END SUB", "MODE sbir")
    terminal.enter("(5)", "10 (print 42)").see("sbir | 2 lines").ready()
    if ending == "quit":
        terminal.enter("QUIT")
    else:
        terminal.child.kill(signal.SIGKILL if ending == "kill" else signal.SIGHUP)
    terminal.exit_status()
    terminal = start().see("RECOVER brings back").ready()
    terminal.enter("RECOVER", "RUN", "MODE sbir", "LIST").see("41\n").see("LIST\n5\n10 (print 42)")


def test_two_consoles_keep_their_work_apart(start):
    first = start().ready().enter("10 PRINT 111").see("unsaved")
    second = start().ready()
    assert "RECOVER" not in second.text
    second.enter("10 PRINT 222").see("unsaved")
    assert [each.enter("QUIT").exit_status() for each in (first, second)] == [0, 0]
    third = start().ready().enter("RECOVER", "RUN").see("RUN\n222")
    third.enter("RECOVER 1", "RUN").see("RUN\n111").enter("RECOVER", "LIST").see(
        "LIST\n10 PRINT 222"
    )


def test_saved_work_and_pipes_leave_nothing(start):
    command(stdin="10 END\n")
    assert not Path(".local").exists()
    terminal = start().ready().enter("10 END").see("unsaved").enter("SAVE a.bas", "QUIT")
    assert (terminal.exit_status(), list(FOLDER.iterdir())) == (0, [])


def test_format_1_opens_beside_damaged_files(start):
    FOLDER.mkdir(parents=True)
    kept = '{"mode": "retro", "path": "a.bas", "lines": ["1 A = 9", "2 PRINT A", "3 STOP"]}'
    write(FOLDER / "one.json", f'{{"version": 1, "programs": [{kept}]}}')
    for number, damage in enumerate(["", '{"version": 1', "[]", '{"version": 1, "programs": [1]}']):
        write(FOLDER / f"{number}.json", damage)
    (FOLDER.parent / "history").write_bytes(b"\xff\x00+\xfe\n\n#")
    start().ready().enter("RECOVER", "RUN").see("RUN\n9").see("retro | a.bas | 3 lines | unsaved")
    assert (FOLDER / "1.json").exists()
