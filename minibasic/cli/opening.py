"""How every tool opens the program that it is given."""

from argparse import Namespace

from minibasic.devices.disk import Disk
from minibasic.dialects import DEFAULT_MODE, ENDINGS, dialect_named, mode_of_file
from minibasic.frontends.pipe import say
from minibasic.language.errors import BasicError
from minibasic.session.commands.table import COMMANDS
from minibasic.session.intake.outline import Outline, fitting_mode
from minibasic.session.intake.source_file import SourceFile
from minibasic.session.messages import explanations
from minibasic.session.session import Session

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


def open_outline(path: str, mode: str | None, encoding: str | None) -> Outline:
    path = path if path == "-" else Disk().find(path, ENDINGS)
    dialect = dialect_named(mode or mode_of_file(path) or DEFAULT_MODE)
    # --safe does not stand between users and the file that they name themselves.
    return Outline(SourceFile.open(Disk(), path, encoding, COMMANDS), dialect)


def warn(outline: Outline) -> None:
    for warning in explanations.warnings(outline.warnings, MOST_ERRORS):
        say(warning)


def report(errors: list[BasicError], outline: Outline) -> None:
    for error in errors[:MOST_ERRORS]:
        error.headline = outline.dialect.running.headline(error)
        say(explanations.summary(error))
    if len(errors) > MOST_ERRORS:
        say(f"... and {len(errors) - MOST_ERRORS:,} more")
    if outline.errors and (mode := fitting_mode(outline)):
        say(f"The file parses in another mode: try --mode {mode}")
