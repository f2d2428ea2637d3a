"""`minibasic renum`: writes a program with new line numbers."""

import sys
from argparse import Namespace
from itertools import accumulate

from minibasic.cli.opening import open_outline, report
from minibasic.frontends.pipe import FAILED, say
from minibasic.language.lines import Line
from minibasic.language.renumber import renumber
from minibasic.session.intake.outline import Outline
from minibasic.session.intake.source_file import format_of
from minibasic.storage.textfiles import whole_text


def main(args: Namespace) -> int:
    outline = open_outline(args.file, args.mode, args.encoding)
    dialect = outline.dialect
    if outline.errors and not dialect.syntax.keeps_bad_lines:
        report(outline.errors, outline)
        return FAILED
    # Around s-expressions there are comments and forms to keep. Typed lines are just listed.
    drafts = outline.programs() if dialect.syntax.read else outline.programs()[-1:]
    texts: dict[Line, str] = {}
    for draft in drafts:
        lines = draft.lines()
        result = renumber(lines, args.start, args.step, draft.dialect.syntax.line_numbers)
        texts.update(zip(lines, result.texts, strict=True))
        for warning in result.warnings:
            say(warning)
    if special := format_of(args.file, dialect):
        sys.stdout.write(special.encode([dialect.syntax.parse(text) for text in texts.values()]))
    elif dialect.syntax.read:
        sys.stdout.write(_edited_in_place(outline, texts))
    else:
        sys.stdout.writelines(text + "\n" for text in texts.values())
    return 0


def _edited_in_place(outline: Outline, texts: dict[Line, str]) -> str:
    whole = whole_text(outline.source.lines)
    row_starts = [0, *accumulate(len(typed.text) + 1 for typed in outline.source.lines)]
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
