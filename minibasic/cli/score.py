"""`minibasic score`: feeds traces to an interpreter and compares its output."""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Generator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

from minibasic.cli.flag_types import comparison_flags, positive
from minibasic.devices.disk import write_file
from minibasic.dialects import DEFAULT_MODE, MODES
from minibasic.frontends.pipe import FAILED, say
from minibasic.language.errors import BasicError, Fault
from minibasic.scoring import reports
from minibasic.scoring.blame import blame
from minibasic.scoring.grading import Grader, Verdict, read_bytes
from minibasic.scoring.interpreters import Interpreter


def add_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", metavar="DIR|TRACE", nargs="*", help="*.in and *.txt files (default: traces)")
    add("-e", "--exec", metavar="COMMAND", help="the interpreter under test (default: minibasic)")
    comparison_flags(parser, timeout=10)
    add("-t", "--trace", action="append", default=[], help="run this trace")
    add("-f", "--first-failure", action="store_true", help="stop at the first failure")
    add("-m", "--hide-details", action="store_true", help="only name the failures")
    add("-q", "--quiet", action="store_true", help="show the final score only")
    add("-c", "--color", "--colour", action="store_true", help="colour the report")
    add("-j", "--jobs", type=positive, metavar="N", help="traces at once (default: one a core)")
    add("--record", action="store_true", help="write NAME.out from the reference, and stop")
    add("--json", action="store_true", help="report as JSON")
    add("--junit", metavar="FILE", help="also write a JUnit XML report")
    add("--mode", choices=MODES, type=str.lower, help="the dialect that minibasic starts in")
    add("--unsafe", action="store_true", help="run minibasic without --safe")


def main(args: Namespace) -> int:
    traces = _find([*args.paths, *args.trace] or ["traces"])
    tested, reference = _interpreter(args.exec, args), _interpreter(args.standard, args)
    if args.record:
        return _record(traces, reference)
    results = reports.Results([], len(traces))
    grader = Grader(tested, reference, prefers_files=not args.standard)
    with closing(_graded(traces, grader, args.jobs)) as verdicts:
        for verdict in verdicts:
            results.verdicts.append(verdict)
            if verdict.status != "passed":
                _explain(verdict, args)
            if verdict.status == "failed" and args.first_failure:
                break
            _progress("" if args.quiet else f"{len(results.verdicts)} / {len(traces)}")
    _progress("")
    if args.junit:
        write_file(args.junit, reports.as_junit(results))
    rows = reports.summary(results)
    print(reports.as_json(results) if args.json else rows[-1] if args.quiet else "\n".join(rows))
    return 0 if results.having("passed") == len(traces) else FAILED


def _find(names: list[str]) -> list[Path]:
    traces = []
    for path in map(Path, names):
        if path.is_dir():
            found = [each for each in path.iterdir() if each.suffix.lower() in (".in", ".txt")]
            traces += sorted(filter(Path.is_file, found))
        elif path.is_file():
            traces.append(path)
        else:
            raise BasicError(f"no traces found: there is no {path}", kind=Fault.FILE)
    if not traces:
        cause = f"no traces found in {', '.join(names)}"
        raise BasicError(cause, kind=Fault.FILE, hint="a trace is named NAME.in or NAME.txt")
    return list(dict.fromkeys(traces))


def _interpreter(command: str | None, args: Namespace) -> Interpreter:
    if command is not None:
        return Interpreter.from_command(command, args.timeout, args.max_output)
    flags = ([] if args.unsafe else ["--safe"]) + (["--mode", args.mode] if args.mode else [])
    return Interpreter.ourselves(flags, args.timeout, args.max_output)


def _graded(traces: list[Path], grader: Grader, jobs: int | None) -> Generator[Verdict, None, None]:
    """In the order given, though they run side by side."""
    pool = ThreadPoolExecutor(jobs or _cores())
    try:
        yield from pool.map(grader.grade, traces)
    finally:
        grader.tested.cancel()
        grader.reference.cancel()
        pool.shutdown(cancel_futures=True)


def _cores() -> int:
    # More jobs than cores would eat into each one's time limit.
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _explain(verdict: Verdict, args: Namespace) -> None:
    for_a_person = not (args.json or args.quiet)
    wanted = args.json or args.junit or (for_a_person and not args.hide_details)
    if wanted and verdict.offset is not None:
        trace, mode = read_bytes(verdict.trace), args.mode or DEFAULT_MODE
        if culprit := blame(trace, verdict.expected, verdict.offset, mode):
            verdict.details.append(f"the expected line comes from {culprit}")
    if for_a_person:
        _progress("")
        print(reports.failure(verdict, not args.hide_details, args.color), flush=True)


def _progress(text: str) -> None:
    if sys.stderr.isatty():
        print(f"\r{text:20}\r", end="", file=sys.stderr, flush=True)


def _record(traces: list[Path], reference: Interpreter) -> int:
    written = 0
    for trace in traces:
        outcome = reference.run(read_bytes(trace))
        if trace.suffix == ".out":
            say(f"{trace}: not recorded, because that would overwrite the trace")
        elif outcome.problem:
            say(f"{trace}: not recorded, because the reference {outcome.problem}")
        else:
            write_file(str(trace.with_suffix(".out")), outcome.output)
            written += 1
    print(f"Recorded {written} / {len(traces)} expected output(s) from {reference.name}.")
    return 0 if written == len(traces) else FAILED
