"""`minibasic compile`, `lister` and `interp`: the three tools of Retro Basic."""

import sys
from argparse import Namespace

from minibasic.cli.opening import new_session, open_source, report
from minibasic.dialects.retro import DIALECT, bcode, reports
from minibasic.engine.linker import Program
from minibasic.frontends.pipe import FAILED, Batch, serve
from minibasic.language.lines import Line
from minibasic.session import runs
from minibasic.session.session import State
from minibasic.storage import textfiles


def compile_source(args: Namespace) -> int:
    source = open_source(args.file, DIALECT.name, args.encoding)
    if errors := source.faults_as_a_listing():
        report(errors, source)
        return FAILED
    code = bcode.encode(source.drafts[-1].lines())
    if args.output in (None, "-"):
        sys.stdout.write(code)
    else:
        textfiles.write_file(args.output, code)
    return 0


def list_code(args: Namespace) -> int:
    sys.stdout.write(reports.listing(_read_code(args)))
    return 0


def interpret(args: Namespace) -> int:
    lines = _read_code(args)
    with new_session(args, DIALECT.name) as session:
        context, front = session.context, Batch(args.explain)
        context.show_on(front)
        program = Program([reports.narrated(line) for line in lines], DIALECT)
        if program.faults:
            context.report(program.faults[0])
            return FAILED
        front.write(reports.listing(lines) + "\nrun\n\n")
        session.start(runs.carry_on(context, runs.prepare(context, "", program)))
        return serve(session, front, until=State.READY)


def _read_code(args: Namespace) -> list[Line]:
    text = textfiles.whole_text(textfiles.read_file(args.file, args.encoding))
    return bcode.decode(text, textfiles.display_name(args.file)).lines
