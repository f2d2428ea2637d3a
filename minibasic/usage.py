"""The command line: its subcommands, their flags and their help."""

import codecs
from argparse import ArgumentParser, ArgumentTypeError, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable
from typing import NamedTuple

from minibasic import __version__
from minibasic.dialects import MODES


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
    add("--safe", action="store_true", help="refuse LOAD, SAVE and NATIVE_C_LIB")
    add("--seed", type=int, metavar="N", help="make random numbers repeatable")
    add("--max-steps", type=_positive, metavar="N", help="stop a run after N statements")
    add("--engine", choices=("auto",), default="auto", help="force one engine")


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


class Tool(NamedTuple):
    summary: str
    entry_point: str  # module:function, imported only if it is chosen
    arguments: tuple[Callable[[ArgumentParser], None], ...]


TOOLS = {
    "run": Tool("run a program", "tools.run:main", (_file, _reading_flags, _running_flags)),
    "check": Tool("report faults without running", "tools.check:main", (_files, _reading_flags)),
    "tree": Tool(
        "print syntax trees", "tools.tree:main", (_file, _counts, _reading_flags, _running_flags)
    ),
    "renum": Tool(
        "write the program with new line numbers",
        "tools.renum:main",
        (_file, _numbering, _reading_flags),
    ),
    "compile": Tool(
        "compile Retro Basic to B-code",
        "tools.retro:compile_source",
        (_file, _output, _retro_flags),
    ),
    "lister": Tool("list B-code as Retro Basic", "tools.retro:list_code", (_file, _retro_flags)),
    "interp": Tool(
        "run B-code, tracing each line",
        "tools.retro:interpret",
        (_file, _retro_flags, _running_flags),
    ),
}
_FLAGS_WITH_VALUES = ("--mode", "--encoding", "--seed", "--max-steps", "--engine")


def parse(argv: list[str]) -> tuple[Tool | None, Namespace]:
    """The chosen tool, or None for the console, and the arguments."""
    for position, word in enumerate(argv):
        if word.startswith("-") or (position and argv[position - 1] in _FLAGS_WITH_VALUES):
            continue
        if tool := TOOLS.get(word):
            parser = ArgumentParser(
                f"minibasic {word}", description=tool.summary, allow_abbrev=False
            )
            for add_arguments in tool.arguments:
                add_arguments(parser)
            return tool, parser.parse_intermixed_args(argv[:position] + argv[position + 1 :])
        break
    args = _console_parser().parse_args(argv)
    return (TOOLS["run"] if args.file else None), args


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
    parser.add_argument("--version", action="version", version=f"minibasic {__version__}")
    _reading_flags(parser)
    _running_flags(parser)
    return parser
