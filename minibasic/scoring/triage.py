"""Decides which shrunk failures show the same bug."""

import re
from collections.abc import Hashable
from dataclasses import dataclass, field

from minibasic.scoring.difference import first_difference
from minibasic.scoring.judge import Failure
from minibasic.scoring.sketch import PRINT
from minibasic.scoring.traits import NUMBERED, ODD_ANSWER, ODD_LINE


@dataclass
class Finding:
    failure: Failure
    alike: list[str] = field(default_factory=list)  # other odd lines that fail in the same way


def needs(failure: Failure) -> frozenset[str]:
    """The traits that bring a shrunk failure about. PRINT mostly just lets it be seen."""
    traits = failure.trace.traits
    return traits - {PRINT} or traits


def distinct(failures: list[Failure]) -> list[Finding]:
    """One for each bug, the gravest first. Of two that show one bug, the simpler stays."""
    findings: list[Finding] = []
    for failure in sorted(failures, key=lambda f: (len(needs(f)), len(f.trace.text))):
        if any(explains(finding.failure, failure) for finding in findings):
            continue
        gist = _gist(failure)
        twin = next((other for other in findings if gist and _gist(other.failure) == gist), None)
        if twin:
            listed = _oddities(twin.failure) + twin.alike
            twin.alike += [text for text in _oddities(failure) if text not in listed]
        else:
            findings.append(Finding(failure))
    return sorted(findings, key=lambda finding: finding.failure.kind)


def explains(known: Failure, failure: Failure) -> bool:
    return known.symptom == failure.symptom and needs(known) <= failure.trace.traits


def _gist(failure: Failure) -> Hashable:
    """Odd lines of one sort that get the same wrong reply count as one bug. None for others."""
    traits = failure.trace.traits
    sorts = {trait.partition(": ")[0] for trait in traits} & {ODD_LINE, ODD_ANSWER}
    if not sorts:
        return None
    output = failure.got.output
    start = output.rfind(b"\n", 0, first_difference(failure.expected, output)) + 1
    reply = re.sub(rb"-?\d+", b"0", output[start:].partition(b"\n")[0])
    # Silence says less than a reply does: storing a bad line and running one are different bugs.
    return failure.symptom, frozenset(sorts), failure.got.problem or reply or NUMBERED in traits


def _oddities(failure: Failure) -> list[str]:
    sketch = failure.trace.sketch
    return [line for row in sketch.rows if row.odd for line in row.lines()] or [*sketch.answers]
