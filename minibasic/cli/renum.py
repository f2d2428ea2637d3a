"""`minibasic renum`: writes a program with new line numbers."""

import sys
from argparse import Namespace
from itertools import accumulate

from minibasic.cli.opening import open_source, report
from minibasic.frontends.pipe import FAILED, say
from minibasic.language.lines import Line
from minibasic.language.renumber import renumber
from minibasic.session.commands.files import format_of
from minibasic.session.intake.outline import Source
from minibasic.storage.textfiles import whole_text


def main(args: Namespace) -> int:
    source = open_source(args.file, args.mode, args.encoding)
    dialect = source.dialect
    if source.errors and not dialect.keeps_bad_lines:
        report(source.errors, source)
        return FAILED
    # Around s-expressions there are comments and forms to keep. Typed lines are just listed.
    drafts = source.programs() if dialect.read else source.programs()[-1:]
    texts: dict[Line, str] = {}
    for draft in drafts:
        lines = draft.lines()
        result = renumber(lines, args.start, args.step, draft.dialect.line_numbers)
        texts.update(zip(lines, result.texts, strict=True))
        for warning in result.warnings:
            say(warning)
    if special := format_of(args.file, dialect):
        sys.stdout.write(special.encode([dialect.parse(text) for text in texts.values()]))
    elif dialect.read:
        sys.stdout.write(_edited_in_place(source, texts))
    else:
        sys.stdout.writelines(text + "\n" for text in texts.values())
    return 0


def _edited_in_place(source: Source, texts: dict[Line, str]) -> str:
    whole = whole_text(source.lines)
    row_starts = [0, *accumulate(len(typed.text) + 1 for typed in source.lines)]
    starts = {
        row_starts[line.origin.row - 1] + line.origin.column - 1: line
        for line in texts
        if line.origin
    }
    pieces, done = [], 0
    for start, line in sorted(starts.items()):
        pieces += [whole[done:start], texts[line]]
        done = start + len(line.text)
    return "".join(pieces) + whole[done:]
