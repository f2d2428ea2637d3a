"""The benchmark's programs, each for minibasic and for the peers, with its expected output."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import listings


@dataclass
class Programs:
    ours: str
    expected: str
    # In what the peers have in common. A name with % is an integer for the peers that have those.
    portable: str | None = None
    special: dict[str, str | None] = field(default_factory=dict)  # for one peer; None: it cannot
    work: int = 1  # in any unit, to compare runs of different sizes


@dataclass
class Workload:
    name: str
    mode: str
    make: Callable[[int], Programs]
    size: int
    small_size: int = 0  # for the walker, or for PC-BASIC


def numbered(text: str) -> str:
    """Number the lines 1, 2, 3 and so on."""
    rows = text.strip().splitlines()
    return "".join(f"{number} {row.strip()}\n" for number, row in enumerate(rows, 1))


def count_primes(below: int) -> int:
    prime = bytearray([1]) * below
    for factor in range(2, math.isqrt(below) + 1):
        prime[factor * factor :: factor] = bytes(len(range(factor * factor, below, factor)))
    return sum(prime[2:])


def trial_division(size: int) -> Programs:
    text = f"""
        LET found% = 0
        LET n% = 2
        LET d% = 2
        IF d% * d% > n% THEN 8
        IF QUOTIENT * d% = n% THEN 9
        LET d% = d% + 1
        GOTO 4
        LET found% = found% + 1
        LET n% = n% + 1
        IF n% < {size} THEN 3
        PRINT found%"""
    in_c = f"""#include <stdio.h>
        int main(void) {{
            int found = 0;
            for (int n = 2; n < {size}; n++) {{
                int d = 2;
                while (d * d <= n && n / d * d != n) d++;
                found += d * d > n;
            }}
            printf("%d\\n", found);
        }}"""
    return Programs(
        numbered(text.replace("QUOTIENT", "n / d").replace("%", "")),
        str(count_primes(size)),
        numbered(text.replace("QUOTIENT", "INT(n% / d%)")),
        {"brandy": numbered(text.replace("QUOTIENT", "n% DIV d%")), "gcc -O2": in_c},
    )


def wrapping(size: int) -> Programs:
    """The peers do not wrap, so they reduce a double, which is exact for this multiplier."""
    x = below = 0
    for _ in range(size):
        x = (x * 69069 + 1) % 2**32
        below += x >= 2**31
    text = """
        LET x = 0
        LET c% = 0
        LET i% = 0
        LET x = x * 69069 + 1
        {}
        IF {} THEN 8
        LET c% = c% + 1
        LET i% = i% + 1
        IF i% < {} THEN 4
        PRINT c%"""
    reducing = "LET x = x - INT(x / 4294967296) * 4294967296"
    ours = numbered(text.format("REM", "x > -1", size).replace("%", ""))
    return Programs(ours, str(below), numbered(text.format(reducing, "x < 2147483648", size)))


def sieve(size: int) -> Programs:
    ours = f"""((1 (dim (crossed {size})))
        (2 (let p 2))
        (3 test (if (> (crossed p) 0) onward))
        (4 (let found (+ found 1)))
        (5 (let m (+ p p)))
        (6 cross (if (> m {size}) onward))
        (7 (let (crossed m) 1))
        (8 (let m (+ m p)))
        (9 (goto cross))
        (10 onward (let p (+ p 1)))
        (11 (if (< p {size}) test))
        (12 (print found)))"""
    portable = f"""
        DIM crossed%({size})
        p% = 2: found% = 0
        IF crossed%(p%) > 0 THEN 10
        found% = found% + 1
        m% = p% + p%
        IF m% > {size} THEN 10
        crossed%(m%) = 1
        m% = m% + p%
        GOTO 6
        p% = p% + 1
        IF p% < {size} THEN 3
        PRINT found%"""
    return Programs(ours, str(count_primes(size)), numbered(portable))


def mandelbrot(size: int) -> Programs:
    total = 0
    for row in range(size):
        for column in range(size):
            a, b, x, y, turns = column / 160 - 2, row / 160 - 1.5, 0.0, 0.0, 0
            while turns < 100 and x * x + y * y <= 4:
                x, y, turns = x * x - y * y + a, 2 * x * y + b, turns + 1
            total += turns
    text = f"""
        s% = 0
        FOR r% = 0 TO {size - 1}
        FOR c% = 0 TO {size - 1}
        a = c% / 160 - 2: b = r% / 160 - 1.5: GOSUB 9
        NEXT c%
        NEXT r%
        PRINT s%
        END
        x = 0: y = 0
        FOR k% = 1 TO 100
        IF x * x + y * y > 4 THEN 14
        t = x * x - y * y + a: y = 2 * x * y + b: x = t: s% = s% + 1
        NEXT k%
        RETURN"""
    # The peers cannot all leave a FOR loop by a jump.
    portable = text.replace("FOR k% = 1 TO 100", "k% = 0").replace(
        "NEXT k%", "k% = k% + 1: IF k% < 100 THEN 11"
    )
    return Programs(numbered(text.replace("%", "")), str(total), numbered(portable))


def strings(size: int) -> Programs:
    word, total = "MINIBASICCONSOLE", 0
    for _ in range(size):
        word = word[1:] + word[0]
        total += sum(letter == "I" for letter in word[:8])
    text = f"""
        w$ = "MINIBASICCONSOLE": s% = 0
        FOR i% = 1 TO {size}
        w$ = MID$(w$, 2, 15) + LEFT$(w$, 1): GOSUB 7
        NEXT i%
        PRINT s%
        END
        FOR j% = 1 TO 8
        IF MID$(w$, j%, 1) = "I" THEN s% = s% + 1
        NEXT j%
        RETURN"""
    return Programs(numbered(text.replace("%", "")), str(total), numbered(text))


def printing(size: int) -> Programs:
    text = numbered(f"LET i = 0\nLET i = i + 1\nPRINT i\nIF i < {size} THEN 2")
    # Debian's Brandy draws what it prints, which is another job.
    return Programs(text, " ".join(map(str, range(1, size + 1))), text, {"brandy": None})


def long_program(size: int) -> Programs:
    body = (f"LET a = a + {number % 7}" for number in range(size - 2))
    text = numbered("\n".join(["LET a = 0", *body, "PRINT a"]))
    total = sum(number % 7 for number in range(size - 2))
    return Programs(text, str(total))  # Brandy's line numbers end at 65279, and yabasic crawls


def in_singles(size: int) -> Programs:
    """Nested loops whose every value a single holds exactly, so that all three modes agree."""
    total = 0
    for row in range(1, size + 1):
        for column in range(1, 1001):
            total += row * 0.5 + column * 1.25 - int(column / 4) * 4 > 300
    text = f"""
        DIM A(1000)
        FOR R = 1 TO {size}: FOR C = 1 TO 1000
        A(C) = R * .5 + C * 1.25 - INT(C / 4) * 4
        IF A(C) > 300 THEN S = S + 1
        NEXT C: NEXT R
        PRINT INT(S / 100)"""
    return Programs(numbered(text), str(total // 100))


def listing(make: Callable[[int], tuple[str, str, int]]) -> Callable[[int], Programs]:
    def programs(size: int) -> Programs:
        text, expected, work = make(size)
        return Programs(text, expected, special={"pcbasic": text}, work=work)

    return programs


def start_up(_: int) -> Programs:
    return Programs("1 PRINT 1\n", "1", "1 PRINT 1\n")


WORKLOADS = [
    Workload("integer loops", "minimal", trial_division, 200_000, 50_000),
    Workload("wrapping arithmetic", "minimal", wrapping, 6_000_000),
    Workload("SBIR arrays", "sbir", sieve, 3_000_000),
    Workload("classic doubles", "classic", mandelbrot, 480),
    Workload("classic strings", "classic", strings, 300_000),
    Workload("a million PRINTs", "minimal", printing, 1_000_000),
    Workload("100,000 lines", "minimal", long_program, 100_000),
    Workload("start-up", "minimal", start_up, 1),
]
EDITIONS = [Workload(mode, mode, in_singles, 2000) for mode in ("classic", "altair", "gw")]
LISTINGS = [
    Workload("game tree", "gw", listing(listings.game_tree), 9, 3),
    Workload("text formatter", "gw", listing(listings.formatter), 10_000, 50),
    Workload("plot", "gw", listing(listings.plot), 1000, 10),
]
