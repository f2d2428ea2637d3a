"""`minibasic check`: reports the faults of files without running them."""

from argparse import Namespace

from minibasic.cli.opening import open_outline, report, warn
from minibasic.engine.linker import Program
from minibasic.frontends.pipe import FAILED, say
from minibasic.language import nodes
from minibasic.language.errors import BasicError, did_you_mean
from minibasic.session.intake.outline import Draft, Outline
from minibasic.session.messages import explanations


def main(args: Namespace) -> int:
    status = 0
    for path in args.files:
        try:
            outline = open_outline(path, args.mode, args.encoding)
        except BasicError as error:
            say(explanations.summary(error))
            status = FAILED
            continue
        warn(outline)
        if faults := sorted(outline.errors + _link_faults(outline), key=_row):
            report(faults, outline)
            status = FAILED
    return status


def _link_faults(outline: Outline) -> list[BasicError]:
    faults = []
    for draft in outline.programs():
        if draft.complete:
            program = Program(draft.lines(), draft.dialect)
            faults += program.faults + program.bad_jumps()
            if not outline.loads_libraries:
                faults += _unknown_calls(program, draft, outline)
    return list(dict.fromkeys(faults))


def _unknown_calls(program: Program, draft: Draft, outline: Outline) -> list[BasicError]:
    faults = []
    for line in draft.lines() + (outline.direct if len(outline.drafts) == 1 else []):
        for call in line.statements:
            if isinstance(call, nodes.Call) and call.name not in program.routines:
                hint = did_you_mean(call.name, program.routines)
                cause = f"there is no subroutine {call.name}"
                faults.append(BasicError(cause, call.span, hint=hint).on(line))
    return faults


def _row(error: BasicError) -> int:
    return error.line.origin.row if error.line and error.line.origin else 0
