"""The kinds of value that flags take, and the flags that `score` and `hunt` share."""

from argparse import ArgumentParser, ArgumentTypeError
from contextlib import suppress


def whole(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 20):
        raise ArgumentTypeError(f"expected a whole number, found {text!r}")
    return int(text)


def positive(text: str) -> int:
    if whole(text) == 0:
        raise ArgumentTypeError("expected a number above 0")
    return int(text)


def seconds(text: str) -> float:
    with suppress(ValueError):
        if 0 < float(text) < 1e6:
            return float(text)
    raise ArgumentTypeError(f"expected a number of seconds above 0, found {text!r}")


def comparison_flags(parser: ArgumentParser, timeout: int) -> None:
    add = parser.add_argument
    add("-s", "--standard", "--reference", metavar="COMMAND", help="the reference interpreter")
    add(
        "--timeout",
        type=seconds,
        default=timeout,
        metavar="SECONDS",
        help=f"for one run ({timeout})",
    )
    add("--max-output", type=positive, default=10**7, metavar="BYTES", help="of one run (10 MB)")
