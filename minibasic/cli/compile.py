"""`minibasic compile`: compiles Retro Basic to B-code."""

import sys
from argparse import Namespace

from minibasic.cli.opening import open_outline, report
from minibasic.devices.disk import write_file
from minibasic.dialects.retro import DIALECT, bcode
from minibasic.frontends.pipe import FAILED


def main(args: Namespace) -> int:
    outline = open_outline(args.file, DIALECT.name, args.encoding)
    if errors := outline.faults_as_a_listing():
        report(errors, outline)
        return FAILED
    code = bcode.encode(outline.drafts[-1].lines())
    if args.output in (None, "-"):
        sys.stdout.write(code)
    else:
        write_file(args.output, code)
    return 0
