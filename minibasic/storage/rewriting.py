"""Writes a program in the manner of the file that it came from, and with that file's own bytes.

A file is its program's lines and the gaps between them. A line that is still there goes back as it
was. So does a gap, if both its lines are still neighbours and it holds only blanks, comments and
the dialect's brackets. Any other gap is written afresh, with the comments that it had.
"""

import os
import re
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import suppress

from minibasic.language.dialect import Files
from minibasic.language.lines import Line
from minibasic.storage import textfiles
from minibasic.storage.byte_map import ByteMap

_DIGITS = re.compile("[0-9]+")
# How a line is recognised: as it was, renumbered, with its jumps renumbered too, or edited.
_LIKENESSES: tuple[Callable[[Line], Hashable], ...] = (
    lambda line: line.text,
    lambda line: line.after_number,
    lambda line: _DIGITS.sub("0", line.text),
    lambda line: line.number,
)


class Rewriter:
    def __init__(
        self, old: ByteMap, old_lines: Sequence[Line], files: Files, borrowed: Mapping[str, bytes]
    ) -> None:
        self.mixes_encodings = False  # has a line had to be UTF-8 among lines that are not?
        self._old = old
        self._files = files
        self._borrowed = {} if old.encoding else borrowed
        placed = {old.position(line.origin): line for line in old_lines if line.origin}
        self._starts = sorted(placed)
        self._lines = [placed[start] for start in self._starts]
        ends = [start + len(placed[start].text) for start in self._starts]
        # Gap n lies before line n, and the last one after them all.
        self._gaps = list(zip([old.start, *ends], [*self._starts, len(old.text)], strict=True))
        self._guess = next(filter(None, map(old.guess_at, self._starts)), None)

    def rewritten(self, lines: Sequence[Line]) -> bytes:
        """Raises UnicodeError if the file's encoding cannot hold a new character."""
        twins = self._twins(lines)
        separators = self._separators(lines)
        comments = self._comments_before(set(twins))
        pieces = [self._old.prefix]
        # The start and the end of the file count as the lines -1 and one past the last.
        for place, (before, after) in enumerate(
            zip([-1, *twins], [*twins, len(self._lines)], strict=True)
        ):
            pieces.append(self._gap(before, after, separators[place], comments))
            if place < len(lines):
                pieces.append(self._line(lines[place].text, after))
        return b"".join([*pieces, self._old.suffix])

    def guessed_lines(self) -> dict[str, bytes]:
        """The bytes of the lines whose encoding is not known for certain."""
        return {
            line.text: self._old.between(start, start + len(line.text))
            for start, line in zip(self._starts, self._lines, strict=True)
            if self._old.guess_at(start)
        }

    def _twins(self, lines: Sequence[Line]) -> list[int | None]:
        """For each line, the one of the file that it stems from."""
        twins: list[int | None] = [None] * len(lines)
        for likeness in _LIKENESSES:
            taken, waiting = set(twins), defaultdict[Hashable, deque[int]](deque)
            for index, line in enumerate(self._lines):
                if index not in taken:
                    waiting[likeness(line)].append(index)
            for place, line in enumerate(lines):
                if twins[place] is None and (alike := waiting.get(likeness(line))):
                    twins[place] = alike.popleft()
        return twins

    def _separators(self, lines: Sequence[Line]) -> list[str]:
        """What the dialect writes around the lines."""
        text, done, separators = self._files.write(lines), 0, []
        for line in lines:
            start = text.index(line.text, done)
            separators.append(text[done:start])
            done = start + len(line.text)
        return [*separators, text[done:]]

    def _comments(self, gap: int) -> tuple[bytes, list[bytes]]:
        """The one that ends the row of the line before the gap, and the others."""
        start, end = self._gaps[gap]
        text = self._old.text[start:end]
        found = [*re.finditer(rf"[ \t]*(?:{self._files.comment})", text)]
        comments = [self._old.between(start + it.start(), start + it.end()) for it in found]
        if gap and found and "\n" not in text[: found[0].start()]:
            return comments[0], comments[1:]
        return b"", comments

    def _comments_before(self, kept: set[int | None]) -> dict[int | None, list[bytes]]:
        """The comments above each line that is kept, with those of the deleted lines before it."""
        above: dict[int | None, list[bytes]] = {}
        pending: list[bytes] = []
        for gap in range(1, len(self._gaps)):
            trailing, others = self._comments(gap)
            pending += ([trailing] if trailing and gap - 1 not in kept else []) + others
            if gap in kept or gap == len(self._lines):
                above[gap], pending = pending, []
        return above

    def _gap(
        self,
        before: int | None,
        after: int | None,
        separator: str,
        comments: dict[int | None, list[bytes]],
    ) -> bytes:
        old = self._old
        if after is not None and before == after - 1 and self._can_stay(after, separator):
            return old.between(*self._gaps[after])
        closing, _, opening = separator.rpartition("\n")
        above, trailing, line_end = comments.get(after, []), b"", old.newline
        if before == -1:
            heading = self._comments(0)[1] + above
            return b"".join(comment + line_end for comment in heading) + self._encoded(separator)
        if before is not None:
            trailing, line_end = (
                self._comments(before + 1)[0],
                old.line_end_at(self._gaps[before + 1][0]),
            )
        rows = b"".join(comment + old.newline for comment in above)
        return self._encoded(closing) + trailing + line_end + rows + self._encoded(opening)

    def _can_stay(self, gap: int, separator: str) -> bool:
        start, end = self._gaps[gap]
        text = self._old.text[start:end]
        # A line that ends in a comment needs its newline before anything else.
        if not self._old.text or (separator[:1] == "\n" and text[:1] != "\n"):
            return False
        brackets = "".join(re.sub(self._files.comment, "", text).split())
        return brackets.removeprefix("'" if gap == 0 else "") == "".join(separator.split())

    def _line(self, text: str, twin: int | None) -> bytes:
        if twin is not None:
            start, old_text = self._starts[twin], self._lines[twin].text
            if text == old_text:
                return self._old.between(start, start + len(text))
        if text in self._borrowed:
            return self._borrowed[text]
        with suppress(UnicodeError):
            data = self._encoded(text, self._guess) if twin is None else self._patched(twin, text)
            if self._old.encoding or _as_read(data) == text:
                return data
        self.mixes_encodings |= self._guess is not None
        return self._encoded(text)

    def _patched(self, twin: int, text: str) -> bytes:
        """A guess may be wrong, so as much as possible is copied rather than encoded again."""
        old, start, old_text = self._old, self._starts[twin], self._lines[twin].text
        if _DIGITS.sub("0", text) == _DIGITS.sub("0", old_text):
            spans = [number.span() for number in _DIGITS.finditer(old_text)]
            changes = list(zip(spans, _DIGITS.findall(text), strict=True))
        else:
            head = _shared_length(text, old_text)
            tail = _shared_length(text[head:][::-1], old_text[head:][::-1])
            changes = [((head, len(old_text) - tail), text[head : len(text) - tail])]
        pieces, done = [], start
        for (first, last), new in changes:
            pieces += [old.between(done, start + first), self._encoded(new, old.guess_at(start))]
            done = start + last
        return b"".join([*pieces, old.between(done, start + len(old_text))])

    def _encoded(self, text: str, guess: str | None = None) -> bytes:
        encode = (lambda row: row.encode(guess)) if guess else self._old.encoded
        return self._old.inner_newline.join(map(encode, text.split("\n")))


def _as_read(data: bytes) -> str:
    rows = (textfiles.decode_row(row)[0] for row in data.splitlines())
    return textfiles.plain_blanks("\n".join(rows))


def _shared_length(one: str, other: str) -> int:
    return len(os.path.commonprefix([one, other]))  # noqa: RUF071 (these are not paths)
