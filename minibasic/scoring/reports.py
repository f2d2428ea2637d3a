"""A scoring's results for a person, as JSON and as JUnit XML."""

import json
from collections import Counter
from dataclasses import dataclass
from xml.etree import ElementTree

from minibasic.scoring.grading import Verdict
from minibasic.session.messages.explanations import visible

_COLOURS = {"- ": "31", "+ ": "32", "FAIL": "1;31", "REFERENCE": "1;33"}


@dataclass
class Results:
    verdicts: list[Verdict]
    found: int  # traces, of which -f may have left some unrun

    def having(self, status: str) -> int:
        return sum(verdict.status == status for verdict in self.verdicts)

    @property
    def total(self) -> int:
        """A trace that the reference fails says nothing about the interpreter under test."""
        return self.found - self.having("reference failed")

    @property
    def score(self) -> float:
        passed = self.having("passed")
        score = round(10 * passed / self.total, 1) if passed else 0.0
        return score if passed == self.total else min(score, 9.9)


def failure(verdict: Verdict, with_details: bool, in_colour: bool) -> str:
    label = "FAIL" if verdict.status == "failed" else "REFERENCE FAILED"
    rows = [painted(f"{label} {verdict.trace}: {verdict.reason}", in_colour)]
    if with_details:
        rows += [f"  {painted(row, in_colour)}" for row in verdict.details] + [""]
    return "\n".join(rows)


def painted(row: str, in_colour: bool) -> str:
    row = visible(row).replace("\n", "\\n")
    code = next((code for start, code in _COLOURS.items() if row.startswith(start)), None)
    return f"\x1b[{code}m{row}\x1b[0m" if code and in_colour else row


def summary(results: Results) -> list[str]:
    sources = Counter(verdict.expected_from for verdict in results.verdicts)
    rows = [f"Expected output from {visible(name)}: {n} trace(s)." for name, n in sources.items()]
    if unjudged := results.found - results.total:
        rows.append(f"{unjudged} trace(s) left out of the score, because the reference failed.")
    if unrun := results.found - len(results.verdicts):
        rows.append(f"{unrun} trace(s) not run after the first failure.")
    rows.append(f"{results.having('passed')} / {results.total} trace(s) passed.")
    return [*rows, f"Final Score: {results.score:.1f}"]


def as_json(results: Results) -> str:
    traces = [
        {
            "trace": str(verdict.trace),
            "status": verdict.status,
            "expected_from": verdict.expected_from,
            "seconds": round(verdict.seconds, 3),
            "reason": verdict.reason,
            "details": verdict.details,
        }
        for verdict in results.verdicts
    ]
    passed, total, score = results.having("passed"), results.total, results.score
    return json.dumps(
        {"passed": passed, "total": total, "score": score, "traces": traces}, indent=2
    )


def as_junit(results: Results) -> str:
    suite = ElementTree.Element(
        "testsuite",
        name="minibasic score",
        tests=str(len(results.verdicts)),
        failures=str(results.having("failed")),
        errors=str(results.having("reference failed")),
    )
    for verdict in results.verdicts:
        name, time = _for_xml(str(verdict.trace)), f"{verdict.seconds:.3f}"
        case = ElementTree.SubElement(suite, "testcase", classname="traces", name=name, time=time)
        if verdict.status != "passed":
            tag = "failure" if verdict.status == "failed" else "error"
            problem = ElementTree.SubElement(case, tag, message=_for_xml(verdict.reason))
            problem.text = "\n".join(map(_for_xml, verdict.details))
    ElementTree.indent(suite)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(suite, "unicode")}\n'


def _for_xml(text: str) -> str:
    """XML has no way at all to hold most control characters."""
    return "".join(char if char.isprintable() else "\ufffd" for char in text)
