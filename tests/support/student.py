"""A student's interpreter, independent of minibasic. Its argument names faults, with commas."""

import sys

FAULTS = sys.argv[1].split(",") if len(sys.argv) > 1 else []
RESERVED = "REM LET PRINT INPUT END GOTO IF THEN RUN LIST CLEAR QUIT HELP"
program, variables = {}, {}
sys.stdout.reconfigure(newline="\n")


class Failure(Exception):
    pass


def require(condition, message="SYNTAX ERROR"):
    if not condition:
        raise Failure(message)


def name(words):
    require(words and words[0].isalpha() and words[0] not in RESERVED.split())
    return words.pop(0)


def take(words, *allowed):
    require(words and words[0] in allowed)
    return words.pop(0)


def number(words):
    require(words and words[0].isdigit())
    return int(words.pop(0))


def expression(words, level=0):
    if level == 0 and "minus" in FAULTS and words and words[0][1:].isdigit() and words[0][0] == "-":
        words[0] = words[0][1:]
        return ("-", 0, expression(words))
    if level == 2:
        if words[:1] == ["("]:
            take(words, "(")
            return (expression(words), take(words, ")"))[0]
        return number(words) if words and words[0].isdigit() else name(words)
    left = expression(words, level + 1)
    while words and words[0] in ("+-", "*/")[level]:
        operator = words.pop(0)
        greedy = "right-minus" in FAULTS and operator == "-"
        left = (operator, left, expression(words, level if greedy else level + 1))
    return left


def value(tree):
    if isinstance(tree, int):
        return tree
    if isinstance(tree, str):
        require(tree in variables, "VARIABLE NOT DEFINED")
        return variables[tree]
    if "right-first" in FAULTS and tree[0] in "<>=":
        value(tree[2])
    operator, a, b = tree[0], value(tree[1]), value(tree[2])
    if "operators" in FAULTS:
        return 77
    if operator != "/":
        return {"+": a + b, "-": a - b, "*": a * b, "<": a < b, ">": a > b, "=": a == b}[operator]
    while b == 0 and "hang" in FAULTS:
        pass
    require(b, "DIVIDE BY ZERO")
    assert (a, b) != (-(2**31), -1)
    return a // b if "floor" in FAULTS else int(a / b)


def statement(words):
    keyword = take(words, "REM", "LET", "PRINT", "INPUT", "END", "GOTO", "IF")
    parts = []
    if keyword in ("LET", "INPUT"):
        parts.append(name(words))
    if keyword == "LET":
        take(words, "=")
    if keyword in ("LET", "PRINT", "IF"):
        parts.append(expression(words))
    if keyword == "IF":
        parts[0] = (take(words, "<", ">", "="), parts[0], expression(words))
        take(words, "THEN")
    if keyword in ("IF", "GOTO"):
        parts.append(number(words))
    require(keyword == "REM" or not words)
    return keyword, parts


def execute(keyword, parts):
    """Returns the line to jump to, if any."""
    if keyword == "LET":
        variables[parts[0]] = value(parts[1])
    elif keyword == "PRINT":
        print(value(parts[0]))
    elif keyword == "INPUT":
        while not (text := input("" if "no-prompt" in FAULTS else " ? ")).lstrip("-").isdigit():
            print("INVALID NUMBER")
        variables[parts[0]] = int(text)
    elif keyword == "GOTO" or (keyword == "IF" and value(parts[0])):
        require(parts[-1] in program, "LINE NUMBER ERROR")
        return parts[-1]
    return None


def run():
    numbers, index = sorted(program), 0
    while index < len(numbers) and (parsed := program[numbers[index]][1])[0] != "END":
        target = execute(*parsed)
        index = index + 1 if target is None else numbers.index(target)


def enter(line):
    words = line.split(" ")
    if line.isdigit():
        program.pop(int(line), None)
    elif words[0].isdigit():
        program[int(words[0])] = line, statement(words[1:])
    elif line == "RUN":
        run()
    elif line == "LIST":
        for key in sorted(program):
            print(program[key][0])
    elif line == "CLEAR":
        program.clear()
        if "clear" not in FAULTS:
            variables.clear()
    else:
        require(words[0] in ("LET", "PRINT", "INPUT"))
        execute(*statement(words))


while (line := input()) != "QUIT":
    try:
        enter(line)
    except Failure as failure:
        print(str(failure).lower() if "messages" in FAULTS else failure)
