"""Judges one trace."""

from dataclasses import dataclass, field
from pathlib import Path
from time import monotonic
from typing import Literal

from minibasic.devices.disk import cannot
from minibasic.scoring.difference import first_difference, short_diff, spelled
from minibasic.scoring.interpreters import Interpreter, Outcome


@dataclass
class Verdict:
    trace: Path
    status: Literal["passed", "failed", "reference failed"]
    expected_from: str
    seconds: float = 0.0
    reason: str = ""
    details: list[str] = field(default_factory=list)
    expected: bytes = b""
    offset: int | None = None  # of the first byte that differs


@dataclass
class Grader:
    tested: Interpreter
    reference: Interpreter
    prefers_files: bool  # NAME.out, where there is one, rather than the reference

    def grade(self, trace: Path) -> Verdict:
        recorded = trace.with_suffix(".out")
        if self.prefers_files and recorded.is_file():
            source, expected = "NAME.out", Outcome(read_bytes(recorded))
        else:
            source, expected = self.reference.name, self.reference.run(read_bytes(trace))
        if expected.problem:
            reason = f"the reference, {source}, {expected.problem}"
            return Verdict(trace, "reference failed", source, 0, reason, stderr_of(expected))
        started = monotonic()
        got = self.tested.run(read_bytes(trace))
        verdict = Verdict(trace, "passed", source, monotonic() - started)
        if got.problem or got.output != expected.output:
            verdict.status, verdict.reason = "failed", got.problem or "the output differs"
            if got.output != expected.output:
                verdict.expected = expected.output
                verdict.offset = first_difference(expected.output, got.output)
                verdict.details = short_diff(expected.output, got.output)
            verdict.details += stderr_of(got)
        return verdict


def stderr_of(outcome: Outcome) -> list[str]:
    return [f"stderr: {spelled(line)}" for line in outcome.errors[-4000:].splitlines()[-3:]]


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise cannot("read", str(path), error) from None
