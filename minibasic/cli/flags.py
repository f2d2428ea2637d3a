"""The command line: its subcommands, their flags and their help."""

import codecs
from argparse import ArgumentParser, ArgumentTypeError, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from minibasic import __version__
from minibasic.dialects import MODES
from minibasic.engine.scheduler import WARM_UP


def _whole(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 20):
        raise ArgumentTypeError(f"expected a whole number, found {text!r}")
    return int(text)


def _positive(text: str) -> int:
    if _whole(text) == 0:
        raise ArgumentTypeError("expected a number above 0")
    return int(text)


def _encoding(name: str) -> str:
    try:
        "".encode(name)
        b"a".decode(name, "replace")
    except (LookupError, ValueError):
        raise ArgumentTypeError(f"there is no encoding {name!r}; try gbk or cp1252") from None
    return codecs.lookup(name).name


def _reading_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--mode", choices=MODES, type=str.lower, help="the dialect")
    _encoding_flag(parser)


def _encoding_flag(parser: ArgumentParser) -> None:
    parser.add_argument("--encoding", type=_encoding, help="of text that is not UTF-8")


def _running_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--explain", action="store_true", help="explain errors even if stderr is no terminal")
    add("--safe", action="store_true", help="refuse files, the editor and C libraries")
    add("--seed", type=int, metavar="N", help="make random numbers repeatable")
    add("--max-steps", type=_positive, metavar="N", help="stop a run after N statements")
    add("--engine", choices=WARM_UP, default="auto", help="force one engine")


def _file(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the program, or - for standard input")


def _files(parser: ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+")


def _numbering(parser: ArgumentParser) -> None:
    parser.add_argument("start", metavar="START", type=_whole, nargs="?", default=10)
    parser.add_argument("step", metavar="STEP", type=_positive, nargs="?", default=10)


def _counts(parser: ArgumentParser) -> None:
    parser.add_argument("--counts", action="store_true", help="run it, and add the run's counts")


def _output(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="OUT", help="instead of standard output")


def _retro_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--mode", choices=["retro"], help="the only dialect with B-code")
    _encoding_flag(parser)


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if 0 < float(text) < 1e6:
            return float(text)
    raise ArgumentTypeError(f"expected a number of seconds above 0, found {text!r}")


def _comparison_flags(parser: ArgumentParser, timeout: int) -> None:
    add = parser.add_argument
    add("-s", "--standard", "--reference", metavar="COMMAND", help="the reference interpreter")
    add(
        "--timeout",
        type=_seconds,
        default=timeout,
        metavar="SECONDS",
        help=f"for one run ({timeout})",
    )
    add("--max-output", type=_positive, default=10**7, metavar="BYTES", help="of one run (10 MB)")


def _score_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", metavar="DIR|TRACE", nargs="*", help="*.in and *.txt files (default: traces)")
    add("-e", "--exec", metavar="COMMAND", help="the interpreter under test (default: minibasic)")
    _comparison_flags(parser, timeout=10)
    add("-t", "--trace", action="append", default=[], help="run this trace")
    add("-f", "--first-failure", action="store_true", help="stop at the first failure")
    add("-m", "--hide-details", action="store_true", help="only name the failures")
    add("-q", "--quiet", action="store_true", help="show the final score only")
    add("-c", "--color", "--colour", action="store_true", help="colour the report")
    add("-j", "--jobs", type=_positive, metavar="N", help="traces at once (default: one a core)")
    add("--record", action="store_true", help="write NAME.out from the reference, and stop")
    add("--json", action="store_true", help="report as JSON")
    add("--junit", metavar="FILE", help="also write a JUnit XML report")
    add("--mode", choices=MODES, type=str.lower, help="the dialect that minibasic starts in")
    add("--unsafe", action="store_true", help="run minibasic without --safe")


def _hunt_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("-e", "--exec", metavar="COMMAND", required=True, help="the interpreter under test")
    _comparison_flags(parser, timeout=5)
    add("--seed", type=int, metavar="N", help="the same seed gives the same result")
    add("--count", type=_positive, default=200, metavar="N", help="traces to try (200)")
    add("--overflow", action="store_true", help="also try arithmetic beyond 32 bits")
    add("--save", metavar="DIR", help="keep the trace and its expected output there")


class Tool(NamedTuple):
    """A subcommand. The module of its name is imported only if it is chosen."""

    summary: str
    arguments: tuple[Callable[[ArgumentParser], None], ...]


TOOLS = {
    "run": Tool("run a program", (_file, _reading_flags, _running_flags)),
    "check": Tool("report faults without running", (_files, _reading_flags)),
    "tree": Tool("print syntax trees", (_file, _counts, _reading_flags, _running_flags)),
    "renum": Tool(
        "write the program with new line numbers",
        (_file, _numbering, _reading_flags),
    ),
    "compile": Tool(
        "compile Retro Basic to B-code",
        (_file, _output, _retro_flags),
    ),
    "lister": Tool("list B-code as Retro Basic", (_file, _retro_flags)),
    "interp": Tool(
        "run B-code, tracing each line",
        (_file, _retro_flags, _running_flags),
    ),
    "score": Tool("grade an interpreter on traces", (_score_flags,)),
    "hunt": Tool("search for a small trace that an interpreter fails", (_hunt_flags,)),
}
_FLAGS_WITH_VALUES = ("--mode", "--encoding", "--seed", "--max-steps", "--engine")


def parse(argv: list[str]) -> tuple[str | None, Namespace]:
    """The chosen tool's name, or None for the console, and the arguments."""
    for position, word in enumerate(argv):
        if word.startswith("-") or (position and argv[position - 1] in _FLAGS_WITH_VALUES):
            continue
        if tool := TOOLS.get(word):
            parser = ArgumentParser(
                f"minibasic {word}", description=tool.summary, allow_abbrev=False
            )
            for add_arguments in tool.arguments:
                add_arguments(parser)
            # The console's flags may stand before any tool, so that an alias can hold them.
            leading = _console_parser().parse_args(argv[:position]) if position else None
            return word, parser.parse_intermixed_args(argv[position + 1 :], leading)
        break
    args = _console_parser().parse_args(argv)
    return ("run" if args.file and not args.screen else None), args


def _console_parser() -> ArgumentParser:
    tools = "\n".join(f"  {name:9}{tool.summary}" for name, tool in TOOLS.items())
    parser = ArgumentParser(
        "minibasic",
        usage="%(prog)s [options] [FILE]\n       %(prog)s COMMAND [options] ...",
        description="A line-numbered BASIC console. It runs FILE if one is given, and otherwise\n"
        "reads lines from the terminal or from standard input.",
        epilog=f"commands (each has its own --help):\n{tools}",
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("file", metavar="FILE", nargs="?", help="a program to run")
    parser.add_argument("--screen", action="store_true", help="open the full-screen workbench")
    parser.add_argument("--version", action="version", version=f"minibasic {__version__}")
    _reading_flags(parser)
    _running_flags(parser)
    return parser
