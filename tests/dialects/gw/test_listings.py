"""What the survey of real listings showed. PC-BASIC gave the expected results."""

from support.helpers import output


def run(*lines):
    return output("\n".join([*lines, "RUN"]), "gw").splitlines()


def test_common_may_name_nothing_or_end_in_a_comma():
    with open("next.bas", "w") as file:
        file.write("10 PRINT A;B\n")
    assert run("10 COMMON", "20 COMMON A,:A=1:B=2", '30 CHAIN "next"') == [" 1  0 "]
