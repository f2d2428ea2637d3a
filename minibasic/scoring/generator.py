"""Invents traces within what the course's demo accepts."""

from random import Random

from minibasic.scoring.sketch import Operation, Row, Sketch, Term

_NAMES = ("a", "b", "A", "total")
_LARGE = (46341, 65536, 1000000, 1073741824, 2147483647)
_NOT_NUMBERS = ("abc", "1.5", "12x", "x", "0xFF")
_BAD_ANYWHERE = ("LET LET = 1", "LET PRINT = 2", "PRINT 1 +", "PRINT ( 1", "LET a =", "PRINT")
_BAD_WITH_A_NUMBER = ("RUN", "LIST", "CLEAR", "GOTO", "IF 1 THEN 10", "INPUT")
_BAD_WITHOUT_A_NUMBER = ("GOTO 10", "END", "REM note", "IF 1 < 2 THEN 10")


class Generator:
    def __init__(self, seed: int, overflow: bool) -> None:
        self._random = Random(seed)
        self._overflow = overflow
        self._assigned: list[str] = []
        self._numbers: list[int] = []

    def sketch(self, scenes: int) -> Sketch:
        self._assigned, self._numbers = [], []
        kinds = (self._direct, self._program, self._loop, self._edit, self._clear, self._mistake)
        rows: list[Row] = []
        for scene in self._random.choices(kinds, (6, 3, 1, 2, 2, 1), k=scenes):
            rows += scene()
        return Sketch(tuple(rows), tuple(self._answer() for _ in range(8)))

    def _direct(self) -> list[Row]:
        return [self._simple(None) for _ in range(self._random.randint(1, 4))]

    def _program(self) -> list[Row]:
        self._numbers = sorted(self._random.sample(range(5, 205, 5), self._random.randint(2, 6)))
        rows = [self._statement(number) for number in self._numbers]
        if self._chance(0.4):
            self._random.shuffle(rows)
        return rows + self._look()

    def _loop(self) -> list[Row]:
        self._numbers = [10, 20, 30, 40, 50]
        self._assigned.append("i")
        test = self._random.choice(("IF {0} < {1} THEN 20", "IF {1} > {0} THEN 20"))
        return [
            Row(10, "LET i = {}", (0,)),
            self._simple(20),
            Row(30, "PRINT {}", (self._term(2),)),
            Row(40, "LET i = {}", (Operation("i", "+", 1),)),
            Row(50, test, ("i", self._random.randint(1, 4))),
            Row(None, "RUN"),
        ]

    def _edit(self) -> list[Row]:
        number = self._random.choice([*self._numbers, 7, 1000])
        return [Row(number, "") if self._chance(0.5) else self._statement(number), *self._look()]

    def _clear(self) -> list[Row]:
        before = self._simple(None)
        stale = Row(None, "PRINT {}", (self._name(),))
        self._assigned, self._numbers = [], []
        return [before, Row(None, "CLEAR"), stale, *self._look()]

    def _mistake(self) -> list[Row]:
        if self._chance(0.5):
            return [Row(None, self._random.choice(_BAD_ANYWHERE + _BAD_WITHOUT_A_NUMBER))]
        number = self._random.choice([*self._numbers, 10])
        return [Row(number, self._random.choice(_BAD_ANYWHERE + _BAD_WITH_A_NUMBER)), *self._look()]

    def _look(self) -> list[Row]:
        commands = self._random.choice((["RUN"], ["RUN"], ["LIST"], ["LIST", "RUN"], ["RUN"] * 2))
        return [Row(None, command) for command in commands]

    def _statement(self, number: int) -> Row:
        later = [other for other in self._numbers if other > number]
        target = self._random.choice(later) if later and self._chance(0.8) else 999
        if self._chance(0.6):
            return self._simple(number)
        if self._chance(0.5):
            left = self._term(1)
            right = left if self._chance(0.3) else self._term(1)
            return Row(
                number, f"IF {{}} {self._random.choice('<>=')} {{}} THEN {target}", (left, right)
            )
        return Row(number, self._random.choice((f"GOTO {target}", "END", "REM a remark")))

    def _simple(self, number: int | None) -> Row:
        if self._chance(0.5):
            return Row(number, "PRINT {}", (self._term(3),))
        term, name = self._term(2), self._random.choice(_NAMES)
        self._assigned.append(name)
        if self._chance(0.3):
            return Row(number, f"INPUT {name}")
        return Row(number, f"LET {name} = {{}}", (term,))

    def _term(self, depth: int) -> Term:
        if depth == 0 or self._chance(0.25):
            return (
                self._name() if self._chance(0.4 if self._assigned else 0.03) else self._literal()
            )
        operator = self._random.choice("+--*//")
        # Once values may overflow, only a literal divisor rules out the lowest integer over -1.
        right = self._literal() if self._overflow and operator == "/" else self._term(depth - 1)
        return Operation(self._term(depth - 1), operator, right)

    def _name(self) -> str:
        return self._random.choice(
            self._assigned if self._assigned and self._chance(0.9) else _NAMES
        )

    def _literal(self) -> int:
        if self._chance(0.4 if self._overflow else 0.03):
            return self._random.choice(_LARGE)
        return self._random.randint(0, 12)

    def _answer(self) -> str:
        if self._chance(0.25):
            return self._random.choice(_NOT_NUMBERS)
        return str(self._random.randint(-20, 40))

    def _chance(self, probability: float) -> bool:
        return self._random.random() < probability
