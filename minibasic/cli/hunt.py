"""`minibasic hunt`: searches for a trace that an interpreter fails, and shrinks it."""

import random
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, count, islice
from pathlib import Path
from time import monotonic

from minibasic.cli.flag_types import comparison_flags, positive
from minibasic.devices.disk import cannot, write_file
from minibasic.frontends.pipe import FAILED, say
from minibasic.scoring import reports
from minibasic.scoring.difference import spelled
from minibasic.scoring.generator import Generator
from minibasic.scoring.grading import stderr_of
from minibasic.scoring.interpreters import Interpreter, Outcome
from minibasic.scoring.shrinker import shrink
from minibasic.scoring.sketch import Sketch, Trace, rehearse

_ROWS_SHOWN = 12


@dataclass(frozen=True)
class _Disagreement:
    trace: bytes
    expected: bytes
    got: Outcome


class _Judge:
    def __init__(self, tested: Interpreter, reference: Interpreter | None, overflow: bool) -> None:
        self.tested = tested
        self.reference = reference
        self.overflow = overflow
        self.reference_problems: list[str] = []
        self._slowest = 0.0

    def disagreement(self, trace: Trace, timeout: float | None = None) -> _Disagreement | None:
        expected = self.reference.run(trace.text) if self.reference else Outcome(trace.output)
        if expected.problem:
            self.reference_problems.append(expected.problem)
            return None
        started = monotonic()
        got = self.tested.run(trace.text, timeout)
        if not got.timed_out:
            self._slowest = max(self._slowest, monotonic() - started)
        if got.problem or got.output != expected.output:
            return _Disagreement(trace.text, expected.output, got)
        return None

    def smallest(self, sketch: Sketch, found: _Disagreement) -> _Disagreement:
        # Waiting out the whole time limit for each candidate of a hang would take minutes.
        patience = min(self.tested.timeout, max(0.5, 5 * self._slowest))
        seen: dict[bytes, bool] = {}

        def fails(candidate: Sketch) -> bool:
            trace = rehearse(candidate, self.overflow)
            if trace and trace.text not in seen:
                again = self.disagreement(trace, patience if found.got.timed_out else None)
                seen[trace.text] = bool(again and again.got.timed_out == found.got.timed_out)
            return bool(trace and seen[trace.text])

        trace = rehearse(shrink(sketch, fails), self.overflow)
        return (trace and self.disagreement(trace)) or found


def add_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("-e", "--exec", metavar="COMMAND", required=True, help="the interpreter under test")
    comparison_flags(parser, timeout=5)
    add("--seed", type=int, metavar="N", help="the same seed gives the same result")
    add("--count", type=positive, default=200, metavar="N", help="traces to try (200)")
    add("--overflow", action="store_true", help="also try arithmetic beyond 32 bits")
    add("--save", metavar="DIR", help="keep the trace and its expected output there")


def main(args: Namespace) -> int:
    seed = random.randrange(1_000_000) if args.seed is None else args.seed
    limits = args.timeout, args.max_output
    reference = Interpreter.from_command(args.standard, *limits) if args.standard else None
    judge = _Judge(Interpreter.from_command(args.exec, *limits), reference, args.overflow)
    for tried, (sketch, trace) in enumerate(islice(_sketches(seed, args.overflow), args.count), 1):
        if found := judge.disagreement(trace):
            print(f"Trace {tried} of seed {seed} disagrees. Made as small as it goes:", flush=True)
            smallest = judge.smallest(sketch, found)
            _show(smallest, reference.name if reference else "minibasic", args.exec)
            if args.save:
                _save(smallest, Path(args.save), seed)
            return FAILED
    skipped = len(judge.reference_problems)
    print(f"No disagreement in {args.count - skipped} trace(s) of seed {seed}.")
    if skipped:
        say(f"{skipped} trace(s) were left out: the reference {judge.reference_problems[0]}")
    return FAILED if skipped == args.count else 0


def _sketches(seed: int, overflow: bool) -> Iterator[tuple[Sketch, Trace]]:
    """Fair ones only, and small ones first."""
    generator = Generator(seed, overflow)
    invented = (generator.sketch(scenes=min(1 + attempt // 4, 8)) for attempt in count())
    for sketch in chain([Sketch(())], invented):
        if trace := rehearse(sketch, overflow):
            yield sketch, trace


def _show(found: _Disagreement, reference: str, tested: str) -> None:
    rows = ["", *(f"    {line}" for line in found.trace.decode().splitlines())]
    for title, output in (
        (f"Expected, from {reference}:", found.expected),
        (f"Got, from {tested}:", found.got.output),
    ):
        lines = output[:100_000].splitlines(keepends=True)
        rows += ["", title, *(f"    {spelled(line)}" for line in lines[:_ROWS_SHOWN])]
        if not 0 < len(lines) <= _ROWS_SHOWN:
            rows.append("    ..." if lines else "    (nothing)")
    if found.got.problem:
        rows += [f"It {found.got.problem}.", *stderr_of(found.got)]
    print("\n".join(reports.painted(row, in_colour=False) for row in rows))


def _save(found: _Disagreement, folder: Path, seed: int) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise cannot("make", str(folder), error) from None
    paths = (folder / f"hunt-{seed}{f'-{n}' if n > 1 else ''}.in" for n in count(1))
    path = next(path for path in paths if not (path.exists() or path.with_suffix(".out").exists()))
    write_file(str(path), found.trace)
    write_file(str(path.with_suffix(".out")), found.expected)
    print(f"\nSaved as {path}, with its expected output.")
