"""`minibasic lister`: lists B-code as Retro Basic."""

import sys
from argparse import Namespace

from minibasic.devices.disk import Disk
from minibasic.dialects.retro import bcode, reports
from minibasic.frontends.pipe import say
from minibasic.language.lines import Line
from minibasic.session.messages import explanations
from minibasic.storage import textfiles


def main(args: Namespace) -> int:
    sys.stdout.write(reports.listing(read_code(args)))
    return 0


def read_code(args: Namespace) -> list[Line]:
    text = textfiles.whole_text(textfiles.read_file(Disk(), args.file, args.encoding).lines)
    lines, warnings = bcode.decode(text, textfiles.display_name(args.file))
    for warning in explanations.warnings([*warnings], None):
        say(warning)
    return lines
