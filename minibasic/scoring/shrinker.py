"""Makes a failing trace smaller: first by whole lines, then within expressions."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain

from minibasic.scoring.sketch import Operation, Row, Sketch, Term

_RUNS_AT_ONCE = ("LET", "PRINT", "INPUT")


def shrink(sketch: Sketch, fails: Callable[[Sketch], bool]) -> Sketch:
    """Every candidate is smaller than its parent in some way, so this ends."""
    while True:
        kinds = (_fewer_rows, _fewer_answers, _unnumbered, _inlined, _simpler_terms)
        smaller = next(filter(fails, chain.from_iterable(kind(sketch) for kind in kinds)), None)
        if smaller is None:
            return sketch
        sketch = smaller


def _fewer_rows(sketch: Sketch) -> Iterator[Sketch]:
    rows = sketch.rows
    size = max(1, len(rows) // 2)
    while size:
        for start in reversed(range(0, len(rows), size if size > 2 else 1)):
            yield replace(sketch, rows=rows[:start] + rows[start + size :])
        size //= 2


def _fewer_answers(sketch: Sketch) -> Iterator[Sketch]:
    answers = sketch.answers
    for index in range(len(answers)):
        yield replace(sketch, answers=answers[:index] + answers[index + 1 :])


def _unnumbered(sketch: Sketch) -> Iterator[Sketch]:
    """The program's plain statements typed one after another, in place of a RUN."""
    for index, run in enumerate(sketch.rows):
        if run == Row(None, "RUN"):
            before, after = sketch.rows[:index], sketch.rows[index + 1 :]
            program = {row.number: row for row in before if row.number is not None}
            plain = [
                row for _, row in sorted(program.items()) if row.template.startswith(_RUNS_AT_ONCE)
            ]
            rows = [row for row in before if row.number is None]
            rows += [replace(row, number=None) for row in plain]
            yield replace(sketch, rows=(*rows, *after))


def _inlined(sketch: Sketch) -> Iterator[Sketch]:
    """An assignment dropped, with its value put wherever the variable is read."""
    for index, row in enumerate(sketch.rows):
        words = row.template.split()
        others = sketch.rows[:index] + sketch.rows[index + 1 :]
        if len(words) > 1 and (words[0] == "INPUT" or (words[0] == "LET" and row.terms)):
            for value in (*row.terms, 0, 1, 2, Operation(0, "-", 1)):
                rows = (
                    replace(
                        other, terms=tuple(_with(term, words[1], value) for term in other.terms)
                    )
                    for other in others
                )
                yield replace(sketch, rows=tuple(rows))


def _with(term: Term, name: str, value: Term) -> Term:
    if isinstance(term, Operation):
        return Operation(
            _with(term.left, name, value), term.operator, _with(term.right, name, value)
        )
    return value if term == name else term


def _simpler_terms(sketch: Sketch) -> Iterator[Sketch]:
    for index, row in enumerate(sketch.rows):
        for position, term in enumerate(row.terms):
            for simpler in _simpler(term):
                terms = (*row.terms[:position], simpler, *row.terms[position + 1 :])
                rows = (*sketch.rows[:index], replace(row, terms=terms), *sketch.rows[index + 1 :])
                yield replace(sketch, rows=rows)


def _simpler(term: Term) -> Iterator[Term]:
    if isinstance(term, int):
        yield from sorted(value for value in {0, 1, 2, term // 2} if value < term)
    elif isinstance(term, str):
        yield from (0, 1, 2)
    else:
        yield from (0, 1, 2, term.left, term.right)
        yield from (replace(term, left=left) for left in _simpler(term.left))
        yield from (replace(term, right=right) for right in _simpler(term.right))
