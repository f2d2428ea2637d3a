"""What the console's own commands do with a gw program and its files."""

import os
from pathlib import Path

from support.helpers import clean, command, output, write

from minibasic import Session


def test_put_after_back_writes_what_the_variable_shows():
    program = '10 OPEN "R",1,"R",3:FIELD 1,3 AS A$:LSET A$="OLD"\n20 LSET A$="NEW"\n30 END\n'
    clean(program + "BREAK 30\nRUN\nBACK\nPUT 1,1:CLOSE", "gw")
    assert Path("R").read_bytes() == b"OLD"


def test_save_adds_the_ending_that_a_program_would_look_for():
    write("game.bas", '10 PRINT "OLD"\n')
    typed = '10 PRINT "NEW"\nSAVE "GAME"\nSAVE "COPY"\n10 RUN "GAME"\nRUN'
    assert output(typed, "gw") == "NEW\n"
    assert sorted(name for name in os.listdir() if name[0] != ".") == ["COPY.BAS", "game.bas"]


def test_a_pipe_replaces_a_tokenised_file_only_by_its_whole_name():
    tokens = b"\xff\x01\x01\x0a\x00\x81\x00\x00\x00"
    Path("T.BAS").write_bytes(tokens)
    assert "not saved" in command(stdin='LOAD T\nSAVE "T",A\n').stderr
    assert Path("T.BAS").read_bytes() == tokens
    command(stdin='LOAD T\nSAVE "T.BAS",A\n')
    assert Path("T.BAS").read_bytes().strip() == b"10 END"


def test_saving_elsewhere_says_that_the_data_files_are_elsewhere_too():
    os.mkdir("sub")
    with Session("gw") as session:
        assert not session.feed('10 END\nSAVE "A"').warnings
        assert "now finds its files in" in session.feed('SAVE "sub/A"').warnings[0]


def test_renum_follows_erl_on_either_side():
    shown = clean("1 IF ERL=1 OR 2=ERL THEN 1\n2 END\nRENUM\nLIST 10", "gw")
    assert shown == "10 IF ERL=10 OR 20=ERL THEN 10\n"


def test_a_short_listing_is_recognised():
    assert command(write("q.bas", "10 DEFINT A-Z\n20 A=7/2\n30 PRINT A\n")).stdout == " 4 \n"
