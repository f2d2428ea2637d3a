"""The `minibasic` command: picks a front end or a tool, and turns its end into an exit status."""

import gc
import io
import os
import sys
from importlib import import_module

from minibasic import pipe
from minibasic.language.errors import BasicError
from minibasic.language.limits import room_to_recurse
from minibasic.session import explain
from minibasic.session.session import Session, internal_error


def main(argv: list[str] | None = None) -> int:
    _prepare_streams()
    # A parsed program is millions of small objects that all stay alive; searching them for
    # cycles at the usual rate would double the time to load one.
    gc.set_threshold(100_000, 20, 100)
    try:
        with room_to_recurse():
            status = _dispatch(sys.argv[1:] if argv is None else argv)
        sys.stdout.flush()
        gc.freeze()  # which spares the exit a search of them too
    except KeyboardInterrupt:
        return pipe.INTERRUPTED
    except BasicError as error:
        pipe.say(explain.summary(error))
    except OSError as error:
        # Python would otherwise try to flush the same stream again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            pipe.say(f"minibasic: {error.strerror or error}")
    except MemoryError:
        pipe.say("minibasic: there is not enough memory")
    except Exception as fault:
        pipe.say(explain.summary(internal_error(fault)))
    else:
        return status
    return pipe.FAILED


def _dispatch(argv: list[str]) -> int:
    if not argv:  # a scored trace should not pay for argparse
        return _console(Session(), explains=False)
    from minibasic import usage
    from minibasic.tools.opening import new_session

    tool, args = usage.parse(argv)
    if tool is None:
        return _console(new_session(args), args.explain)
    module, function = tool.entry_point.split(":")
    status: int = getattr(import_module(f"minibasic.{module}"), function)(args)
    return status


def _console(session: Session, explains: bool) -> int:
    with session:
        if sys.stdin.isatty():
            from minibasic.console import prompt

            return prompt.main(session)
        front = pipe.Pipe(explains)
        session.context.show_on(front)
        return pipe.serve(session, front)


def _prepare_streams() -> None:
    """Make the streams exist, write "\\n" as it is, and never fail on a character."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            newline = None if stream.isatty() else "\n"
            stream.reconfigure(errors="replace", newline=newline, write_through=False)
