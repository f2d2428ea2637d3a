"""How every tool opens the program that it is given."""

from argparse import Namespace

from minibasic.dialects import DEFAULT_MODE, dialect_named, mode_of_file
from minibasic.frontends.pipe import say
from minibasic.language.errors import BasicError
from minibasic.session.commands.files import format_of
from minibasic.session.intake.outline import Source, fitting_mode
from minibasic.session.messages import explanations
from minibasic.session.session import COMMANDS, Session
from minibasic.storage import textfiles

MOST_ERRORS = 100


def new_session(args: Namespace, mode: str | None = None) -> Session:
    return Session(
        mode or args.mode or DEFAULT_MODE,
        safe=args.safe,
        seed=args.seed,
        engine=args.engine,
        max_steps=args.max_steps,
        encoding=args.encoding,
    )


def open_source(path: str, mode: str | None, encoding: str | None) -> Source:
    dialect = dialect_named(mode or mode_of_file(path) or DEFAULT_MODE)
    source = Source(textfiles.read_file(path, encoding), dialect, COMMANDS)
    if special := format_of(path, dialect):
        source.add(special.decode(textfiles.whole_text(source.lines), path))
        return source
    return source.read()


def report(errors: list[BasicError], source: Source) -> None:
    for error in errors[:MOST_ERRORS]:
        error.headline = source.dialect.headline(error)
        say(explanations.summary(error))
    if len(errors) > MOST_ERRORS:
        say(f"... and {len(errors) - MOST_ERRORS:,} more")
    if source.errors and (mode := fitting_mode(source, COMMANDS)):
        say(f"The file parses in another mode: try --mode {mode}")
