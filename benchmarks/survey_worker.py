"""Runs one program in PC-BASIC for survey.py, which starts it in a Python that has that package.

usage: survey_worker.py FILE KEYS [LINE ...]

It works in the program's folder, and writes JSON. The lines are those that have INKEY$.
"""

import io
import json
import sys
from contextlib import suppress

import pcbasic.basic

LOOKS = 200  # more than there are keys


class Watch:
    """Ends a run that only looks for a key, which the end of PC-BASIC's input does not."""

    def __init__(self, output: io.BytesIO, lines: set[int]) -> None:
        self.output, self.lines = output, lines
        self.written = self.looks = 0

    def __call__(self, line_header: bytes) -> None:
        if self.written != self.output.tell():
            self.written, self.looks = self.output.tell(), 0
        self.looks += int.from_bytes(line_header[-2:], "little") in self.lines
        if self.looks > LOOKS:
            raise pcbasic.basic.Exit


def main(name: str, keys: str, *looking_lines: str) -> None:
    output = io.BytesIO()
    session = pcbasic.Session(
        input_streams=io.BytesIO(),  # empty, so that a wait for more keys ends the run
        output_streams=output,
        devices=dict.fromkeys("ABCD", "."),  # as minibasic ignores drive letters
        current_device="C",
        peek_values={},
        video="vga",
    )
    session.start()
    session.execute(f'LOAD "{name}"')
    loaded = not output.getvalue()
    session.set_hook(Watch(output, set(map(int, looking_lines))))
    session.press_keys(keys)
    with suppress(pcbasic.basic.Exit):
        session.execute("RUN")
    rows = [b"".join(row).decode("latin-1") for row in session.get_chars()]
    result = {"transcript": output.getvalue().decode("latin-1"), "rows": rows}
    json.dump(result if loaded else {"failure": "PC-BASIC does not load it"}, sys.stdout)


if __name__ == "__main__":
    main(*sys.argv[1:])
