"""Every command, by name. Dispatch, HELP, completion and highlighting all read this."""

from minibasic.session.commands import (
    console,
    debugging,
    editing,
    editor,
    examples,
    files,
    manual,
    playing,
    recovering,
    running,
)

_GROUPS = (
    running,
    editing,
    files,
    editor,
    examples,
    recovering,
    manual,
    playing,
    console,
    debugging,
)
COMMANDS = {command.name: command for group in _GROUPS for command in group.COMMANDS}
