"""The HELP command, which reads the command table and the mode's lexicon."""

from __future__ import annotations

from collections.abc import Iterable

from minibasic.dialects import MODES
from minibasic.language.dialect import Topic
from minibasic.language.errors import BasicError, did_you_mean, quoted
from minibasic.session.context import Command, Context


def topics(context: Context) -> dict[str, Topic]:
    """Everything that HELP knows in the current mode, by name."""
    lexicon = context.workspace.dialect.lexicon
    commands = {name: Topic(each.usage, each.help) for name, each in context.commands.items()}
    return {**commands, **lexicon.functions, **lexicon.statements}


def _help(context: Context, argument: str) -> None:
    context.screen.finish_line()
    if not argument:
        context.screen.write_line("\n".join(_overview(context)))
        return
    known = topics(context)
    # A word can be both a command and a statement, as RUN and run are in basick.
    found = [topic for name, topic in known.items() if name.lower() == argument.lower()]
    if argument.lower() in MODES:
        found.append(Topic(f"MODE {argument.lower()}", MODES[argument.lower()].summary))
    if not found:
        hint = did_you_mean(argument, known) or "HELP alone lists the topics"
        raise BasicError(f"there is no help on {quoted(argument)}", hint=hint)
    for topic in found:
        context.screen.write_line(f"{topic.usage}\n    {topic.text}")


def _overview(context: Context) -> list[str]:
    dialect = context.workspace.dialect
    statements, functions = dialect.lexicon.statements.values(), dialect.lexicon.functions
    lines = [
        f"Mode {dialect.name}: {MODES[dialect.name].summary}.",
        "A line with a number is stored, and a number alone deletes its line.",
        "",
        "Statements",
        *_wrapped((topic.usage for topic in statements), "   "),
    ]
    if functions:
        lines += ["Functions", *_wrapped(functions, " ")]
    commands = _wrapped(context.commands, " ")
    return [*lines, "Commands", *commands, "", "HELP word tells more, as in HELP RENUM."]


def _wrapped(items: Iterable[str], gap: str) -> list[str]:
    rows: list[str] = []
    for item in items:
        if rows and len(rows[-1] + gap + item) < 78:
            rows[-1] += gap + item
        else:
            rows.append("  " + item)
    return rows


COMMANDS = (Command("HELP [word]", "Tells about the mode, or about one word.", _help, "topic"),)
